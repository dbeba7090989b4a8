#include "frontend/lower/expressions.h"

#include "frontend/lower/build.h"
#include "frontend/lower/builtins.h"
#include "frontend/lower/definitions.h"
#include "frontend/lower/exceptions.h"
#include "frontend/lower/lazy.h"
#include "frontend/lower/match.h"
#include "frontend/lower/once.h"

Tree **lower_items(Lowering *lowering, const Typed *typed) {
  Tree **items = NEW_ARRAY(lowering->compilation, Tree *, (size_t)typed->count + 1);
  for (int32_t i = 0; i < typed->count; i++) items[i] = lower_expression(lowering, typed->items[i]);
  return items;
}

static TreeType *type_of(Lowering *lowering, const Typed *typed) {
  return ground_machine_type_of(lowering, typed->type);
}

/* ---- Functions ---- */

static bool only_names_a_part(const Tree *tree) {
  if (tree->kind != TREE_LET || tree->variable == NULL) return false;
  const Tree *value = tree->a;
  return value->kind == TREE_FIELD && value->a->kind == TREE_VARIABLE &&
         !value->a->type->shape->fields.items[value->index].is_mutable;
}

/* `fun (a, b) -> fun c -> e` takes its pair apart only once it has `c`. That cannot be observed,
 * and leaves the two functions directly nested, as decurrying wants them. */
static Tree *delay_unpacking(Tree *body) {
  Tree **end = &body;
  while (only_names_a_part(*end)) end = &(*end)->b;
  Tree *function = *end;
  if (function == body || function->kind != TREE_FUN) return body;
  Tree *innermost = function;
  while (innermost->a->kind == TREE_FUN) innermost = innermost->a;
  for (Tree *let = body; let != function; let = let->b) let->type = innermost->a->type;
  *end = innermost->a;
  innermost->a = body;
  return function;
}

/* The name that the first case gives the whole value, or else `otherwise`. */
static const char *subject_name(const TypedCases *cases, const char *otherwise) {
  const TypedPattern *pattern = cases->items[0].pattern;
  return pattern->kind == TYPED_PATTERN_BIND ? pattern->value->name : otherwise;
}

static Tree *lower_function(Lowering *lowering, const Typed *typed) {
  const TypedCases *cases = &typed->match.cases;
  const TypedCase *first = &cases->items[0];
  Variable *parameter = build_local(lowering, subject_name(cases, "argument"),
                                    ground_machine_type_of(lowering, first->pattern->type));
  if (first->pattern->kind == TYPED_PATTERN_BIND && first->pattern->count == 0 &&
      first->guard == NULL) {
    definition_bind_value(lowering, first->pattern->value, parameter);
    return build_fun(lowering, parameter, lower_expression(lowering, first->body));
  }
  Tree *body = match_variable(lowering, parameter, cases, type_of(lowering, first->body));
  return build_fun(lowering, parameter, delay_unpacking(body));
}

static bool is_external(const Typed *typed) {
  return typed->kind == TYPED_VARIABLE && typed->variable.value->primitive != NULL;
}

/* `(f a) b` is `f a b`, which matters to `&&`. */
static Tree *lower_application(Lowering *lowering, const Typed *typed) {
  int32_t count = 0;
  const Typed *function = typed;
  for (; function->kind == TYPED_APPLY; function = function->items[0]) count += function->count - 1;
  const Typed **sources = NEW_ARRAY(lowering->compilation, const Typed *, (size_t)count);
  int32_t next = count;
  for (const Typed *apply = typed; apply != function; apply = apply->items[0])
    for (int32_t i = apply->count - 1; i > 0; i--) sources[--next] = apply->items[i];
  Tree *callee = is_external(function) ? NULL : lower_expression(lowering, function);
  Tree **arguments = NEW_ARRAY(lowering->compilation, Tree *, (size_t)count + 1);
  for (int32_t i = 0; i < count; i++) arguments[i] = lower_expression(lowering, sources[i]);
  return callee != NULL
             ? build_call(lowering, callee, arguments)
             : builtin_apply(lowering, function->variable.value, function->type, arguments);
}

/* ---- Matches and handlers ---- */

