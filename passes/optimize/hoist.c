/* The body of a label also holds whatever follows the loop. So the walk goes backwards, and knows
 * at each term the innermost loop that may take another turn after it. */
#include "passes/optimize/hoist.h"

#include "passes/optimize/nodes.h"

enum { MOST_HOISTED = 8 };

typedef struct Loop {
  int32_t order; /* of its label */
  int32_t count;
  Binding hoisted[MOST_HOISTED];
} Loop;

static Loop *visit(Optimizer *optimizer, Tree **place, Loop *after);

static Loop *innermost(Loop *first, Loop *second) {
  return first == NULL || (second != NULL && second->order > first->order) ? second : first;
}

/* Of a repeatable term, which is small. */
static bool is_invariant(Optimizer *optimizer, Tree *tree, const Loop *loop) {
  if (tree->kind == TREE_VARIABLE && tree->variable->kind == VARIABLE_LOCAL)
    return facts_of(optimizer, tree->variable)->order < loop->order;
  for (int32_t i = 0, count = tree_child_count(tree); i < count; i++)
    if (!is_invariant(optimizer, *tree_child(tree, i), loop)) return false;
  return true;
}

static bool costs_anything(Optimizer *optimizer, const Tree *tree) {
  if (tree->kind == TREE_VARIABLE)
    return tree->variable->kind == VARIABLE_GLOBAL &&
           facts_of(optimizer, tree->variable)->arity == 0;
  /* A comparison is part of its branch. */
  if (tree->kind == TREE_PRIMITIVE) return tree->type != optimizer->program->bool_type;
  return tree->kind == TREE_FIELD;
}

static bool are_equal(Tree *left, Tree *right) {
  if (left->kind != right->kind || left->type != right->type) return false;
  if (node_is_atom(left)) return node_is_same_atom(left, right);
  if (left->kind == TREE_FIELD ? left->index != right->index : left->primitive != right->primitive)
    return false;
  for (int32_t i = 0, count = tree_child_count(left); i < count; i++)
    if (!are_equal(*tree_child(left, i), *tree_child(right, i))) return false;
  return true;
}

static bool try_to_hoist(Optimizer *optimizer, Tree **place, Loop *loop) {
  Tree *tree = *place;
  if (!costs_anything(optimizer, tree) || !node_is_repeatable(tree) ||
      !is_invariant(optimizer, tree, loop))
    return false;
  int32_t i = 0;
  while (i < loop->count && !are_equal(loop->hoisted[i].value, tree)) i++;
  if (i == MOST_HOISTED) return false;
  if (i == loop->count) {
    const char *name = tree->kind == TREE_VARIABLE ? tree->variable->name : "invariant";
    loop->hoisted[loop->count++] = (Binding){optimizer_local(optimizer, name, tree->type), tree};
  }
  *place = tree_variable(optimizer->program, loop->hoisted[i].variable, tree->span);
  return true;
}

static Loop *visit_join(Optimizer *optimizer, Tree **place, Loop *after) {
  Tree *join = *place;
  LabelFacts *facts = label_facts_of(optimizer, join->label);
  if (!facts->is_loop) {
    facts->loop = visit(optimizer, &join->b, after);
    return visit(optimizer, &join->a, after);
  }
  Loop loop = {.order = facts->order};
  facts->loop = &loop;
  visit(optimizer, &join->b, after);
  facts->loop = after;
  for (int32_t i = 0; i < loop.count; i++)
    *place = tree_let(optimizer->program, loop.hoisted[i].variable, loop.hoisted[i].value, *place,
                      join->span);
  return visit(optimizer, &join->a, after);
}

/* `after` is the innermost loop that may go on once the term has its value, or NULL. Gives the
 * innermost that may go on once it has begun. */
static Loop *visit(Optimizer *optimizer, Tree **place, Loop *after) {
  Tree *tree = *place;
  check_depth(optimizer->compilation, tree->span);
  if (after != NULL && try_to_hoist(optimizer, place, after)) return after;
  if (tree->kind == TREE_JOIN) return visit_join(optimizer, place, after);
  int32_t first_tail = node_first_tail(tree), count = tree_child_count(tree);
  Loop *next = first_tail < count || tree->kind == TREE_RAISE ? NULL : after;
  if (tree->kind == TREE_GOTO) next = label_facts_of(optimizer, tree->label)->loop;
  for (int32_t i = first_tail; i < count; i++)
    next = innermost(next, visit(optimizer, tree_child(tree, i), after));
  /* Nothing moves out of a closure, and the operands of a recursive block stay as they are. */
  Loop *around = tree->kind == TREE_FUN || tree->kind == TREE_REC ? NULL : next;
  for (int32_t i = 0; i < first_tail; i++) visit(optimizer, tree_child(tree, i), around);
  return next;
}

void hoist_invariants(Optimizer *optimizer) {
  for (int32_t i = 0; i < optimizer->binders.count; i++) {
    const Tree *tree = optimizer->binders.items[i];
    if (tree->kind == TREE_JOIN && label_facts_of(optimizer, tree->label)->is_loop) {
      visit(optimizer, &optimizer->root, NULL);
      return;
    }
  }
}
