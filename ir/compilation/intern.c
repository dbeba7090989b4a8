/* One copy of each name, in a hash table. */
#include "ir/compilation/state.h"

#include <string.h>

typedef struct Interned {
  uint64_t hash;
  size_t length;
  const char *bytes;
} Interned;

/* FNV-1a. An address seeds it, so that a file cannot be written to make its names collide. */
static uint64_t hash_bytes(const Compilation *compilation, const char *bytes, size_t length) {
  uint64_t hash = (uintptr_t)compilation * 0xcbf29ce484222325U;
  for (size_t i = 0; i < length; i++) hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001b3U;
  return hash ^ (hash >> 32);
}

static Interned *interned_slot(const Compilation *compilation, Interned key) {
  size_t mask = compilation->interned_capacity - 1;
  for (size_t i = key.hash & mask;; i = (i + 1) & mask) {
    Interned *slot = &compilation->interned[i];
    if (slot->bytes == NULL) return slot;
    if (slot->hash == key.hash && slot->length == key.length &&
        (key.length == 0 || memcmp(slot->bytes, key.bytes, key.length) == 0))
      return slot;
  }
}

static void grow_interned(Compilation *compilation) {
  const Interned *old = compilation->interned;
  size_t old_capacity = compilation->interned_capacity;
  size_t capacity = old_capacity == 0 ? 2048 : 4 * old_capacity;
  compilation->interned = NEW_ARRAY(compilation, Interned, capacity);
  compilation->interned_capacity = capacity;
  for (size_t i = 0; i < old_capacity; i++)
    if (old[i].bytes != NULL) *interned_slot(compilation, old[i]) = old[i];
}

const char *intern(Compilation *compilation, const char *bytes, size_t length) {
  if (2 * compilation->interned_count >= compilation->interned_capacity) grow_interned(compilation);
  Interned key = {hash_bytes(compilation, bytes, length), length, bytes};
  Interned *slot = interned_slot(compilation, key);
  if (slot->bytes == NULL) {
    char *copy = allocate(compilation, length + 1, 1);
    if (length > 0) memcpy(copy, bytes, length);
    *slot = (Interned){key.hash, length, copy};
    compilation->interned_count++;
  }
  return slot->bytes;
}

const char *intern_text(Compilation *compilation, const char *text) {
  return intern(compilation, text, strlen(text));
}
