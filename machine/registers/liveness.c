/* Each register is followed back from its uses to the block that first sets it. So the work is
 * that of the answer, and stops when the answer grows too large. */
#include "machine/registers/draft.h"

enum { FIRST_CREDIT = 4096, CREDIT_PER_STEP = 128 };

typedef struct {
  int32_t block, step; /* where it is first set; the step is NONE for a parameter */
  int32_t place;       /* in Liveness.references, if it is there */
} Origin;

struct Liveness {
  Compilation *compilation;
  Registers *registers;
  Routine *routine;
  int64_t credit;
  VECTOR(Origin) origins;
  Chains sources;  /* for each block, those that go to it or have it as their handler */
  Chains readers;  /* for each register, the other blocks that read it */
  Chains entering; /* for each block, the registers that are live on entry */
  Numbers latest;  /* for each block, the last register found to be so */
  Numbers pending, references;
};

Liveness *liveness_new(Compilation *compilation, Registers *registers) {
  Liveness *liveness = NEW(compilation, Liveness);
  liveness->compilation = compilation;
  liveness->registers = registers;
  return liveness;
}

static int32_t item_of(const Liveness *liveness, Slice slice, int32_t index) {
  return registers_slice(liveness->registers, slice)[index];
}

static void note_read(Liveness *liveness, Operand operand, int32_t block) {
  if (is_register(operand) && liveness->origins.items[operand].block != block)
    chains_add(liveness->compilation, &liveness->readers, operand, block);
}

/* Setting a variable again counts as reading it, so that it keeps its place in between. */
static void index_block(Liveness *liveness, int32_t number) {
  const Block *block = &liveness->routine->blocks[number];
  for (int32_t i = 0; i < block->parameters.count; i++)
    liveness->origins.items[item_of(liveness, block->parameters, i)].block = number;
  for (int32_t i = block->first_step; i < block->first_step + block->step_count; i++) {
    const Step *step = &liveness->routine->steps[i];
    for (int32_t j = 0; j < step->operands.count; j++)
      note_read(liveness, item_of(liveness, step->operands, j), number);
    if (step->result != NONE && liveness->origins.items[step->result].block == NONE)
      liveness->origins.items[step->result] = (Origin){number, i, NONE};
    note_read(liveness, step->result, number);
  }
  for (int32_t i = 0; i < block->targets.count; i++)
    chains_add(liveness->compilation, &liveness->sources, item_of(liveness, block->targets, i),
               number);
  if (block->handler != NONE)
    chains_add(liveness->compilation, &liveness->sources, block->handler, number);
}

static void note_live(Liveness *liveness, int32_t wanted, int32_t block) {
  liveness->credit--;
  if (liveness->latest.items[block] == wanted || liveness->origins.items[wanted].block == block)
    return;
  liveness->latest.items[block] = wanted;
  chains_add(liveness->compilation, &liveness->entering, block, wanted);
  PUSH(liveness->compilation, liveness->pending, block);
}

static void follow_register(Liveness *liveness, int32_t wanted) {
  EACH_CHAINED(block, liveness->readers, wanted) note_live(liveness, wanted, block);
  while (liveness->pending.count > 0) {
    int32_t block = liveness->pending.items[--liveness->pending.count];
    EACH_CHAINED(source, liveness->sources, block) note_live(liveness, wanted, source);
  }
}

static void list_entering(Liveness *liveness, int32_t block) {
  Registers *registers = liveness->registers;
  int32_t first = registers->pool.count;
  EACH_CHAINED(live, liveness->entering, block) PUSH(liveness->compilation, registers->pool, live);
  liveness->routine->blocks[block].live = (Slice){first, registers->pool.count - first};
}

/* ---- The references that are live at each step, found from the end of its block ---- */

static bool has_reference(const Liveness *liveness, int32_t wanted) {
  int32_t place = liveness->origins.items[wanted].place;
  return place != NONE && place < liveness->references.count &&
         liveness->references.items[place] == wanted;
}

static void add_reference(Liveness *liveness, Operand operand) {
  if (!is_register(operand) || liveness->routine->classes[operand] != CLASS_REFERENCE) return;
  if (has_reference(liveness, operand)) return;
  liveness->origins.items[operand].place = liveness->references.count;
  PUSH(liveness->compilation, liveness->references, operand);
}

static void add_references(Liveness *liveness, Slice operands) {
  for (int32_t i = 0; i < operands.count; i++)
    add_reference(liveness, item_of(liveness, operands, i));
}

static void remove_reference(Liveness *liveness, int32_t wanted) {
  if (!has_reference(liveness, wanted)) return;
  int32_t place = liveness->origins.items[wanted].place;
  int32_t last = liveness->references.items[--liveness->references.count];
  liveness->references.items[place] = last;
  liveness->origins.items[last].place = place;
}

static void list_references(Liveness *liveness, const Block *block) {
  const Routine *routine = liveness->routine;
  Registers *registers = liveness->registers;
  liveness->references.count = 0;
  for (int32_t i = 0; i < block->targets.count; i++)
    add_references(liveness, routine->blocks[item_of(liveness, block->targets, i)].live);
  if (block->handler != NONE) add_references(liveness, routine->blocks[block->handler].live);
  for (int32_t i = block->first_step + block->step_count - 1; i >= block->first_step; i--) {
    Step *step = &routine->steps[i];
    if (step->result != NONE && liveness->origins.items[step->result].step == i)
      remove_reference(liveness, step->result);
    else
      add_reference(liveness, step->result);
    if (step_collects(step)) {
      step->live = (Slice){registers->pool.count, liveness->references.count};
      liveness->credit -= step->live.count;
      if (liveness->credit < 0) return;
      for (int32_t j = 0; j < step->live.count; j++)
        PUSH(liveness->compilation, registers->pool, liveness->references.items[j]);
    }
    add_references(liveness, step->operands);
  }
}

void liveness_compute(Liveness *liveness, Routine *routine) {
  Compilation *compilation = liveness->compilation;
  int32_t pool_count = liveness->registers->pool.count;
  liveness->routine = routine;
  liveness->credit = FIRST_CREDIT + (int64_t)CREDIT_PER_STEP * routine->step_count;
  REFILL(compilation, liveness->origins, routine->register_count, NONE);
  REFILL(compilation, liveness->latest, routine->block_count, NONE);
  chains_reset(compilation, &liveness->sources, routine->block_count);
  chains_reset(compilation, &liveness->entering, routine->block_count);
  chains_reset(compilation, &liveness->readers, routine->register_count);
  for (int32_t i = 0; i < routine->block_count; i++) index_block(liveness, i);
  for (int32_t i = 0; i < routine->register_count && liveness->credit >= 0; i++)
    follow_register(liveness, i);
  for (int32_t i = 0; i < routine->block_count; i++) list_entering(liveness, i);
  for (int32_t i = 0; i < routine->block_count && liveness->credit >= 0; i++)
    list_references(liveness, &routine->blocks[i]);
  if (liveness->credit >= 0) return;

  routine->keeps_all = true;
  liveness->registers->pool.count = pool_count;
  for (int32_t i = 0; i < routine->block_count; i++) routine->blocks[i].live = (Slice){0, 0};
  for (int32_t i = 0; i < routine->step_count; i++) routine->steps[i].live = (Slice){0, 0};
}
