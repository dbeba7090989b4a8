/* Explaining why two types differ, with a hint when the mistake is a common one. */
#include <string.h>

#include "frontend/typing/infer.h"
#include "frontend/typing/type_text.h"
#include "frontend/typing/unify.h"

static const struct {
  const char *name;
  Predefined given;
  const char *hint;
} OPERATOR_HINTS[] = {
    {"+", PREDEFINED_FLOAT, "+ adds integers; for floats, write +."},
    {"-", PREDEFINED_FLOAT, "- subtracts integers; for floats, write -."},
    {"~-", PREDEFINED_FLOAT, "- negates an integer; for a float, write -."},
    {"*", PREDEFINED_FLOAT, "* multiplies integers; for floats, write *."},
    {"/", PREDEFINED_FLOAT, "/ divides integers; for floats, write /."},
    {"+", PREDEFINED_STRING, "+ adds integers; to join strings, write ^"},
    {"+", PREDEFINED_LIST, "+ adds integers; to join lists, write @"},
    {"^", PREDEFINED_LIST, "^ joins strings; to join lists, write @"},
    {"@", PREDEFINED_STRING, "@ joins lists; to join strings, write ^"},
    {"!", PREDEFINED_BOOL, "! reads a reference; to negate a condition, write not"},
};

static const struct {
  Predefined given, wanted;
  const char *function;
} CONVERSIONS[] = {
    {PREDEFINED_INT, PREDEFINED_FLOAT, "float_of_int"},
    {PREDEFINED_FLOAT, PREDEFINED_INT, "int_of_float"},
    {PREDEFINED_INT, PREDEFINED_STRING, "string_of_int"},
    {PREDEFINED_FLOAT, PREDEFINED_STRING, "string_of_float"},
    {PREDEFINED_CHAR, PREDEFINED_STRING, "String.make 1"},
    {PREDEFINED_CHAR, PREDEFINED_INT, "Char.code"},
};

static const char *operator_hint(const Reason *reason, const MlType *actual) {
  if (!reason || !reason->function || reason->function->kind != EXPR_VARIABLE) return NULL;
  for (size_t i = 0; i < COUNT_OF(OPERATOR_HINTS); i++)
    if (strcmp(reason->function->path->name, OPERATOR_HINTS[i].name) == 0 &&
        ml_is(actual, OPERATOR_HINTS[i].given))
      return OPERATOR_HINTS[i].hint;
  return NULL;
}

static const char *conversion_hint(Typer *typer, const AstExpr *source, const MlType *actual,
                                   const MlType *wanted) {
  if (source->kind == EXPR_CONSTANT && ml_is(actual, PREDEFINED_INT) &&
      ml_is(wanted, PREDEFINED_FLOAT))
    return format_text(typer->compilation, "a float has a decimal point: write %lld.0",
                       (long long)source->constant.integer);
  for (size_t i = 0; i < COUNT_OF(CONVERSIONS); i++)
    if (ml_is(actual, CONVERSIONS[i].given) && ml_is(wanted, CONVERSIONS[i].wanted))
      return format_text(typer->compilation, "to convert it, use %s", CONVERSIONS[i].function);
  return NULL;
}

static bool look_alike(const MlType *left, const MlType *right) {
  if (left->kind != right->kind || left->kind == ML_VARIABLE) return false;
  return left->kind != ML_NAMED || left->declaration == right->declaration;
}

static const char *missing_argument_hint(Typer *typer, const AstExpr *source, MlType *actual,
                                         const MlType *wanted) {
  if (actual->kind != ML_ARROW || wanted->kind == ML_ARROW || wanted->kind == ML_VARIABLE)
    return NULL;
  if (ml_is(ml_expand(typer, actual->parts[0]), PREDEFINED_UNIT))
    return "this is a function; to call it, give it the argument ()";
  if (source->kind == EXPR_APPLY) return "this call is missing an argument";
  return "this is a function: are its arguments, or parentheses around the call, missing?";
}

static const char *shape_hint(Typer *typer, const AstExpr *source, MlType *actual,
                              const MlType *wanted) {
  if (actual->kind == ML_NAMED && actual->count == 1 &&
      look_alike(ml_expand(typer, actual->parts[0]), wanted)) {
    if (strcmp(actual->declaration->name, "ref") == 0)
      return "this is a reference; to read it, put ! before it";
    if (ml_is(actual, PREDEFINED_OPTION)) return "this is an option; match it to get its content";
  }
  if (source->kind == EXPR_TUPLE && wanted->kind != ML_TUPLE)
    return "commas make a tuple; arguments are separated by spaces, and list items by `;`";
  if (source->kind == EXPR_APPLY && source->apply.function->kind == EXPR_VARIABLE &&
      strcmp(source->apply.function->path->name, "=") == 0 && ml_is(wanted, PREDEFINED_UNIT))
    return "= compares; to assign, write := or <-";
  if (wanted->kind == ML_NAMED && wanted->declaration == typer->format_type &&
      ml_is(actual, PREDEFINED_STRING))
    return "a format must be a literal; to print a string, use \"%s\"";
  return missing_argument_hint(typer, source, actual, wanted);
}

static const char *hint_for(Typer *typer, const AstExpr *source, MlType *actual,
                            Expected expected) {
  actual = ml_expand(typer, actual);
  MlType *wanted = ml_expand(typer, expected.type);
  const char *hint = operator_hint(expected.reason, actual);
  if (!hint) hint = conversion_hint(typer, source, actual, wanted);
  if (!hint) hint = shape_hint(typer, source, actual, wanted);
  return hint ? format_text(typer->compilation, "\nhint: %s", hint) : "";
}

void infer_require(Typer *typer, const AstExpr *source, MlType *actual, Expected expected) {
  if (!expected.type || actual == expected.type || ml_unify(typer, actual, expected.type)) return;
  ClashText text = type_clash_text(typer, actual, expected.type);
  const char *because = expected.reason ? expected.reason->because : NULL;
  refuse(typer->compilation, source->span,
         "this expression has type %s, but an expression of type %s was expected%s%s%s%s",
         text.actual, text.expected, because ? "\nbecause it is " : "", because ? because : "",
         text.details, hint_for(typer, source, actual, expected));
}

void infer_require_pattern(Typer *typer, Span span, MlType *actual, MlType *expected) {
  if (actual == expected || ml_unify(typer, actual, expected)) return;
  ClashText text = type_clash_text(typer, actual, expected);
  refuse(typer->compilation, span,
         "this pattern matches values of type %s, but the value here has type %s%s", text.actual,
         text.expected, text.details);
}
