/* An audit as one self-contained HTML page: the source and the stages side by side.
 *
 * The markup is flat. Each run of text names the innermost node that it shows, and page.js works out
 * from a table of numbers what to highlight. So the program's text is only ever escaped text, and
 * no depth of nesting can trouble a browser. */
#ifndef CERTES_DRIVER_AUDIT_PAGE_H
#define CERTES_DRIVER_AUDIT_PAGE_H

#include "driver/audit/audit.h"

/* The audit must have kept its listings. It runs under compilation_run. */
void page_write(const Audit *audit, Text *html);

#endif
