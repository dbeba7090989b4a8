/* What the files of the collector share. heap.c decides when to collect and how large each space
 * is; minor.c and major.c move the objects. */
#ifndef CERTES_MACHINE_RUNTIME_COLLECTOR_H
#define CERTES_MACHINE_RUNTIME_COLLECTOR_H

#include "machine/runtime/heap.h"

/* Promotion copies this many words at once, so each space has as many to spare at its end. */
enum { COPY_WORDS = 4 };

/* How many of the words that follow a header are references. */
static inline size_t header_scanned(Value header) {
  if (header_kind(header) == OBJECT_BLOCK) return header_references(header);
  return header_kind(header) == OBJECT_REFERENCES ? header_length(header) : 0;
}

static inline size_t heap_old_used(const Heap *heap) {
  return (value_of_object(heap->old_next) - value_of_object(heap->old)) / sizeof(Value);
}

/* Has heap_visit pass every root to the function for this phase, below. */
void heap_visit_roots(Heap *heap, HeapPhase phase);

/* Empties the nursery into the old space, which must have room for all of it. */
void minor_collect(Heap *heap);
void minor_promote(Heap *heap, Value *slots, size_t count);

/* With the nursery empty, finds the live objects and sets `old_live`. It borrows at most about
 * `spare_words` of memory meanwhile, and is false if the system refuses that. */
bool major_mark(Heap *heap, size_t spare_words);
void major_mark_slots(Heap *heap, const Value *slots, size_t count);

/* One of these two follows major_mark. The first slides the live objects together, given where the
 * old space was when it was marked. The second leaves all where they are. */
void major_compact(Heap *heap, Value marked_at);
void major_forget(Heap *heap);
void major_update(const Heap *heap, Value *slots, size_t count);

#endif
