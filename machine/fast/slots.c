/* Blocks are taken in order, so a register has its slot before any block that reads it. */
#include "machine/fast/slots.h"

/* A routine that needs more slots than this gets one for each register, in linear time. */
enum { SET_WORDS = 8, MOST_SHARED = 64 * SET_WORDS, AFTER_BLOCK = INT32_MAX };

typedef struct {
  const Registers *registers;
  const Routine *routine;
  Slots *result;
  uint64_t taken[SET_WORDS];
  bool has_overflowed;
} Allocator;

static bool is_free(const Allocator *allocator, int32_t slot) {
  return slot != NONE && (allocator->taken[slot / 64] >> slot % 64 & 1) == 0;
}

static void take(Allocator *allocator, int32_t slot) {
  allocator->taken[slot / 64] |= (uint64_t)1 << slot % 64;
}

static int32_t lowest_free(Allocator *allocator) {
  for (int32_t word = 0; word < SET_WORDS; word++)
    if (allocator->taken[word] != UINT64_MAX)
      return 64 * word + __builtin_ctzll(~allocator->taken[word]);
  allocator->has_overflowed = true;
  return 0;
}

static int32_t top_taken(const Allocator *allocator) {
  for (int32_t word = SET_WORDS - 1; word >= 0; word--)
    if (allocator->taken[word] != 0)
      return 64 * word + 64 - __builtin_clzll(allocator->taken[word]);
  return 0;
}

static void assign(Allocator *allocator, int32_t target, int32_t slot) {
  Slots *result = allocator->result;
  result->slots.items[target] = result->wishes.items[target] = slot;
  int32_t partner = result->partners.items[target];
  if (partner != NONE && result->wishes.items[partner] == NONE)
    result->wishes.items[partner] = slot;
  take(allocator, slot);
  if (slot >= result->count) result->count = slot + 1;
}

/* Gives a register the slot that would save a move, if that is free. */
static void grant_wish(Allocator *allocator, int32_t target) {
  const Slots *result = allocator->result;
  int32_t partner = result->partners.items[target];
  if (is_free(allocator, result->wishes.items[target]))
    assign(allocator, target, result->wishes.items[target]);
  else if (partner != NONE && is_free(allocator, result->wishes.items[partner]))
    assign(allocator, target, result->wishes.items[partner]);
}

static void place(Allocator *allocator, int32_t target) {
  const int32_t *slots = allocator->result->slots.items;
  if (slots[target] == NONE) grant_wish(allocator, target);
  if (slots[target] == NONE) assign(allocator, target, lowest_free(allocator));
}

static void release_if_dead(Allocator *allocator, Operand operand, int32_t step) {
  if (!is_register(operand) || allocator->result->last_reads.items[operand] > step) return;
  int32_t slot = allocator->result->slots.items[operand];
  allocator->taken[slot / 64] &= ~((uint64_t)1 << slot % 64);
}

static void note_reads(Allocator *allocator, Slice operands, int32_t step) {
  const Operand *items = registers_slice(allocator->registers, operands);
  for (int32_t i = 0; i < operands.count; i++)
    if (is_register(items[i])) allocator->result->last_reads.items[items[i]] = step;
}

static void find_last_reads(Allocator *allocator, const Block *block) {
  const Routine *routine = allocator->routine;
  note_reads(allocator, block->parameters, NONE);
  for (int32_t i = block->first_step; i < block->first_step + block->step_count; i++) {
    const Step *step = &routine->steps[i];
    note_reads(allocator, step->operands, i);
    if (step->result != NONE) allocator->result->last_reads.items[step->result] = i;
  }
  const int32_t *targets = registers_slice(allocator->registers, block->targets);
  for (int32_t i = 0; i < block->targets.count; i++)
    note_reads(allocator, routine->blocks[targets[i]].live, AFTER_BLOCK);
  if (block->handler != NONE)
    note_reads(allocator, routine->blocks[block->handler].live, AFTER_BLOCK);
}

static void place_parameters(Allocator *allocator, const Block *block) {
  const int32_t *parameters = registers_slice(allocator->registers, block->parameters);
  int32_t count = block->parameters.count;
  for (int32_t i = 0; i < count; i++) grant_wish(allocator, parameters[i]);
  for (int32_t i = 0; i < count; i++) place(allocator, parameters[i]);
  for (int32_t i = 0; i < count; i++) release_if_dead(allocator, parameters[i], NONE);
}

static void allocate_block(Allocator *allocator, const Block *block) {
  memset(allocator->taken, 0, sizeof allocator->taken);
  const int32_t *live = registers_slice(allocator->registers, block->live);
  for (int32_t i = 0; i < block->live.count; i++)
    take(allocator, allocator->result->slots.items[live[i]]);
  find_last_reads(allocator, block);
  place_parameters(allocator, block);
  for (int32_t i = block->first_step; i < block->first_step + block->step_count; i++) {
    const Step *step = &allocator->routine->steps[i];
    const Operand *operands = registers_slice(allocator->registers, step->operands);
    for (int32_t j = 0; j < step->operands.count; j++)
      if (operands[j] != step->result) release_if_dead(allocator, operands[j], i);
    if (step->kind == STEP_CALL || step->kind == STEP_APPLY)
      allocator->result->tops.items[i] = top_taken(allocator);
    if (step->result == NONE) continue;
    if (step->kind == STEP_MOVE && is_register(operands[0]))
      allocator->result->wishes.items[step->result] = allocator->result->slots.items[operands[0]];
    place(allocator, step->result);
    release_if_dead(allocator, step->result, i);
  }
}

static void find_partners(const Allocator *allocator, const Block *block) {
  const Step *jump = block_last_step(allocator->routine, block);
  if (jump->kind != STEP_JUMP) return;
  const Registers *registers = allocator->registers;
  const Block *target = &allocator->routine->blocks[registers_slice(registers, block->targets)[0]];
  for (int32_t i = 0; i < jump->operands.count; i++) {
    Operand operand = registers_slice(registers, jump->operands)[i];
    if (is_register(operand) && allocator->result->partners.items[operand] == NONE)
      allocator->result->partners.items[operand] =
          registers_slice(registers, target->parameters)[i];
  }
}

void slots_allocate(Compilation *compilation, const Registers *registers, const Routine *routine,
                    Slots *slots) {
  int32_t parameter_count = routine->blocks[0].parameters.count;
  Allocator allocator = {.registers = registers, .routine = routine, .result = slots};
  allocator.has_overflowed = routine->keeps_all || parameter_count > MOST_SHARED;
  REFILL(compilation, slots->slots, routine->register_count, NONE);
  REFILL(compilation, slots->partners, routine->register_count, NONE);
  REFILL(compilation, slots->wishes, routine->register_count, NONE);
  REFILL(compilation, slots->last_reads, routine->register_count, NONE);
  REFILL(compilation, slots->tops, routine->step_count, 0);
  slots->count = 0;
  for (int32_t i = 0; i < parameter_count; i++) slots->wishes.items[i] = i;
  for (int32_t i = 0; i < routine->block_count; i++) find_partners(&allocator, &routine->blocks[i]);
  for (int32_t i = 0; i < routine->block_count && !allocator.has_overflowed; i++)
    allocate_block(&allocator, &routine->blocks[i]);
  if (!allocator.has_overflowed) return;

  slots->count = routine->register_count;
  for (int32_t i = 0; i < routine->register_count; i++) slots->slots.items[i] = i;
  for (int32_t i = 0; i < routine->step_count; i++) slots->tops.items[i] = slots->count;
}
