/* The precise generational collector of the fast engine and of native code.
 *
 * Objects are born in a nursery. A minor collection copies its survivors to the old space, and a
 * major one then marks that space and slides it together. The nursery starts at the size of a
 * cache, and grows while much survives or the roots are many.
 *
 * An engine allocates inline, and may keep `next` in a register between calls to this module:
 *
 *   if (heap_lacks(heap, heap->next, words) && !heap_collect(heap, words)) out of heap;
 *   heap->next -= words;     then fill in the header and every field, before any collection
 *
 * Several objects may share one test. A collection moves objects, and updates only the roots. */
#ifndef CERTES_MACHINE_RUNTIME_HEAP_H
#define CERTES_MACHINE_RUNTIME_HEAP_H

#include "machine/runtime/value.h"

typedef struct Heap Heap;

/* Passes every root to heap_visit, each exactly once. A root is a slot that holds a reference, or
 * zero. A collection asks once with `all` false, and a major one twice more with `all` true.
 * Unless `all`, it may skip the slots that have not been written since the collection before: the
 * deep part of a stack, and the globals that were set by then. */
typedef void HeapRoots(Heap *heap, void *context, bool all);

typedef enum { PHASE_PROMOTE, PHASE_MARK, PHASE_UPDATE } HeapPhase;

/* What the collector knows of 64 words of the old space. Between major collections, `bits` are the
 * slots that may refer to the nursery, and the first `remembered` numbers list the groups that
 * have any. During one, `bits` are the live words, and `number` counts those of earlier groups. */
typedef struct {
  uint64_t bits;
  size_t number;
} HeapGroup;

enum { GROUP_WORDS = 64, HEAP_HELD = 2 };

/* Zero it, then fill in the first group. It takes no memory until the first allocation. */
struct Heap {
  HeapRoots *roots;
  void *context;
  size_t max_bytes; /* 0 for no limit */
  bool stress;      /* for tests: collect at every allocation, and spoil what was vacated */

  Value *next, *limit; /* the nursery is free from `limit` up to `next` */
  int64_t minor_collections, major_collections;

  /* The rest is the collector's own. Sizes are in words, except where they say. */
  Value *young, *young_top; /* the nursery's mapping, and where allocation last began */
  size_t young_bytes, young_wanted;
  Value *old, *old_next;
  size_t old_capacity;
  size_t old_live, major_roots; /* as of the last major collection */
  HeapGroup *groups;
  size_t groups_bytes, remembered;
  Value held[HEAP_HELD]; /* roots for the operands of a primitive that allocates */
  HeapPhase phase;
  struct Major *major;
  size_t roots_seen, charged_bytes, allocated;
};

void heap_free(Heap *heap);

static inline bool heap_lacks(const Heap *heap, const Value *next, size_t words) {
  return (intptr_t)next - (intptr_t)(words * sizeof(Value)) < (intptr_t)heap->limit;
}

/* Collects, and leaves at least `words` free in the nursery. After false, which means that
 * `max_bytes` or the system's memory is spent, the heap can only be freed. */
bool heap_collect(Heap *heap, size_t words);

/* An object of any size with this header, or NULL as above. It may collect. The caller fills it in
 * with plain stores: a large array of references is born old, but with the nursery empty. */
Value *heap_allocate(Heap *heap, Value header);

/* For HeapRoots alone: `count` adjacent roots. */
void heap_visit(Heap *heap, Value *slots, size_t count);

/* Counts `bytes` more of an engine's own memory, such as its stack, against `max_bytes`. It never
 * collects. False, with nothing counted, if that would pass the limit. */
bool heap_charge(Heap *heap, size_t bytes);

int64_t heap_bytes_allocated(const Heap *heap);

/* An immediate is never young, because no memory is mapped that low. */
static inline bool heap_is_young(const Heap *heap, Value reference) {
  return reference - value_of_object(heap->young) < heap->young_bytes;
}

/* Notes that a slot of an old object may refer to the nursery. It neither collects nor fails. */
void heap_remember(Heap *heap, const Value *slot);

/* Whether a store needs that. A slot that holds a young reference has been noted already. */
static inline bool heap_needs_remembering(const Heap *heap, const Value *slot, Value reference) {
  return heap_is_young(heap, reference) && !heap_is_young(heap, value_of_object(slot)) &&
         !heap_is_young(heap, *slot);
}

/* The write barrier: the way to replace a reference in a field or an array. */
static inline void heap_store(Heap *heap, Value *slot, Value reference) {
  if (heap_needs_remembering(heap, slot, reference)) heap_remember(heap, slot);
  *slot = reference;
}

#endif
