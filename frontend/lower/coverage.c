#include "frontend/lower/coverage.h"

#include <string.h>

#include "frontend/lower/lower.h"
#include "frontend/lower/rows.h"

/* Fuel, in rows copied to branches: a fixed amount, and more for each node of a pattern. */
enum {
  TREE_FUEL = 1000,
  TREE_FUEL_FOR_NODE = 8,
  WARNING_FUEL = 200000,
  WARNING_FUEL_FOR_NODE = 64
};
enum { MAX_EXAMPLE_LENGTH = 300 };

typedef struct {
  Compilation *compilation;
  int64_t fuel;
  Place subject;
  bool *is_reached; /* for each case */
  bool wants_example;
  Text example; /* the first value that no case matches */
} Walk;

/* ---- A value that is missed ---- */

static void add_example(Walk *walk, const Place *place, bool is_nested);

static void add(Walk *walk, const char *text) { text_add(walk->compilation, &walk->example, text); }

static void add_parts(Walk *walk, const Branch *branch, const char *opening, const char *separator,
                      const char *closing) {
  add(walk, opening);
  for (int32_t i = 0; i < branch->head->count; i++) {
    if (i > 0) add(walk, separator);
    if (walk->example.length > MAX_EXAMPLE_LENGTH) break;
    add_example(walk, &branch->parts[i], false);
  }
  add(walk, closing);
}

static const MlDeclaration *record_declaration(MlType *type) {
  const MlDeclaration *declaration = ml_resolve(type)->declaration;
  while (declaration->kind != DECLARED_RECORD)
    declaration = ml_resolve(declaration->equation)->declaration;
  return declaration;
}

static void add_record(Walk *walk, const Branch *branch) {
  const MlDeclaration *record = record_declaration(branch->head->type);
  bool is_partial = false;
  const char *separator = "";
  add(walk, "{");
  for (int32_t i = 0; i < branch->head->count; i++) {
    if (branch->parts[i].split == NULL) {
      is_partial = true;
      continue;
    }
    text_printf(walk->compilation, &walk->example, "%s%s = ", separator,
                record->fields.items[i]->name);
    add_example(walk, &branch->parts[i], false);
    separator = "; ";
  }
  if (is_partial) text_printf(walk->compilation, &walk->example, "%s_", separator);
  add(walk, "}");
}

/* Without a branch, nothing is known of the arguments. */
static void add_constructor(Walk *walk, const MlConstructor *constructor, const Branch *branch,
                            bool is_nested) {
  static const Place UNKNOWN = {0};
  int32_t count = constructor->arguments.count;
  bool needs_parentheses = is_nested && count > 0;
  if (needs_parentheses) add(walk, "(");
  if (count == 2 && strcmp(constructor->name, "::") == 0) {
    add_example(walk, branch != NULL ? &branch->parts[0] : &UNKNOWN, true);
    add(walk, " :: ");
    add_example(walk, branch != NULL ? &branch->parts[1] : &UNKNOWN, false);
  } else {
    add(walk, constructor->name);
    if (count > 0) add(walk, " ");
    if (count > 1 && branch != NULL)
      add_parts(walk, branch, "(", ", ", ")");
    else if (count > 0)
      add_example(walk, branch != NULL ? &branch->parts[0] : &UNKNOWN, true);
  }
  if (needs_parentheses) add(walk, ")");
}

static void add_constant(Walk *walk, AstConstant constant) {
  Compilation *compilation = walk->compilation;
  Text *text = &walk->example;
  long long integer = constant.integer;
  if (constant.kind == CONSTANT_STRING) {
    text_add_quoted(compilation, text, constant.bytes, (size_t)constant.length);
  } else if (constant.kind == CONSTANT_CHAR) {
    bool is_plain = integer >= ' ' && integer <= '~' && integer != '\'' && integer != '\\';
    text_printf(compilation, text, is_plain ? "'%c'" : "'\\%03d'", (int)integer);
  } else if (constant.kind == CONSTANT_FLOAT) {
    const char *digits = format_text(compilation, "%.12g", constant.real);
    text_printf(compilation, text, "%s%s", digits, strpbrk(digits, ".e") != NULL ? "" : ".");
  } else {
    const char *suffix = constant.kind == CONSTANT_INT32   ? "l"
                         : constant.kind == CONSTANT_INT64 ? "L"
                                                           : "";
    text_printf(compilation, text, integer < 0 ? "(%lld%s)" : "%lld%s", integer, suffix);
  }
}

/* The least number from `first` on that leads to no branch. */
static int64_t first_gap(const Split *split, int64_t first) {
  for (int32_t i = 0; i < split->branches.count; i++) {
    const Branch *branch = &split->branches.items[i];
    if (branch->low <= first && first <= branch->high) first = branch->high + 1;
  }
  return first;
}

static AstConstantKind constant_kind(const TypedPattern *head) {
  return head->kind == TYPED_PATTERN_RANGE ? CONSTANT_CHAR : head->constant->kind;
}

