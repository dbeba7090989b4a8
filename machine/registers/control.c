#include "machine/registers/translator.h"

/* Ends the open block with a test, whose first target is `yes`. */
static int32_t branch_to(Translator *translator, Step test, int32_t yes, int32_t no) {
  int32_t blocks[] = {draft_block(translator), draft_block(translator)};
  State state = translator->state;
  test.kind = STEP_BRANCH;
  draft_close(translator, test, draft_slice(translator, blocks, 2));
  joins_add_edge(translator, blocks[0], state, yes);
  joins_add_edge(translator, blocks[1], state, no);
  return NONE;
}

/* Tests for the constructor `shape`, which has no fields. */
static Step test_for(Translator *translator, Operand value, int32_t shape) {
  Operand operands[] = {value, translator_only_value(translator, shape)};
  return (Step){.class = translator->layout.types[translator->types->shapes[shape].type].class,
                .number = PRIM_SAME,
                .operands = draft_slice(translator, operands, 2)};
}

/* The primitive step of the open block that computed an operand, or NULL. */
static const Step *primitive_behind(const Translator *translator, Operand operand) {
  if (!is_register(operand)) return NULL;
  int32_t step = translator->draft.registers.items[operand].step;
  if (step < translator->draft.blocks.items[translator->block].first_step) return NULL;
  return translator->draft.steps.items[step].kind == STEP_PRIMITIVE
             ? &translator->draft.steps.items[step]
             : NULL;
}

static bool is_comparison(int32_t primitive) {
  return (primitive >= PRIM_EQ && primitive <= PRIM_GE) || primitive == PRIM_SAME ||
         (primitive >= PRIM_FEQ && primitive <= PRIM_FGE);
}

static int32_t branch_on(Translator *translator, Operand truth, int32_t yes, int32_t no) {
  const Step *source = primitive_behind(translator, truth);
  if (source != NULL && source->number == PRIM_NOT) {
    truth = registers_slice(translator->registers, source->operands)[0];
    source = primitive_behind(translator, truth);
    int32_t other = yes;
    yes = no;
    no = other;
  }
  if (!is_register(truth)) return draft_shape_of(translator, truth) == SHAPE_TRUE ? yes : no;
  if (source == NULL || !is_comparison(source->number))
    return branch_to(translator, test_for(translator, truth, SHAPE_FALSE), no, yes);
  Step test = *source;
  const Operand *compared = registers_slice(translator->registers, test.operands);
  test.operands = draft_slice(translator, (Operand[]){compared[0], compared[1]}, 2);
  return branch_to(translator, test, yes, no);
}

int32_t control_branch(Translator *translator, int32_t pc) {
  return branch_on(translator, cell_pop(translator), pc + 1, translator->code->instructions[pc].a);
}

/* The tag of a constructor without fields, if all the others go one way; or NONE. */
static int32_t odd_one_out(const Translator *translator, const int32_t *targets,
                           const Type *variant) {
  int32_t count = variant->right;
  if (count < 2) return NONE;
  if (count == 2 && translator->types->shapes[variant->left].field_count == 0) return 0;
  int32_t usual = count == 2 || targets[0] == targets[1] ? targets[0] : targets[2];
  int32_t odd = NONE;
  for (int32_t tag = 0; tag < count; tag++) {
    if (targets[tag] == usual) continue;
    if (odd != NONE || translator->types->shapes[variant->left + tag].field_count > 0) return NONE;
    odd = tag;
  }
  return odd;
}

