#include "passes/optimize/bindings.h"

#include "passes/optimize/census.h"
#include "passes/optimize/nodes.h"
#include "passes/optimize/simplify.h"

Tree *bindings_block(Optimizer *optimizer, Tree *tree) {
  Tree **outer = optimizer->hole, *block = NULL;
  optimizer->hole = &block;
  Tree *last = simplify_term(optimizer, tree);
  *optimizer->hole = last;
  optimizer->hole = outer;
  for (Tree *binder = block; binder != last; binder = *node_rest(binder)) binder->type = last->type;
  return block;
}

void bindings_add(Optimizer *optimizer, Tree *binder) {
  *optimizer->hole = binder;
  optimizer->hole = node_rest(binder);
}

/* Its type comes when its block closes. */
static Tree *open_let(Optimizer *optimizer, Variable *variable, Tree *value, Tree *spare) {
  Tree *let = spare != NULL ? spare : tree_new(optimizer->program, TREE_LET, NULL, value->span);
  *let = (Tree){.kind = TREE_LET, .span = let->span, .variable = variable, .a = value};
  return let;
}

static void discard(Optimizer *optimizer, Tree *value, Tree *spare) {
  check_depth(optimizer->compilation, value->span);
  if (value->kind == TREE_CONSTRUCT) {
    for (int32_t i = 0; i < value->operands.count; i++)
      discard(optimizer, value->operands.items[i], NULL);
  } else if (!node_is_atom(value)) {
    bindings_add(optimizer, open_let(optimizer, NULL, value, spare));
  }
}

static void learn(Optimizer *optimizer, const Variable *variable, Tree *value) {
  Facts *facts = facts_of(optimizer, variable);
  if (value->kind == TREE_FUN) {
    facts->arity = node_arity(value);
  } else if (value->kind == TREE_CONSTRUCT) {
    if (census_count(optimizer, variable, USE_VALUE) < facts->uses.count)
      bindings_name_operands(optimizer, value);
  } else if (value->kind == TREE_PRIMITIVE && value->primitive == PRIM_COMPARE) {
    bindings_name_operands(optimizer, value);
  } else {
    return;
  }
  facts->knowledge = KNOWN_VALUE;
  facts->value = value;
}

void bindings_define(Optimizer *optimizer, Variable *variable, Tree *value, Tree *spare) {
  if (variable == NULL) {
    discard(optimizer, value, spare);
  } else if (variable->kind == VARIABLE_LOCAL && node_is_atom(value)) {
    Facts *facts = facts_of(optimizer, variable);
    facts->knowledge = KNOWN_ATOM;
    facts->value = value;
    optimizer->has_changed |= value->kind == TREE_VARIABLE && bindings_value(optimizer, value);
  } else {
    if (variable->kind == VARIABLE_LOCAL) learn(optimizer, variable, value);
    bindings_add(optimizer, open_let(optimizer, variable, value, spare));
  }
}

bool bindings_postpone(Optimizer *optimizer, Variable *variable, Tree *value) {
  if (variable == NULL || value->kind != TREE_FUN || !census_is_called_once(optimizer, variable))
    return false;
  Facts *facts = facts_of(optimizer, variable);
  facts->knowledge = KNOWN_POSTPONED;
  facts->value = value;
  facts->depth = optimizer->depth;
  optimizer->has_changed = true;
  return true;
}

void bindings_bind(Optimizer *optimizer, Variable *variable, Tree *value, Tree *spare) {
  if (!bindings_postpone(optimizer, variable, value))
    bindings_define(optimizer, variable, simplify_term(optimizer, value), spare);
}

static Variable *variable_for(Optimizer *optimizer, const Tree *value) {
  return optimizer_local(optimizer, value->kind == TREE_FUN ? "fun" : "value", value->type);
}

Tree *bindings_name(Optimizer *optimizer, Tree *value) {
  if (node_is_atom(value)) return value;
  Variable *variable = variable_for(optimizer, value);
  bindings_define(optimizer, variable, value, NULL);
  return tree_variable(optimizer->program, variable, value->span);
}

void bindings_name_operands(Optimizer *optimizer, Tree *tree) {
  for (int32_t i = 0; i < tree->operands.count; i++)
    tree->operands.items[i] = bindings_name(optimizer, tree->operands.items[i]);
}

/* Binds an operand at `hole`, which later bindings have filled, and gives the place after it. */
static Tree **bind_earlier(Optimizer *optimizer, Tree **operand, Tree **hole) {
  Tree *value = *operand;
  if (value->kind == TREE_FUN || node_is_movable(value)) return hole;
  Tree *let = open_let(optimizer, variable_for(optimizer, value), value, NULL);
  *operand = tree_variable(optimizer->program, let->variable, value->span);
  let->b = *hole;
  *hole = let;
  return &let->b;
}

void bindings_operand(Optimizer *optimizer, Tree **place, int32_t first) {
  Tree **hole = optimizer->hole;
  *place = simplify_term(optimizer, *place);
  if (optimizer->hole != hole) {
    for (int32_t i = first; i < optimizer->operands.count; i++)
      hole = bind_earlier(optimizer, optimizer->operands.items[i], hole);
    optimizer->operands.count = first;
  }
  if (!node_is_atom(*place)) PUSH(optimizer->compilation, optimizer->operands, place);
}

Tree *bindings_value(Optimizer *optimizer, Tree *tree) {
  if (tree->kind != TREE_VARIABLE) return tree;
  const Facts *facts = facts_of(optimizer, tree->variable);
  return facts->knowledge == KNOWN_VALUE ? facts->value : NULL;
}
