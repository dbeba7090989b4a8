#include "machine/evaluator/store.h"

#include "ir/program.h"

#include <string.h>

/* In words. */
enum {
  FIRST_HEAP = 1 << 13,
  CACHED_HEAP = 1 << 16,
  LARGE = 1 << 18,      /* from here on, huge pages pay */
  FULL_STACK = 5 << 23, /* ten million calls of four words each, and a little more */
  STACK_MARGIN = 2 * MAX_ARITY,
  /* A step builds at most each closure and block of the program, or one copy of a literal. */
  HEAP_MARGIN = 1 << 24
};

#define LARGEST_BUDGET ((size_t)8 << 30)

static size_t least(size_t a, size_t b) { return a < b ? a : b; }
static size_t most(size_t a, size_t b) { return a > b ? a : b; }

/* A quarter of the budget is for the stack, and the two spaces share the rest. */
static bool reserve(Store *store, size_t budget, size_t roots) {
  size_t stack = roots + least(budget / 4, FULL_STACK), space = budget / 8 * 3;
  size_t reserved = stack + STACK_MARGIN + 2 * (space + HEAP_MARGIN);
  Datum *memory = table_reserve(reserved * sizeof(Datum));
  if (memory == NULL) return false;
  Datum *first_space = memory + stack + STACK_MARGIN;
  *store = (Store){.stack = memory,
                   .top = memory,
                   .stack_limit = memory + least(stack, roots + LARGE),
                   .space = first_space,
                   .next = first_space,
                   .heap_limit = first_space + least(space, FIRST_HEAP),
                   .other_space = first_space + space + HEAP_MARGIN,
                   .stack_capacity = stack,
                   .space_capacity = space,
                   .reserved = reserved};
  while (store->top < memory + roots) *store->top++ = small(0);
  return true;
}

bool store_open(Store *store, size_t max_bytes, size_t roots) {
  size_t bytes = max_bytes == 0 ? LARGEST_BUDGET : least(max_bytes, LARGEST_BUDGET);
  for (size_t budget = bytes / sizeof(Datum); !reserve(store, budget, roots); budget /= 2)
    if (budget < LARGE) return false;
  return true;
}

void store_close(Store *store) { table_release(store->stack, store->reserved * sizeof(Datum)); }

/* ---- Cheney's collector ---- */

static Datum move(Store *store, Datum datum) {
  if (is_small(datum)) return datum;
  Cell *cell = cell_at(datum);
  if (cell->kind != CELL_MOVED) {
    size_t words = cell_words((CellKind)cell->kind, cell->length);
    memcpy(store->next, cell, words * sizeof(Datum));
    cell->kind = CELL_MOVED;
    cell->fields[0] = datum_of((Cell *)store->next);
    store->next += words;
  }
  return cell->fields[0];
}

static void collect(Store *store) {
  Datum *vacated = store->space;
  store->allocated += (size_t)(store->next - vacated) - store->survivors;
  store->space = store->next = store->other_space;
  store->other_space = vacated;
  for (Datum *root = store->stack; root < store->top; root++) *root = move(store, *root);
  for (Datum *scan = store->space; scan < store->next;) {
    Cell *cell = (Cell *)scan;
    if (cell->kind != CELL_WORD && cell->kind != CELL_BYTES)
      for (size_t i = 0; i < cell->length; i++) cell->fields[i] = move(store, cell->fields[i]);
    scan += cell_words((CellKind)cell->kind, cell->length);
  }
  store->survivors = (size_t)(store->next - store->space);
  store->collections++;
}

static void expect_large(const Store *store) {
  table_expect_large(store->stack, store->reserved * sizeof(Datum));
}

/* The space grows with what a collection costs. One that is nearly full counts as full, or the
 * program would do nothing but collect. */
static Room make_heap_room(Store *store, size_t words) {
  collect(store);
  size_t needed = store->survivors + words;
  if (needed > store->space_capacity / 4 * 3) return ROOM_OUT_OF_HEAP;
  size_t wanted = most(3 * needed + (size_t)(store->top - store->stack), CACHED_HEAP);
  if (wanted > LARGE) expect_large(store);
  store->heap_limit = store->space + least(wanted, store->space_capacity);
  return ROOM_MADE;
}

Room store_make_room(Store *store, size_t words) {
  if (store->top > store->stack + store->stack_capacity)
    return store->stack_capacity < FULL_STACK ? ROOM_OUT_OF_HEAP : ROOM_STACK_OVERFLOW;
  if (store->top > store->stack_limit) {
    store->stack_limit = store->stack + store->stack_capacity;
    expect_large(store);
  }
  return store_has_room(store, words) ? ROOM_MADE : make_heap_room(store, words);
}

int64_t store_bytes_allocated(const Store *store) {
  size_t words = store->allocated + (size_t)(store->next - store->space) - store->survivors;
  return (int64_t)(words * sizeof(Datum));
}
