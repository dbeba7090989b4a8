#include "machine/registers/translator.h"

ObjectKind step_array_kind(const Types *types, const Step *step) {
  if (step->class == CLASS_REFERENCE) return OBJECT_REFERENCES;
  const Type *element = &types->types[step->type];
  bool is_narrow = element->kind == KIND_VARIANT && element->right <= (UINT8_MAX + 1) / 2;
  return is_narrow ? OBJECT_BYTES : OBJECT_SCALARS;
}

bool step_collects(const Step *step) {
  if (step->kind != STEP_PRIMITIVE)
    return step->kind == STEP_CONSTRUCT || step->kind == STEP_CALL || step->kind == STEP_APPLY;
  const Primitive *primitive = &PRIMITIVES[step->number];
  return primitive->effect == EFFECT_ACTS &&
         (primitive->result == SLOT_STRING || primitive->result == SLOT_ARRAY);
}

bool step_raises(const Step *step) {
  if (step->kind != STEP_PRIMITIVE) return step->kind == STEP_CALL || step->kind == STEP_APPLY;
  switch (step->number) {
  case PRIM_ARRAY_MAKE:
  case PRIM_ARRAY_GET:
  case PRIM_ARRAY_SET:
  case PRIM_ARRAY_BLIT:
  case PRIM_STRING_MAKE:
  case PRIM_STRING_GET:
  case PRIM_STRING_SET:
  case PRIM_STRING_BLIT:
  case PRIM_STRING_SUB:
  case PRIM_ARGUMENT: return true;
  default: return PRIMITIVES[step->number].effect == EFFECT_RAISES;
  }
}

/* ---- Constants ---- */

static Operand add_constant(Translator *translator, Constant constant, int32_t shape) {
  PUSH(translator->compilation, translator->registers->constants, constant);
  PUSH(translator->compilation, translator->constant_shapes, shape);
  return ~(translator->registers->constants.count - 1);
}

Operand translator_word(Translator *translator, Value word) {
  return add_constant(translator, (Constant){.kind = CONSTANT_WORD, .word = word}, NONE);
}

Operand translator_string(Translator *translator, int32_t literal) {
  if (translator->strings[literal] == 0)
    translator->strings[literal] =
        add_constant(translator, (Constant){.kind = CONSTANT_STRING, .word = (Value)literal}, NONE);
  return translator->strings[literal];
}

Operand translator_block(Translator *translator, int32_t shape, Slice fields) {
  Value header = BLOCK_HEADER(translator_tag(translator, shape), fields.count,
                              translator->layout.shapes[shape].references);
  return add_constant(translator, (Constant){CONSTANT_BLOCK, fields, header}, shape);
}

Operand translator_only_value(Translator *translator, int32_t shape) {
  Operand *value = &translator->shapes[shape].only_value;
  if (*value != 0) return *value;
  if (translator->types->shapes[shape].field_count + translator->types->shapes[shape].arity > 0) {
    *value = translator_block(translator, shape, (Slice){0, 0});
  } else {
    Value word = VALUE_IMMEDIATE(translator_tag(translator, shape));
    *value = add_constant(translator, (Constant){.kind = CONSTANT_WORD, .word = word}, shape);
  }
  return *value;
}

/* ---- Routines, which are translated once something asks for them ---- */

static void add_routine(Translator *translator, int32_t shape, int32_t count, int32_t result) {
  PUSH(translator->compilation, translator->registers->routines,
       (Routine){.shape = shape, .result = translator->layout.types[result].class});
  PUSH(translator->compilation, translator->applied, count);
}

int32_t translator_routine(Translator *translator, int32_t shape, int32_t count) {
  int32_t *routine = &translator->shapes[shape].routines[count - 1];
  if (*routine == 0) {
    *routine = translator->registers->routines.count;
    add_routine(translator, shape, count, calls_result_type(translator->types, shape, count));
  }
  return *routine;
}

static void add_entry(Translator *translator, int32_t shape, int32_t count) {
  Closure *closure = &translator->registers->closures.items[translator->shapes[shape].tag - 1];
  closure->entries[count - 1] = translator_routine(translator, shape, count);
}

static void add_closure(Translator *translator, int32_t shape) {
  int32_t type = translator->types->shapes[shape].type;
  Closure closure = {.type = type};
  for (int32_t i = 0; i < MAX_APPLIED; i++) closure.entries[i] = NONE;
  PUSH(translator->compilation, translator->registers->closures, closure);
  translator->shapes[shape].tag = translator->registers->closures.count;
  chains_add(translator->compilation, &translator->closures, type, shape);
  for (int32_t count = 1; count <= MAX_APPLIED; count++)
    if (translator->demands[type] >> (count - 1) & 1) add_entry(translator, shape, count);
}

