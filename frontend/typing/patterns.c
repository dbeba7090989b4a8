/* Inference for patterns. */
#include "frontend/typing/build.h"
#include "frontend/typing/declarations.h"
#include "frontend/typing/infer.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/type_text.h"
#include "frontend/typing/unify.h"

/* Within a later alternative of an or-pattern: the variables of the first, in typer->bound. */
typedef struct {
  int32_t first, end;
} Shared;

static TypedPattern *infer(Typer *typer, const AstPattern *source, MlType *expected, Shared shared);

static TypedValue *bound_named(const Typer *typer, Shared range, const char *name) {
  for (int32_t i = range.first; i < range.end; i++)
    if (typer->bound.items[i].value->name == name) return typer->bound.items[i].value;
  return NULL;
}

static TypedValue *bind_name(Typer *typer, AstName name, MlType *type, Shared shared) {
  TypedValue *value = bound_named(typer, shared, name.text);
  if (value && !ml_unify(typer, type, value->type)) {
    ClashText text = type_clash_text(typer, type, value->type);
    refuse(typer->compilation, name.span,
           "the variable %s has type %s here, but type %s on the other side of the |%s", name.text,
           text.actual, text.expected, text.details);
  }
  if (!value) value = typed_value_new(typer, name.text, type, name.span);
  PUSH(typer->compilation, typer->bound, (Bound){.value = value, .span = name.span});
  return value;
}

static TypedPattern *infer_binder(Typer *typer, const AstPattern *source, MlType *expected,
                                  Shared shared) {
  TypedPattern *pattern = typed_pattern_new(typer, TYPED_PATTERN_BIND, expected, source->span, 0);
  pattern->value = bind_name(typer, (AstName){source->variable, source->span}, expected, shared);
  return pattern;
}

static TypedPattern *infer_alias(Typer *typer, const AstPattern *source, MlType *expected,
                                 Shared shared) {
  TypedPattern *pattern = typed_pattern_new(typer, TYPED_PATTERN_BIND, expected, source->span, 1);
  pattern->items[0] = infer(typer, source->alias.pattern, expected, shared);
  pattern->value = bind_name(typer, source->alias.name, expected, shared);
  if (source->alias.pattern->kind != PATTERN_CONSTRAINT &&
      infer_alias_is_general(typer, pattern->value, pattern->items[0]))
    typer->bound.items[typer->bound.count - 1].shape = pattern->items[0];
  return pattern;
}

static void check_all_in(Typer *typer, Shared these, Shared those, Span span) {
  for (int32_t i = these.first; i < these.end; i++) {
    const Bound *bound = &typer->bound.items[i];
    if (!bound_named(typer, those, bound->value->name))
      refuse(typer->compilation, span, "the variable %s must occur on both sides of this | pattern",
             bound->value->name);
    if (bound_named(typer, (Shared){these.first, i}, bound->value->name))
      refuse(typer->compilation, bound->span, "the variable %s is bound twice in this pattern",
             bound->value->name);
  }
}

/* A variable keeps the more general type of an alias only if every alternative is such an alias. */
static void merge_shapes(Typer *typer, Shared first, Shared other) {
  for (int32_t i = first.first; i < first.end; i++) {
    Bound *bound = &typer->bound.items[i];
    for (int32_t j = other.first; bound->shape && j < other.end; j++) {
      const Bound *twin = &typer->bound.items[j];
      if (twin->value != bound->value) continue;
      TypedPattern *both = NULL;
      if (twin->shape) {
        both = typed_pattern_new(typer, TYPED_PATTERN_OR, bound->value->type, bound->span, 2);
        both->items[0] = (TypedPattern *)bound->shape;
        both->items[1] = (TypedPattern *)twin->shape;
      }
      bound->shape = both;
    }
  }
}

static TypedPattern *infer_or(Typer *typer, const AstPattern *source, MlType *expected,
                              Shared shared) {
  TypedPattern *pattern =
      typed_pattern_new(typer, TYPED_PATTERN_OR, expected, source->span, source->items.count);
  Shared first = {typer->bound.count, 0};
  pattern->items[0] = infer(typer, source->items.items[0], expected, shared);
  first.end = typer->bound.count;
  for (int32_t i = 1; i < pattern->count; i++) {
    pattern->items[i] = infer(typer, source->items.items[i], expected, first);
    Shared other = {first.end, typer->bound.count};
    check_all_in(typer, first, other, source->span);
    check_all_in(typer, other, first, source->span);
    merge_shapes(typer, first, other);
    typer->bound.count = first.end;
  }
  return pattern;
}

