/* Well-typed closed terms have all that code generation relies on, and the members of each `rec`
 * get consecutive rows. */
#include "proofs/logic/codegen.h"

#define TABLES const Types *T, const Literals *L, const Skeleton *S, const Terms *M

/*@
// Item i of a list comes just after its own term, and that just after the earlier items.
predicate is_laid_in_line(Skeleton S, integer i) =
  \let x = S.nodes[i];
  0 <= x.b == i - 1 && S.nodes[x.b].parent == i && NONE <= x.a < x.b &&
  (x.a == NONE ? S.nodes[x.b].first == x.first
               : S.nodes[x.b].first == x.a + 1 && S.nodes[x.a].first == x.first);
*/

/*@ ghost
/@ requires is_typed_input(*T, *L, *S, *M) && is_node(*S, i) && typed_node(*T, *L, *S, *M, i);
   assigns \nothing;
   ensures has_children(S->nodes[i], M->forms[i].kind);
   ensures M->forms[i].kind != TERM_GLOBAL ==> fits_references(*S, *M, i); @/
static void lemma_own_rule(TABLES, int32_t i) {}

/@ requires is_typed_input(*T, *L, *S, *M) && is_node(*S, i) && M->forms[i].kind == TERM_GLOBAL;
   assigns \nothing;
   ensures fits_references(*S, *M, i); @/
static void lemma_global(TABLES, int32_t i) {
  /@ assert definition_ok(*S, *M, M->forms[i].value); @/
  /@ assert typed_node(*T, *L, *S, *M, S->nodes[S->globals[M->forms[i].value].node].parent); @/
}

/@ requires is_typed_input(*T, *L, *S, *M) && is_node(*S, i);
   assigns \nothing;
   ensures fits_parent(*S, *M, i); @/
static void lemma_parent(TABLES, int32_t i) {
  int32_t parent = S->nodes[i].parent;
  if (parent == NONE) return;
  /@ assert node_layout_ok(*S, i) && node_layout_ok(*S, parent); @/
  /@ assert typed_node(*T, *L, *S, *M, parent); @/
}

/@ requires types_ok(*T) && is_type(*T, t);
   assigns \nothing;
   ensures 0 <= tag_count(*T, t) && (tag_count(*T, t) > 0 ==>
     0 <= T->types[t].left && T->types[t].left + tag_count(*T, t) <= MAX_SHAPES); @/
static void lemma_tags(const Types *T, int32_t t) {
  /@ assert type_ok(*T, t); @/
}

/@ requires types_ok(*T);
   requires types_in_range(*T, *S) && skeleton_sizes_ok(*S) && is_node(*S, i);
   requires typed_node(*T, *L, *S, *M, i);
   assigns \nothing;
   ensures names_tags(*T, S->nodes[i].type, M->forms[i]); @/
static void lemma_names_tags(TABLES, int32_t i) {
  Form form = M->forms[i];
  if (form.kind == TERM_PACK) lemma_tags(T, S->nodes[i].type);
  if (form.kind == TERM_BRANCH || form.kind == TERM_SWITCH) lemma_tags(T, form.other);
  /@ assert form.kind == TERM_BRANCH ==> type_ok(*T, form.other) &&
       shape_ok(*T, T->types[form.other].left + form.value); @/
}

/@ requires is_typed_input(*T, *L, *S, *M) && 0 <= r < M->function_count;
   assigns \nothing;
   ensures is_complete_row(*S, *M, r); @/
static void lemma_row(TABLES, int32_t r) {
  /@ assert function_row_ok(*M, r) && M->forms[M->functions[r].node].kind == TERM_CLOSURE; @/
  /@ assert typed_node(*T, *L, *S, *M, M->functions[r].node); @/
}

/@ requires is_typed_input(*T, *L, *S, *M) && is_node(*S, i);
   assigns \nothing;
   ensures is_complete(*S, *M, i);
   ensures is_owned(*S, *M, i); @/
static void lemma_node(TABLES, int32_t i) {
  lemma_owner(S, M, i);
  lemma_parent(T, L, S, M, i);
  if (M->forms[i].kind == TERM_GLOBAL) lemma_global(T, L, S, M, i);
  lemma_own_rule(T, L, S, M, i);
}

void lemma_typed_is_closed(TABLES) {
  /@ loop invariant 0 <= i <= S->node_count;
     loop invariant \forall integer j; 0 <= j < i ==> is_complete(*S, *M, j);
     loop invariant \forall integer j; 0 <= j < i ==> is_owned(*S, *M, j);
     loop invariant \forall integer j; 0 <= j < i ==> names_tags(*T, S->nodes[j].type, M->forms[j]);
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++) {
    lemma_node(T, L, S, M, i);
    lemma_names_tags(T, L, S, M, i);
  }
  /@ loop invariant 0 <= r <= M->function_count;
     loop invariant \forall integer q; 0 <= q < r ==> is_complete_row(*S, *M, q);
     loop assigns r;
     loop variant M->function_count - r; @/
  for (int32_t r = 0; r < M->function_count; r++) lemma_row(T, L, S, M, r);
}

// ---- The rows of a `rec` ----

/@ requires is_typed_input(*T, *L, *S, *M) && is_node(*S, i);
   requires M->forms[i].kind == TERM_LINK || M->forms[i].kind == TERM_MEMBER;
   assigns \nothing;
   ensures is_laid_in_line(*S, i); @/
static void lemma_item(TABLES, int32_t i) {
  /@ assert typed_node(*T, *L, *S, *M, i) && node_layout_ok(*S, i); @/
  /@ assert S->nodes[i].a != NONE ==> grammar_ok(*S, *M, S->nodes[i].a); @/
}

/@ requires is_typed_input(*T, *L, *S, *M) && is_node(*S, i);
   requires is_variable_kind(M->forms[i].kind) || M->forms[i].kind == TERM_CLOSURE ||
     M->forms[i].kind == TERM_PACK;
   assigns \nothing;
   ensures \let x = S->nodes[i];
     M->forms[i].kind != TERM_PACK || x.a == NONE ? x.first == i :
       x.a == i - 1 && S->nodes[x.a].first == x.first &&
       (parent_kind(*S, *M, i) == TERM_MEMBER ==> M->forms[x.a].kind == TERM_LINK); @/
static void lemma_start(TABLES, int32_t i) {
  /@ assert typed_node(*T, *L, *S, *M, i) && node_layout_ok(*S, i); @/
  /@ assert S->nodes[i].a != NONE ==> grammar_ok(*S, *M, S->nodes[i].a); @/
}

/@ requires is_typed_input(*T, *L, *S, *M) && has_reserved_rows(*T, *S, *M, *P, S->node_count);
   requires is_node(*S, i) && M->forms[i].kind == TERM_LINK;
   decreases i;
   assigns \nothing;
   ensures is_in_line(*S, *M, *P, i) && \let first = P->before[S->nodes[i].first];
     P->before[i + 1].members == first.members &&
     P->before[i + 1].places == first.places + item_count(*S, i); @/
static void lemma_link(TABLES, const Plan *P, int32_t i) {
  Node node = S->nodes[i];
  lemma_item(T, L, S, M, i);
  /@ assert typed_node(*T, *L, *S, *M, i); @/
  lemma_start(T, L, S, M, node.b);
  /@ assert reserves_rows(*T, *S, *M, *P, i) && reserves_rows(*T, *S, *M, *P, node.b); @/
  if (node.a != NONE) lemma_link(T, L, S, M, P, node.a);
}

/@ requires is_typed_input(*T, *L, *S, *M) && has_reserved_rows(*T, *S, *M, *P, S->node_count);
   requires is_node(*S, i) && M->forms[i].kind == TERM_MEMBER;
   decreases i;
   assigns \nothing;
   ensures is_in_line(*S, *M, *P, i) &&
     P->before[i + 1].members == P->before[S->nodes[i].first].members + M->forms[i].value; @/
static void lemma_member(TABLES, const Plan *P, int32_t i) {
  Node node = S->nodes[i];
  lemma_item(T, L, S, M, i);
  /@ assert typed_node(*T, *L, *S, *M, i); @/
  lemma_start(T, L, S, M, node.b);
  int32_t links = S->nodes[node.b].a;
  if (M->forms[node.b].kind == TERM_PACK && links != NONE) lemma_link(T, L, S, M, P, links);
  /@ assert reserves_rows(*T, *S, *M, *P, i) && reserves_rows(*T, *S, *M, *P, node.b); @/
  if (node.a != NONE) lemma_member(T, L, S, M, P, node.a);
}

void lemma_groups_are_in_line(TABLES, const Plan *P) {
  /@ loop invariant 0 <= i <= S->node_count;
     loop invariant \forall integer j; 0 <= j < i ==> is_in_line(*S, *M, *P, j);
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++) {
    int32_t kind = M->forms[i].kind;
    if (kind == TERM_LINK) lemma_link(T, L, S, M, P, i);
    if (kind == TERM_MEMBER) lemma_member(T, L, S, M, P, i);
  }
}
*/