static AstConstant missing_constant(Walk *walk, const Split *split) {
  AstConstant missing = {.kind = constant_kind(split->branches.items[0].head)};
  if (missing.kind == CONSTANT_STRING) {
    /* The empty string if it is free, or else a run of stars, of which shorter ones sort first. */
    Text stars = {0};
    text_add(walk->compilation, &stars, "");
    for (int32_t i = 0; i < split->branches.count; i++) {
      const AstConstant *taken = split->branches.items[i].head->constant;
      if ((size_t)taken->length == stars.length && strcmp(taken->bytes, stars.bytes) == 0)
        text_add(walk->compilation, &stars, "*");
    }
    missing.bytes = stars.bytes;
    missing.length = (int32_t)stars.length;
  } else if (missing.kind == CONSTANT_FLOAT) {
    for (int32_t i = 0; i < split->branches.count; i++)
      if (split->branches.items[i].head->constant->real == missing.real) missing.real += 1;
  } else {
    bool has_letter = missing.kind == CONSTANT_CHAR && first_gap(split, 'a') <= '~';
    bool has_printable = missing.kind == CONSTANT_CHAR && first_gap(split, ' ') <= '~';
    missing.integer = first_gap(split, has_letter ? 'a' : has_printable ? ' ' : 0);
  }
  return missing;
}

static void add_missing(Walk *walk, const Split *split, bool is_nested) {
  const TypedPattern *head = split->branches.items[0].head;
  if (head->kind == TYPED_PATTERN_ARRAY) {
    add(walk, "[|");
    for (int64_t i = first_gap(split, 0); i > 0; i--) add(walk, i > 1 ? "_; " : "_");
    add(walk, "|]");
  } else if (head->kind != TYPED_PATTERN_CONSTRUCT) {
    add_constant(walk, missing_constant(walk, split));
  } else if (head->constructor->owner->predefined == PREDEFINED_EXN) {
    add(walk, "_");
  } else {
    const MlDeclaration *variant = head->constructor->owner;
    add_constructor(walk, variant->constructors.items[first_gap(split, 0)], NULL, is_nested);
  }
}

static void add_taken(Walk *walk, const Branch *branch, bool is_nested) {
  const TypedPattern *head = branch->head;
  switch (head->kind) {
  case TYPED_PATTERN_CONSTRUCT: add_constructor(walk, head->constructor, branch, is_nested); break;
  case TYPED_PATTERN_TUPLE: add_parts(walk, branch, "(", ", ", ")"); break;
  case TYPED_PATTERN_ARRAY: add_parts(walk, branch, "[|", "; ", "|]"); break;
  case TYPED_PATTERN_LAZY: add_parts(walk, branch, "lazy (", "", ")"); break;
  case TYPED_PATTERN_RECORD: add_record(walk, branch); break;
  case TYPED_PATTERN_RANGE:
    add_constant(walk, (AstConstant){.kind = CONSTANT_CHAR, .integer = branch->low});
    break;
  default: add_constant(walk, *head->constant);
  }
}

static void add_example(Walk *walk, const Place *place, bool is_nested) {
  if (walk->example.length > MAX_EXAMPLE_LENGTH)
    add(walk, "...");
  else if (place->split == NULL || place->split->branches.count == 0)
    add(walk, "_");
  else if (place->branch == NULL)
    add_missing(walk, place->split, is_nested);
  else
    add_taken(walk, place->branch, is_nested);
}

/* ---- The walk ---- */

static void explore(Walk *walk, Rows rows) {
  for (; rows.count > 0 && rows.items[0].tests == NULL; rows = rows_after_guard(rows)) {
    walk->fuel--;
    walk->is_reached[rows.items[0].clause] = true;
    if (!rows.items[0].is_guarded) return;
  }
  if (rows.count == 0) {
    if (walk->wants_example && walk->example.length == 0) add_example(walk, &walk->subject, false);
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
  walk->is_reached = NEW_ARRAY(walk->compilation, bool, (size_t)count);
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
  return count == 1 && cases[0].guard == NULL && pattern->count == 0 &&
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
       walk->example.bytes, has_guard ? "\n(a case with a guard might, but is not counted)" : "");
}

/* The cases of a handler need not be exhaustive. */
static void check_cases(Checker *checker, Span span, const TypedCase *cases, int32_t count,
                        bool is_handler) {
  if (count == 0 || is_trivial(cases, count) || !is_new_to_check(checker, cases[0].pattern->span))
    return;
  Compilation *compilation = checker->compilation;
  Walk walk = {.compilation = compilation, .fuel = WARNING_FUEL, .wants_example = !is_handler};
  bool is_finished = walk_cases(&walk, cases, count, WARNING_FUEL_FOR_NODE);
  if (walk.example.length > 0)
    warn_of_missing(&walk, span, cases, count);
  else if (!is_finished && !is_handler)
    warn(compilation, span, "this match is too intricate to check for missing and unused cases");
  for (int32_t i = 0; is_finished && i < count; i++)
    if (!walk.is_reached[i] && cases[i].body->kind != TYPED_UNREACHABLE)
      warn(compilation, cases[i].pattern->span,
           "this case is unused: earlier cases match all that it does");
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
