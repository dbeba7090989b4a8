#include "passes/optimize/sweep.h"

#include "passes/optimize/nodes.h"

enum { DEAD_VALUE_NODES = 10000 };

typedef struct {
  Optimizer *optimizer;
  Polish *polish;
  Variables pending; /* live functions that have not been looked at */
} Sweeper;

static void mark_live(Tree *tree, void *data) {
  Sweeper *sweeper = data;
  Global *global = globals_mentioned(sweeper->optimizer, tree);
  if (global == NULL || global->is_live) return;
  global->is_live = true;
  if (global->function != NULL)
    PUSH(sweeper->optimizer->compilation, sweeper->pending, tree->variable);
}

static void mark_reached(Sweeper *sweeper, Tree *tree) {
  Optimizer *optimizer = sweeper->optimizer;
  node_walk(optimizer->compilation, tree, mark_live, sweeper);
  while (sweeper->pending.count > 0) {
    Variable *variable = sweeper->pending.items[--sweeper->pending.count];
    Tree *function = optimizer_global(optimizer, variable)->function;
    function = sweeper->polish(optimizer, variable, function);
    PUSH(optimizer->compilation, optimizer->program->functions, (Binding){variable, function});
    node_walk(optimizer->compilation, function, mark_live, sweeper);
  }
}

/* A value uses only earlier ones, so one pass from the end finds all that are needed. */
static Bindings needed_values(Sweeper *sweeper, Bindings values) {
  int32_t first = values.count;
  for (int32_t i = values.count - 1; i >= 0; i--) {
    Binding value = values.items[i];
    if (value.variable != NULL && !optimizer_global(sweeper->optimizer, value.variable)->is_live)
      value.variable = NULL;
    if (value.variable == NULL && node_is_removable(value.value, DEAD_VALUE_NODES)) continue;
    value.value = sweeper->polish(sweeper->optimizer, NULL, value.value);
    mark_reached(sweeper, value.value);
    values.items[--first] = value;
  }
  for (int32_t i = first; i < values.count; i++) values.items[i - first] = values.items[i];
  values.count -= first;
  return values;
}

#define SET_VECTOR(target, source)                                                                 \
  ((target).items = (source).items, (target).count = (target).capacity = (source).count)

void sweep_program(Optimizer *optimizer, Bindings early, Bindings values, Polish *polish) {
  TreeProgram *program = optimizer->program;
  Sweeper sweeper = {.optimizer = optimizer, .polish = polish};
  program->functions.count = 0;
  program->result = polish(optimizer, NULL, program->result);
  mark_reached(&sweeper, program->result);
  values = needed_values(&sweeper, values);
  if (program->handler != NULL) mark_reached(&sweeper, program->handler);
  early = needed_values(&sweeper, early);
  SET_VECTOR(program->values, values);
  SET_VECTOR(program->early, early);
}
