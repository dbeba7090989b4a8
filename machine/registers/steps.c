#include "machine/registers/translator.h"

Slice draft_slice(Translator *t, const int32_t *items, int32_t count) {
  Slice slice = {t->registers->pool.count, count};
  for (int32_t i = 0; i < count; i++) PUSH(t->compilation, t->registers->pool, items[i]);
  return slice;
}

int32_t draft_register(Translator *t, int32_t type) {
  PUSH(t->compilation, t->draft.registers,
       (RegisterFacts){t->layout.types[type].class, false, NONE, NONE});
  return t->draft.registers.count - 1;
}

int32_t draft_block(Translator *t) {
  PUSH(t->compilation, t->draft.blocks, (Block){.first_step = NONE, .handler = NONE});
  return t->draft.blocks.count - 1;
}

void draft_open(Translator *t, int32_t block) {
  t->block = block;
  t->draft.blocks.items[block].first_step = t->draft.steps.count;
  if (t->state.guard != NONE)
    t->draft.blocks.items[block].handler = t->guards.items[t->state.guard].landing;
  PUSH(t->compilation, t->draft.order, block);
}

void draft_add(Translator *t, Step step) {
  step.result = NONE;
  PUSH(t->compilation, t->draft.steps, step);
}

Operand draft_compute(Translator *t, Step step, int32_t type) {
  if (is_single(t, type)) {
    draft_add(t, step);
    return single_value(t, type);
  }
  step.result = draft_register(t, type);
  t->draft.registers.items[step.result].step = t->draft.steps.count;
  PUSH(t->compilation, t->draft.steps, step);
  return step.result;
}

void draft_close(Translator *t, Step step, Slice targets) {
  draft_add(t, step);
  Block *block = &t->draft.blocks.items[t->block];
  block->step_count = t->draft.steps.count - block->first_step;
  block->targets = targets;
  t->block = NONE;
}

void draft_move(Translator *t, int32_t target, Operand source) {
  PUSH(t->compilation, t->draft.steps,
       (Step){.kind = STEP_MOVE, .result = target, .operands = draft_slice(t, &source, 1)});
}

Operand draft_construct(Translator *t, int32_t shape, const Operand *fields, bool is_final) {
  const ShapeLayout *layout = &t->layout.shapes[shape];
  if (layout->stored == 0 && layout->is_shareable) return translator_only_value(t, shape);
  /* The first fields only hold the place of the stored ones. */
  Slice stored = draft_slice(t, fields, layout->stored);
  bool is_constant = is_final && layout->is_shareable;
  for (int32_t i = 0; i < t->types->shapes[shape].field_count; i++) {
    if (layout->positions[i] == NONE) continue;
    registers_slice(t->registers, stored)[layout->positions[i]] = fields[i];
    is_constant &= !is_register(fields[i]);
  }
  if (is_constant) return translator_block(t, shape, stored);
  Step step = {.kind = STEP_CONSTRUCT,
               .references = (uint16_t)layout->references,
               .number = translator_tag(t, shape),
               .operands = stored};
  Operand block = draft_compute(t, step, t->types->shapes[shape].block);
  if (is_final) t->draft.registers.items[block].shape = shape;
  return block;
}

int32_t draft_shape_of(const Translator *t, Operand operand) {
  return is_register(operand) ? t->draft.registers.items[operand].shape
                              : t->constant_shapes.items[~operand];
}

/* Of a block whose shape is known. */
static Slice known_fields(const Translator *t, Operand block) {
  if (!is_register(block)) return t->registers->constants.items[~block].fields;
  return t->draft.steps.items[t->draft.registers.items[block].step].operands;
}

Operand draft_field(Translator *t, int32_t shape, int32_t field, Operand block) {
  const Field *declared = &t->types->fields[t->types->shapes[shape].first_field + field];
  int32_t position = t->layout.shapes[shape].positions[field];
  if (position == NONE) return single_value(t, declared->type);
  if (!declared->is_mutable && draft_shape_of(t, block) == shape)
    return registers_slice(t->registers, known_fields(t, block))[position];
  Step step = {.kind = STEP_FIELD, .number = position, .operands = draft_slice(t, &block, 1)};
  return draft_compute(t, step, declared->type);
}

void draft_set_field(Translator *t, int32_t shape, int32_t field, Operand block, Operand value) {
  int32_t type = t->types->fields[t->types->shapes[shape].first_field + field].type;
  if (is_single(t, type)) return;
  draft_add(t, (Step){.kind = STEP_SET_FIELD,
                      .class = t->layout.types[type].class,
                      .number = t->layout.shapes[shape].positions[field],
                      .operands = draft_slice(t, (Operand[]){block, value}, 2)});
}
