/* The rows of a match, and how one test divides them. Compiling a match and checking its coverage
 * both repeat this step.
 *
 * A row is what remains of a clause: the patterns that parts of the subject have yet to match. */
#ifndef CERTES_FRONTEND_LOWER_ROWS_H
#define CERTES_FRONTEND_LOWER_ROWS_H

#include "frontend/typing/typed.h"
#include "ir/tree.h"

typedef struct Split Split;
typedef struct Branch Branch;

/* The subject, or a part of it. Rows know it only by its address. */
typedef struct {
  /* For match.c. The value is in `variable`; or else it is item `index` of the block or array
   * `source`; or else it is a tuple of type `tuple` that is not built, but held in `members`. */
  Variable *variable, *source, **members;
  TreeShape *tuple;
  int32_t index;
  Variable *block; /* where an inline record's fields are read */
  /* For coverage.c: the test that has been made here, and its outcome, NULL for "none of these". */
  const Split *split;
  const Branch *branch;
  int32_t missing; /* in that case, the index of some constructor that has no branch */
} Place;

typedef struct Test {
  Place *place;
  const TypedPattern *pattern;
  const struct Test *next;
} Test;

typedef struct {
  const Test *tests;    /* none is a wildcard or a binding */
  const Test *bindings; /* each is a binding */
  int32_t clause;
  bool is_guarded;
} Row;
typedef VECTOR(Row) Rows;

struct Branch {
  const TypedPattern *head; /* any of the patterns that lead here */
  int64_t low, high; /* the integers, characters, array length or constructor index that do */
  Place *parts;      /* one for each of the head's items */
  Rows rows;
};

struct Split {
  Place *place;
  VECTOR(Branch) branches; /* ascending. There are none if every pattern here matches anything */
  bool is_complete;        /* the branches cover every value */
  Rows others;             /* what is left if they do not */
};

/* `row`, which must now also match `pattern` at `place`, before its other tests. */
Row rows_add_test(Compilation *compilation, Row row, Place *place, const TypedPattern *pattern);

/* A row for each of `count` cases, numbered from `first`. */
Rows rows_of_cases(Compilation *compilation, Place *subject, const TypedCase *cases, int32_t first,
                   int32_t count);

Rows rows_slice(Rows rows, int32_t start, int32_t end);

/* The rows after the first row's clause, for when its guard fails. */
Rows rows_after_guard(Rows rows);

/* The row's pattern at `place`, or NULL if anything matches. */
const TypedPattern *rows_pattern_at(const Row *row, const Place *place);

/* Divides the rows by the first test of the first. Every row that it puts in a branch costs one of
 * `fuel`; once that is negative, it returns NULL. */
Split *rows_split(Compilation *compilation, Rows rows, int64_t *fuel);

/* The number of nodes in the pattern, where a range counts for each of its characters. */
int64_t rows_pattern_size(Compilation *compilation, const TypedPattern *pattern);

#endif
