#include "ir/tree.h"

#include <stdlib.h>

/* ---- Types ---- */

static TreeType *new_type(TreeProgram *program, TypeKind kind, const char *name) {
  TreeType *type = NEW(program->compilation, TreeType);
  *type = (TreeType){.kind = kind, .id = program->type_count++, .name = name};
  return type;
}

static TreeShape *new_shape(TreeProgram *program, const char *name) {
  TreeShape *shape = NEW(program->compilation, TreeShape);
  shape->name = name;
  shape->type = shape->block = new_type(program, KIND_BLOCK, name);
  shape->block->shape = shape;
  return shape;
}

static TreeType *structural_type(TreeProgram *program, Map *known, TypeKind kind, TreeType *left,
                                 TreeType *right) {
  TreeType *type = map_get_pair(known, (uintptr_t)left, (uintptr_t)right);
  if (type != NULL) return type;
  type = new_type(program, kind, NULL);
  type->left = left;
  type->right = right;
  map_put_pair(program->compilation, known, (uintptr_t)left, (uintptr_t)right, type);
  return type;
}

TreeType *tree_arrow_type(TreeProgram *program, TreeType *parameter, TreeType *result) {
  return structural_type(program, &program->arrows, KIND_ARROW, parameter, result);
}

TreeType *tree_array_type(TreeProgram *program, TreeType *element) {
  return structural_type(program, &program->arrays, KIND_ARRAY, element, NULL);
}

TreeType *tree_tuple_type(TreeProgram *program, TreeType *const *members, int32_t count) {
  if (count == 0) return program->unit_type;
  const char *key =
      intern(program->compilation, (const char *)members, (size_t)count * sizeof *members);
  TreeType *type = map_get(&program->tuples, key);
  if (type != NULL) return type;
  type = tree_record_type(program, NULL);
  for (int32_t i = 0; i < count; i++)
    tree_add_field(program, type->shape, (TreeField){.type = members[i]});
  map_put(program->compilation, &program->tuples, key, type);
  return type;
}

TreeType *tree_record_type(TreeProgram *program, const char *name) {
  return new_shape(program, name)->block;
}

TreeType *tree_variant_type(TreeProgram *program, const char *name) {
  return new_type(program, KIND_VARIANT, name);
}

TreeShape *tree_add_constructor(TreeProgram *program, TreeType *variant, const char *name) {
  TreeShape *shape = new_shape(program, name);
  shape->type = variant;
  shape->tag = variant->shapes.count;
  PUSH(program->compilation, variant->shapes, shape);
  if (variant->shapes.count > program->most_constructors)
    program->most_constructors = variant->shapes.count;
  return shape;
}

void tree_add_field(TreeProgram *program, TreeShape *shape, TreeField field) {
  PUSH(program->compilation, shape->fields, field);
}

TreeProgram *tree_program_new(Compilation *compilation) {
  TreeProgram *program = NEW(compilation, TreeProgram);
  program->compilation = compilation;
  program->int_type = new_type(program, KIND_INT, "int");
  program->float_type = new_type(program, KIND_FLOAT, "float");
  program->string_type = new_type(program, KIND_STRING, "string");
  program->int64_type = new_type(program, KIND_INT64, "int64");
  program->unit_type = tree_record_type(program, "unit");
  program->unit_type->shape->name = "()";
  program->bool_type = tree_variant_type(program, "bool");
  program->exn_type = tree_variant_type(program, "exn");
  tree_add_constructor(program, program->bool_type, "false");
  tree_add_constructor(program, program->bool_type, "true");
  tree_add_constructor(program, program->exn_type, "Stack_overflow");
  tree_add_constructor(program, program->exn_type, "Division_by_zero");
  tree_add_field(program, tree_add_constructor(program, program->exn_type, "Invalid_argument"),
                 (TreeField){.type = program->string_type});
  program->result = tree_unit(program, NOWHERE);
  return program;
}

/* ---- Terms ---- */

Variable *tree_new_variable(TreeProgram *program, VariableKind kind, const char *name,
                            TreeType *type) {
  Variable *variable = NEW(program->compilation, Variable);
  *variable = (Variable){kind, program->variable_count++, name, type};
  return variable;
}

Label *tree_new_label(TreeProgram *program) {
  Label *label = NEW(program->compilation, Label);
  label->id = program->label_count++;
  return label;
}

Tree *tree_new(TreeProgram *program, TreeKind kind, TreeType *type, Span span) {
  Tree *tree = NEW(program->compilation, Tree);
  tree->kind = kind;
  tree->span = span;
  tree->type = type;
  return tree;
}

static Tree *with_children(Tree *tree, Tree *a, Tree *b, Tree *c) {
  tree->a = a;
  tree->b = b;
  tree->c = c;
  return tree;
}

static Tree *with_operands(TreeProgram *program, Tree *tree, Tree *const *operands, int32_t count) {
  tree->operands.items = NEW_ARRAY(program->compilation, Tree *, (size_t)count);
  tree->operands.count = tree->operands.capacity = count;
  for (int32_t i = 0; i < count; i++) tree->operands.items[i] = operands[i];
  return tree;
}

