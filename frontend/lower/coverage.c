#include "frontend/lower/coverage.h"

#include "frontend/lower/emptiness.h"
#include "frontend/lower/example.h"
#include "frontend/lower/lower.h"
#include "frontend/lower/rows.h"

/* Fuel, in rows copied to branches: a fixed amount, and more for each node of a pattern. */
enum {
  TREE_FUEL = 1000,
  TREE_FUEL_FOR_NODE = 8,
  WARNING_FUEL = 200000,
  WARNING_FUEL_FOR_NODE = 64
};

/* What is found out about one case. */
typedef struct {
  bool is_reached;
  const char *example; /* for a refutation case, a value that it matches */
} Finding;

typedef struct {
  Compilation *compilation;
  int64_t fuel;
  const TypedCase *cases;
  Place subject;
  Finding *findings;
  bool is_checking; /* and not just measuring */
  bool wants_missed;
  const char *missed; /* the first value that no case matches */
} Walk;

/* ---- Values that cannot exist ---- */

/* Sets place->missing, unless each constructor without a branch has an argument of an empty
 * type. */
static bool find_missing_constructor(Walk *walk, Place *place, const TypedPattern *head) {
  const Branch *next = place->split->branches.items;
  const Branch *end = next + place->split->branches.count;
  for (int32_t i = 0; i < head->constructor->owner->constructors.count; i++) {
    place->missing = i;
    if (next < end && next->low == i)
      next++;
    else if (!emptiness_of_constructor(head->type, i, &walk->fuel))
      return true;
  }
  return false;
}

/* Whether some value of `type` gives the outcomes that are noted in `place` and its parts. */
static bool is_possible(Walk *walk, Place *place, MlType *type) {
  walk->fuel--;
  if (place->split == NULL || place->split->branches.count == 0)
    return !emptiness_of_type(type, &walk->fuel);
  const Branch *branch = place->branch;
  const TypedPattern *head = (branch != NULL ? branch : place->split->branches.items)->head;
  if (branch == NULL)
    return head->kind != TYPED_PATTERN_CONSTRUCT ||
           head->constructor->owner->predefined == PREDEFINED_EXN ||
           find_missing_constructor(walk, place, head);
  check_depth(walk->compilation, head->span);
  for (int32_t i = 0; i < head->count; i++)
    if (!is_possible(walk, &branch->parts[i], head->items[i]->type)) return false;
  return true;
}

/* A value that comes to the present leaf of the tree, or NULL if none can. */
static const char *example_here(Walk *walk) {
  bool exists = is_possible(walk, &walk->subject, walk->cases[0].pattern->type);
  return exists ? example_text(walk->compilation, &walk->subject) : NULL;
}

/* ---- The walk ---- */

static bool is_refutation(const TypedCase *typed_case) {
  return typed_case->body->kind == TYPED_UNREACHABLE;
}

static void reach_case(Walk *walk, int32_t index) {
  Finding *finding = &walk->findings[index];
  walk->fuel--;
  finding->is_reached = true;
  if (walk->is_checking && is_refutation(&walk->cases[index]) && finding->example == NULL)
    finding->example = example_here(walk);
}

static void explore(Walk *walk, Rows rows) {
  for (; rows.count > 0 && rows.items[0].tests == NULL; rows = rows_after_guard(rows)) {
    reach_case(walk, rows.items[0].clause);
    if (!rows.items[0].is_guarded) return;
  }
  if (rows.count == 0) {
    if (walk->wants_missed && walk->missed == NULL) walk->missed = example_here(walk);
    return;
  }
  check_depth(walk->compilation, rows.items[0].tests->pattern->span);
  const Split *split = rows_split(walk->compilation, rows, &walk->fuel);
  if (split == NULL) return;
  Place *place = split->place;
  place->split = split;
  place->branch = NULL;
  if (!split->is_complete) explore(walk, split->others);
  for (int32_t i = 0; i < split->branches.count && walk->fuel >= 0; i++) {
    place->branch = &split->branches.items[i];
    explore(walk, place->branch->rows);
  }
  place->split = NULL;
}

/* False if it runs out of fuel. */
static bool walk_cases(Walk *walk, const TypedCase *cases, int32_t count, int64_t fuel_for_node) {
  for (int32_t i = 0; i < count; i++)
    walk->fuel += fuel_for_node * rows_pattern_size(walk->compilation, cases[i].pattern);
  walk->cases = cases;
  walk->findings = NEW_ARRAY(walk->compilation, Finding, (size_t)count);
  explore(walk, rows_of_cases(walk->compilation, &walk->subject, cases, 0, count));
  return walk->fuel >= 0;
}

