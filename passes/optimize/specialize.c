#include "passes/optimize/specialize.h"

#include "passes/optimize/callee.h"
#include "passes/optimize/nodes.h"

/* Sets `is_fixed` for each parameter, and gives how many are. */
static int32_t find_fixed(Optimizer *optimizer, const NamedFunction *named, bool *is_fixed) {
  const Parameters *parameters = &named->parameters;
  for (int32_t i = 0; i < parameters->count; i++)
    is_fixed[i] = node_type_holds_functions(parameters->items[i]->type);
  FOR_EACH_USE(optimizer, use, named->uses) {
    if (!use->is_inner) continue;
    if (use->kind != USE_CALL || use->arguments < parameters->count) return 0;
    Arguments arguments = callee_arguments(use, parameters->count);
    for (int32_t i = 0; i < parameters->count; i++)
      is_fixed[i] &= node_is_variable(arguments.items[i], parameters->items[i]);
  }
  int32_t count = 0;
  for (int32_t i = 0; i < parameters->count; i++) count += is_fixed[i];
  return count;
}

static Tree *call_without_fixed(Optimizer *optimizer, Variable *callee, Arguments all,
                                const bool *is_fixed, Span span) {
  Arguments varying = {0};
  for (int32_t i = 0; i < all.count; i++)
    if (!is_fixed[i]) varying.items[varying.count++] = all.items[i];
  return callee_apply(optimizer, callee, &varying, span);
}

static bool split_function(Optimizer *optimizer, const NamedFunction *named) {
  bool is_fixed[MOST_PARAMETERS] = {false};
  if (!facts_of(optimizer, *named->binder)->is_recursive) return false;
  int32_t fixed = find_fixed(optimizer, named, is_fixed);
  if (fixed == 0 || fixed == named->parameters.count) return false;

  Span span = named->function->span;
  Parameters outer = named->parameters, varying = {0};
  for (int32_t i = 0; i < outer.count; i++) {
    if (is_fixed[i]) continue;
    varying.items[varying.count++] = outer.items[i];
    outer.items[i] = optimizer_local_like(optimizer, outer.items[i]);
  }
  Tree *function = callee_function(optimizer, &varying, *named->body, span);
  Variable *inner = optimizer_local(optimizer, (*named->binder)->name, function->type);
  FOR_EACH_USE(optimizer, use, named->uses) {
    if (!use->is_inner) continue;
    Tree *call = callee_call(use, outer.count);
    *call = *call_without_fixed(optimizer, inner, callee_arguments(use, outer.count), is_fixed,
                                call->span);
  }
  Tree *group = tree_new(optimizer->program, TREE_REC, (*named->body)->type, span);
  PUSH(optimizer->compilation, group->bindings, (Binding){inner, function});
  group->a =
      call_without_fixed(optimizer, inner, callee_mention(optimizer, &outer, span), is_fixed, span);
  *named->function = *callee_function(optimizer, &outer, group, span);
  return true;
}

bool specialize_recursion(Optimizer *optimizer) {
  return callee_rewrite_functions(optimizer, split_function);
}
