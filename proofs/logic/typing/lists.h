/* Lemmas about any table of lists. */
#ifndef CERTES_PROOFS_LOGIC_TYPING_LISTS_H
#define CERTES_PROOFS_LOGIC_TYPING_LISTS_H

#include "proofs/logic/codegen/certificate.h"

/*@
predicate are_chained(Code C) =
  code_table_ok(C) && is_list(C, EMPTY_LIST) && \forall integer l; is_list(C, l) ==>
    is_chained(C, l) && 0 <= run(C, l) <= depth(C, l) <= MAX_DEPTH;

predicate ends_in(Code C, integer l, integer end) = is_list(C, l) && bottom(C, l) == end;

// `rest` is l without its first n members, and so on beneath.
predicate lies_under(Code C, integer l, integer n, integer rest) =
  drop(C, l, n) == rest &&
  \forall integer k; n <= k <= MAX_DEPTH ==> drop(C, l, k) == drop(C, rest, k - n);
*/

/*@ ghost
/@ requires 0 <= n <= MAX_DEPTH;
   assigns \nothing;
   ensures lies_under(*C, l, n, drop(*C, l, n)); @/
void lemma_drops(const Code *C, int32_t l, int32_t n);

/@ requires are_chained(*C) && is_list(*C, l);
   assigns \nothing;
   ensures lies_under(*C, l, 1, tail(*C, l));
   ensures bottom(*C, l) == (depth(*C, l) > 0 ? bottom(*C, tail(*C, l)) : l); @/
void lemma_tail(const Code *C, int32_t l);

/@ requires are_chained(*C) && ends_in(*C, below, end) && is_list(*C, l);
   requires l == below || ((is_value(*C, l) || is_guard(*C, l)) && tail(*C, l) == below);
   assigns \nothing;
   ensures ends_in(*C, l, end); @/
void lemma_same_end(const Code *C, int32_t l, int32_t below, int32_t end);

/@ requires are_chained(*C) && 0 < n && holds_fields(*U, *C, rest, first, n - 1);
   requires pushes(*C, l, U->fields[first + n - 1].type, rest);
   assigns \nothing;
   ensures holds_fields(*U, *C, l, first, n) && drop(*C, l, n) == drop(*C, rest, n - 1); @/
void lemma_one_more_field(const Types *U, const Code *C, int32_t l, int32_t rest, int32_t first,
                          int32_t n);
*/

#endif
