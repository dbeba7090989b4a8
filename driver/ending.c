#include "driver/ending.h"

#include "machine/text/print.h"

#include <inttypes.h>

typedef struct {
  const Program *program;
  Host *host;
  const Outcome *outcome;
} Conclusion;

static void write_result(Compilation *compilation, void *data) {
  const Conclusion *conclusion = data;
  Text text = {0};
  print_result(compilation, &text, conclusion->program, conclusion->outcome);
  host_write(conclusion->host, STREAM_OUTPUT, text.bytes, text.length);
}

/* Compiled ML has a handler of its own, which also prints the exception's arguments. */
static void write_exception(Compilation *compilation, void *data) {
  const Conclusion *conclusion = data;
  Text text = {0};
  print_uncaught(compilation, &text, conclusion->program, conclusion->outcome);
  host_write(conclusion->host, STREAM_ERROR, text.bytes, text.length);
}

static int finish(Compilation *compilation, Conclusion conclusion,
                  void (*write)(Compilation *, void *), Status status) {
  bool is_written = compilation_try(compilation, write, &conclusion);
  return host_flush_all(conclusion.host) && is_written ? (int)status : STATUS_REFUSED;
}

int conclude_run(Compilation *compilation, const Program *program, Host *host, Limits limits,
                 const Outcome *outcome) {
  Conclusion conclusion = {program, host, outcome};
  if (host->failed) return STATUS_REFUSED;
  switch (outcome->ending) {
  case END_HALTED:
    if (outcome->result_type == TYPE_UNIT) return STATUS_OK;
    return finish(compilation, conclusion, write_result, STATUS_OK);
  case END_EXITED: return outcome->exit_code;
  case END_UNCAUGHT: return finish(compilation, conclusion, write_exception, STATUS_UNCAUGHT);
  case END_OUT_OF_FUEL:
    compilation_fail(compilation, NOWHERE, "out of fuel: the program used all %" PRId64 " units",
                     limits.fuel);
    return STATUS_EXHAUSTED;
  case END_OUT_OF_HEAP:
    if (limits.max_heap != 0)
      compilation_fail(compilation, NOWHERE,
                       "out of heap: the program needs more than the limit of %zu bytes",
                       limits.max_heap);
    else
      compilation_fail(compilation, NOWHERE,
                       "out of heap: the program needs more memory than the engine can get");
    return STATUS_EXHAUSTED;
  case END_OUTPUT_FAILED: return STATUS_REFUSED;
  default:
    compilation_fail(compilation, NOWHERE,
                     "internal error: the engine's verifier refused the code");
    return STATUS_COMPILER_FAULT;
  }
}
