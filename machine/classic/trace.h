/* What the classic machines share while they run: fuel, the line being written, and the ways to
 * stop. Nothing that a run allocates is freed before its compilation is. */
#ifndef CERTES_MACHINE_CLASSIC_TRACE_H
#define CERTES_MACHINE_CLASSIC_TRACE_H

#include "machine/classic/print.h"
#include "machine/engine.h"

#include <setjmp.h>

enum {
  TRACE_STEP_NODES = 500,    /* shown of a term on the way */
  TRACE_RESULT_NODES = 2000, /* shown of the result */
  TRACE_PART_WIDTH = 160,    /* of a state's code, environment or stack, before it is cut short */
  TRACE_INSTRUCTIONS = 6,    /* shown of a state's code */
  TRACE_NESTING = 4          /* of the values within values that a state shows */
};

/* Zero it, then fill in the first group. */
typedef struct {
  Compilation *compilation;
  Host *host;
  int64_t fuel;  /* in steps */
  bool is_quiet; /* only the result is written */
  bool has_colour;

  int64_t steps;
  Ending ending;
  jmp_buf escape;
  Text line;
  size_t part_end;
  Excerpt excerpt;
  int64_t cell_count;
  Map cell_counts; /* by name */
} Trace;

/* Calls `work` under compilation_run, and flushes the host. A stuck term is END_REFUSED. Every
 * ending but END_HALTED and END_OUTPUT_FAILED has been explained, to the compilation or the host. */
Ending trace_run(Trace *trace, void (*work)(Trace *, void *), void *data);

/* ---- Stopping ---- */

/* Pays for a step, or stops. */
void trace_spend(Trace *trace);
_Noreturn void trace_stop(Trace *trace, Ending ending);
_Noreturn void trace_fail(Trace *trace, Ending ending, Span span, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* `exception` is as OCaml would print it. */
_Noreturn void trace_raise(Trace *trace, const char *exception);
/* `site` needs `value` to be what `expected` says, such as "a function". */
_Noreturn void trace_stuck(Trace *trace, const Pure *site, Pure *value, const char *expected);

/* ---- Writing ---- */

void trace_add(Trace *trace, const char *string);
void trace_add_number(Trace *trace, const char *before, int64_t number);
void trace_end_line(Trace *trace);

/* Adds `before`, and makes room for one part of a state. */
void trace_start_part(Trace *trace, const char *before);
/* Adds the separator that comes before item `position` of a row. If the part is full, it adds `...`
 * too, and returns false. */
bool trace_has_room(Trace *trace, int64_t position, const char *separator);

/* Adds a value, briefly. */
void trace_add_value(Trace *trace, Pure *value);
/* Ends the line with the value, whose functions are printed <fun>. */
void trace_write_value(Trace *trace, Pure *value);
void trace_write_term(Trace *trace, PureView view);

/* A reference to a new cell, with no value yet. Cells of one name are numbered: x, x1, x2. */
Pure *trace_new_cell(Trace *trace, const char *name, Span span);

#endif
