/* Memory straight from the system. */
#ifndef CERTES_IR_PAGES_H
#define CERTES_IR_PAGES_H

#include <stdbool.h>
#include <stddef.h>

enum { HUGE_PAGE = 1 << 21 };

/* Zeroed, and backed only where it is touched; NULL when the system has too little. A mapping of
 * a huge page or more starts on one, so that all of it can have them. munmap releases it. */
void *pages_map(size_t size);

/* Backs the pages now, and leaves their contents alone. False if the system cannot. */
bool pages_touch(void *start, size_t size);

#endif
