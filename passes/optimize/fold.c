#include "passes/optimize/fold.h"

#include "passes/optimize/bindings.h"
#include "passes/optimize/copy.h"
#include "passes/optimize/nodes.h"
#include "passes/optimize/simplify.h"

#include <string.h>

enum { SHIFT_MASK = 63 };

static int64_t wrap(uint64_t bits) { return (int64_t)(bits << 1) >> 1; }

static bool is_number(const Tree *tree, int64_t number) {
  return tree->kind == TREE_NUMBER && tree->word == number;
}

static Tree *become_word(Tree *tree, int64_t word) {
  *tree = (Tree){.kind = TREE_NUMBER, .span = tree->span, .type = tree->type, .word = word};
  return tree;
}

static Tree *become_int(Tree *tree, uint64_t bits) { return become_word(tree, wrap(bits)); }

static Tree *become_float(Tree *tree, double number) {
  int64_t word = 0;
  memcpy(&word, &number, sizeof word);
  return become_word(tree, word);
}

static Tree *become_bool(Tree *tree, bool truth) {
  TreeShape *shape = tree->type->shapes.items[truth];
  *tree = (Tree){.kind = TREE_CONSTRUCT, .span = tree->span, .type = tree->type, .shape = shape};
  return tree;
}

/* ---- Constant operands ---- */

static Tree *fold_number(Tree *tree, int64_t x) {
  switch (tree->primitive) {
  case PRIM_NEG: return become_int(tree, 0 - (uint64_t)x);
  case PRIM_FNEG: return become_word(tree, x ^ INT64_MIN);
  case PRIM_FLOAT_OF_INT: return become_float(tree, (double)x);
  case PRIM_INT_OF_INT64: return become_int(tree, (uint64_t)x);
  case PRIM_INT64_OF_INT: return become_word(tree, x);
  default: return tree;
  }
}

static Tree *fold_numbers(Tree *tree, int64_t x, int64_t y) {
  uint64_t left = (uint64_t)x, right = (uint64_t)y;
  switch (tree->primitive) {
  case PRIM_ADD: return become_int(tree, left + right);
  case PRIM_SUB: return become_int(tree, left - right);
  case PRIM_MUL: return become_int(tree, left * right);
  case PRIM_DIV: return y == 0 ? tree : become_int(tree, (uint64_t)(x / y));
  case PRIM_MOD: return y == 0 ? tree : become_word(tree, x % y);
  case PRIM_AND: return become_word(tree, x & y);
  case PRIM_OR: return become_word(tree, x | y);
  case PRIM_XOR: return become_word(tree, x ^ y);
  case PRIM_LSL: return become_int(tree, left << (y & SHIFT_MASK));
  case PRIM_LSR: return become_int(tree, (left & INT64_MAX) >> (y & SHIFT_MASK));
  case PRIM_ASR: return become_word(tree, x >> (y & SHIFT_MASK));
  case PRIM_SAME:
  case PRIM_EQ: return become_bool(tree, x == y);
  case PRIM_NE: return become_bool(tree, x != y);
  case PRIM_LT: return become_bool(tree, x < y);
  case PRIM_LE: return become_bool(tree, x <= y);
  case PRIM_GT: return become_bool(tree, x > y);
  case PRIM_GE: return become_bool(tree, x >= y);
  case PRIM_COMPARE: return become_word(tree, (x > y) - (x < y));
  default: return tree;
  }
}

/* ---- Laws ---- */

/* The comparison of ints with the opposite answer, or PRIM_COUNT for any other primitive. */
static PrimitiveId opposite(PrimitiveId primitive) {
  switch (primitive) {
  case PRIM_EQ: return PRIM_NE;
  case PRIM_NE: return PRIM_EQ;
  case PRIM_LT: return PRIM_GE;
  case PRIM_LE: return PRIM_GT;
  case PRIM_GT: return PRIM_LE;
  case PRIM_GE: return PRIM_LT;
  default: return PRIM_COUNT;
  }
}

static Tree *fold_not(Optimizer *optimizer, Tree *tree, Tree *operand) {
  const TreeShape *shape = simplify_known_shape(optimizer, operand);
  if (shape != NULL) return become_bool(tree, shape->tag == 0);
  if (operand->kind != TREE_PRIMITIVE || opposite(operand->primitive) == PRIM_COUNT) return tree;
  operand->primitive = opposite(operand->primitive);
  return operand;
}

