#include "passes/optimize/apply.h"

#include "passes/optimize/bindings.h"
#include "passes/optimize/census.h"
#include "passes/optimize/inline.h"
#include "passes/optimize/nodes.h"
#include "passes/optimize/simplify.h"

enum { MOST_MISSING = 8 };

/* The APPLY that comes `ahead` after the next one. */
static Tree *application(const Optimizer *optimizer, int32_t ahead) {
  return optimizer->spine.items[optimizer->spine.count - 1 - ahead];
}

static Tree *take_application(Optimizer *optimizer) {
  return optimizer->spine.items[--optimizer->spine.count];
}

static Tree *simplify_at_depth(Optimizer *optimizer, Tree *body, int32_t depth) {
  int32_t outer = optimizer->depth;
  optimizer->depth = depth;
  optimizer->has_changed = true;
  body = simplify_term(optimizer, body);
  optimizer->depth = outer;
  return body;
}

/* Applies a FUN to as many as it takes of `count` arguments. None of them is simplified yet. */
static Tree *reduce(Optimizer *optimizer, Tree *function, int32_t count, int32_t depth) {
  for (; count > 0 && function->kind == TREE_FUN; count--, function = function->a) {
    Tree *next = take_application(optimizer);
    bindings_bind(optimizer, function->variable, next->b, next);
  }
  return simplify_at_depth(optimizer, function, depth);
}

/* Simplifies the next arguments, for a function that does nothing until it has them all. It leaves
 * each FUN as it is, which may yet move into the function; and no simplified argument is a FUN. */
static void prepare_arguments(Optimizer *optimizer, Tree **function, int32_t count) {
  int32_t first = optimizer->operands.count;
  if (!node_is_atom(*function)) PUSH(optimizer->compilation, optimizer->operands, function);
  for (int32_t i = 0; i < count; i++) {
    Tree **argument = &application(optimizer, i)->b;
    if ((*argument)->kind == TREE_FUN) continue;
    bindings_operand(optimizer, argument, first);
    if ((*argument)->kind == TREE_FUN) *argument = bindings_name(optimizer, *argument);
  }
  optimizer->operands.count = first;
}

/* Puts a call together again from its prepared arguments. */
static Tree *rebuild(Optimizer *optimizer, Tree *function, int32_t count, bool names_arguments) {
  for (; count > 0; count--) {
    Tree *next = take_application(optimizer);
    if (next->b->kind == TREE_FUN) next->b = simplify_term(optimizer, next->b);
    if (names_arguments) next->b = bindings_name(optimizer, next->b);
    next->a = function;
    function = next;
  }
  return function;
}

/* ---- Known functions ---- */

static Tree *expand(Optimizer *optimizer, Tree *function, int32_t count) {
  census_function(optimizer, function);
  for (; count > 0; count--, function = function->a) {
    Tree *next = take_application(optimizer);
    if (next->b->kind == TREE_FUN)
      bindings_bind(optimizer, function->variable, next->b, next);
    else
      bindings_define(optimizer, function->variable, next->b, next);
  }
  return simplify_at_depth(optimizer, function, optimizer->depth + 1);
}

static Tree *await_arguments(Optimizer *optimizer, Tree *call, int32_t missing) {
  if (missing == 0) return call;
  TreeProgram *program = optimizer->program;
  Variable *parameter = optimizer_local(optimizer, "x", call->type->left);
  call = tree_apply(program, call, tree_variable(program, parameter, call->span), call->span);
  return tree_fun(program, parameter, await_arguments(optimizer, call, missing - 1), call->span);
}

static Tree *close_partial(Optimizer *optimizer, Tree *function, int32_t count, int32_t missing) {
  Tree *closure = await_arguments(optimizer, rebuild(optimizer, function, count, true), missing);
  census_function(optimizer, closure);
  return simplify_at_depth(optimizer, closure, optimizer->depth);
}

static Tree *apply_known(Optimizer *optimizer, Tree *function, int32_t available) {
  const Facts *facts = facts_of(optimizer, function->variable);
  int32_t count = available < facts->arity ? available : facts->arity;
  int32_t missing = facts->arity - count;
  if (facts->global != NULL && facts->global->progress != PROGRESS_DONE)
    facts->global->is_called_early |= function->variable != optimizer->self;
  prepare_arguments(optimizer, &function, count);
  if (missing > MOST_MISSING) return rebuild(optimizer, function, count, false);
  if (missing > 0) return close_partial(optimizer, function, count, missing);
  Tree *const *applications = optimizer->spine.items + optimizer->spine.count - count;
  Tree *copy = inline_copy(optimizer, function->variable, applications);
  return copy != NULL ? expand(optimizer, copy, count) : rebuild(optimizer, function, count, false);
}

/* ---- Unknown functions ---- */

/* How many of the available arguments every function of this type takes before it does anything. */
static int32_t arity_of_type(const Optimizer *optimizer, const TreeType *type, int32_t available) {
  int32_t count = 1;
  for (; count < available && !type_facts_of(optimizer, type).does_work; type = type->right)
    count++;
  return count;
}

static Tree *apply_unknown(Optimizer *optimizer, Tree *function, int32_t available) {
  if (function->kind == TREE_APPLY) {
    /* The chain stays whole, since the engines may still find a way to run it in one step. */
    Tree *next = take_application(optimizer);
    next->a = function;
    next->b = bindings_block(optimizer, next->b);
    return next;
  }
  int32_t count = arity_of_type(optimizer, function->type, available);
  prepare_arguments(optimizer, &function, count);
  bool is_interrupted = false;
  for (int32_t i = 1; i < count; i++) {
    const Tree *argument = application(optimizer, i)->b;
    is_interrupted |= argument->kind != TREE_FUN && !node_is_movable(argument);
  }
  if (is_interrupted) function = bindings_name(optimizer, function);
  return rebuild(optimizer, function, count, is_interrupted);
}

static Tree *simplify_head(Optimizer *optimizer, Tree *head, int32_t available) {
  if (head->kind == TREE_FUN) return reduce(optimizer, head, available, optimizer->depth);
  const Facts *facts = head->kind == TREE_VARIABLE ? facts_of(optimizer, head->variable) : NULL;
  if (facts != NULL && facts->knowledge == KNOWN_POSTPONED)
    return reduce(optimizer, facts->value, available, facts->depth);
  return simplify_term(optimizer, head);
}

Tree *apply_simplify(Optimizer *optimizer, Tree *tree) {
  int32_t first = optimizer->spine.count;
  for (; tree->kind == TREE_APPLY; tree = tree->a)
    PUSH(optimizer->compilation, optimizer->spine, tree);
  tree = simplify_head(optimizer, tree, optimizer->spine.count - first);
  while (optimizer->spine.count > first) {
    int32_t available = optimizer->spine.count - first;
    if (tree->kind == TREE_FUN) tree = bindings_name(optimizer, tree);
    if (tree->kind == TREE_VARIABLE && facts_of(optimizer, tree->variable)->arity > 0)
      tree = apply_known(optimizer, tree, available);
    else
      tree = apply_unknown(optimizer, tree, available);
  }
  return tree;
}
