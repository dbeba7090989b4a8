/* Questions about a term that need no context. Those that look into it give up, and answer no,
 * after a fixed number of nodes, so that asking at every node stays linear. */
#ifndef CERTES_PASSES_OPTIMIZE_NODES_H
#define CERTES_PASSES_OPTIMIZE_NODES_H

#include "ir/tree.h"

/* A constant or an immutable variable: it may be repeated anywhere in its scope. */
static inline bool node_is_atom(const Tree *tree) {
  switch (tree->kind) {
  case TREE_NUMBER:
  case TREE_STRING: return true;
  case TREE_VARIABLE: return tree->variable->kind != VARIABLE_MUTABLE;
  case TREE_CONSTRUCT: return tree->operands.count == 0;
  default: return false;
  }
}

static inline bool node_is_variable(const Tree *tree, const Variable *variable) {
  return tree->kind == TREE_VARIABLE && tree->variable == variable;
}

static inline bool node_branches(const Tree *tree) {
  return tree->kind == TREE_IF || tree->kind == TREE_MATCH || tree->kind == TREE_JOIN ||
         tree->kind == TREE_TRY;
}

/* Of a FIELD. */
static inline bool node_reads_mutable(const Tree *tree) {
  return tree->a->type->shape->fields.items[tree->index].is_mutable;
}

/* Where a LET or REC goes on. */
static inline Tree **node_rest(Tree *tree) { return tree->kind == TREE_LET ? &tree->b : &tree->a; }

bool node_has_only_atoms(const Tree *tree);

/* Whether both are the same variable, number or constant constructor. */
bool node_is_same_atom(const Tree *left, const Tree *right);

/* A small term without binders that has no effect and sees none: it may be evaluated earlier or
 * later. The second kind also allocates nothing, and so may be evaluated again. */
bool node_is_movable(const Tree *tree);
bool node_is_repeatable(const Tree *tree);

/* Whether it ends, without any effect. It looks at no more than `fuel` nodes. */
bool node_is_removable(Tree *tree, int32_t fuel);

/* How many directly nested FUNs start here. */
int32_t node_arity(const Tree *tree);

/* What a MATCH adds to a size besides its node: its code lists every constructor of the type. */
static inline int32_t node_table_size(const Tree *match) {
  enum { TARGETS_PER_NODE = 8 };
  return match->a->type->shapes.count / TARGETS_PER_NODE;
}

/* Its size in nodes, or some number above `limit`. */
int32_t node_size(Compilation *compilation, Tree *tree, int32_t limit);

/* Visits every node, each before its children. */
void node_walk(Compilation *compilation, Tree *tree, void (*visit)(Tree *, void *), void *data);

/* The children from this position on are the ones in tail position. */
int32_t node_first_tail(const Tree *tree);

/* The terms that may give a term's value: its tails, other than RAISE and GOTO. */
typedef struct {
  int32_t count;
  int32_t functions, primitives;
  int32_t known; /* FUN, CONSTRUCT or NUMBER */
} Outcomes;

/* All zero when there are too many to count. */
Outcomes node_outcomes(Tree *tree);

/* A function, or a record with an immutable field that is one. */
bool node_type_holds_functions(const TreeType *type);

/* An immutable record or tuple of a few fields. */
bool node_type_is_small_record(const TreeType *type);

#endif
