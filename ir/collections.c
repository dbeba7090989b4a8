#include "ir/collections.h"

#include <stdio.h>
#include <string.h>

void *vector_grow(Compilation *compilation, const void *items, int32_t *capacity, size_t size) {
  if (*capacity > INT32_MAX / 2)
    refuse(compilation, NOWHERE, "the program is too large: a table is past its size limit");
  int32_t larger = *capacity == 0 ? 2 : 2 * *capacity;
  void *copy = allocate(compilation, (size_t)larger, size);
  if (*capacity > 0) memcpy(copy, items, (size_t)*capacity * size);
  *capacity = larger;
  return copy;
}

/* ---- Maps ---- */

/* A free entry has a NULL value, so a stored NULL is kept as the address of STORED_NULL. */
struct MapEntry {
  uintptr_t first, second;
  const void *value;
};

static const char STORED_NULL;

/* The table's address seeds the hash, so that a file cannot be written to make its keys collide. */
static struct MapEntry *map_slot(const Map *map, uintptr_t first, uintptr_t second) {
  uint64_t seed = (uintptr_t)map->entries * 0xD6E8FEB86659FD93U;
  uint64_t hash = ((first ^ seed) * 0x9E3779B97F4A7C15U) ^ (second * 0xC2B2AE3D27D4EB4FU);
  hash = (hash ^ (hash >> 32)) * 0x9E3779B97F4A7C15U;
  size_t mask = map->capacity - 1;
  for (size_t i = (hash >> 32) & mask;; i = (i + 1) & mask) {
    struct MapEntry *entry = &map->entries[i];
    if (entry->value == NULL || (entry->first == first && entry->second == second)) return entry;
  }
}

static void map_grow(Compilation *compilation, Map *map) {
  Map old = *map;
  size_t capacity = old.capacity == 0 ? 8 : 2 * old.capacity;
  map->entries = NEW_ARRAY(compilation, struct MapEntry, capacity);
  map->capacity = capacity;
  for (size_t i = 0; i < old.capacity; i++) {
    struct MapEntry entry = old.entries[i];
    if (entry.value != NULL) *map_slot(map, entry.first, entry.second) = entry;
  }
}

void *map_get_pair(const Map *map, uintptr_t first, uintptr_t second) {
  if (map->count == 0) return NULL;
  const void *value = map_slot(map, first, second)->value;
  return value == &STORED_NULL ? NULL : (void *)value;
}

void map_put_pair(Compilation *compilation, Map *map, uintptr_t first, uintptr_t second,
                  void *value) {
  if (3 * map->count >= 2 * map->capacity) map_grow(compilation, map);
  struct MapEntry *entry = map_slot(map, first, second);
  map->count += entry->value == NULL;
  *entry = (struct MapEntry){first, second, value == NULL ? &STORED_NULL : value};
}

void *map_get(const Map *map, const void *key) { return map_get_pair(map, (uintptr_t)key, 0); }

void map_put(Compilation *compilation, Map *map, const void *key, void *value) {
  map_put_pair(compilation, map, (uintptr_t)key, 0, value);
}

/* ---- Text ---- */

static void text_make_room(Compilation *compilation, Text *text, size_t length) {
  if (length < text->capacity - text->length) return;
  size_t capacity = 2 * text->capacity + length + 32;
  char *bytes = allocate(compilation, capacity, 1);
  if (text->length > 0) memcpy(bytes, text->bytes, text->length);
  text->bytes = bytes;
  text->capacity = capacity;
}

void text_add_bytes(Compilation *compilation, Text *text, const char *bytes, size_t length) {
  text_make_room(compilation, text, length);
  if (length > 0) memcpy(text->bytes + text->length, bytes, length);
  text->length += length;
  text->bytes[text->length] = '\0';
}

void text_add(Compilation *compilation, Text *text, const char *string) {
  text_add_bytes(compilation, text, string, strlen(string));
}

void text_printf(Compilation *compilation, Text *text, const char *format, ...) {
  for (size_t needed = 0;;) {
    text_make_room(compilation, text, needed);
    size_t room = text->capacity - text->length;
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(text->bytes + text->length, room, format, arguments);
    va_end(arguments);
    needed = length < 0 ? 0 : (size_t)length;
    if (needed < room) {
      text->length += needed;
      return;
    }
  }
}

void text_add_quoted(Compilation *compilation, Text *text, const char *bytes, size_t length) {
  static const char special[] = "\"\\\n\t\r\b", letters[] = "\"\\ntrb";
  text_add(compilation, text, "\"");
  for (size_t i = 0; i < length; i++) {
    unsigned char byte = (unsigned char)bytes[i];
    const char *found = memchr(special, byte, sizeof special - 1);
    if (found != NULL)
      text_printf(compilation, text, "\\%c", letters[found - special]);
    else if (byte < ' ' || byte > '~')
      text_printf(compilation, text, "\\%03d", byte);
    else
      text_add_bytes(compilation, text, bytes + i, 1);
  }
  text_add(compilation, text, "\"");
}
