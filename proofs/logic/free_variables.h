/* Free variables, and what globalization and closure construction have in common: they change only
 * how functions and variables are named. */
#ifndef CERTES_PROOFS_LOGIC_FREE_VARIABLES_H
#define CERTES_PROOFS_LOGIC_FREE_VARIABLES_H

#include "proofs/logic/terms.h"

/*@
// A variable is free in itself. What is free in a node of a function's body is free in the
// function, unless the function binds it or is it. The recursion decreases i.
predicate is_free_in(Skeleton S, Terms M, integer i, integer binder) =
  \let f = M.forms[i];
  (is_variable_kind(f.kind) && f.other == binder) ||
  (is_function_kind(f.kind) && is_free(S, i, binder) &&
   \exists integer j; 0 <= j < i && S.nodes[j].root == f.value && is_free_in(S, M, j, binder));

logic integer row_end(Function row) = row.first_capture + row.capture_count;

predicate are_distinct(Terms N, integer first, integer end) =
  \forall integer k, l; first <= k < l < end ==> N.captures[k].binder != N.captures[l].binder;

// Captures [first, end) of N are free in function i of M, and no two are the same.
predicate lists_only_free(Skeleton S, Terms M, Terms N, integer i, integer first, integer end) =
  are_distinct(N, first, end) &&
  \forall integer k; first <= k < end ==> is_free_in(S, M, i, N.captures[k].binder);

// A row of N lists the free variables that its function has in M: all, no others, and each once.
predicate lists_exactly(Skeleton S, Terms M, Terms N, Function row) =
  lists_only_free(S, M, N, row.node, row.first_capture, row_end(row)) &&
  \forall integer binder; is_free_in(S, M, row.node, binder) ==>
    is_captured(N, row.first_capture, row.capture_count, binder);

predicate captures_are_exact(Skeleton S, Terms M) =
  \forall integer r; 0 <= r < M.function_count ==> lists_exactly(S, M, M, M.functions[r]);

// ---- Stages that are alike ----

predicate alike(Form f, Form g) =
  is_function_kind(f.kind)
    ? is_function_kind(g.kind) && g.value == f.value && g.missing == f.missing :
  is_variable_kind(f.kind)
    ? is_variable_kind(g.kind) && g.other == f.other && g.missing == f.missing :
  same_form(f, g);
predicate all_alike(Skeleton S, Terms M, Terms N) =
  \forall integer i; 0 <= i < S.node_count ==> alike(M.forms[i], N.forms[i]);

// The rule of node i, but for its premises about captures.
predicate typed_but_for_captures(Types T, Literals L, Skeleton S, Terms N, integer i) =
  is_function_kind(N.forms[i].kind) ? abstracts(T, S, N, i, i) :
  is_variable_kind(N.forms[i].kind) ? is_use(S, N, i) :
  typed_node(T, L, S, N, i);

predicate typed_terms(Types T, Literals L, Skeleton S, Terms M) =
  tree_ok(S) && stage_ok(T, L, S, M);
*/

/* Proved in proofs/lemmas/free_variables.c. */

/*@ ghost
/@ requires typed_terms(*T, *L, *S, *M) && all_alike(*S, *M, *N) && is_node(*S, i);
   requires M->stage >= STAGE_NUMBERED;
   assigns \nothing;
   ensures typed_but_for_captures(*T, *L, *S, *N, i);
   ensures owner_of(*S, *N, i) == owner_of(*S, *M, i); @/
void lemma_alike_node(const Types *T, const Literals *L, const Skeleton *S, const Terms *M,
                      const Terms *N, int32_t i);

/@ requires typed_terms(*T, *L, *S, *M) && all_alike(*S, *M, *N);
   assigns \nothing;
   ensures grammars_ok(*S, *N) && definitions_ok(*S, *N);
   ensures binders_ok(*S, *N);
   ensures main_term_ok(*S, *N); @/
void lemma_alike_tables(const Types *T, const Literals *L, const Skeleton *S, const Terms *M,
                        const Terms *N);

/@ requires skeleton_sizes_ok(*S) && all_alike(*S, *M, *N);
   assigns \nothing;
   ensures \forall integer i, binder; is_node(*S, i) ==>
     (is_free_in(*S, *M, i, binder) <==> is_free_in(*S, *N, i, binder)); @/
void lemma_alike_free(const Skeleton *S, const Terms *M, const Terms *N);
*/

#endif
