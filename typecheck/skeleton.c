#include "typecheck/skeleton.h"

static bool is_node(const Skeleton *skeleton, int32_t node) {
  return 0 <= node && node < skeleton->node_count;
}

static bool is_type(const Types *types, int32_t type) {
  return 0 <= type && type < types->type_count;
}

static bool check_sizes(const Skeleton *skeleton) {
  return 0 < skeleton->node_count && skeleton->node_count <= MAX_NODES &&
         0 < skeleton->scope_count && skeleton->scope_count <= MAX_SCOPES &&
         0 <= skeleton->value_count && skeleton->value_count <= skeleton->global_count &&
         skeleton->global_count <= MAX_GLOBALS;
}

static bool check_scope(const Types *types, const Skeleton *skeleton, int32_t index) {
  Scope scope = skeleton->scopes[index];
  if (!is_type(types, scope.type) || !is_node(skeleton, scope.node)) return false;
  if (scope.definition != NONE && !is_node(skeleton, scope.definition)) return false;
  if (index == TOP_SCOPE)
    return scope.kind == SCOPE_TOP && scope.up == 0 && scope.depth == 0 && scope.skip == 0;
  if (scope.kind <= SCOPE_TOP || scope.kind > SCOPE_GUARD) return false;
  if (scope.up < 0 || scope.up >= index) return false;
  Scope up = skeleton->scopes[scope.up];
  return scope.depth == up.depth + 1 &&
         (scope.skip == scope.up || scope.skip == skeleton->scopes[up.skip].skip);
}

bool check_visible(const Skeleton *skeleton, int32_t scope, int32_t binder) {
  int32_t depth = skeleton->scopes[binder].depth;
  while (skeleton->scopes[scope].depth > depth) {
    int32_t skip = skeleton->scopes[scope].skip;
    scope = skeleton->scopes[skip].depth >= depth ? skip : skeleton->scopes[scope].up;
  }
  return scope == binder;
}

static bool is_child(const Skeleton *skeleton, int32_t node, int32_t child) {
  return child == NONE || (0 <= child && child < node && skeleton->nodes[child].parent == node);
}

/* Whether the child, if there is one, starts at `start`, in the same body as its parent. */
static bool starts_at(const Skeleton *skeleton, int32_t root, int32_t child, int32_t start) {
  return child == NONE ||
         (skeleton->nodes[child].first == start && skeleton->nodes[child].root == root);
}

static int32_t next_start(int32_t child, int32_t start) {
  return child == NONE ? start : child + 1;
}

static bool check_children(const Skeleton *skeleton, int32_t index) {
  Node node = skeleton->nodes[index];
  if (!is_child(skeleton, index, node.a) || !is_child(skeleton, index, node.b) ||
      !is_child(skeleton, index, node.c) || !is_child(skeleton, index, node.d))
    return false;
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

static bool check_parent(const Skeleton *skeleton, int32_t index) {
  int32_t parent = skeleton->nodes[index].parent;
  if (index == skeleton->node_count - 1) return parent == NONE;
  if (parent <= index || parent >= skeleton->node_count) return false;
  Node above = skeleton->nodes[parent];
  return above.a == index || above.b == index || above.c == index || above.d == index;
}

static bool check_position(const Skeleton *skeleton, int32_t index) {
  Node node = skeleton->nodes[index];
  if (node.first < 0 || node.first > index || node.tail < index || node.root < node.tail ||
      node.root >= skeleton->node_count)
    return false;
  Node root = skeleton->nodes[node.root];
  return root.root == node.root && root.first <= node.first;
}

static bool check_context(const Types *types, const Skeleton *skeleton, int32_t index) {
  Node node = skeleton->nodes[index];
  return is_type(types, node.type) && 0 <= node.scope && node.scope < skeleton->scope_count &&
         0 <= node.ready && node.ready <= skeleton->value_count;
}

Verdict check_skeleton(const Types *types, const Skeleton *skeleton) {
  if (!check_sizes(skeleton)) return (Verdict){TERM_RULE_SIZES, NONE};
  for (int32_t scope = 0; scope < skeleton->scope_count; scope++)
    if (!check_scope(types, skeleton, scope)) return (Verdict){TERM_RULE_SCOPE, scope};
  for (int32_t node = 0; node < skeleton->node_count; node++)
    if (!check_context(types, skeleton, node) || !check_position(skeleton, node) ||
        !check_parent(skeleton, node) || !check_children(skeleton, node))
      return (Verdict){TERM_RULE_LAYOUT, node};
  for (int32_t global = 0; global < skeleton->global_count; global++) {
    int32_t node = skeleton->globals[global].node;
    if (node < 0 || node >= skeleton->node_count - 1)
      return (Verdict){TERM_RULE_DEFINITION, global};
  }
  return (Verdict){TERM_RULE_NONE, NONE};
}
