/* Definitions are optimised one at a time, each after the functions that it calls, so that a call
 * sees its callee at its smallest. */
#include "passes/optimize/optimize.h"

#include "passes/optimize/arity.h"
#include "passes/optimize/bindings.h"
#include "passes/optimize/branches.h"
#include "passes/optimize/census.h"
#include "passes/optimize/globals.h"
#include "passes/optimize/hoist.h"
#include "passes/optimize/inline.h"
#include "passes/optimize/lift.h"
#include "passes/optimize/loads.h"
#include "passes/optimize/loops.h"
#include "passes/optimize/nodes.h"
#include "passes/optimize/parameters.h"
#include "passes/optimize/refs.h"
#include "passes/optimize/specialize.h"
#include "passes/optimize/sweep.h"
#include "passes/optimize/unroll.h"

/* A larger definition is left as it is: it could come to nest too deeply for the later stages. */
enum { LARGEST_DEFINITION = 100000, MOST_ROUNDS = 10 };

/* What follows simplification in each round. Each needs a fresh census, and gives whether it
 * changed anything. */
static bool (*const PASSES[])(Optimizer *) = {loops_from_recursion,
                                              loops_from_continuations,
                                              specialize_recursion,
                                              refs_to_variables,
                                              branches_thread,
                                              parameters_of_labels,
                                              parameters_of_local_functions,
                                              arity_merge_functions,
                                              arity_raise_calls};

static Heat starting_heat(Optimizer *optimizer) {
  if (optimizer->self == NULL) return HEAT_COLD;
  const Facts *facts = facts_of(optimizer, optimizer->self);
  return facts->is_recursive || facts->global->is_called_early ? HEAT_HOT : HEAT_WARM;
}

static void run_pass(Optimizer *optimizer, bool (*pass)(Optimizer *)) {
  if (!pass(optimizer)) return;
  optimizer->has_changed = true;
  census_definition(optimizer);
}

/* It needs a fresh census, and leaves one. */
static void improve(Optimizer *optimizer) {
  inline_start_definition(optimizer);
  optimizer->has_changed = true;
  for (int32_t round = 0; round < MOST_ROUNDS && optimizer->has_changed; round++) {
    optimizer->has_changed = false;
    optimizer->heat = starting_heat(optimizer);
    optimizer->root = bindings_block(optimizer, optimizer->root);
    census_definition(optimizer);
    for (size_t i = 0; i < COUNT_OF(PASSES); i++) run_pass(optimizer, PASSES[i]);
  }
}

/* Makes a term the definition in hand and takes its census; or gives false if it is too large. */
static bool take_up(Optimizer *optimizer, Variable *self, Tree *root) {
  optimizer->self = self;
  optimizer->root = root;
  if (node_size(optimizer->compilation, root, LARGEST_DEFINITION) > LARGEST_DEFINITION)
    return false;
  census_definition(optimizer);
  return true;
}

static bool optimize_definition(Optimizer *optimizer, Variable *self, Tree *root) {
  if (!take_up(optimizer, self, root)) return false;
  inline_earn(optimizer);
  /* Simplification may move a LET out of an operand, away from its calls in tail position. */
  run_pass(optimizer, loops_from_recursion);
  run_pass(optimizer, loops_from_continuations);
  improve(optimizer);
  return true;
}

/* New parameters pay if the calls will see them, and will not inline the function anyway. */
static bool may_split(Optimizer *optimizer) {
  const Facts *facts = facts_of(optimizer, optimizer->self);
  return !facts->global->is_called_early && (facts->is_recursive || optimizer->size > INLINE_SMALL);
}

static void optimize_function(Optimizer *optimizer, Variable *variable, bool is_worker) {
  Global *global = optimizer_global(optimizer, variable);
  global->progress = PROGRESS_WAITING;
  bool is_optimized = optimize_definition(optimizer, variable, global->function);
  Variable *worker = is_optimized && !is_worker && may_split(optimizer)
                         ? parameters_split_definition(optimizer)
                         : NULL;
  if (worker != NULL) {
    optimizer_global(optimizer, worker)->references = 1;
    optimize_definition(optimizer, variable, global->function);
    optimize_function(optimizer, worker, true);
  }
  optimizer_finish_function(optimizer, variable);
}

static void optimize_raised(Optimizer *optimizer) {
  while (optimizer->raisings.count > 0) {
    Raising next = optimizer->raisings.items[--optimizer->raisings.count];
    optimize_function(optimizer, arity_make_raised(optimizer, next), false);
  }
}

/* Depth first. A function stays on the stack until those above it, which it mentions, are done. */
static void optimize_callees(Optimizer *optimizer, Tree *tree, Variables *stack) {
  globals_add_unseen(optimizer, tree, stack);
  while (stack->count > 0) {
    Variable *variable = stack->items[stack->count - 1];
    Global *global = optimizer_global(optimizer, variable);
    if (global->progress == PROGRESS_UNSEEN) {
      global->progress = PROGRESS_WAITING;
      globals_add_unseen(optimizer, global->function, stack);
      continue;
    }
    stack->count--;
    if (global->progress == PROGRESS_WAITING) optimize_function(optimizer, variable, false);
    optimize_raised(optimizer);
  }
}

static Tree *optimize_value(Optimizer *optimizer, Tree *value, Variables *stack) {
  optimize_callees(optimizer, value, stack);
  optimize_definition(optimizer, NULL, value);
  value = optimizer->root;
  optimize_raised(optimizer);
  return value;
}

static Bindings optimize_values(Optimizer *optimizer, const Binding *values, int32_t count,
                                Variables *stack) {
  Bindings optimized = {0};
  for (int32_t i = 0; i < count; i++) {
    Tree *value = optimize_value(optimizer, values[i].value, stack);
    globals_define(optimizer, &optimized, (Binding){values[i].variable, value});
  }
  return optimized;
}

static void unroll(Optimizer *optimizer) {
  Tree *guard = unroll_make_guard(optimizer);
  if (unroll_body(optimizer)) {
    census_definition(optimizer);
    improve(optimizer);
  }
  if (guard != NULL && unroll_add_guards(optimizer, guard)) {
    census_definition(optimizer);
    improve(optimizer);
  }
}

/* What comes only after all inlining, since it would make a function look larger than it is, or be
 * undone by simplification. */
static Tree *polish(Optimizer *optimizer, Variable *self, Tree *root) {
  if (!take_up(optimizer, self, root)) return root;
  if (self != NULL) unroll(optimizer);
  if (lift_functions(optimizer)) census_definition(optimizer);
  hoist_invariants(optimizer);
  loads_place(optimizer);
  root = optimizer->root;
  optimize_raised(optimizer);
  return root;
}

void optimize_program(TreeProgram *program) {
  Optimizer optimizer = {.program = program, .compilation = program->compilation};
  Variables stack = {0};
  globals_survey(&optimizer);
  inline_start_program(&optimizer);
  Bindings early = optimize_values(&optimizer, program->early.items, program->early.count, &stack);
  Bindings values =
      optimize_values(&optimizer, program->values.items, program->values.count, &stack);
  program->result = optimize_value(&optimizer, program->result, &stack);
  sweep_program(&optimizer, early, values, polish);
}