static MlType *require_named(Typer *typer, MlDeclaration *declaration, MlType *expected,
                             Span span) {
  MlType *type = infer_named_instance(typer, declaration, expected);
  infer_require_pattern(typer, span, type, expected);
  return type;
}

static TypedPattern *infer_tuple_pattern(Typer *typer, const AstPattern *source, MlType *expected,
                                         Shared shared) {
  MlType *type = infer_tuple_instance(typer, source->items.count, expected);
  infer_require_pattern(typer, source->span, type, expected);
  TypedPattern *pattern =
      typed_pattern_new(typer, TYPED_PATTERN_TUPLE, type, source->span, type->count);
  for (int32_t i = 0; i < type->count; i++)
    pattern->items[i] = infer(typer, source->items.items[i], type->parts[i], shared);
  return pattern;
}

/* An array or a lazy value. */
static TypedPattern *infer_container(Typer *typer, const AstPattern *source, MlType *expected,
                                     Shared shared) {
  bool is_lazy = source->kind == PATTERN_LAZY;
  MlType *type =
      require_named(typer, typer->program->predefined[is_lazy ? PREDEFINED_LAZY : PREDEFINED_ARRAY],
                    expected, source->span);
  TypedPattern *pattern =
      typed_pattern_new(typer, is_lazy ? TYPED_PATTERN_LAZY : TYPED_PATTERN_ARRAY, type,
                        source->span, is_lazy ? 1 : source->items.count);
  for (int32_t i = 0; i < pattern->count; i++)
    pattern->items[i] =
        infer(typer, is_lazy ? source->inner : source->items.items[i], type->parts[0], shared);
  return pattern;
}

/* The pattern of a constructor, whose items hold only the types of its arguments so far. */
static TypedPattern *begin_construct(Typer *typer, MlConstructor *constructor, MlType *expected,
                                     Span span) {
  MlType *type = require_named(typer, constructor->owner, expected, span);
  TypedPattern *pattern =
      typed_pattern_new(typer, TYPED_PATTERN_CONSTRUCT, type, span, constructor->arguments.count);
  pattern->constructor = declared_original(constructor);
  return pattern;
}

static MlType *argument_type(Typer *typer, const MlConstructor *constructor,
                             const TypedPattern *pattern, int32_t index) {
  return ml_substitute(typer, constructor->owner, pattern->type->parts,
                       constructor->arguments.items[index]);
}

static TypedPattern *infer_construct_pattern(Typer *typer, const AstPattern *source,
                                             MlType *expected, Shared shared) {
  MlConstructor *constructor = lookup_constructor(typer, source->construct.path, expected);
  const AstPattern *argument = source->construct.argument;
  int32_t arity = constructor->arguments.count;
  bool is_spread = argument && argument->kind == PATTERN_TUPLE && arity != 1;
  if (!argument || argument->kind != PATTERN_ANY)
    infer_check_arity(typer, constructor, is_spread ? argument->items.count : argument != NULL,
                      source->span);
  TypedPattern *pattern = begin_construct(typer, constructor, expected, source->span);
  for (int32_t i = 0; argument && i < arity; i++)
    pattern->items[i] = infer(typer, is_spread ? argument->items.items[i] : argument,
                              argument_type(typer, constructor, pattern, i), shared);
  return pattern;
}

static TypedPattern *infer_list_pattern(Typer *typer, const AstPattern *source, MlType *expected,
                                        Shared shared) {
  AstPath cons = {.span = source->span, .name = intern_text(typer->compilation, "::")};
  AstPath nil = {.span = source->span, .name = intern_text(typer->compilation, "[]")};
  TypedPattern *list = NULL, **rest = &list;
  for (int32_t i = 0; i < source->items.count; i++) {
    MlConstructor *constructor = lookup_constructor(typer, &cons, expected);
    infer_check_arity(typer, constructor, 2, source->span);
    TypedPattern *cell = *rest = begin_construct(typer, constructor, expected, source->span);
    cell->items[0] =
        infer(typer, source->items.items[i], argument_type(typer, constructor, cell, 0), shared);
    expected = argument_type(typer, constructor, cell, 1);
    rest = &cell->items[1];
  }
  AstPattern end = {.kind = PATTERN_CONSTRUCT, .span = source->span, .construct.path = &nil};
  *rest = infer_construct_pattern(typer, &end, expected, shared);
  return list;
}

