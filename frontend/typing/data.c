/* Inference for tuples, lists, arrays, constructors and records. */
#include "frontend/typing/build.h"
#include "frontend/typing/declarations.h"
#include "frontend/typing/infer.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/type_text.h"
#include "frontend/typing/unify.h"

MlType *infer_named_instance(Typer *typer, MlDeclaration *declaration, MlType *expected) {
  if (expected) expected = ml_expand_to_data(typer, expected);
  if (expected && expected->kind == ML_NAMED && expected->declaration == declaration)
    return expected;
  return ml_fresh_named(typer, declaration);
}

MlType *infer_tuple_instance(Typer *typer, int32_t count, MlType *expected) {
  if (expected) expected = ml_expand(typer, expected);
  if (expected && expected->kind == ML_TUPLE && expected->count == count) return expected;
  MlType *type = ml_node(typer, ML_TUPLE, count);
  for (int32_t i = 0; i < count; i++) type->parts[i] = ml_variable(typer);
  return ml_finish(type);
}

static MlType *require_named(Typer *typer, const AstExpr *source, MlDeclaration *declaration,
                             Expected expected) {
  MlType *type = infer_named_instance(typer, declaration, expected.type);
  infer_require(typer, source, type, expected);
  return type;
}

Typed *infer_tuple(Typer *typer, const AstExpr *source, Expected expected) {
  MlType *type = infer_tuple_instance(typer, source->items.count, expected.type);
  infer_require(typer, source, type, expected);
  Typed *tuple = typed_new(typer, TYPED_TUPLE, type, source->span, type->count);
  for (int32_t i = 0; i < type->count; i++)
    tuple->items[i] = infer_expression(typer, source->items.items[i], expect(type->parts[i]));
  return tuple;
}

static Typed *infer_elements(Typer *typer, const AstExpr *source, TypedKind kind, MlType *type) {
  static const Reason SAME_TYPE = {.because = "an element, and all elements must have one type"};
  Typed *node = typed_new(typer, kind, type, source->span, source->items.count);
  for (int32_t i = 0; i < node->count; i++)
    node->items[i] = infer_expression(typer, source->items.items[i],
                                      (Expected){type->parts[0], i ? &SAME_TYPE : NULL});
  return node;
}

Typed *infer_array(Typer *typer, const AstExpr *source, Expected expected) {
  MlDeclaration *array = typer->program->predefined[PREDEFINED_ARRAY];
  return infer_elements(typer, source, TYPED_ARRAY, require_named(typer, source, array, expected));
}

/* `[a; b]` as `a :: b :: []`, for a program that has constructors of its own by those names. */
static const AstExpr *spell_out_list(Typer *typer, const AstExpr *source, AstPath *cons) {
  Compilation *compilation = typer->compilation;
  AstPath *nil = NEW(compilation, AstPath);
  *nil = (AstPath){.span = source->span, .name = intern_text(compilation, "[]")};
  AstExpr *list = NEW(compilation, AstExpr);
  *list = (AstExpr){.kind = EXPR_CONSTRUCT, .span = source->span, .construct.path = nil};
  for (int32_t i = source->items.count - 1; i >= 0; i--) {
    AstExpr *pair = NEW(compilation, AstExpr);
    *pair = (AstExpr){.kind = EXPR_TUPLE, .span = source->span};
    PUSH(compilation, pair->items, source->items.items[i]);
    PUSH(compilation, pair->items, list);
    list = NEW(compilation, AstExpr);
    *list = (AstExpr){.kind = EXPR_CONSTRUCT, .span = source->span, .construct = {cons, pair}};
  }
  return list;
}

Typed *infer_list(Typer *typer, const AstExpr *source, Expected expected) {
  AstPath cons = {.span = source->span, .name = intern_text(typer->compilation, "::")};
  MlDeclaration *owner = lookup_constructor(typer, &cons, expected.type)->owner;
  MlType *type = require_named(typer, source, owner, expected);
  MlType *list = ml_expand(typer, type);
  if (ml_is(list, PREDEFINED_LIST)) return infer_elements(typer, source, TYPED_LIST, list);
  return infer_expression(typer, spell_out_list(typer, source, &cons), expect(type));
}

void infer_check_arity(Typer *typer, const MlConstructor *constructor, int32_t given, Span span) {
  int32_t arity = constructor->arguments.count;
  if (given == arity) return;
  refuse(typer->compilation, span, "the constructor %s expects %d argument%s, but is given %d%s",
         constructor->name, arity, arity == 1 ? "" : "s", given,
         arity > 1 && given == 1 ? "\nhint: write them all in parentheses, with commas between"
                                 : "");
}

static void check_not_private(Typer *typer, MlDeclaration *declaration, const char *action,
                              Span span) {
  if (declaration->is_private)
    refuse(typer->compilation, span, "cannot %s a value of the private type %s", action,
           type_text(type_printer_new(typer), ml_fresh_named(typer, declaration)));
}

