/* Stages that are alike obey the same rules, and have the same free variables. */
#include "proofs/logic/free_variables.h"

#define TABLES const Types *T, const Literals *L, const Skeleton *S, const Terms *M, const Terms *N

/* One goal for each kind, since provers are lost among all the rules at once. */
#define KEEPS(id) ensures id : M->forms[i].kind != TERM_##id || typed_node(*T, *L, *S, *N, i)

/*@
// The children of node i, its parent and the nodes that its form names are alike in both stages.
predicate alike_at(Terms M, Terms N, integer i) = i == NONE || alike(M.forms[i], N.forms[i]);
predicate alike_around(Skeleton S, Terms M, Terms N, integer i) =
  \let x = S.nodes[i]; \let f = M.forms[i]; \let linked = definition_of(S, M.forms[x.b]);
  alike(f, N.forms[i]) && alike_at(M, N, x.a) && alike_at(M, N, x.b) && alike_at(M, N, x.c) &&
  alike_at(M, N, x.d) && alike_at(M, N, x.parent) && alike_at(M, N, definition_of(S, f)) &&
  (f.kind == TERM_PARAMETER ==>
     is_function_kind(M.forms[f.other].kind) && alike(M.forms[f.other], N.forms[f.other])) &&
  (f.kind == TERM_GOTO ==>
     alike(M.forms[S.scopes[f.other].node], N.forms[S.scopes[f.other].node])) &&
  (f.kind == TERM_LINK && x.b != NONE && linked != NONE ==>
     alike_at(M, N, linked) && alike_at(M, N, S.nodes[linked].a));
*/

/*@ ghost
/@ requires skeleton_in_range(*S) && forms_in_range(*S, *M) && all_alike(*S, *M, *N);
   requires is_node(*S, i) && grammar_ok(*S, *M, i);
   assigns \nothing;
   ensures alike_around(*S, *M, *N, i);
   ensures owner_of(*S, *N, i) == owner_of(*S, *M, i); @/
static void lemma_alike_around(TABLES, int32_t i) {}

/@ requires alike_around(*S, *M, *N, i) && typed_node(*T, *L, *S, *M, i);
   assigns \nothing;
   ensures is_variable_kind(M->forms[i].kind) ==> is_use(*S, *N, i);
   ensures is_function_kind(M->forms[i].kind) ==> abstracts(*T, *S, *N, i, i);
   KEEPS(NUMBER); KEEPS(STRING); KEEPS(GLOBAL); KEEPS(ASSIGN); KEEPS(PARAMETER); KEEPS(APPLY);
   KEEPS(ARGUMENT); KEEPS(CALL); KEEPS(LET); KEEPS(MUTABLE); KEEPS(SEQUENCE); KEEPS(DEFINE);
   KEEPS(REC); KEEPS(MEMBER); KEEPS(LINK); KEEPS(OPERAND); KEEPS(PACK); KEEPS(FIELD);
   KEEPS(SETFIELD); KEEPS(IF); KEEPS(SWITCH); KEEPS(BRANCH); KEEPS(JOIN); KEEPS(GOTO);
   KEEPS(TRY); KEEPS(ENTER); KEEPS(RAISE); KEEPS(PRIMITIVE); @/
static void lemma_each_kind(TABLES, int32_t i) {}

void lemma_alike_node(TABLES, int32_t i) {
  /@ assert stage_admits(M->stage, M->forms[i].kind); @/
  lemma_alike_around(T, L, S, M, N, i);
  lemma_each_kind(T, L, S, M, N, i);
}

void lemma_alike_tables(TABLES) {
  /@ assert \forall integer i; is_node(*S, i) && grammar_ok(*S, *M, i) ==> grammar_ok(*S, *N, i); @/
  /@ assert \forall integer g; 0 <= g < S->global_count && definition_ok(*S, *M, g) ==>
       definition_ok(*S, *N, g); @/
  /@ assert \forall integer s; is_scope(*S, s) && binder_ok(*S, *M, s) ==> binder_ok(*S, *N, s); @/
}

void lemma_alike_free(const Skeleton *S, const Terms *M, const Terms *N) {
  /@ loop invariant 0 <= i <= S->node_count;
     loop invariant \forall integer j, binder; 0 <= j < i ==>
       is_free_in(*S, *M, j, binder) ==> is_free_in(*S, *N, j, binder);
     loop invariant \forall integer j, binder; 0 <= j < i ==>
       is_free_in(*S, *N, j, binder) ==> is_free_in(*S, *M, j, binder);
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++) {
    /@ assert alike(M->forms[i], N->forms[i]); @/
  }
}
*/
