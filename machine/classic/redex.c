#include "machine/classic/redex.h"

#include "machine/classic/operate.h"

static Trace *trace_of(const Rules *rules) { return rules->substituter.trace; }
static Compilation *compilation_of(const Rules *rules) { return trace_of(rules)->compilation; }

/* ---- Sharing ---- */

static Pure *share(Rules *rules, Pure *term, const char *name) {
  if (!rules->shares || term->is_inert) return term;
  Pure *reference = trace_new_cell(trace_of(rules), name, term->span);
  reference->cell->value = term;
  return reference;
}

/* Before a construction is copied, the work that is left in its parts goes to cells. */
static Pure *share_parts(Rules *rules, Pure *term) {
  if (!rules->shares || term->is_inert || term->kind != PURE_CONSTRUCT) return term;
  Compilation *compilation = compilation_of(rules);
  check_depth(compilation, term->span);
  Pure *shared = pure_copy(compilation, term);
  for (int32_t i = 0; i < term->count; i++)
    shared->children[i] =
        share(rules, share_parts(rules, term->children[i]), intern_text(compilation, "part"));
  return pure_seal(shared);
}

static Pure *unfold(Rules *rules, PureCell *cell) {
  cell->value = share_parts(rules, cell->value);
  return cell->value;
}

/* ---- Functions and definitions ---- */

/* `binder` is a `fun` or a `let`. */
static Pure *bind(Rules *rules, const Pure *binder, Pure *value) {
  Pure *body = binder->children[binder->count - 1];
  if (body->reach == 0) return body;
  value = share(rules, value, binder->names[0]);
  return substitute_into(&rules->substituter, body, &value, 1);
}

static Pure *apply(Rules *rules, const Pure *redex) {
  Pure *function = redex->children[0];
  if (function->kind == PURE_CELL) function = function->cell->value;
  if (function->kind != PURE_FUN) trace_stuck(trace_of(rules), redex, function, "a function");
  return bind(rules, function, redex->children[1]);
}

static Pure *define_in_cells(Rules *rules, const Pure *group, Pure **members) {
  for (int32_t i = 0; i < group->binds; i++)
    members[i] = trace_new_cell(trace_of(rules), group->names[i], group->span);
  for (int32_t i = 0; i < group->binds; i++)
    members[i]->cell->value =
        substitute_into(&rules->substituter, group->children[i], members, group->binds);
  return group->children[group->binds];
}

/* Definitions that use a parameter cannot leave its `fun`. Then `let rec f = a in f` stands for f,
 * and reduces to a. */
static Pure *define_in_place(Rules *rules, const Pure *group, Pure **members) {
  Compilation *compilation = compilation_of(rules);
  int32_t count = group->binds;
  for (int32_t i = 0; i < count; i++)
    members[i] = pure_with_child(compilation, group, count,
                                 pure_variable(compilation, count - 1 - i, group->span));
  Pure *body = group->children[count];
  bool is_member = body->kind == PURE_VARIABLE && body->index < count;
  return is_member ? group->children[count - 1 - body->index] : body;
}

static Pure *define_recursively(Rules *rules, const Pure *group) {
  Pure **members = NEW_ARRAY(compilation_of(rules), Pure *, (size_t)group->binds);
  bool is_closed = true;
  for (int32_t i = 0; i < group->binds; i++) is_closed &= group->children[i]->reach <= group->binds;
  Pure *body =
      is_closed ? define_in_cells(rules, group, members) : define_in_place(rules, group, members);
  return substitute_into(&rules->substituter, body, members, group->binds);
}

bool redex_sets_aside(const Rules *rules, const Pure *redex) {
  bool is_shared = redex->kind == PURE_LET && rules->shares && !redex->children[0]->is_inert;
  return (is_shared || redex->kind == PURE_REC) && redex->children[redex->count - 1]->reach > 0;
}

/* ---- Operators ---- */

/* Like constructions are compared a part at a time, so that a lazy list is not forced in vain. */
static Pure *compare_parts(Rules *rules, const Pure *redex) {
  Compilation *compilation = compilation_of(rules);
  PureOperator operation = redex->operation;
  Span span = redex->span;
  bool is_order = operation != OPERATOR_EQ && operation != OPERATOR_NE;
  const Pure *a = is_order ? share_parts(rules, redex->children[0]) : redex->children[0];
  const Pure *b = is_order ? share_parts(rules, redex->children[1]) : redex->children[1];
  Pure *rest = NULL;
  for (int32_t i = a->count - 1; i >= 0; i--) {
    Pure *here = pure_operate(compilation, operation, a->children[i], b->children[i], span);
    if (rest == NULL) {
      rest = here;
    } else if (is_order) {
      Pure *same = pure_operate(compilation, OPERATOR_EQ, a->children[i], b->children[i], span);
      rest = pure_if(compilation, same, rest, here, span);
    } else {
      PureSpelling spelling = operation == OPERATOR_EQ ? WRITTEN_AND : WRITTEN_OR;
      rest = pure_logical(compilation, spelling, here, rest, span);
    }
  }
  return rest;
}

static Pure *operate(Rules *rules, const Pure *redex) {
  Pure *a = redex->children[0], *b = redex->children[redex->count - 1];
  if (PURE_OPERATORS[redex->operation].precedence == PRECEDENCE_COMPARISON &&
      a->kind == PURE_CONSTRUCT && a->count > 0 && pure_is(b, a->constructor) &&
      b->count == a->count)
    return compare_parts(rules, redex);
  return operate_on(trace_of(rules), redex, a, b);
}

