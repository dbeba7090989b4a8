/* The minor collection: Cheney's algorithm, from the nursery to the end of the old space.
 * A copied object's header becomes its new address, which is even. */
#include "machine/runtime/collector.h"

/* Returns the new end of the old space. The nursery's bounds are passed by value, because a store
 * to a slot could otherwise be taken to change them. */
static inline Value *promote_slots(Value *slots, size_t count, Value young, size_t young_bytes,
                                   Value *end) {
  for (size_t i = 0; i < count; i++) {
    if (slots[i] - young >= young_bytes) continue;
    Value *object = object_at(slots[i]);
    Value header = object[0];
    if ((header & 1) == 0) {
      slots[i] = header;
      continue;
    }
    size_t words = header_words(header);
    memcpy(end, object, COPY_WORDS * sizeof(Value));
    for (size_t done = COPY_WORDS; done < words; done += COPY_WORDS)
      memcpy(end + done, object + done, COPY_WORDS * sizeof(Value));
    slots[i] = object[0] = value_of_object(end);
    end += words;
  }
  return end;
}

void minor_promote(Heap *heap, Value *slots, size_t count) {
  heap->old_next =
      promote_slots(slots, count, value_of_object(heap->young), heap->young_bytes, heap->old_next);
}

void heap_remember(Heap *heap, const Value *slot) {
  size_t word = (size_t)(slot - heap->old);
  HeapGroup *group = &heap->groups[word / GROUP_WORDS];
  if (group->bits == 0) heap->groups[heap->remembered++].number = word / GROUP_WORDS;
  group->bits |= (uint64_t)1 << word % GROUP_WORDS;
}

static void promote_remembered(Heap *heap) {
  for (size_t i = 0; i < heap->remembered; i++) {
    size_t group = heap->groups[i].number;
    Value *slots = heap->old + group * GROUP_WORDS;
    for (uint64_t bits = heap->groups[group].bits; bits != 0; bits &= bits - 1)
      minor_promote(heap, slots + __builtin_ctzll(bits), 1);
    heap->groups[group].bits = 0;
  }
  heap->remembered = 0;
}

void minor_collect(Heap *heap) {
  Value *scanned = heap->old_next;
  heap_visit_roots(heap, PHASE_PROMOTE);
  promote_remembered(heap);

  Value young = value_of_object(heap->young);
  size_t young_bytes = heap->young_bytes;
  Value *end = heap->old_next;
  while (scanned < end) {
    Value header = scanned[0];
    end = promote_slots(scanned + 1, header_scanned(header), young, young_bytes, end);
    scanned += header_words(header);
  }
  heap->old_next = end;
  heap->minor_collections++;
}
