#include "passes/optimize/nodes.h"

enum { MOVABLE_NODES = 12, TAIL_NODES = 200, SMALL_RECORD_FIELDS = 6 };

static bool is_total(const Tree *primitive) {
  if (primitive->primitive != PRIM_DIV && primitive->primitive != PRIM_MOD)
    return PRIMITIVES[primitive->primitive].effect == EFFECT_PURE;
  const Tree *divisor = primitive->operands.items[1];
  return divisor->kind == TREE_NUMBER && divisor->word != 0;
}

bool node_has_only_atoms(const Tree *tree) {
  for (int32_t i = 0; i < tree->operands.count; i++)
    if (!node_is_atom(tree->operands.items[i])) return false;
  return true;
}

bool node_is_same_atom(const Tree *left, const Tree *right) {
  if (left->kind != right->kind || !node_is_atom(left) || !node_is_atom(right)) return false;
  if (left->kind == TREE_VARIABLE) return left->variable == right->variable;
  if (left->kind == TREE_CONSTRUCT) return left->shape == right->shape;
  return left->kind == TREE_NUMBER && left->word == right->word;
}

static bool is_pure(const Tree *tree, bool may_allocate, int32_t *fuel) {
  if (--*fuel < 0) return false;
  if (node_is_atom(tree)) return true;
  if (tree->kind == TREE_FIELD)
    return !node_reads_mutable(tree) && is_pure(tree->a, may_allocate, fuel);
  if (tree->kind == TREE_PRIMITIVE ? !is_total(tree)
                                   : tree->kind != TREE_CONSTRUCT || !may_allocate)
    return false;
  for (int32_t i = 0; i < tree->operands.count; i++)
    if (!is_pure(tree->operands.items[i], may_allocate, fuel)) return false;
  return true;
}

bool node_is_movable(const Tree *tree) { return is_pure(tree, true, &(int32_t){MOVABLE_NODES}); }

bool node_is_repeatable(const Tree *tree) {
  return is_pure(tree, false, &(int32_t){MOVABLE_NODES});
}

static bool is_removable(Tree *tree, int32_t *fuel) {
  if (--*fuel < 0) return false;
  switch (tree->kind) {
  case TREE_FUN: return true;
  case TREE_ASSIGN:
  case TREE_APPLY:
  case TREE_SETFIELD:
  case TREE_JOIN:
  case TREE_GOTO:
  case TREE_RAISE: return false;
  case TREE_PRIMITIVE:
    if (!is_total(tree)) return false;
    break;
  default: break;
  }
  for (int32_t i = 0, count = tree_child_count(tree); i < count; i++)
    if (!is_removable(*tree_child(tree, i), fuel)) return false;
  return true;
}

bool node_is_removable(Tree *tree, int32_t fuel) { return is_removable(tree, &fuel); }

int32_t node_arity(const Tree *tree) {
  int32_t arity = 0;
  for (; tree->kind == TREE_FUN; tree = tree->a) arity++;
  return arity;
}

int32_t node_size(Compilation *compilation, Tree *tree, int32_t limit) {
  int32_t size = 1, count = tree_child_count(tree);
  if (tree->kind == TREE_MATCH) size += node_table_size(tree);
  if (count > 0) check_depth(compilation, tree->span);
  for (int32_t i = 0; i < count && size <= limit; i++)
    size += node_size(compilation, *tree_child(tree, i), limit - size);
  return size;
}

void node_walk(Compilation *compilation, Tree *tree, void (*visit)(Tree *, void *), void *data) {
  for (;;) {
    visit(tree, data);
    int32_t last = tree_child_count(tree) - 1;
    if (last < 0) return;
    check_depth(compilation, tree->span);
    for (int32_t i = 0; i < last; i++) node_walk(compilation, *tree_child(tree, i), visit, data);
    tree = *tree_child(tree, last);
  }
}

int32_t node_first_tail(const Tree *tree) {
  switch (tree->kind) {
  case TREE_JOIN: return 0;
  case TREE_LET:
  case TREE_IF:
  case TREE_MATCH:
  case TREE_TRY: return 1;
  case TREE_REC: return tree->bindings.count;
  default: return tree_child_count(tree);
  }
}

static bool add_outcomes(Tree *tree, Outcomes *outcomes, int32_t *fuel) {
  if (--*fuel < 0) return false;
  if (node_branches(tree) || tree->kind == TREE_LET || tree->kind == TREE_REC) {
    for (int32_t i = node_first_tail(tree), count = tree_child_count(tree); i < count; i++)
      if (!add_outcomes(*tree_child(tree, i), outcomes, fuel)) return false;
    return true;
  }
  outcomes->count += tree->kind != TREE_RAISE && tree->kind != TREE_GOTO;
  outcomes->functions += tree->kind == TREE_FUN;
  outcomes->primitives += tree->kind == TREE_PRIMITIVE;
  outcomes->known +=
      tree->kind == TREE_FUN || tree->kind == TREE_CONSTRUCT || tree->kind == TREE_NUMBER;
  return true;
}

Outcomes node_outcomes(Tree *tree) {
  Outcomes outcomes = {0};
  return add_outcomes(tree, &outcomes, &(int32_t){TAIL_NODES}) ? outcomes : (Outcomes){0};
}

static bool is_record(const TreeType *type) {
  return type->kind == KIND_BLOCK && type->shape->type == type;
}

bool node_type_holds_functions(const TreeType *type) {
  for (int32_t i = 0; is_record(type) && i < type->shape->fields.count; i++) {
    TreeField field = type->shape->fields.items[i];
    if (field.type->kind == KIND_ARROW && !field.is_mutable) return true;
  }
  return type->kind == KIND_ARROW;
}

bool node_type_is_small_record(const TreeType *type) {
  if (!is_record(type) || type->shape->fields.count > SMALL_RECORD_FIELDS) return false;
  for (int32_t i = 0; i < type->shape->fields.count; i++)
    if (type->shape->fields.items[i].is_mutable) return false;
  return type->shape->fields.count > 0;
}
