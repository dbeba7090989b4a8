#include "passes/optimize/unroll.h"

#include "passes/optimize/callee.h"
#include "passes/optimize/copy.h"
#include "passes/optimize/inline.h"
#include "passes/optimize/nodes.h"

enum { MOST_ADDED = 160, LARGEST_BASE_CASE = 8, LARGEST_GUARDED = 1000 };

static bool is_nested_call(const Use *use, int32_t arity) {
  return use->kind == USE_CALL && use->arguments == arity && !use->is_tail && !use->is_captured;
}

static int32_t count_nested_calls(Optimizer *optimizer) {
  const Facts *facts = facts_of(optimizer, optimizer->self);
  int32_t count = 0;
  FOR_EACH_USE(optimizer, use, facts->uses) count += is_nested_call(use, facts->arity);
  return count;
}

static void redirect_nested_calls(Optimizer *optimizer, Tree *function) {
  const Facts *facts = facts_of(optimizer, optimizer->self);
  FOR_EACH_USE(optimizer, use, facts->uses) {
    if (is_nested_call(use, facts->arity)) callee_call(use, 1)->a = copy_term(optimizer, function);
  }
}

/* ---- The whole body ---- */

/* Either costs more than the calls that would be saved. A tail call of the function itself is a
 * loop to the engines, but would be a call in the copy. */
static bool has_closure_or_loop(Optimizer *optimizer) {
  FOR_EACH_USE(optimizer, use, facts_of(optimizer, optimizer->self)->uses) {
    if (use->is_tail) return true;
  }
  for (int32_t i = 0; i < optimizer->binders.count; i++) {
    const Tree *tree = optimizer->binders.items[i];
    if (tree->kind == TREE_FUN && tree != optimizer->root) return true;
    if (tree->kind == TREE_JOIN && label_facts_of(optimizer, tree->label)->is_loop) return true;
  }
  return false;
}

bool unroll_body(Optimizer *optimizer) {
  int32_t calls = count_nested_calls(optimizer);
  if (calls == 0 || optimizer->size > MOST_ADDED / calls || has_closure_or_loop(optimizer) ||
      !inline_afford(optimizer, calls * optimizer->size))
    return false;
  redirect_nested_calls(optimizer, copy_term(optimizer, optimizer->root));
  return true;
}

/* ---- The base case ---- */

/* The most times that one path through a term mentions the function in hand. */
static int32_t calls_in_a_row(Optimizer *optimizer, Tree *tree) {
  int32_t sum = node_is_variable(tree, optimizer->self), most = 0;
  int32_t first_tail = tree->kind == TREE_JOIN ? 2 : node_first_tail(tree);
  for (int32_t i = 0, count = tree_child_count(tree); i < count; i++) {
    int32_t calls = calls_in_a_row(optimizer, *tree_child(tree, i));
    if (i < first_tail) sum += calls;
    if (i >= first_tail && calls > most) most = calls;
  }
  return sum + most;
}

/* The position of the arm of a two-way test that ends the recursion at once, or NONE. */
static int32_t base_case(Tree *body) {
  if (body->kind != TREE_IF && body->kind != TREE_MATCH) return NONE;
  if (tree_child_count(body) != 3 || !node_is_repeatable(body->a)) return NONE;
  for (int32_t i = 1; i <= 2; i++)
    if (node_is_removable(*tree_child(body, i), LARGEST_BASE_CASE)) return i;
  return NONE;
}

Tree *unroll_make_guard(Optimizer *optimizer) {
  NamedFunction named;
  if (count_nested_calls(optimizer) < 2 || optimizer->size > LARGEST_GUARDED ||
      !callee_describe(optimizer, &optimizer->self, optimizer->root, &named))
    return NULL;
  int32_t base = base_case(*named.body);
  if (base == NONE || calls_in_a_row(optimizer, *named.body) < 2) return NULL;
  Tree **other = tree_child(*named.body, base == 1 ? 2 : 1), *rest = *other;
  Arguments arguments = callee_mention(optimizer, &named.parameters, rest->span);
  *other = callee_apply(optimizer, optimizer->self, &arguments, rest->span);
  Tree *guard = copy_term(optimizer, optimizer->root);
  *other = rest;
  return guard;
}

bool unroll_add_guards(Optimizer *optimizer, Tree *guard) {
  int32_t size = node_size(optimizer->compilation, guard, LARGEST_GUARDED);
  if (!inline_afford(optimizer, count_nested_calls(optimizer) * size)) return false;
  redirect_nested_calls(optimizer, guard);
  return true;
}
