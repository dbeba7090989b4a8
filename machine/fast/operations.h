/* The effects that operations.def names, and from them a function perform_NAME for each operation.
 * All are inlined in the interpreter, whose Cpu then lives in the processor's registers. */
#ifndef CERTES_MACHINE_FAST_OPERATIONS_H
#define CERTES_MACHINE_FAST_OPERATIONS_H

#include "machine/fast/fusion.h"
#include "machine/fast/machine.h"
#include "machine/runtime/floats.h"
#include "machine/runtime/numbers.h"
#include "machine/runtime/sequences.h"

/* An operation can jump to the next only where the compiler is sure to turn a last call into a
 * jump: Clang promises it, and mk/fast.mk gives GCC the options. Elsewhere, as under the
 * sanitizers, it returns to a loop, which is slower. */
#if defined(FAST_OPTIMIZED) && (defined(__x86_64__) || defined(__aarch64__))
#define CAN_JUMP 1
#else
#define CAN_JUMP 0
#endif

#ifdef __SANITIZE_ADDRESS__
#define INLINE static inline /* or compiling would take minutes */
#else
#define INLINE static inline __attribute__((always_inline))
#endif

#define RARELY(condition) __builtin_expect(condition, 0)

typedef double __attribute__((may_alias)) StoredFloat;

typedef struct {
  const FastInstruction *pc;
  char *frame;
  Value *next; /* of the nursery */
  Machine *machine;
  Value newest, second, third; /* the latest values that the current operation has written */
} Cpu;

INLINE void cpu_save(const Cpu *cpu) {
  cpu->machine->pc = cpu->pc;
  cpu->machine->frame = cpu->frame;
  cpu->machine->heap.next = cpu->next;
}

INLINE Flow go(Cpu *cpu, const void *instruction) {
  cpu->pc = instruction;
  return FLOW_JUMPED;
}

INLINE Flow onward(Cpu *cpu, const void *instruction) {
  cpu->pc = instruction;
  return FLOW_ONWARD;
}

INLINE Flow jump(Cpu *cpu, int64_t bytes) { return go(cpu, (const char *)cpu->pc + bytes); }
INLINE Flow jump_if(Cpu *cpu, bool holds) { return holds ? jump(cpu, cpu->pc->a) : FLOW_NEXT; }

/* A switch finds its first sixteen targets by tests, since processors predict those from a longer
 * history than they do a jump through a table. The tests are in a row, so that an unpredictable
 * tag costs one wrong guess, where a tree would cost several. The empty `asm` keeps the compiler
 * from making a table of them. */
enum { PICKED_BY_TESTS = 16 };
#define PICK_1(wanted)                                                                             \
  if (__builtin_expect_with_probability(tag == (wanted), true, 0.1)) {                             \
    __asm__ volatile("" ::"i"(wanted));                                                            \
    return jump(cpu, cpu->pc->list[wanted]);                                                       \
  }                                                                                                \
  __asm__ volatile("" : "+r"(tag))
#define PICK_4(first)                                                                              \
  PICK_1(first);                                                                                   \
  PICK_1((first) + 1);                                                                             \
  PICK_1((first) + 2);                                                                             \
  PICK_1((first) + 3)

INLINE Flow pick(Cpu *cpu, size_t tag) {
  if (RARELY(tag >= PICKED_BY_TESTS)) return jump(cpu, cpu->pc->list[tag]);
  PICK_4(0);
  PICK_4(4);
  PICK_4(8);
  PICK_4(12);
  __builtin_unreachable();
}

INLINE Flow store(Value *place, Value value) {
  *place = value;
  return FLOW_NEXT;
}

INLINE Flow store_reference(Cpu *cpu, Value *place, Value reference) {
  heap_store(&cpu->machine->heap, place, reference);
  return FLOW_NEXT;
}

INLINE Flow store_byte(Value sequence, Value index, Value byte) {
  string_bytes(sequence)[index / 2] = (uint8_t)byte;
  return FLOW_NEXT;
}

INLINE void remember(Cpu *cpu, Value value) {
  cpu->third = cpu->second;
  cpu->second = cpu->newest;
  cpu->newest = value;
}

