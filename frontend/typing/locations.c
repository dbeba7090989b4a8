/* `__LINE__` and its kin. The library declares them as externals, and each use becomes a constant. */
#include <string.h>

#include "frontend/typing/build.h"
#include "frontend/typing/infer.h"
#include "frontend/typing/unify.h"
#include "frontend/typing/units.h"

#define PREFIX "%location_"

static Typed *constant(Typer *typer, AstConstant value, Span span) {
  AstConstant *kept = NEW(typer->compilation, AstConstant);
  *kept = value;
  return typed_constant(typer, kept, span);
}

static Typed *number(Typer *typer, int32_t value, Span span) {
  return constant(typer, (AstConstant){.kind = CONSTANT_INT, .integer = value}, span);
}

static Typed *string(Typer *typer, const char *text, Span span) {
  AstConstant value = {.kind = CONSTANT_STRING, .length = (int32_t)strlen(text), .bytes = text};
  return constant(typer, value, span);
}

/* As in OCaml, both columns count bytes from the start of the phrase's first line. */
static Typed *describe(Typer *typer, const char *kind, MlType *type, Span span) {
  Compilation *compilation = typer->compilation;
  const char *path = source_at(compilation, span.source)->path;
  Position at = source_position(compilation, span.source, span.start);
  int32_t first = span.start - at.line_start, end = span.end - at.line_start;
  if (strcmp(kind, "file") == 0) return string(typer, path, span);
  if (strcmp(kind, "line") == 0) return number(typer, at.line, span);
  if (strcmp(kind, "module") == 0) return string(typer, typer->context.table->unit->name, span);
  if (strcmp(kind, "text") == 0) {
    Text text = {0};
    text_add(compilation, &text, "File ");
    text_add_quoted(compilation, &text, path, strlen(path));
    text_printf(compilation, &text, ", line %d, characters %d-%d", at.line, first, end);
    return string(typer, text.bytes, span);
  }
  Typed *position = typed_new(typer, TYPED_TUPLE, type, span, 4);
  position->items[0] = string(typer, path, span);
  position->items[1] = number(typer, at.line, span);
  position->items[2] = number(typer, first, span);
  position->items[3] = number(typer, end, span);
  return position;
}

Typed *infer_location(Typer *typer, Typed *use, Span phrase) {
  const char *primitive = use->kind == TYPED_VARIABLE ? use->variable.value->primitive : NULL;
  if (!primitive || strncmp(primitive, PREFIX, strlen(PREFIX)) != 0) return use;
  const char *kind = primitive + strlen(PREFIX);
  /* The declared type, since a signature may have given the use an abstract one. */
  MlType *type = ml_instantiate(typer, use->variable.value->type);
  Typed *result = NULL;
  if (type->kind == ML_ARROW) { /* `__LINE_OF__` is `fun x -> (__LINE__, x)` */
    TypedValue *argument = typed_value_new(typer, "argument", type->parts[0], phrase);
    Typed *pair = typed_new(typer, TYPED_TUPLE, type->parts[1], phrase, 2);
    pair->items[0] = describe(typer, kind, pair->type->parts[0], phrase);
    pair->items[1] = typed_use(typer, argument, phrase);
    result = typed_fun(typer, NO_LABEL, argument, pair);
  } else {
    result = describe(typer, kind, type, phrase);
  }
  ml_unify(typer, result->type, use->type);
  result->type = use->type;
  return result;
}
