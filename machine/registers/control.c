#include "machine/registers/translator.h"

/* Ends the open block with a test, whose first target is `yes`. */
static int32_t branch_to(Translator *t, Step test, int32_t yes, int32_t no) {
  int32_t blocks[] = {draft_block(t), draft_block(t)};
  State state = t->state;
  test.kind = STEP_BRANCH;
  draft_close(t, test, draft_slice(t, blocks, 2));
  joins_add_edge(t, blocks[0], state, yes);
  joins_add_edge(t, blocks[1], state, no);
  return NONE;
}

/* Tests for the constructor `shape`, which has no fields. */
static Step test_for(Translator *t, Operand value, int32_t shape) {
  Operand operands[] = {value, translator_only_value(t, shape)};
  return (Step){.class = t->layout.types[t->types->shapes[shape].type].class,
                .number = PRIM_SAME,
                .operands = draft_slice(t, operands, 2)};
}

/* The primitive step of the open block that computed an operand, or NULL. */
static const Step *primitive_behind(const Translator *t, Operand operand) {
  if (!is_register(operand)) return NULL;
  int32_t step = t->draft.registers.items[operand].step;
  if (step < t->draft.blocks.items[t->block].first_step) return NULL;
  return t->draft.steps.items[step].kind == STEP_PRIMITIVE ? &t->draft.steps.items[step] : NULL;
}

static bool is_comparison(int32_t primitive) {
  return (primitive >= PRIM_EQ && primitive <= PRIM_GE) || primitive == PRIM_SAME ||
         (primitive >= PRIM_FEQ && primitive <= PRIM_FGE);
}

static int32_t branch_on(Translator *t, Operand truth, int32_t yes, int32_t no) {
  const Step *source = primitive_behind(t, truth);
  if (source != NULL && source->number == PRIM_NOT) {
    truth = registers_slice(t->registers, source->operands)[0];
    source = primitive_behind(t, truth);
    int32_t other = yes;
    yes = no;
    no = other;
  }
  if (!is_register(truth)) return draft_shape_of(t, truth) == SHAPE_TRUE ? yes : no;
  if (source == NULL || !is_comparison(source->number))
    return branch_to(t, test_for(t, truth, SHAPE_FALSE), no, yes);
  Step test = *source;
  const Operand *compared = registers_slice(t->registers, test.operands);
  test.operands = draft_slice(t, (Operand[]){compared[0], compared[1]}, 2);
  return branch_to(t, test, yes, no);
}

int32_t control_branch(Translator *t, int32_t pc) {
  return branch_on(t, cell_pop(t), pc + 1, t->code->instructions[pc].a);
}

/* The tag of a constructor without fields, if all the others go one way; or NONE. */
static int32_t odd_one_out(const Translator *t, const int32_t *targets, const Type *variant) {
  int32_t count = variant->right;
  if (count < 2) return NONE;
  if (count == 2 && t->types->shapes[variant->left].field_count == 0) return 0;
  int32_t usual = count == 2 || targets[0] == targets[1] ? targets[0] : targets[2];
  int32_t odd = NONE;
  for (int32_t tag = 0; tag < count; tag++) {
    if (targets[tag] == usual) continue;
    if (odd != NONE || t->types->shapes[variant->left + tag].field_count > 0) return NONE;
    odd = tag;
  }
  return odd;
}

static int32_t switch_to(Translator *t, Step step, const int32_t *targets, int32_t count) {
  State state = t->state;
  int32_t first_block = t->draft.blocks.count;
  Slice blocks = draft_slice(t, targets, count);
  t->values.count = 0; /* the distinct targets, in the order of their blocks */
  for (int32_t tag = 0; tag < count; tag++) {
    int32_t *block = &t->arrivals[t->survey.join_numbers[targets[tag]] - 1].case_block;
    int32_t index = *block - first_block;
    if (index < 0 || index >= t->values.count || t->values.items[index] != targets[tag]) {
      *block = draft_block(t);
      PUSH(t->compilation, t->values, targets[tag]);
    }
    registers_slice(t->registers, blocks)[tag] = *block;
  }
  draft_close(t, step, blocks);
  for (int32_t i = 0; i < t->values.count; i++)
    joins_add_edge(t, first_block + i, state, t->values.items[i]);
  return NONE;
}

int32_t control_switch(Translator *t, int32_t pc) {
  const Instruction *at = &t->code->instructions[pc];
  const int32_t *targets = &t->code->targets[at->a];
  int32_t type = t->code->lists[at->stack].head;
  const Type *variant = &t->types->types[type];
  Operand subject = t->cells.items[t->state.stack].value;
  int32_t shape = draft_shape_of(t, subject);
  if (shape != NONE) return targets[shape - variant->left];
  if (at->b == 1) return targets[0];
  if (type == TYPE_BOOL) return branch_on(t, subject, targets[1], targets[0]);
  int32_t odd = odd_one_out(t, targets, variant);
  if (odd != NONE)
    return branch_to(t, test_for(t, subject, variant->left + odd), targets[odd], targets[odd == 0]);
  Step step = {.kind = STEP_SWITCH,
               .number = t->layout.types[type].switch_kind,
               .type = type,
               .operands = draft_slice(t, &subject, 1)};
  return switch_to(t, step, targets, at->b);
}

/* A block has one handler, so it ends where that changes. Gives the next, not yet open. */
static int32_t split_block(Translator *t) {
  int32_t next = draft_block(t);
  draft_close(t, (Step){.kind = STEP_JUMP}, draft_slice(t, &next, 1));
  return next;
}

/* The stack with which a handler starts. In the plain way, a block must be open. */
static void enter_handler(Translator *t, const Guard *guard, Operand exception) {
  t->state = guard->outer;
  cell_push(t, exception, t->code->instructions[guard->pc].stack);
}

void control_try(Translator *t, int32_t pc) {
  int32_t body = split_block(t);
  Guard guard = {t->state, draft_block(t), t->code->instructions[pc].a};
  int32_t exception = draft_register(t, TYPE_EXN);
  t->draft.blocks.items[guard.landing].parameters = draft_slice(t, &exception, 1);
  int32_t edge = guard.landing;
  if (t->is_plain) draft_open(t, guard.landing);
  enter_handler(t, &guard, exception);
  if (t->is_plain) edge = split_block(t);
  joins_add_edge(t, edge, t->state, guard.pc);

  PUSH(t->compilation, t->guards, guard);
  t->state = (State){cell_add(t, CELL_GUARD, 0, guard.outer.env),
                     cell_add(t, CELL_GUARD, 0, guard.outer.stack), t->guards.count - 1};
  draft_open(t, body);
}

void control_end_try(Translator *t, int32_t pc) {
  Operand value = cell_pop(t);
  t->state = t->guards.items[t->state.guard].outer;
  draft_open(t, split_block(t));
  cell_push(t, value, t->code->instructions[pc + 1].stack);
}

int32_t control_raise(Translator *t) {
  Operand exception = cell_pop(t);
  if (t->state.guard == NONE) {
    draft_close(t, (Step){.kind = STEP_RAISE, .operands = draft_slice(t, &exception, 1)},
                (Slice){0, 0});
    return NONE;
  }
  const Guard *guard = &t->guards.items[t->state.guard];
  t->state = guard->outer;
  draft_open(t, split_block(t));
  enter_handler(t, guard, exception);
  return guard->pc;
}
