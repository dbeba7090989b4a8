#include "machine/registers/translator.h"

Slice draft_slice(Translator *translator, const int32_t *items, int32_t count) {
  Slice slice = {translator->registers->pool.count, count};
  for (int32_t i = 0; i < count; i++)
    PUSH(translator->compilation, translator->registers->pool, items[i]);
  return slice;
}

int32_t draft_register(Translator *translator, int32_t type) {
  PUSH(translator->compilation, translator->draft.registers,
       (RegisterFacts){.class = translator->layout.types[type].class, .step = NONE, .shape = NONE});
  return translator->draft.registers.count - 1;
}

int32_t draft_block(Translator *translator) {
  PUSH(translator->compilation, translator->draft.blocks,
       (Block){.first_step = NONE, .handler = NONE});
  return translator->draft.blocks.count - 1;
}

void draft_open(Translator *translator, int32_t block) {
  translator->block = block;
  translator->draft.blocks.items[block].first_step = translator->draft.steps.count;
  if (translator->state.guard != NONE)
    translator->draft.blocks.items[block].handler =
        translator->guards.items[translator->state.guard].landing;
  PUSH(translator->compilation, translator->draft.order, block);
}

void draft_add(Translator *translator, Step step) {
  step.result = NONE;
  PUSH(translator->compilation, translator->draft.steps, step);
}

Operand draft_compute(Translator *translator, Step step, int32_t type) {
  if (is_single(translator, type)) {
    draft_add(translator, step);
    return single_value(translator, type);
  }
  step.result = draft_register(translator, type);
  translator->draft.registers.items[step.result].step = translator->draft.steps.count;
  PUSH(translator->compilation, translator->draft.steps, step);
  return step.result;
}

void draft_close(Translator *translator, Step step, Slice targets) {
  draft_add(translator, step);
  Block *block = &translator->draft.blocks.items[translator->block];
  block->step_count = translator->draft.steps.count - block->first_step;
  block->targets = targets;
  translator->block = NONE;
}

void draft_move(Translator *translator, int32_t target, Operand source) {
  Step move = {
      .kind = STEP_MOVE, .result = target, .operands = draft_slice(translator, &source, 1)};
  PUSH(translator->compilation, translator->draft.steps, move);
}

Operand draft_construct(Translator *translator, int32_t shape, const Operand *fields,
                        bool is_final) {
  const ShapeLayout *layout = &translator->layout.shapes[shape];
  if (layout->stored == 0 && layout->is_shareable) return translator_only_value(translator, shape);
  /* The first fields only hold the place of the stored ones. */
  Slice stored = draft_slice(translator, fields, layout->stored);
  bool is_constant = is_final && layout->is_shareable;
  for (int32_t i = 0; i < translator->types->shapes[shape].field_count; i++) {
    if (layout->positions[i] == NONE) continue;
    registers_slice(translator->registers, stored)[layout->positions[i]] = fields[i];
    is_constant &= !is_register(fields[i]);
  }
  if (is_constant) return translator_block(translator, shape, stored);
  Step step = {.kind = STEP_CONSTRUCT,
               .references = (uint16_t)layout->references,
               .number = translator_tag(translator, shape),
               .operands = stored};
  Operand block = draft_compute(translator, step, translator->types->shapes[shape].block);
  if (is_final) translator->draft.registers.items[block].shape = shape;
  return block;
}

int32_t draft_shape_of(const Translator *translator, Operand operand) {
  return is_register(operand) ? translator->draft.registers.items[operand].shape
                              : translator->constant_shapes.items[~operand];
}

/* Of a block whose shape is known. */
static Slice known_fields(const Translator *translator, Operand block) {
  if (!is_register(block)) return translator->registers->constants.items[~block].fields;
  return translator->draft.steps.items[translator->draft.registers.items[block].step].operands;
}

Operand draft_field(Translator *translator, int32_t shape, int32_t field, Operand block) {
  const Field *declared =
      &translator->types->fields[translator->types->shapes[shape].first_field + field];
  int32_t position = translator->layout.shapes[shape].positions[field];
  if (position == NONE) return single_value(translator, declared->type);
  if (!declared->is_mutable && draft_shape_of(translator, block) == shape)
    return registers_slice(translator->registers, known_fields(translator, block))[position];
  Step step = {
      .kind = STEP_FIELD, .number = position, .operands = draft_slice(translator, &block, 1)};
  return draft_compute(translator, step, declared->type);
}

void draft_set_field(Translator *translator, int32_t shape, int32_t field, Operand block,
                     Operand value) {
  int32_t type =
      translator->types->fields[translator->types->shapes[shape].first_field + field].type;
  if (is_single(translator, type)) return;
  draft_add(translator, (Step){.kind = STEP_SET_FIELD,
                               .class = translator->layout.types[type].class,
                               .number = translator->layout.shapes[shape].positions[field],
                               .operands = draft_slice(translator, (Operand[]){block, value}, 2)});
}
