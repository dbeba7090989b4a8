#include "frontend/syntax/build.h"

#include <string.h>

#include "frontend/syntax/constants.h"

static AstName name_at(const Parser *parser, const char *text, Span span) {
  return (AstName){intern_text(parser->compilation, text), span};
}

AstPath *build_path(const Parser *parser, AstPath *prefix, AstName name) {
  Span span = prefix ? span_join(prefix->span, name.span) : name.span;
  return NODE(AstPath, .span = span, .prefix = prefix, .name = name.text);
}

AstName build_last_name(const AstPath *path) { return (AstName){path->name, path->span}; }

AstExpr *build_variable(const Parser *parser, AstName name) {
  AstPath *path = build_path(parser, NULL, name);
  return EXPR(VARIABLE, name.span, .path = path);
}

AstPattern *build_variable_pattern(const Parser *parser, AstName name) {
  return PATTERN(VARIABLE, name.span, .variable = name.text);
}

/* ---- Operators ---- */

static AstExpr *apply(const Parser *parser, Span span, AstExpr *function, AstArguments arguments) {
  return EXPR(APPLY, span, .apply = {function, arguments});
}

static AstExpr *apply_prefix(const Parser *parser, AstName name, AstExpr *operand) {
  return apply(parser, span_join(name.span, operand->span), build_variable(parser, name),
               VECTOR_OF(AstArguments, {.value = operand}));
}

AstExpr *build_infix(const Parser *parser, AstExpr *left, Span symbol, AstExpr *right) {
  AstExpr *function = build_variable(parser, (AstName){parser_text(parser, symbol), symbol});
  return apply(parser, span_join(left->span, right->span), function,
               VECTOR_OF(AstArguments, {.value = left}, {.value = right}));
}

AstExpr *build_prefix(const Parser *parser, Span symbol, AstExpr *operand) {
  return apply_prefix(parser, (AstName){parser_text(parser, symbol), symbol}, operand);
}

static bool takes_sign(const AstExpr *operand, bool is_float_sign) {
  if (operand->kind != EXPR_CONSTANT) return false;
  AstConstantKind kind = operand->constant.kind;
  if (kind == CONSTANT_CHAR || kind == CONSTANT_STRING) return false;
  return kind == CONSTANT_FLOAT || !is_float_sign;
}

AstExpr *build_signed(const Parser *parser, Span sign, AstExpr *operand) {
  bool is_minus = parser->text[sign.start] == '-';
  bool is_float_sign = sign.end - sign.start == 2;
  if (!takes_sign(operand, is_float_sign)) {
    static const char *const NAMES[2][2] = {{"~+", "~+."}, {"~-", "~-."}};
    return apply_prefix(parser, name_at(parser, NAMES[is_minus][is_float_sign], sign), operand);
  }
  if (is_minus) operand->constant = constant_negated(operand->constant);
  operand->span.start = sign.start;
  return operand;
}

AstExpr *build_cons(const Parser *parser, AstExpr *head, Span symbol, AstExpr *tail) {
  Span span = span_join(head->span, tail->span);
  AstPath *path = build_path(parser, NULL, name_at(parser, "::", symbol));
  AstExpr *pair = EXPR(TUPLE, span, .items = VECTOR_OF(AstExprs, head, tail));
  return EXPR(CONSTRUCT, span, .construct = {path, pair});
}

AstPattern *build_cons_pattern(const Parser *parser, AstPattern *head, Span symbol,
                               AstPattern *tail) {
  Span span = span_join(head->span, tail->span);
  AstPath *path = build_path(parser, NULL, name_at(parser, "::", symbol));
  AstPattern *pair = PATTERN(TUPLE, span, .items = VECTOR_OF(AstPatterns, head, tail));
  return PATTERN(CONSTRUCT, span, .construct = {path, pair});
}

AstPattern *build_or_pattern(const Parser *parser, AstPattern *left, AstPattern *right) {
  Span span = span_join(left->span, right->span);
  if (left->kind != PATTERN_OR)
    return PATTERN(OR, span, .items = VECTOR_OF(AstPatterns, left, right));
  PUSH(parser->compilation, left->items, right);
  left->span = span;
  return left;
}

AstPattern *build_range(const Parser *parser, Span low, Span high) {
  uint8_t first = (uint8_t)constant_character(parser, low).integer;
  uint8_t last = (uint8_t)constant_character(parser, high).integer;
  return PATTERN(RANGE, span_join(low, high),
                 .range = {first < last ? first : last, first < last ? last : first});
}

/* ---- Indexing ---- */

Subscript *build_operator_subscript(const Parser *parser, Span span, Span symbol,
                                    const char *brackets, AstExprs indices) {
  bool is_multiple = indices.count > 1;
  AstExpr *index = is_multiple ? EXPR(ARRAY, span, .items = indices) : indices.items[0];
  const char *name = format_text(parser->compilation, "%s%c%s%c", parser_text(parser, symbol),
                                 brackets[0], is_multiple ? ";.." : "", brackets[1]);
  return NODE(Subscript, .span = span, .symbol = name, .index = index);
}

