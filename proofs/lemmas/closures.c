/* Closure construction preserves typing, and each function's set of captures. */
#include "proofs/logic/closures.h"

#define TABLES const Types *T, const Literals *L, const Skeleton *S, const Terms *M, const Terms *N

/*@
predicate keeps_binders(Terms M, Terms N, Function row) =
  \forall integer k; row.first_capture <= k < row_end(row) ==>
    N.captures[k].binder == M.captures[k].binder;

// The block of `owner` is the same in both stages.
predicate keeps_block(Terms M, Terms N, integer owner) =
  owner == NONE ||
  (function_of(N, owner) == function_of(M, owner) && keeps_binders(M, N, function_of(M, owner)));

predicate keeps_owner(Skeleton S, Terms M, Terms N, integer i) =
  owner_of(S, N, i) == owner_of(S, M, i) && keeps_block(M, N, owner_of(S, M, i));
*/

/*@ ghost
/@ requires closed_row(*S, *M, *N, r);
   assigns \nothing;
   ensures N->functions[r] == M->functions[r] && keeps_binders(*M, *N, M->functions[r]); @/
static void lemma_keeps_binders(TABLES, int32_t r) {}

/@ requires closing(*T, *L, *S, *M, *N) && is_node(*S, i);
   assigns \nothing;
   ensures keeps_block(*M, *N, owner_of(*S, *M, i)); @/
static void lemma_keeps_block(TABLES, int32_t i) {
  lemma_owner(S, M, i);
  int32_t owner = S->nodes[S->nodes[i].root].parent;
  if (owner == NONE) return;
  if (M->forms[owner].kind == TERM_PARAMETER) owner = M->forms[owner].other;
  /@ assert owner == owner_of(*S, *M, i) && closed_node(*S, *M, *N, owner); @/
  lemma_keeps_binders(T, L, S, M, N, M->forms[owner].other);
}

/@ requires M->stage == STAGE_GLOBALIZED && N->stage == STAGE_CLOSED && keeps_owner(*S, *M, *N, i);
   assigns \nothing;
   ensures \forall integer k; can_capture(*S, *M, i, M->captures[k]) &&
     closes_capture(*S, *M, i, k, N->captures[k]) ==> can_capture(*S, *N, i, N->captures[k]);
   ensures M->forms[i].kind == TERM_VARIABLE && typed_variable(*S, *M, i) &&
     closed_node(*S, *M, *N, i) && is_use(*S, *N, i) ==> typed_node(*T, *L, *S, *N, i); @/
static void lemma_still_finds(TABLES, int32_t i) {}

/@ requires closing(*T, *L, *S, *M, *N) && all_alike(*S, *M, *N) && is_node(*S, i);
   assigns \nothing;
   ensures typed_node(*T, *L, *S, *N, i); @/
static void lemma_closed_node(TABLES, int32_t i) {
  lemma_alike_node(T, L, S, M, N, i);
  lemma_keeps_block(T, L, S, M, N, i);
  lemma_still_finds(T, L, S, M, N, i);
  /@ assert typed_node(*T, *L, *S, *M, i) && closed_node(*S, *M, *N, i); @/
  /@ assert stage_admits(STAGE_GLOBALIZED, M->forms[i].kind); @/
  if (M->forms[i].kind == TERM_FUNCTION) {
    /@ assert closed_row(*S, *M, *N, M->forms[i].other); @/
    /@ assert can_capture_all(*S, *N, i, function_of(*N, i)); @/
    /@ assert typed_closure(*T, *S, *N, i); @/
  }
}

/@ requires N->functions[r] == M->functions[r] && keeps_binders(*M, *N, M->functions[r]);
   requires \forall integer binder; \let i = M->functions[r].node;
     is_free_in(*S, *M, i, binder) <==> is_free_in(*S, *N, i, binder);
   assigns \nothing;
   ensures lists_exactly(*S, *M, *M, M->functions[r]) ==>
     lists_exactly(*S, *N, *N, N->functions[r]); @/
static void lemma_still_exact(TABLES, int32_t r) {}

/@ requires closing(*T, *L, *S, *M, *N) && 0 <= r < M->function_count;
   assigns \nothing;
   ensures row_in_range(*S, *N, N->functions[r]) && function_row_ok(*N, r); @/
static void lemma_closed_row(TABLES, int32_t r) {
  /@ assert function_row_ok(*M, r) && closed_row(*S, *M, *N, r); @/
  /@ assert closed_node(*S, *M, *N, M->functions[r].node); @/
  /@ assert r > 0 ==> closed_row(*S, *M, *N, r - 1); @/
}

/@ requires closing(*T, *L, *S, *M, *N) && all_alike(*S, *M, *N);
   assigns \nothing;
   ensures captures_are_exact(*S, *M) ==> captures_are_exact(*S, *N); @/
static void lemma_all_still_exact(TABLES) {
  lemma_alike_free(S, M, N);
  /@ loop invariant 0 <= r <= M->function_count;
     loop invariant \forall integer q; 0 <= q < r && lists_exactly(*S, *M, *M, M->functions[q]) ==>
       lists_exactly(*S, *N, *N, N->functions[q]);
     loop assigns r;
     loop variant M->function_count - r; @/
  for (int32_t r = 0; r < M->function_count; r++) {
    lemma_keeps_binders(T, L, S, M, N, r);
    lemma_still_exact(T, L, S, M, N, r);
  }
}

void lemma_closing_preserves(TABLES) {
  /@ assert \forall integer i; is_node(*S, i) && closed_node(*S, *M, *N, i) ==>
       alike(M->forms[i], N->forms[i]) && form_in_range(*S, *N, i, N->forms[i]); @/
  /@ assert all_alike(*S, *M, *N) && forms_in_range(*S, *N); @/
  lemma_alike_tables(T, L, S, M, N);
  /@ loop invariant 0 <= i <= S->node_count;
     loop invariant \forall integer j; 0 <= j < i ==> typed_node(*T, *L, *S, *N, j);
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++) lemma_closed_node(T, L, S, M, N, i);
  /@ loop invariant 0 <= r <= M->function_count;
     loop invariant \forall integer q; 0 <= q < r ==> row_in_range(*S, *N, N->functions[q]);
     loop invariant \forall integer q; 0 <= q < r ==> function_row_ok(*N, q);
     loop assigns r;
     loop variant M->function_count - r; @/
  for (int32_t r = 0; r < M->function_count; r++) lemma_closed_row(T, L, S, M, N, r);
  lemma_all_still_exact(T, L, S, M, N);
}
*/
