/* A classic closure takes the whole environment; the machine's takes just the variables that its
 * body uses. So `access 0` stays, and any other reads a field of the function's own closure, which
 * is variable 1. A variable is known here by its level: the depth of the block that binds it. */
#include "machine/text/classic.h"

typedef struct {
  int32_t level;
  Place source; /* in the parent's environment */
} Capture;

typedef struct {
  VECTOR(Capture) captures;
  VECTOR(int32_t) written; /* its instructions */
} Function;

/* Of the open blocks, the deepest that can read a variable, and where it finds it. Those between
 * it and the variable's binder have all captured it. */
typedef struct {
  int32_t depth;
  Place place;
} Holder;

typedef struct {
  Classic *classic;
  Compilation *compilation;
  Function *functions; /* by block */
  Holder *holders;     /* by level */
  int32_t *open;       /* blocks, by depth */
  int32_t depth;
  Place *places;  /* by written instruction, for an `access` */
  int32_t *lists; /* by cell */
  int32_t capture_count;
} Layout;

static const Place PARAMETER = {0, NONE};

/* ---- Captures ---- */

static Place find_variable(Layout *layout, int32_t level) {
  Holder *holder = &layout->holders[level];
  while (holder->depth < layout->depth) {
    Function *function = &layout->functions[layout->open[++holder->depth]];
    builder_check_limit(layout->classic->builder, ++layout->capture_count, MAX_PLACES,
                        "captures in all");
    PUSH(layout->compilation, function->captures, (Capture){level, holder->place});
    holder->place = (Place){1, function->captures.count - 1};
  }
  return holder->place;
}

static void close_block(Layout *layout) {
  const Function *function = &layout->functions[layout->open[layout->depth--]];
  for (int32_t i = 0; i < function->captures.count; i++) {
    Capture capture = function->captures.items[i];
    layout->holders[capture.level] = (Holder){layout->depth, capture.source};
  }
}

static void find_captures(Layout *layout) {
  Classic *classic = layout->classic;
  for (int32_t i = 0; i < classic->written.count; i++) {
    Written written = classic->written.items[i];
    classic->builder->span = written.span;
    if (layout->open[layout->depth] != written.block) close_block(layout);
    PUSH(layout->compilation, layout->functions[written.block].written, i);
    if (written.op == OP_ACCESS)
      layout->places[i] = find_variable(layout, layout->depth - written.operand);
    if (written.op == OP_CLOSURE) {
      layout->open[++layout->depth] = written.operand;
      layout->holders[layout->depth] = (Holder){layout->depth, PARAMETER};
    }
  }
}

/* ---- The tables ---- */

static int32_t type_of(const Layout *layout, int32_t term) {
  return solver_to_type(&layout->classic->solver, layout->classic->builder, term);
}

static int32_t shape_of(int32_t block) { return block == 0 ? NONE : PREDEFINED_SHAPES + block - 1; }

/* Blocks are numbered as they open, so `open` can follow along. */
static void add_shapes(Layout *layout) {
  Classic *classic = layout->classic;
  for (int32_t i = 1; i < classic->blocks.count; i++) {
    Block block = classic->blocks.items[i];
    const Function *function = &layout->functions[i];
    classic->builder->span = classic->written.items[function->written.items[0] - 1].span;
    layout->open[block.depth] = i;
    builder_shape(classic->builder, NONE, NULL);
    for (int32_t j = 0; j < function->captures.count; j++) {
      Block binder = classic->blocks.items[layout->open[function->captures.items[j].level]];
      builder_field(classic->builder, type_of(layout, binder.parameter), false, NULL);
    }
    builder_field(classic->builder, type_of(layout, block.parameter), false, NULL);
    builder_finish_shape(classic->builder, shape_of(i), function->captures.count, 1,
                         type_of(layout, block.result));
  }
}

static int32_t add_member(const Layout *layout, int32_t block) {
  Builder *builder = layout->classic->builder;
  const Function *function = &layout->functions[block];
  int32_t shape = shape_of(block);
  int32_t member = builder_member(builder, shape, builder->program->types->shapes[shape].type);
  for (int32_t i = 0; i < function->captures.count; i++)
    builder_place(builder, function->captures.items[i].source);
  return member;
}

/* Each cell is on top at some instruction, so those below it already have their lists. */
static int32_t stack_list(const Layout *layout, int32_t cell, int32_t bottom) {
  if (cell == NONE) return bottom;
  Cell top = layout->classic->cells.items[cell];
  layout->lists[cell] =
      builder_list(layout->classic->builder, LIST_VALUE, type_of(layout, top.term),
                   top.below == NONE ? bottom : layout->lists[top.below]);
  return layout->lists[cell];
}

static int32_t add_instruction(const Layout *layout, int32_t number, Instruction entry) {
  Written written = layout->classic->written.items[number];
  layout->classic->builder->span = written.span;
  Instruction instruction = entry;
  instruction.op = written.op;
  instruction.stack = stack_list(layout, written.stack, entry.stack);
  if (written.op == OP_CONST) {
    instruction.a = TYPE_INT;
    instruction.b = written.operand;
  } else if (written.op == OP_ACCESS) {
    instruction.a = layout->places[number].index;
    instruction.b = layout->places[number].field;
  } else if (written.op == OP_CLOSURE) {
    instruction.a = add_member(layout, written.operand);
  }
  return builder_instruction(layout->classic->builder, instruction);
}

static void add_code(const Layout *layout, Origin *origin) {
  Classic *classic = layout->classic;
  Program *program = classic->builder->program;
  Span *spans = NEW_ARRAY(layout->compilation, Span, (size_t)classic->written.count);
  int32_t *numbers = NEW_ARRAY(layout->compilation, int32_t, (size_t)classic->written.count);
  for (int32_t block = 0; block < classic->blocks.count; block++) {
    const Function *function = &layout->functions[block];
    Instruction entry = {.function = shape_of(block)};
    builder_entry_lists(classic->builder, &entry);
    if (block > 0) program->types->shapes[entry.function].entry = program->code->count;
    for (int32_t i = 0; i < function->written.count; i++) {
      int32_t number = function->written.items[i], pc = add_instruction(layout, number, entry);
      spans[pc] = classic->written.items[number].span;
      numbers[pc] = number;
    }
  }
  origin->spans = spans;
  origin->numbers = numbers;
}

void sasm_lay_out_classic(Classic *classic, Origin *origin) {
  Compilation *compilation = classic->builder->compilation;
  size_t blocks = (size_t)classic->blocks.count;
  Layout layout = {.classic = classic,
                   .compilation = compilation,
                   .functions = NEW_ARRAY(compilation, Function, blocks),
                   .holders = NEW_ARRAY(compilation, Holder, blocks),
                   .open = NEW_ARRAY(compilation, int32_t, blocks),
                   .places = NEW_ARRAY(compilation, Place, (size_t)classic->written.count),
                   .lists = NEW_ARRAY(compilation, int32_t, (size_t)classic->cells.count)};
  find_captures(&layout);
  add_shapes(&layout);
  add_code(&layout, origin);
}
