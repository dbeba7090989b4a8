#include "passes/optimize/simplify.h"

#include "passes/optimize/apply.h"
#include "passes/optimize/bindings.h"
#include "passes/optimize/census.h"
#include "passes/optimize/copy.h"
#include "passes/optimize/fold.h"
#include "passes/optimize/nodes.h"

enum { GUARDED_NODES = 50 };

static Tree *block_at_heat(Optimizer *optimizer, Tree *tree, Heat heat) {
  Heat outer = optimizer->heat;
  optimizer->heat = heat;
  tree = bindings_block(optimizer, tree);
  optimizer->heat = outer;
  return tree;
}

static void simplify_operands(Optimizer *optimizer, Tree *tree) {
  int32_t first = optimizer->operands.count;
  for (int32_t i = 0, count = tree_child_count(tree); i < count; i++)
    bindings_operand(optimizer, tree_child(tree, i), first);
  optimizer->operands.count = first;
}

/* ---- Variables and their binders ---- */

static Tree *simplify_variable(Optimizer *optimizer, Tree *tree) {
  const Facts *facts = facts_of(optimizer, tree->variable);
  return facts->knowledge == KNOWN_ATOM ? copy_atom_over(optimizer, facts->value, tree) : tree;
}

static Tree *simplify_function(Optimizer *optimizer, Tree *tree, Heat least) {
  Tree *last = tree;
  while (last->a->kind == TREE_FUN) last = last->a;
  last->a = block_at_heat(optimizer, last->a, optimizer->heat > least ? optimizer->heat : least);
  return tree;
}

static Tree *simplify_let(Optimizer *optimizer, Tree *tree) {
  Tree *body = tree->b;
  if (bindings_postpone(optimizer, tree->variable, tree->a)) return simplify_term(optimizer, body);
  Tree *value = simplify_term(optimizer, tree->a);
  if (value->kind == TREE_RAISE) {
    value->type = tree->type;
    optimizer->has_changed = true;
    return value;
  }
  bindings_define(optimizer, tree->variable, value, tree);
  return simplify_term(optimizer, body);
}

/* The operands of a recursive block must stay variables. */
static void simplify_links(Optimizer *optimizer, Tree *block) {
  for (int32_t i = 0; i < block->operands.count; i++) {
    Tree **operand = &block->operands.items[i];
    Variable *variable = (*operand)->variable;
    if (simplify_variable(optimizer, *operand)->kind == TREE_VARIABLE) continue;
    variable = optimizer_local_like(optimizer, variable);
    Span span = (*operand)->span;
    bindings_add(optimizer, tree_let(optimizer->program, variable, *operand, *operand, span));
    *operand = tree_variable(optimizer->program, variable, span);
  }
}

static Tree *simplify_group(Optimizer *optimizer, Tree *tree) {
  Binding *members = tree->bindings.items;
  int32_t count = 0;
  for (int32_t i = 0; i < tree->bindings.count; i++)
    if (!bindings_postpone(optimizer, members[i].variable, members[i].value))
      members[count++] = members[i];
  tree->bindings.count = count;
  for (int32_t i = 0; i < count; i++) {
    if (members[i].value->kind == TREE_FUN)
      simplify_function(optimizer, members[i].value, HEAT_HOT);
    else
      simplify_links(optimizer, members[i].value);
  }
  Tree *body = tree->a;
  bindings_add(optimizer, tree);
  return simplify_term(optimizer, body);
}

static Tree *simplify_field(Optimizer *optimizer, Tree *tree) {
  tree->a = simplify_term(optimizer, tree->a);
  Tree *block = bindings_value(optimizer, tree->a);
  if (block == NULL || block->kind != TREE_CONSTRUCT || node_reads_mutable(tree)) return tree;
  if (block == tree->a) bindings_name_operands(optimizer, block);
  Tree *field = block->operands.items[tree->index];
  if (!node_is_atom(field)) return tree;
  optimizer->has_changed = true;
  return copy_atom_over(optimizer, field, tree);
}

/* ---- Tests ---- */

static Case *arm_around(Optimizer *optimizer, const Tree *subject) {
  return subject->kind == TREE_VARIABLE ? facts_of(optimizer, subject->variable)->arm : NULL;
}

const TreeShape *simplify_known_shape(Optimizer *optimizer, Tree *tree) {
  const Tree *value = bindings_value(optimizer, tree);
  if (value != NULL) return value->kind == TREE_CONSTRUCT ? value->shape : NULL;
  const Case *arm = arm_around(optimizer, tree);
  return arm == NULL ? NULL : arm->shape;
}

static Tree *simplify_arm(Optimizer *optimizer, const Tree *subject, Case *arm) {
  if (subject->kind != TREE_VARIABLE || !node_is_atom(subject))
    return bindings_block(optimizer, arm->body);
  Facts *facts = facts_of(optimizer, subject->variable);
  Case *outer = facts->arm;
  facts->arm = arm;
  Tree *body = bindings_block(optimizer, arm->body);
  facts->arm = outer;
  return body;
}

static Tree *take_arm(Optimizer *optimizer, Tree *subject, Tree *body) {
  optimizer->has_changed = true;
  bindings_define(optimizer, NULL, subject, NULL);
  return simplify_term(optimizer, body);
}

