#include "machine/classic/untyped.h"

#include "machine/classic/operate.h"

/* A term that awaits the value of its first child, or, once it has `first`, of its second. */
typedef struct {
  const Pure *term;
  const PureEnvironment *environment;
  Pure *first;
} Waiting;

/* It is evaluating `term`, unless that is NULL and it has a `value` to pass on. */
typedef struct {
  Trace *trace;
  Pure *term, *value;
  const PureEnvironment *environment;
  VECTOR(Waiting) waiting;
} Evaluator;

static void bind(Evaluator *evaluator, Pure *value) {
  PureEnvironment *entry = NEW(evaluator->trace->compilation, PureEnvironment);
  *entry = pure_extend(evaluator->environment, value);
  evaluator->environment = entry;
}

static void bind_recursively(Evaluator *evaluator, const Pure *group) {
  for (int32_t i = 0; i < group->binds; i++)
    bind(evaluator, pure_closure(evaluator->trace->compilation, group->children[i], NULL));
  const PureEnvironment *entry = evaluator->environment;
  for (int32_t i = 0; i < group->binds; i++, entry = entry->rest)
    entry->value->environment = evaluator->environment;
}

/* A recursive definition that is no function is evaluated wherever it is used. */
static void look_up(Evaluator *evaluator, int32_t index) {
  Pure *value = pure_lookup(evaluator->environment, index)->value;
  evaluator->value = value;
  if (value->kind != PURE_CLOSURE || value->children[0]->kind == PURE_FUN) return;
  evaluator->term = value->children[0];
  evaluator->environment = value->environment;
}

static void start(Evaluator *evaluator) {
  Compilation *compilation = evaluator->trace->compilation;
  Pure *term = evaluator->term;
  evaluator->term = NULL;
  trace_spend(evaluator->trace);
  if (term->kind == PURE_VARIABLE) {
    look_up(evaluator, term->index);
  } else if (term->kind == PURE_FUN) {
    evaluator->value = pure_closure(compilation, term, evaluator->environment);
  } else if (term->kind == PURE_REC) {
    bind_recursively(evaluator, term);
    evaluator->term = term->children[term->binds];
  } else if (term->count == 0) {
    evaluator->value = term;
  } else {
    PUSH(compilation, evaluator->waiting, (Waiting){term, evaluator->environment, NULL});
    evaluator->term = term->children[0];
  }
}

static void call(Evaluator *evaluator, const Pure *site, Pure *function, Pure *argument) {
  if (function->kind != PURE_CLOSURE) trace_stuck(evaluator->trace, site, function, "a function");
  evaluator->environment = function->environment;
  bind(evaluator, argument);
  evaluator->term = function->children[0]->children[0];
}

static void resume(Evaluator *evaluator) {
  Trace *trace = evaluator->trace;
  Waiting waiting = evaluator->waiting.items[--evaluator->waiting.count];
  const Pure *term = waiting.term;
  Pure *value = evaluator->value;
  evaluator->environment = waiting.environment;
  if (term->kind == PURE_IF) {
    evaluator->term = term->children[operate_test(trace, term, value) ? 1 : 2];
  } else if (term->kind == PURE_LET) {
    bind(evaluator, value);
    evaluator->term = term->children[1];
  } else if (term->count == 1) {
    evaluator->value = operate_on(trace, term, value, NULL);
  } else if (waiting.first == NULL) {
    evaluator->waiting.items[evaluator->waiting.count++].first = value;
    evaluator->term = term->children[1];
  } else if (term->kind == PURE_APPLY) {
    call(evaluator, term, waiting.first, value);
  } else if (term->kind == PURE_OPERATE) {
    evaluator->value = operate_on(trace, term, waiting.first, value);
  } else {
    evaluator->value = pure_pair(trace->compilation, &PURE_TUPLE, waiting.first, value, term->span);
  }
}

void untyped_evaluate(Trace *trace, Pure *term) {
  Evaluator evaluator = {.trace = trace, .term = term};
  while (evaluator.term != NULL || evaluator.waiting.count > 0) {
    if (evaluator.term != NULL)
      start(&evaluator);
    else
      resume(&evaluator);
  }
  trace_add(trace, "- = ");
  trace_write_value(trace, evaluator.value);
}
