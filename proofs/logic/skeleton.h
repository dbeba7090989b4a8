/* The rules of a skeleton, which hold at every stage: the comments of ir/terms.h as logic.
 *
 * Each table has two rules. "In range" bounds the indices in one row, and is stated of the row's
 * value, so that provers apply it to every row that a goal mentions. The other relates rows to each
 * other; provers would follow it round the tree without end, so it is stated of the row's index,
 * and applies only where a proof asserts it. */
#ifndef CERTES_PROOFS_LOGIC_SKELETON_H
#define CERTES_PROOFS_LOGIC_SKELETON_H

#include "ir/terms.h"
#include "proofs/logic/types.h"

/*@
predicate is_node(Skeleton S, integer i) = 0 <= i < S.node_count;
predicate is_node_or_none(Skeleton S, integer i) = NONE <= i < S.node_count;
predicate is_scope(Skeleton S, integer s) = 0 <= s < S.scope_count;

logic integer type_of(Skeleton S, integer i) = S.nodes[i].type;
logic integer scope_of(Skeleton S, integer i) = S.nodes[i].scope;

// ---- Ranges ----

predicate skeleton_sizes_ok(Skeleton S) =
  0 < S.node_count <= MAX_NODES && 0 < S.scope_count <= MAX_SCOPES &&
  0 <= S.value_count <= S.global_count <= MAX_GLOBALS;

predicate scope_in_range(Skeleton S, integer s, Scope e) =
  0 <= e.skip <= e.up && (s == TOP_SCOPE ? e.up == 0 : e.up < s) && 0 <= e.depth <= s &&
  is_node(S, e.node) && is_node_or_none(S, e.definition);

predicate node_in_range(Skeleton S, integer i, Node x) =
  NONE <= x.a < i && NONE <= x.b < i && NONE <= x.c < i && NONE <= x.d < i &&
  (i == S.node_count - 1 ? x.parent == NONE : i < x.parent < S.node_count) &&
  0 <= x.first <= i <= x.tail <= x.root < S.node_count &&
  is_scope(S, x.scope) && 0 <= x.ready <= S.value_count;

predicate scopes_in_range(Skeleton S) =
  \forall integer s; 0 <= s < S.scope_count ==> scope_in_range(S, s, S.scopes[s]);
predicate nodes_in_range(Skeleton S) =
  \forall integer i; 0 <= i < S.node_count ==> node_in_range(S, i, S.nodes[i]);
predicate globals_in_range(Skeleton S) =
  \forall integer g; 0 <= g < S.global_count ==> 0 <= S.globals[g].node < S.node_count - 1;

predicate skeleton_in_range(Skeleton S) =
  skeleton_sizes_ok(S) && scopes_in_range(S) && nodes_in_range(S) && globals_in_range(S);

predicate types_in_range(Types T, Skeleton S) =
  type_table_ok(T) &&
  (\forall integer s; 0 <= s < S.scope_count ==> 0 <= S.scopes[s].type < T.type_count) &&
  (\forall integer i; 0 <= i < S.node_count ==> 0 <= S.nodes[i].type < T.type_count);

// ---- The rule `scope` ----

predicate scope_ok(Skeleton S, integer s) =
  \let e = S.scopes[s]; \let up = S.scopes[e.up];
  s == TOP_SCOPE ? e.kind == SCOPE_TOP :
    SCOPE_TOP < e.kind <= SCOPE_GUARD && e.depth == up.depth + 1 &&
    (e.skip == e.up || e.skip == S.scopes[up.skip].skip);

predicate scopes_ok(Skeleton S) = \forall integer s; 0 <= s < S.scope_count ==> scope_ok(S, s);

// Scope s is `binder`, or extends it. The recursion decreases s - binder.
predicate sees(Skeleton S, integer s, integer binder) =
  s == binder || (binder <= S.scopes[s].up < s && sees(S, S.scopes[s].up, binder));

// ---- The rule `layout` ----

// A node is one of its parent's children, which come in order and name it as their parent.
predicate is_child(Skeleton S, integer i, integer child) =
  child == NONE || S.nodes[child].parent == i;
predicate family_ok(Skeleton S, integer i) =
  \let x = S.nodes[i]; \let above = S.nodes[x.parent];
  (x.parent == NONE || above.a == i || above.b == i || above.c == i || above.d == i) &&
  is_child(S, i, x.a) && is_child(S, i, x.b) && is_child(S, i, x.c) && is_child(S, i, x.d) &&
  (x.b == NONE || x.a < x.b) && (x.c == NONE || NONE < x.b < x.c) &&
  (x.d == NONE || NONE < x.c < x.d);

// The children, but for a function's body, fill the nodes from `first` up to their parent.
predicate starts_at(Skeleton S, integer root, integer child, integer start) =
  child == NONE || (S.nodes[child].first == start && S.nodes[child].root == root);
logic integer next_start(integer child, integer start) = child == NONE ? start : child + 1;
predicate tiling_ok(Skeleton S, integer i) =
  \let x = S.nodes[i];
  \let a = x.a != NONE && S.nodes[x.a].root == x.a ? NONE : x.a;
  \let after_a = next_start(a, x.first);
  \let after_b = next_start(x.b, after_a);
  \let after_c = next_start(x.c, after_b);
  starts_at(S, x.root, a, x.first) && starts_at(S, x.root, x.b, after_a) &&
  starts_at(S, x.root, x.c, after_b) && starts_at(S, x.root, x.d, after_c) &&
  next_start(x.d, after_c) == i;

// The nodes of one body lie together, and inside the scope of its root.
predicate body_ok(Skeleton S, integer i) =
  \let x = S.nodes[i]; \let root = S.nodes[x.root];
  root.root == x.root && 0 <= root.first <= x.first &&
  (root.first == i || S.nodes[i - 1].root == x.root) && sees(S, x.scope, root.scope);

predicate node_layout_ok(Skeleton S, integer i) =
  family_ok(S, i) && tiling_ok(S, i) && body_ok(S, i);
predicate node_layouts_ok(Skeleton S) =
  \forall integer i; 0 <= i < S.node_count ==> node_layout_ok(S, i);

// ---- All together ----

predicate tree_ok(Skeleton S) = skeleton_in_range(S) && scopes_ok(S) && node_layouts_ok(S);
predicate skeleton_ok(Types T, Skeleton S) = tree_ok(S) && types_in_range(T, S);
*/

/* Proved in proofs/lemmas/terms.c. */

/*@ ghost
/@ requires skeleton_in_range(*skeleton) && is_scope(*skeleton, scope);
   requires sees(*skeleton, scope, middle) && 0 <= binder <= middle;
   decreases scope;
   assigns \nothing;
   ensures sees(*skeleton, scope, binder) <==> sees(*skeleton, middle, binder); @/
void lemma_sees_through(const Skeleton *skeleton, int32_t scope, int32_t middle, int32_t binder);

/@ requires skeleton_in_range(*skeleton) && scopes_ok(*skeleton) && is_scope(*skeleton, scope);
   decreases scope;
   assigns \nothing;
   ensures sees(*skeleton, scope, skeleton->scopes[scope].skip); @/
void lemma_sees_skip(const Skeleton *skeleton, int32_t scope);
*/

#endif