int32_t translator_tag(Translator *translator, int32_t shape) {
  const Type *type = &translator->types->types[translator->types->shapes[shape].type];
  if (type->kind == KIND_VARIANT) return shape - type->left;
  if (type->kind != KIND_ARROW) return 0;
  if (translator->shapes[shape].tag == 0) add_closure(translator, shape);
  return translator->shapes[shape].tag - 1;
}

void translator_demand(Translator *translator, int32_t arrow, int32_t count) {
  if (translator->demands[arrow] >> (count - 1) & 1) return;
  translator->demands[arrow] |= (uint8_t)(1 << (count - 1));
  EACH_CHAINED(shape, translator->closures, arrow) add_entry(translator, shape, count);
}

static void attempt_routine(Translator *translator, bool is_plain) {
  enum { FIRST_CREDIT = 256 };
  translator->attempt++;
  translator->is_plain = is_plain;
  translator->has_failed = false;
  translator->credit = FIRST_CREDIT;
  translator->function = translator->loop_block = NONE;
  translator->state = (State){0, 0, NONE};
  translator->homes = (Map){0};
  translator->draft.blocks.count = translator->draft.steps.count =
      translator->draft.registers.count = 0;
  translator->draft.order.count = translator->guards.count = translator->edges.count = 0;
  translator->deferred.count = translator->waiting.count = 0;
  REFILL(translator->compilation, translator->cells, 1, 0);
  draft_open(translator, draft_block(translator));
  int32_t shape = translator->registers->routines.items[translator->routine].shape;
  if (shape == NONE)
    joins_translate(translator, translator->code->main);
  else
    calls_translate_routine(translator, shape, translator->applied.items[translator->routine]);
}

static void translate_routines(Translator *translator) {
  Pruner *pruner = pruner_new(translator->compilation, translator->registers);
  Liveness *liveness = liveness_new(translator->compilation, translator->registers);
  add_routine(translator, NONE, 0, TYPE_UNIT);
  for (translator->routine = 0; translator->routine < translator->registers->routines.count;
       translator->routine++) {
    attempt_routine(translator, false);
    if (translator->has_failed) attempt_routine(translator, true);
    Routine *routine = &translator->registers->routines.items[translator->routine];
    routine->keeps_all = translator->is_plain;
    pruner_finish(pruner, &translator->draft, routine);
    if (!routine->keeps_all) liveness_compute(liveness, routine);
  }
}

/* The routine that a routine only passes its parameters on to; or else itself. */
static int32_t forwarded_to(const Registers *registers, int32_t number) {
  const Routine *routine = &registers->routines.items[number];
  const Step *step = &routine->steps[0];
  if (step->kind != STEP_TAIL_CALL) return number;
  if (step->operands.count != routine->blocks[0].parameters.count) return number;
  for (int32_t i = 0; i < step->operands.count; i++)
    if (registers_slice(registers, step->operands)[i] != i) return number;
  return step->number;
}

/* The entry of a curried function for all its arguments is then the function itself. */
static void shorten_entries(Registers *registers) {
  for (int32_t tag = 0; tag < registers->closures.count; tag++) {
    int32_t *entries = registers->closures.items[tag].entries;
    for (int32_t i = 0; i < MAX_APPLIED; i++)
      if (entries[i] != NONE) entries[i] = forwarded_to(registers, entries[i]);
  }
}

Registers *registers_translate(Compilation *compilation, const Program *program) {
  const Types *types = program->types;
  const Code *code = program->code;
  Translator translator = {
      .compilation = compilation,
      .program = program,
      .types = types,
      .code = code,
      .registers = NEW(compilation, Registers),
      .shapes = NEW_ARRAY(compilation, ShapeFacts, (size_t)types->shape_count),
      .strings = NEW_ARRAY(compilation, Operand, (size_t)program->literals->string_count),
      .global_values = NEW_ARRAY(compilation, Operand, (size_t)code->global_count),
      .demands = NEW_ARRAY(compilation, uint8_t, (size_t)types->type_count),
  };
  survey_program(compilation, program, &translator.survey);
  translator.layout = layout_program(compilation, types, &translator.survey);
  translator.arrivals = NEW_ARRAY(compilation, Arrival, (size_t)translator.survey.joins.count);
  chains_reset(compilation, &translator.closures, types->type_count);
  RESERVE(compilation, translator.registers->pool, code->count + code->count / 4);
  RESERVE(compilation, translator.registers->constants, code->count / 8);
  RESERVE(compilation, translator.registers->routines, types->shape_count / 2);
  translator.registers->global_classes =
      NEW_ARRAY(compilation, uint8_t, (size_t)code->global_count);
  for (int32_t global = 0; global < code->global_count; global++)
    translator.registers->global_classes[global] =
        translator.layout.types[code->globals[global].type].class;
  translate_routines(&translator);
  shorten_entries(translator.registers);
  return translator.registers;
}
