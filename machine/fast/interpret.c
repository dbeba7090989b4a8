/* The dispatch loop. Each operation ends in its own jump, which the processor predicts apart. */
#include "machine/fast/operations.h"

#define DISPATCH goto *cpu.pc->code

#define PERFORM(name)                                                                              \
  flow = perform_##name(&cpu);                                                                     \
  if (flow == FLOW_JUMPED) DISPATCH;                                                               \
  if (flow != FLOW_NEXT) goto intervene;

/* clang-format off */
const void *const *machine_interpret(Machine *machine) {
  static const void *const ADDRESSES[FAST_COUNT] = {
#define OPERATION(name, words, effect) &&do_##name,
#define FUSE2(a, b) &&do_##a##__##b,
#define FUSE3(a, b, c) &&do_##a##__##b##__##c,
#define FUSE4(a, b, c, d) &&do_##a##__##b##__##c##__##d,
#include "machine/fast/operations.def"
#include "machine/fast/fusions.def"
#undef OPERATION
#undef FUSE2
#undef FUSE3
#undef FUSE4
  };
  if (machine == NULL) return ADDRESSES;

  Cpu cpu = {.code = machine->program.code, .machine = machine};
  Flow flow;
  cpu_load(&cpu);
  DISPATCH;

#define OPERATION(name, words, effect) do_##name: PERFORM(name) DISPATCH;
#define FUSE2(a, b) do_##a##__##b: PERFORM(a) PERFORM(b) DISPATCH;
#define FUSE3(a, b, c) do_##a##__##b##__##c: PERFORM(a) PERFORM(b) PERFORM(c) DISPATCH;
#define FUSE4(a, b, c, d)                                                                          \
  do_##a##__##b##__##c##__##d: PERFORM(a) PERFORM(b) PERFORM(c) PERFORM(d) DISPATCH;
#include "machine/fast/operations.def"
#include "machine/fast/fusions.def"

intervene:
  cpu_save(&cpu);
  if (!machine_intervene(machine, flow)) return NULL;
  cpu_load(&cpu);
  DISPATCH;
}
/* clang-format on */
