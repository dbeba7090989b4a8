#include "passes/optimize/loops.h"

#include "passes/optimize/callee.h"

/* Of the uses that are inner, or else of those that are not. */
static bool are_tail_calls(Optimizer *optimizer, const NamedFunction *named, bool inner) {
  FOR_EACH_USE(optimizer, use, named->uses) {
    if (use->is_inner == inner &&
        (use->kind != USE_CALL || !use->is_tail || use->arguments != named->parameters.count))
      return false;
  }
  return true;
}

static Label *make_jumps(Optimizer *optimizer, const NamedFunction *named, bool inner) {
  Label *label = callee_label(optimizer, &named->parameters);
  FOR_EACH_USE(optimizer, use, named->uses) {
    if (use->is_inner != inner) continue;
    Arguments arguments = callee_arguments(use, use->arguments);
    Tree *call = use->user;
    *call = *tree_goto(optimizer->program, label, arguments.items, call->type, call->span);
  }
  return label;
}

static bool make_loop(Optimizer *optimizer, const NamedFunction *named) {
  if (!facts_of(optimizer, *named->binder)->is_recursive || !are_tail_calls(optimizer, named, true))
    return false;
  Label *label = make_jumps(optimizer, named, true);
  Tree *body = *named->body;
  Span span = named->function->span;
  Parameters outer = callee_fresh(optimizer, &named->parameters);
  Arguments first = callee_mention(optimizer, &outer, span);
  Tree *entry = tree_goto(optimizer->program, label, first.items, body->type, span);
  *named->function =
      *callee_function(optimizer, &outer, callee_join(optimizer, label, entry, body), span);
  return true;
}

bool loops_from_recursion(Optimizer *optimizer) {
  return callee_rewrite_functions(optimizer, make_loop);
}

bool loops_from_continuations(Optimizer *optimizer) {
  bool has_changed = false;
  NamedFunction named;
  for (int32_t i = 0; i < optimizer->binders.count; i++) {
    Tree *let = optimizer->binders.items[i];
    if (let->kind != TREE_LET || !callee_describe(optimizer, &let->variable, let->a, &named) ||
        named.uses.count == 1 || !are_tail_calls(optimizer, &named, false))
      continue;
    *let = *callee_join(optimizer, make_jumps(optimizer, &named, false), let->b, *named.body);
    has_changed = true;
  }
  return has_changed;
}
