/* Growable vectors, hash maps and text, all in a compilation's memory. Zeroed, each is empty. */
#ifndef CERTES_IR_COLLECTIONS_H
#define CERTES_IR_COLLECTIONS_H

#include "ir/compilation.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#define VECTOR(Item)                                                                               \
  struct {                                                                                         \
    __typeof__(Item) *items;                                                                       \
    int32_t count, capacity;                                                                       \
  }

/* `vector` is evaluated more than once. The item comes first, so it may itself push. */
#define PUSH(compilation, vector, ...)                                                             \
  do {                                                                                             \
    __typeof__(*(vector).items) pushed_item = __VA_ARGS__;                                         \
    if ((vector).count == (vector).capacity)                                                       \
      (vector).items =                                                                             \
          vector_grow(compilation, (vector).items, &(vector).capacity, sizeof pushed_item);        \
    (vector).items[(vector).count++] = pushed_item;                                                \
  } while (0)

void *vector_grow(Compilation *compilation, const void *items, int32_t *capacity, size_t size);

/* From pairs of words, usually pointers, to pointers. Its order is not observable. */
typedef struct {
  struct MapEntry *entries;
  size_t count, capacity;
} Map;

/* NULL when absent. */
void *map_get(const Map *map, const void *key);
void map_put(Compilation *compilation, Map *map, const void *key, void *value);
void *map_get_pair(const Map *map, uintptr_t first, uintptr_t second);
void map_put_pair(Compilation *compilation, Map *map, uintptr_t first, uintptr_t second,
                  void *value);

/* Maps whose values are numbers from 0 on. -1, which is NONE, when absent. */
static inline int32_t map_get_number(const Map *map, uintptr_t first, uintptr_t second) {
  return (int32_t)(intptr_t)map_get_pair(map, first, second) - 1;
}

static inline void map_put_number(Compilation *compilation, Map *map, uintptr_t first,
                                  uintptr_t second, int32_t number) {
  map_put_pair(compilation, map, first, second, (void *)((intptr_t)number + 1));
}

typedef struct {
  char *bytes; /* NUL-terminated once anything has been added */
  size_t length, capacity;
} Text;

void text_add_bytes(Compilation *compilation, Text *text, const char *bytes, size_t length);
void text_add(Compilation *compilation, Text *text, const char *string);
void text_printf(Compilation *compilation, Text *text, const char *format, ...) PRINTF_LIKE(3, 4);
/* Adds the bytes as an OCaml string literal. */
void text_add_quoted(Compilation *compilation, Text *text, const char *bytes, size_t length);

#endif
