#include "passes/optimize/globals.h"

#include "passes/optimize/nodes.h"

enum { MANY_REFERENCES = 1000 };

typedef struct {
  Optimizer *optimizer;
  const Variable *owner; /* of the definition, or NULL */
  Variables *unseen;
} Walker;

/* ---- What definitions mention ---- */

Global *globals_mentioned(Optimizer *optimizer, const Tree *tree) {
  bool is_global = tree->kind == TREE_VARIABLE && tree->variable->kind == VARIABLE_GLOBAL;
  return is_global ? optimizer_global(optimizer, tree->variable) : NULL;
}

static void count_reference(Tree *tree, void *data) {
  const Walker *walker = data;
  Global *global = globals_mentioned(walker->optimizer, tree);
  if (global != NULL && tree->variable != walker->owner) global->references++;
}

void globals_count_references(Optimizer *optimizer, Tree *tree) {
  node_walk(optimizer->compilation, tree, count_reference, &(Walker){.optimizer = optimizer});
}

static void survey_node(Tree *tree, void *data) {
  TypeFacts *types = ((const Walker *)data)->optimizer->types;
  count_reference(tree, data);
  if (tree->kind == TREE_FUN && tree->a->kind != TREE_FUN) types[tree->type->id].does_work = true;
  if (tree->kind == TREE_APPLY && tree->a->kind == TREE_APPLY)
    types[tree->a->a->type->id].is_applied_twice = true;
  if (tree->kind == TREE_PRIMITIVE && tree->primitive == PRIM_SAME)
    types[tree->operands.items[0]->type->id].is_compared = true;
}

static void survey_bindings(Optimizer *optimizer, const Binding *bindings, int32_t count) {
  for (int32_t i = 0; i < count; i++) {
    Walker walker = {.optimizer = optimizer, .owner = bindings[i].variable};
    node_walk(optimizer->compilation, bindings[i].value, survey_node, &walker);
  }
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
  const Binding endings[] = {{.value = program->result}, {.value = program->handler}};
  survey_bindings(optimizer, endings, program->handler == NULL ? 1 : 2);
}

static void add_if_unseen(Tree *tree, void *data) {
  const Walker *walker = data;
  const Global *global = globals_mentioned(walker->optimizer, tree);
  if (global != NULL && global->function != NULL && global->progress == PROGRESS_UNSEEN)
    PUSH(walker->optimizer->compilation, *walker->unseen, tree->variable);
}

void globals_add_unseen(Optimizer *optimizer, Tree *tree, Variables *unseen) {
  Walker walker = {.optimizer = optimizer, .unseen = unseen};
  node_walk(optimizer->compilation, tree, add_if_unseen, &walker);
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
  if (!node_type_holds_functions(tree->type)) return false;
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