/* ---- Matching ---- */

static Fit fit(Rules *rules, const Pure *pattern, Pure *term);

static Fit fit_data(Rules *rules, const Pure *pattern, Pure *term) {
  if (term->kind != PURE_CONSTRUCT && !redex_is_idle(term, DEMAND_HEAD)) return FIT_NEEDS_PART;
  if (redex_is_blocked(term)) return FIT_BLOCKED;
  operate_expect_like(trace_of(rules), pattern, term, pattern);
  if (pattern->kind == PURE_INT) return pattern->number == term->number ? FIT_YES : FIT_NO;
  if (!pure_is(term, pattern->constructor)) return FIT_NO;
  /* As in OCaml, `C _` fits C even when that has no argument. */
  if (pattern->count == 1 && pattern->children[0]->kind == PURE_ANY) return FIT_YES;
  if (pattern->count != term->count) return FIT_NO;
  for (int32_t i = 0; i < pattern->count; i++) {
    Fit part = fit(rules, pattern->children[i], term->children[i]);
    if (part == FIT_NEEDS_PART) PUSH(compilation_of(rules), rules->route, i);
    if (part != FIT_YES) return part;
  }
  return FIT_YES;
}

static Fit fit(Rules *rules, const Pure *pattern, Pure *term) {
  check_depth(compilation_of(rules), pattern->span);
  Fit result = FIT_NO;
  switch (pattern->kind) {
  case PURE_ANY: return FIT_YES;
  case PURE_VARIABLE:
    rules->values.items[rules->values.count - 1 - pattern->index] = term;
    return FIT_YES;
  case PURE_ALIAS:
    rules->has_alias = true;
    fit(rules, pattern->children[1], term);
    return fit(rules, pattern->children[0], term);
  case PURE_EITHER:
    for (int32_t i = 0; result == FIT_NO && i < pattern->count; i++)
      result = fit(rules, pattern->children[i], term);
    return result;
  default: return fit_data(rules, pattern, term);
  }
}

Fit redex_choose(Rules *rules, const Pure *match) {
  for (rules->chosen = 1; rules->chosen < match->count; rules->chosen++) {
    const Pure *arm = match->children[rules->chosen];
    rules->route.count = rules->values.count = 0;
    rules->has_alias = false;
    while (rules->values.count < arm->binds) PUSH(compilation_of(rules), rules->values, NULL);
    Fit result = fit(rules, arm->children[0], match->children[0]);
    if (result != FIT_NO) return result;
  }
  return FIT_NO;
}

static _Noreturn void raise_match_failure(Trace *trace, Span span) {
  Compilation *compilation = trace->compilation;
  Position position = source_position(compilation, span.source, span.start);
  trace_raise(trace, format_text(compilation, "Match_failure(\"%s\", %d, %d)",
                                 source_at(compilation, span.source)->path, position.line,
                                 span.start - position.line_start));
}

/* `if guard then body else` the match with its later cases; or, if it has none, a match that fails
 * when the guard is false. */
static Pure *try_guard(Rules *rules, const Pure *match, Pure *guard, Pure *body) {
  Compilation *compilation = compilation_of(rules);
  int32_t later = match->count - 1 - rules->chosen;
  Pure *rest = pure_new(compilation, PURE_MATCH, later > 0 ? later + 1 : 2, match->span);
  if (later > 0) {
    rest->children[0] = match->children[0];
    for (int32_t i = 1; i <= later; i++) rest->children[i] = match->children[rules->chosen + i];
    return pure_if(compilation, guard, body, pure_seal(rest), guard->span);
  }
  Pure *arm = pure_new(compilation, PURE_CASE, 2, guard->span);
  arm->children[0] = pure_bool(compilation, true, guard->span);
  arm->children[1] = body;
  rest->children[0] = guard;
  rest->children[1] = pure_seal(arm);
  return pure_seal(rest);
}

static Pure *take_case(Rules *rules, Pure *match) {
  Compilation *compilation = compilation_of(rules);
  if (redex_choose(rules, match) == FIT_NO) raise_match_failure(trace_of(rules), match->span);
  const Pure *arm = match->children[rules->chosen];
  bool has_guard = arm->count > 2;
  if (rules->shares && (has_guard || rules->has_alias)) { /* the subject is about to be copied */
    match = pure_with_child(compilation, match, 0, share_parts(rules, match->children[0]));
    redex_choose(rules, match);
  }
  Pure **values = rules->values.items;
  for (int32_t i = 0; i < arm->binds; i++) values[i] = share(rules, values[i], arm->names[i]);
  Pure *body = substitute_into(&rules->substituter, arm->children[1], values, arm->binds);
  if (!has_guard) return body;
  Pure *guard = substitute_into(&rules->substituter, arm->children[2], values, arm->binds);
  return try_guard(rules, match, guard, body);
}

Pure *redex_contract(Rules *rules, Pure *redex) {
  switch (redex->kind) {
  case PURE_APPLY: return apply(rules, redex);
  case PURE_LET: return bind(rules, redex, redex->children[0]);
  case PURE_REC: return define_recursively(rules, redex);
  case PURE_IF:
    return redex->children[operate_test(trace_of(rules), redex, redex->children[0]) ? 1 : 2];
  case PURE_OPERATE: return operate(rules, redex);
  case PURE_MATCH: return take_case(rules, redex);
  default: return unfold(rules, redex->cell);
  }
}