/* `try`, and `match` with cases for exceptions. */
static Tree *lower_handled(Lowering *lowering, const Typed *typed) {
  const TypedCases *cases = &typed->match.cases;
  const TypedCases *handlers = &typed->match.handlers;
  TreeType *type = type_of(lowering, typed);
  Tree *body = lower_expression(lowering, typed->items[0]);
  Variable *value =
      build_local(lowering, cases->count > 0 ? subject_name(cases, "value") : "value", body->type);
  Variable *caught =
      build_local(lowering, subject_name(handlers, "exn"), lowering->program->exn_type);
  Tree *on_value = typed->kind == TYPED_MATCH ? match_variable(lowering, value, cases, type)
                                              : build_use(lowering, value);
  Tree *on_exception = match_exception(lowering, caught, handlers, type);
  return build_try(lowering, body, (Binding){value, on_value}, (Binding){caught, on_exception});
}

static Tree *lower_match(Lowering *lowering, const Typed *typed) {
  if (typed->match.handlers.count > 0) return lower_handled(lowering, typed);
  return match_expression(lowering, typed->items[0], &typed->match.cases, type_of(lowering, typed));
}

/* ---- The rest ---- */

static Tree *lower_if(Lowering *lowering, const Typed *typed) {
  Tree **items = lower_items(lowering, typed);
  return build_if(lowering, items[0], items[1], items[2]);
}

static Tree *lower_assert(Lowering *lowering, const Typed *typed) {
  Tree *test = lower_expression(lowering, typed->items[0]);
  Tree *fail =
      exception_raise_located(lowering, EXCEPTION_ASSERT_FAILURE, type_of(lowering, typed));
  if (test->kind == TREE_CONSTRUCT && test->shape->tag == 0) return fail;
  return build_if(lowering, test, build_unit(lowering), fail);
}

/* As in OCaml, `lazy` of a constant, variable or function is forced from the start. */
static Tree *lower_lazy(Lowering *lowering, const Typed *typed) {
  Tree *content = lower_expression(lowering, typed->items[0]);
  bool is_ready = content->kind == TREE_NUMBER || content->kind == TREE_STRING ||
                  content->kind == TREE_VARIABLE || content->kind == TREE_FUN ||
                  (content->kind == TREE_CONSTRUCT && content->operands.count == 0);
  return (is_ready ? lazy_from_value : lazy_delay)(lowering, type_of(lowering, typed), content);
}

static Tree *lower_retype(Lowering *lowering, const Typed *typed) {
  Tree *original = lower_expression(lowering, typed->items[0]);
  return original->type == type_of(lowering, typed) ? original
                                                    : lower_expression(lowering, typed->items[1]);
}

static Tree *lower_by_kind(Lowering *lowering, const Typed *typed) {
  switch (typed->kind) {
  case TYPED_VARIABLE:
    return is_external(typed)
               ? builtin_apply(lowering, typed->variable.value, typed->type, TREES(NULL))
               : build_use(lowering, definition_use(lowering, typed));
  case TYPED_CONSTANT: return build_constant(lowering, typed->constant);
  case TYPED_FUNCTION: return lower_function(lowering, typed);
  case TYPED_APPLY: return lower_application(lowering, typed);
  case TYPED_LET: return definition_lower_local(lowering, typed);
  case TYPED_LET_EXCEPTION:
    return exception_lower_local(lowering, typed->constructor, typed->items[0]);
  case TYPED_MATCH: return lower_match(lowering, typed);
  case TYPED_TRY: return lower_handled(lowering, typed);
  case TYPED_TUPLE:
  case TYPED_CONSTRUCT: return lower_construction(lowering, typed);
  case TYPED_LIST: return lower_list(lowering, typed);
  case TYPED_ARRAY: return lower_array(lowering, typed);
  case TYPED_RECORD: return lower_record(lowering, typed);
  case TYPED_FIELD:
  case TYPED_SET_FIELD: return lower_field_access(lowering, typed);
  case TYPED_IF: return lower_if(lowering, typed);
  case TYPED_SEQUENCE:
    return lower_in_sequence(lowering, lower_items(lowering, typed), typed->count);
  case TYPED_WHILE: return lower_while(lowering, typed);
  case TYPED_FOR: return lower_for(lowering, typed);
  case TYPED_ASSERT: return lower_assert(lowering, typed);
  case TYPED_LAZY: return lower_lazy(lowering, typed);
  case TYPED_RETYPE: return lower_retype(lowering, typed);
  default:
    return exception_raise_located(lowering, EXCEPTION_MATCH_FAILURE, type_of(lowering, typed));
  }
}

Tree *lower_expression(Lowering *lowering, const Typed *typed) {
  Span outer = lowering->span;
  if (typed->span.source != 0) lowering->span = typed->span;
  lowering_step(lowering);
  Tree *tree = once_share(lowering, typed, lower_by_kind(lowering, typed));
  lowering->span = outer;
  return tree;
}
