#include "machine/classic/trace.h"

#include <inttypes.h>
#include <string.h>

enum { BRIEF_NODES = 24 };

typedef struct {
  Trace *trace;
  void (*work)(Trace *, void *);
  void *data;
} Job;

static void perform(Compilation *compilation, void *data) {
  const Job *job = data;
  job->trace->excerpt.compilation = compilation;
  if (setjmp(job->trace->escape) != 0) return;
  job->work(job->trace, job->data);
  job->trace->ending = END_HALTED;
}

Ending trace_run(Trace *trace, void (*work)(Trace *, void *), void *data) {
  Job job = {trace, work, data};
  /* The compilation refuses only when its memory or its stack is spent. */
  if (!compilation_run(trace->compilation, perform, &job)) trace->ending = END_OUT_OF_HEAP;
  return host_flush_all(trace->host) ? trace->ending : END_OUTPUT_FAILED;
}

/* ---- Stopping ---- */

void trace_stop(Trace *trace, Ending ending) {
  trace->ending = ending;
  longjmp(trace->escape, 1);
}

void trace_fail(Trace *trace, Ending ending, Span span, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *message = format_text_list(trace->compilation, format, arguments);
  va_end(arguments);
  compilation_fail(trace->compilation, span, "%s", message);
  trace_stop(trace, ending);
}

void trace_spend(Trace *trace) {
  if (trace->steps++ < trace->fuel) return;
  trace_fail(trace, END_OUT_OF_FUEL, NOWHERE,
             "out of fuel: there is no result after %" PRId64 " step%s\n"
             "The term may run for ever. --fuel N allows N steps.",
             trace->fuel, trace->fuel == 1 ? "" : "s");
}

void trace_raise(Trace *trace, const char *exception) {
  const char *message = format_text(trace->compilation, "Fatal error: exception %s\n", exception);
  host_flush_all(trace->host);
  host_write(trace->host, STREAM_ERROR, message, strlen(message));
  trace_stop(trace, END_UNCAUGHT);
}

void trace_stuck(Trace *trace, const Pure *site, Pure *value, const char *expected) {
  trace->line.length = 0;
  trace_add_value(trace, value);
  trace_fail(trace, END_REFUSED, site->span, "the term is stuck: `%s` is not %s", trace->line.bytes,
             expected);
}

/* ---- Writing ---- */

void trace_add(Trace *trace, const char *string) {
  text_add(trace->compilation, &trace->line, string);
}

void trace_add_number(Trace *trace, const char *before, int64_t number) {
  text_printf(trace->compilation, &trace->line, "%s%" PRId64, before, number);
}

void trace_end_line(Trace *trace) {
  trace_add(trace, "\n");
  if (!host_write(trace->host, STREAM_OUTPUT, trace->line.bytes, trace->line.length))
    trace_stop(trace, END_OUTPUT_FAILED);
  trace->line.length = 0;
}

void trace_start_part(Trace *trace, const char *before) {
  trace_add(trace, before);
  trace->part_end = trace->line.length + TRACE_PART_WIDTH;
}

bool trace_has_room(Trace *trace, int64_t position, const char *separator) {
  if (position > 0) trace_add(trace, separator);
  if (trace->line.length < trace->part_end) return true;
  trace_add(trace, "...");
  return false;
}

void trace_add_value(Trace *trace, Pure *value) {
  pure_print(&trace->excerpt, &trace->line,
             (PureView){.focus = value, .limit = BRIEF_NODES, .hides_closures = true});
}

void trace_write_term(Trace *trace, PureView view) {
  pure_print(&trace->excerpt, &trace->line, view);
  trace_end_line(trace);
}

void trace_write_value(Trace *trace, Pure *value) {
  trace_write_term(trace,
                   (PureView){.focus = value, .limit = TRACE_RESULT_NODES, .hides_closures = true});
}

Pure *trace_new_cell(Trace *trace, const char *name, Span span) {
  Compilation *compilation = trace->compilation;
  uintptr_t count = (uintptr_t)map_get(&trace->cell_counts, name);
  map_put(compilation, &trace->cell_counts, name, (void *)(count + 1));
  if (count > 0)
    name = intern_text(compilation, format_text(compilation, "%s%" PRIuPTR, name, count));
  Pure *reference = pure_new(compilation, PURE_CELL, 0, span);
  reference->cell = NEW(compilation, PureCell);
  *reference->cell = (PureCell){.name = name, .serial = trace->cell_count++, .hole = NONE};
  return pure_seal(reference);
}
