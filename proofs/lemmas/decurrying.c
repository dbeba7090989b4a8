/* Decurrying preserves typing. Each lemma asserts the rules and equations of the few nodes that its
 * case depends on. The tables have the names that they have in proofs/logic/decurrying.h. */
#include "proofs/logic/decurrying.h"

#define TABLES                                                                                     \
  const Types *T, const Literals *L, const Skeleton *S, const Terms *M, const Arities *A,          \
      const Terms *N

/* One goal for each kind, since provers are lost among all the rules at once. */
#define KEEPS(id) ensures id : M->forms[i].kind != TERM_##id || typed_node(*T, *L, *S, *N, i)

/*@
// What can become of a form, wherever it stands.
predicate resembles(Form f, Form g) =
  f.kind == TERM_FUN ? g.kind == TERM_FUN || g.kind == TERM_PARAMETER :
  f.kind == TERM_APPLY ? g.kind == TERM_APPLY || g.kind == TERM_ARGUMENT || g.kind == TERM_CALL :
  f.kind == TERM_VARIABLE || f.kind == TERM_GLOBAL
    ? is_form(g, f.kind, f.value, f.other, g.missing) :
  same_form(f, g);
predicate all_resemble(Skeleton S, Terms M, Terms N, integer n) =
  \forall integer i; 0 <= i < n ==> resembles(M.forms[i], N.forms[i]);

predicate premises(Types T, Literals L, Skeleton S, Terms M, Arities A, Terms N, integer i) =
  decurrying(T, L, S, M, A, N) && all_resemble(S, M, N, S.node_count) && is_node(S, i);

// A parameter belongs to a function further up, with the same body.
predicate has_owner(Skeleton S, Terms N, integer i) =
  \let g = N.forms[i];
  g.kind == TERM_PARAMETER ==>
    i < g.other < S.node_count && N.forms[g.other].kind == TERM_FUN &&
    N.forms[g.other].value == g.value && sees(S, scope_of(S, i), scope_of(S, g.other));

// Node i is a plain value if it was one, but for a function that is bound to a name.
predicate keeps_role(Skeleton S, Terms M, Terms N, integer i, integer parent_kind) =
  kind_of(M, i) == TERM_FUN && is_bound(S, i, parent_kind) ? N.forms[i].kind == TERM_FUN :
  is_plain(M, i) ==> is_plain(N, i);

predicate is_unchanged(integer kind) =
  kind != TERM_FUN && kind != TERM_APPLY && kind != TERM_VARIABLE && kind != TERM_GLOBAL;

predicate is_preserved(Types T, Literals L, Skeleton S, Terms N, integer i) =
  form_in_range(S, N, i, N.forms[i]) && typed_node(T, L, S, N, i);
*/

