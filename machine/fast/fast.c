#include "machine/fast/fast.h"

#include "machine/fast/machine.h"
#include "typecheck/code.h"

typedef struct {
  const Program *program;
  ThreadedMode mode;
  Threaded *result;
} Request;

static void compile(Compilation *compilation, void *data) {
  const Request *request = data;
  *request->result = threaded_compile(compilation, request->program, request->mode);
}

static Outcome run(const Program *program, Host *host, Limits limits, bool is_stressed) {
  Machine machine = {.types = program->types,
                     .host = host,
                     .outcome = {.ending = END_REFUSED, .steps = -1, .closures_allocated = -1}};
  if (verify_code(program->types, program->literals, program->code).rule != RULE_NONE)
    return machine.outcome;

  Compilation *memory = compilation_new();
  Request request = {program, limits.fuel == 0 ? THREADED_PLAIN : THREADED_METERED,
                     &machine.program};
  machine.outcome.ending = END_OUT_OF_HEAP;
  if (memory != NULL && compilation_try(memory, compile, &request) &&
      machine_start(&machine, limits)) {
    machine.heap.stress = is_stressed;
    machine_interpret(&machine);
  }
  machine_release(&machine);
  compilation_free(memory);
  if (!host_flush_all(host)) machine.outcome.ending = END_OUTPUT_FAILED;
  return machine.outcome;
}

Outcome run_fast(const Program *program, Host *host, Limits limits) {
  return run(program, host, limits, false);
}

Outcome run_fast_stressed(const Program *program, Host *host, Limits limits) {
  return run(program, host, limits, true);
}
