/* Building the lists of a certificate. */
#ifndef CERTES_IR_LISTS_H
#define CERTES_IR_LISTS_H

#include "ir/code.h"

/* The value or guard `head` on `tail`, a list already in the table, with its derived fields. */
static inline List list_on(const Code *code, int32_t kind, int32_t head, int32_t tail) {
  List below = code->lists[tail];
  List far = code->lists[below.skip];
  int32_t farther = code->lists[far.skip].depth;
  int32_t skip = below.depth - far.depth == far.depth - farther ? far.skip : tail;
  return (List){kind, head, tail, below.depth + 1, kind == LIST_VALUE ? below.run + 1 : 0, skip};
}

#endif
