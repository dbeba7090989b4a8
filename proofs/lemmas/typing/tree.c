#include "proofs/logic/typing/tree.h"

/*@
// The four ways in which the scope of node i comes from its parent's.
predicate is_child_scope(Skeleton S, Terms M, integer i, integer parent) =
  \let x = S.nodes[i]; \let above = S.nodes[parent]; \let kind = M.forms[parent].kind;
  \let e = S.scopes[x.scope];
  (x.scope == above.scope && !is_abstraction(kind)) ||
  ((kind == TERM_REC || kind == TERM_JOIN) && x.scope == scope_of(S, above.b)) ||
  (kind == TERM_DEFINE && x.scope == TOP_SCOPE && x.tail == i && above.root == S.node_count - 1) ||
  (x.scope != TOP_SCOPE && e.up == above.scope && e.node == parent &&
   (e.kind == SCOPE_VARIABLE || (e.kind == SCOPE_MUTABLE && e.definition == NONE) ||
    (e.kind == SCOPE_LABEL && i == above.a) || (e.kind == SCOPE_GUARD && x.tail == i)));
*/

#define IS_CHILD                                                                                   \
  (skeleton_in_range(*S) && is_node(*S, i) && parent == S->nodes[i].parent && parent != NONE &&    \
   inherits(*S, *M, i) && is_child_scope(*S, *M, i, parent))
#define BINDS_MANY (M->forms[parent].kind == TERM_REC || M->forms[parent].kind == TERM_JOIN)

