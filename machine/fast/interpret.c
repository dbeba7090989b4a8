/* Each operation is a function, which ends by going to the next one's. So each has its own jumps,
 * which the processor predicts apart, and the time to compile them is linear in their number. */
#include "machine/fast/operations.h"

#if CAN_JUMP && __has_attribute(musttail)
#define JUMP_TO(code, cpu)                                                                         \
  __attribute__((musttail)) return code((cpu).pc, (cpu).frame, (cpu).next, (cpu).machine)
#else
#define JUMP_TO(code, cpu) return code((cpu).pc, (cpu).frame, (cpu).next, (cpu).machine)
#endif

/* Not inlined or specialised, so that every operation wants its arguments in the same registers. */
#if __has_attribute(noipa)
#define APART __attribute__((noipa))
#else
#define APART __attribute__((noinline))
#endif

APART static Reply interrupt(const FastInstruction *pc, char *frame, Value *next,
                             Machine *machine) {
  cpu_save(&(Cpu){.pc = pc, .frame = frame, .next = next, .machine = machine});
  return (Reply){0, INTERRUPTED};
}

/* After the call that `pc` follows was interrupted. Only an exception can resume its frame here. */
APART static Reply escape(const FastInstruction *pc, char *frame, Value *next, Machine *machine) {
  const Site *site = (const Site *)pc - 1;
  if (machine->flow != FLOW_RAISED || site->handler == NONE) return (Reply){0, next};
  Cpu cpu = {.pc = (const FastInstruction *)(machine->program.code + site->handler),
             .frame = frame,
             .next = machine->heap.next,
             .machine = machine};
  JUMP_TO(cpu.pc->code, cpu);
}

#define DEFINE_CODE(name)                                                                          \
  static Reply do_##name(const FastInstruction *pc, char *frame, Value *next, Machine *machine) {  \
    Cpu cpu = {.pc = pc, .frame = frame, .next = next, .machine = machine};                        \
    Flow flow = perform_##name(&cpu, 0);                                                           \
    if (CAN_JUMP && flow == FLOW_ONWARD) JUMP_TO(cpu.pc->code, cpu);                               \
    if (CAN_JUMP && flow == FLOW_JUMPED) JUMP_TO(cpu.pc->code, cpu);                               \
    if (flow == FLOW_RETURNED) return (Reply){cpu.newest, cpu.next};                               \
    if (flow == FLOW_ESCAPED) JUMP_TO(escape, cpu);                                                \
    machine->flow = flow;                                                                          \
    JUMP_TO(interrupt, cpu);                                                                       \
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
  for (;;) {
    char *frame = machine->frame;
    Reply reply = machine->pc->code(machine->pc, frame, machine->heap.next, machine);
    if (reply.next != INTERRUPTED) {
      machine->frame = frame;
      machine->heap.next = reply.next;
      machine_return(machine, reply.result);
    } else if (!machine_intervene(machine, machine->flow)) {
      return;
    }
  }
}
