/* What closure construction must write: one rule for each kind that it changes. M is its source and
 * N its target; f is a node's form in M, and g in N. */
#ifndef CERTES_PROOFS_LOGIC_CLOSURES_H
#define CERTES_PROOFS_LOGIC_CLOSURES_H

#include "proofs/logic/free_variables.h"

/*@
// In the body of `owner`, a variable that is bound outside is read from the function's own block.
predicate closes_variable(Skeleton S, Terms M, integer owner, Form f, Form g) =
  is_local(S, owner, f.other) ? same_form(f, g) :
  S.scopes[f.other].definition == owner ? is_form(g, TERM_SELF, 0, f.other, f.missing) :
  is_form(g, TERM_CAPTURE, g.value, f.other, f.missing) && finds(S, M, owner, f.other, g.value);

predicate closes_function(Form f, Form g) = is_form(g, TERM_CLOSURE, f.value, f.other, f.missing);

predicate closes(Skeleton S, Terms M, integer i, Form g) =
  \let f = M.forms[i];
  f.kind == TERM_VARIABLE ? closes_variable(S, M, owner_of(S, M, i), f, g) :
  f.kind == TERM_FUNCTION ? closes_function(f, g) :
  same_form(f, g);

// The block of function i holds the variables that its row lists, in order, and the code that
// builds it knows where each is.
predicate closes_capture(Skeleton S, Terms M, integer i, integer k, Capture c) =
  c.binder == M.captures[k].binder && finds(S, M, owner_of(S, M, i), c.binder, c.source);
predicate closes_captures(Skeleton S, Terms M, Terms N, integer i, integer first, integer end) =
  \forall integer k; first <= k < end ==> closes_capture(S, M, i, k, N.captures[k]);

predicate closes_row(Skeleton S, Terms M, Terms N, integer r, Function row) =
  row == M.functions[r] && closes_captures(S, M, N, row.node, row.first_capture, row_end(row));

predicate closed_node(Skeleton S, Terms M, Terms N, integer i) = closes(S, M, i, N.forms[i]);
predicate closed_row(Skeleton S, Terms M, Terms N, integer r) =
  closes_row(S, M, N, r, N.functions[r]);

predicate closed(Skeleton S, Terms M, Terms N) =
  N.stage == STAGE_CLOSED && N.function_count == M.function_count &&
  N.capture_count == M.capture_count &&
  (\forall integer i; 0 <= i < S.node_count ==> closed_node(S, M, N, i)) &&
  (\forall integer r; 0 <= r < M.function_count ==> closed_row(S, M, N, r));

// All that the proof of preservation starts from.
predicate closing(Types T, Literals L, Skeleton S, Terms M, Terms N) =
  typed_terms(T, L, S, M) && M.stage == STAGE_GLOBALIZED && closed(S, M, N);
*/

/* Proved in proofs/lemmas/closures.c. */

/*@ ghost
/@ requires closing(*T, *L, *S, *M, *N);
   assigns \nothing;
   ensures stage_ok(*T, *L, *S, *N);
   ensures captures_are_exact(*S, *M) ==> captures_are_exact(*S, *N); @/
void lemma_closing_preserves(const Types *T, const Literals *L, const Skeleton *S, const Terms *M,
                             const Terms *N);
*/

#endif
