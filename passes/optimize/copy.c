#include "passes/optimize/copy.h"

#include <string.h>

static void share_string(Optimizer *optimizer, Tree *tree) {
  if (tree->kind == TREE_STRING && tree->index == 0) tree->index = ++optimizer->string_count;
}

Tree *copy_atom_over(Optimizer *optimizer, Tree *atom, Tree *target) {
  share_string(optimizer, atom);
  Span span = target->span;
  *target = *atom;
  target->span = span;
  return target;
}

static void *copy_items(Optimizer *optimizer, const void *items, int32_t count, size_t size) {
  if (count == 0) return NULL;
  return memcpy(allocate(optimizer->compilation, (size_t)count, size), items, (size_t)count * size);
}

#define UNSHARE(optimizer, vector)                                                                 \
  ((vector).capacity = (vector).count,                                                             \
   (vector).items = copy_items(optimizer, (vector).items, (vector).count, sizeof *(vector).items))

static void rebind(Optimizer *optimizer, Variable **binder) {
  Variable *old = *binder;
  if (old == NULL) return;
  PUSH(optimizer->compilation, optimizer->copied_variables, old);
  *binder = tree_new_variable(optimizer->program, old->kind, old->name, old->type);
  facts_of(optimizer, old)->copy = *binder;
}

static void rebind_label(Optimizer *optimizer, Label **binder) {
  Label *old = *binder, *label = tree_new_label(optimizer->program);
  PUSH(optimizer->compilation, optimizer->copied_labels, old);
  label->parameters = old->parameters;
  UNSHARE(optimizer, label->parameters);
  for (int32_t i = 0; i < label->parameters.count; i++)
    rebind(optimizer, &label->parameters.items[i]);
  *binder = label_facts_of(optimizer, old)->copy = label;
}

/* Gives a node its own binders and lists. It still shares its children. */
static void make_distinct(Optimizer *optimizer, Tree *tree) {
  switch (tree->kind) {
  case TREE_VARIABLE:
  case TREE_ASSIGN: {
    Variable *copy = facts_of(optimizer, tree->variable)->copy;
    if (copy != NULL) tree->variable = copy;
    break;
  }
  case TREE_TRY:
    rebind(optimizer, &tree->caught);
    rebind(optimizer, &tree->variable);
    break;
  case TREE_FUN:
  case TREE_LET: rebind(optimizer, &tree->variable); break;
  case TREE_REC:
    UNSHARE(optimizer, tree->bindings);
    for (int32_t i = 0; i < tree->bindings.count; i++)
      rebind(optimizer, &tree->bindings.items[i].variable);
    break;
  case TREE_MATCH:
    UNSHARE(optimizer, tree->cases);
    for (int32_t i = 0; i < tree->cases.count; i++) rebind(optimizer, &tree->cases.items[i].block);
    break;
  case TREE_JOIN: rebind_label(optimizer, &tree->label); break;
  case TREE_GOTO: {
    Label *copy = label_facts_of(optimizer, tree->label)->copy;
    if (copy != NULL) tree->label = copy;
    UNSHARE(optimizer, tree->operands);
    break;
  }
  case TREE_CONSTRUCT:
  case TREE_PRIMITIVE: UNSHARE(optimizer, tree->operands); break;
  default: break;
  }
}

static Tree *copy_node(Optimizer *optimizer, Tree *original) {
  check_depth(optimizer->compilation, original->span);
  share_string(optimizer, original);
  Tree *tree = NEW(optimizer->compilation, Tree);
  *tree = *original;
  make_distinct(optimizer, tree);
  for (int32_t i = 0, count = tree_child_count(tree); i < count; i++) {
    Tree **child = tree_child(tree, i);
    *child = copy_node(optimizer, *child);
  }
  return tree;
}

Tree *copy_term(Optimizer *optimizer, Tree *tree) {
  Tree *copy = copy_node(optimizer, tree);
  for (int32_t i = 0; i < optimizer->copied_variables.count; i++)
    facts_of(optimizer, optimizer->copied_variables.items[i])->copy = NULL;
  for (int32_t i = 0; i < optimizer->copied_labels.count; i++)
    label_facts_of(optimizer, optimizer->copied_labels.items[i])->copy = NULL;
  optimizer->copied_variables.count = optimizer->copied_labels.count = 0;
  return copy;
}
