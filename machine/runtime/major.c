/* The major collection: mark, then slide the old space together in place.
 *
 * Marking sets a bit for every live word. An object's new place is then the number of bits before
 * its own, so one pass both updates and moves the objects, and no second space is needed. */
#include "machine/runtime/collector.h"

#include <stdlib.h>

enum { FIRST_PENDING = 1024 };

/* References that are yet to be marked. A range keeps a large array to one entry. */
typedef struct {
  const Value *slots;
  size_t count;
} Pending;

typedef struct Major {
  Pending *pending;
  size_t capacity, most_pending;
  bool is_short_of_memory;
  bool has_skipped; /* for want of room in `pending`, the references of some marked object */

  Value from; /* where the old space was when it was marked */
  size_t from_bytes;
} Major;

/* The baseline x86-64 has no instruction for this, and the builtin would call a library. */
static inline size_t count_bits(uint64_t bits) {
  bits -= bits >> 1 & 0x5555555555555555U;
  bits = (bits & 0x3333333333333333U) + (bits >> 2 & 0x3333333333333333U);
  return ((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U >> 56;
}

static inline uint64_t bits_below(size_t bit) { return ((uint64_t)1 << bit) - 1; }

static size_t groups_used(const Heap *heap) { return heap_old_used(heap) / GROUP_WORDS + 1; }

static inline bool is_marked(const HeapGroup *groups, size_t word) {
  return (groups[word / GROUP_WORDS].bits >> word % GROUP_WORDS & 1) != 0;
}

static inline void mark_words(HeapGroup *groups, size_t word, size_t count) {
  HeapGroup *group = &groups[word / GROUP_WORDS];
  size_t bit = word % GROUP_WORDS;
  while (bit + count >= GROUP_WORDS) {
    group++->bits |= ~bits_below(bit);
    count -= GROUP_WORDS - bit;
    bit = 0;
  }
  group->bits |= bits_below(count) << bit;
}

static bool grow_pending(Major *major) {
  size_t capacity = major->capacity == 0 ? FIRST_PENDING : 2 * major->capacity;
  if (major->capacity > 0 && capacity > major->most_pending) {
    major->has_skipped = true;
    return false;
  }
  Pending *pending = realloc(major->pending, capacity * sizeof(Pending));
  major->is_short_of_memory = pending == NULL;
  if (pending == NULL) return false;
  major->pending = pending;
  major->capacity = capacity;
  return true;
}

void major_mark_slots(Heap *heap, const Value *slots, size_t count) {
  Major *major = heap->major;
  HeapGroup *groups = heap->groups;
  Value old = value_of_object(heap->old);
  size_t old_bytes = heap_old_used(heap) * sizeof(Value);
  size_t waiting = 0;
  if (major->is_short_of_memory) return;

  while (count > 0 || waiting > 0) {
    if (count == 0) {
      waiting--;
      slots = major->pending[waiting].slots;
      count = major->pending[waiting].count;
    }
    Value reference = *slots++;
    count--;
    if (reference - old >= old_bytes) continue;
    size_t word = (reference - old) / sizeof(Value);
    if (is_marked(groups, word)) continue;
    Value header = object_at(reference)[0];
    mark_words(groups, word, header_words(header));
    if (count > 0) {
      if (waiting == major->capacity && !grow_pending(major)) {
        if (major->is_short_of_memory) return;
        continue;
      }
      major->pending[waiting++] = (Pending){slots, count};
    }
    slots = object_at(reference) + 1;
    count = header_scanned(header);
  }
}

/* A pass that skips again has filled `pending` with newly marked objects, so passes are few. */
static void mark_skipped(Heap *heap) {
  heap->major->has_skipped = false;
  for (const Value *object = heap->old; object < heap->old_next; object += header_words(*object))
    if (is_marked(heap->groups, (size_t)(object - heap->old)))
      major_mark_slots(heap, object + 1, header_scanned(*object));
}

bool major_mark(Heap *heap, size_t spare_words) {
  Major major = {.most_pending = spare_words * sizeof(Value) / sizeof(Pending)};
  heap->major = &major;
  heap_visit_roots(heap, PHASE_MARK);
  while (major.has_skipped) mark_skipped(heap);
  heap->major = NULL;
  free(major.pending);

  size_t live = 0;
  for (size_t i = 0, count = groups_used(heap); i < count; i++) {
    heap->groups[i].number = live;
    live += count_bits(heap->groups[i].bits);
  }
  heap->old_live = live;
  heap->major_collections++;
  return !major.is_short_of_memory;
}

static inline Value moved(const Heap *heap, Value from, size_t from_bytes, Value reference) {
  if (reference - from >= from_bytes) return reference;
  size_t word = (reference - from) / sizeof(Value);
  HeapGroup group = heap->groups[word / GROUP_WORDS];
  size_t live_before = group.number + count_bits(group.bits & bits_below(word % GROUP_WORDS));
  return value_of_object(heap->old + live_before);
}

void major_update(const Heap *heap, Value *slots, size_t count) {
  for (size_t i = 0; i < count; i++)
    slots[i] = moved(heap, heap->major->from, heap->major->from_bytes, slots[i]);
}

/* There must be one. */
static inline size_t next_marked(const HeapGroup *groups, size_t word) {
  size_t group = word / GROUP_WORDS;
  uint64_t bits = groups[group].bits & ~bits_below(word % GROUP_WORDS);
  while (bits == 0) bits = groups[++group].bits;
  return group * GROUP_WORDS + (size_t)__builtin_ctzll(bits);
}

static void slide_objects(const Heap *heap, Value from, size_t from_bytes) {
  Value *to = heap->old;
  const Value *end = heap->old + heap->old_live;
  for (size_t word = 0; to < end;) {
    if (!is_marked(heap->groups, word)) word = next_marked(heap->groups, word);
    const Value *object = heap->old + word;
    Value header = object[0];
    size_t words = header_words(header);
    size_t scanned = header_scanned(header);
    to[0] = header;
    for (size_t i = 1; i <= scanned; i++) to[i] = moved(heap, from, from_bytes, object[i]);
    if (to != object)
      for (size_t i = 1 + scanned; i < words; i++) to[i] = object[i];
    to += words;
    word += words;
  }
}

void major_forget(Heap *heap) { memset(heap->groups, 0, groups_used(heap) * sizeof(HeapGroup)); }

void major_compact(Heap *heap, Value marked_at) {
  Major major = {.from = marked_at, .from_bytes = heap_old_used(heap) * sizeof(Value)};
  heap->major = &major;
  heap_visit_roots(heap, PHASE_UPDATE);
  heap->major = NULL;
  slide_objects(heap, major.from, major.from_bytes);
  major_forget(heap);
  heap->old_next = heap->old + heap->old_live;
}
