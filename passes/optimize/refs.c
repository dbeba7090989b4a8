#include "passes/optimize/refs.h"

enum { MOST_FIELDS = 16 };

static bool stays_local(Optimizer *optimizer, const Variable *variable) {
  FOR_EACH_USE(optimizer, use, facts_of(optimizer, variable)->uses) {
    if ((use->kind != USE_FIELD && use->kind != USE_SET_FIELD) || use->is_captured) return false;
  }
  return true;
}

static void use_variable(Tree *access, Variable *field) {
  bool is_write = access->kind == TREE_SETFIELD;
  if (is_write) field->kind = VARIABLE_MUTABLE;
  *access = (Tree){.kind = is_write ? TREE_ASSIGN : TREE_VARIABLE,
                   .span = access->span,
                   .type = access->type,
                   .a = access->b,
                   .variable = field};
}

static void scatter(Optimizer *optimizer, Tree *let) {
  const Tree *block = let->a;
  Variable *fields[MOST_FIELDS] = {NULL};
  Tree *body = let->b;
  for (int32_t i = block->operands.count - 1; i >= 0; i--) {
    TreeField field = block->shape->fields.items[i];
    bool has_own_name = block->operands.count > 1 && field.name != NULL;
    fields[i] =
        optimizer_local(optimizer, has_own_name ? field.name : let->variable->name, field.type);
    body = tree_let(optimizer->program, fields[i], block->operands.items[i], body, let->span);
  }
  FOR_EACH_USE(optimizer, use, facts_of(optimizer, let->variable)->uses) {
    use_variable(use->user, fields[use->user->index]);
  }
  *let = *body;
}

bool refs_to_variables(Optimizer *optimizer) {
  bool has_changed = false;
  for (int32_t i = 0; i < optimizer->binders.count; i++) {
    Tree *let = optimizer->binders.items[i];
    if (let->kind != TREE_LET || let->a->kind != TREE_CONSTRUCT ||
        let->a->operands.count > MOST_FIELDS || !stays_local(optimizer, let->variable))
      continue;
    scatter(optimizer, let);
    has_changed = true;
  }
  return has_changed;
}
