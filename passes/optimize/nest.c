#include "passes/optimize/nest.h"

#include "passes/optimize/nodes.h"

enum { SEARCHED_NODES = 24 };

typedef struct {
  Optimizer *optimizer;
  const Variable *variable;
  Tree **found;
  int32_t fuel;
} Search;

Tree *nest_distant_use(Optimizer *optimizer, const Tree *let) {
  const Use *use = use_at(optimizer, facts_of(optimizer, let->variable)->uses.first);
  if (use->kind != USE_VALUE || use->may_repeat) return NULL;
  const Tree *value = let->a;
  if (value->kind == TREE_FUN) return use->user;
  bool is_comparison = value->kind == TREE_PRIMITIVE && value->primitive == PRIM_COMPARE;
  return (is_comparison || value->kind == TREE_CONSTRUCT) && node_has_only_atoms(value) ? use->user
                                                                                        : NULL;
}

static bool is_partial_application(Search *search, const Tree *tree) {
  int32_t count = 0;
  for (; tree->kind == TREE_APPLY; tree = tree->a) count++;
  return tree->kind == TREE_VARIABLE && facts_of(search->optimizer, tree->variable)->arity > count;
}

/* Follows the order of evaluation. Gives whether the search may go on past the term. */
static bool pass_over(Search *search, Tree **place) {
  Tree *tree = *place;
  if (node_is_variable(tree, search->variable)) search->found = place;
  if (search->found != NULL || --search->fuel < 0) return false;
  if (node_is_atom(tree) || tree->kind == TREE_FUN) return true;
  if (tree->kind == TREE_REC || tree->kind == TREE_JOIN || tree->kind == TREE_TRY) return false;
  for (int32_t i = 0, count = node_first_tail(tree); i < count; i++)
    if (!pass_over(search, tree_child(tree, i))) return false;
  return tree->kind == TREE_APPLY ? is_partial_application(search, tree) : node_is_movable(tree);
}

static bool may_end_in_call(const Tree *tree) {
  return tree->kind == TREE_APPLY || tree->kind == TREE_LET || tree->kind == TREE_REC ||
         node_branches(tree);
}

Tree **nest_adjacent_place(Optimizer *optimizer, Tree *let) {
  /* A call must not become a tail call: endless recursion through it has to overflow the stack. */
  if (let->b->kind == TREE_VARIABLE && may_end_in_call(let->a)) return NULL;
  Search search = {optimizer, let->variable, NULL, SEARCHED_NODES};
  pass_over(&search, &let->b);
  return search.found;
}
