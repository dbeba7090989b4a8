#include "passes/optimize/globals.h"

#include "passes/optimize/nodes.h"

enum { DEAD_VALUE_NODES = 10000, MANY_REFERENCES = 1000 };

typedef void Visitor(Optimizer *optimizer, const Tree *tree, void *data);

static void walk(Optimizer *optimizer, Tree *tree, Visitor *visitor, void *data) {
  check_depth(optimizer->compilation, tree->span);
  for (int32_t count = 1; count > 0;) {
    visitor(optimizer, tree, data);
    count = tree_child_count(tree);
    for (int32_t i = 0; i < count - 1; i++) walk(optimizer, *tree_child(tree, i), visitor, data);
    if (count > 0) tree = *tree_child(tree, count - 1);
  }
}

static Global *global_mentioned(Optimizer *optimizer, const Tree *tree) {
  bool is_global = tree->kind == TREE_VARIABLE && tree->variable->kind == VARIABLE_GLOBAL;
  return is_global ? optimizer_global(optimizer, tree->variable) : NULL;
}

/* ---- What definitions mention ---- */

static void count_reference(Optimizer *optimizer, const Tree *tree, void *owner) {
  Global *global = global_mentioned(optimizer, tree);
  if (global != NULL && tree->variable != owner) global->references++;
}

void globals_count_references(Optimizer *optimizer, Tree *tree) {
  walk(optimizer, tree, count_reference, NULL);
}

static void survey_node(Optimizer *optimizer, const Tree *tree, void *owner) {
  TypeFacts *types = optimizer->types;
  count_reference(optimizer, tree, owner);
  if (tree->kind == TREE_FUN && tree->a->kind != TREE_FUN) types[tree->type->id].does_work = true;
  if (tree->kind == TREE_APPLY && tree->a->kind == TREE_APPLY)
    types[tree->a->a->type->id].is_applied_twice = true;
  if (tree->kind == TREE_PRIMITIVE && tree->primitive == PRIM_SAME)
    types[tree->operands.items[0]->type->id].is_compared = true;
}

static void survey_bindings(Optimizer *optimizer, const Binding *bindings, int32_t count) {
  for (int32_t i = 0; i < count; i++)
    walk(optimizer, bindings[i].value, survey_node, bindings[i].variable);
}

void globals_survey(Optimizer *optimizer) {
  const TreeProgram *program = optimizer->program;
  optimizer->type_count = program->type_count;
  optimizer->types = NEW_ARRAY(optimizer->compilation, TypeFacts, (size_t)program->type_count);
  for (int32_t i = 0; i < program->functions.count; i++) {
    Binding function = program->functions.items[i];
    optimizer_add_function(optimizer, function.variable, function.value);
  }
  survey_bindings(optimizer, program->functions.items, program->functions.count);
  survey_bindings(optimizer, program->early.items, program->early.count);
  survey_bindings(optimizer, program->values.items, program->values.count);
  walk(optimizer, program->result, survey_node, NULL);
  if (program->handler != NULL) walk(optimizer, program->handler, survey_node, NULL);
}

static void add_if_unseen(Optimizer *optimizer, const Tree *tree, void *unseen) {
  const Global *global = global_mentioned(optimizer, tree);
  if (global != NULL && global->function != NULL && global->progress == PROGRESS_UNSEEN)
    PUSH(optimizer->compilation, *(Variables *)unseen, tree->variable);
}

void globals_add_unseen(Optimizer *optimizer, Tree *tree, Variables *unseen) {
  walk(optimizer, tree, add_if_unseen, unseen);
}

/* ---- Defining values ---- */

static Variable *promote(Optimizer *optimizer, Variable *local) {
  if (local != NULL) optimizer_global(optimizer, local)->references = MANY_REFERENCES;
  return local;
}

static void define_function(Optimizer *optimizer, Binding function) {
  optimizer_add_function(optimizer, function.variable, function.value);
  optimizer_finish_function(optimizer, function.variable);
}

static bool may_be_global(const Tree *binder) {
  if (binder->kind == TREE_LET)
    return binder->variable == NULL || binder->variable->kind == VARIABLE_LOCAL;
  for (int32_t i = 0; i < binder->bindings.count; i++)
    if (binder->bindings.items[i].value->kind != TREE_FUN) return false;
  return true;
}

static bool leads_up_to_functions(Tree *tree) {
  if (!type_holds_functions(tree->type)) return false;
  for (; tree->kind == TREE_LET || tree->kind == TREE_REC; tree = *node_rest(tree))
    if (!may_be_global(tree)) return false;
  return tree->kind == TREE_FUN || tree->kind == TREE_VARIABLE || tree->kind == TREE_CONSTRUCT;
}