static TypedPattern *infer_record_pattern(Typer *typer, const AstPattern *source, MlType *expected,
                                          Shared shared) {
  AstFieldPatterns sources = source->fields;
  AstPath **paths = NEW_ARRAY(typer->compilation, AstPath *, (size_t)sources.count);
  for (int32_t i = 0; i < sources.count; i++) paths[i] = sources.items[i].field;
  MlField **fields = lookup_fields(typer, paths, sources.count, expected, false);
  MlDeclaration *record = fields[0]->owner;
  MlType *type = require_named(typer, record, expected, source->span);
  TypedPattern *pattern =
      typed_pattern_new(typer, TYPED_PATTERN_RECORD, type, source->span, record->fields.count);
  for (int32_t i = 0; i < sources.count; i++)
    pattern->items[fields[i]->index] =
        infer(typer, sources.items[i].pattern,
              ml_substitute(typer, record, type->parts, fields[i]->type), shared);
  for (int32_t i = 0; i < pattern->count; i++) {
    if (pattern->items[i]) continue;
    MlType *field_type = ml_substitute(typer, record, type->parts, record->fields.items[i]->type);
    pattern->items[i] = typed_pattern_new(typer, TYPED_PATTERN_ANY, field_type, source->span, 0);
  }
  return pattern;
}

static TypedPattern *infer_literal(Typer *typer, const AstPattern *source, MlType *expected) {
  bool is_range = source->kind == PATTERN_RANGE;
  MlType *type = is_range ? typer->simple_types[PREDEFINED_CHAR]
                          : infer_constant_type(typer, &source->constant);
  infer_require_pattern(typer, source->span, type, expected);
  TypedPattern *pattern = typed_pattern_new(
      typer, is_range ? TYPED_PATTERN_RANGE : TYPED_PATTERN_CONSTANT, type, source->span, 0);
  if (is_range) {
    pattern->range.low = source->range.low;
    pattern->range.high = source->range.high;
  } else {
    pattern->constant = &source->constant;
  }
  return pattern;
}

static TypedPattern *infer_opened(Typer *typer, const AstPattern *source, MlType *expected,
                                  Shared shared) {
  int32_t mark = typer_mark(typer);
  const AstPath *path = source->open.path;
  table_open(typer->compilation, typer->context.table,
             lookup_members(typer, lookup_module(typer, path), path->span));
  TypedPattern *pattern = infer(typer, source->open.pattern, expected, shared);
  typer_release(typer, mark);
  return pattern;
}

static TypedPattern *infer(Typer *typer, const AstPattern *source, MlType *expected,
                           Shared shared) {
  check_depth(typer->compilation, source->span);
  switch (source->kind) {
  case PATTERN_ANY: return typed_pattern_new(typer, TYPED_PATTERN_ANY, expected, source->span, 0);
  case PATTERN_VARIABLE: return infer_binder(typer, source, expected, shared);
  case PATTERN_ALIAS: return infer_alias(typer, source, expected, shared);
  case PATTERN_CONSTANT:
  case PATTERN_RANGE: return infer_literal(typer, source, expected);
  case PATTERN_TUPLE: return infer_tuple_pattern(typer, source, expected, shared);
  case PATTERN_LIST: return infer_list_pattern(typer, source, expected, shared);
  case PATTERN_ARRAY:
  case PATTERN_LAZY: return infer_container(typer, source, expected, shared);
  case PATTERN_CONSTRUCT: return infer_construct_pattern(typer, source, expected, shared);
  case PATTERN_RECORD: return infer_record_pattern(typer, source, expected, shared);
  case PATTERN_OR: return infer_or(typer, source, expected, shared);
  case PATTERN_OPEN: return infer_opened(typer, source, expected, shared);
  case PATTERN_CONSTRAINT: {
    MlType *type = declare_annotation(typer, source->constraint.type);
    infer_require_pattern(typer, source->span, type, expected);
    return infer(typer, source->constraint.pattern, type, shared);
  }
  case PATTERN_EXCEPTION: break;
  }
  refuse(typer->compilation, source->span,
         "an exception pattern is allowed only as a whole case of a `match`");
}

TypedPattern *infer_pattern(Typer *typer, const AstPattern *source, MlType *expected) {
  return infer(typer, source, expected, (Shared){0, 0});
}

void infer_declare_bound(Typer *typer, int32_t first, int32_t end) {
  int32_t mark = typer_mark(typer);
  for (int32_t i = first; i < end; i++) {
    Bound bound = typer->bound.items[i];
    Entry *entry = typer_add(typer, SPACE_VALUE, bound.value->name);
    entry->value =
        (ValueMeaning){.type = bound.value->type, .target = bound.value, .shape = bound.shape};
    if (entry->shadowed && entry->shadowed->position >= mark)
      refuse(typer->compilation, bound.span, "the variable %s is bound twice here", entry->name);
  }
}
