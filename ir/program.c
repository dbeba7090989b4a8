#include "ir/program.h"

#include "ir/pages.h"

#include <sys/mman.h>

void *table_reserve(size_t size) {
  void *table = pages_map(size);
  if (table == NULL) return NULL;
  /* A small program touches the first page of many arrays; huge pages would make that slow. */
  madvise(table, size, MADV_NOHUGEPAGE);
  return table;
}

void table_release(void *table, size_t size) {
  if (table != NULL) munmap(table, size);
}

void table_expect_large(void *table, size_t size) { madvise(table, size, MADV_HUGEPAGE); }

bool program_reserve(Program *program) {
  *program = (Program){.types = table_reserve(sizeof(Types)),
                       .literals = table_reserve(sizeof(Literals)),
                       .code = table_reserve(sizeof(Code))};
  if (program->types != NULL && program->literals != NULL && program->code != NULL) return true;
  program_release(program);
  return false;
}

void program_release(Program *program) {
  table_release(program->types, sizeof(Types));
  table_release(program->literals, sizeof(Literals));
  table_release(program->code, sizeof(Code));
  *program = (Program){0};
}

int32_t name_add(Compilation *compilation, Names *names, const char *text) {
  if (text == NULL) return NONE;
  int32_t name =
      map_get_number(&names->numbers, (uintptr_t)text, 0); /* most are interned already */
  if (name != NONE) return name;
  text = intern_text(compilation, text);
  name = map_get_number(&names->numbers, (uintptr_t)text, 0);
  if (name != NONE) return name;
  map_put_number(compilation, &names->numbers, (uintptr_t)text, 0, names->texts.count);
  PUSH(compilation, names->texts, text);
  return names->texts.count - 1;
}

const char *name_text(const Names *names, int32_t name) {
  return name >= 0 && name < names->texts.count ? names->texts.items[name] : NULL;
}
