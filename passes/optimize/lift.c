#include "passes/optimize/lift.h"

#include "passes/optimize/callee.h"
#include "passes/optimize/nodes.h"

/* A recursion saves each free variable in every frame, and a closure that calls the function has to
 * capture them all. */
enum { MOST_FREE = 4, MOST_FREE_IN_RECURSION = 2, MOST_FREE_IN_CLOSURE = 1, LARGEST_LIFTED = 1000 };

typedef struct {
  Optimizer *optimizer;
  const Variable *function;
  int32_t room; /* how many free variables it may have; negative once it must stay */
  Parameters free, added;
} Lifting;

static int32_t room_for(Optimizer *optimizer, const NamedFunction *named) {
  int32_t room = MOST_FREE;
  if (named->parameters.count + MOST_FREE > MOST_PARAMETERS) return NONE;
  FOR_EACH_USE(optimizer, use, named->uses) {
    if (use->kind != USE_CALL || use->arguments < named->parameters.count) return NONE;
    if (use->is_inner && room > MOST_FREE_IN_RECURSION) room = MOST_FREE_IN_RECURSION;
    if (use->is_captured) room = MOST_FREE_IN_CLOSURE;
  }
  return room;
}

static int32_t position_among(const Parameters *variables, const Tree *tree) {
  for (int32_t i = 0; i < variables->count; i++)
    if (node_is_variable(tree, variables->items[i])) return i;
  return NONE;
}

static void note_free(Tree *tree, void *data) {
  Lifting *lifting = data;
  if (tree->kind != TREE_VARIABLE || tree->variable->kind != VARIABLE_LOCAL || lifting->room < 0 ||
      position_among(&lifting->free, tree) != NONE)
    return;
  const Facts *facts = facts_of(lifting->optimizer, tree->variable);
  if (facts->order >= facts_of(lifting->optimizer, lifting->function)->order) return;
  /* A known function would be unknown as a parameter. */
  if (facts->arity > 0 || lifting->free.count == lifting->room)
    lifting->room = NONE;
  else
    lifting->free.items[lifting->free.count++] = tree->variable;
}

static void use_parameter(Tree *tree, void *data) {
  const Lifting *lifting = data;
  int32_t position = position_among(&lifting->free, tree);
  if (position != NONE) tree->variable = lifting->added.items[position];
}

static void redirect_call(Lifting *lifting, const Use *use, int32_t arity, Variable *global) {
  Tree *call = callee_call(use, arity);
  Arguments arguments = callee_arguments(use, arity);
  Arguments free = callee_mention(lifting->optimizer, &lifting->free, call->span);
  for (int32_t i = 0; i < free.count; i++) arguments.items[arguments.count++] = free.items[i];
  *call = *callee_apply(lifting->optimizer, global, &arguments, call->span);
}

/* It leaves the old binding dead, for the census to drop. */
static bool lift_function(Optimizer *optimizer, const NamedFunction *named) {
  Compilation *compilation = optimizer->compilation;
  Lifting lifting = {.optimizer = optimizer, .function = *named->binder};
  lifting.room = room_for(optimizer, named);
  if (lifting.room < 0 || node_size(compilation, named->function, LARGEST_LIFTED) > LARGEST_LIFTED)
    return false;
  node_walk(compilation, named->function, note_free, &lifting);
  if (lifting.room < 0) return false;

  Parameters all = named->parameters;
  lifting.added = callee_fresh(optimizer, &lifting.free);
  for (int32_t i = 0; i < lifting.added.count; i++) {
    all.items[all.count++] = lifting.added.items[i];
    facts_of(optimizer, lifting.added.items[i])->order = facts_of(optimizer, all.items[0])->order;
  }
  Tree *function = callee_function(optimizer, &all, *named->body, named->function->span);
  Variable *global = optimizer_local(optimizer, lifting.function->name, function->type);
  optimizer_add_function(optimizer, global, function);
  optimizer_global(optimizer, global)->progress = PROGRESS_DONE;
  FOR_EACH_USE(optimizer, use, named->uses) {
    redirect_call(&lifting, use, named->parameters.count, global);
  }
  node_walk(compilation, function, use_parameter, &lifting);
  return true;
}

/* Outer functions come first, so that the inner ones which call them need not capture them. */
bool lift_functions(Optimizer *optimizer) {
  bool has_changed = false;
  for (int32_t i = optimizer->binders.count - 1; i >= 0; i--) {
    Tree *tree = optimizer->binders.items[i];
    NamedFunction named;
    Binding *member = tree->kind == TREE_REC ? tree->bindings.items : NULL;
    bool is_named = member != NULL
                        ? tree->bindings.count == 1 &&
                              callee_describe(optimizer, &member->variable, member->value, &named)
                        : tree->kind == TREE_LET &&
                              callee_describe(optimizer, &tree->variable, tree->a, &named);
    if (is_named) has_changed |= lift_function(optimizer, &named);
  }
  return has_changed;
}
