/* What the typing rules of closed terms imply about the tree as a whole: where each kind of node
 * can hang, and how the scope of a node relates to its function and to its tail position. */
#ifndef CERTES_PROOFS_LOGIC_TYPING_TREE_H
#define CERTES_PROOFS_LOGIC_TYPING_TREE_H

#include "proofs/logic/codegen.h"

#define SOURCE_TABLES const Types *T, const Literals *L, const Skeleton *S, const Terms *M
#define SOURCE T, L, S, M
#define TYPED_INPUT is_typed_input(*T, *L, *S, *M)

/*@
// ---- A node and its children ----

predicate is_sound_node(Types T, Literals L, Skeleton S, Terms M, integer i) =
  \let a = S.nodes[i].a;
  typed_node(T, L, S, M, i) && family_ok(S, i) && tiling_ok(S, i) &&
  (a != NONE ==> (S.nodes[a].root == a <==> is_abstraction(M.forms[i].kind)));

// ---- A node and its parent ----

// It ends in one of its children.
predicate is_compound(integer kind) = has_no_exit(kind) && kind != TERM_PARAMETER;

// It has no operation, and leaves no value: `rec` builds it, or each use of the global does.
logic boolean is_silent(Skeleton S, Terms M, integer i) =
  \let kind = M.forms[i].kind;
  kind == TERM_MEMBER || kind == TERM_LINK || parent_kind(S, M, i) == TERM_MEMBER ||
  parent_kind(S, M, i) == TERM_LINK || (kind == TERM_CLOSURE && is_definition(S, M, i));

predicate has_role(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let kind = M.forms[i].kind; \let above = parent_kind(S, M, i);
  \let is_first = S.nodes[x.parent].a == i;
  (kind == TERM_PARAMETER ==> x.root == i && M.forms[i].other == owner_of(S, M, i)) &&
  (kind == TERM_MEMBER ==> is_first && (above == TERM_REC || above == TERM_MEMBER)) &&
  (kind == TERM_LINK ==> is_first &&
     (above == TERM_LINK || (above == TERM_PACK && parent_kind(S, M, x.parent) == TERM_MEMBER))) &&
  (kind == TERM_ENTER ==> is_first && above == TERM_TRY) &&
  (kind == TERM_BRANCH ==> is_first && is_dispatch(above) && x.tail != i);

predicate is_plain_enough(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let kind = M.forms[i].kind;
  (x.root == i ==> is_plain(M, i) || kind == TERM_PARAMETER) &&
  (x.tail != i || is_compound(kind) ==> is_plain(M, i) || kind == TERM_BRANCH) &&
  (M.forms[i].missing != 0 ==> is_variable_kind(kind) || kind == TERM_GLOBAL ||
     is_abstraction(kind) || kind == TERM_ARGUMENT || kind == TERM_MEMBER || kind == TERM_LINK ||
     kind == TERM_OPERAND || kind == TERM_BRANCH || kind == TERM_ENTER) &&
  (is_silent(S, M, i) ==> x.tail == i && x.root != i &&
     (kind == TERM_MEMBER || kind == TERM_LINK ||
      (parent_kind(S, M, i) == TERM_LINK ? is_variable_kind(kind) :
         kind == TERM_CLOSURE || kind == TERM_PACK)));

predicate inherits(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let above = S.nodes[x.parent]; \let kind = parent_kind(S, M, i);
  (x.root == i <==> x.parent == NONE || is_abstraction(kind)) &&
  (x.root != i ==> x.root == above.root) &&
  (x.parent != NONE ==> above.ready <= x.ready &&
     (above.a == i || above.b == i || above.c == i || above.d == i)) &&
  (x.tail != i ==> is_compound(kind) && x.tail == above.tail && x.type == above.type) &&
  (is_abstraction(kind) && M.forms[i].kind != TERM_PARAMETER ==>
     M.forms[owner_of(S, M, i)].value == i);

predicate hangs(Skeleton S, Terms M, integer i) =
  has_role(S, M, i) && is_plain_enough(S, M, i) && inherits(S, M, i);

// ---- Scopes. Each recursion decreases s ----

logic integer ready_of(Skeleton S, integer s) =
  s == TOP_SCOPE ? 0 : S.nodes[S.scopes[s].node].ready;

// The function that scope s is in, or NONE.
logic integer frame_of(Skeleton S, Terms M, integer s) =
  \let e = S.scopes[s];
  !(0 <= e.up < s) ? NONE :
  M.forms[e.node].kind == TERM_CLOSURE ? e.node : frame_of(S, M, e.up);

// Each entry is what its binder's rule demands. A scope that no node sees need not be.
predicate is_bound_well(Skeleton S, Terms M, integer s) =
  \let e = S.scopes[s];
  s == TOP_SCOPE ||
  (0 <= e.up < s && ready_of(S, e.up) <= ready_of(S, s) &&
   (e.kind == SCOPE_LABEL ==> s == scope_of(S, S.nodes[e.node].a)) &&
   (e.kind == SCOPE_MUTABLE ==> e.definition == NONE) &&
   (M.forms[e.node].kind == TERM_CLOSURE ==> e.up == scope_of(S, e.node)) &&
   is_bound_well(S, M, e.up));

// Scope s extends `outer` by variables and labels of one function.
predicate opens(Skeleton S, Terms M, integer s, integer outer) =
  \let e = S.scopes[s];
  s == outer ||
  (outer <= e.up < s && e.kind != SCOPE_GUARD && M.forms[e.node].kind != TERM_CLOSURE &&
   opens(S, M, e.up, outer));

predicate is_framed(Skeleton S, Terms M, integer s, integer owner) =
  frame_of(S, M, s) == owner && (owner == NONE || scope_of(S, owner) < s);

predicate suits(Skeleton S, Terms M, integer s, integer owner, integer ready, integer outer) =
  is_bound_well(S, M, s) && ready_of(S, s) <= ready && is_framed(S, M, s, owner) &&
  opens(S, M, s, outer);

predicate is_scoped(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i];
  suits(S, M, x.scope, owner_of(S, M, i), x.ready, scope_of(S, x.tail));

predicate agrees_with_tail(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let end = S.nodes[x.tail];
  end.tail == x.tail && end.root == x.root && end.type == x.type && end.ready <= x.ready &&
  (x.tail != i ==> is_compound(M.forms[x.tail].kind) && is_plain(M, x.tail) &&
     !is_silent(S, M, x.tail));

// The scope that a list of members extends. The recursion decreases i.
logic integer base_scope(Skeleton S, Terms M, integer i) =
  0 <= S.nodes[i].a < i ? base_scope(S, M, S.nodes[i].a) : S.scopes[M.forms[i].other].up;

// ---- Parameters ----

// Parameter n of function i is bound by an abstraction, whose type is the arrow from it.
predicate takes(Types T, Skeleton S, Terms M, integer i, integer n) =
  \let binder = inner_node(S, i, n); \let x = S.nodes[binder]; \let f = M.forms[binder];
  is_node(S, binder) && abstracts(T, S, M, binder, i) && x.ready == S.nodes[i].ready &&
  f.value == M.forms[i].value && parameter_count(f) == parameter_count(M.forms[i]) - n &&
  (n > 0 ==> f.kind == TERM_PARAMETER && f.other == i) && inner_node(S, i, n + 1) == x.a;

// ---- All together ----

predicate are_sound_nodes(Types T, Literals L, Skeleton S, Terms M, integer n) =
  \forall integer i; 0 <= i < n ==> is_sound_node(T, L, S, M, i);
predicate all_hang(Skeleton S, Terms M, integer n) =
  \forall integer i; 0 <= i < n ==> hangs(S, M, i);
predicate are_scoped(Skeleton S, Terms M, integer from) =
  \forall integer i; from <= i < S.node_count ==> is_scoped(S, M, i);
predicate agree_with_tails(Skeleton S, Terms M, integer from) =
  \forall integer i; from <= i < S.node_count ==> agrees_with_tail(S, M, i);

predicate is_tree(Types T, Literals L, Skeleton S, Terms M) =
  are_sound_nodes(T, L, S, M, S.node_count) && all_hang(S, M, S.node_count) &&
  are_scoped(S, M, 0) && agree_with_tails(S, M, 0) && S.scopes[TOP_SCOPE].kind == SCOPE_TOP;
*/

