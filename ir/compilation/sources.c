/* The source texts, and the line and column of each byte. */
#include "ir/characters.h"
#include "ir/compilation/state.h"

#include <string.h>

int32_t source_add(Compilation *compilation, Source source) {
  SourceLines *lines = NEW(compilation, SourceLines);
  lines->source = source;
  const char *end = source.text + source.length;
  for (const char *line = source.text; line != NULL;) {
    PUSH(compilation, lines->line_starts, (int32_t)(line - source.text));
    line = memchr(line, '\n', (size_t)(end - line));
    if (line != NULL) line++;
  }
  PUSH(compilation, compilation->sources, lines);
  return compilation->sources.count;
}

int32_t source_count(const Compilation *compilation) { return compilation->sources.count; }

const Source *source_at(const Compilation *compilation, int32_t number) {
  return &compilation->sources.items[number - 1]->source;
}

int32_t source_line(const Compilation *compilation, int32_t number, int32_t offset) {
  const SourceLines *lines = compilation->sources.items[number - 1];
  int32_t low = 0, high = lines->line_starts.count;
  while (high - low > 1) {
    int32_t middle = low + (high - low) / 2;
    *(lines->line_starts.items[middle] <= offset ? &low : &high) = middle;
  }
  return low + 1;
}

Position source_position(const Compilation *compilation, int32_t number, int32_t offset) {
  const SourceLines *lines = compilation->sources.items[number - 1];
  int32_t line = source_line(compilation, number, offset);
  Position position = {line, 1, lines->line_starts.items[line - 1]};
  for (int32_t i = position.line_start; i < offset && i < lines->source.length; position.column++)
    i += character_at(lines->source.text + i).length;
  return position;
}