static AstExpr *accessor(const Parser *parser, const Subscript *subscript, bool is_write) {
  Span span = subscript->span;
  AstPath *module = subscript->home;
  const char *name = is_write ? "set" : "get";
  if (subscript->module)
    module = build_path(parser, NULL, name_at(parser, subscript->module, span));
  else
    name = format_text(parser->compilation, "%s%s", subscript->symbol, is_write ? "<-" : "");
  AstPath *path = build_path(parser, module, name_at(parser, name, span));
  return EXPR(VARIABLE, span, .path = path);
}

AstExpr *build_indexing(const Parser *parser, AstExpr *subject, const Subscript *subscript,
                        AstExpr *value) {
  AstArguments arguments =
      VECTOR_OF(AstArguments, {.value = subject}, {.value = subscript->index}, {.value = value});
  if (!value) arguments.count--;
  return apply(parser, span_join(subject->span, value ? value->span : subscript->span),
               accessor(parser, subscript, value != NULL), arguments);
}

/* ---- Annotations, functions and bindings ---- */

AstExpr *build_annotated(const Parser *parser, AstExpr *value, Annotation annotation) {
  if (annotation.target)
    return EXPR(COERCE, value->span, .coerce = {value, annotation.type, annotation.target});
  if (annotation.type) return EXPR(CONSTRAINT, value->span, .constraint = {value, annotation.type});
  return value;
}

AstPattern *build_annotated_pattern(const Parser *parser, AstPattern *pattern, AstType *type) {
  return type ? PATTERN(CONSTRAINT, pattern->span, .constraint = {pattern, type}) : pattern;
}

AstExpr *build_parameter(const Parser *parser, Span span, AstLabel label, AstPattern *pattern,
                         AstExpr *fallback) {
  return EXPR(FUN, span, .fun = {.label = label, .fallback = fallback, .parameter = pattern});
}

AstExpr *build_type_parameters(const Parser *parser, Span span, AstNames names) {
  AstExpr *inner = NULL;
  for (int32_t i = names.count - 1; i >= 0; i--)
    inner = EXPR(NEW_TYPE, span, .new_type = {names.items[i], inner});
  return inner;
}

AstExpr *build_function(AstExpr *parameter, AstExpr *body) {
  AstExpr **hole = &parameter;
  while (*hole) {
    AstExpr *function = *hole;
    function->span.end = body->span.end;
    hole = function->kind == EXPR_FUN ? &function->fun.body : &function->new_type.body;
  }
  *hole = body;
  return parameter;
}

AstBinding *build_binding(const Parser *parser, AstPattern *pattern, AstExpr *value) {
  return NODE(AstBinding, .span = span_join(pattern->span, value->span), .pattern = pattern,
              .value = value);
}

AstBinding *build_annotated_binding(const Parser *parser, AstPattern *pattern,
                                    Annotation annotation, AstExpr *value) {
  AstType *type = annotation.target ? annotation.target : annotation.type;
  return build_binding(parser, build_annotated_pattern(parser, pattern, type),
                       build_annotated(parser, value, annotation));
}

/* ---- Items ---- */

AstTypeParameter *build_marked_parameter(const Parser *parser, Span marks, AstName name) {
  const char *text = parser_text(parser, marks);
  bool is_injective = strchr(text, '!') != NULL;
  AstVariance variance = strchr(text, '+')   ? VARIANCE_COVARIANT
                         : strchr(text, '-') ? VARIANCE_CONTRAVARIANT
                                             : VARIANCE_UNSTATED;
  if (marks.end - marks.start != is_injective + (variance != VARIANCE_UNSTATED))
    refuse(parser->compilation, marks, "syntax error: expected a type parameter, but found `%s`",
           text);
  return NODE(AstTypeParameter, name, variance, is_injective);
}

AstExpr *build_local_open(const Parser *parser, Span span, AstPath *path, AstExpr *body) {
  AstModule *module = NODE(AstModule, MODULE_PATH, path->span, .path = path);
  AstItem *item = NODE(AstItem, ITEM_OPEN, path->span, .module.body = module);
  return EXPR(LET_ITEM, span, .local = {item, body});
}

AstItem *build_external(const Parser *parser, Span span, AstName name, AstType *type,
                        Span primitive) {
  if (!source_at(parser->compilation, parser->source)->is_library)
    refuse(parser->compilation, span, "`external` declarations are not supported");
  const char *text = intern_text(parser->compilation, constant_string(parser, primitive).bytes);
  return NODE(AstItem, ITEM_EXTERNAL, span, .value = {name, type, text});
}
