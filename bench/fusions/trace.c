/* usage: trace FILE
 *
 * Runs a program on the fast engine's basic operations, discarding its output. For each run of
 * operations that it performed without a jump, prints how often, and then their names. */
#include "driver/load.h"
#include "machine/fast/operations.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const NAMES[FAST_BASIC_COUNT] = {
#define OPERATION(name, words, effect) #name,
#include "machine/fast/operations.def"
#undef OPERATION
};

enum { LONGEST_RUN = 256, LARGEST_FILE = 1 << 26 };

typedef struct {
  int64_t count;
  size_t length;
  uint8_t operations[];
} Run;

typedef struct {
  Compilation *compilation;
  Program program;
  Machine machine;
  Map runs_by_place;
  VECTOR(Run *) runs;
} Tracer;

/* In place of its code, an instruction gets the name of its first basic operation. */
static void compile(Compilation *compilation, void *data) {
  Tracer *tracer = data;
  const void *names[FAST_COUNT];
  for (int i = 0; i < FAST_BASIC_COUNT; i++) names[i] = &NAMES[i];
#define FUSE(first, last) names[FAST_##first##__##last] = names[FAST_##first];
#include "machine/fast/fusions.def"
#undef FUSE
  tracer->machine.program = threaded_compile(compilation, &tracer->program, names, false);
}

static Flow perform(Cpu *cpu, uint8_t operation) {
  switch (operation) {
#define OPERATION(name, words, effect)                                                             \
  case FAST_##name:                                                                                \
    return perform_##name(cpu);
#include "machine/fast/operations.def"
#undef OPERATION
  default: abort();
  }
}

static void count_run(Tracer *tracer, const void *start, const uint8_t *operations, size_t length) {
  Run *run = map_get_pair(&tracer->runs_by_place, (uintptr_t)start, length);
  if (run == NULL) {
    run = allocate(tracer->compilation, 1, sizeof *run + length);
    run->length = length;
    memcpy(run->operations, operations, length);
    map_put_pair(tracer->compilation, &tracer->runs_by_place, (uintptr_t)start, length, run);
    PUSH(tracer->compilation, tracer->runs, run);
  }
  run->count++;
}

/* False once the program has ended. */
static bool trace_run(Tracer *tracer) {
  Cpu cpu = {.machine = &tracer->machine};
  cpu_load(&cpu);
  uint8_t operations[LONGEST_RUN];
  size_t length = 0;
  const void *start = cpu.pc;
  Flow flow = FLOW_NEXT;
  for (; flow == FLOW_NEXT && length < LONGEST_RUN; length++) {
    operations[length] = (uint8_t)((const char *const *)cpu.pc->code - NAMES);
    flow = perform(&cpu, operations[length]);
  }
  count_run(tracer, start, operations, length);
  cpu_save(&cpu);
  return flow == FLOW_NEXT || flow == FLOW_JUMPED || machine_intervene(&tracer->machine, flow);
}

static bool load(Tracer *tracer, const char *path) {
  FILE *file = fopen(path, "rb");
  if (file == NULL) return false;
  char *bytes = allocate(tracer->compilation, LARGEST_FILE, 1);
  Input input = {path, bytes, fread(bytes, 1, LARGEST_FILE, file), format_of_path(path)};
  fclose(file);
  Origin origin = {0};
  return load_program(tracer->compilation, &input, 1, (CompileOptions){0}, &tracer->program,
                      &origin) == STATUS_OK &&
         compilation_run(tracer->compilation, compile, tracer);
}

int main(int count, char **arguments) {
  Host host = {0};
  Tracer tracer = {.compilation = compilation_new(), .machine = {.host = &host}};
  if (count != 2 || tracer.compilation == NULL || !load(&tracer, arguments[1]) ||
      !machine_start(&tracer.machine, (Limits){0, 0})) {
    fputs("usage: trace FILE, a program that `certes run` accepts\n", stderr);
    return EXIT_FAILURE;
  }
  tracer.machine.types = tracer.program.types;
  while (trace_run(&tracer)) continue;
  for (int32_t i = 0; i < tracer.runs.count; i++) {
    const Run *run = tracer.runs.items[i];
    printf("%" PRId64, run->count);
    for (size_t j = 0; j < run->length; j++) printf(" %s", NAMES[run->operations[j]]);
    putchar('\n');
  }
  return EXIT_SUCCESS;
}
