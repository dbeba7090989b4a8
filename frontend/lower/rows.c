#include "frontend/lower/rows.h"

#include <stdlib.h>
#include <string.h>

enum { CHARACTER_COUNT = 256 };

/* A row without its test at the place that is being split, and one alternative of that test. */
typedef struct {
  Row row;
  const TypedPattern *head; /* NULL if anything matches */
  int64_t key;              /* orders heads other than strings */
  int32_t branch;
} Entry;

typedef struct {
  Compilation *compilation;
  Split *split;
  VECTOR(Entry) entries;
  Map exceptions; /* to their keys, from 1 */
  int64_t fuel;
} Splitter;

static const Test *new_test(Compilation *compilation, Test model) {
  Test *test = NEW(compilation, Test);
  *test = model;
  return test;
}

/* Moves the names at the top of the pattern into the row. NULL if what is left matches anything. */
static const TypedPattern *take_names(Compilation *compilation, Row *row, Place *place,
                                      const TypedPattern *pattern) {
  while (pattern != NULL && pattern->kind == TYPED_PATTERN_BIND) {
    row->bindings = new_test(compilation, (Test){place, pattern, row->bindings});
    pattern = pattern->count > 0 ? pattern->items[0] : NULL;
  }
  return pattern != NULL && pattern->kind != TYPED_PATTERN_ANY ? pattern : NULL;
}

Row rows_add_test(Compilation *compilation, Row row, Place *place, const TypedPattern *pattern) {
  pattern = take_names(compilation, &row, place, pattern);
  if (pattern != NULL) row.tests = new_test(compilation, (Test){place, pattern, row.tests});
  return row;
}

Rows rows_of_cases(Compilation *compilation, Place *subject, const TypedCase *cases, int32_t first,
                   int32_t count) {
  Rows rows = {NEW_ARRAY(compilation, Row, (size_t)count), count, count};
  for (int32_t i = 0; i < count; i++) {
    Row row = {.clause = first + i, .is_guarded = cases[first + i].guard != NULL};
    rows.items[i] = rows_add_test(compilation, row, subject, cases[first + i].pattern);
  }
  return rows;
}

Rows rows_slice(Rows rows, int32_t start, int32_t end) {
  return (Rows){rows.items + start, end - start, end - start};
}

Rows rows_after_guard(Rows rows) {
  int32_t next = 1;
  while (next < rows.count && rows.items[next].clause == rows.items[0].clause) next++;
  return rows_slice(rows, next, rows.count);
}

const TypedPattern *rows_pattern_at(const Row *row, const Place *place) {
  for (const Test *test = row->tests; test != NULL; test = test->next)
    if (test->place == place) return test->pattern;
  return NULL;
}

int64_t rows_pattern_size(Compilation *compilation, const TypedPattern *pattern) {
  check_depth(compilation, pattern->span);
  if (pattern->kind == TYPED_PATTERN_RANGE) return pattern->range.high - pattern->range.low + 1;
  int64_t size = 1;
  for (int32_t i = 0; i < pattern->count; i++)
    size += rows_pattern_size(compilation, pattern->items[i]);
  return size;
}

/* ---- Entries ---- */

/* Ordered as the floats are, with both zeros alike. */
static int64_t float_key(const AstConstant *constant) {
  return constant->integer < 0 ? -(constant->integer & INT64_MAX) : constant->integer;
}

static int64_t constructor_key(Splitter *splitter, const MlConstructor *constructor) {
  if (constructor->owner->predefined != PREDEFINED_EXN) return constructor->index;
  void *key = map_get(&splitter->exceptions, constructor);
  if (key == NULL) {
    key = (void *)(uintptr_t)(splitter->exceptions.count + 1);
    map_put(splitter->compilation, &splitter->exceptions, constructor, key);
  }
  return (int64_t)(uintptr_t)key;
}

static int64_t key_of(Splitter *splitter, const TypedPattern *head) {
  switch (head->kind) {
  case TYPED_PATTERN_CONSTRUCT: return constructor_key(splitter, head->constructor);
  case TYPED_PATTERN_CONSTANT:
    if (head->constant->kind == CONSTANT_STRING) return 0;
    return head->constant->kind == CONSTANT_FLOAT ? float_key(head->constant)
                                                  : head->constant->integer;
  default: return head->count;
  }
}

static void add_entries(Splitter *splitter, Row row, const TypedPattern *pattern) {
  Compilation *compilation = splitter->compilation;
  pattern = take_names(compilation, &row, splitter->split->place, pattern);
  if (pattern == NULL) {
    PUSH(compilation, splitter->entries, (Entry){.row = row});
  } else if (pattern->kind == TYPED_PATTERN_OR) {
    check_depth(compilation, pattern->span);
    for (int32_t i = 0; i < pattern->count; i++) add_entries(splitter, row, pattern->items[i]);
  } else if (pattern->kind == TYPED_PATTERN_RANGE) {
    for (int64_t character = pattern->range.low; character <= pattern->range.high; character++)
      PUSH(compilation, splitter->entries, (Entry){row, pattern, character, 0});
  } else {
    PUSH(compilation, splitter->entries, (Entry){row, pattern, key_of(splitter, pattern), 0});
  }
}

/* Lists are shared, so the tests before the one at `place` are copied. */
static Row without_test(Compilation *compilation, Row row, const Place *place) {
  const Test **end = &row.tests;
  const Test *test = row.tests;
  for (; test->place != place; test = test->next) {
    Test *copy = NEW(compilation, Test);
    *copy = *test;
    *end = copy;
    end = &copy->next;
  }
  *end = test->next;
  return row;
}

