/* The state of one run of the fast engine, and the work that its instructions leave to C. */
#ifndef CERTES_MACHINE_FAST_MACHINE_H
#define CERTES_MACHINE_FAST_MACHINE_H

#include "machine/engine.h"
#include "machine/fast/threaded.h"
#include "machine/runtime/heap.h"

struct Machine {
  Heap heap;
  Threaded program;
  /* The interpreter keeps these two and heap.next to itself, except while it calls C. */
  const FastInstruction *pc;
  char *frame;

  Flow flow; /* why it was last interrupted */

  /* The stack grows upwards, and may move. A frame that starts by `stack_limit` has room. */
  char *stack, *stack_limit;
  char *call_limit; /* a call beyond this interrupts, so that the C stack stays shallow */
  size_t stack_size;
  bool is_stack_full; /* it has overflowed, and will not grow again */
  const Site *call;   /* of the call that found no room */
  Value exception;
  bool is_metered;
  int64_t fuel;
  Value *new_globals, *new_globals_end; /* span the references set since the last collection */
  const Types *types;
  Host *host;
  Outcome outcome;
};

/* False, with the outcome set, if there is no memory for a stack. `heap.stress` may be set
 * after. */
bool machine_start(Machine *machine, Limits limits);
/* Completes the outcome. */
void machine_release(Machine *machine);

/* Deals with an operation's Flow. False when the run has ended. */
bool machine_intervene(Machine *machine, Flow flow);

/* Performs the PRIMITIVE instruction at machine->pc. */
Flow machine_primitive(Machine *machine);

/* Runs to the end. */
void machine_interpret(Machine *machine);

static inline Value *slot_at(char *frame, int64_t offset) { return (Value *)(frame + offset); }

static inline Value operand_value(char *frame, const FastOperand *operand) {
  return operand->slot == NONE ? operand->constant : *slot_at(frame, operand->slot);
}

static inline const FastOperand *operands_of(const FastInstruction *instruction) {
  return (const FastOperand *)instruction->list;
}

static inline Value *link_of(char *frame) { return (Value *)frame - 1; }

/* Moves from a frame to its caller's, and gives the site of the call. */
static inline const Site *leave_frame(char **frame) {
  const Site *site = (const Site *)object_at(*link_of(*frame) & ~(Value)LINK_SCANNED) - 1;
  *frame -= site->distance;
  return site;
}

/* A call is also one in C, since the processor predicts where those return. But the frames hold all
 * that matters, so the C stack can be dropped at any time. It is, once they have grown this
 * much. */
enum { CALL_WINDOW = 8192 };

static inline void machine_open_window(Machine *machine, char *start) {
  bool has_room = machine->stack_limit - start > CALL_WINDOW;
  machine->call_limit = has_room ? start + CALL_WINDOW : machine->stack_limit;
}

/* Gives a result to the caller of machine->frame. */
static inline void machine_return(Machine *machine, Value result) {
  const Site *site = leave_frame(&machine->frame);
  *slot_at(machine->frame, site->result) = result;
  machine->pc = (const FastInstruction *)(site + 1);
  machine_open_window(machine, machine->frame);
}

#endif
