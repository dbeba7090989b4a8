#include "passes/optimize/callee.h"

bool callee_describe(Optimizer *optimizer, Variable **binder, Tree *function,
                     NamedFunction *named) {
  const Facts *facts = facts_of(optimizer, *binder);
  if (facts->arity == 0 || facts->arity > MOST_PARAMETERS) return false;
  named->binder = binder;
  named->function = function;
  named->uses = facts->uses;
  named->parameters.count = facts->arity;
  for (int32_t i = 0; i < facts->arity; i++, function = function->a) {
    named->parameters.items[i] = function->variable;
    named->body = &function->a;
  }
  return true;
}

bool callee_rewrite_functions(Optimizer *optimizer,
                              bool (*rewrite)(Optimizer *, const NamedFunction *)) {
  bool has_changed = false;
  NamedFunction named;
  for (int32_t i = 0; i < optimizer->binders.count; i++) {
    Tree *tree = optimizer->binders.items[i];
    if (tree->kind == TREE_LET && callee_describe(optimizer, &tree->variable, tree->a, &named))
      has_changed |= rewrite(optimizer, &named);
    for (int32_t j = 0; tree->kind == TREE_REC && j < tree->bindings.count; j++) {
      Binding *member = &tree->bindings.items[j];
      if (callee_describe(optimizer, &member->variable, member->value, &named))
        has_changed |= rewrite(optimizer, &named);
    }
  }
  if (optimizer->self != NULL &&
      callee_describe(optimizer, &optimizer->self, optimizer->root, &named))
    has_changed |= rewrite(optimizer, &named);
  return has_changed;
}

Tree *callee_call(const Use *use, int32_t count) {
  Tree *call = use->user;
  for (int32_t i = count; i < use->arguments; i++) call = call->a;
  return call;
}

Arguments callee_arguments(const Use *use, int32_t count) {
  Arguments arguments = {.count = count};
  const Tree *call = callee_call(use, count);
  bool is_jump = call->kind == TREE_GOTO;
  for (int32_t i = count - 1; i >= 0; i--) {
    arguments.items[i] = is_jump ? call->operands.items[i] : call->b;
    if (!is_jump) call = call->a;
  }
  return arguments;
}

Parameters callee_fresh(Optimizer *optimizer, const Parameters *model) {
  Parameters fresh = {.count = model->count};
  for (int32_t i = 0; i < model->count; i++)
    fresh.items[i] = optimizer_local_like(optimizer, model->items[i]);
  return fresh;
}

Arguments callee_mention(Optimizer *optimizer, const Parameters *parameters, Span span) {
  Arguments arguments = {.count = parameters->count};
  for (int32_t i = 0; i < parameters->count; i++)
    arguments.items[i] = tree_variable(optimizer->program, parameters->items[i], span);
  return arguments;
}

Tree *callee_function(Optimizer *optimizer, const Parameters *parameters, Tree *body, Span span) {
  for (int32_t i = parameters->count - 1; i >= 0; i--)
    body = tree_fun(optimizer->program, parameters->items[i], body, span);
  return body;
}

Tree *callee_apply(Optimizer *optimizer, Variable *callee, const Arguments *arguments, Span span) {
  Tree *call = tree_variable(optimizer->program, callee, span);
  for (int32_t i = 0; i < arguments->count; i++)
    call = tree_apply(optimizer->program, call, arguments->items[i], span);
  return call;
}

Label *callee_label(Optimizer *optimizer, const Parameters *parameters) {
  Label *label = tree_new_label(optimizer->program);
  for (int32_t i = 0; i < parameters->count; i++)
    PUSH(optimizer->compilation, label->parameters, parameters->items[i]);
  return label;
}

Tree *callee_join(Optimizer *optimizer, Label *label, Tree *scope, Tree *body) {
  Tree *join = tree_new(optimizer->program, TREE_JOIN, body->type, body->span);
  join->label = label;
  join->a = scope;
  join->b = body;
  return join;
}
