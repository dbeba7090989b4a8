/* The inside of a Compilation, which only this folder sees. */
#ifndef CERTES_IR_COMPILATION_STATE_H
#define CERTES_IR_COMPILATION_STATE_H

#include "ir/collections.h"

#include <setjmp.h>

typedef struct {
  Source source;
  VECTOR(int32_t) line_starts;
} SourceLines;

struct Compilation {
  struct Chunk *chunk;
  char *free_start, *free_end;
  char *expected_end; /* the next compilation_run will probably fill the chunk up to here */
  size_t memory;

  jmp_buf *escape;
  uintptr_t stack_floor;

  Diagnostic *diagnostics, **diagnostics_end;
  Diagnostic exhaustion; /* needs no memory to report */

  struct Interned *interned;
  size_t interned_count, interned_capacity;
  VECTOR(SourceLines *) sources;
};

/* Starts a chunk of memory with room for `needed` bytes. */
void compilation_add_chunk(Compilation *compilation, size_t needed);

/* `message` must outlive the compilation. */
void compilation_report(Compilation *compilation, Severity severity, Span span,
                        const char *message);
/* Records a lack of memory, without using any. Only the first is kept. */
void compilation_report_exhaustion(Compilation *compilation, const char *message);

/* Leaves the innermost compilation_run or compilation_try. */
_Noreturn void compilation_leave(Compilation *compilation);

#endif
