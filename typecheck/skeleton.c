#include "typecheck/skeleton.h"

/* ---- Ranges ---- */

/*@ assigns \nothing;
    ensures \result <==> least <= index < end; */
static bool is_within(int32_t least, int32_t index, int32_t end) {
  return least <= index && index < end;
}

/*@ assigns \nothing;
    ensures \result <==> skeleton_sizes_ok(*skeleton); */
static bool check_sizes(const Skeleton *skeleton) {
  return is_within(1, skeleton->node_count, MAX_NODES + 1) &&
         is_within(1, skeleton->scope_count, MAX_SCOPES + 1) && 0 <= skeleton->value_count &&
         is_within(skeleton->value_count, skeleton->global_count, MAX_GLOBALS + 1);
}

/*@ assigns \nothing;
    ensures \result <==> scope_in_range(*skeleton, index, scope); */
static bool check_scope_range(const Skeleton *skeleton, int32_t index, Scope scope) {
  return 0 <= scope.skip && scope.skip <= scope.up &&
         (index == TOP_SCOPE ? scope.up == 0 : scope.up < index) && 0 <= scope.depth &&
         scope.depth <= index && is_within(0, scope.node, skeleton->node_count) &&
         is_within(NONE, scope.definition, skeleton->node_count);
}

/*@ requires 0 <= index < MAX_NODES;
    assigns \nothing;
    ensures \result <==> node_in_range(*skeleton, index, node); */
static bool check_node_range(const Skeleton *skeleton, int32_t index, Node node) {
  int32_t count = skeleton->node_count;
  if (index + 1 == count ? node.parent != NONE : !is_within(index + 1, node.parent, count))
    return false;
  return is_within(NONE, node.a, index) && is_within(NONE, node.b, index) &&
         is_within(NONE, node.c, index) && is_within(NONE, node.d, index) &&
         is_within(0, node.first, index + 1) && index <= node.tail &&
         is_within(node.tail, node.root, count) &&
         is_within(0, node.scope, skeleton->scope_count) && 0 <= node.ready &&
         node.ready <= skeleton->value_count;
}

/*@ requires type_table_ok(*types) && skeleton_sizes_ok(*skeleton);
    assigns \nothing;
    ensures \result.rule == TERM_RULE_NONE <==>
      skeleton_in_range(*skeleton) && types_in_range(*types, *skeleton); */
static Verdict check_ranges(const Types *types, const Skeleton *skeleton) {
  /*@ loop invariant 0 <= scope <= skeleton->scope_count;
      loop invariant \forall integer s; 0 <= s < scope ==>
        scope_in_range(*skeleton, s, skeleton->scopes[s]) &&
        0 <= skeleton->scopes[s].type < types->type_count;
      loop assigns scope;
      loop variant skeleton->scope_count - scope; */
  for (int32_t scope = 0; scope < skeleton->scope_count; scope++)
    if (!check_scope_range(skeleton, scope, skeleton->scopes[scope]) ||
        !is_within(0, skeleton->scopes[scope].type, types->type_count))
      return (Verdict){TERM_RULE_SCOPE, scope};
  /*@ loop invariant 0 <= node <= skeleton->node_count;
      loop invariant \forall integer i; 0 <= i < node ==>
        node_in_range(*skeleton, i, skeleton->nodes[i]) &&
        0 <= skeleton->nodes[i].type < types->type_count;
      loop assigns node;
      loop variant skeleton->node_count - node; */
  for (int32_t node = 0; node < skeleton->node_count; node++)
    if (!check_node_range(skeleton, node, skeleton->nodes[node]) ||
        !is_within(0, skeleton->nodes[node].type, types->type_count))
      return (Verdict){TERM_RULE_LAYOUT, node};
  /*@ loop invariant 0 <= global <= skeleton->global_count;
      loop invariant \forall integer g; 0 <= g < global ==>
        0 <= skeleton->globals[g].node < skeleton->node_count - 1;
      loop assigns global;
      loop variant skeleton->global_count - global; */
  for (int32_t global = 0; global < skeleton->global_count; global++)
    if (!is_within(0, skeleton->globals[global].node, skeleton->node_count - 1))
      return (Verdict){TERM_RULE_DEFINITION, global};
  return TERMS_ACCEPTED;
}

/* ---- Scopes ---- */

/*@ requires skeleton_in_range(*skeleton) && is_scope(*skeleton, index);
    assigns \nothing;
    ensures \result <==> scope_ok(*skeleton, index); */
static bool check_scope(const Skeleton *skeleton, int32_t index) {
  Scope scope = skeleton->scopes[index];
  if (index == TOP_SCOPE) return scope.kind == SCOPE_TOP;
  Scope up = skeleton->scopes[scope.up];
  return SCOPE_TOP < scope.kind && scope.kind <= SCOPE_GUARD && scope.depth == up.depth + 1 &&
         (scope.skip == scope.up || scope.skip == skeleton->scopes[up.skip].skip);
}

/* One hop outwards, which never passes `binder` by a skip. */
/*@ requires skeleton_in_range(*skeleton) && scopes_ok(*skeleton);
    requires 0 <= binder < scope < skeleton->scope_count;
    assigns \nothing;
    ensures 0 <= \result < scope;
    ensures sees(*skeleton, \result, binder) <==> sees(*skeleton, scope, binder); */
