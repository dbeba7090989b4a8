/* Inference for the forms that have cases: fun, function, match and try. */
#include "frontend/typing/build.h"
#include "frontend/typing/infer.h"
#include "frontend/typing/type_text.h"
#include "frontend/typing/unify.h"

static const Reason IN_GUARD = {.because = "the condition of a `when`"};
static const Reason LATER_CASE = {.because = "a case, and all cases must have one type"};

/* Types the guards and bodies, once all the patterns have been: those of case i have pushed
 * typer->bound[starts[i], starts[i + 1]). Returns the type of the bodies. */
static MlType *infer_bodies(Typer *typer, AstCases sources, TypedCase *cases, const int32_t *starts,
                            Expected expected) {
  bool is_open = !expected.type || ml_resolve(expected.type)->kind == ML_VARIABLE;
  for (int32_t i = 0; i < sources.count; i++) {
    int32_t mark = typer_mark(typer);
    infer_declare_bound(typer, starts[i], starts[i + 1]);
    if (sources.items[i].guard)
      cases[i].guard =
          infer_expression(typer, sources.items[i].guard,
                           (Expected){typer->simple_types[PREDEFINED_BOOL], &IN_GUARD});
    cases[i].body = infer_expression(typer, sources.items[i].body, expected);
    if (!expected.type) expected.type = cases[i].body->type;
    if (is_open) expected.reason = &LATER_CASE;
    typer_release(typer, mark);
  }
  typer->bound.count = starts[0];
  return expected.type;
}

/* Sets the node's cases and handlers, and returns their type. `is_handler` has a flag for each
 * case, or is NULL if none is for an exception. */
static MlType *infer_cases(Typer *typer, Typed *node, AstCases sources, const bool *is_handler,
                           MlType *subject, Expected expected) {
  size_t count = (size_t)sources.count;
  TypedCase *cases = NEW_ARRAY(typer->compilation, TypedCase, count);
  int32_t *starts = NEW_ARRAY(typer->compilation, int32_t, count + 1);
  for (size_t i = 0; i < count; i++) {
    starts[i] = typer->bound.count;
    MlType *type = is_handler && is_handler[i] ? typer->simple_types[PREDEFINED_EXN] : subject;
    cases[i].pattern = infer_pattern(typer, sources.items[i].pattern, type);
  }
  starts[count] = typer->bound.count;
  MlType *result = infer_bodies(typer, sources, cases, starts, expected);
  if (!is_handler) node->match.cases = (TypedCases){cases, sources.count, sources.count};
  for (size_t i = 0; is_handler && i < count; i++) {
    TypedCases *side = is_handler[i] ? &node->match.handlers : &node->match.cases;
    PUSH(typer->compilation, *side, cases[i]);
  }
  return result;
}

/* ---- match and try ---- */

static bool mentions_exception(Typer *typer, const AstPattern *pattern) {
  check_depth(typer->compilation, pattern->span);
  for (int32_t i = 0; pattern->kind == PATTERN_OR && i < pattern->items.count; i++)
    if (mentions_exception(typer, pattern->items.items[i])) return true;
  return pattern->kind == PATTERN_EXCEPTION;
}

typedef struct {
  AstCases cases;
  VECTOR(bool) is_handler;
} SplitCases;

/* Gathers the alternatives of a pattern that are, or that are not, under `exception`. */
static void gather(Typer *typer, AstPattern *pattern, bool wants_exceptions, AstPatterns *found) {
  if (pattern->kind == PATTERN_OR && mentions_exception(typer, pattern)) {
    for (int32_t i = 0; i < pattern->items.count; i++)
      gather(typer, pattern->items.items[i], wants_exceptions, found);
  } else if ((pattern->kind == PATTERN_EXCEPTION) == wants_exceptions) {
    PUSH(typer->compilation, *found, wants_exceptions ? pattern->inner : pattern);
  }
}

