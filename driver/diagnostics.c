#include "driver/diagnostics.h"

#include "ir/characters.h"

#include <string.h>

/* Of a very long line, only this many bytes around the start of the span are shown. */
enum { SHOWN_BEFORE = 120, SHOWN_AFTER = 160, MOST_WARNINGS = 200 };

typedef struct {
  const char *place, *severity, *plain;
} Colours;

static Colours colours_of(Severity severity, bool in_colour) {
  if (!in_colour) return (Colours){"", "", ""};
  return (Colours){"\033[1m", severity == SEVERITY_ERROR ? "\033[1;31m" : "\033[1;35m", "\033[0m"};
}

/* Control characters could move the cursor, and Latin-1 is not UTF-8. */
static void write_character(FILE *stream, const char *text) {
  Character character = character_at(text);
  uint32_t point = character.code_point;
  if ((point < ' ' && point != '\t') || (point >= 0x7F && point < 0xA0))
    fputc('?', stream);
  else if (character.length == 1 && point >= 0xA0)
    fprintf(stream, "%c%c", 0xC0 | (int)(point >> 6), 0x80 | (int)(point & 0x3F));
  else
    fwrite(text, 1, (size_t)character.length, stream);
}

static void write_excerpt(FILE *stream, const Source *source, Span span, Position position,
                          Colours colours) {
  const char *text = source->text;
  int32_t start = position.line_start, end = span.start;
  while (start < span.start - SHOWN_BEFORE) start += character_at(text + start).length;
  while (end < source->length && text[end] != '\n' && end < span.start + SHOWN_AFTER)
    end += character_at(text + end).length;
  bool is_cut = start > position.line_start;
  int margin = fprintf(stream, "%5d |", position.line);
  fputs(is_cut ? " ..." : " ", stream);
  for (int32_t i = start; i < end; i += character_at(text + i).length)
    write_character(stream, text + i);
  fprintf(stream, "%s\n%*s %s", end < source->length && text[end] != '\n' ? "..." : "", margin, "|",
          is_cut ? "   " : "");
  for (int32_t i = start; i < span.start; i += character_at(text + i).length)
    fputc(text[i] == '\t' ? '\t' : ' ', stream);
  fputs(colours.severity, stream);
  int32_t i = span.start;
  do {
    fputc('^', stream);
    i += character_at(text + i).length;
  } while (i < span.end && i < end);
  fprintf(stream, "%s\n", colours.plain);
}

static void write_diagnostic(FILE *stream, const Compilation *compilation,
                             const Diagnostic *diagnostic, bool in_colour) {
  Colours colours = colours_of(diagnostic->severity, in_colour);
  Span span = diagnostic->span;
  const Source *source = span.source != 0 ? source_at(compilation, span.source) : NULL;
  Position position = {0};
  if (source != NULL) {
    if (span.start > source->length) span.start = source->length;
    position = source_position(compilation, span.source, span.start);
    fprintf(stream, "%s%s:%d:%d:", colours.place, source->path, position.line, position.column);
  } else {
    fprintf(stream, "%scertes:", colours.place);
  }
  const char *line = diagnostic->message;
  size_t length = strcspn(line, "\n");
  fprintf(stream, " %s%s:%s %.*s\n", colours.severity,
          diagnostic->severity == SEVERITY_ERROR ? "error" : "warning", colours.plain, (int)length,
          line);
  if (source != NULL) write_excerpt(stream, source, span, position, colours);
  while (line[length] != '\0' && line[length + 1] != '\0') {
    line += length + 1;
    length = strcspn(line, "\n");
    fprintf(stream, "  %.*s\n", (int)length, line);
  }
}

const Diagnostic *write_diagnostics(FILE *stream, const Compilation *compilation,
                                    const Diagnostic *last, bool in_colour) {
  int warnings = 0;
  for (const Diagnostic *next = last ? last->next : compilation_diagnostics(compilation);
       next != NULL; last = next, next = next->next)
    if (next->severity == SEVERITY_ERROR || ++warnings <= MOST_WARNINGS)
      write_diagnostic(stream, compilation, next, in_colour);
  if (warnings > MOST_WARNINGS)
    fprintf(stream, "certes: warning: %d more warnings are not shown\n", warnings - MOST_WARNINGS);
  return last;
}
