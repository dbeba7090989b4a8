#include "machine/fast/emitter.h"

enum { MOST_WORDS = INT32_MAX / WORD - 1 }; /* so that an offset fits its field */

const uint8_t FAST_WORDS[FAST_BASIC_COUNT] = {
#define OPERATION(name, words, form, effect) words,
#include "machine/fast/operations.def"
#undef OPERATION
};

/* Vectors grow into zeroed memory, and this one never shrinks. There is always room for a whole
 * FastInstruction, so that a pointer to a shorter one is valid. */
void *emit_words(Emitter *e, int32_t count) {
  if (count > MOST_WORDS - e->code.count)
    refuse(e->compilation, NOWHERE, "the program is past the fast engine's 2 GiB code limit");
  while (e->code.count + count + (int32_t)sizeof(FastInstruction) / WORD > e->code.capacity)
    e->code.items = vector_grow(e->compilation, e->code.items, &e->code.capacity, WORD);
  e->code.count += count;
  return &e->code.items[e->code.count - count];
}

FastInstruction *emit(Emitter *e, FastOperation operation, int32_t a, int32_t b) {
  PUSH(e->compilation, e->emitted, (Emitted){emit_offset(e), operation});
  FastInstruction *instruction = emit_words(e, FAST_WORDS[operation]);
  instruction->operation = operation;
  instruction->a = a;
  instruction->b = b;
  return instruction;
}

static int32_t latest_offset(const Emitter *e) {
  return e->emitted.items[e->emitted.count - 1].offset;
}

void emit_block_target(Emitter *e, const int32_t *place, int32_t block) {
  int32_t offset = (int32_t)((const char *)place - (const char *)e->code.items);
  PUSH(e->compilation, e->block_patches, (Patch){offset, latest_offset(e), block});
}

/* ---- Operands ---- */

static int32_t slot_of(const Emitter *e, int32_t number) {
  return e->slots.slots.items[number] * WORD;
}

static int32_t spare_slot(Emitter *e) { return (e->slots.count + e->spares++) * WORD; }

void emit_move(Emitter *e, int32_t slot, Operand source) {
  if (!is_register(source))
    emit(e, FAST_CONST, slot, 0)->k = emit_constant(e, source);
  else if (slot_of(e, source) != slot)
    emit(e, FAST_MOVE, slot, slot_of(e, source));
}

int32_t emit_source(Emitter *e, Operand operand) {
  if (is_register(operand)) return slot_of(e, operand);
  int32_t slot = spare_slot(e);
  emit_move(e, slot, operand);
  return slot;
}

int32_t emit_result(Emitter *e, const Step *step) {
  return step->result == NONE ? e->slots.count * WORD : slot_of(e, step->result);
}

void emit_many_operands(Emitter *e, const Step *step) {
  const Operand *operands = emit_operands(e, step);
  for (int32_t i = 0; i < step->operands.count; i++) {
    FastOperand *place = emit_words(e, sizeof *place / WORD);
    *place = is_register(operands[i]) ? (FastOperand){slot_of(e, operands[i]), 0}
                                      : (FastOperand){NONE, emit_constant(e, operands[i])};
  }
}

/* ---- Moves that happen at once. e->sources has the slot that each slot is yet to be given, or
 * NONE, and e->readers counts the moves that are yet to read it ---- */

/* Fills a slot that nothing needs any more, and then the one that this frees, and so on. */
static void move_chain(Emitter *e, int32_t target) {
  int32_t *sources = e->sources.items, *readers = e->readers.items;
  while (sources[target] != NONE && readers[target] == 0) {
    int32_t source = sources[target];
    emit(e, FAST_MOVE, target * WORD, source * WORD);
    sources[target] = NONE;
    readers[source]--;
    target = source;
  }
}

static void move_cycle(Emitter *e, int32_t first, int32_t spare) {
  int32_t *sources = e->sources.items, *readers = e->readers.items;
  int32_t last = first;
  while (sources[last] != first) last = sources[last];
  emit(e, FAST_MOVE, spare * WORD, first * WORD);
  sources[last] = spare;
  readers[spare]++;
  readers[first]--;
  move_chain(e, first);
}

void emit_moves(Emitter *e) {
  const Move *moves = e->moves.items;
  int32_t count = e->moves.count, spare = e->slots.count;
  for (int32_t i = 0; i < count; i++)
    if (moves[i].target >= spare) spare = moves[i].target + 1;
  if (spare >= e->largest_frame) e->largest_frame = spare + 1;
  while (e->sources.count <= spare) {
    PUSH(e->compilation, e->sources, NONE);
    PUSH(e->compilation, e->readers, 0);
  }
  for (int32_t i = 0; i < count; i++) {
    if (!is_register(moves[i].source)) continue;
    int32_t source = e->slots.slots.items[moves[i].source];
    if (source == moves[i].target) continue;
    e->sources.items[moves[i].target] = source;
    e->readers.items[source]++;
  }
  for (int32_t i = 0; i < count; i++) move_chain(e, moves[i].target);
  for (int32_t i = 0; i < count; i++)
    if (e->sources.items[moves[i].target] != NONE) move_cycle(e, moves[i].target, spare);
  for (int32_t i = 0; i < count; i++)
    if (!is_register(moves[i].source)) emit_move(e, moves[i].target * WORD, moves[i].source);
  e->moves.count = 0;
}

/* ---- Sites ---- */

static void map_registers(Emitter *e, int32_t map, Slice slice) {
  const Operand *operands = registers_slice(e->registers, slice);
  for (int32_t i = 0; i < slice.count; i++) {
    if (!is_register(operands[i]) || e->routine->classes[operands[i]] != CLASS_REFERENCE) continue;
    if (e->mapped.items[operands[i]] == map) continue;
    e->mapped.items[operands[i]] = map;
    PUSH(e->compilation, e->maps, slot_of(e, operands[i]));
    e->maps.items[map]++;
  }
}

int32_t emit_map(Emitter *e, const Step *step, bool with_operands) {
  if (e->routine->keeps_all) return e->whole_map;
  int32_t map = e->maps.count;
  PUSH(e->compilation, e->maps, 0);
  map_registers(e, map, step->live);
  if (with_operands) map_registers(e, map, step->operands);
  return map;
}

/* An allocation starts again after a collection, and a primitive looks after its own operands. */
void emit_site(Emitter *e, const Step *step) {
  bool collects = step_collects(step);
  if (!collects && (e->handler == NONE || !step_raises(step))) return;
  int32_t map = collects ? emit_map(e, step, step->kind == STEP_CONSTRUCT) : NONE;
  PUSH(e->compilation, e->sites,
       (PlacedSite){latest_offset(e), {.map = map, .handler = e->handler}});
}
