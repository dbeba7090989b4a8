#include "machine/classic/krivine.h"

#include "machine/classic/krivine_code.h"
#include "machine/classic/operate.h"

typedef struct {
  int32_t address;
  const PureEnvironment *environment;
} Closure;

/* Each environment is the first member of one of these. Its values are the closures read back. */
typedef struct {
  PureEnvironment environment;
  Closure closure;
} Entry;

/* The instruction that pushed it, in its environment; and its first operand, once that is known. */
typedef struct {
  Closure origin;
  Pure *first;
} Frame;

typedef struct {
  Trace *trace;
  const KrivineInstruction *code;
  Closure control;
  Pure *value; /* what an operator has just given, in place of `control`; or NULL */
  VECTOR(Frame) stack;
  PureContext context; /* the stack as a term with a hole */
} Krivine;

static Closure closure_at(const PureEnvironment *environment, int32_t index) {
  return ((const Entry *)pure_lookup(environment, index))->closure;
}

static const KrivineInstruction *instruction_of(const Krivine *machine, Closure closure) {
  return &machine->code[closure.address];
}

static Closure target_of(const Krivine *machine, Closure origin, int32_t target) {
  return (Closure){instruction_of(machine, origin)->targets[target], origin.environment};
}

static Pure *read_back(const Krivine *machine, Closure closure) {
  Pure *term = instruction_of(machine, closure)->term;
  if (instruction_of(machine, closure)->op == KRIVINE_CONST) return term;
  if (term->kind == PURE_VARIABLE) return pure_lookup(closure.environment, term->index)->value;
  return pure_closure(machine->trace->compilation, term, closure.environment);
}

/* ---- Steps ---- */

static Frame *top(const Krivine *machine) {
  return machine->stack.count > 0 ? &machine->stack.items[machine->stack.count - 1] : NULL;
}

static void push(Krivine *machine) {
  Compilation *compilation = machine->trace->compilation;
  PUSH(compilation, machine->stack, (Frame){machine->control, NULL});
  PUSH(compilation, machine->context, (PureHole){read_back(machine, machine->control), 0});
  machine->control.address++;
}

static Frame pop(Krivine *machine) {
  machine->context.count--;
  return machine->stack.items[--machine->stack.count];
}

static void extend(Krivine *machine, Entry *entry, Closure closure, Pure *reading) {
  *entry = (Entry){pure_extend(machine->control.environment, reading), closure};
  machine->control.environment = &entry->environment;
}

static void start_second_operand(Krivine *machine, Frame *frame, Pure *first) {
  Pure *node = pure_with_child(machine->trace->compilation,
                               instruction_of(machine, frame->origin)->term, 0, first);
  machine->context.items[machine->context.count - 1] = (PureHole){node, 1};
  frame->first = first;
  machine->control = target_of(machine, frame->origin, 0);
}

/* Gives a value to the top of the stack. */
static void deliver(Krivine *machine, Pure *value) {
  Trace *trace = machine->trace;
  Frame *frame = top(machine);
  const KrivineInstruction *instruction = instruction_of(machine, frame->origin);
  const Pure *site = instruction->term;
  machine->value = NULL;
  if (instruction->op == KRIVINE_PUSH) trace_stuck(trace, site, value, "a function");
  if (site->count == 2 && frame->first == NULL) {
    start_second_operand(machine, frame, value);
    return;
  }
  Frame done = pop(machine);
  if (instruction->op == KRIVINE_BRANCH)
    machine->control = target_of(machine, done.origin, operate_test(trace, site, value) ? 0 : 1);
  else if (instruction->op == KRIVINE_PAIR)
    machine->value = pure_pair(trace->compilation, &PURE_TUPLE, done.first, value, site->span);
  else
    machine->value = operate_on(trace, site, site->count == 2 ? done.first : value, value);
}

static void grab(Krivine *machine) {
  if (instruction_of(machine, top(machine)->origin)->op != KRIVINE_PUSH) {
    deliver(machine, read_back(machine, machine->control));
    return;
  }
  Closure argument = target_of(machine, pop(machine).origin, 0);
  extend(machine, NEW(machine->trace->compilation, Entry), argument, read_back(machine, argument));
  machine->control.address++;
}

static bool awaits_pair(const Krivine *machine, PureOperator projection) {
  if (top(machine) == NULL) return false;
  const KrivineInstruction *instruction = instruction_of(machine, top(machine)->origin);
  return instruction->op == KRIVINE_OPERATE && instruction->term->operation == projection;
}

static void enter_pair(Krivine *machine) {
  if (awaits_pair(machine, OPERATOR_FST)) {
    pop(machine);
    machine->control.address++;
  } else if (awaits_pair(machine, OPERATOR_SND)) {
    pop(machine);
    machine->control = target_of(machine, machine->control, 0);
  } else {
    push(machine);
  }
}

static void define_recursively(Krivine *machine, const Pure *group) {
  Entry *entries = NEW_ARRAY(machine->trace->compilation, Entry, (size_t)group->binds);
  Closure origin = {machine->control.address, &entries[group->binds - 1].environment};
  for (int32_t i = 0; i < group->binds; i++)
    extend(machine, &entries[i], target_of(machine, origin, i),
           trace_new_cell(machine->trace, group->names[i], group->span));
  for (int32_t i = 0; i < group->binds; i++)
    entries[i].environment.value->cell->value = read_back(machine, entries[i].closure);
  machine->control.address++;
}

