#include "machine/fast/machine.h"

#include <sys/mman.h>

enum {
  PAGE_SIZE = 4096,
  FIRST_STACK = 2 * PAGE_SIZE,
  HUGE_STACK = 4 << 20, /* from here on, huge pages save more time than they waste room */
  MOST_FRAMES = 12000000
};
#define MOST_STACK ((size_t)2 << 30)

/* The site of an instruction that is not a call, or NULL. */
static const Site *current_site(const Machine *machine) {
  const Threaded *program = &machine->program;
  int64_t offset = (const char *)machine->pc - program->code;
  int32_t low = 0, high = program->site_count;
  while (low < high) {
    int32_t middle = low + (high - low) / 2;
    if (program->sites[middle].offset == offset) return &program->sites[middle].site;
    if (program->sites[middle].offset < offset)
      low = middle + 1;
    else
      high = middle;
  }
  return NULL;
}

/* ---- Roots ---- */

static void visit_frame(Machine *machine, char *frame, const Site *site) {
  const int32_t *map = &machine->program.maps[site->map];
  for (int32_t i = 1; i <= map[0]; i++) heap_visit(&machine->heap, slot_at(frame, map[i]), 1);
  /* Even a frame without references takes time to pass, which the collector must weigh. */
  if (map[0] == 0) machine->heap.roots_seen++;
}

/* A frame changes only while it is on top, and by then the link that marked it is gone. */
static void visit_roots(Heap *heap, void *context, bool all) {
  Machine *machine = context;
  char *frame = machine->frame;
  visit_frame(machine, frame, current_site(machine));
  while (frame != machine->stack && (all || (*link_of(frame) & LINK_SCANNED) == 0)) {
    *link_of(frame) |= LINK_SCANNED;
    const Site *site = leave_frame(&frame);
    visit_frame(machine, frame, site);
  }

  Value *globals = machine->program.globals;
  if (all)
    heap_visit(heap, globals, (size_t)machine->program.reference_globals);
  else if (machine->new_globals < machine->new_globals_end)
    heap_visit(heap, machine->new_globals,
               (size_t)(machine->new_globals_end - machine->new_globals));
  machine->new_globals = globals + machine->program.reference_globals;
  machine->new_globals_end = globals;
}

/* ---- The stack ---- */

static bool end(Machine *machine, Ending ending) {
  machine->outcome.ending = ending;
  return false;
}

/* A call writes up to a frame's worth past its own, before it checks the limit. */
static size_t stack_margin(const Machine *machine) { return 2 * machine->program.largest_frame; }

static void place_stack(Machine *machine, char *stack, size_t size) {
  machine->stack = stack;
  machine->stack_size = size;
  machine->stack_limit = stack + size - stack_margin(machine);
}

static size_t whole_pages(size_t bytes) { return (bytes + PAGE_SIZE - 1) / PAGE_SIZE * PAGE_SIZE; }

bool machine_start(Machine *machine, Limits limits) {
  machine->heap = (Heap){.roots = visit_roots, .context = machine, .max_bytes = limits.max_heap};
  machine->is_metered = limits.fuel != 0;
  machine->fuel = limits.fuel;
  machine->new_globals = machine->program.globals + machine->program.reference_globals;
  machine->new_globals_end = machine->program.globals;
  size_t size = whole_pages(FIRST_STACK + stack_margin(machine));
  if (!heap_charge(&machine->heap, size)) return end(machine, END_OUT_OF_HEAP);
  char *stack = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (stack == MAP_FAILED) return end(machine, END_OUT_OF_HEAP);
  place_stack(machine, stack, size);
  machine->frame = stack;
  machine_open_window(machine, stack);
  machine->pc = (const FastInstruction *)machine->program.code;
  return true;
}

void machine_release(Machine *machine) {
  machine->outcome.bytes_allocated = heap_bytes_allocated(&machine->heap);
  machine->outcome.minor_collections = machine->heap.minor_collections;
  machine->outcome.major_collections = machine->heap.major_collections;
  heap_free(&machine->heap);
  if (machine->stack != NULL) munmap(machine->stack, machine->stack_size);
}

