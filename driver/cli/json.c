#include "driver/cli/json.h"

#include "ir/characters.h"

json_t *put(Compilation *compilation, json_t *parent, const char *key, json_t *value) {
  int failure =
      key == NULL ? json_array_append_new(parent, value) : json_object_set_new(parent, key, value);
  if (failure) refuse(compilation, NOWHERE, "not enough memory for the JSON report");
  return value;
}

/* JSON is UTF-8, though a path or a quotation in a message need not be. */
void put_text(Compilation *compilation, json_t *object, const char *key, const char *text) {
  if (text == NULL) return;
  Text valid = {0};
  while (*text != '\0') {
    Character character = character_at(text);
    character_add(compilation, &valid, character.code_point);
    text += character.length;
  }
  put(compilation, object, key, json_string(valid.length == 0 ? "" : valid.bytes));
}

void put_position(Compilation *compilation, json_t *object, Span span) {
  if (span.source == 0) return;
  Position position = source_position(compilation, span.source, span.start);
  put(compilation, object, "line", json_integer(position.line));
  put(compilation, object, "column", json_integer(position.column));
}

const Diagnostic *first_error(const Compilation *compilation) {
  const Diagnostic *diagnostic = compilation_diagnostics(compilation);
  while (diagnostic->severity != SEVERITY_ERROR) diagnostic = diagnostic->next;
  return diagnostic;
}

Text json_as_line(Compilation *compilation, const json_t *json) {
  enum { FLAGS = JSON_REAL_PRECISION(10) };
  size_t length = json_dumpb(json, NULL, 0, FLAGS);
  char *bytes = allocate(compilation, length + 1, 1);
  if (length == 0 || json_dumpb(json, bytes, length, FLAGS) != length)
    refuse(compilation, NOWHERE, "not enough memory for the JSON report");
  bytes[length] = '\n';
  return (Text){bytes, length + 1, length + 1};
}
