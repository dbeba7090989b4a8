/* Seeded, well-typed ML programs that end, and that print most of what they compute.
 *
 * They have effects, partial and over-application, higher-order and polymorphic functions, refs,
 * records, tuples, arrays, loops, local recursion, matches and exceptions. rules.def is the grammar.
 * Everything lives in `memory`. */
#ifndef CERTES_TESTS_SUPPORT_GENERATOR_GENERATOR_H
#define CERTES_TESTS_SUPPORT_GENERATOR_GENERATOR_H

#include "tests/support/generator/sorts.h"

/* The bytes of an expression; or, without a type, of a top-level phrase. */
typedef struct {
  size_t start, end;
  Sort sort;
} Piece;

typedef struct {
  Text text;
  VECTOR(Piece) pieces; /* in order of their starts, outermost first */
} Sample;

typedef enum {
  ORDER_SHOWS, /* operands have effects, so the output shows the order of their evaluation */
  ORDER_HIDDEN /* it does not, so OCaml gives the same */
} Order;

Sample generate_sample(Compilation *memory, uint64_t seed, Order order);

/* The simplest expression of the type; NULL if every one needs a variable. */
const char *simplest_expression(Compilation *memory, Sort sort);

#endif
