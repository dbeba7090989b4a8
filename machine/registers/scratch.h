/* Vectors that are used again for each routine, so that their memory is paid for once. */
#ifndef CERTES_MACHINE_REGISTERS_SCRATCH_H
#define CERTES_MACHINE_REGISTERS_SCRATCH_H

#include "ir/collections.h"

#include <string.h>

typedef VECTOR(int32_t) Numbers;

/* Gives a vector room for `length` items, and drops those it had. Room that is there from the start
 * saves the copies, and the memory, that doubling would take. */
#define RESERVE(compilation, vector, length)                                                       \
  do {                                                                                             \
    (vector).capacity = (length);                                                                  \
    (vector).items = allocate(compilation, (size_t)(vector).capacity, sizeof *(vector).items);     \
  } while (0)

/* Gives `vector` exactly `length` items, with every byte `fill`: 0, or NONE for all NONE. */
#define REFILL(compilation, vector, length, fill)                                                  \
  do {                                                                                             \
    (vector).count = (length);                                                                     \
    if ((vector).count >= (vector).capacity)                                                       \
      RESERVE(compilation, vector, (vector).count + (vector).count / 2 + 64);                      \
    memset((vector).items, fill, (size_t)(vector).count * sizeof *(vector).items);                 \
  } while (0)

/* A list of numbers for each of a range of keys, newest first. */
typedef struct {
  int32_t item, next;
} ChainLink;

typedef struct {
  Numbers heads;
  VECTOR(ChainLink) links;
} Chains;

static inline void chains_reset(Compilation *compilation, Chains *chains, int32_t key_count) {
  REFILL(compilation, chains->heads, key_count, -1);
  chains->links.count = 0;
}

static inline void chains_add(Compilation *compilation, Chains *chains, int32_t key, int32_t item) {
  PUSH(compilation, chains->links, (ChainLink){item, chains->heads.items[key]});
  chains->heads.items[key] = chains->links.count - 1;
}

/* Runs the next statement with each item of a key in `name`, which it declares. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `name` is a declarator */
#define EACH_CHAINED(name, chains, key)                                                            \
  for (int32_t name##_link = (chains).heads.items[key], name;                                      \
       name##_link >= 0 && (name = (chains).links.items[name##_link].item, true);                  \
       name##_link = (chains).links.items[name##_link].next)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