static int32_t hop_towards(const Skeleton *skeleton, int32_t scope, int32_t binder) {
  Scope entry = skeleton->scopes[scope];
  if (entry.skip < binder) return entry.up;
  //@ ghost lemma_sees_skip(skeleton, scope);
  //@ ghost lemma_sees_through(skeleton, scope, entry.skip, binder);
  return entry.skip;
}

bool check_visible(const Skeleton *skeleton, int32_t scope, int32_t binder) {
  int32_t reached = scope;
  /*@ loop invariant is_scope(*skeleton, reached);
      loop invariant sees(*skeleton, reached, binder) <==> sees(*skeleton, scope, binder);
      loop assigns reached;
      loop variant reached; */
  while (reached > binder) reached = hop_towards(skeleton, reached, binder);
  return reached == binder;
}

/* ---- Layout ---- */

/*@ requires NONE <= child < MAX_NODES;
    assigns \nothing;
    ensures \result <==> is_child(*skeleton, node, child); */
static bool is_child(const Skeleton *skeleton, int32_t node, int32_t child) {
  return child == NONE || skeleton->nodes[child].parent == node;
}

/*@ requires skeleton_in_range(*skeleton) && is_node(*skeleton, index);
    assigns \nothing;
    ensures \result <==> family_ok(*skeleton, index); */
static bool check_family(const Skeleton *skeleton, int32_t index) {
  Node node = skeleton->nodes[index];
  if (node.parent != NONE) {
    Node above = skeleton->nodes[node.parent];
    if (above.a != index && above.b != index && above.c != index && above.d != index) return false;
  }
  return is_child(skeleton, index, node.a) && is_child(skeleton, index, node.b) &&
         is_child(skeleton, index, node.c) && is_child(skeleton, index, node.d) &&
         (node.b == NONE || node.a < node.b) && (node.c == NONE || is_within(0, node.b, node.c)) &&
         (node.d == NONE || is_within(0, node.c, node.d));
}

/*@ requires NONE <= child < MAX_NODES;
    assigns \nothing;
    ensures \result <==> starts_at(*skeleton, root, child, start); */
static bool starts_at(const Skeleton *skeleton, int32_t root, int32_t child, int32_t start) {
  return child == NONE ||
         (skeleton->nodes[child].first == start && skeleton->nodes[child].root == root);
}

/*@ requires child < MAX_NODES;
    assigns \nothing;
    ensures \result == next_start(child, start); */
static int32_t next_start(int32_t child, int32_t start) {
  return child == NONE ? start : child + 1;
}

/*@ requires skeleton_in_range(*skeleton) && is_node(*skeleton, index);
    assigns \nothing;
    ensures \result <==> tiling_ok(*skeleton, index); */
static bool check_tiling(const Skeleton *skeleton, int32_t index) {
  Node node = skeleton->nodes[index];
  bool has_body = node.a != NONE && skeleton->nodes[node.a].root == node.a;
  int32_t a = has_body ? NONE : node.a;
  int32_t after_a = next_start(a, node.first);
  int32_t after_b = next_start(node.b, after_a);
  int32_t after_c = next_start(node.c, after_b);
  return starts_at(skeleton, node.root, a, node.first) &&
         starts_at(skeleton, node.root, node.b, after_a) &&
         starts_at(skeleton, node.root, node.c, after_b) &&
         starts_at(skeleton, node.root, node.d, after_c) && next_start(node.d, after_c) == index;
}

/*@ requires skeleton_in_range(*skeleton) && scopes_ok(*skeleton) && is_node(*skeleton, index);
    assigns \nothing;
    ensures \result <==> body_ok(*skeleton, index); */
static bool check_body(const Skeleton *skeleton, int32_t index) {
  Node node = skeleton->nodes[index];
  Node root = skeleton->nodes[node.root];
  return root.root == node.root && root.first <= node.first &&
         (root.first == index || skeleton->nodes[index - 1].root == node.root) &&
         check_visible(skeleton, node.scope, root.scope);
}

/*@ requires skeleton_in_range(*skeleton);
    assigns \nothing;
    ensures \result.rule == TERM_RULE_NONE <==> tree_ok(*skeleton); */
static Verdict check_tree(const Skeleton *skeleton) {
  /*@ loop invariant 0 <= scope <= skeleton->scope_count;
      loop invariant \forall integer s; 0 <= s < scope ==> scope_ok(*skeleton, s);
      loop assigns scope;
      loop variant skeleton->scope_count - scope; */
  for (int32_t scope = 0; scope < skeleton->scope_count; scope++)
    if (!check_scope(skeleton, scope)) return (Verdict){TERM_RULE_SCOPE, scope};
  /*@ loop invariant 0 <= node <= skeleton->node_count;
      loop invariant \forall integer i; 0 <= i < node ==> node_layout_ok(*skeleton, i);
      loop assigns node;
      loop variant skeleton->node_count - node; */
  for (int32_t node = 0; node < skeleton->node_count; node++) {
    bool is_laid_out =
        check_family(skeleton, node) && check_tiling(skeleton, node) && check_body(skeleton, node);
    //@ assert is_laid_out <==> node_layout_ok(*skeleton, node);
    if (!is_laid_out) return (Verdict){TERM_RULE_LAYOUT, node};
  }
  return TERMS_ACCEPTED;
}

Verdict check_skeleton(const Types *types, const Skeleton *skeleton) {
  if (!check_sizes(skeleton)) return (Verdict){TERM_RULE_SIZES, NONE};
  Verdict verdict = check_ranges(types, skeleton);
  return verdict.rule == TERM_RULE_NONE ? check_tree(skeleton) : verdict;
}
