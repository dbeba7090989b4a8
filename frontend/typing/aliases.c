/* In `Error _ as e`, OCaml gives e the type of the pattern taken alone, so that it can be returned
 * as a result with any type of success. Once specialised, those are different types, and so each
 * use of e comes with an expression that takes it apart and builds it again. */
#include "frontend/typing/build.h"
#include "frontend/typing/infer.h"
#include "frontend/typing/unify.h"

/* Patterns, one of which is known to match. */
typedef VECTOR(const TypedPattern *) Shapes;

static void add_shape(Typer *typer, Shapes *shapes, const TypedPattern *pattern) {
  check_depth(typer->compilation, pattern->span);
  if (pattern->kind == TYPED_PATTERN_OR ||
      (pattern->kind == TYPED_PATTERN_BIND && pattern->count == 1)) {
    for (int32_t i = 0; i < pattern->count; i++) add_shape(typer, shapes, pattern->items[i]);
  } else {
    PUSH(typer->compilation, *shapes, pattern);
  }
}

static bool can_rebuild(Shapes shapes) {
  for (int32_t i = 0; i < shapes.count; i++) {
    const TypedPattern *shape = shapes.items[i];
    if (shape->kind == TYPED_PATTERN_TUPLE) continue;
    if (shape->kind != TYPED_PATTERN_CONSTRUCT) return false;
    const MlDeclaration *owner = shape->constructor->owner;
    if (owner->parameters.count == 0 || owner->is_private) return false;
  }
  return true;
}

static bool have_same_head(const TypedPattern *left, const TypedPattern *right) {
  return left->kind == TYPED_PATTERN_TUPLE || left->constructor->index == right->constructor->index;
}

static Typed *rebuild(Typer *typer, TypedValue *subject, Shapes shapes);

/* The case for the values that have the head of `model`. They are built again at `type`. */
static TypedCase rebuild_case(Typer *typer, const TypedPattern *model, Shapes shapes,
                              MlType *type) {
  bool is_tuple = model->kind == TYPED_PATTERN_TUPLE;
  TypedPattern *pattern = typed_pattern_new(typer, model->kind, model->type, NOWHERE, model->count);
  Typed *body =
      typed_new(typer, is_tuple ? TYPED_TUPLE : TYPED_CONSTRUCT, type, NOWHERE, model->count);
  body->constructor = pattern->constructor = model->constructor;
  for (int32_t i = 0; i < model->count; i++) {
    Shapes parts = {0};
    for (int32_t j = 0; j < shapes.count; j++)
      if (have_same_head(model, shapes.items[j]))
        add_shape(typer, &parts, shapes.items[j]->items[i]);
    TypedValue *part = typed_value_new(typer, "part", model->items[i]->type, NOWHERE);
    pattern->items[i] = typed_binder(typer, part);
    body->items[i] = rebuild(typer, part, parts);
    MlType *wanted = is_tuple ? type->parts[i]
                              : ml_substitute(typer, model->constructor->owner, type->parts,
                                              model->constructor->arguments.items[i]);
    /* This cannot fail: the subject's own type is an instance of both. */
    ml_unify(typer, body->items[i]->type, wanted);
  }
  return (TypedCase){.pattern = pattern, .body = body};
}

static Typed *rebuild(Typer *typer, TypedValue *subject, Shapes shapes) {
  Typed *use = typed_use(typer, subject, NOWHERE);
  if (!can_rebuild(shapes)) return use;
  const TypedPattern *first = shapes.items[0];
  check_depth(typer->compilation, first->span);
  MlType *type = first->kind == TYPED_PATTERN_TUPLE
                     ? infer_tuple_instance(typer, first->count, NULL)
                     : ml_fresh_named(typer, first->constructor->owner);
  Typed *match = typed_new(typer, TYPED_MATCH, type, NOWHERE, 1);
  match->items[0] = use;
  for (int32_t i = 0; i < shapes.count; i++) {
    int32_t earlier = 0;
    while (!have_same_head(shapes.items[earlier], shapes.items[i])) earlier++;
    if (earlier == i)
      PUSH(typer->compilation, match->match.cases,
           rebuild_case(typer, shapes.items[i], shapes, type));
  }
  return match;
}

static Typed *rebuild_alias(Typer *typer, TypedValue *value, const TypedPattern *shape) {
  Shapes shapes = {0};
  add_shape(typer, &shapes, shape);
  return rebuild(typer, value, shapes);
}

bool infer_alias_is_general(Typer *typer, TypedValue *value, const TypedPattern *shape) {
  typer->context.level++;
  MlType *type = rebuild_alias(typer, value, shape)->type;
  typer->context.level--;
  MlTypes variables = {0};
  ml_begin_walk(typer);
  ml_generalise(typer, type, &variables);
  return variables.count > 0;
}

Typed *infer_alias_use(Typer *typer, TypedValue *value, const TypedPattern *shape, Span span) {
  Typed *rebuilt = rebuild_alias(typer, value, shape);
  Typed *retype = typed_new(typer, TYPED_RETYPE, rebuilt->type, span, 2);
  retype->items[0] = typed_use(typer, value, span);
  retype->items[1] = rebuilt;
  return retype;
}