static void step(Krivine *machine) {
  const KrivineInstruction *instruction = instruction_of(machine, machine->control);
  if (machine->value != NULL) {
    deliver(machine, machine->value);
    return;
  }
  switch (instruction->op) {
  case KRIVINE_GRAB: grab(machine); break;
  case KRIVINE_ACCESS:
    machine->control = closure_at(machine->control.environment, instruction->term->index);
    break;
  case KRIVINE_CONST: deliver(machine, instruction->term); break;
  case KRIVINE_PAIR: enter_pair(machine); break;
  case KRIVINE_REC: define_recursively(machine, instruction->term); break;
  default: push(machine);
  }
}

static bool is_final(const Krivine *machine) {
  KrivineOp op = instruction_of(machine, machine->control)->op;
  return machine->stack.count == 0 &&
         (machine->value != NULL || op == KRIVINE_GRAB || op == KRIVINE_CONST);
}

/* ---- Showing a state ---- */

enum { CLOSURE_NESTING = 2 };

static void add_closure(Trace *trace, Closure closure, int32_t nesting);

static void add_environment(Trace *trace, const PureEnvironment *entry, int32_t nesting) {
  trace_add(trace, entry != NULL && nesting == 0 ? "[..." : "[");
  for (int32_t i = 0; entry != NULL && nesting > 0 && trace_has_room(trace, i, ", "); i++) {
    add_closure(trace, closure_at(entry, 0), nesting - 1);
    entry = entry->rest;
  }
  trace_add(trace, "]");
}

static void add_closure(Trace *trace, Closure closure, int32_t nesting) {
  trace_add_number(trace, "@", closure.address);
  add_environment(trace, closure.environment, nesting);
}

/* An argument is a closure. The others are written as `Add(_, @5[])`, then `Add(3, _)`. */
static void add_frame(const Krivine *machine, Frame frame) {
  Trace *trace = machine->trace;
  KrivineInstruction instruction = *instruction_of(machine, frame.origin);
  int32_t count = instruction.target_count;
  if (instruction.op == KRIVINE_PUSH) {
    add_closure(trace, target_of(machine, frame.origin, 0), CLOSURE_NESTING - 1);
    return;
  }
  instruction.target_count = 0;
  krivine_add_instruction(trace, instruction, "");
  trace_add(trace, "(");
  if (frame.first != NULL) trace_add_value(trace, frame.first);
  trace_add(trace, frame.first != NULL ? ", _" : "_");
  for (int32_t i = 0; frame.first == NULL && i < count; i++) {
    trace_add(trace, ", ");
    add_closure(trace, target_of(machine, frame.origin, i), CLOSURE_NESTING - 1);
  }
  trace_add(trace, ")");
}

static void add_code(const Krivine *machine) {
  Trace *trace = machine->trace;
  const KrivineInstruction *code = instruction_of(machine, machine->control);
  trace_add_number(trace, "@", machine->control.address);
  for (int32_t i = 0; i == 0 || code[i - 1].term->count > 0; i++) {
    trace_add(trace, i == 0 ? ": " : "; ");
    if (i == TRACE_INSTRUCTIONS) {
      trace_add(trace, "...");
      break;
    }
    krivine_add_instruction(trace, code[i], "@");
  }
}

static void write_state(const Krivine *machine) {
  Trace *trace = machine->trace;
  if (machine->value != NULL)
    trace_add_value(trace, machine->value);
  else
    add_code(machine);
  trace_start_part(trace, " / ");
  add_environment(trace, machine->value ? NULL : machine->control.environment, CLOSURE_NESTING);
  trace_start_part(trace, " / [");
  for (int32_t i = 0; i < machine->stack.count && trace_has_room(trace, i, ", "); i++)
    add_frame(machine, machine->stack.items[machine->stack.count - 1 - i]);
  trace_add(trace, "]");
  trace_end_line(trace);
}

static Pure *focus_of(const Krivine *machine) {
  return machine->value != NULL ? machine->value : read_back(machine, machine->control);
}

static void write_term(const Krivine *machine, int32_t limit) {
  trace_write_term(
      machine->trace,
      (PureView){.context = &machine->context, .focus = focus_of(machine), .limit = limit});
}

void krivine_trace(Trace *trace, Pure *term, bool reads_back) {
  Compilation *compilation = trace->compilation;
  KrivineCode code = krivine_assemble(compilation, krivine_compile(compilation, term));
  Krivine machine = {.trace = trace, .code = code.instructions.items};
  for (; !is_final(&machine); step(&machine)) {
    if (!trace->is_quiet && reads_back) write_term(&machine, TRACE_STEP_NODES);
    if (!trace->is_quiet && !reads_back) write_state(&machine);
    trace_spend(trace);
  }
  if (reads_back) {
    write_term(&machine, TRACE_RESULT_NODES);
    return;
  }
  if (!trace->is_quiet) write_state(&machine);
  trace_write_value(trace, focus_of(&machine));
}
