#include "frontend/library.h"

#include "ir/collections.h"

#include <string.h>

#define LIBRARY_SOURCE(file, contents)                                                             \
  {                                                                                                \
    .path = "<library>/" file, .text = (contents), .length = sizeof(contents) - 1,                 \
    .is_library = true                                                                             \
  }

static const LibraryModule modules[] = {
#include "frontend/stdlib_sources.inc"
};

/* Names, each with a space before and after it. */
typedef struct {
  const char *module, *names;
} Lack;

static const Lack lacks[] = {
#define LACKS(module, names) {#module, " " names " "},
#include "frontend/stdlib/lacking.def"
#undef LACKS
};

const LibraryModule *library_at(size_t index) {
  return index < COUNT_OF(modules) ? &modules[index] : NULL;
}

const LibraryModule *library_find(const char *name) {
  for (size_t i = 0; i < COUNT_OF(modules); i++)
    if (strcmp(modules[i].name, name) == 0) return &modules[i];
  return NULL;
}

static bool has_word(const char *words, const char *word) {
  size_t length = strlen(word);
  for (const char *space = words; space[1] != '\0'; space = strchr(space + 1, ' '))
    if (strncmp(space + 1, word, length) == 0 && space[length + 1] == ' ') return true;
  return false;
}

bool library_lacks_member(const char *module, const char *name) {
  for (size_t i = 0; i < COUNT_OF(lacks); i++)
    if (strcmp(lacks[i].module, module) == 0 && has_word(lacks[i].names, name)) return true;
  return false;
}

bool library_lacks_module(const char *name) { return library_lacks_member("Modules", name); }
