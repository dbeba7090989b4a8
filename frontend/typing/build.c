#include "frontend/typing/build.h"

#include <string.h>

#include "frontend/typing/infer.h"
#include "frontend/typing/type_graph.h"

Typed *typed_new(Typer *typer, TypedKind kind, MlType *type, Span span, int32_t count) {
  Typed *node = allocate(typer->compilation, 1, sizeof(Typed) + (size_t)count * sizeof(Typed *));
  node->kind = kind;
  node->count = count;
  node->span = span;
  node->type = type;
  node->items = (Typed **)(node + 1);
  return node;
}

TypedPattern *typed_pattern_new(Typer *typer, TypedPatternKind kind, MlType *type, Span span,
                                int32_t count) {
  TypedPattern *node = allocate(typer->compilation, 1,
                                sizeof(TypedPattern) + (size_t)count * sizeof(TypedPattern *));
  node->kind = kind;
  node->count = count;
  node->span = span;
  node->type = type;
  node->items = (TypedPattern **)(node + 1);
  return node;
}

TypedValue *typed_value_new(Typer *typer, const char *name, MlType *type, Span span) {
  TypedValue *value = NEW(typer->compilation, TypedValue);
  *value =
      (TypedValue){.name = name, .type = type, .span = span, .id = typer->program->value_count++};
  return value;
}

Typed *typed_use(Typer *typer, TypedValue *value, Span span) {
  Typed *use = typed_new(typer, TYPED_VARIABLE, value->type, span, 0);
  use->variable.value = value;
  return use;
}

TypedPattern *typed_binder(Typer *typer, TypedValue *value) {
  TypedPattern *pattern = typed_pattern_new(typer, TYPED_PATTERN_BIND, value->type, value->span, 0);
  pattern->value = value;
  return pattern;
}

Typed *typed_let(Typer *typer, TypedValue *value, Typed *bound, Typed *body) {
  TypedBinding *binding = NEW(typer->compilation, TypedBinding);
  *binding =
      (TypedBinding){.pattern = typed_binder(typer, value), .body = bound, .span = bound->span};
  PUSH(typer->compilation, binding->values, value);
  value->definition = NEW(typer->compilation, TypedDefinition);
  *value->definition = (TypedDefinition){
      .bindings = binding, .count = 1, .is_nonexpansive = infer_is_nonexpansive(typer, bound)};
  Typed *let = typed_new(typer, TYPED_LET, body->type, body->span, 1);
  let->definition = value->definition;
  let->items[0] = body;
  return let;
}

Typed *typed_fun(Typer *typer, AstLabel label, TypedValue *parameter, Typed *body) {
  MlType *type = ml_arrow(typer, label, parameter->type, body->type);
  Typed *function = typed_new(typer, TYPED_FUNCTION, type, body->span, 0);
  PUSH(typer->compilation, function->match.cases,
       (TypedCase){.pattern = typed_binder(typer, parameter), .body = body});
  return function;
}

Typed *typed_constant(Typer *typer, const AstConstant *constant, Span span) {
  Typed *node = typed_new(typer, TYPED_CONSTANT, infer_constant_type(typer, constant), span, 0);
  node->constant = constant;
  return node;
}

Typed *typed_unit(Typer *typer, Span span) {
  Typed *unit = typed_new(typer, TYPED_CONSTRUCT, typer->simple_types[PREDEFINED_UNIT], span, 0);
  unit->constructor = typer->program->predefined[PREDEFINED_UNIT]->constructors.items[0];
  return unit;
}

Typed *typed_option(Typer *typer, MlType *type, Typed *content, Span span) {
  int32_t count = content != NULL;
  Typed *option = typed_new(typer, TYPED_CONSTRUCT, type, span, count);
  option->constructor = typer->program->predefined[PREDEFINED_OPTION]->constructors.items[count];
  if (content) option->items[0] = content;
  return option;
}

bool typed_is_library_value(const Typer *typer, const Typed *node, const char *name) {
  if (node->kind != TYPED_VARIABLE) return false;
  const TypedValue *value = node->variable.value;
  return value->name[0] == name[0] && strcmp(value->name, name) == 0 && value->span.source &&
         source_at(typer->compilation, value->span.source)->is_library;
}
