#include "machine/fast/emitter.h"

enum { MOST_WORDS = INT32_MAX / WORD - 1 }; /* so that an offset fits its field */

const uint8_t FAST_WORDS[FAST_BASIC_COUNT] = {
#define OPERATION(name, words, form, effect) words,
#include "machine/fast/operations.def"
#undef OPERATION
};

/* Vectors grow into zeroed memory, and this one never shrinks. There is always room for a whole
 * FastInstruction, so that a pointer to a shorter one is valid. */
void *emit_words(Emitter *emitter, int32_t count) {
  if (count > MOST_WORDS - emitter->code.count)
    refuse(emitter->compilation, NOWHERE, "the program is past the fast engine's 2 GiB code limit");
  while (emitter->code.count + count + (int32_t)sizeof(FastInstruction) / WORD >
         emitter->code.capacity)
    emitter->code.items =
        vector_grow(emitter->compilation, emitter->code.items, &emitter->code.capacity, WORD);
  emitter->code.count += count;
  return &emitter->code.items[emitter->code.count - count];
}

FastInstruction *emit(Emitter *emitter, FastOperation operation, int32_t a, int32_t b) {
  PUSH(emitter->compilation, emitter->emitted, (Emitted){emit_offset(emitter), operation});
  FastInstruction *instruction = emit_words(emitter, FAST_WORDS[operation]);
  instruction->operation = operation;
  instruction->a = a;
  instruction->b = b;
  return instruction;
}

static int32_t latest_offset(const Emitter *emitter) {
  return emitter->emitted.items[emitter->emitted.count - 1].offset;
}

void emit_block_target(Emitter *emitter, const int32_t *place, int32_t block) {
  int32_t offset = (int32_t)((const char *)place - (const char *)emitter->code.items);
  PUSH(emitter->compilation, emitter->block_patches,
       (Patch){offset, latest_offset(emitter), block});
}

/* ---- Operands ---- */

static int32_t slot_of(const Emitter *emitter, int32_t number) {
  return emitter->slots.slots.items[number] * WORD;
}

static int32_t spare_slot(Emitter *emitter) {
  return (emitter->slots.count + emitter->spares++) * WORD;
}

void emit_move(Emitter *emitter, int32_t slot, Operand source) {
  if (!is_register(source))
    emit(emitter, FAST_CONST, slot, 0)->k = emit_constant(emitter, source);
  else if (slot_of(emitter, source) != slot)
    emit(emitter, FAST_MOVE, slot, slot_of(emitter, source));
}

int32_t emit_source(Emitter *emitter, Operand operand) {
  if (is_register(operand)) return slot_of(emitter, operand);
  int32_t slot = spare_slot(emitter);
  emit_move(emitter, slot, operand);
  return slot;
}

int32_t emit_result(Emitter *emitter, const Step *step) {
  return step->result == NONE ? emitter->slots.count * WORD : slot_of(emitter, step->result);
}

void emit_many_operands(Emitter *emitter, const Step *step) {
  const Operand *operands = emit_operands(emitter, step);
  for (int32_t i = 0; i < step->operands.count; i++) {
    FastOperand *place = emit_words(emitter, sizeof *place / WORD);
    *place = is_register(operands[i]) ? (FastOperand){slot_of(emitter, operands[i]), 0}
                                      : (FastOperand){NONE, emit_constant(emitter, operands[i])};
  }
}

/* ---- Moves that happen at once. `sources` has the slot that each slot is yet to be given, or
 * NONE, and `readers` counts the moves that are yet to read it ---- */

/* Fills a slot that nothing needs any more, and then the one that this frees, and so on. */
static void move_chain(Emitter *emitter, int32_t target) {
  int32_t *sources = emitter->sources.items, *readers = emitter->readers.items;
  while (sources[target] != NONE && readers[target] == 0) {
    int32_t source = sources[target];
    emit(emitter, FAST_MOVE, target * WORD, source * WORD);
    sources[target] = NONE;
    readers[source]--;
    target = source;
  }
}

static void move_cycle(Emitter *emitter, int32_t first, int32_t spare) {
  int32_t *sources = emitter->sources.items, *readers = emitter->readers.items;
  int32_t last = first;
  while (sources[last] != first) last = sources[last];
  emit(emitter, FAST_MOVE, spare * WORD, first * WORD);
  sources[last] = spare;
  readers[spare]++;
  readers[first]--;
  move_chain(emitter, first);
}

void emit_moves(Emitter *emitter) {
  const Move *moves = emitter->moves.items;
  int32_t count = emitter->moves.count, spare = emitter->slots.count;
  for (int32_t i = 0; i < count; i++)
    if (moves[i].target >= spare) spare = moves[i].target + 1;
  if (spare >= emitter->largest_frame) emitter->largest_frame = spare + 1;
  while (emitter->sources.count <= spare) {
    PUSH(emitter->compilation, emitter->sources, NONE);
    PUSH(emitter->compilation, emitter->readers, 0);
  }
  for (int32_t i = 0; i < count; i++) {
    if (!is_register(moves[i].source)) continue;
    int32_t source = emitter->slots.slots.items[moves[i].source];
    if (source == moves[i].target) continue;
    emitter->sources.items[moves[i].target] = source;
    emitter->readers.items[source]++;
  }
  for (int32_t i = 0; i < count; i++) move_chain(emitter, moves[i].target);
  for (int32_t i = 0; i < count; i++)
    if (emitter->sources.items[moves[i].target] != NONE)
      move_cycle(emitter, moves[i].target, spare);
  for (int32_t i = 0; i < count; i++)
    if (!is_register(moves[i].source)) emit_move(emitter, moves[i].target * WORD, moves[i].source);
  emitter->moves.count = 0;
}

/* ---- Sites ---- */

static void map_registers(Emitter *emitter, int32_t map, Slice slice) {
  const Operand *operands = registers_slice(emitter->registers, slice);
  for (int32_t i = 0; i < slice.count; i++) {
    if (!is_register(operands[i]) || emitter->routine->classes[operands[i]] != CLASS_REFERENCE)
      continue;
    if (emitter->mapped.items[operands[i]] == map) continue;
    emitter->mapped.items[operands[i]] = map;
    PUSH(emitter->compilation, emitter->maps, slot_of(emitter, operands[i]));
    emitter->maps.items[map]++;
  }
}

int32_t emit_map(Emitter *emitter, const Step *step, bool with_operands) {
  if (emitter->routine->keeps_all) return emitter->whole_map;
  int32_t map = emitter->maps.count;
  PUSH(emitter->compilation, emitter->maps, 0);
  map_registers(emitter, map, step->live);
  if (with_operands) map_registers(emitter, map, step->operands);
  return map;
}

/* An allocation starts again after a collection, and a primitive looks after its own operands. */
void emit_site(Emitter *emitter, const Step *step) {
  bool collects = step_collects(step);
  if (!collects && (emitter->handler == NONE || !step_raises(step))) return;
  int32_t map = collects ? emit_map(emitter, step, step->kind == STEP_CONSTRUCT) : NONE;
  PUSH(emitter->compilation, emitter->sites,
       (PlacedSite){latest_offset(emitter), {.map = map, .handler = emitter->handler}});
}