static Tree *simplify_if(Optimizer *optimizer, Tree *tree) {
  TreeShape *const *truths = optimizer->program->bool_type->shapes.items;
  Case no = {truths[false], NULL, tree->c}, yes = {truths[true], NULL, tree->b};
  Tree *test = simplify_term(optimizer, tree->a);
  if (test->kind == TREE_PRIMITIVE && test->primitive == PRIM_NOT) {
    test = test->operands.items[0];
    no.body = tree->b;
    yes.body = tree->c;
  }
  const TreeShape *shape = simplify_known_shape(optimizer, test);
  if (shape != NULL) return take_arm(optimizer, test, shape == yes.shape ? yes.body : no.body);
  tree->a = test;
  tree->b = simplify_arm(optimizer, test, &yes);
  tree->c = simplify_arm(optimizer, test, &no);
  return tree;
}

/* Gives whether the block of the arm that `subject` is known to take can do without the match. */
static bool supply_block(Optimizer *optimizer, Tree *subject, Variable *block) {
  Facts *facts = facts_of(optimizer, block);
  Case *outer = arm_around(optimizer, subject);
  Tree *value = bindings_value(optimizer, subject);
  if (value != NULL && census_is_only_read(optimizer, block)) {
    if (value == subject) bindings_name_operands(optimizer, value);
    if (node_has_only_atoms(value)) {
      facts->knowledge = KNOWN_VALUE;
      facts->value = value;
      return true;
    }
  }
  if (outer == NULL) return false;
  if (outer->block == NULL) outer->block = optimizer_local_like(optimizer, block);
  Tree *same = tree_variable(optimizer->program, outer->block, subject->span);
  bindings_define(optimizer, block, same, NULL);
  return true;
}

static Tree *simplify_match(Optimizer *optimizer, Tree *tree) {
  Tree *subject = tree->a = simplify_term(optimizer, tree->a);
  const TreeShape *shape = simplify_known_shape(optimizer, subject);
  if (shape != NULL) {
    Case taken = {.body = tree->b};
    for (int32_t i = 0; i < tree->cases.count; i++)
      if (tree->cases.items[i].shape == shape) taken = tree->cases.items[i];
    if (taken.block == NULL || supply_block(optimizer, subject, taken.block))
      return take_arm(optimizer, subject, taken.body);
  }
  for (int32_t i = 0; i < tree->cases.count; i++) {
    Case *arm = &tree->cases.items[i];
    bool is_dead = shape != NULL && arm->shape != shape;
    arm->body =
        is_dead ? bindings_block(optimizer, arm->body) : simplify_arm(optimizer, subject, arm);
  }
  if (tree->b != NULL) tree->b = bindings_block(optimizer, tree->b);
  return tree;
}

/* ---- Other control ---- */

static Tree *simplify_join(Optimizer *optimizer, Tree *tree) {
  LabelFacts *facts = label_facts_of(optimizer, tree->label);
  if (facts->uses.count == 1) {
    facts->postponed = tree->b;
    optimizer->has_changed = true;
    return simplify_term(optimizer, tree->a);
  }
  tree->a = simplify_term(optimizer, tree->a);
  tree->b = block_at_heat(optimizer, tree->b, facts->is_loop ? HEAT_HOT : optimizer->heat);
  return tree;
}

static Tree *simplify_goto(Optimizer *optimizer, Tree *tree) {
  Tree *body = label_facts_of(optimizer, tree->label)->postponed;
  if (body == NULL) {
    simplify_operands(optimizer, tree);
    return tree;
  }
  for (int32_t i = 0; i < tree->operands.count; i++)
    bindings_bind(optimizer, tree->label->parameters.items[i], tree->operands.items[i], NULL);
  return simplify_term(optimizer, body);
}

static Tree *simplify_try(Optimizer *optimizer, Tree *tree) {
  tree->a = bindings_block(optimizer, tree->a);
  if (node_is_removable(tree->a, GUARDED_NODES)) {
    optimizer->has_changed = true;
    bindings_define(optimizer, tree->variable, tree->a, NULL);
    return simplify_term(optimizer, tree->b);
  }
  tree->b = bindings_block(optimizer, tree->b);
  tree->c = bindings_block(optimizer, tree->c);
  return tree;
}

static Tree *simplify_raise(Optimizer *optimizer, Tree *tree) {
  tree->a = block_at_heat(optimizer, tree->a, HEAT_COLD);
  return tree;
}

Tree *simplify_term(Optimizer *optimizer, Tree *tree) {
  check_depth(optimizer->compilation, tree->span);
  switch (tree->kind) {
  case TREE_NUMBER:
  case TREE_STRING: return tree;
  case TREE_VARIABLE: return simplify_variable(optimizer, tree);
  case TREE_FUN: return simplify_function(optimizer, tree, HEAT_WARM);
  case TREE_APPLY: return apply_simplify(optimizer, tree);
  case TREE_LET: return simplify_let(optimizer, tree);
  case TREE_REC: return simplify_group(optimizer, tree);
  case TREE_IF: return simplify_if(optimizer, tree);
  case TREE_FIELD: return simplify_field(optimizer, tree);
  case TREE_MATCH: return simplify_match(optimizer, tree);
  case TREE_JOIN: return simplify_join(optimizer, tree);
  case TREE_GOTO: return simplify_goto(optimizer, tree);
  case TREE_TRY: return simplify_try(optimizer, tree);
  case TREE_RAISE: return simplify_raise(optimizer, tree);
  case TREE_ASSIGN:
  case TREE_CONSTRUCT:
  case TREE_SETFIELD:
  case TREE_PRIMITIVE: break;
  }
  simplify_operands(optimizer, tree);
  return tree->kind == TREE_PRIMITIVE ? fold_primitive(optimizer, tree) : tree;
}