static void add_side(Typer *typer, SplitCases *split, AstCase source, bool is_handler) {
  AstPattern *either = NEW(typer->compilation, AstPattern);
  *either = (AstPattern){.kind = PATTERN_OR, .span = source.pattern->span};
  gather(typer, source.pattern, is_handler, &either->items);
  if (either->items.count == 0) return;
  source.pattern = either->items.count == 1 ? either->items.items[0] : either;
  PUSH(typer->compilation, split->cases, source);
  PUSH(typer->compilation, split->is_handler, is_handler);
}

/* A case `None | exception Exit -> e` becomes two, each with its own typed copy of e. */
static SplitCases split_cases(Typer *typer, AstCases sources) {
  bool has_handler = false;
  for (int32_t i = 0; i < sources.count; i++)
    has_handler |= mentions_exception(typer, sources.items[i].pattern);
  if (!has_handler) return (SplitCases){.cases = sources};
  SplitCases split = {0};
  for (int32_t i = 0; i < sources.count; i++) {
    add_side(typer, &split, sources.items[i], false);
    add_side(typer, &split, sources.items[i], true);
  }
  return split;
}

Typed *infer_match(Typer *typer, const AstExpr *source, Expected expected) {
  bool is_try = source->kind == EXPR_TRY;
  Typed *node = typed_new(typer, is_try ? TYPED_TRY : TYPED_MATCH, NULL, source->span, 1);
  Typed *subject = infer_expression(typer, source->match.subject, is_try ? expected : ANY_TYPE);
  node->items[0] = subject;
  if (is_try) {
    if (!expected.type) expected.type = subject->type;
    node->type = infer_cases(typer, node, source->match.cases, NULL,
                             typer->simple_types[PREDEFINED_EXN], expected);
    node->match.handlers = node->match.cases;
    node->match.cases = (TypedCases){0};
    return node;
  }
  SplitCases split = split_cases(typer, source->match.cases);
  node->type =
      infer_cases(typer, node, split.cases, split.is_handler.items, subject->type, expected);
  if (node->match.cases.count == 0)
    refuse(typer->compilation, source->span,
           "every case of this `match` is for an exception; add one for a value, or use `try`");
  return node;
}

/* ---- fun and function ---- */

static const char *label_text(Typer *typer, AstLabel label) {
  if (label.kind == LABEL_NONE) return "has no label";
  return format_text(typer->compilation, "is labelled %c%s", label.kind == LABEL_NAMED ? '~' : '?',
                     label.name);
}

static _Noreturn void refuse_function(Typer *typer, const AstExpr *source, Expected expected) {
  const Typed *outer = expected.reason ? expected.reason->outer_fun : NULL;
  if (outer)
    refuse(typer->compilation, outer->span,
           "this function has too many parameters: it should have type %s",
           type_text(type_printer_new(typer), outer->type));
  refuse(typer->compilation, source->span,
         "this is a function, but an expression of type %s was expected",
         type_text(type_printer_new(typer), expected.type));
}

/* The arrow type of a function whose parameter has this label. */
static MlType *require_arrow(Typer *typer, const AstExpr *source, AstLabel label,
                             Expected expected) {
  MlType *wanted = expected.type ? ml_expand(typer, expected.type) : NULL;
  if (wanted && wanted->kind == ML_ARROW) {
    if (wanted->label_kind == label.kind && wanted->name == label.name) return wanted;
    refuse(typer->compilation, source->span,
           "this function should have type %s, but its first parameter %s",
           type_text(type_printer_new(typer), expected.type), label_text(typer, label));
  }
  if (wanted && wanted->kind != ML_VARIABLE) refuse_function(typer, source, expected);
  MlType *arrow = ml_fresh_arrow(typer, label);
  infer_require(typer, source, arrow, expected);
  return arrow;
}

static TypedPattern *option_pattern(Typer *typer, MlType *type, TypedPattern *content, Span span) {
  int32_t count = content != NULL;
  TypedPattern *pattern = typed_pattern_new(typer, TYPED_PATTERN_CONSTRUCT, type, span, count);
  pattern->constructor = typer->program->predefined[PREDEFINED_OPTION]->constructors.items[count];
  if (content) pattern->items[0] = content;
  return pattern;
}

