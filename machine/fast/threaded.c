/* Lays out a program's static data, has its routines emitted, and fuses their instructions. */
#include "machine/fast/emitter.h"
#include "machine/fast/fusion.h"

/* ---- Static data ---- */

static Value *static_object(Emitter *emitter, Value header) {
  Value *object = NEW_ARRAY(emitter->compilation, Value, header_words(header));
  object[0] = header | HEADER_STATIC;
  return object;
}

static Value static_string(Emitter *emitter, const void *bytes, size_t length) {
  Value *string = static_object(emitter, ARRAY_HEADER(OBJECT_BYTES, length));
  memcpy(string + 1, bytes, length);
  return value_of_object(string);
}

static Value value_of_constant(Emitter *emitter, const Constant *constant) {
  if (constant->kind == CONSTANT_WORD) return constant->word;
  if (constant->kind == CONSTANT_STRING) {
    const Literals *literals = emitter->program->literals;
    StringLiteral literal = literals->strings[constant->word];
    return static_string(emitter, &literals->bytes[literal.start], (size_t)literal.length);
  }
  Value *block = static_object(emitter, constant->word);
  for (int32_t i = 0; i < constant->fields.count; i++)
    block[1 + i] = emit_constant(emitter, registers_slice(emitter->registers, constant->fields)[i]);
  return value_of_object(block);
}

static void place_constants(Emitter *emitter) {
  emitter->constants =
      NEW_ARRAY(emitter->compilation, Value, (size_t)emitter->registers->constants.count);
  for (int32_t i = 0; i < emitter->registers->constants.count; i++)
    emitter->constants[i] = value_of_constant(emitter, &emitter->registers->constants.items[i]);
}

static Value bounds_exception(Emitter *emitter) {
  static const char MESSAGE[] = "index out of bounds";
  Value *exception =
      static_object(emitter, BLOCK_HEADER(SHAPE_INVALID_ARGUMENT - SHAPE_STACK_OVERFLOW, 1, 1));
  exception[1] = static_string(emitter, MESSAGE, sizeof MESSAGE - 1);
  return value_of_object(exception);
}

static void place_globals(Emitter *emitter, Threaded *threaded) {
  int32_t count = emitter->program->code->global_count, first_scalar = count;
  threaded->globals = NEW_ARRAY(emitter->compilation, Value, (size_t)count);
  emitter->globals = NEW_ARRAY(emitter->compilation, Value *, (size_t)count);
  for (int32_t i = 0; i < count; i++) {
    bool is_reference = emitter->registers->global_classes[i] == CLASS_REFERENCE;
    emitter->globals[i] =
        &threaded->globals[is_reference ? threaded->reference_globals++ : --first_scalar];
  }
}

/* ---- Addresses, once the code has stopped moving ---- */

static char *code_at(const Emitter *emitter, int32_t offset) {
  return (char *)emitter->code.items + offset;
}

static void link_routines(const Emitter *emitter) {
  const int32_t *offsets = emitter->routine_offsets.items;
  for (int32_t i = 0; i < emitter->registers->closures.count * MAX_APPLIED; i++) {
    int32_t routine = emitter->registers->closures.items[i / MAX_APPLIED].entries[i % MAX_APPLIED];
    if (routine != NONE) emitter->entries[i] = code_at(emitter, offsets[routine]);
  }
  for (int32_t i = 0; i < emitter->calls.count; i++) {
    DirectCall call = emitter->calls.items[i];
    ((FastCall *)code_at(emitter, call.offset))->callee = code_at(emitter, offsets[call.routine]);
  }
}

/* Each instruction holds its basic operation until all have been fused. */
static void link_operations(const Emitter *emitter) {
  Fusions *fusions = NEW(emitter->compilation, Fusions);
  fusions_index(fusions);
  Emitted *emitted = emitter->emitted.items;
  for (int32_t i = 0; i < emitter->emitted.count; i++)
    emitted[i].operation =
        fusions_choose(fusions, (FastInstruction *)code_at(emitter, emitted[i].offset));
  for (int32_t i = 0; i < emitter->emitted.count; i++)
    ((FastInstruction *)code_at(emitter, emitted[i].offset))->code =
        FAST_CODE[emitted[i].operation];
}

/* A step usually takes one instruction, of about four words. */
static void reserve_code(Emitter *emitter) {
  int32_t steps = 0;
  for (int32_t i = 0; i < emitter->registers->routines.count; i++)
    steps += emitter->registers->routines.items[i].step_count;
  RESERVE(emitter->compilation, emitter->emitted, steps + steps / 2);
  RESERVE(emitter->compilation, emitter->code, steps < INT32_MAX / 5 ? 5 * steps : steps);
}

Threaded threaded_compile(Compilation *compilation, const Program *program, ThreadedMode mode) {
  Emitter emitter = {.compilation = compilation,
                     .program = program,
                     .registers = registers_translate(compilation, program),
                     .is_metered = mode == THREADED_METERED};
  Threaded threaded = {.bounds_exception = bounds_exception(&emitter)};
  reserve_code(&emitter);
  place_constants(&emitter);
  place_globals(&emitter, &threaded);
  emitter.entries = NEW_ARRAY(compilation, const char *,
                              ((size_t)emitter.registers->closures.count + 1) * MAX_APPLIED);
  emit_start(&emitter);
  for (int32_t i = 0; i < emitter.registers->routines.count; i++) {
    PUSH(compilation, emitter.routine_offsets, emit_offset(&emitter));
    emit_routine(&emitter, &emitter.registers->routines.items[i]);
  }
  link_routines(&emitter);
  if (mode != THREADED_UNLINKED) link_operations(&emitter);

  threaded.code = (const char *)emitter.code.items;
  threaded.sites = emitter.sites.items;
  threaded.site_count = emitter.sites.count;
  threaded.maps = emitter.maps.items;
  threaded.largest_frame = (size_t)emitter.largest_frame * WORD;
  return threaded;
}
