#include "frontend/lower/build.h"

#include <string.h>

Variable *build_local(Lowering *lowering, const char *name, TreeType *type) {
  return tree_new_variable(lowering->program, VARIABLE_LOCAL, name, type);
}

Variable *build_global(Lowering *lowering, const char *name, TreeType *type) {
  return tree_new_variable(lowering->program, VARIABLE_GLOBAL, name, type);
}

Tree *build_use(Lowering *lowering, Variable *variable) {
  return tree_variable(lowering->program, variable, lowering->span);
}

Tree *build_int(Lowering *lowering, int64_t value) {
  return tree_int(lowering->program, value, lowering->span);
}

Tree *build_bool(Lowering *lowering, bool value) {
  return tree_bool(lowering->program, value, lowering->span);
}

Tree *build_unit(Lowering *lowering) { return tree_unit(lowering->program, lowering->span); }

Tree *build_text(Lowering *lowering, const char *text) {
  return tree_string(lowering->program, text, (int32_t)strlen(text), lowering->span);
}

Tree *build_constant(Lowering *lowering, const AstConstant *constant) {
  TreeProgram *program = lowering->program;
  if (constant->kind == CONSTANT_STRING)
    return tree_string(program, constant->bytes, constant->length, lowering->span);
  /* A float's bits share the integer's storage. */
  Tree *number = build_int(lowering, constant->integer);
  if (constant->kind == CONSTANT_INT64) number->type = program->int64_type;
  if (constant->kind == CONSTANT_FLOAT) number->type = program->float_type;
  return number;
}

Tree *build_fun(Lowering *lowering, Variable *parameter, Tree *body) {
  return tree_fun(lowering->program, parameter, body, lowering->span);
}

Tree *build_call(Lowering *lowering, Tree *function, Tree *const *arguments) {
  for (; *arguments != NULL; arguments++)
    function = tree_apply(lowering->program, function, *arguments, lowering->span);
  return function;
}

Tree *build_let(Lowering *lowering, Variable *variable, Tree *value, Tree *body) {
  return tree_let(lowering->program, variable, value, body, lowering->span);
}

Tree *build_then(Lowering *lowering, Tree *first, Tree *second) {
  return build_let(lowering, NULL, first, second);
}

Tree *build_if(Lowering *lowering, Tree *test, Tree *yes, Tree *no) {
  return tree_if(lowering->program, test, yes, no, lowering->span);
}

Tree *build_and(Lowering *lowering, Tree *first, Tree *second) {
  return build_if(lowering, first, second, build_bool(lowering, false));
}

Tree *build_not(Lowering *lowering, Tree *test) {
  return build_primitive(lowering, PRIM_NOT, TREES(test));
}

static Tree *new_node(Lowering *lowering, TreeKind kind, TreeType *type, Tree *a, Tree *b) {
  Tree *tree = tree_new(lowering->program, kind, type, lowering->span);
  tree->a = a;
  tree->b = b;
  return tree;
}

Tree *build_raise(Lowering *lowering, Tree *exception, TreeType *type) {
  return new_node(lowering, TREE_RAISE, type, exception, NULL);
}

Tree *build_try(Lowering *lowering, Tree *body, Binding on_value, Binding on_exception) {
  Tree *tree = new_node(lowering, TREE_TRY, on_value.value->type, body, on_value.value);
  tree->variable = on_value.variable;
  tree->caught = on_exception.variable;
  tree->c = on_exception.value;
  return tree;
}

static TreeType *result_type(TreeProgram *program, PrimitiveId primitive, Tree *const *operands) {
  switch (PRIMITIVES[primitive].result) {
  case SLOT_INT: return program->int_type;
  case SLOT_FLOAT: return program->float_type;
  case SLOT_STRING: return program->string_type;
  case SLOT_INT64: return program->int64_type;
  case SLOT_BOOL: return program->bool_type;
  case SLOT_ARRAY: return tree_array_type(program, operands[1]->type);
  case SLOT_ANY:
    return PRIMITIVES[primitive].operands[0] == SLOT_ARRAY ? operands[0]->type->left
                                                           : operands[0]->type;
  default: return program->unit_type;
  }
}

Tree *build_primitive(Lowering *lowering, PrimitiveId primitive, Tree *const *operands) {
  return tree_primitive(lowering->program, primitive, operands,
                        result_type(lowering->program, primitive, operands), lowering->span);
}

Tree *build_construct(Lowering *lowering, TreeShape *shape, Tree *const *operands) {
  return tree_construct(lowering->program, shape, operands, lowering->span);
}

Tree *build_field(Lowering *lowering, Variable *block, int32_t index) {
  return tree_field(lowering->program, build_use(lowering, block), index, lowering->span);
}

Tree *build_set_field(Lowering *lowering, Tree *block, int32_t index, Tree *value) {
  Tree *tree = new_node(lowering, TREE_SETFIELD, lowering->program->unit_type, block, value);
  tree->index = index;
  return tree;
}

Tree *build_match(Lowering *lowering, Tree *subject, TreeType *type) {
  return new_node(lowering, TREE_MATCH, type, subject, NULL);
}

void build_case(Lowering *lowering, Tree *match, TreeShape *shape, Variable *block, Tree *body) {
  PUSH(lowering->compilation, match->cases, (Case){shape, block, body});
}

Tree *build_join(Lowering *lowering, Tree *body, Label *label, Tree *target) {
  Tree *tree = new_node(lowering, TREE_JOIN, body->type, body, target);
  tree->label = label;
  return tree;
}

Tree *build_goto(Lowering *lowering, Label *label, Tree *const *operands, TreeType *type) {
  return tree_goto(lowering->program, label, operands, type, lowering->span);
}

void steps_add(Lowering *lowering, Steps *steps, Variable *variable, Tree *value) {
  PUSH(lowering->compilation, *steps, (Binding){variable, value});
}

Variable *steps_name(Lowering *lowering, Steps *steps, const char *name, Tree *value) {
  if (value->kind == TREE_VARIABLE) return value->variable;
  Variable *variable = build_local(lowering, name, value->type);
  steps_add(lowering, steps, variable, value);
  return variable;
}

Tree *steps_finish(Lowering *lowering, const Steps *steps, Tree *body) {
  for (int32_t i = steps->count - 1; i >= 0; i--)
    body = build_let(lowering, steps->items[i].variable, steps->items[i].value, body);
  return body;
}