/*@ ghost
// ---- Two inductions, from the root down ----

/@ requires premises(*T, *L, *S, *M, *A, *N, i);
   decreases S->node_count - i;
   assigns \nothing;
   ensures has_owner(*S, *N, i); @/
static void lemma_parameter_has_owner(TABLES, int32_t i) {
  if (N->forms[i].kind != TERM_PARAMETER) return;
  int32_t parent = S->nodes[i].parent;
  /@ assert decurried_node(*S, *M, *A, *N, i) && node_layout_ok(*S, i); @/
  /@ assert parent != NONE && M->forms[parent].kind == TERM_FUN; @/
  /@ assert typed_node(*T, *L, *S, *M, parent); @/
  /@ assert S->nodes[parent].a == i && M->forms[parent].missing == 0 &&
       S->scopes[scope_of(*S, i)].up == scope_of(*S, parent); @/
  /@ assert analysed_node(*S, *M, *A, parent) && decurried_node(*S, *M, *A, *N, parent); @/
  lemma_parameter_has_owner(T, L, S, M, A, N, parent);
}

/@ requires premises(*T, *L, *S, *M, *A, *N, i);
   decreases S->node_count - i;
   assigns \nothing;
   ensures heads_call(*S, *N, i) ==> A->awaits[i] > 0; @/
static void lemma_callee_awaits(TABLES, int32_t i) {
  int32_t parent = S->nodes[i].parent;
  if (parent == NONE) return;
  /@ assert analysed_node(*S, *M, *A, parent) && decurried_node(*S, *M, *A, *N, parent); @/
  lemma_callee_awaits(T, L, S, M, A, N, parent);
}

// ---- The kinds that change ----

/@ requires premises(*T, *L, *S, *M, *A, *N, i);
   requires M->forms[i].kind == TERM_VARIABLE || M->forms[i].kind == TERM_GLOBAL;
   assigns \nothing;
   ensures A->awaits[i] == known_arity(*N, definition_of(*S, M->forms[i])) >= 0; @/
static void lemma_known_arity(TABLES, int32_t i) {
  /@ assert analysed_node(*S, *M, *A, i); @/
  /@ assert M->forms[i].kind == TERM_GLOBAL ==> definition_ok(*S, *M, M->forms[i].value); @/
  /@ assert M->forms[i].kind == TERM_VARIABLE ==> binder_ok(*S, *M, M->forms[i].other); @/
  /@ assert \let definition = definition_of(*S, M->forms[i]);
       definition != NONE ==> is_node(*S, definition) &&
         is_bound(*S, definition, kind_of(*N, S->nodes[definition].parent)); @/
  /@ assert \let definition = definition_of(*S, M->forms[i]);
       definition != NONE ==>
         analysed_node(*S, *M, *A, definition) && decurried_node(*S, *M, *A, *N, definition); @/
}

/@ requires premises(*T, *L, *S, *M, *A, *N, i);
   requires M->forms[i].kind == TERM_VARIABLE || M->forms[i].kind == TERM_GLOBAL;
   assigns \nothing;
   ensures is_preserved(*T, *L, *S, *N, i); @/
static void lemma_use(TABLES, int32_t i) {
  lemma_known_arity(T, L, S, M, A, N, i);
  /@ assert typed_node(*T, *L, *S, *M, i) && decurried_node(*S, *M, *A, *N, i); @/
  /@ assert has_known_arity(*S, *N, N->forms[i]) && 0 <= N->forms[i].missing; @/
}

/@ requires premises(*T, *L, *S, *M, *A, *N, i) && M->forms[i].kind == TERM_APPLY;
   assigns \nothing;
   ensures is_preserved(*T, *L, *S, *N, i); @/
static void lemma_apply(TABLES, int32_t i) {
  int32_t a = S->nodes[i].a, b = S->nodes[i].b;
  lemma_callee_awaits(T, L, S, M, A, N, i);
  /@ assert typed_node(*T, *L, *S, *M, i) && node_layout_ok(*S, i); @/
  /@ assert 0 <= a < b < i && S->nodes[a].parent == i && S->nodes[b].parent == i; @/
  /@ assert is_plain(*M, a) && is_plain(*M, b) && applies(*T, *S, *M, i); @/
  /@ assert analysed_node(*S, *M, *A, i) && decurried_node(*S, *M, *A, *N, i); @/
  /@ assert analysed_node(*S, *M, *A, a) && decurried_node(*S, *M, *A, *N, a); @/
  /@ assert decurried_node(*S, *M, *A, *N, b); @/
  /@ assert is_plain(*N, b); @/
  /@ assert N->forms[i].kind == TERM_APPLY ==> typed_apply(*T, *S, *N, i); @/
  /@ assert N->forms[i].kind == TERM_CALL ==> typed_call(*T, *S, *N, i); @/
  /@ assert N->forms[i].kind == TERM_ARGUMENT ==> typed_argument(*T, *S, *N, i); @/
}

/@ requires premises(*T, *L, *S, *M, *A, *N, i) && M->forms[i].kind == TERM_FUN;
   assigns \nothing;
   ensures is_preserved(*T, *L, *S, *N, i); @/
static void lemma_fun(TABLES, int32_t i) {
  int32_t a = S->nodes[i].a;
  lemma_parameter_has_owner(T, L, S, M, A, N, i);
  /@ assert typed_node(*T, *L, *S, *M, i) && node_layout_ok(*S, i); @/
  /@ assert abstracts(*T, *S, *M, i, i) && M->forms[i].missing == 0; @/
  /@ assert 0 <= a < i && S->nodes[a].parent == i && is_plain(*M, a); @/
  /@ assert analysed_node(*S, *M, *A, i) && decurried_node(*S, *M, *A, *N, i); @/
  /@ assert analysed_node(*S, *M, *A, a) && decurried_node(*S, *M, *A, *N, a); @/
  /@ assert form_in_range(*S, *N, i, N->forms[i]); @/
  /@ assert N->forms[i].kind == TERM_FUN ==> typed_fun(*T, *S, *N, i); @/
  /@ assert N->forms[i].kind == TERM_PARAMETER ==> typed_parameter(*T, *S, *N, i); @/
}

// ---- The other kinds ----

/@ requires premises(*T, *L, *S, *M, *A, *N, i) && is_unchanged(M->forms[i].kind);
   requires is_node_or_none(*S, child) && is_child(*S, i, child);
   assigns \nothing;
   ensures keeps_role(*S, *M, *N, child, M->forms[i].kind); @/
static void lemma_child(TABLES, int32_t i, int32_t child) {
  /@ assert child != NONE ==> decurried_node(*S, *M, *A, *N, child); @/
}

/@ requires skeleton_in_range(*S) && forms_in_range(*S, *M) && M->stage == STAGE_NUMBERED;
   requires all_resemble(*S, *M, *N, S->node_count) && is_node(*S, i);
   requires typed_node(*T, *L, *S, *M, i) && family_ok(*S, i);
   requires \let x = S->nodes[i]; \let kind = M->forms[i].kind;
     keeps_role(*S, *M, *N, x.a, kind) && keeps_role(*S, *M, *N, x.b, kind) &&
     keeps_role(*S, *M, *N, x.c, kind) && keeps_role(*S, *M, *N, x.d, kind);
   assigns \nothing;
   KEEPS(NUMBER); KEEPS(STRING); KEEPS(ASSIGN); KEEPS(LET); KEEPS(MUTABLE); KEEPS(SEQUENCE);
   KEEPS(DEFINE); KEEPS(REC); KEEPS(MEMBER); KEEPS(LINK); KEEPS(OPERAND); KEEPS(PACK); KEEPS(FIELD);
   KEEPS(SETFIELD); KEEPS(IF); KEEPS(SWITCH); KEEPS(BRANCH); KEEPS(JOIN); KEEPS(GOTO); KEEPS(TRY);
   KEEPS(ENTER); KEEPS(RAISE); KEEPS(PRIMITIVE); @/
static void lemma_each_kind(const Types *T, const Literals *L, const Skeleton *S, const Terms *M,
                            const Terms *N, int32_t i) {}

/@ requires premises(*T, *L, *S, *M, *A, *N, i) && is_unchanged(M->forms[i].kind);
   assigns \nothing;
   ensures is_preserved(*T, *L, *S, *N, i); @/
static void lemma_unchanged(TABLES, int32_t i) {
  Node node = S->nodes[i];
  /@ assert node_layout_ok(*S, i); @/
  /@ assert form_in_range(*S, *N, i, N->forms[i]); @/
  /@ assert stage_admits(STAGE_NUMBERED, M->forms[i].kind); @/
  lemma_child(T, L, S, M, A, N, i, node.a);
  lemma_child(T, L, S, M, A, N, i, node.b);
  lemma_child(T, L, S, M, A, N, i, node.c);
  lemma_child(T, L, S, M, A, N, i, node.d);
  lemma_each_kind(T, L, S, M, N, i);
}

// ---- Every node ----

/@ requires premises(*T, *L, *S, *M, *A, *N, i);
   assigns \nothing;
   ensures is_preserved(*T, *L, *S, *N, i);
   ensures grammar_ok(*S, *N, i); @/
static void lemma_node(TABLES, int32_t i) {
  /@ assert grammar_ok(*S, *M, i); @/
  lemma_parameter_has_owner(T, L, S, M, A, N, i);
  switch (M->forms[i].kind) {
  case TERM_VARIABLE:
  case TERM_GLOBAL: lemma_use(T, L, S, M, A, N, i); break;
  case TERM_APPLY: lemma_apply(T, L, S, M, A, N, i); break;
  case TERM_FUN: lemma_fun(T, L, S, M, A, N, i); break;
  default: lemma_unchanged(T, L, S, M, A, N, i);
  }
}

/@ requires decurrying(*T, *L, *S, *M, *A, *N);
   assigns \nothing;
   ensures all_resemble(*S, *M, *N, S->node_count); @/
static void lemma_all_resemble(TABLES) {
  /@ loop invariant 0 <= i <= S->node_count && all_resemble(*S, *M, *N, i);
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++) {
    /@ assert decurried_node(*S, *M, *A, *N, i); @/
  }
}

void lemma_decurrying_preserves(TABLES) {
  lemma_all_resemble(T, L, S, M, A, N);
  /@ assert \forall integer g; 0 <= g < S->global_count && definition_ok(*S, *M, g) ==>
       definition_ok(*S, *N, g); @/
  /@ assert \forall integer s; is_scope(*S, s) && binder_ok(*S, *M, s) ==> binder_ok(*S, *N, s); @/
  /@ assert decurried_node(*S, *M, *A, *N, S->node_count - 1); @/
  /@ assert main_term_ok(*S, *N); @/
  /@ loop invariant 0 <= i <= S->node_count;
     loop invariant \forall integer j; 0 <= j < i ==> form_in_range(*S, *N, j, N->forms[j]);
     loop invariant \forall integer j; 0 <= j < i ==> grammar_ok(*S, *N, j);
     loop invariant \forall integer j; 0 <= j < i ==> typed_node(*T, *L, *S, *N, j);
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++) lemma_node(T, L, S, M, A, N, i);
  /@ assert term_tables_ok(*S, *N); @/
}
*/