/*@ ghost
/@ requires TYPED_INPUT;
   assigns \nothing;
   ensures is_tree(*T, *L, *S, *M); @/
void lemma_tree(SOURCE_TABLES);

/@ requires TYPED_INPUT && is_node(*S, i);
   assigns \nothing;
   ensures \result == owner_of(*S, *M, i); @/
int32_t owner_node(SOURCE_TABLES, int32_t i);

/@ requires TYPED_INPUT && is_node(*S, i) && M->forms[i].kind == TERM_REC;
   assigns \nothing;
   ensures base_scope(*S, *M, S->nodes[i].a) == scope_of(*S, i); @/
void lemma_base_scope(SOURCE_TABLES, int32_t i);

/@ requires TYPED_INPUT && is_scope(*S, s) && is_bound_well(*S, *M, s) && sees(*S, s, binder);
   decreases s;
   assigns \nothing;
   ensures is_bound_well(*S, *M, binder) && ready_of(*S, binder) <= ready_of(*S, s); @/
void lemma_seen(SOURCE_TABLES, int32_t s, int32_t binder);

/@ requires TYPED_INPUT && is_node(*S, i) && M->forms[i].kind == TERM_CLOSURE;
   requires 0 <= n < parameter_count(M->forms[i]);
   decreases n;
   assigns \nothing;
   ensures \result == inner_node(*S, i, n) && takes(*T, *S, *M, i, n); @/
int32_t lemma_binder(SOURCE_TABLES, int32_t i, int32_t n);
*/

#endif