static int32_t switch_to(Translator *translator, Step step, const int32_t *targets, int32_t count) {
  State state = translator->state;
  int32_t first_block = translator->draft.blocks.count;
  Slice blocks = draft_slice(translator, targets, count);
  translator->values.count = 0; /* the distinct targets, in the order of their blocks */
  for (int32_t tag = 0; tag < count; tag++) {
    int32_t *block =
        &translator->arrivals[translator->survey.join_numbers[targets[tag]] - 1].case_block;
    int32_t index = *block - first_block;
    if (index < 0 || index >= translator->values.count ||
        translator->values.items[index] != targets[tag]) {
      *block = draft_block(translator);
      PUSH(translator->compilation, translator->values, targets[tag]);
    }
    registers_slice(translator->registers, blocks)[tag] = *block;
  }
  draft_close(translator, step, blocks);
  for (int32_t i = 0; i < translator->values.count; i++)
    joins_add_edge(translator, first_block + i, state, translator->values.items[i]);
  return NONE;
}

int32_t control_switch(Translator *translator, int32_t pc) {
  const Instruction *at = &translator->code->instructions[pc];
  const int32_t *targets = &translator->code->targets[at->a];
  int32_t type = translator->code->lists[at->stack].head;
  const Type *variant = &translator->types->types[type];
  Operand subject = translator->cells.items[translator->state.stack].value;
  int32_t shape = draft_shape_of(translator, subject);
  if (shape != NONE) return targets[shape - variant->left];
  if (at->b == 1) return targets[0];
  if (type == TYPE_BOOL) return branch_on(translator, subject, targets[1], targets[0]);
  int32_t odd = odd_one_out(translator, targets, variant);
  if (odd != NONE)
    return branch_to(translator, test_for(translator, subject, variant->left + odd), targets[odd],
                     targets[odd == 0]);
  Step step = {.kind = STEP_SWITCH,
               .number = translator->layout.types[type].switch_kind,
               .type = type,
               .operands = draft_slice(translator, &subject, 1)};
  return switch_to(translator, step, targets, at->b);
}

/* A block has one handler, so it ends where that changes. Gives the next, not yet open. */
static int32_t split_block(Translator *translator) {
  int32_t next = draft_block(translator);
  draft_close(translator, (Step){.kind = STEP_JUMP}, draft_slice(translator, &next, 1));
  return next;
}

/* The stack with which a handler starts. In the plain way, a block must be open. */
static void enter_handler(Translator *translator, const Guard *guard, Operand exception) {
  translator->state = guard->outer;
  cell_push(translator, exception, translator->code->instructions[guard->pc].stack);
}

void control_try(Translator *translator, int32_t pc) {
  int32_t body = split_block(translator);
  Guard guard = {translator->state, draft_block(translator), translator->code->instructions[pc].a};
  int32_t exception = draft_register(translator, TYPE_EXN);
  translator->draft.blocks.items[guard.landing].parameters = draft_slice(translator, &exception, 1);
  int32_t edge = guard.landing;
  if (translator->is_plain) draft_open(translator, guard.landing);
  enter_handler(translator, &guard, exception);
  if (translator->is_plain) edge = split_block(translator);
  joins_add_edge(translator, edge, translator->state, guard.pc);

  PUSH(translator->compilation, translator->guards, guard);
  translator->state =
      (State){cell_add(translator, CELL_GUARD, 0, guard.outer.env),
              cell_add(translator, CELL_GUARD, 0, guard.outer.stack), translator->guards.count - 1};
  draft_open(translator, body);
}

void control_end_try(Translator *translator, int32_t pc) {
  Operand value = cell_pop(translator);
  translator->state = translator->guards.items[translator->state.guard].outer;
  draft_open(translator, split_block(translator));
  cell_push(translator, value, translator->code->instructions[pc + 1].stack);
}

int32_t control_raise(Translator *translator) {
  Operand exception = cell_pop(translator);
  if (translator->state.guard == NONE) {
    draft_close(translator,
                (Step){.kind = STEP_RAISE, .operands = draft_slice(translator, &exception, 1)},
                (Slice){0, 0});
    return NONE;
  }
  const Guard *guard = &translator->guards.items[translator->state.guard];
  translator->state = guard->outer;
  draft_open(translator, split_block(translator));
  enter_handler(translator, guard, exception);
  return guard->pc;
}
