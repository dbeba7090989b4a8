/* Globalization preserves typing: whoever builds a function can see and find its free variables. */
#include "proofs/logic/globalization.h"

#define SOURCE const Types *T, const Literals *L, const Skeleton *S, const Terms *M
#define TABLES SOURCE, const Terms *N

/*@
predicate is_body_of(Skeleton S, integer body, integer owner) =
  is_node(S, body) && S.nodes[body].root == body && sees(S, scope_of(S, body), scope_of(S, owner));

// Only the body that binds a mutable variable mentions it.
predicate is_visible(Skeleton S, Terms M, integer i, integer binder) =
  sees(S, scope_of(S, i), binder) &&
  (S.scopes[binder].kind == SCOPE_VARIABLE ||
   (M.forms[i].kind == TERM_VARIABLE && binder > scope_of(S, S.nodes[i].root)));
*/

/*@ ghost
// ---- Bodies ----

/@ requires is_decurried(*T, *L, *S, *M) && is_node(*S, i);
   requires abstracts(*T, *S, *M, i, owner) && sees(*S, scope_of(*S, i), scope_of(*S, owner));
   decreases i;
   assigns \nothing;
   ensures is_body_of(*S, M->forms[i].value, owner); @/
static void lemma_body(SOURCE, int32_t i, int32_t owner) {
  int32_t inner = S->nodes[i].a;
  /@ assert scope_ok(*S, TOP_SCOPE) && typed_node(*T, *L, *S, *M, inner); @/
  if (M->forms[i].missing > 1) lemma_body(T, L, S, M, inner, owner);
}

void lemma_body_is_a_range(SOURCE, int32_t i) {
  /@ assert typed_node(*T, *L, *S, *M, i); @/
  lemma_body(T, L, S, M, i, i);
  int32_t body = M->forms[i].value, first = S->nodes[body].first;
  /@ loop invariant first <= j <= body;
     loop invariant \forall integer k; j <= k <= body ==> S->nodes[k].root == body;
     loop assigns j;
     loop variant j - first; @/
  for (int32_t j = body; j > first; j--) {
    /@ assert node_layout_ok(*S, j); @/
  }
  /@ assert \forall integer j; is_node(*S, j) && node_layout_ok(*S, j) &&
       S->nodes[j].root == body ==> first <= j <= body; @/
}

/@ requires is_decurried(*T, *L, *S, *M) && is_node(*S, i) && M->forms[i].kind != TERM_PARAMETER;
   assigns \nothing;
   ensures \let owner = owner_of(*S, *M, i);
     owner != NONE ==> S->nodes[i].root == M->forms[owner].value; @/
static void lemma_in_body(SOURCE, int32_t i) {
  int32_t root = S->nodes[i].root, above = S->nodes[root].parent;
  if (above == NONE) return;
  /@ assert node_layout_ok(*S, i) && node_layout_ok(*S, root) && grammar_ok(*S, *M, root); @/
  /@ assert typed_node(*T, *L, *S, *M, above); @/
  /@ assert abstracts(*T, *S, *M, above, owner_of(*S, *M, i)); @/
  if (M->forms[root].kind != TERM_PARAMETER) return;
  /@ assert typed_node(*T, *L, *S, *M, root); @/
  /@ assert S->nodes[root].first == root; @/
}

// ---- Free variables ----

/@ requires is_decurried(*T, *L, *S, *M) && is_node(*S, i) && is_scope(*S, binder);
   decreases i;
   assigns \nothing;
   ensures is_free_in(*S, *M, i, binder) ==> is_visible(*S, *M, i, binder); @/
static void lemma_free_is_visible(SOURCE, int32_t i, int32_t binder) {
  /@ assert typed_node(*T, *L, *S, *M, i); @/
  int32_t outer = S->nodes[i].scope, body = M->forms[i].value;
  if (M->forms[i].kind != TERM_FUN || binder > outer) return;
  lemma_body(T, L, S, M, i, i);
  /@ loop invariant 0 <= j <= i;
     loop invariant is_visible(*S, *M, i, binder) ||
       \forall integer k; 0 <= k < j && S->nodes[k].root == body ==> !is_free_in(*S, *M, k, binder);
     loop assigns j;
     loop variant i - j; @/
  for (int32_t j = 0; j < i; j++) {
    Node node = S->nodes[j];
    if (node.root != body) continue;
    /@ assert node_layout_ok(*S, j); @/
    lemma_free_is_visible(T, L, S, M, j, binder);
    lemma_sees_through(S, node.scope, S->nodes[body].scope, outer);
    lemma_sees_through(S, node.scope, outer, binder);
  }
}

/@ requires globalizing(*T, *L, *S, *M, *N) && is_node(*S, i) && is_free_in(*S, *M, i, binder);
   assigns \nothing;
   ensures can_find(*S, *N, owner_of(*S, *M, i), binder); @/
static void lemma_free_is_found(TABLES, int32_t i, int32_t binder) {
  lemma_owner(S, M, i);
  lemma_in_body(T, L, S, M, i);
  /@ assert \let owner = owner_of(*S, *M, i); owner != NONE ==> globalized_node(*M, *N, owner); @/
  /@ assert \let owner = owner_of(*S, *M, i); owner != NONE ==>
       function_of(*N, owner).node == owner && globalized_row(*S, *M, *N, N->forms[owner].other); @/
  /@ assert \let owner = owner_of(*S, *M, i);
       is_free(*S, owner, binder) ==> is_free_in(*S, *M, owner, binder); @/
}

// ---- Every node, and every row ----

/@ requires globalizing(*T, *L, *S, *M, *N) && is_node(*S, i) && M->forms[i].kind == TERM_FUN;
   requires owner_of(*S, *N, i) == owner_of(*S, *M, i);
   assigns \nothing;
   ensures can_capture_all(*S, *N, i, function_of(*N, i)); @/
static void lemma_captures(TABLES, int32_t i) {
  /@ assert globalized_node(*M, *N, i); @/
  /@ assert globalized_row(*S, *M, *N, N->forms[i].other); @/
  Function row = N->functions[N->forms[i].other];
  int32_t end = row.first_capture + row.capture_count;
  /@ loop invariant row.first_capture <= k <= end;
     loop invariant \forall integer l; row.first_capture <= l < k ==>
       can_capture(*S, *N, i, N->captures[l]);
     loop assigns k;
     loop variant end - k; @/
  for (int32_t k = row.first_capture; k < end; k++) {
    int32_t binder = N->captures[k].binder;
    lemma_free_is_visible(T, L, S, M, i, binder);
    lemma_free_is_found(T, L, S, M, N, i, binder);
  }
}

/@ requires globalizing(*T, *L, *S, *M, *N) && all_alike(*S, *M, *N) && is_node(*S, i);
   assigns \nothing;
   ensures typed_node(*T, *L, *S, *N, i); @/
static void lemma_globalized_node(TABLES, int32_t i) {
  lemma_alike_node(T, L, S, M, N, i);
  /@ assert typed_node(*T, *L, *S, *M, i) && globalized_node(*M, *N, i); @/
  Form form = M->forms[i];
  if (form.kind == TERM_FUN) lemma_captures(T, L, S, M, N, i);
  if (form.kind == TERM_VARIABLE) lemma_free_is_found(T, L, S, M, N, i, form.other);
}

/@ requires globalizing(*T, *L, *S, *M, *N) && all_alike(*S, *M, *N);
   assigns \nothing;
   ensures captures_are_exact(*S, *N); @/
static void lemma_exact(TABLES) {
  lemma_alike_free(S, M, N);
  /@ assert \forall integer r; 0 <= r < N->function_count && globalized_row(*S, *M, *N, r) ==>
       lists_exactly(*S, *N, *N, N->functions[r]); @/
}

void lemma_globalizing_preserves(TABLES) {
  /@ assert \forall integer i; is_node(*S, i) && globalized_node(*M, *N, i) ==>
       alike(M->forms[i], N->forms[i]) && form_in_range(*S, *N, i, N->forms[i]); @/
  /@ assert all_alike(*S, *M, *N) && forms_in_range(*S, *N); @/
  lemma_alike_tables(T, L, S, M, N);
  lemma_exact(T, L, S, M, N);
  /@ assert \forall integer r; 0 <= r < N->function_count && globalized_row(*S, *M, *N, r) ==>
       row_in_range(*S, *N, N->functions[r]) && function_row_ok(*N, r); @/
  /@ loop invariant 0 <= i <= S->node_count;
     loop invariant \forall integer j; 0 <= j < i ==> typed_node(*T, *L, *S, *N, j);
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++) lemma_globalized_node(T, L, S, M, N, i);
}
*/
