/* The evaluator's values, and the memory that holds them: a stack, and a heap of two spaces.
 *
 * Unlike the engines' values, these say what they are. Objects move only in store_make_room, which
 * the evaluator calls between steps, so a step may hold them in C variables. */
#ifndef CERTES_MACHINE_EVALUATOR_STORE_H
#define CERTES_MACHINE_EVALUATOR_STORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Odd: an int, a constructor with no fields, or a number of the evaluator's. Even: an object. */
typedef uint64_t Datum;

typedef enum {
  CELL_BLOCK,   /* a constructor, record, tuple or array. `label` is a shape in Core, then a tag */
  CELL_BINDING, /* a value, and the rest of an environment */
  CELL_CLOSURE, /* closures.h says what these two hold */
  CELL_CURRIED,
  CELL_WORD,  /* a float or an int64 */
  CELL_BYTES, /* a string */
  CELL_MOVED  /* during a collection: its first field is its copy */
} CellKind;

typedef struct {
  uint64_t kind : 3, label : 25, length : 36; /* of fields, or of a string's bytes */
  Datum fields[];
} Cell;

static inline Datum small(int64_t number) { return (Datum)number << 1 | 1; }
static inline int64_t small_number(Datum datum) { return (int64_t)datum >> 1; }
static inline bool is_small(Datum datum) { return (datum & 1) != 0; }
static inline Cell *cell_at(Datum datum) { return (Cell *)(uintptr_t)datum; }
static inline Datum datum_of(const Cell *cell) { return (Datum)(uintptr_t)cell; }
static inline uint8_t *cell_bytes(Datum string) { return (uint8_t *)cell_at(string)->fields; }

/* Of a constructor, with fields or without. */
static inline int32_t label_of(Datum datum) {
  return is_small(datum) ? (int32_t)small_number(datum) : (int32_t)cell_at(datum)->label;
}

/* Even an empty cell has room to say where it has moved. */
static inline size_t cell_words(CellKind kind, size_t length) {
  size_t contents = kind == CELL_BYTES ? (length + sizeof(Datum) - 1) / sizeof(Datum) : length;
  return 1 + (contents > 0 ? contents : 1);
}

/* The roots are the whole stack, at the bottom of which its owner keeps any others. Sizes are in
 * words. One step may pass either limit, by no more than the program's tables allow. */
typedef struct {
  Datum *stack, *top, *stack_limit;
  Datum *space, *next, *heap_limit, *other_space;
  size_t stack_capacity, space_capacity, reserved;
  size_t survivors, allocated; /* as of the last collection */
  int64_t collections;
} Store;

/* `roots` small values start on the stack. False if the system has too little memory. */
bool store_open(Store *store, size_t max_bytes, size_t roots);
void store_close(Store *store);

typedef enum { ROOM_MADE, ROOM_STACK_OVERFLOW, ROOM_OUT_OF_HEAP } Room;

static inline bool store_has_room(const Store *store, size_t words) {
  return store->top <= store->stack_limit && (ptrdiff_t)words <= store->heap_limit - store->next;
}

/* Grows the stack or collects, so that there is room for a step and for `words` more. */
Room store_make_room(Store *store, size_t words);

/* The caller fills in every field before the step ends. */
static inline Cell *store_new(Store *store, CellKind kind, int32_t label, size_t length) {
  Cell *cell = (Cell *)store->next;
  store->next += cell_words(kind, length);
  *cell = (Cell){kind & 7U, (uint32_t)label & 0x1ffffffU, length & 0xfffffffffU};
  return cell;
}

int64_t store_bytes_allocated(const Store *store);

#endif
