#include "frontend/lower/search.h"

#include "frontend/lower/build.h"
#include "frontend/lower/derive.h"
#include "ir/literals.h"

enum { MAX_LINEAR_SEARCH = 3 };

typedef struct {
  Lowering *lowering;
  Variable *subject;
  const Branch *branches;
  Tree *const *bodies;
  Exit *otherwise;
} Search;

/* What an integer subject is known to lie within. */
typedef struct {
  int64_t low, high;
} Bounds;

static Tree *test_integer(const Search *search, PrimitiveId primitive, int64_t number) {
  Lowering *lowering = search->lowering;
  return build_primitive(lowering, primitive,
                         TREES(build_use(lowering, search->subject), build_int(lowering, number)));
}

/* Tries the branches from `first` to before `end` in turn. */
static Tree *try_intervals(const Search *search, int32_t first, int32_t end, Bounds known) {
  Lowering *lowering = search->lowering;
  if (first == end) return exit_jump(lowering, search->otherwise, NULL);
  const Branch *branch = &search->branches[first];
  Tree *body = search->bodies[first];
  bool starts_known = branch->low <= known.low;
  bool ends_known = branch->high >= known.high;
  if (starts_known && ends_known) return body;
  if (branch->low == branch->high) {
    Bounds rest = {starts_known ? branch->high + 1 : known.low, known.high};
    return build_if(lowering, test_integer(search, PRIM_EQ, branch->low), body,
                    try_intervals(search, first + 1, end, rest));
  }
  if (starts_known)
    return build_if(lowering, test_integer(search, PRIM_LE, branch->high), body,
                    try_intervals(search, first + 1, end, (Bounds){branch->high + 1, known.high}));
  return build_if(lowering, test_integer(search, PRIM_GE, branch->low),
                  try_intervals(search, first, end, (Bounds){branch->low, known.high}),
                  exit_jump(lowering, search->otherwise, NULL));
}

static Tree *search_intervals(const Search *search, int32_t first, int32_t end, Bounds known) {
  if (end - first <= MAX_LINEAR_SEARCH) return try_intervals(search, first, end, known);
  int32_t middle = first + (end - first) / 2;
  int64_t pivot = search->branches[middle].low;
  Tree *below = search_intervals(search, first, middle, (Bounds){known.low, pivot - 1});
  Tree *above = search_intervals(search, middle, end, (Bounds){pivot, known.high});
  return build_if(search->lowering, test_integer(search, PRIM_LT, pivot), below, above);
}

static Tree *test_constant(const Search *search, Relation relation, int32_t branch) {
  Lowering *lowering = search->lowering;
  const TypedPattern *head = search->branches[branch].head;
  return derive_relation(lowering, relation, ground_of(lowering, head->type),
                         build_use(lowering, search->subject),
                         build_constant(lowering, head->constant));
}

/* For strings, floats and 64-bit integers. */
static Tree *search_constants(const Search *search, int32_t first, int32_t end) {
  if (first == end) return exit_jump(search->lowering, search->otherwise, NULL);
  if (end - first <= MAX_LINEAR_SEARCH)
    return build_if(search->lowering, test_constant(search, RELATION_EQUAL, first),
                    search->bodies[first], search_constants(search, first + 1, end));
  int32_t middle = first + (end - first) / 2;
  Tree *below = search_constants(search, first, middle);
  Tree *above = search_constants(search, middle, end);
  return build_if(search->lowering, test_constant(search, RELATION_LESS, middle), below, above);
}

Tree *search_branches(Lowering *lowering, Variable *subject, const Split *split,
                      Tree *const *bodies, Exit *otherwise) {
  Search search = {lowering, subject, split->branches.items, bodies, otherwise};
  if (subject->type->kind != KIND_INT) return search_constants(&search, 0, split->branches.count);
  /* Only characters can be complete. Char.unsafe_chr aside, none lies outside these bounds. */
  Bounds known = split->is_complete ? (Bounds){0, UINT8_MAX} : (Bounds){ML_MIN_INT, ML_MAX_INT};
  return search_intervals(&search, 0, split->branches.count, known);
}