Typed *infer_construct(Typer *typer, const AstExpr *source, Expected expected) {
  MlConstructor *constructor = lookup_constructor(typer, source->construct.path, expected.type);
  const AstExpr *argument = source->construct.argument;
  int32_t arity = constructor->arguments.count;
  bool is_spread = argument && argument->kind == EXPR_TUPLE && arity != 1;
  infer_check_arity(typer, constructor, is_spread ? argument->items.count : argument != NULL,
                    source->span);
  MlType *type = require_named(typer, source, constructor->owner, expected);
  check_not_private(typer, constructor->owner, "create", source->span);
  Typed *node = typed_new(typer, TYPED_CONSTRUCT, type, source->span, arity);
  node->constructor = declared_original(constructor);
  for (int32_t i = 0; argument && i < arity; i++) {
    MlType *wanted =
        ml_substitute(typer, constructor->owner, type->parts, constructor->arguments.items[i]);
    const AstExpr *item = is_spread ? argument->items.items[i] : argument;
    bool is_inline = wanted->kind == ML_NAMED && wanted->declaration->is_inline;
    node->items[i] = is_inline ? infer_record_operand(typer, item, expect(wanted))
                               : infer_argument(typer, item, expect(wanted));
  }
  return node;
}

/* ---- Records ---- */

static MlType *field_type(Typer *typer, const MlField *field, const MlType *record) {
  return ml_substitute(typer, field->owner, record->parts, field->type);
}

static void check_complete(Typer *typer, const MlDeclaration *record, const int32_t *given,
                           Span span) {
  Text missing = {0};
  int32_t count = 0;
  for (int32_t i = 0; i < record->fields.count; i++)
    if (!given[i])
      text_printf(typer->compilation, &missing, "%s%s", count++ ? ", " : "",
                  record->fields.items[i]->name);
  if (count)
    refuse(typer->compilation, span, "this record is missing the field%s %s", count > 1 ? "s" : "",
           missing.bytes);
}

/* The fields that `{base with ...}` keeps have one type in the base and in the result. */
static void relate_to_base(Typer *typer, const AstExpr *source, const Typed *node,
                           MlDeclaration *record, const int32_t *given) {
  MlType *base = ml_fresh_named(typer, record);
  infer_require(typer, source->record.base, node->record.base->type, expect(base));
  for (int32_t i = 0; base->count && i < record->fields.count; i++) {
    const MlField *field = record->fields.items[i];
    if (!given[i] &&
        !ml_unify(typer, field_type(typer, field, base), field_type(typer, field, node->type)))
      infer_require(typer, source->record.base, base, expect(node->type));
  }
}

static bool is_record(Typer *typer, MlType *type) {
  if (!type) return false;
  type = ml_expand_to_data(typer, type);
  return type->kind == ML_NAMED && type->declaration->kind == DECLARED_RECORD;
}

Typed *infer_record(Typer *typer, const AstExpr *source, Expected expected) {
  Compilation *compilation = typer->compilation;
  AstFieldValues sources = source->record.fields;
  Typed *base =
      source->record.base ? infer_record_operand(typer, source->record.base, ANY_TYPE) : NULL;
  AstPath **paths = NEW_ARRAY(compilation, AstPath *, (size_t)sources.count);
  for (int32_t i = 0; i < sources.count; i++) paths[i] = sources.items[i].field;
  MlType *known = base && !is_record(typer, expected.type) ? base->type : expected.type;
  MlField **fields = lookup_fields(typer, paths, sources.count, known, !base);
  MlDeclaration *record = fields[0]->owner;
  MlType *type = require_named(typer, source, record, expected);
  check_not_private(typer, record, "create", source->span);
  Typed *node = typed_new(typer, TYPED_RECORD, type, source->span, sources.count);
  node->record.base = base;
  node->record.indices = NEW_ARRAY(compilation, int32_t, (size_t)sources.count);
  /* For each field, its place in the text, counting from 1; or 0. */
  int32_t *given = NEW_ARRAY(compilation, int32_t, (size_t)record->fields.count);
  for (int32_t i = 0; i < sources.count; i++) {
    node->record.indices[i] = fields[i]->index;
    given[fields[i]->index] = i + 1;
  }
  /* OCaml types the fields in the order of their declaration. */
  for (int32_t index = 0; index < record->fields.count; index++) {
    int32_t i = given[index] - 1;
    if (i >= 0)
      node->items[i] =
          infer_argument(typer, sources.items[i].value, expect(field_type(typer, fields[i], type)));
  }
  if (base)
    relate_to_base(typer, source, node, record, given);
  else
    check_complete(typer, record, given, source->span);
  return node;
}

/* The node for `record.field`, of the field's type, with room for `count` items. */
static Typed *access_field(Typer *typer, const AstExpr *source, int32_t count, MlField **field) {
  Typed *record = infer_record_operand(typer, source->field.record, ANY_TYPE);
  *field = lookup_field(typer, source->field.path, record->type);
  MlType *type = infer_named_instance(typer, (*field)->owner, record->type);
  infer_require(typer, source->field.record, record->type, expect(type));
  Typed *node = typed_new(typer, TYPED_FIELD, field_type(typer, *field, type), source->span, count);
  node->index = (*field)->index;
  node->items[0] = record;
  return node;
}

Typed *infer_field(Typer *typer, const AstExpr *source) {
  MlField *field;
  return access_field(typer, source, 1, &field);
}

Typed *infer_set_field(Typer *typer, const AstExpr *source) {
  MlField *field;
  Typed *node = access_field(typer, source, 2, &field);
  node->items[1] = infer_argument(typer, source->field.value, expect(node->type));
  if (!field->is_mutable)
    refuse(typer->compilation, source->span,
           "the record field %s is not mutable\nhint: declare it as `mutable %s : ...`",
           field->name, field->name);
  check_not_private(typer, field->owner, "modify", source->span);
  node->kind = TYPED_SET_FIELD;
  node->type = typer->simple_types[PREDEFINED_UNIT];
  return node;
}
