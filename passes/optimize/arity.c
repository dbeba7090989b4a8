#include "passes/optimize/arity.h"

#include "passes/optimize/callee.h"
#include "passes/optimize/copy.h"
#include "passes/optimize/globals.h"
#include "passes/optimize/inline.h"
#include "passes/optimize/nodes.h"

enum { CHEAP_STEPS = 4, LARGEST_RAISED = 600 };

/* Gives the function whose body is *body one more parameter, and gives the place of its new
 * body. */
static Tree **add_parameter(Optimizer *optimizer, Tree **body) {
  TreeProgram *program = optimizer->program;
  Span span = (*body)->span;
  Variable *parameter = optimizer_local(optimizer, "x", (*body)->type->left);
  Tree *call = tree_apply(program, *body, tree_variable(program, parameter, span), span);
  *body = tree_fun(program, parameter, call, span);
  return &(*body)->a;
}

/* ---- Cheap work between parameters ---- */

/* Whether every path comes to a FUN within so many steps that may be repeated. */
static bool leads_to_function(Tree *tree, int32_t steps) {
  if (tree->kind == TREE_FUN) return true;
  if (tree->kind != TREE_LET && tree->kind != TREE_IF && tree->kind != TREE_MATCH) return false;
  if (steps == 0 || !node_is_repeatable(tree->a)) return false;
  for (int32_t i = 1, count = tree_child_count(tree); i < count; i++)
    if (!leads_to_function(*tree_child(tree, i), steps - 1)) return false;
  return true;
}

bool arity_merge_functions(Optimizer *optimizer) {
  bool has_changed = false;
  for (int32_t i = 0; i < optimizer->binders.count; i++) {
    Tree *last = optimizer->binders.items[i];
    if (last->kind != TREE_FUN || type_facts_of(optimizer, last->type).is_compared) continue;
    while (last->a->kind == TREE_FUN) last = last->a;
    if (!type_facts_of(optimizer, last->type).is_applied_twice ||
        !leads_to_function(last->a, CHEAP_STEPS))
      continue;
    add_parameter(optimizer, &last->a);
    has_changed = true;
  }
  return has_changed;
}

/* ---- Copies with more parameters ---- */

static Tree **body_of(Tree **function, int32_t arity) {
  for (; arity > 0; arity--) function = &(*function)->a;
  return function;
}

static bool may_raise(Optimizer *optimizer, const Variable *callee) {
  const Facts *facts = facts_of(optimizer, callee);
  Global *global = facts->global;
  if (global->function == NULL || global->progress != PROGRESS_DONE) return false;
  return node_outcomes(*body_of(&global->function, facts->arity)).functions > 0;
}

static Variable *raised_function(Optimizer *optimizer, Variable *source, int32_t extra) {
  const Facts *facts = facts_of(optimizer, source);
  Variable **raised = &facts->global->raised[extra - 1];
  if (*raised != NULL) return *raised;
  int32_t size = node_size(optimizer->compilation, facts->global->function, LARGEST_RAISED);
  if (size > LARGEST_RAISED || !inline_afford(optimizer, size)) return NULL;
  *raised = optimizer_local_like(optimizer, source);
  optimizer_global(optimizer, *raised)->is_called_early = true;
  facts_of(optimizer, *raised)->arity = facts->arity + extra;
  PUSH(optimizer->compilation, optimizer->raisings, (Raising){source, extra});
  return *raised;
}

/* How many of the arguments after the first `arity` can be evaluated before the call. */
static int32_t movable_arguments(const Use *use, int32_t arity) {
  int32_t extra = 0;
  for (; extra < MOST_RAISED && arity + extra < use->arguments; extra++) {
    const Tree *argument = callee_call(use, arity + extra + 1)->b;
    if (argument->kind != TREE_FUN && !node_is_movable(argument)) break;
  }
  return extra;
}

static bool raise_call(Optimizer *optimizer, const Use *use) {
  Tree *head = callee_call(use, 0);
  int32_t arity = facts_of(optimizer, head->variable)->arity;
  int32_t extra = movable_arguments(use, arity);
  if (extra == 0 || !may_raise(optimizer, head->variable)) return false;
  for (int32_t i = 0; use->is_tail && i < extra; i++)
    if (arity_keeps_frame(callee_call(use, arity + i))) return false;
  Variable *raised = raised_function(optimizer, head->variable, extra);
  if (raised != NULL) head->variable = raised;
  return raised != NULL;
}

bool arity_raise_calls(Optimizer *optimizer) {
  bool has_changed = false;
  for (int32_t i = 0; i < optimizer->long_calls.count; i++)
    has_changed |= raise_call(optimizer, &optimizer->long_calls.items[i]);
  return has_changed;
}

/* Marks the calls that give a function, and that are not in tail position or within a FUN. */
static void keep_frames(Tree *tree, bool is_tail) {
  if (tree->kind == TREE_FUN) return;
  if (tree->kind == TREE_APPLY && !is_tail && tree->type->kind == KIND_ARROW)
    tree->index = ARITY_KEEPS_FRAME;
  for (; tree->kind == TREE_APPLY; tree = tree->a) keep_frames(tree->b, false);
  for (int32_t i = 0, count = tree->kind == TREE_FUN ? 0 : tree_child_count(tree); i < count; i++)
    keep_frames(*tree_child(tree, i), is_tail && i >= node_first_tail(tree));
}

Variable *arity_make_raised(Optimizer *optimizer, Raising raising) {
  const Facts *source = facts_of(optimizer, raising.source);
  Tree *function = copy_term(optimizer, source->global->function);
  globals_count_references(optimizer, function);
  Tree **body = body_of(&function, source->arity);
  keep_frames(*body, true);
  for (int32_t i = 0; i < raising.extra; i++) body = add_parameter(optimizer, body);
  Variable *raised = source->global->raised[raising.extra - 1];
  optimizer_add_function(optimizer, raised, function);
  return raised;
}
