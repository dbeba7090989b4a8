#include "frontend/lower/names.h"

#include <string.h>

#include "frontend/library.h"

enum { MAX_NAME_LENGTH = 60 };

static void add_path(Compilation *compilation, Text *text, const MlPath *path, bool has_file) {
  check_depth(compilation, NOWHERE);
  if (path == NULL || (path->prefix == NULL && !has_file)) return;
  add_path(compilation, text, path->prefix, has_file);
  if (path->argument == NULL) {
    text_printf(compilation, text, "%s%s", text->length > 0 ? "." : "", path->name);
    return;
  }
  Text argument = {0};
  add_path(compilation, &argument, path->argument, true);
  text_printf(compilation, text, "(%s)", argument.bytes);
}

static const char *name_within(Compilation *compilation, const MlPath *home, const char *name,
                               bool has_file) {
  Text text = {0};
  add_path(compilation, &text, home, has_file);
  return text.length == 0 ? name : format_text(compilation, "%s.%s", text.bytes, name);
}

const char *name_of_exception(Lowering *lowering, const MlConstructor *exception) {
  static const char OUTSIDE_STDLIB[] = "Camlinternal";
  Compilation *compilation = lowering->compilation;
  if (exception->home == NULL || !source_at(compilation, exception->span.source)->is_library)
    return name_within(compilation, exception->home, exception->name, true);
  const char *name = name_for_reading(lowering, exception->home, exception->name);
  bool is_outside = strncmp(name, OUTSIDE_STDLIB, sizeof OUTSIDE_STDLIB - 1) == 0;
  return is_outside ? name : format_text(compilation, "Stdlib.%s", name);
}

const char *name_for_reading(Lowering *lowering, const MlPath *home, const char *name) {
  const MlPath *file = home;
  while (file != NULL && file->prefix != NULL) file = file->prefix;
  bool is_evident = file == NULL || strcmp(file->name, "Stdlib") == 0 ||
                    (lowering->has_one_file && library_find(file->name) == NULL);
  return name_within(lowering->compilation, home, name, !is_evident);
}

static void add_part_names(Lowering *lowering, Text *text, const Ground *type, int32_t count,
                           const char *separator) {
  for (int32_t i = 0; i < count && text->length <= MAX_NAME_LENGTH; i++) {
    const Ground *part = type->parts[i];
    bool is_loose = part->kind == GROUND_TUPLE
                        ? type->kind != GROUND_ARROW
                        : part->kind == GROUND_ARROW && (type->kind != GROUND_ARROW || i == 0);
    text_printf(lowering->compilation, text, is_loose ? "%s(%s)" : "%s%s", i > 0 ? separator : "",
                part->name);
  }
}

const char *name_of_type(Lowering *lowering, const Ground *type) {
  Compilation *compilation = lowering->compilation;
  const MlDeclaration *declaration = type->declaration;
  Text text = {0};
  if (declaration == NULL) {
    add_part_names(lowering, &text, type, type->count, type->kind == GROUND_ARROW ? " -> " : " * ");
    return text.length > MAX_NAME_LENGTH ? "..." : text.bytes;
  }
  const char *name = name_for_reading(lowering, declaration->home, declaration->name);
  int32_t count = declaration->parameters.count;
  if (count == 0) return name;
  add_part_names(lowering, &text, type, count, ", ");
  const char *arguments = text.length > MAX_NAME_LENGTH ? "..." : text.bytes;
  return format_text(compilation, count > 1 ? "(%s) %s" : "%s %s", arguments, name);
}