/* ---- Branches ---- */

static bool is_string(const TypedPattern *head) {
  return head->kind == TYPED_PATTERN_CONSTANT && head->constant->kind == CONSTANT_STRING;
}

static int compare_entries(const void *left, const void *right) {
  const Entry *a = *(Entry *const *)left;
  const Entry *b = *(Entry *const *)right;
  if (!is_string(a->head)) return (a->key > b->key) - (a->key < b->key);
  const AstConstant *first = a->head->constant;
  const AstConstant *second = b->head->constant;
  int32_t common = first->length < second->length ? first->length : second->length;
  int order = memcmp(first->bytes, second->bytes, (size_t)common);
  return order != 0 ? order : first->length - second->length;
}

static void make_branches(Splitter *splitter) {
  Compilation *compilation = splitter->compilation;
  Entry **sorted = NEW_ARRAY(compilation, Entry *, (size_t)splitter->entries.count);
  size_t count = 0;
  for (int32_t i = 0; i < splitter->entries.count; i++)
    if (splitter->entries.items[i].head != NULL) sorted[count++] = &splitter->entries.items[i];
  qsort(sorted, count, sizeof *sorted, compare_entries);
  for (size_t i = 0; i < count; i++) {
    Entry *entry = sorted[i];
    if (i == 0 || compare_entries(&sorted[i - 1], &sorted[i]) != 0) {
      Place *parts = NEW_ARRAY(compilation, Place, (size_t)entry->head->count);
      PUSH(compilation, splitter->split->branches,
           (Branch){entry->head, entry->key, entry->key, parts, {0}});
    }
    entry->branch = splitter->split->branches.count - 1;
  }
}

static bool is_character(const TypedPattern *head) {
  return head->kind == TYPED_PATTERN_RANGE ||
         (head->kind == TYPED_PATTERN_CONSTANT && head->constant->kind == CONSTANT_CHAR);
}

static bool covers_everything(const Split *split) {
  if (split->branches.count == 0) return false;
  const TypedPattern *head = split->branches.items[0].head;
  if (is_character(head)) return split->branches.count == CHARACTER_COUNT;
  if (head->kind == TYPED_PATTERN_CONSTRUCT)
    return split->branches.count == head->constructor->owner->constructors.count;
  return head->kind != TYPED_PATTERN_CONSTANT && head->kind != TYPED_PATTERN_ARRAY;
}

/* Nothing is added after a row that is sure to match. */
static void add_row(Splitter *splitter, Rows *rows, Row row) {
  splitter->fuel--;
  int32_t last = rows->count - 1;
  if (last >= 0 && rows->items[last].tests == NULL && !rows->items[last].is_guarded) return;
  PUSH(splitter->compilation, *rows, row);
}

static void distribute(Splitter *splitter, const Entry *entry) {
  Split *split = splitter->split;
  if (entry->head == NULL) {
    for (int32_t i = 0; i < split->branches.count; i++)
      add_row(splitter, &split->branches.items[i].rows, entry->row);
    add_row(splitter, &split->others, entry->row);
    return;
  }
  Branch *branch = &split->branches.items[entry->branch];
  Row row = entry->row;
  for (int32_t i = entry->head->count - 1; i >= 0; i--)
    row = rows_add_test(splitter->compilation, row, &branch->parts[i], entry->head->items[i]);
  add_row(splitter, &branch->rows, row);
}

static bool have_same_rows(const Branch *a, const Branch *b) {
  if (a->rows.count != b->rows.count) return false;
  for (int32_t i = 0; i < a->rows.count; i++) {
    const Row *left = &a->rows.items[i];
    const Row *right = &b->rows.items[i];
    if (left->clause != right->clause || left->tests != right->tests ||
        left->bindings != right->bindings)
      return false;
  }
  return true;
}

/* Neighbouring integers or characters that lead to the same rows become one interval. */
static void merge_intervals(Split *split) {
  if (split->branches.count == 0) return;
  const TypedPattern *head = split->branches.items[0].head;
  if (!is_character(head) &&
      (head->kind != TYPED_PATTERN_CONSTANT || head->constant->kind != CONSTANT_INT))
    return;
  int32_t kept = 1;
  for (int32_t i = 1; i < split->branches.count; i++) {
    Branch *last = &split->branches.items[kept - 1];
    const Branch *next = &split->branches.items[i];
    if (last->high + 1 == next->low && have_same_rows(last, next))
      last->high = next->high;
    else
      split->branches.items[kept++] = *next;
  }
  split->branches.count = kept;
}

Split *rows_split(Compilation *compilation, Rows rows, int64_t *fuel) {
  Split *split = NEW(compilation, Split);
  split->place = rows.items[0].tests->place;
  Splitter splitter = {.compilation = compilation, .split = split, .fuel = *fuel};
  for (int32_t i = 0; i < rows.count; i++) {
    const TypedPattern *pattern = rows_pattern_at(&rows.items[i], split->place);
    Row row = rows.items[i];
    add_entries(&splitter, pattern != NULL ? without_test(compilation, row, split->place) : row,
                pattern);
  }
  make_branches(&splitter);
  split->is_complete = covers_everything(split);
  for (int32_t i = 0; i < splitter.entries.count && splitter.fuel >= 0; i++)
    distribute(&splitter, &splitter.entries.items[i]);
  *fuel = splitter.fuel;
  if (*fuel < 0) return NULL;
  merge_intervals(split);
  return split;
}
