/* Lays out a program's static data, has its routines emitted, and fuses their instructions. */
#include "machine/fast/emitter.h"
#include "machine/fast/fusion.h"

/* ---- Static data ---- */

static Value *static_object(Emitter *e, Value header) {
  Value *object = NEW_ARRAY(e->compilation, Value, header_words(header));
  object[0] = header | HEADER_STATIC;
  return object;
}

static Value static_string(Emitter *e, const void *bytes, size_t length) {
  Value *string = static_object(e, ARRAY_HEADER(OBJECT_BYTES, length));
  memcpy(string + 1, bytes, length);
  return value_of_object(string);
}

static Value value_of_constant(Emitter *e, const Constant *constant) {
  if (constant->kind == CONSTANT_WORD) return constant->word;
  if (constant->kind == CONSTANT_STRING) {
    const Literals *literals = e->program->literals;
    StringLiteral literal = literals->strings[constant->word];
    return static_string(e, &literals->bytes[literal.start], (size_t)literal.length);
  }
  Value *block = static_object(e, constant->word);
  for (int32_t i = 0; i < constant->fields.count; i++)
    block[1 + i] = emit_constant(e, registers_slice(e->registers, constant->fields)[i]);
  return value_of_object(block);
}

static void place_constants(Emitter *e) {
  e->constants = NEW_ARRAY(e->compilation, Value, (size_t)e->registers->constants.count);
  for (int32_t i = 0; i < e->registers->constants.count; i++)
    e->constants[i] = value_of_constant(e, &e->registers->constants.items[i]);
}

static Value bounds_exception(Emitter *e) {
  static const char MESSAGE[] = "index out of bounds";
  Value *exception =
      static_object(e, BLOCK_HEADER(SHAPE_INVALID_ARGUMENT - SHAPE_STACK_OVERFLOW, 1, 1));
  exception[1] = static_string(e, MESSAGE, sizeof MESSAGE - 1);
  return value_of_object(exception);
}

static void place_globals(Emitter *e, Threaded *threaded) {
  int32_t count = e->program->code->global_count, first_scalar = count;
  threaded->globals = NEW_ARRAY(e->compilation, Value, (size_t)count);
  e->globals = NEW_ARRAY(e->compilation, Value *, (size_t)count);
  for (int32_t i = 0; i < count; i++) {
    bool is_reference = e->registers->global_classes[i] == CLASS_REFERENCE;
    e->globals[i] =
        &threaded->globals[is_reference ? threaded->reference_globals++ : --first_scalar];
  }
}

/* ---- Addresses, once the code has stopped moving ---- */

static char *code_at(const Emitter *e, int32_t offset) { return (char *)e->code.items + offset; }

static void link_routines(const Emitter *e) {
  const int32_t *offsets = e->routine_offsets.items;
  for (int32_t i = 0; i < e->registers->closures.count * MAX_APPLIED; i++) {
    int32_t routine = e->registers->closures.items[i / MAX_APPLIED].entries[i % MAX_APPLIED];
    if (routine != NONE) e->entries[i] = code_at(e, offsets[routine]);
  }
  for (int32_t i = 0; i < e->calls.count; i++) {
    DirectCall call = e->calls.items[i];
    ((FastCall *)code_at(e, call.offset))->callee = code_at(e, offsets[call.routine]);
  }
}

/* Each instruction holds its basic operation until all have been fused. */
static void link_operations(const Emitter *e) {
  Fusions *fusions = NEW(e->compilation, Fusions);
  fusions_index(fusions);
  Emitted *emitted = e->emitted.items;
  for (int32_t i = 0; i < e->emitted.count; i++)
    emitted[i].operation =
        fusions_choose(fusions, (FastInstruction *)code_at(e, emitted[i].offset));
  for (int32_t i = 0; i < e->emitted.count; i++)
    ((FastInstruction *)code_at(e, emitted[i].offset))->code = FAST_CODE[emitted[i].operation];
}

/* A step usually takes one instruction, of about four words. */
static void reserve_code(Emitter *e) {
  int32_t steps = 0;
  for (int32_t i = 0; i < e->registers->routines.count; i++)
    steps += e->registers->routines.items[i].step_count;
  RESERVE(e->compilation, e->emitted, steps + steps / 2);
  RESERVE(e->compilation, e->code, steps < INT32_MAX / 5 ? 5 * steps : steps);
}

Threaded threaded_compile(Compilation *compilation, const Program *program, ThreadedMode mode) {
  Emitter e = {.compilation = compilation,
               .program = program,
               .registers = registers_translate(compilation, program),
               .is_metered = mode == THREADED_METERED};
  Threaded threaded = {.bounds_exception = bounds_exception(&e)};
  reserve_code(&e);
  place_constants(&e);
  place_globals(&e, &threaded);
  e.entries =
      NEW_ARRAY(compilation, const char *, ((size_t)e.registers->closures.count + 1) * MAX_APPLIED);
  emit_start(&e);
  for (int32_t i = 0; i < e.registers->routines.count; i++) {
    PUSH(compilation, e.routine_offsets, emit_offset(&e));
    emit_routine(&e, &e.registers->routines.items[i]);
  }
  link_routines(&e);
  if (mode != THREADED_UNLINKED) link_operations(&e);

  threaded.code = (const char *)e.code.items;
  threaded.sites = e.sites.items;
  threaded.site_count = e.sites.count;
  threaded.maps = e.maps.items;
  threaded.largest_frame = (size_t)e.largest_frame * WORD;
  return threaded;
}
