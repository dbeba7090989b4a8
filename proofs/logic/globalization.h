/* What globalization must write. M is its source and N its target; g is a node's form in N. */
#ifndef CERTES_PROOFS_LOGIC_GLOBALIZATION_H
#define CERTES_PROOFS_LOGIC_GLOBALIZATION_H

#include "proofs/logic/free_variables.h"

/*@
// A function is named by a row, which is its own.
predicate globalizes_fun(Terms N, integer i, Form f, Form g) =
  is_form(g, TERM_FUNCTION, f.value, g.other, f.missing) &&
  0 <= g.other < N.function_count && N.functions[g.other].node == i;

predicate globalizes(Terms M, Terms N, integer i, Form g) =
  \let f = M.forms[i];
  f.kind == TERM_FUN ? globalizes_fun(N, i, f, g) : same_form(f, g);

predicate are_unresolved(Skeleton S, Terms N, integer first, integer end) =
  \forall integer k; first <= k < end ==>
    is_scope(S, N.captures[k].binder) && N.captures[k].source == SOURCE_UNRESOLVED;

predicate lists_captures(Skeleton S, Terms M, Terms N, Function row) =
  row_in_range(S, N, row) && lists_exactly(S, M, N, row) &&
  are_unresolved(S, N, row.first_capture, row_end(row));

// Row r is the only row of a function.
predicate names_function(Terms M, Terms N, integer r, Function row) =
  M.forms[row.node].kind == TERM_FUN && N.forms[row.node].other == r;

// Where the captures of the first r rows end.
logic integer rows_end(Terms N, integer r) = r == 0 ? 0 : row_end(N.functions[r - 1]);
predicate follows_on(Terms N, integer r) = N.functions[r].first_capture == rows_end(N, r);

predicate globalized_node(Terms M, Terms N, integer i) = globalizes(M, N, i, N.forms[i]);
predicate globalized_row(Skeleton S, Terms M, Terms N, integer r) =
  names_function(M, N, r, N.functions[r]) && lists_captures(S, M, N, N.functions[r]) &&
  follows_on(N, r);

predicate globalized(Skeleton S, Terms M, Terms N) =
  N.stage == STAGE_GLOBALIZED && term_sizes_ok(N) &&
  (\forall integer i; 0 <= i < S.node_count ==> globalized_node(M, N, i)) &&
  (\forall integer r; 0 <= r < N.function_count ==> globalized_row(S, M, N, r));

// There is no room for a row, or for one more capture in the row that is being listed.
predicate has_full_table(Terms N) =
  N.function_count == MAX_FUNCTIONS || N.capture_count == MAX_CAPTURE_ROWS ||
  N.capture_count == rows_end(N, N.function_count) + MAX_CAPTURES;

// ---- For the proof ----

predicate is_decurried(Types T, Literals L, Skeleton S, Terms M) =
  typed_terms(T, L, S, M) && M.stage == STAGE_DECURRIED;
predicate globalizing(Types T, Literals L, Skeleton S, Terms M, Terms N) =
  is_decurried(T, L, S, M) && globalized(S, M, N);

predicate spans_its_nodes(Skeleton S, integer body) =
  \forall integer j; 0 <= j < S.node_count ==>
    (S.nodes[j].root == body <==> S.nodes[body].first <= j <= body);
*/

/* Proved in proofs/lemmas/globalization.c. */

/*@ ghost
/@ requires is_decurried(*T, *L, *S, *M) && is_node(*S, i) && M->forms[i].kind == TERM_FUN;
   assigns \nothing;
   ensures spans_its_nodes(*S, M->forms[i].value); @/
void lemma_body_is_a_range(const Types *T, const Literals *L, const Skeleton *S, const Terms *M,
                           int32_t i);

/@ requires globalizing(*T, *L, *S, *M, *N);
   assigns \nothing;
   ensures stage_ok(*T, *L, *S, *N);
   ensures captures_are_exact(*S, *N); @/
void lemma_globalizing_preserves(const Types *T, const Literals *L, const Skeleton *S,
                                 const Terms *M, const Terms *N);
*/

#endif
