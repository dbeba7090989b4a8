#include "passes/optimize/unroll.h"

#include "passes/optimize/callee.h"
#include "passes/optimize/copy.h"
#include "passes/optimize/inline.h"

enum { MOST_ADDED = 160 };

static bool is_nested_call(const Use *use, int32_t arity) {
  return use->kind == USE_CALL && use->arguments == arity && !use->is_tail && !use->is_captured;
}

/* Either costs more than the calls that would be saved. */
static bool has_closure_or_loop(Optimizer *optimizer) {
  for (int32_t i = 0; i < optimizer->binders.count; i++) {
    const Tree *tree = optimizer->binders.items[i];
    if (tree->kind == TREE_FUN && tree != optimizer->root) return true;
    if (tree->kind == TREE_JOIN && label_facts_of(optimizer, tree->label)->is_loop) return true;
  }
  return false;
}

bool unroll_definition(Optimizer *optimizer) {
  const Facts *facts = facts_of(optimizer, optimizer->self);
  int64_t added = 0;
  FOR_EACH_USE(optimizer, use, facts->uses) {
    if (is_nested_call(use, facts->arity)) added += optimizer->size;
  }
  if (added == 0 || added > MOST_ADDED || has_closure_or_loop(optimizer) ||
      !inline_afford(optimizer, (int32_t)added))
    return false;
  Tree *original = copy_term(optimizer, optimizer->root);
  FOR_EACH_USE(optimizer, use, facts->uses) {
    if (is_nested_call(use, facts->arity)) callee_call(use, 1)->a = copy_term(optimizer, original);
  }
  return true;
}
