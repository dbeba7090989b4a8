/* usage: trace FILE
 *
 * Runs a program on the fast engine's basic operations, discarding its output. For each run of
 * operations that could be fused, prints how often it was performed, and then for each its name, the
 * sources of its operands (see fusion.h), and how many values it writes. */
#include "driver/load.h"
#include "machine/fast/operations.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const NAMES[FAST_BASIC_COUNT] = {
#define OPERATION(name, words, form, effect) #name,
#include "machine/fast/operations.def"
#undef OPERATION
};

enum { LONGEST_RUN = 256, SAMPLE_PERIOD = 512, LARGEST_FILE = 1 << 26 };

typedef struct {
  const FastInstruction *start;
  int64_t count;
  size_t length;
} Run;

typedef struct {
  Compilation *compilation;
  Program program;
  Machine machine;
  unsigned short seed[3];
  Map runs_by_place;
  VECTOR(Run *) runs;
} Tracer;

static void compile(Compilation *compilation, void *data) {
  Tracer *tracer = data;
  tracer->machine.program = threaded_compile(compilation, &tracer->program, THREADED_UNLINKED);
}

INLINE Flow perform(Cpu *cpu) {
  switch (cpu->pc->operation) {
#define OPERATION(name, words, form, effect)                                                       \
  case FAST_##name:                                                                                \
    return perform_##name(cpu, 0);
#include "machine/fast/operations.def"
#undef OPERATION
  default: abort();
  }
}

static void count_run(Tracer *tracer, const FastInstruction *start, size_t length) {
  Run *run = map_get_pair(&tracer->runs_by_place, (uintptr_t)start, length);
  if (run == NULL) {
    run = NEW(tracer->compilation, Run);
    *run = (Run){start, 0, length};
    map_put_pair(tracer->compilation, &tracer->runs_by_place, (uintptr_t)start, length, run);
    PUSH(tracer->compilation, tracer->runs, run);
  }
  run->count++;
}

/* False once the program has ended. Counting a sample of the runs is much quicker than all. */
static bool trace_run(Tracer *tracer) {
  Cpu cpu = {.machine = &tracer->machine};
  cpu_load(&cpu);
  Flow flow = FLOW_JUMPED;
  for (int skipped = (int)nrand48(tracer->seed) % SAMPLE_PERIOD; skipped >= 0;
       skipped -= flow == FLOW_JUMPED) {
    flow = perform(&cpu);
    if (flow > FLOW_JUMPED) break;
  }
  const FastInstruction *start = cpu.pc;
  size_t length = 0;
  for (bool goes_on = flow == FLOW_JUMPED; goes_on; length++) {
    flow = perform(&cpu);
    goes_on = flow == FLOW_ONWARD && length < LONGEST_RUN;
  }
  if (length > 0) count_run(tracer, start, length);
  cpu_save(&cpu);
  return flow <= FLOW_JUMPED || machine_intervene(&tracer->machine, flow);
}

static void print_run(const Run *run) {
  printf("%" PRId64, run->count);
  FusionPath path = fusion_path(run->start);
  for (size_t i = 0; i < run->length; i++) {
    printf(" %s:%" PRIx32, NAMES[path.at->operation], fusion_sources(&path));
    printf(":%d", fusion_advance(&path));
  }
  putchar('\n');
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
  for (int32_t i = 0; i < tracer.runs.count; i++) print_run(tracer.runs.items[i]);
  return EXIT_SUCCESS;
}
