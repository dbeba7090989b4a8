#include "ir/flatten/main_term.h"

#include "ir/flatten/identity.h"

#include <stdlib.h>

typedef struct {
  Binding binding;
  bool is_library;
} Reached;

typedef struct {
  TreeProgram *program;
  MainTerm main;
  Tree **hole; /* where the rest of the main term goes */
  /* By variable id: the FUN that it is bound to. A global's is cleared once it is reached. */
  Tree **functions;
  int32_t variable_count;
  VECTOR(Reached) reached; /* functions that await their definitions */
} Builder;

static Tree *function_of(const Builder *builder, const Variable *variable) {
  return variable->id < builder->variable_count ? builder->functions[variable->id] : NULL;
}

static void note_binding(Builder *builder, const Variable *variable, Tree *value) {
  if (variable != NULL && variable->id < builder->variable_count && value->kind == TREE_FUN)
    builder->functions[variable->id] = value;
}

static bool is_member(const Tree *group, const Variable *variable) {
  for (int32_t i = 0; i < group->bindings.count; i++)
    if (group->bindings.items[i].variable == variable) return true;
  return false;
}

/* A global is in no environment, and a function of several parameters needs a currying wrapper.
 * Either gets a plain local alias: bound before the group, or a new member `fun x -> f x`. */
static void make_storable(Builder *builder, Tree **outermost, Tree *group, Tree *operand) {
  TreeProgram *program = builder->program;
  Variable *variable = operand->variable;
  const Tree *function = function_of(builder, variable);
  if (variable->kind != VARIABLE_GLOBAL && (function == NULL || function->a->kind != TREE_FUN))
    return;
  Span span = operand->span;
  operand->variable = tree_new_variable(program, VARIABLE_LOCAL, variable->name, variable->type);
  if (is_member(group, variable))
    PUSH(program->compilation, group->bindings,
         (Binding){operand->variable, identity_unary_wrapper(program, variable, span)});
  else
    *outermost = tree_let(program, operand->variable, tree_variable(program, variable, span),
                          *outermost, span);
}

static void prepare_group(Builder *builder, Tree **place) {
  Tree *group = *place;
  int32_t count = group->bindings.count;
  for (int32_t i = 0; i < count; i++)
    note_binding(builder, group->bindings.items[i].variable, group->bindings.items[i].value);
  for (int32_t i = 0; i < count; i++) {
    const Tree *value = group->bindings.items[i].value;
    for (int32_t j = 0; value->kind == TREE_CONSTRUCT && j < value->operands.count; j++)
      make_storable(builder, place, group, value->operands.items[j]);
  }
}

static void reach(Builder *builder, Variable *variable) {
  Compilation *compilation = builder->program->compilation;
  Tree *function = function_of(builder, variable);
  if (variable->kind != VARIABLE_GLOBAL || function == NULL) return;
  builder->functions[variable->id] = NULL;
  bool is_library =
      function->span.source == 0 || source_at(compilation, function->span.source)->is_library;
  PUSH(compilation, builder->reached, (Reached){{variable, function}, is_library});
}

static void visit(Builder *builder, Tree **place) {
  check_depth(builder->program->compilation, (*place)->span);
  while ((*place)->kind == TREE_REC && (*place)->bindings.count == 0) *place = (*place)->a;
  if ((*place)->kind == TREE_REC) prepare_group(builder, place);
  Tree *tree = *place;
  if (tree->kind == TREE_LET) note_binding(builder, tree->variable, tree->a);
  if (tree->kind == TREE_VARIABLE) reach(builder, tree->variable);
  for (int32_t i = 0, count = tree_child_count(tree); i < count; i++)
    visit(builder, tree_child(tree, i));
}

static void append(Builder *builder, Binding binding) {
  TreeProgram *program = builder->program;
  Tree *let = tree_new(program, TREE_LET, program->result->type, binding.value->span);
  let->variable = binding.variable;
  let->a = binding.value;
  *builder->hole = let;
  builder->hole = &let->b;
}

/* The library first, then as they were written. */
static int compare_reached(const void *left, const void *right) {
  const Reached *x = left, *y = right;
  Span first = x->binding.value->span, second = y->binding.value->span;
  if (x->is_library != y->is_library) return y->is_library - x->is_library;
  if (first.source != second.source) return first.source - second.source;
  if (first.start != second.start) return first.start - second.start;
  return x->binding.variable->id - y->binding.variable->id;
}

static void define_functions_of(Builder *builder, Tree **place) {
  visit(builder, place);
  for (int32_t i = 0; i < builder->reached.count; i++)
    visit(builder, &builder->reached.items[i].binding.value->a);
  if (builder->reached.count > 1)
    qsort(builder->reached.items, (size_t)builder->reached.count, sizeof(Reached), compare_reached);
  for (int32_t i = 0; i < builder->reached.count; i++) {
    Binding function = builder->reached.items[i].binding;
    PUSH(builder->program->compilation, builder->main.functions, function.variable);
    append(builder, function);
  }
  builder->reached.count = 0;
}

static void define_values(Builder *builder, Binding *values, int32_t count) {
  for (int32_t i = 0; i < count; i++) {
    Variable *variable = values[i].variable;
    while (values[i].value->kind == TREE_REC && values[i].value->bindings.count == 0)
      values[i].value = values[i].value->a;
    if (variable != NULL && values[i].value->kind == TREE_FUN) {
      note_binding(builder, variable, values[i].value);
      continue;
    }
    define_functions_of(builder, &values[i].value);
    if (variable != NULL) PUSH(builder->program->compilation, builder->main.values, variable);
    append(builder, values[i]);
  }
}

static void open_handler(Builder *builder) {
  TreeProgram *program = builder->program;
  define_functions_of(builder, &program->handler);
  Tree *guard = tree_new(program, TREE_TRY, program->result->type, NOWHERE);
  guard->variable = tree_new_variable(program, VARIABLE_LOCAL, "result", guard->type);
  guard->b = tree_variable(program, guard->variable, NOWHERE);
  guard->caught = program->uncaught;
  guard->c = program->handler;
  *builder->hole = guard;
  builder->hole = &guard->a;
}

MainTerm main_term_build(TreeProgram *program) {
  identity_keep_functions(program);
  Builder builder = {.program = program, .variable_count = program->variable_count};
  builder.hole = &builder.main.term;
  builder.functions = NEW_ARRAY(program->compilation, Tree *, (size_t)program->variable_count);
  for (int32_t i = 0; i < program->functions.count; i++)
    note_binding(&builder, program->functions.items[i].variable, program->functions.items[i].value);
  define_values(&builder, program->early.items, program->early.count);
  if (program->handler != NULL) open_handler(&builder);
  define_values(&builder, program->values.items, program->values.count);
  define_functions_of(&builder, &program->result);
  *builder.hole = program->result;
  return builder.main;
}
