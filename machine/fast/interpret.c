/* Each operation is a function, which ends by going to the next one's. So each has its own jumps,
 * which the processor predicts apart, and the time to compile them is linear in their number. */
#include "machine/fast/operations.h"

INLINE Flow stop(const Cpu *cpu, Flow flow) {
  cpu_save(cpu);
  return flow;
}

#define CALL_NEXT(cpu) (cpu).pc->code((cpu).pc, (cpu).frame, (cpu).next, (cpu).machine)
#if !defined(FAST_JUMPS)
#define DISPATCH(cpu) return stop(&(cpu), FLOW_JUMPED)
#elif __has_attribute(musttail)
#define DISPATCH(cpu) __attribute__((musttail)) return CALL_NEXT(cpu)
#else
#define DISPATCH(cpu) return CALL_NEXT(cpu)
#endif

#define DEFINE_CODE(name)                                                                          \
  static Flow do_##name(const FastInstruction *pc, char *frame, Value *next, Machine *machine) {   \
    Cpu cpu = {.pc = pc, .frame = frame, .next = next, .machine = machine};                        \
    Flow flow = perform_##name(&cpu, 0);                                                           \
    if (flow == FLOW_ONWARD) DISPATCH(cpu);                                                        \
    if (flow == FLOW_JUMPED) DISPATCH(cpu);                                                        \
    return stop(&cpu, flow);                                                                       \
  }

#define OPERATION(name, words, form, effect) DEFINE_CODE(name)
#define FUSE(first, last, sources)                                                                 \
  INLINE Flow perform_##first##__##last##_##sources(Cpu *cpu, Sources none) {                      \
    Flow flow = perform_##first(cpu, none);                                                        \
    return flow == FLOW_ONWARD ? perform_##last(cpu, 0x##sources) : flow;                          \
  }                                                                                                \
  DEFINE_CODE(first##__##last##_##sources)
#include "machine/fast/operations.def"
/* These build on the basic operations. */
#include "machine/fast/fusions.def"
#undef OPERATION
#undef FUSE

FastCode *const FAST_CODE[FAST_COUNT] = {
#define OPERATION(name, words, form, effect) [FAST_##name] = do_##name,
#define FUSE(first, last, sources)                                                                 \
  [FAST_##first##__##last##_##sources] = do_##first##__##last##_##sources,
#include "machine/fast/fusions.def"
#include "machine/fast/operations.def"
#undef OPERATION
#undef FUSE
};

void machine_interpret(Machine *machine) {
  Flow flow;
  do {
    flow = machine->pc->code(machine->pc, machine->frame, machine->heap.next, machine);
  } while (flow == FLOW_JUMPED || machine_intervene(machine, flow));
}