/* The call of the main code has a handler, so the search ends. */
static bool throw_from(Machine *machine, const Site *site, Value exception) {
  machine->exception = exception;
  while (site == NULL || site->handler == NONE) site = leave_frame(&machine->frame);
  machine->pc = (const FastInstruction *)(machine->program.code + site->handler);
  machine_open_window(machine, machine->frame);
  return true;
}

static bool has_most_frames(const Machine *machine) {
  if (machine->stack_size / sizeof(Value) < MOST_FRAMES) return false;
  int64_t count = 0;
  for (char *frame = machine->frame; frame != machine->stack; leave_frame(&frame)) count++;
  return count >= MOST_FRAMES;
}

static Value plain_exception(int32_t shape) {
  return VALUE_IMMEDIATE(shape - SHAPE_STACK_OVERFLOW);
}

static bool overflow(Machine *machine) {
  machine->is_stack_full = true;
  return throw_from(machine, machine->call, plain_exception(SHAPE_STACK_OVERFLOW));
}

/* Nothing points into the stack, so it can move. */
static bool grow_stack(Machine *machine) {
  size_t size = machine->stack_size + whole_pages(machine->stack_size / 2);
  if (size > MOST_STACK) size = MOST_STACK;
  if (machine->is_stack_full || size <= machine->stack_size || has_most_frames(machine))
    return overflow(machine);
  size_t more = size - machine->stack_size;
  if (!heap_charge(&machine->heap, more)) return end(machine, END_OUT_OF_HEAP);
  size_t used = (size_t)(machine->frame - machine->stack);
  char *stack = mremap(machine->stack, machine->stack_size, size, MREMAP_MAYMOVE);
  if (stack == MAP_FAILED) return overflow(machine);
  if (size >= HUGE_STACK) (void)madvise(stack, size, MADV_HUGEPAGE);
  place_stack(machine, stack, size);
  machine->frame = stack + used;
  return true;
}

/* For a call that went past the window. If the stack is to grow, the call will ask again. */
static bool make_room(Machine *machine) {
  char *callee = machine->frame + machine->call->distance;
  if (callee <= machine->stack_limit) {
    machine_open_window(machine, callee);
    return true;
  }
  bool goes_on = grow_stack(machine);
  machine_open_window(machine, machine->frame);
  return goes_on;
}

/* ---- Endings ---- */

static int64_t result_of(const Types *types, int32_t type, Value value) {
  switch (types->types[type].kind) {
  case KIND_INT: return int_of_value(value);
  case KIND_INT64:
  case KIND_FLOAT: return (int64_t)value;
  case KIND_VARIANT: return types->types[type].left + (int64_t)variant_tag(value);
  default: return 0;
  }
}

static bool end_with(Machine *machine, Ending ending, int32_t type, Value value) {
  machine->outcome.result_type = type;
  machine->outcome.result = result_of(machine->types, type, value);
  return end(machine, ending);
}

bool machine_intervene(Machine *machine, Flow flow) {
  const FastInstruction *pc = machine->pc;
  switch (flow) {
  case FLOW_ONWARD:
  case FLOW_JUMPED: return true;
  case FLOW_RAISED: return throw_from(machine, NULL, machine->exception);
  case FLOW_COLLECT:
    return heap_collect(&machine->heap, header_words(pc->k)) || end(machine, END_OUT_OF_HEAP);
  case FLOW_GROW_STACK: return make_room(machine);
  case FLOW_BOUNDS:
    return throw_from(machine, current_site(machine), machine->program.bounds_exception);
  case FLOW_DIVISION:
    return throw_from(machine, current_site(machine), plain_exception(SHAPE_DIVISION_BY_ZERO));
  case FLOW_HALT: return end_with(machine, END_HALTED, pc->a, *slot_at(machine->frame, pc->b));
  case FLOW_UNCAUGHT: return end_with(machine, END_UNCAUGHT, TYPE_EXN, machine->exception);
  case FLOW_EXIT: return end(machine, END_EXITED);
  case FLOW_OUT_OF_FUEL: return end(machine, END_OUT_OF_FUEL);
  case FLOW_OUTPUT_FAILED: return end(machine, END_OUTPUT_FAILED);
  default: return end(machine, END_OUT_OF_HEAP);
  }
}