static void define_binder(Optimizer *optimizer, Bindings *values, const Tree *binder) {
  if (binder->kind == TREE_LET)
    globals_define(optimizer, values, (Binding){promote(optimizer, binder->variable), binder->a});
  for (int32_t i = 0; binder->kind == TREE_REC && i < binder->bindings.count; i++) {
    Binding member = binder->bindings.items[i];
    promote(optimizer, member.variable);
    define_function(optimizer, member);
    facts_of(optimizer, member.variable)->is_recursive = true;
  }
}

static void define_fields(Optimizer *optimizer, Bindings *values, Tree *block) {
  for (int32_t i = 0; i < block->operands.count; i++) {
    Tree **operand = &block->operands.items[i];
    if (node_is_atom(*operand)) continue;
    const char *name = block->shape->fields.items[i].name;
    Variable *field = optimizer_local(optimizer, name != NULL ? name : "field", (*operand)->type);
    globals_define(optimizer, values, (Binding){promote(optimizer, field), *operand});
    *operand = tree_variable(optimizer->program, field, (*operand)->span);
  }
}

void globals_define(Optimizer *optimizer, Bindings *values, Binding value) {
  Tree *tree = value.value;
  check_depth(optimizer->compilation, tree->span);
  if (value.variable == NULL) {
    PUSH(optimizer->compilation, *values, value);
    return;
  }
  if (leads_up_to_functions(tree)) {
    for (; tree->kind == TREE_LET || tree->kind == TREE_REC; tree = *node_rest(tree))
      define_binder(optimizer, values, tree);
    if (tree->kind == TREE_CONSTRUCT) define_fields(optimizer, values, tree);
  }
  if (tree->kind == TREE_FUN) {
    define_function(optimizer, (Binding){value.variable, tree});
    return;
  }
  PUSH(optimizer->compilation, *values, (Binding){value.variable, tree});
  optimizer_global(optimizer, value.variable);
  if (!node_is_atom(tree) && tree->kind != TREE_CONSTRUCT) return;
  Facts *facts = facts_of(optimizer, value.variable);
  facts->knowledge = node_is_atom(tree) ? KNOWN_ATOM : KNOWN_VALUE;
  facts->value = tree;
}

/* ---- Dead definitions ---- */

static void mark_live(Optimizer *optimizer, const Tree *tree, void *pending) {
  Global *global = global_mentioned(optimizer, tree);
  if (global == NULL || global->is_live) return;
  global->is_live = true;
  if (global->function != NULL) PUSH(optimizer->compilation, *(Variables *)pending, tree->variable);
}

static void mark_reached(Optimizer *optimizer, Tree *tree, Variables *pending) {
  walk(optimizer, tree, mark_live, pending);
  while (pending->count > 0) {
    const Global *global = optimizer_global(optimizer, pending->items[--pending->count]);
    walk(optimizer, global->function, mark_live, pending);
  }
}

/* A value uses only earlier ones, so one sweep from the end finds all that are needed. */
static Bindings needed_values(Optimizer *optimizer, Bindings values, Variables *pending) {
  int32_t first = values.count;
  for (int32_t i = values.count - 1; i >= 0; i--) {
    Binding value = values.items[i];
    if (value.variable != NULL && !optimizer_global(optimizer, value.variable)->is_live)
      value.variable = NULL;
    if (value.variable == NULL && node_is_removable(value.value, DEAD_VALUE_NODES)) continue;
    mark_reached(optimizer, value.value, pending);
    values.items[--first] = value;
  }
  for (int32_t i = first; i < values.count; i++) values.items[i - first] = values.items[i];
  values.count -= first;
  return values;
}

#define SET_VECTOR(target, source)                                                                 \
  ((target).items = (source).items, (target).count = (target).capacity = (source).count)

void globals_finish(Optimizer *optimizer, Bindings early, Bindings values) {
  TreeProgram *program = optimizer->program;
  Variables pending = {0};
  mark_reached(optimizer, program->result, &pending);
  if (program->handler != NULL) mark_reached(optimizer, program->handler, &pending);
  values = needed_values(optimizer, values, &pending);
  early = needed_values(optimizer, early, &pending);
  SET_VECTOR(program->values, values);
  SET_VECTOR(program->early, early);
  program->functions.count = 0;
  for (int32_t i = 0; i < optimizer->functions.count; i++) {
    Variable *variable = optimizer->functions.items[i];
    const Global *global = optimizer_global(optimizer, variable);
    if (global->is_live)
      PUSH(optimizer->compilation, program->functions, (Binding){variable, global->function});
  }
}
