/* The dispatch loop. Each operation ends in its own jumps, which the processor predicts apart. */
#include "machine/fast/operations.h"

#define FUSE(first, last, sources)                                                                 \
  INLINE Flow perform_##first##__##last##_##sources(Cpu *cpu, Sources none) {                      \
    Flow flow = perform_##first(cpu, none);                                                        \
    return flow == FLOW_ONWARD ? perform_##last(cpu, 0x##sources) : flow;                          \
  }
#include "machine/fast/fusions.def"
#undef FUSE

#define DISPATCH goto *cpu.pc->code

/* clang-format off */
#define PERFORM(name)                                                                              \
  do_##name:                                                                                       \
  flow = perform_##name(&cpu, 0);                                                                  \
  if (flow == FLOW_ONWARD) DISPATCH;                                                                 \
  if (flow == FLOW_JUMPED) DISPATCH;                                                               \
  goto intervene;

const void *const *machine_interpret(Machine *machine) {
  static const void *const ADDRESSES[FAST_COUNT] = {
#define OPERATION(name, words, form, effect) &&do_##name,
#define FUSE(first, last, sources) &&do_##first##__##last##_##sources,
#include "machine/fast/operations.def"
#include "machine/fast/fusions.def"
#undef OPERATION
#undef FUSE
  };
  if (machine == NULL) return ADDRESSES;

  Cpu cpu = {.machine = machine};
  Flow flow;
  cpu_load(&cpu);
  DISPATCH;

#define OPERATION(name, words, form, effect) PERFORM(name)
#define FUSE(first, last, sources) PERFORM(first##__##last##_##sources)
#include "machine/fast/operations.def"
#include "machine/fast/fusions.def"

intervene:
  cpu_save(&cpu);
  if (!machine_intervene(machine, flow)) return NULL;
  cpu_load(&cpu);
  DISPATCH;
}
/* clang-format on */
