#include "machine/registers/translator.h"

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

static Operand add_constant(Translator *t, Constant constant, int32_t shape) {
  PUSH(t->compilation, t->registers->constants, constant);
  PUSH(t->compilation, t->constant_shapes, shape);
  return ~(t->registers->constants.count - 1);
}

Operand translator_word(Translator *t, Value word) {
  return add_constant(t, (Constant){.kind = CONSTANT_WORD, .word = word}, NONE);
}

Operand translator_string(Translator *t, int32_t literal) {
  if (t->strings[literal] == 0)
    t->strings[literal] =
        add_constant(t, (Constant){.kind = CONSTANT_STRING, .word = (Value)literal}, NONE);
  return t->strings[literal];
}

Operand translator_block(Translator *t, int32_t shape, Slice fields) {
  Value header =
      BLOCK_HEADER(translator_tag(t, shape), fields.count, t->layout.shapes[shape].references);
  return add_constant(t, (Constant){CONSTANT_BLOCK, fields, header}, shape);
}

Operand translator_only_value(Translator *t, int32_t shape) {
  Operand *value = &t->shapes[shape].only_value;
  if (*value != 0) return *value;
  if (t->types->shapes[shape].field_count + t->types->shapes[shape].arity > 0) {
    *value = translator_block(t, shape, (Slice){0, 0});
  } else {
    Value word = VALUE_IMMEDIATE(translator_tag(t, shape));
    *value = add_constant(t, (Constant){.kind = CONSTANT_WORD, .word = word}, shape);
  }
  return *value;
}

/* ---- Routines, which are translated once something asks for them ---- */

static void add_routine(Translator *t, int32_t shape, int32_t count, int32_t result) {
  PUSH(t->compilation, t->registers->routines,
       (Routine){.shape = shape, .result = t->layout.types[result].class});
  PUSH(t->compilation, t->applied, count);
}

int32_t translator_routine(Translator *t, int32_t shape, int32_t count) {
  int32_t *routine = &t->shapes[shape].routines[count - 1];
  if (*routine == 0) {
    *routine = t->registers->routines.count;
    add_routine(t, shape, count, calls_result_type(t->types, shape, count));
  }
  return *routine;
}

static void add_entry(Translator *t, int32_t shape, int32_t count) {
  Closure *closure = &t->registers->closures.items[t->shapes[shape].tag - 1];
  closure->entries[count - 1] = translator_routine(t, shape, count);
}

static void add_closure(Translator *t, int32_t shape) {
  int32_t type = t->types->shapes[shape].type;
  Closure closure = {.type = type};
  for (int32_t i = 0; i < MAX_APPLIED; i++) closure.entries[i] = NONE;
  PUSH(t->compilation, t->registers->closures, closure);
  t->shapes[shape].tag = t->registers->closures.count;
  chains_add(t->compilation, &t->closures, type, shape);
  for (int32_t count = 1; count <= MAX_APPLIED; count++)
    if (t->demands[type] >> (count - 1) & 1) add_entry(t, shape, count);
}

int32_t translator_tag(Translator *t, int32_t shape) {
  const Type *type = &t->types->types[t->types->shapes[shape].type];
  if (type->kind == KIND_VARIANT) return shape - type->left;
  if (type->kind != KIND_ARROW) return 0;
  if (t->shapes[shape].tag == 0) add_closure(t, shape);
  return t->shapes[shape].tag - 1;
}

void translator_demand(Translator *t, int32_t arrow, int32_t count) {
  if (t->demands[arrow] >> (count - 1) & 1) return;
  t->demands[arrow] |= (uint8_t)(1 << (count - 1));
  EACH_CHAINED(shape, t->closures, arrow) add_entry(t, shape, count);
}

static void attempt_routine(Translator *t, bool is_plain) {
  enum { FIRST_CREDIT = 256 };
  t->attempt++;
  t->is_plain = is_plain;
  t->has_failed = false;
  t->credit = FIRST_CREDIT;
  t->function = t->loop_block = NONE;
  t->state = (State){0, 0, NONE};
  t->homes = (Map){0};
  t->draft.blocks.count = t->draft.steps.count = t->draft.registers.count = 0;
  t->draft.order.count = t->guards.count = t->edges.count = 0;
  t->deferred.count = t->waiting.count = 0;
  REFILL(t->compilation, t->cells, 1, 0);
  draft_open(t, draft_block(t));
  int32_t shape = t->registers->routines.items[t->routine].shape;
  if (shape == NONE)
    joins_translate(t, t->code->main);
  else
    calls_translate_routine(t, shape, t->applied.items[t->routine]);
}

static void translate_routines(Translator *t) {
  Pruner *pruner = pruner_new(t->compilation, t->registers);
  Liveness *liveness = liveness_new(t->compilation, t->registers);
  add_routine(t, NONE, 0, TYPE_UNIT);
  for (t->routine = 0; t->routine < t->registers->routines.count; t->routine++) {
    attempt_routine(t, false);
    if (t->has_failed) attempt_routine(t, true);
    Routine *routine = &t->registers->routines.items[t->routine];
    routine->keeps_all = t->is_plain;
    pruner_finish(pruner, &t->draft, routine);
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
  Translator t = {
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
  survey_program(compilation, program, &t.survey);
  t.layout = layout_program(compilation, types, &t.survey);
  t.arrivals = NEW_ARRAY(compilation, Arrival, (size_t)t.survey.joins.count);
  chains_reset(compilation, &t.closures, types->type_count);
  RESERVE(compilation, t.registers->pool, code->count + code->count / 4);
  RESERVE(compilation, t.registers->constants, code->count / 8);
  RESERVE(compilation, t.registers->routines, types->shape_count / 2);
  t.registers->global_classes = NEW_ARRAY(compilation, uint8_t, (size_t)code->global_count);
  for (int32_t global = 0; global < code->global_count; global++)
    t.registers->global_classes[global] = t.layout.types[code->globals[global].type].class;
  translate_routines(&t);
  shorten_entries(t.registers);
  return t.registers;
}