/* The operand at a position, as fusion.h describes. `sources` is always a constant. */
INLINE Value fetch(const Cpu *cpu, Sources sources, int position, int32_t slot) {
  switch (sources_digit(sources, position)) {
  case 1: return cpu->newest;
  case 2: return cpu->second;
  case 3: return cpu->third;
  default: return *slot_at(cpu->frame, slot);
  }
}

/* A slot is loaded as a double, or it would go by way of an integer register. */
INLINE double fetch_float(const Cpu *cpu, Sources sources, int position, int32_t slot) {
  if (sources_digit(sources, position) == 0) return *(StoredFloat *)slot_at(cpu->frame, slot);
  return float_of_value(fetch(cpu, sources, position, slot));
}

INLINE Flow set(Cpu *cpu, Value value) {
  remember(cpu, value);
  return store(slot_at(cpu->frame, cpu->pc->a), value);
}

INLINE Flow set_float(Cpu *cpu, double number) { return set(cpu, value_of_float(number)); }
INLINE bool has_tag(Value value, Value tag) {
  return !is_immediate(value) && block_tag(value) == tag;
}
INLINE Value *field_of(const Cpu *cpu, Value block) { return object_at(block + (Value)cpu->pc->c); }

INLINE Flow define(Cpu *cpu, Value *global, Value value) {
  Machine *machine = cpu->machine;
  if (global < machine->program.globals + machine->program.reference_globals) {
    if (global < machine->new_globals) machine->new_globals = global;
    if (global >= machine->new_globals_end) machine->new_globals_end = global + 1;
  }
  return store(global, value);
}

/* Both are even, so the one overflowing division, by -1, cannot arise. */
INLINE Flow divide(Cpu *cpu, Value dividend, Value by, bool wants_remainder) {
  if (RARELY(by == 0)) return FLOW_DIVISION;
  if (wants_remainder) return set(cpu, (Value)((int64_t)dividend % (int64_t)by));
  return set(cpu, VALUE_INT((int64_t)dividend / (int64_t)by));
}

/* The plain quotient by a constant, whose reciprocal is k, scaled by the first listed number. */
INLINE Value quotient(const Cpu *cpu, Value dividend) {
  int64_t high = (int64_t)((__int128)(int64_t)dividend * (int64_t)cpu->pc->k >> 64);
  return (Value)(high >> cpu->pc->list[0]) + (dividend >> 63);
}

INLINE Value divisor(const Cpu *cpu) {
  Value value;
  memcpy(&value, &cpu->pc->list[2], sizeof value);
  return value;
}

INLINE Flow new_block(Cpu *cpu, Sources sources, int count) {
  if (RARELY(heap_lacks(&cpu->machine->heap, cpu->next, 1 + (size_t)count))) return FLOW_COLLECT;
  cpu->next -= 1 + count;
  cpu->next[0] = cpu->pc->k;
#pragma GCC unroll 6
  for (int i = 0; i < count; i++) cpu->next[1 + i] = fetch(cpu, sources, i, cpu->pc->list[i]);
  return set(cpu, value_of_object(cpu->next));
}

INLINE Flow new_large_block(Cpu *cpu) {
  size_t count = header_fields(cpu->pc->k);
  const FastOperand *operands = operands_of(cpu->pc);
  if (RARELY(heap_lacks(&cpu->machine->heap, cpu->next, 1 + count))) return FLOW_COLLECT;
  cpu->next -= 1 + count;
  cpu->next[0] = cpu->pc->k;
  for (size_t i = 0; i < count; i++) cpu->next[1 + i] = operand_value(cpu->frame, &operands[i]);
  set(cpu, value_of_object(cpu->next));
  return go(cpu, operands + count);
}

INLINE Flow primitive(Cpu *cpu) {
  cpu_save(cpu);
  Flow flow = machine_primitive(cpu->machine);
  cpu->next = cpu->machine->heap.next;
  return flow == FLOW_NEXT ? go(cpu, operands_of(cpu->pc) + cpu->pc->d) : flow;
}

