#include "passes/optimize/optimizer.h"

#include "passes/optimize/nodes.h"

void optimizer_add_pages(Optimizer *optimizer, Pages *pages, int32_t id, size_t size) {
  while (pages->count <= id / FACTS_PER_PAGE)
    PUSH(optimizer->compilation, *pages, allocate(optimizer->compilation, FACTS_PER_PAGE, size));
}

Global *optimizer_global(Optimizer *optimizer, Variable *variable) {
  Facts *facts = facts_of(optimizer, variable);
  if (facts->global == NULL) {
    variable->kind = VARIABLE_GLOBAL;
    *facts = (Facts){.global = NEW(optimizer->compilation, Global)};
  }
  return facts->global;
}

void optimizer_add_function(Optimizer *optimizer, Variable *variable, Tree *function) {
  optimizer_global(optimizer, variable)->function = function;
  facts_of(optimizer, variable)->arity = node_arity(function);
}

void optimizer_finish_function(Optimizer *optimizer, Variable *variable) {
  Facts *facts = facts_of(optimizer, variable);
  facts->global->progress = PROGRESS_DONE;
  facts->knowledge = KNOWN_VALUE;
  facts->value = facts->global->function;
  facts->arity = node_arity(facts->value);
}

Variable *optimizer_local(Optimizer *optimizer, const char *name, TreeType *type) {
  return tree_new_variable(optimizer->program, VARIABLE_LOCAL, name, type);
}

Variable *optimizer_local_like(Optimizer *optimizer, const Variable *model) {
  return optimizer_local(optimizer, model->name, model->type);
}
