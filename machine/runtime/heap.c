/* The collector's policy: when to collect, and how large each space is. */
#include "machine/runtime/collector.h"

#include <sys/mman.h>

/* In words. */
enum {
  KIB = 1024 / sizeof(Value),
  MIB = 1024 * KIB,
  HUGE_PAGE = 2 * MIB,
  NURSERY_FIRST = 256 * KIB,
  NURSERY_MOST = 8 * MIB, /* unless the roots are very many */
  LARGE_OBJECT = 64 * KIB,
  OLD_SLACK = 6 * MIB,      /* garbage that never causes a major collection */
  OLD_RESERVED = 128 * MIB, /* address space, taken at once so that the space seldom moves */
  STRESS_ROOTS = 4096       /* past this many, stress would take quadratic time */
};

enum { SPOILED = 0xde };

static size_t least(size_t a, size_t b) { return a < b ? a : b; }
static size_t most(size_t a, size_t b) { return a > b ? a : b; }

/* Maps `bytes`, or resizes a mapping, which may move. NULL leaves the mapping as it was. */
static void *map_memory(void *memory, size_t had_bytes, size_t bytes) {
  int flags = MAP_PRIVATE | MAP_ANONYMOUS;
  void *mapped = memory == NULL ? mmap(NULL, bytes, PROT_READ | PROT_WRITE, flags, -1, 0)
                                : mremap(memory, had_bytes, bytes, MREMAP_MAYMOVE);
  return mapped == MAP_FAILED ? NULL : mapped;
}

/* Huge pages save most of the time that faults would take. Advice may be ignored. */
static Value *map_space(Value *space, size_t had_words, size_t words) {
  Value *mapped = map_memory(space, had_words * sizeof(Value), words * sizeof(Value));
  if (mapped != NULL) (void)madvise(mapped, words * sizeof(Value), MADV_HUGEPAGE);
  return mapped;
}

