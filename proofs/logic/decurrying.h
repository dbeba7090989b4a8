/* What decurrying must write: one rule for each kind that it changes. M is its source, A its
 * analysis and N its target; f is the form of node i in M, and g in N. The equations leave no
 * choice: those of A go from the leaves up, and those of N from the root down. */
#ifndef CERTES_PROOFS_LOGIC_DECURRYING_H
#define CERTES_PROOFS_LOGIC_DECURRYING_H

#include "passes/arities.h"
#include "proofs/logic/terms.h"

/*@
// ---- Analysis ----

// The count stops only at a term that is no `fun`, so it is maximal.
predicate counts_funs(Skeleton S, Terms M, Arities A, integer i) =
  \let inner = S.nodes[i].a;
  M.forms[i].kind == TERM_FUN ? A.funs[i] == A.funs[inner] + 1 > 0 && A.body[i] == A.body[inner]
                              : A.funs[i] == 0 && A.body[i] == i;

// A variable awaits k arguments if it is Known k, and none if it is Unknown.
logic integer awaited(Skeleton S, Terms M, Arities A, integer i) =
  \let definition = definition_of(S, M.forms[i]);
  M.forms[i].kind == TERM_APPLY ? \max(A.awaits[S.nodes[i].a] - 1, 0) :
  definition == NONE ? 0 : A.funs[definition];

predicate funs_in_range(Arities A, integer n) =
  \forall integer i; 0 <= i < n ==> 0 <= A.funs[i] && 0 <= A.body[i] <= i - A.funs[i];

// ---- Translation ----

// Node i is the function in an n-ary call, with the arguments so far.
predicate heads_call(Skeleton S, Terms N, integer i) =
  \let parent = S.nodes[i].parent;
  (kind_of(N, parent) == TERM_CALL || kind_of(N, parent) == TERM_ARGUMENT) &&
  S.nodes[parent].a == i;

// VARIABLE and GLOBAL. Where `missing` is 0, a known function stands for `curry_k` of itself.
predicate decurries_use(Skeleton S, Arities A, Terms N, integer i, Form f, Form g) =
  heads_call(S, N, i) ? is_form(g, f.kind, f.value, f.other, A.awaits[i])
                      : is_form(g, f.kind, f.value, f.other, 0);

// The last argument of a total call makes the call, and the earlier ones become part of it.
predicate decurries_apply(Skeleton S, Arities A, Terms N, integer i, Form f, Form g) =
  A.awaits[S.nodes[i].a] == 1 ? is_form(g, TERM_CALL, f.value, f.other, 0) :
  heads_call(S, N, i) ? is_form(g, TERM_ARGUMENT, f.value, f.other, A.awaits[i]) :
  same_form(f, g);

// A `fun` that is bound to a name takes the parameters of all that are directly nested in it.
predicate decurries_fun(Skeleton S, Arities A, Terms N, integer i, Form f, Form g) =
  \let parent = S.nodes[i].parent;
  is_bound(S, i, kind_of(N, parent)) ? is_form(g, TERM_FUN, A.body[i], f.other, A.funs[i]) :
  known_arity(N, parent) > 0 ? is_form(g, TERM_PARAMETER, A.body[i], parent, A.funs[i]) :
  kind_of(N, parent) == TERM_PARAMETER
    ? is_form(g, TERM_PARAMETER, A.body[i], N.forms[parent].other, A.funs[i]) :
  same_form(f, g);

predicate decurries(Skeleton S, Arities A, Terms N, integer i, Form f, Form g) =
  f.kind == TERM_VARIABLE || f.kind == TERM_GLOBAL ? decurries_use(S, A, N, i, f, g) :
  f.kind == TERM_APPLY ? decurries_apply(S, A, N, i, f, g) :
  f.kind == TERM_FUN ? decurries_fun(S, A, N, i, f, g) :
  same_form(f, g);

// ---- All together ----

predicate analysed_node(Skeleton S, Terms M, Arities A, integer i) =
  counts_funs(S, M, A, i) && A.awaits[i] == awaited(S, M, A, i);
predicate analysed(Skeleton S, Terms M, Arities A) =
  funs_in_range(A, S.node_count) &&
  \forall integer i; 0 <= i < S.node_count ==> analysed_node(S, M, A, i);

predicate decurried_node(Skeleton S, Terms M, Arities A, Terms N, integer i) =
  decurries(S, A, N, i, M.forms[i], N.forms[i]);
predicate decurried(Skeleton S, Terms M, Arities A, Terms N) =
  N.stage == STAGE_DECURRIED && N.function_count == 0 && N.capture_count == 0 &&
  analysed(S, M, A) &&
  \forall integer i; 0 <= i < S.node_count ==> decurried_node(S, M, A, N, i);

// All that the proof of preservation starts from.
predicate decurrying(Types T, Literals L, Skeleton S, Terms M, Arities A, Terms N) =
  tree_ok(S) && stage_ok(T, L, S, M) && M.stage == STAGE_NUMBERED && decurried(S, M, A, N);
*/

/* Proved in proofs/lemmas/decurrying.c. */

/*@ ghost
/@ requires decurrying(*types, *literals, *skeleton, *source, *arities, *target);
   assigns \nothing;
   ensures stage_ok(*types, *literals, *skeleton, *target); @/
void lemma_decurrying_preserves(const Types *types, const Literals *literals,
                                const Skeleton *skeleton, const Terms *source,
                                const Arities *arities, const Terms *target);
*/

#endif
