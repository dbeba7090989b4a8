#include "frontend/syntax/last_value.h"

#include "frontend/syntax/names.h"

static const AstPattern *last_pattern(const AstItem *item) {
  const AstPattern *pattern = item->let.bindings.items[item->let.bindings.count - 1]->pattern;
  while (pattern->kind == PATTERN_CONSTRAINT) pattern = pattern->constraint.pattern;
  return pattern;
}

/* NULL unless the item is just an expression. */
static AstExpr *expression_of(const AstItem *item) {
  if (item->kind == ITEM_EXPRESSION) return item->expression;
  if (item->kind != ITEM_LET || item->let.is_recursive || item->let.bindings.count > 1) return NULL;
  const AstBinding *binding = item->let.bindings.items[0];
  return binding->pattern->kind == PATTERN_ANY ? binding->value : NULL;
}

static void append_use(Compilation *compilation, AstItems *items, const char *name, Span span) {
  AstPath *path = NEW(compilation, AstPath);
  *path = (AstPath){.span = span, .name = name};
  AstExpr *use = NEW(compilation, AstExpr);
  *use = (AstExpr){.kind = EXPR_VARIABLE, .span = span, .path = path};
  AstItem *item = NEW(compilation, AstItem);
  *item = (AstItem){.kind = ITEM_EXPRESSION, .span = span, .expression = use};
  PUSH(compilation, *items, item);
}

static void define(Compilation *compilation, AstItem *item, const char *name, AstExpr *value) {
  AstPattern *pattern = NEW(compilation, AstPattern);
  *pattern = (AstPattern){.kind = PATTERN_VARIABLE, .span = value->span, .variable = name};
  AstBinding *binding = NEW(compilation, AstBinding);
  *binding = (AstBinding){.span = value->span, .pattern = pattern, .value = value};
  item->kind = ITEM_LET;
  item->let.is_recursive = false;
  item->let.bindings = (AstBindings){0};
  PUSH(compilation, item->let.bindings, binding);
}

static const char *expose_variable(Compilation *compilation, AstItems *items) {
  if (items->count == 0 || items->items[items->count - 1]->kind != ITEM_LET) return NULL;
  const AstPattern *pattern = last_pattern(items->items[items->count - 1]);
  if (pattern->kind != PATTERN_VARIABLE) return NULL;
  const char *name = pattern->variable;
  append_use(compilation, items, name, pattern->span);
  return format_text(compilation, "val %s", syntax_value_name(compilation, name));
}

const char *last_value_expose(Compilation *compilation, AstItems *items) {
  int32_t last = items->count - 1;
  while (last >= 0 && expression_of(items->items[last]) == NULL) last--;
  if (last < 0) return expose_variable(compilation, items);
  AstItem *item = items->items[last];
  AstExpr *expression = expression_of(item);
  if (last == items->count - 1) {
    item->kind = ITEM_EXPRESSION;
    item->expression = expression;
  } else {
    const char *name = intern_text(compilation, LAST_VALUE_VARIABLE);
    define(compilation, item, name, expression);
    append_use(compilation, items, name, expression->span);
  }
  return "-";
}