Tree *tree_int(TreeProgram *program, int64_t value, Span span) {
  Tree *tree = tree_new(program, TREE_NUMBER, program->int_type, span);
  tree->word = value;
  return tree;
}

Tree *tree_bool(TreeProgram *program, bool value, Span span) {
  return tree_construct(program, program->bool_type->shapes.items[value], NULL, span);
}

Tree *tree_unit(TreeProgram *program, Span span) {
  return tree_construct(program, program->unit_type->shape, NULL, span);
}

Tree *tree_string(TreeProgram *program, const char *bytes, int32_t length, Span span) {
  Tree *tree = tree_new(program, TREE_STRING, program->string_type, span);
  tree->string.bytes = bytes;
  tree->string.length = length;
  return tree;
}

Tree *tree_variable(TreeProgram *program, Variable *variable, Span span) {
  Tree *tree = tree_new(program, TREE_VARIABLE, variable->type, span);
  tree->variable = variable;
  return tree;
}

Tree *tree_fun(TreeProgram *program, Variable *parameter, Tree *body, Span span) {
  Tree *tree =
      tree_new(program, TREE_FUN, tree_arrow_type(program, parameter->type, body->type), span);
  tree->variable = parameter;
  return with_children(tree, body, NULL, NULL);
}

Tree *tree_apply(TreeProgram *program, Tree *function, Tree *argument, Span span) {
  Tree *tree = tree_new(program, TREE_APPLY, function->type->right, span);
  return with_children(tree, function, argument, NULL);
}

Tree *tree_let(TreeProgram *program, Variable *variable, Tree *value, Tree *body, Span span) {
  Tree *tree = tree_new(program, TREE_LET, body->type, span);
  tree->variable = variable;
  return with_children(tree, value, body, NULL);
}

Tree *tree_if(TreeProgram *program, Tree *test, Tree *yes, Tree *no, Span span) {
  return with_children(tree_new(program, TREE_IF, yes->type, span), test, yes, no);
}

Tree *tree_field(TreeProgram *program, Tree *block, int32_t index, Span span) {
  Tree *tree = tree_new(program, TREE_FIELD, block->type->shape->fields.items[index].type, span);
  tree->index = index;
  return with_children(tree, block, NULL, NULL);
}

Tree *tree_construct(TreeProgram *program, TreeShape *shape, Tree *const *operands, Span span) {
  Tree *tree = tree_new(program, TREE_CONSTRUCT, shape->type, span);
  tree->shape = shape;
  return with_operands(program, tree, operands, shape->fields.count);
}

Tree *tree_goto(TreeProgram *program, Label *label, Tree *const *operands, TreeType *type,
                Span span) {
  Tree *tree = tree_new(program, TREE_GOTO, type, span);
  tree->label = label;
  return with_operands(program, tree, operands, label->parameters.count);
}

Tree *tree_primitive(TreeProgram *program, PrimitiveId primitive, Tree *const *operands,
                     TreeType *type, Span span) {
  Tree *tree = tree_new(program, TREE_PRIMITIVE, type, span);
  tree->primitive = primitive;
  if (primitive == PRIM_SAME && operands[0]->type->kind == KIND_ARROW)
    program->may_compare_functions = true;
  return with_operands(program, tree, operands, PRIMITIVES[primitive].arity);
}

static int compare_cases(const void *left, const void *right) {
  return ((const Case *)left)->shape->tag - ((const Case *)right)->shape->tag;
}

void tree_sort_cases(Case *cases, int32_t count) {
  if (count > 1) qsort(cases, (size_t)count, sizeof *cases, compare_cases);
}

int32_t tree_child_count(const Tree *tree) {
  switch (tree->kind) {
  case TREE_CONSTRUCT:
  case TREE_GOTO:
  case TREE_PRIMITIVE: return tree->operands.count;
  case TREE_REC: return tree->bindings.count + 1;
  case TREE_MATCH: return 1 + tree->cases.count + (tree->b != NULL);
  default: return (tree->a != NULL) + (tree->b != NULL) + (tree->c != NULL);
  }
}

Tree **tree_child(Tree *tree, int32_t position) {
  switch (tree->kind) {
  case TREE_CONSTRUCT:
  case TREE_GOTO:
  case TREE_PRIMITIVE: return &tree->operands.items[position];
  case TREE_REC:
    return position < tree->bindings.count ? &tree->bindings.items[position].value : &tree->a;
  case TREE_MATCH:
    if (position == 0) return &tree->a;
    return position <= tree->cases.count ? &tree->cases.items[position - 1].body : &tree->b;
  default: return position == 0 ? &tree->a : position == 1 ? &tree->b : &tree->c;
  }
}

int32_t tree_root_count(const TreeProgram *program) {
  return program->functions.count + program->early.count + program->values.count + 1 +
         (program->handler != NULL);
}

Tree *tree_root(const TreeProgram *program, int32_t position) {
  if (position < program->functions.count) return program->functions.items[position].value;
  position -= program->functions.count;
  if (position < program->early.count) return program->early.items[position].value;
  position -= program->early.count;
  if (position < program->values.count) return program->values.items[position].value;
  return position == program->values.count ? program->result : program->handler;
}