/*@ ghost
// ---- Parents and children ----

/@ requires TYPED_INPUT && is_node(*S, i);
   assigns \nothing;
   ensures is_sound_node(*T, *L, *S, *M, i); @/
static void lemma_sound_node(SOURCE_TABLES, int32_t i) {
  /@ assert typed_node(*T, *L, *S, *M, i) && node_layout_ok(*S, i); @/
  /@ assert S->nodes[i].a != NONE ==> grammar_ok(*S, *M, S->nodes[i].a); @/
}

/@ requires TYPED_INPUT && is_node(*S, i) && parent == S->nodes[i].parent && parent != NONE;
   requires is_sound_node(*T, *L, *S, *M, parent) && family_ok(*S, i);
   requires M->forms[i].kind == TERM_PACK ==> M->forms[i].missing == 0;
   assigns \nothing;
   ensures inherits(*S, *M, i);
   ensures has_role(*S, *M, i);
   ensures is_plain_enough(*S, *M, i); @/
static void lemma_child(SOURCE_TABLES, int32_t i, int32_t parent) {}

/@ requires TYPED_INPUT && is_node(*S, i);
   assigns \nothing;
   ensures hangs(*S, *M, i); @/
static void lemma_hangs(SOURCE_TABLES, int32_t i) {
  int32_t parent = S->nodes[i].parent;
  if (parent == NONE) return;
  /@ assert node_layout_ok(*S, i); @/
  /@ assert M->forms[i].kind == TERM_PACK ==> typed_node(*T, *L, *S, *M, i); @/
  lemma_sound_node(SOURCE, parent);
  lemma_child(SOURCE, i, parent);
}

// ---- Scopes ----

/@ requires TYPED_INPUT && is_scope(*S, s) && sees(*S, s, outer);
   decreases s;
   assigns \nothing;
   ensures s == outer || S->scopes[s].depth > S->scopes[outer].depth; @/
static void lemma_deeper(SOURCE_TABLES, int32_t s, int32_t outer) {
  /@ assert scope_ok(*S, s); @/
  if (s != outer) lemma_deeper(SOURCE, S->scopes[s].up, outer);
}

/@ requires TYPED_INPUT && is_node(*S, i) && M->forms[i].kind == TERM_MEMBER;
   requires \let f = M->forms[i];
     sees(*S, f.other, outer) && f.value == S->scopes[f.other].depth - S->scopes[outer].depth;
   decreases i;
   assigns \nothing;
   ensures base_scope(*S, *M, i) == outer; @/
static void lemma_count_members(SOURCE_TABLES, int32_t i, int32_t outer) {
  int32_t s = M->forms[i].other, rest = S->nodes[i].a;
  /@ assert typed_node(*T, *L, *S, *M, i) && scope_ok(*S, s); @/
  if (rest == NONE) lemma_deeper(SOURCE, S->scopes[s].up, outer);
  else lemma_count_members(SOURCE, rest, outer);
}

void lemma_base_scope(SOURCE_TABLES, int32_t i) {
  /@ assert typed_node(*T, *L, *S, *M, i); @/
  lemma_count_members(SOURCE, S->nodes[i].a, S->nodes[i].scope);
}

void lemma_seen(SOURCE_TABLES, int32_t s, int32_t binder) {
  if (s != binder) lemma_seen(SOURCE, S->scopes[s].up, binder);
}

/@ requires TYPED_INPUT && is_scope(*S, s) && \let e = S->scopes[s];
     suits(*S, *M, e.up, owner, ready, outer) && S->nodes[e.node].ready == ready &&
     M->forms[e.node].kind != TERM_CLOSURE &&
     (e.kind == SCOPE_VARIABLE || (e.kind == SCOPE_LABEL && s == scope_of(*S, S->nodes[e.node].a)));
   assigns \nothing;
   ensures suits(*S, *M, s, owner, ready, outer); @/
static void lemma_entry(SOURCE_TABLES, int32_t s, int32_t owner, int32_t ready, int32_t outer) {
  /@ assert scope_ok(*S, s); @/
}

/@ requires TYPED_INPUT && is_node(*S, i) && M->forms[i].kind == TERM_MEMBER;
   requires suits(*S, *M, base_scope(*S, *M, i), owner, ready, outer) && S->nodes[i].ready == ready;
   decreases i;
   assigns \nothing;
   ensures suits(*S, *M, M->forms[i].other, owner, ready, outer); @/
static void lemma_members(SOURCE_TABLES, int32_t i, int32_t owner, int32_t ready, int32_t outer) {
  /@ assert typed_node(*T, *L, *S, *M, i); @/
  int32_t rest = S->nodes[i].a;
  if (rest != NONE) lemma_members(SOURCE, rest, owner, ready, outer);
  lemma_entry(SOURCE, M->forms[i].other, owner, ready, outer);
}

/@ requires TYPED_INPUT && M->forms[i].kind == TERM_JOIN && is_scope(*S, s) && 0 <= n;
   requires \let label = scope_of(*S, S->nodes[i].a);
     suits(*S, *M, label, owner, ready, outer) && binds_parameters(*S, i, label, s, n);
   requires S->nodes[i].ready == ready;
   decreases n;
   assigns \nothing;
   ensures suits(*S, *M, s, owner, ready, outer); @/
static void lemma_label_parameters(SOURCE_TABLES, int32_t i, int32_t s, int32_t n, int32_t owner,
                                   int32_t ready, int32_t outer) {
  if (n == 0) return;
  lemma_label_parameters(SOURCE, i, S->scopes[s].up, n - 1, owner, ready, outer);
  lemma_entry(SOURCE, s, owner, ready, outer);
}

int32_t owner_node(SOURCE_TABLES, int32_t i) {
  int32_t parent = S->nodes[S->nodes[i].root].parent;
  if (parent == NONE || M->forms[parent].kind != TERM_PARAMETER) return parent;
  return M->forms[parent].other;
}

/@ requires TYPED_INPUT && is_node(*S, i) && is_scoped(*S, *M, i);
   requires M->forms[i].kind == TERM_REC || M->forms[i].kind == TERM_JOIN;
   assigns \nothing;
   ensures \let x = S->nodes[i];
     suits(*S, *M, scope_of(*S, x.b), owner_of(*S, *M, i), x.ready, scope_of(*S, x.tail)); @/
static void lemma_many_entries(SOURCE_TABLES, int32_t i) {
  /@ assert typed_node(*T, *L, *S, *M, i); @/
  Node x = S->nodes[i];
  Form form = M->forms[i];
  int32_t owner = owner_node(SOURCE, i), outer = S->nodes[x.tail].scope;
  if (form.kind == TERM_REC) {
    lemma_base_scope(SOURCE, i);
    lemma_members(SOURCE, x.a, owner, x.ready, outer);
  } else {
    lemma_entry(SOURCE, S->nodes[x.a].scope, owner, x.ready, outer);
    lemma_label_parameters(SOURCE, i, S->nodes[x.b].scope, form.value, owner, x.ready, outer);
  }
}

/@ requires TYPED_INPUT && is_node(*S, parent) && i != NONE && \let x = S->nodes[parent];
     i == x.a || i == x.b || i == x.c || i == x.d;
   assigns \nothing;
   ensures is_child_scope(*S, *M, i, parent); @/
static void lemma_child_scope(SOURCE_TABLES, int32_t i, int32_t parent) {
  /@ assert typed_node(*T, *L, *S, *M, parent) && scope_ok(*S, TOP_SCOPE); @/
}

// The three recursive parts of `suits` go one at a time, to spare the provers.

/@ requires IS_CHILD && \let above = S->nodes[parent]; \let s = scope_of(*S, above.b);
     is_bound_well(*S, *M, above.scope) && ready_of(*S, above.scope) <= above.ready &&
     (BINDS_MANY ==> is_bound_well(*S, *M, s) && ready_of(*S, s) <= above.ready);
   assigns \nothing;
   ensures \let x = S->nodes[i];
     is_bound_well(*S, *M, x.scope) && ready_of(*S, x.scope) <= x.ready; @/
static void lemma_child_is_bound(const Skeleton *S, const Terms *M, int32_t i, int32_t parent) {}

/@ requires IS_CHILD && has_role(*S, *M, parent);
   requires \let above = S->nodes[parent]; \let owner = owner_of(*S, *M, parent);
     is_framed(*S, *M, above.scope, owner) &&
     (BINDS_MANY ==> is_framed(*S, *M, scope_of(*S, above.b), owner));
   assigns \nothing;
   ensures is_framed(*S, *M, scope_of(*S, i), owner_of(*S, *M, i)); @/
static void lemma_child_frame(const Skeleton *S, const Terms *M, int32_t i, int32_t parent) {
  /@ assert owner_of(*S, *M, i) ==
       (M->forms[parent].kind == TERM_CLOSURE ? parent : owner_of(*S, *M, parent)); @/
}

/@ requires IS_CHILD && \let above = S->nodes[parent]; \let outer = scope_of(*S, above.tail);
     opens(*S, *M, above.scope, outer) &&
     (BINDS_MANY ==> opens(*S, *M, scope_of(*S, above.b), outer));
   assigns \nothing;
   ensures opens(*S, *M, scope_of(*S, i), scope_of(*S, S->nodes[i].tail)); @/
static void lemma_child_opens(const Skeleton *S, const Terms *M, int32_t i, int32_t parent) {}

/@ requires TYPED_INPUT && is_node(*S, i) && parent == S->nodes[i].parent && parent != NONE;
   requires inherits(*S, *M, i) && has_role(*S, *M, parent) && is_scoped(*S, *M, parent);
   assigns \nothing;
   ensures is_scoped(*S, *M, i); @/
static void lemma_scoped(SOURCE_TABLES, int32_t i, int32_t parent) {
  lemma_child_scope(SOURCE, i, parent);
  int32_t kind = M->forms[parent].kind;
  if (kind == TERM_REC || kind == TERM_JOIN) lemma_many_entries(SOURCE, parent);
  lemma_child_is_bound(S, M, i, parent);
  lemma_child_frame(S, M, i, parent);
  lemma_child_opens(S, M, i, parent);
}

/@ requires TYPED_INPUT && is_node(*S, i) && all_hang(*S, *M, S->node_count);
   requires are_scoped(*S, *M, i + 1) && agree_with_tails(*S, *M, i + 1);
   assigns \nothing;
   ensures is_scoped(*S, *M, i);
   ensures agrees_with_tail(*S, *M, i); @/
static void lemma_from_parent(SOURCE_TABLES, int32_t i) {
  int32_t parent = S->nodes[i].parent;
  if (parent == NONE) return;
  /@ assert hangs(*S, *M, i) && hangs(*S, *M, parent) && agrees_with_tail(*S, *M, parent); @/
  lemma_scoped(SOURCE, i, parent);
}

void lemma_tree(SOURCE_TABLES) {
  /@ assert scope_ok(*S, TOP_SCOPE); @/
  /@ loop invariant 0 <= i <= S->node_count;
     loop invariant are_sound_nodes(*T, *L, *S, *M, i) && all_hang(*S, *M, i);
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++) {
    lemma_sound_node(SOURCE, i);
    lemma_hangs(SOURCE, i);
  }
  /@ loop invariant 0 <= i <= S->node_count;
     loop invariant are_scoped(*S, *M, i) && agree_with_tails(*S, *M, i);
     loop assigns i;
     loop variant i; @/
  for (int32_t i = S->node_count; i > 0; i--) lemma_from_parent(SOURCE, i - 1);
}

// ---- Parameters ----

int32_t lemma_binder(SOURCE_TABLES, int32_t i, int32_t n) {
  int32_t binder = i;
  if (n > 0) binder = S->nodes[lemma_binder(SOURCE, i, n - 1)].a;
  /@ assert typed_node(*T, *L, *S, *M, binder); @/
  return binder;
}
*/
