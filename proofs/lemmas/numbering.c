/* Constructor numbering preserves typing. No rule tells a kind from the one that replaces it,
 * except by the tag that it names, and that is the same. The tables have the names that they have in
 * proofs/logic/numbering.h. */
#include "proofs/logic/numbering.h"

#define TABLES const Types *T, const Literals *L, const Skeleton *S, const Terms *M, const Terms *N

/* One goal for each kind, since provers are lost among all the rules at once. */
#define KEEPS(id) ensures id : M->forms[i].kind != TERM_##id || typed_node(*T, *L, *S, *N, i)

/*@ ghost
/@ requires numbering(*T, *L, *S, *M, *N) && is_node(*S, i) && typed_node(*T, *L, *S, *M, i);
   assigns \nothing;
   KEEPS(NUMBER); KEEPS(STRING); KEEPS(VARIABLE); KEEPS(GLOBAL); KEEPS(ASSIGN); KEEPS(FUN);
   KEEPS(APPLY); KEEPS(LET); KEEPS(MUTABLE); KEEPS(SEQUENCE); KEEPS(DEFINE); KEEPS(REC);
   KEEPS(MEMBER); KEEPS(LINK); KEEPS(OPERAND); KEEPS(CONSTRUCT); KEEPS(FIELD); KEEPS(SETFIELD);
   KEEPS(IF); KEEPS(MATCH); KEEPS(CASE); KEEPS(JOIN); KEEPS(GOTO); KEEPS(TRY); KEEPS(ENTER);
   KEEPS(RAISE); KEEPS(PRIMITIVE); @/
static void lemma_each_kind(TABLES, int32_t i) {
  /@ assert \let t = M->forms[i].kind == TERM_CASE ? M->forms[i].other : type_of(*S, i);
       named_tag(*T, t, M->forms[i]) == named_tag(*T, t, N->forms[i]); @/
}

void lemma_numbering_preserves(TABLES) {
  /@ assert forms_in_range(*S, *N); @/
  /@ assert \forall integer i; is_node(*S, i) && grammar_ok(*S, *M, i) ==> grammar_ok(*S, *N, i); @/
  /@ assert \forall integer g; 0 <= g < S->global_count && definition_ok(*S, *M, g) ==>
       definition_ok(*S, *N, g); @/
  /@ assert \forall integer s; is_scope(*S, s) && binder_ok(*S, *M, s) ==> binder_ok(*S, *N, s); @/
  /@ assert term_tables_ok(*S, *N); @/
  /@ loop invariant 0 <= i <= S->node_count;
     loop invariant \forall integer j; 0 <= j < i ==> typed_node(*T, *L, *S, *N, j);
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++) {
    /@ assert stage_admits(STAGE_CORE, M->forms[i].kind); @/
    lemma_each_kind(T, L, S, M, N, i);
  }
}
*/