/* `match option with Some given -> given | None -> fallback` */
static Typed *or_default(Typer *typer, TypedValue *option, Typed *fallback) {
  Span span = fallback->span;
  TypedValue *given = typed_value_new(typer, option->name, fallback->type, span);
  Typed *match = typed_new(typer, TYPED_MATCH, fallback->type, span, 1);
  match->items[0] = typed_use(typer, option, span);
  PUSH(typer->compilation, match->match.cases,
       (TypedCase){.pattern = option_pattern(typer, option->type, typed_binder(typer, given), span),
                   .body = typed_use(typer, given, span)});
  PUSH(typer->compilation, match->match.cases,
       (TypedCase){.pattern = option_pattern(typer, option->type, NULL, span), .body = fallback});
  return match;
}

/* The place of the body under all the parameters that follow, where OCaml evaluates a default. */
static Typed **innermost_body(Typer *typer, Typed **body) {
  while ((*body)->kind == TYPED_FUNCTION) {
    Typed *function = *body;
    TypedCase *first = &function->match.cases.items[0];
    if (function->match.cases.count == 1 && !first->guard) {
      body = &first->body;
      continue;
    }
    TypedValue *parameter = typed_value_new(typer, "param", first->pattern->type, function->span);
    Typed *match = typed_new(typer, TYPED_MATCH, first->body->type, function->span, 1);
    match->items[0] = typed_use(typer, parameter, function->span);
    match->match.cases = function->match.cases;
    *body = typed_fun(typer, NO_LABEL, parameter, match);
    return &(*body)->match.cases.items[0].body;
  }
  return body;
}

/* `fun ?(pattern = fallback) -> body` */
static void infer_defaulted(Typer *typer, const AstExpr *source, Typed *function) {
  MlType *option = function->type->parts[0];
  MlType *content = ml_expand(typer, option)->parts[0];
  TypedCase inner = {0};
  int32_t starts[2] = {typer->bound.count};
  inner.pattern = infer_pattern(typer, source->fun.parameter, content);
  starts[1] = typer->bound.count;
  Typed *fallback = infer_expression(typer, source->fun.fallback, expect(content));
  AstCase only = {.body = source->fun.body};
  infer_bodies(typer, (AstCases){&only, 1, 1}, &inner, starts, expect(function->type->parts[1]));

  TypedValue *parameter = typed_value_new(typer, source->fun.label.name, option, source->span);
  PUSH(typer->compilation, function->match.cases,
       (TypedCase){.pattern = typed_binder(typer, parameter), .body = inner.body});
  Typed **place = innermost_body(typer, &function->match.cases.items[0].body);
  Typed *match = typed_new(typer, TYPED_MATCH, (*place)->type, source->fun.parameter->span, 1);
  match->items[0] = or_default(typer, parameter, fallback);
  inner.body = *place;
  PUSH(typer->compilation, match->match.cases, inner);
  *place = match;
}

Typed *infer_function(Typer *typer, const AstExpr *source, Expected expected) {
  bool is_fun = source->kind == EXPR_FUN;
  MlType *arrow = require_arrow(typer, source, is_fun ? source->fun.label : NO_LABEL, expected);
  Typed *function = typed_new(typer, TYPED_FUNCTION, arrow, source->span, 0);
  if (is_fun && source->fun.fallback) {
    infer_defaulted(typer, source, function);
    return function;
  }
  AstCase only = {0};
  if (is_fun) only = (AstCase){.pattern = source->fun.parameter, .body = source->fun.body};
  bool is_curried = is_fun && (only.body->kind == EXPR_FUN || only.body->kind == EXPR_FUNCTION);
  Reason nested = {.outer_fun = expected.reason && expected.reason->outer_fun
                                    ? expected.reason->outer_fun
                                    : function};
  infer_cases(typer, function, is_fun ? (AstCases){&only, 1, 1} : source->match.cases, NULL,
              arrow->parts[0], (Expected){arrow->parts[1], is_curried ? &nested : NULL});
  return function;
}
