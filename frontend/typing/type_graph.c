#include "frontend/typing/type_graph.h"

void ml_refuse_size(Typer *typer, const char *what, int limit) {
  AstName definition = typer->context.definition;
  refuse(typer->compilation, definition.span,
         "the types in %s%s are too large: the limit is %d nodes %s",
         definition.text ? "the definition of " : "this definition",
         definition.text ? definition.text : "", limit, what);
}

MlType *ml_node(Typer *typer, MlTypeKind kind, int32_t count) {
  if (++typer->type_count > MAX_TYPE_NODES) ml_refuse_size(typer, "in a program", MAX_TYPE_NODES);
  MlType *type = allocate(typer->compilation, 1, sizeof(MlType) + (size_t)count * sizeof(MlType *));
  type->kind = (uint8_t)kind;
  type->count = count;
  return type;
}

MlType *ml_finish(MlType *type) {
  int32_t level = type->kind == ML_NAMED ? type->declaration->level : ML_GROUND;
  for (int32_t i = 0; i < type->count; i++) {
    type->parts[i] = ml_resolve(type->parts[i]);
    if (type->parts[i]->level > level) level = type->parts[i]->level;
  }
  type->level = level;
  return type;
}

MlType *ml_variable_at(Typer *typer, int32_t level) {
  MlType *type = ml_node(typer, ML_VARIABLE, 0);
  type->level = level;
  return type;
}

MlType *ml_variable(Typer *typer) { return ml_variable_at(typer, typer->context.level); }

MlType *ml_arrow(Typer *typer, AstLabel label, MlType *parameter, MlType *result) {
  MlType *type = ml_node(typer, ML_ARROW, 2);
  type->label_kind = (uint8_t)label.kind;
  type->name = label.name;
  type->parts[0] = parameter;
  type->parts[1] = result;
  return ml_finish(type);
}

MlType *ml_fresh_arrow(Typer *typer, AstLabel label) {
  MlType *parameter = ml_variable(typer);
  if (label.kind == LABEL_OPTIONAL) parameter = ml_container(typer, PREDEFINED_OPTION, parameter);
  return ml_arrow(typer, label, parameter, ml_variable(typer));
}

MlType *ml_named(Typer *typer, MlDeclaration *declaration, MlType *const *arguments) {
  if (typer->simple_types[declaration->predefined])
    return typer->simple_types[declaration->predefined];
  MlType *type = ml_node(typer, ML_NAMED, declaration->parameters.count);
  type->declaration = declaration;
  for (int32_t i = 0; i < type->count; i++)
    type->parts[i] = arguments ? arguments[i] : ml_variable(typer);
  return ml_finish(type);
}

MlType *ml_fresh_named(Typer *typer, MlDeclaration *declaration) {
  return ml_named(typer, declaration, NULL);
}

MlType *ml_container(Typer *typer, Predefined container, MlType *element) {
  return ml_named(typer, typer->program->predefined[container], &element);
}

uint32_t ml_begin_walk(Typer *typer) {
  typer->copy_size = 0;
  return ++typer->mark;
}

void ml_check_depth(Typer *typer) {
  check_depth(typer->compilation, typer->context.definition.span);
}

MlType *ml_copy(Typer *typer, MlType *type) {
  type = ml_resolve(type);
  if (type->level != ML_GENERIC) return type;
  if (type->mark == typer->mark) return type->image;
  if (++typer->copy_size > MAX_TYPE_SIZE) ml_refuse_size(typer, "in one type", MAX_TYPE_SIZE);
  type->mark = typer->mark;
  if (type->kind == ML_VARIABLE) return type->image = ml_variable(typer);
  ml_check_depth(typer);
  MlType *copy = ml_node(typer, type->kind, type->count);
  *copy = *type;
  for (int32_t i = 0; i < type->count; i++) copy->parts[i] = ml_copy(typer, type->parts[i]);
  return type->image = ml_finish(copy);
}

MlType *ml_instantiate(Typer *typer, MlType *type) {
  ml_begin_walk(typer);
  return ml_copy(typer, type);
}

MlType *ml_substitute(Typer *typer, const MlDeclaration *declaration, MlType *const *arguments,
                      MlType *type) {
  if (declaration->parameters.count == 0) return ml_resolve(type);
  uint32_t mark = ml_begin_walk(typer);
  for (int32_t i = 0; i < declaration->parameters.count; i++) {
    declaration->parameters.items[i]->mark = mark;
    declaration->parameters.items[i]->image = ml_resolve(arguments[i]);
  }
  return ml_copy(typer, type);
}

bool ml_is_abbreviation(const Typer *typer, const MlType *type) {
  return type->kind == ML_NAMED && type->declaration->equation &&
         (!type->declaration->is_hidden || typer->sees_hidden);
}

MlType *ml_unfold(Typer *typer, const MlType *type) {
  return ml_substitute(typer, type->declaration, type->parts, type->declaration->equation);
}

MlType *ml_expand(Typer *typer, MlType *type) {
  type = ml_resolve(type);
  while (ml_is_abbreviation(typer, type)) type = ml_unfold(typer, type);
  return type;
}

MlType *ml_expand_to_data(Typer *typer, MlType *type) {
  type = ml_resolve(type);
  while (ml_is_abbreviation(typer, type) && type->declaration->kind == DECLARED_ABSTRACT)
    type = ml_unfold(typer, type);
  return type;
}

void ml_generalise(Typer *typer, MlType *type, MlTypes *variables) {
  type = ml_resolve(type);
  if (type->level <= typer->context.level || type->mark == typer->mark) return;
  type->mark = typer->mark;
  if (type->kind == ML_VARIABLE) {
    type->level = ML_GENERIC;
    if (variables) PUSH(typer->compilation, *variables, type);
    return;
  }
  ml_check_depth(typer);
  for (int32_t i = 0; i < type->count; i++) ml_generalise(typer, type->parts[i], variables);
  ml_finish(type);
}

/* A node is visited at most twice: its level is lowered by a visit with `is_weak`. */
static void weaken(Typer *typer, MlType *type, bool is_weak) {
  type = ml_resolve(type);
  if (type->level <= typer->context.level || (!is_weak && type->mark == typer->mark)) return;
  ml_check_depth(typer);
  type->mark = typer->mark;
  if (is_weak) type->level = typer->context.level;
  for (int32_t i = 0; i < type->count; i++)
    weaken(typer, type->parts[i], is_weak || (ml_variance_of_part(type, i) & OCCURS_NEGATIVELY));
}

void ml_weaken(Typer *typer, MlType *type) {
  ml_begin_walk(typer);
  weaken(typer, type, false);
}