static const TreeShape *shape_of_atom(Optimizer *optimizer, Tree *tree) {
  return node_is_atom(tree) ? simplify_known_shape(optimizer, tree) : NULL;
}

static Tree *fold_unary(Optimizer *optimizer, Tree *tree, Tree *operand) {
  if (operand->kind == TREE_NUMBER) return fold_number(tree, operand->word);
  if (tree->primitive == PRIM_NOT) return fold_not(optimizer, tree, operand);
  if (tree->primitive == PRIM_STRING_LENGTH && operand->kind == TREE_STRING)
    return become_word(tree, operand->string.length);
  const TreeShape *shape = tree->primitive == PRIM_TAG ? shape_of_atom(optimizer, operand) : NULL;
  return shape == NULL ? tree : become_word(tree, shape->tag);
}

static Tree *fold_same(Optimizer *optimizer, Tree *tree, Tree *left, Tree *right) {
  const TreeShape *first = shape_of_atom(optimizer, left),
                  *second = shape_of_atom(optimizer, right);
  if (first == NULL || second == NULL || (first == second && first->fields.count > 0)) return tree;
  return become_bool(tree, first == second);
}

/* compare a b < 0 is a < b. */
static Tree *fold_sign_test(Optimizer *optimizer, Tree *tree, Tree *sign) {
  if (tree->primitive == PRIM_EQ && sign->kind == TREE_PRIMITIVE &&
      sign->primitive == PRIM_STRING_COMPARE) {
    tree->primitive = PRIM_STRING_EQUAL;
    tree->operands = sign->operands;
    return tree;
  }
  Tree *value = bindings_value(optimizer, sign);
  if (value == NULL || value->kind != TREE_PRIMITIVE || value->primitive != PRIM_COMPARE)
    return tree;
  tree->operands = (value == sign ? value : copy_term(optimizer, value))->operands;
  return tree;
}

static bool is_right_unit(PrimitiveId primitive, int64_t number) {
  switch (primitive) {
  case PRIM_ADD:
  case PRIM_SUB:
  case PRIM_OR:
  case PRIM_XOR:
  case PRIM_LSL:
  case PRIM_LSR:
  case PRIM_ASR: return number == 0;
  case PRIM_MUL:
  case PRIM_DIV: return number == 1;
  default: return false;
  }
}

/* What a term adds to its first operand, if it adds or subtracts a constant; or else 0. */
static uint64_t offset_of(const Tree *tree) {
  if (tree->kind != TREE_PRIMITIVE || (tree->primitive != PRIM_ADD && tree->primitive != PRIM_SUB))
    return 0;
  const Tree *right = tree->operands.items[1];
  if (right->kind != TREE_NUMBER) return 0;
  return tree->primitive == PRIM_ADD ? (uint64_t)right->word : 0 - (uint64_t)right->word;
}

static Tree *fold_right_constant(Optimizer *optimizer, Tree *tree, Tree *left, Tree *right) {
  if (opposite(tree->primitive) != PRIM_COUNT)
    return right->word == 0 ? fold_sign_test(optimizer, tree, left) : tree;
  if (offset_of(tree) != 0 && offset_of(left) != 0) {
    become_int(right, offset_of(tree) + offset_of(left));
    tree->primitive = PRIM_ADD;
    left = tree->operands.items[0] = left->operands.items[0];
  }
  /* `f x + 0` stays, or the call might become a tail call. */
  return is_right_unit(tree->primitive, right->word) && node_is_movable(left) ? left : tree;
}

Tree *fold_primitive(Optimizer *optimizer, Tree *tree) {
  Tree *left = tree->operands.items[0];
  if (tree->operands.count == 1) return fold_unary(optimizer, tree, left);
  Tree *right = tree->operands.items[1];
  if (left->kind == TREE_NUMBER && right->kind == TREE_NUMBER)
    return fold_numbers(tree, left->word, right->word);
  if (right->kind == TREE_NUMBER) return fold_right_constant(optimizer, tree, left, right);
  if (tree->primitive == PRIM_SAME) return fold_same(optimizer, tree, left, right);
  bool is_left_unit = (tree->primitive == PRIM_ADD && is_number(left, 0)) ||
                      (tree->primitive == PRIM_MUL && is_number(left, 1));
  return is_left_unit && node_is_movable(right) ? right : tree;
}
