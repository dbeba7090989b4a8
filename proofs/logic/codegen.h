/* What code generation must write: the code C and its types U, for the closed terms M. The plan P
 * and the addresses A are fixed by equations of their own.
 *
 * This covers every instruction with its certificate, the rows that it refers to, and each
 * function's shape. proofs/lemmas/typing/ derives from it that the code is well typed. */
#ifndef CERTES_PROOFS_LOGIC_CODEGEN_H
#define CERTES_PROOFS_LOGIC_CODEGEN_H

#include "proofs/logic/codegen/functions.h"
#include "proofs/logic/terms.h"

/*@
// The length of a list of nodes. The recursion decreases `list`.
logic integer item_count(Skeleton S, integer list) =
  list < 0 ? 0 : S.nodes[list].a < list ? item_count(S, S.nodes[list].a) + 1 : 1;

// `rec` names just its first member, and a block in it just its first place. The rest follow on.
predicate is_in_line(Skeleton S, Terms M, Plan P, integer i) =
  \let x = S.nodes[i]; \let first = P.before[x.first]; \let own = P.before[x.b];
  (M.forms[i].kind == TERM_MEMBER ==> own.members == first.members + M.forms[i].value - 1) &&
  (M.forms[i].kind == TERM_LINK ==> own.places == first.places + item_count(S, x.a));
predicate all_in_line(Skeleton S, Terms M, Plan P) =
  \forall integer i; 0 <= i < S.node_count ==> is_in_line(S, M, P, i);

// A program's type is that of its main term, and of the value that its code halts with.
logic integer program_type(Skeleton S) = type_of(S, S.node_count - 1);
predicate halts_with(Code C, integer pc, integer t) =
  op_at(C, pc) == OP_HALT ==> top(C, stack_at(C, pc)) == t;
predicate has_program_type(Code C, integer t) =
  \forall integer pc; is_pc(C, pc) ==> halts_with(C, pc, t);

// Two things that code cannot have, though the rules of terms allow them.
predicate has_no_closures(Types T) =
  \forall integer k; 0 <= k < T.shape_count ==> T.shapes[k].arity == 0;
predicate is_narrow(Form f) =
  (f.kind == TERM_CLOSURE ==> f.missing <= MAX_ARITY) &&
    (f.kind == TERM_JOIN ==> f.value <= MAX_ARITY);
predicate has_few_parameters(Terms M, integer n) =
  \forall integer i; 0 <= i < n ==> is_narrow(M.forms[i]);

predicate is_typed_input(Types T, Literals L, Skeleton S, Terms M) =
  tree_ok(S) && stage_ok(T, L, S, M) && M.stage == STAGE_CLOSED;
*/

/* Proved in proofs/lemmas/codegen.c. */

/*@ ghost
/@ requires well_typed_terms(*T, *L, *S, *M) && M->stage == STAGE_CLOSED;
   assigns \nothing;
   ensures is_closed(*S, *M);
   ensures tags_in_range(*T, *S, *M); @/
void lemma_typed_is_closed(const Types *T, const Literals *L, const Skeleton *S, const Terms *M);

/@ requires is_typed_input(*T, *L, *S, *M) && has_reserved_rows(*T, *S, *M, *P, S->node_count);
   assigns \nothing;
   ensures all_in_line(*S, *M, *P); @/
void lemma_groups_are_in_line(const Types *T, const Literals *L, const Skeleton *S, const Terms *M,
                              const Plan *P);
*/

#endif
