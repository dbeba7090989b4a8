/* The state of the proved engine: a program counter, a stack, an environment, a dump and a store.
 *
 * A value is one word: an int, an int64, the bits of a float, or the number of an object in the
 * store. Nothing in it says which. The stack and the environment hold one word for each member of
 * their types in the certificate, guards included, and one for the bottom of each function's part.
 * The dump holds the continuations and the open handlers. Nothing is ever collected. */
#ifndef CERTES_MACHINE_PROVED_STATE_H
#define CERTES_MACHINE_PROVED_STATE_H

#include "ir/code.h"
#include "ir/literals.h"

/* Marks a parameter that only the contracts mention. */
#define FOR_PROOF __attribute__((unused))

enum {
  SECD_WORD_SIZE = 8,       /* in bytes, and also the size of an object's row */
  SECD_MAX_SLOTS = 1 << 28, /* of the stack, and of the environment */
  SECD_MAX_FRAMES = 21000000,
  SECD_MAX_OBJECTS = 1 << 29,
  SECD_MAX_WORDS = 1 << 29,
  SECD_MAX_BYTES = 1 << 30,
  SECD_CALL_SLOTS = MAX_ARITY + 2 /* the most that a call adds to the environment */
};

typedef enum {
  SECD_RUNNING,
  SECD_HALTED,   /* with the value in `result`; for a variant, its shape; for other objects, 0 */
  SECD_EXITED,   /* with the code in `result` */
  SECD_UNCAUGHT, /* with the exception's shape in `result` */
  SECD_OUT_OF_FUEL,
  SECD_OUT_OF_HEAP,
  SECD_OUTPUT_FAILED,
  SECD_REFUSED,
  SECD_STUCK /* no step applies. The progress theorem says that this never happens */
} SecdStatus;

/* A block's header is its shape, and an array's or a string's is its length. The contents of a
 * string lie in `bytes` from `start` on, and those of the others in `words`. */
typedef struct {
  int32_t header, start;
} SecdObject;

/* Where a return or an exception goes on, and the sizes that it cuts the two stacks back to. */
typedef struct {
  int32_t pc, stack_size, env_size, is_guard;
} SecdFrame;

/* Six separate allocations, which never move. */
typedef struct {
  int64_t *stack, *env, *words;
  SecdFrame *dump;
  SecdObject *objects;
  uint8_t *bytes;
  int32_t slot_capacity, frame_capacity, object_capacity, word_capacity, byte_capacity;
} SecdRegions;

/* The proofs treat each of these tables as one value, which takes a struct of its own. */
typedef struct {
  int64_t at[MAX_GLOBALS];
} SecdGlobals;
typedef struct {
  int32_t at[MAX_TYPES];
} SecdShared;
typedef struct {
  int32_t at[MAX_STRINGS];
} SecdStrings;
typedef struct {
  int64_t at[MAX_PLACES];
} SecdOperands;

/* All that the typing invariant speaks of. */
typedef struct {
  SecdRegions regions;
  int32_t stack_size, env_size, dump_size, object_count, word_count;
  int32_t unfilled; /* the last of the words, which hold nothing yet. 0 between steps */
  int32_t string_count;
  SecdGlobals globals;
  SecdShared shared;   /* by type: its one block with no fields or its one empty array, or NONE */
  SecdStrings strings; /* by literal: its object, or NONE until it is first used */
} SecdMemory;

typedef struct {
  uint64_t charged; /* the fuel that primitives took, besides one unit a step */
  uint64_t closures;
  uint32_t bytes;
} SecdCounts;

typedef struct {
  int32_t pc;
  int64_t result;
  uint64_t steps, fuel, max_heap;
  SecdCounts counts;
  SecdMemory memory;
  SecdOperands operands; /* values on their way, within one step */
} Secd;

#endif
