#include "proofs/logic/typing/lists.h"

/*@ ghost
void lemma_drops(const Code *C, int32_t l, int32_t n) {
  /@ loop invariant n <= last <= MAX_DEPTH;
     loop invariant \forall integer k; n <= k <= last ==>
       drop(*C, l, k) == drop(*C, drop(*C, l, n), k - n);
     loop assigns last;
     loop variant MAX_DEPTH - last; @/
  for (int32_t last = n; last < MAX_DEPTH; last++) {
    /@ assert drop(*C, l, last + 1) == drop(*C, drop(*C, l, n), last + 1 - n); @/
  }
}

void lemma_tail(const Code *C, int32_t l) {
  lemma_drops(C, l, 1);
  /@ assert drop(*C, l, 1) == tail(*C, l) && is_list(*C, tail(*C, l)); @/
}

void lemma_same_end(const Code *C, int32_t l, int32_t below, int32_t end) {
  /@ assert is_list(*C, tail(*C, l)); @/
  lemma_tail(C, l);
}

void lemma_one_more_field(const Types *U, const Code *C, int32_t l, int32_t rest, int32_t first,
                          int32_t n) {
  lemma_tail(C, l);
}
*/
