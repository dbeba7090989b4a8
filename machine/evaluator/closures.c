#include "machine/evaluator/closures.h"

#include "ir/term_queries.h"

static bool has_table(const Evaluator *evaluator) { return evaluator->stage >= STAGE_GLOBALIZED; }

static Function row_at(const Evaluator *evaluator, int32_t row) {
  return evaluator->view.terms->functions[row];
}

static int32_t body_of(const Evaluator *evaluator, Datum closure) {
  int32_t label = label_of(closure);
  return evaluator->forms[has_table(evaluator) ? row_at(evaluator, label).node : label].value;
}

static Datum environment_of(const Evaluator *evaluator, Datum closure) {
  return has_table(evaluator) ? closure : cell_at(closure)->fields[0];
}

static Cell *own_block(Evaluator *evaluator) { return binding_at(evaluator, INT32_MAX); }

/* ---- Variables ---- */

/* A variable that is not local is among those that the table lists, or else the function itself. */
static Datum look_up(Evaluator *evaluator, int32_t index, int32_t binder) {
  Cell *cell = binding_at(evaluator, index);
  if (cell->kind == CELL_BINDING) return cell->fields[0];
  Function row = row_at(evaluator, (int32_t)cell->label);
  int32_t position =
      capture_position(evaluator->view.terms, row.first_capture, row.capture_count, binder);
  charge(evaluator, (size_t)position);
  return position < row.capture_count ? cell->fields[position] : datum_of(cell);
}

static Datum new_curried(Evaluator *evaluator, int32_t missing, Datum body, Datum env) {
  Cell *curried = store_new(&evaluator->store, CELL_CURRIED, missing, 2);
  curried->fields[0] = body;
  curried->fields[1] = env;
  return datum_of(curried);
}

/* Once closed, `curry_k f` is itself a function with nothing to capture, if f is. */
static Datum curry(Evaluator *evaluator, int32_t arity, Datum closure) {
  if (evaluator->stage != STAGE_CLOSED || cell_at(closure)->length > 0)
    evaluator->evaluation.outcome.closures_allocated++;
  return new_curried(evaluator, arity, small(body_of(evaluator, closure)),
                     environment_of(evaluator, closure));
}

static Datum stored_value(Evaluator *evaluator, Form form) {
  switch (form.kind) {
  case TERM_VARIABLE: return look_up(evaluator, form.value, form.other);
  case TERM_GLOBAL: return evaluator->globals[form.value];
  case TERM_SELF: return datum_of(own_block(evaluator));
  default: return own_block(evaluator)->fields[form.value];
  }
}

Datum closures_read_variable(Evaluator *evaluator, Form form) {
  Datum value = stored_value(evaluator, form);
  if (is_small(value) || form.missing != 0) return value;
  int32_t arity = known_arity(evaluator->view.terms, definition_of(evaluator->view.skeleton, form));
  if (arity <= 1) return value;
  if (form.kind != TERM_GLOBAL) return curry(evaluator, arity, value);
  /* A global function has one `curry_k` for all its uses, so it is `==` to itself. */
  Datum *curried = &evaluator->curried_globals[form.value];
  if (*curried == NOTHING) *curried = curry(evaluator, arity, value);
  return *curried;
}

/* ---- Building closures ---- */

Datum closures_allocate(Evaluator *evaluator, int32_t function) {
  Store *store = &evaluator->store;
  int32_t row = evaluator->forms[function].other;
  if (evaluator->stage == STAGE_CLOSED && row_at(evaluator, row).capture_count == 0) {
    Datum *bare = &evaluator->bare_closures[row];
    if (*bare == NOTHING) *bare = datum_of(store_new(store, CELL_CLOSURE, row, 0));
    return *bare;
  }
  evaluator->evaluation.outcome.closures_allocated++;
  if (!has_table(evaluator)) return datum_of(store_new(store, CELL_CLOSURE, function, 1));
  size_t count = (size_t)row_at(evaluator, row).capture_count;
  charge(evaluator, count);
  return datum_of(store_new(store, CELL_CLOSURE, row, count));
}

static Datum captured_value(Evaluator *evaluator, int32_t function, Capture capture) {
  if (capture.source == SOURCE_SELF) return datum_of(own_block(evaluator));
  if (capture.source >= 0) return own_block(evaluator)->fields[capture.source];
  const Scope *scopes = evaluator->view.skeleton->scopes;
  int32_t index = scopes[evaluator->nodes[function].scope].depth - scopes[capture.binder].depth;
  return look_up(evaluator, index, capture.binder);
}

void closures_fill(Evaluator *evaluator, int32_t function, Datum closure) {
  Datum *fields = cell_at(closure)->fields;
  if (!has_table(evaluator)) {
    fields[0] = evaluator->env;
    return;
  }
  Function row = row_at(evaluator, evaluator->forms[function].other);
  for (int32_t i = 0; i < row.capture_count; i++)
    fields[i] =
        captured_value(evaluator, function, evaluator->view.terms->captures[row.first_capture + i]);
}

/* ---- Calls ---- */

void closures_apply(Evaluator *evaluator, Datum function, Datum argument) {
  const Cell *cell = cell_at(function);
  if (cell->kind == CELL_CLOSURE) {
    evaluator->env = extend(evaluator, environment_of(evaluator, function), argument);
    evaluator->node = body_of(evaluator, function);
    return;
  }
  Datum body = cell->fields[0], env = extend(evaluator, cell->fields[1], argument);
  if (cell->label == 1) {
    evaluator->env = env;
    evaluator->node = (int32_t)small_number(body);
    return;
  }
  evaluator->evaluation.outcome.closures_allocated++;
  give(evaluator, NONE, new_curried(evaluator, (int32_t)cell->label - 1, body, env));
}

void closures_call(Evaluator *evaluator, int32_t count) {
  const Datum *function = evaluator->store.top -= count + 1;
  Datum env = environment_of(evaluator, *function);
  for (int32_t i = 1; i <= count; i++) env = extend(evaluator, env, function[i]);
  evaluator->env = env;
  evaluator->node = body_of(evaluator, *function);
}
