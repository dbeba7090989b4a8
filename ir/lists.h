/* Building the lists of a certificate. */
#ifndef CERTES_IR_LISTS_H
#define CERTES_IR_LISTS_H

#include "ir/code.h"

/* The value or guard `head` on `tail`, a list already in the table, with its derived fields. */
/*@ requires \valid_read(code) && 0 <= tail < MAX_LISTS;
    requires \let below = code->lists[tail]; \let far = code->lists[below.skip];
      0 <= below.skip < MAX_LISTS && 0 <= far.skip < MAX_LISTS && below.run < MAX_LISTS &&
      0 <= below.depth < MAX_LISTS && 0 <= far.depth && 0 <= code->lists[far.skip].depth;
    terminates \true;
    assigns \nothing;
    ensures \result.kind == kind && \result.head == head && \result.tail == tail;
    ensures \result.depth == code->lists[tail].depth + 1;
    ensures \result.run == (kind == LIST_VALUE ? code->lists[tail].run + 1 : 0);
    ensures \let below = code->lists[tail]; \let far = code->lists[below.skip];
      \result.skip ==
        (below.depth - far.depth == far.depth - code->lists[far.skip].depth ? far.skip : tail); */
static inline List list_on(const Code *code, int32_t kind, int32_t head, int32_t tail) {
  List below = code->lists[tail];
  List far = code->lists[below.skip];
  int32_t farther = code->lists[far.skip].depth;
  int32_t skip = below.depth - far.depth == far.depth - farther ? far.skip : tail;
  return (List){kind, head, tail, below.depth + 1, kind == LIST_VALUE ? below.run + 1 : 0, skip};
}

#endif