/* The system aligns only a mapping of whole huge pages. */
static size_t in_huge_pages(size_t words) {
  return (words + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
}

static size_t group_bytes(size_t capacity) {
  return (capacity / GROUP_WORDS + 1) * sizeof(HeapGroup);
}

void heap_free(Heap *heap) {
  if (heap->young != NULL) munmap(heap->young, heap->young_bytes);
  if (heap->old != NULL) munmap(heap->old, heap->old_capacity * sizeof(Value));
  if (heap->groups != NULL) munmap(heap->groups, heap->groups_bytes);
}

void heap_visit(Heap *heap, Value *slots, size_t count) {
  heap->roots_seen += count;
  switch (heap->phase) {
  case PHASE_PROMOTE: minor_promote(heap, slots, count); break;
  case PHASE_MARK: major_mark_slots(heap, slots, count); break;
  case PHASE_UPDATE: major_update(heap, slots, count); break;
  }
}

void heap_visit_roots(Heap *heap, HeapPhase phase) {
  heap->phase = phase;
  heap->roots_seen = 0;
  heap_visit(heap, heap->held, HEAP_HELD);
  heap->roots(heap, heap->context, phase != PHASE_PROMOTE);
}

/* The words that the two spaces may take between them. */
static size_t budget(const Heap *heap) {
  return (heap->max_bytes == 0 ? SIZE_MAX : heap->max_bytes - heap->charged_bytes) / sizeof(Value);
}

/* A heap that is nearly full counts as full, or the program would do nothing but collect. */
static bool can_hold(const Heap *heap, size_t words) { return words <= budget(heap) / 4 * 3; }

/* The old space stays as large as it has ever been, unless the system is told what is free. */
static void release_free_pages(const Heap *heap) {
  size_t kept = in_huge_pages(heap_old_used(heap));
  if (kept < heap->old_capacity)
    (void)madvise(heap->old + kept, (heap->old_capacity - kept) * sizeof(Value), MADV_DONTNEED);
}

bool heap_charge(Heap *heap, size_t bytes) {
  if (heap->max_bytes == 0) return true;
  if (bytes / sizeof(Value) + heap->old_live >= budget(heap)) return false;
  heap->charged_bytes += bytes;
  release_free_pages(heap);
  return true;
}

static size_t young_used(const Heap *heap) {
  return (value_of_object(heap->young_top) - value_of_object(heap->next)) / sizeof(Value);
}

int64_t heap_bytes_allocated(const Heap *heap) {
  return (int64_t)((heap->allocated + young_used(heap)) * sizeof(Value));
}

/* The size of the old space that calls for a major collection. */
static size_t old_threshold(const Heap *heap) {
  return least(2 * heap->old_live + heap->major_roots + OLD_SLACK, budget(heap) / 8 * 7);
}

static bool resize_old(Heap *heap, size_t words) {
  size_t capacity = in_huge_pages(words);
  size_t used = heap_old_used(heap);
  HeapGroup *groups = map_memory(heap->groups, heap->groups_bytes, group_bytes(capacity));
  if (groups == NULL) return false;
  heap->groups = groups;
  heap->groups_bytes = group_bytes(capacity);

  Value *old = map_space(heap->old, heap->old_capacity, capacity);
  if (old == NULL) return false;
  heap->old = old;
  heap->old_next = old + used;
  heap->old_capacity = capacity;
  return true;
}

static bool old_has_room(const Heap *heap, size_t words) {
  return heap_old_used(heap) + words + COPY_WORDS <= heap->old_capacity;
}

/* Lets the old space reach `words`, and if possible much more. It may move. */
static bool reserve_old(Heap *heap, size_t words) {
  size_t needed = words + COPY_WORDS;
  if (needed <= heap->old_capacity) return true;
  size_t ample = most(2 * needed, least(OLD_RESERVED, budget(heap)));
  return resize_old(heap, ample) || resize_old(heap, needed + needed / 8) ||
         resize_old(heap, needed);
}

/* Leaves room for `words` more in the old space, of which `lasting` count against the limit. */
static bool collect_old(Heap *heap, size_t words, size_t lasting) {
  Value marked_at = value_of_object(heap->old);
  size_t used = heap_old_used(heap);
  if (!major_mark(heap, budget(heap) / 8) || !can_hold(heap, heap->old_live + lasting))
    return false;
  heap->major_roots = heap->roots_seen;

  bool is_dense = used - heap->old_live < used / 8 && heap->max_bytes == 0 && !heap->stress;
  if (is_dense && old_has_room(heap, words)) {
    major_forget(heap);
    return true;
  }
  if (!reserve_old(heap, old_threshold(heap) + words) &&
      !reserve_old(heap, heap->old_live + heap->old_live / 8 + words))
    return false;
  major_compact(heap, marked_at);
  if (heap->stress) memset(heap->old_next, SPOILED, (used - heap->old_live) * sizeof(Value));
  return true;
}

/* Under stress, major collections come as often as keeps the time linear. */
static bool is_major_due(const Heap *heap, size_t lasting) {
  size_t stress_period = 1 + (heap->old_live + heap->major_roots) / GROUP_WORDS;
  return heap_old_used(heap) + lasting > old_threshold(heap) ||
         (heap->stress && (size_t)heap->minor_collections % stress_period == 0);
}

/* With the nursery empty, makes room in the old space for `words`, as for collect_old. */
static bool prepare_old(Heap *heap, size_t words, size_t lasting) {
  if (heap->old == NULL) return can_hold(heap, lasting) && reserve_old(heap, words);
  if (!is_major_due(heap, lasting) && old_has_room(heap, words)) return true;
  return collect_old(heap, words, lasting);
}

/* A collection costs what it promotes and the roots that it reads. The nursery grows until that is
 * little beside what was allocated, and shrinks back towards the cache when it is next to none. */
static void adapt_nursery(Heap *heap, size_t promoted) {
  size_t wanted = heap->young_wanted;
  size_t cost = promoted + heap->roots_seen / 4;
  if (cost > wanted / 64)
    wanted *= 2;
  else if (cost < wanted / 1024)
    wanted /= 2;
  wanted = most(least(wanted, NURSERY_MOST), NURSERY_FIRST);
  heap->young_wanted = least(most(wanted, heap->roots_seen / 2), budget(heap) / 16);
}

static void empty_nursery(Heap *heap) {
  size_t used = young_used(heap);
  size_t old_before = heap_old_used(heap);
  if (heap->young != NULL) minor_collect(heap);
  if (heap->stress && used > 0) memset(heap->next, SPOILED, used * sizeof(Value));
  heap->allocated += used;
  heap->young_top = heap->next;
  adapt_nursery(heap, heap_old_used(heap) - old_before);
}

static size_t nursery_size(const Heap *heap, size_t words) {
  if (!heap->stress) return most(heap->young_wanted, words);
  return heap->roots_seen > STRESS_ROOTS ? words + heap->roots_seen / 8 : words;
}

/* A short run touches a few small pages. One that outgrows them gets huge ones, all at once. */
static bool map_nursery(Heap *heap, size_t words) {
  if (heap->young != NULL) munmap(heap->young, heap->young_bytes);
  size_t mapped = words <= NURSERY_FIRST
                      ? NURSERY_FIRST + COPY_WORDS
                      : in_huge_pages(most(2 * words, NURSERY_MOST) + COPY_WORDS);
  heap->young = heap->next = heap->young_top = map_space(NULL, 0, mapped);
  heap->young_bytes = mapped * sizeof(Value);
  return heap->young != NULL;
}

/* Under stress, each nursery lies below the last, so that a stale reference finds spoiled words. */
static bool open_nursery(Heap *heap, size_t words) {
  if (words + COPY_WORDS > heap->young_bytes / sizeof(Value) && !map_nursery(heap, words))
    return false;
  size_t mapped = heap->young_bytes / sizeof(Value);
  if (!heap->stress)
    heap->next = heap->young + words;
  else if (heap->next < heap->young + words)
    heap->next = heap->young + mapped - COPY_WORDS;
  heap->young_top = heap->next;
  heap->limit = heap->next - words;
  return true;
}

/* The old space always has room for the whole nursery, so a minor collection cannot fail. */
static bool make_room(Heap *heap, size_t young_words, size_t old_words) {
  empty_nursery(heap);
  size_t nursery = nursery_size(heap, young_words);
  return prepare_old(heap, nursery + old_words, young_words + old_words) &&
         open_nursery(heap, nursery);
}

bool heap_collect(Heap *heap, size_t words) { return make_room(heap, words, 0); }

static Value *allocate_old(Heap *heap, size_t words, bool has_references) {
  size_t nursery =
      (value_of_object(heap->young_top) - value_of_object(heap->limit)) / sizeof(Value);
  bool can_skip = !has_references && !heap->stress && !is_major_due(heap, words) &&
                  old_has_room(heap, nursery + words);
  if (!can_skip && !make_room(heap, 0, words)) return NULL;
  heap->allocated += words;
  heap->old_next += words;
  return heap->old_next - words;
}

static Value *allocate_young(Heap *heap, size_t words) {
  if (heap_lacks(heap, heap->next, words) && !heap_collect(heap, words)) return NULL;
  heap->next -= words;
  return heap->next;
}

Value *heap_allocate(Heap *heap, Value header) {
  size_t words = header_words(header);
  Value *object = words < LARGE_OBJECT ? allocate_young(heap, words)
                                       : allocate_old(heap, words, header_scanned(header) > 0);
  if (object != NULL) object[0] = header;
  return object;
}
