/* usage: trace FILE
 *
 * Runs a program on the fast engine's basic operations, discarding its output. For each run of
 * operations that could be fused, prints how often it was performed, and then for each its name,
 * the sources of its operands (see fusion.h), and how many values it writes. */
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

enum { LONGEST_RUN = 48, DEEPEST = 1 << 22, SAMPLE_PERIOD = 64, LARGEST_FILE = 1 << 26 };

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

static Cpu cpu_of(Machine *machine) {
  return (Cpu){
      .pc = machine->pc, .frame = machine->frame, .next = machine->heap.next, .machine = machine};
}

/* Runs the program, and counts a sample of its runs. One goes on after a call, so each frame has
 * its own, which it finds by its distance from the start of the stack. */
static void trace(Tracer *tracer) {
  Machine *machine = &tracer->machine;
  Run *suspended = NEW_ARRAY(tracer->compilation, Run, DEEPEST);
  Cpu cpu = cpu_of(machine);
  Run run = {.start = cpu.pc};
  for (long skipped = 0;;) {
    char *frame = cpu.frame;
    Flow flow = perform(&cpu);
    if (++run.length < LONGEST_RUN && flow == FLOW_ONWARD) continue;
    if (cpu.frame != frame) {
      suspended[(size_t)(frame - machine->stack) / sizeof(Value) % DEEPEST] = run;
    } else if (--skipped < 0) {
      count_run(tracer, run.start, run.length);
      skipped = nrand48(tracer->seed) % SAMPLE_PERIOD;
    }
    if (flow > FLOW_JUMPED) {
      cpu_save(&cpu);
      if (flow == FLOW_RETURNED)
        machine_return(machine, cpu.newest);
      else if (!machine_intervene(machine, flow))
        return;
      cpu = cpu_of(machine);
    }
    run = flow == FLOW_RETURNED
              ? suspended[(size_t)(cpu.frame - machine->stack) / sizeof(Value) % DEEPEST]
              : (Run){.start = cpu.pc};
  }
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
  trace(&tracer);
  for (int32_t i = 0; i < tracer.runs.count; i++) print_run(tracer.runs.items[i]);
  return EXIT_SUCCESS;
}
