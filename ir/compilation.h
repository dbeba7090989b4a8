/* The state that one compilation shares: its memory, its sources and its diagnostics.
 *
 * Code that searches (the front end, the optimiser, the assembler) allocates from the
 * compilation and frees nothing; compilation_free releases it all. Such code runs under
 * compilation_run, so that `refuse` can abandon it from any depth. */
#ifndef CERTES_IR_COMPILATION_H
#define CERTES_IR_COMPILATION_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

/* Bytes [start, end) of a source's text. Sources count from 1, so a zeroed span is nowhere. */
typedef struct {
  int32_t source, start, end;
} Span;

#define NOWHERE ((Span){0, 0, 0})

typedef struct {
  const char *path;
  const char *text; /* followed by a NUL, and free to contain others */
  int32_t length;
  bool is_library;
} Source;

/* Both count from 1. The column counts characters, and `line_start` is a byte offset. */
typedef struct {
  int32_t line, column, line_start;
} Position;

typedef enum { SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef struct Diagnostic {
  Severity severity;
  Span span;
  const char *message; /* any lines after the first are details */
  struct Diagnostic *next;
} Diagnostic;

typedef struct Compilation Compilation;

/* NULL when memory is short. */
Compilation *compilation_new(void);
void compilation_free(Compilation *compilation);

/* Calls `work` on a large stack of its own, and returns false if it was refused.
 * A nested call stays on that stack, and catches only its own refusal. */
bool compilation_run(Compilation *compilation, void (*work)(Compilation *, void *), void *data);

/* The same on the caller's stack, for work that does not recurse. */
bool compilation_try(Compilation *compilation, void (*work)(Compilation *, void *), void *data);

/* As compilation_run, but `work` gets a scratch compilation with the same sources, whose memory is
 * released when it ends. The sources and diagnostics that it adds are kept. */
bool compilation_run_apart(Compilation *compilation, void (*work)(Compilation *, void *),
                           void *data);

/* Records an error, and returns. It needs no compilation_run. */
void compilation_fail(Compilation *compilation, Span span, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Records an error and leaves the innermost compilation_run. */
_Noreturn void refuse(Compilation *compilation, Span span, const char *format, ...)
    PRINTF_LIKE(3, 4);
void warn(Compilation *compilation, Span span, const char *format, ...) PRINTF_LIKE(3, 4);

/* Oldest first. */
const Diagnostic *compilation_diagnostics(const Compilation *compilation);

/* Refuses, naming the nesting limit, when the stack is nearly spent. Every function whose
 * recursion depth follows the input calls it. */
void check_depth(Compilation *compilation, Span span);

/* Zeroed memory that lasts as long as the compilation. Refuses when there is none. */
void *allocate(Compilation *compilation, size_t count, size_t size);
#define NEW(compilation, Type) ((Type *)allocate(compilation, 1, sizeof(Type)))
#define NEW_ARRAY(compilation, Type, count) ((Type *)allocate(compilation, count, sizeof(Type)))

char *format_text(Compilation *compilation, const char *format, ...) PRINTF_LIKE(2, 3);
char *format_text_list(Compilation *compilation, const char *format, va_list arguments)
    PRINTF_LIKE(2, 0);

/* The one NUL-terminated copy of these bytes: equal names are equal pointers. */
const char *intern(Compilation *compilation, const char *bytes, size_t length);
const char *intern_text(Compilation *compilation, const char *text);

/* Returns the number that spans use. `source.text` must outlive the compilation. */
int32_t source_add(Compilation *compilation, Source source);
int32_t source_count(const Compilation *compilation);
const Source *source_at(const Compilation *compilation, int32_t number);
int32_t source_line(const Compilation *compilation, int32_t number, int32_t offset);
Position source_position(const Compilation *compilation, int32_t number, int32_t offset);

#endif