typedef enum { DIRECT, BY_CLOSURE } Callee;

/* Gives the callee's code. The new frame may overlap the operands, so all are read first. */
INLINE const FastInstruction *pass(Cpu *cpu, Sources sources, int count, Callee callee,
                                   char *frame) {
  const FastCall *call = (const FastCall *)cpu->pc;
  Value operands[MOST_LISTED] = {0};
#pragma GCC unroll 6
  for (int i = 0; i < count; i++) operands[i] = fetch(cpu, sources, i, call->operands[i]);
#pragma GCC unroll 6
  for (int i = 0; i < count; i++) {
    slot_at(frame, 0)[i] = operands[i];
    remember(cpu, operands[i]);
  }
  if (callee == DIRECT) return call->callee;
  Value closure = count == 0 ? *slot_at(cpu->frame, call->operands[0]) : cpu->newest;
  return ((const FastInstruction *const *)call->callee)[block_tag(closure) * MAX_APPLIED];
}

/* In place of `next`, in the reply of code that was interrupted. */
#define INTERRUPTED object_at(1)

INLINE Flow call(Cpu *cpu, Sources sources, int count, Callee callee) {
  const Site *site = (const Site *)((const Value *)cpu->pc + call_words(count));
  char *frame = cpu->frame + site->distance;
  if (RARELY(frame > cpu->machine->call_limit)) {
    cpu->machine->call = site;
    return FLOW_GROW_STACK;
  }
  const FastInstruction *entry = pass(cpu, sources, count, callee, frame);
  *link_of(frame) = (Value)(uintptr_t)(site + 1);
  if (!CAN_JUMP) {
    cpu->frame = frame;
    return go(cpu, entry);
  }
  cpu->pc = (const FastInstruction *)(site + 1);
  Reply reply = entry->code(entry, frame, cpu->next, cpu->machine);
  cpu->next = reply.next;
  if (RARELY(reply.next == INTERRUPTED)) return FLOW_ESCAPED;
  remember(cpu, reply.result);
  *slot_at(cpu->frame, site->result) = reply.result;
  return FLOW_ONWARD;
}

INLINE Flow tail_call(Cpu *cpu, Sources sources, int count, Callee callee) {
  cpu->pc = pass(cpu, sources, count, callee, cpu->frame);
  return callee == DIRECT ? FLOW_ONWARD : FLOW_JUMPED;
}

INLINE Flow give_back(Cpu *cpu, Value result) {
  remember(cpu, result);
  return FLOW_RETURNED;
}

INLINE Flow throw_to_caller(Cpu *cpu, Value exception) {
  cpu->machine->exception = exception;
  return FLOW_RAISED;
}

INLINE Flow burn(Cpu *cpu, int64_t fuel) {
  cpu->machine->fuel -= fuel;
  return RARELY(cpu->machine->fuel < 0) ? FLOW_OUT_OF_FUEL : FLOW_NEXT;
}

#define A fetch(cpu, sources, 2, cpu->pc->a)
#define B fetch(cpu, sources, 0, cpu->pc->b)
#define C fetch(cpu, sources, 1, cpu->pc->c)
#define K (cpu->pc->k)
#define FB fetch_float(cpu, sources, 0, cpu->pc->b)
#define FC fetch_float(cpu, sources, 1, cpu->pc->c)
#define FK (*(const StoredFloat *)&K)
#define SIGNED(value) ((int64_t)(value))
#define PLAIN(value) ((Value)int_of_value(value))
#define COUNT(value) ((value) / 2 % 64)
#define EVEN(bits) ((Value)(bits) & ~(Value)1)
#define CHECKED(effect) (RARELY(C >= length_value(B)) ? FLOW_BOUNDS : (effect))

#define OPERATION(name, words, form, effect)                                                       \
  INLINE Flow perform_##name(Cpu *cpu, Sources sources __attribute__((unused))) {                  \
    Flow flow = effect;                                                                            \
    return flow == FLOW_NEXT ? onward(cpu, (const Value *)cpu->pc + (words)) : flow;               \
  }
#include "machine/fast/operations.def"
#undef OPERATION

#endif