bool coverage_tree_is_small(Compilation *compilation, const TypedCase *cases, int32_t count) {
  Walk walk = {.compilation = compilation, .fuel = TREE_FUEL};
  return walk_cases(&walk, cases, count, TREE_FUEL_FOR_NODE);
}

/* ---- Warnings ---- */

typedef struct {
  Compilation *compilation;
  Map checked; /* by place in the source, since a functor's body is typed at each application */
} Checker;

static bool is_trivial(const TypedCase *cases, int32_t count) {
  const TypedPattern *pattern = cases[0].pattern;
  return count == 1 && cases[0].guard == NULL && !is_refutation(cases) && pattern->count == 0 &&
         (pattern->kind == TYPED_PATTERN_ANY || pattern->kind == TYPED_PATTERN_BIND);
}

static bool is_new_to_check(Checker *checker, Span span) {
  if (span.source == 0 || source_at(checker->compilation, span.source)->is_library) return false;
  uintptr_t place = (uintptr_t)span.start << 32 | (uintptr_t)span.end;
  if (map_get_pair(&checker->checked, (uintptr_t)span.source, place) != NULL) return false;
  map_put_pair(checker->compilation, &checker->checked, (uintptr_t)span.source, place, checker);
  return true;
}

static void warn_of_missing(const Walk *walk, Span span, const TypedCase *cases, int32_t count) {
  bool has_guard = false;
  for (int32_t i = 0; i < count; i++) has_guard |= cases[i].guard != NULL;
  warn(walk->compilation, span, "this match is not exhaustive\nno case matches, for example: %s%s",
       walk->missed, has_guard ? "\n(a case with a guard might, but is not counted)" : "");
}

/* The cases of a handler need not be exhaustive. */
static void check_cases(Checker *checker, Span span, const TypedCase *cases, int32_t count,
                        bool is_handler) {
  if (count == 0 || is_trivial(cases, count) || !is_new_to_check(checker, cases[0].pattern->span))
    return;
  Compilation *compilation = checker->compilation;
  Walk walk = {.compilation = compilation,
               .fuel = WARNING_FUEL,
               .is_checking = true,
               .wants_missed = !is_handler};
  bool is_finished = walk_cases(&walk, cases, count, WARNING_FUEL_FOR_NODE);
  if (walk.missed != NULL)
    warn_of_missing(&walk, span, cases, count);
  else if (!is_finished && !is_handler)
    warn(compilation, span, "this match is too intricate to check for missing and unused cases");
  for (int32_t i = 0; i < count; i++) {
    Finding finding = walk.findings[i];
    if (finding.example != NULL)
      warn(compilation, cases[i].pattern->span,
           "this case cannot be refuted, so OCaml would refuse it\n"
           "it raises Match_failure on, for example: %s",
           finding.example);
    if (is_finished && !finding.is_reached && !is_refutation(&cases[i]))
      warn(compilation, cases[i].pattern->span,
           "this case is unused: earlier cases match all that it does");
  }
}

static void check_expression(Checker *checker, const Typed *typed);

static void check_definition(Checker *checker, const TypedDefinition *definition) {
  for (int32_t i = 0; i < definition->count; i++) {
    const TypedBinding *binding = &definition->bindings[i];
    TypedCase only = {binding->pattern, NULL, binding->body};
    check_cases(checker, binding->pattern->span, &only, 1, false);
    check_expression(checker, binding->body);
  }
}

static void check_match(Checker *checker, Span span, const TypedCases *cases, bool is_handler) {
  check_cases(checker, span, cases->items, cases->count, is_handler);
  for (int32_t i = 0; i < cases->count; i++) {
    check_expression(checker, cases->items[i].guard);
    check_expression(checker, cases->items[i].body);
  }
}

static void check_expression(Checker *checker, const Typed *typed) {
  if (typed == NULL) return;
  check_depth(checker->compilation, typed->span);
  if (typed->kind == TYPED_LET) check_definition(checker, typed->definition);
  if (typed->kind == TYPED_RECORD) check_expression(checker, typed->record.base);
  for (int32_t i = 0; i < typed->count; i++) check_expression(checker, typed->items[i]);
  if (typed->kind == TYPED_FUNCTION || typed->kind == TYPED_MATCH || typed->kind == TYPED_TRY) {
    check_match(checker, typed->span, &typed->match.cases, false);
    check_match(checker, typed->span, &typed->match.handlers, true);
  }
}

void lower_check_matches(Compilation *compilation, const TypedProgram *typed) {
  Checker checker = {.compilation = compilation};
  for (int32_t i = 0; i < typed->items.count; i++) {
    const TypedItem *item = &typed->items.items[i];
    if (item->definition != NULL) check_definition(&checker, item->definition);
    check_expression(&checker, item->expression);
  }
}
