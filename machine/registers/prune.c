#include "machine/registers/draft.h"

typedef struct {
  int32_t block, position; /* where it is a parameter, or NONE */
  int32_t reads;           /* by the steps that are needed */
  int32_t last_set;        /* the latest step to set it, as far as the search for copies has got */
  int32_t number;          /* in the finished routine, or NONE */
} RegisterUse;

struct Pruner {
  Compilation *compilation;
  Registers *registers;
  Draft *draft;
  VECTOR(RegisterUse) uses;
  VECTOR(bool) reached, needed; /* of each block; of each step */
  VECTOR(uint8_t) classes;      /* of the finished routine's registers */
  Chains setters, jumps;        /* the steps that set each register; that go to each block */
  Numbers pending, places;
};

Pruner *pruner_new(Compilation *compilation, Registers *registers) {
  Pruner *pruner = NEW(compilation, Pruner);
  pruner->compilation = compilation;
  pruner->registers = registers;
  return pruner;
}

static int32_t *items_of(const Pruner *pruner, Slice slice) {
  return registers_slice(pruner->registers, slice);
}

static Step *last_step(const Pruner *pruner, const Block *block) {
  return &pruner->draft->steps.items[block->first_step + block->step_count - 1];
}

/* ---- Reaching blocks ---- */

static void reach(Pruner *pruner, int32_t block) {
  if (!pruner->reached.items[block]) PUSH(pruner->compilation, pruner->pending, block);
  pruner->reached.items[block] = true;
}

static bool can_raise(const Pruner *pruner, const Block *block) {
  for (int32_t i = 0; i < block->step_count; i++)
    if (step_raises(&pruner->draft->steps.items[block->first_step + i])) return true;
  return false;
}

static void keep_reachable_blocks(Pruner *pruner) {
  Draft *draft = pruner->draft;
  REFILL(pruner->compilation, pruner->reached, draft->blocks.count, 0);
  reach(pruner, 0);
  while (pruner->pending.count > 0) {
    Block *block = &draft->blocks.items[pruner->pending.items[--pruner->pending.count]];
    if (block->handler != NONE && !can_raise(pruner, block)) block->handler = NONE;
    if (block->handler != NONE) reach(pruner, block->handler);
    for (int32_t i = 0; i < block->targets.count; i++)
      reach(pruner, items_of(pruner, block->targets)[i]);
  }
  int32_t kept = 0;
  for (int32_t i = 0; i < draft->order.count; i++)
    if (pruner->reached.items[draft->order.items[i]])
      draft->order.items[kept++] = draft->order.items[i];
  draft->order.count = kept;
}

/* ---- Variables: the translator reads each through a copy, and sets each by a move ---- */

/* The variable that an operand is a copy of, if that was taken in this block and still holds. */
static Operand original_of(const Pruner *pruner, Operand operand, const Block *block) {
  if (!is_register(operand)) return operand;
  int32_t step = pruner->draft->registers.items[operand].step;
  if (step < block->first_step || pruner->draft->steps.items[step].kind != STEP_MOVE)
    return operand;
  Operand variable = items_of(pruner, pruner->draft->steps.items[step].operands)[0];
  return pruner->uses.items[variable].last_set < step ? variable : operand;
}

static void bypass_copies(Pruner *pruner, const Block *block) {
  for (int32_t i = block->first_step; i < block->first_step + block->step_count; i++) {
    const Step *step = &pruner->draft->steps.items[i];
    Operand *operands = items_of(pruner, step->operands);
    for (int32_t j = 0; j < step->operands.count; j++)
      operands[j] = original_of(pruner, operands[j], block);
    if (step->result != NONE) pruner->uses.items[step->result].last_set = i;
  }
}

/* Has a step set a variable itself, where the next step only moves its result there. */
static bool absorb_move(const Pruner *pruner, Step *previous, const Step *move) {
  if (move->kind != STEP_MOVE || previous->result == NONE) return false;
  if (items_of(pruner, move->operands)[0] != previous->result) return false;
  if (pruner->draft->registers.items[previous->result].is_variable) return false;
  if (pruner->uses.items[previous->result].reads != 1) return false;
  previous->result = move->result;
  return true;
}

/* ---- Finding what is needed, from the steps that have effects ---- */

static void need_operand(Pruner *pruner, Operand operand) {
  if (is_register(operand) && pruner->uses.items[operand].reads++ == 0)
    PUSH(pruner->compilation, pruner->pending, operand);
}

static void need_step(Pruner *pruner, int32_t number) {
  if (pruner->needed.items[number]) return;
  pruner->needed.items[number] = true;
  const Step *step = &pruner->draft->steps.items[number];
  for (int32_t i = 0; step->kind != STEP_JUMP && i < step->operands.count; i++)
    need_operand(pruner, items_of(pruner, step->operands)[i]);
}

static bool has_effect(const Step *step) {
  if (step->kind == STEP_PRIMITIVE) return PRIMITIVES[step->number].effect != EFFECT_PURE;
  return step->kind != STEP_MOVE && step->kind != STEP_CONSTRUCT && step->kind != STEP_FIELD &&
         step->kind != STEP_GLOBAL;
}

/* A reference that a loop replaces is kept even if nothing reads it, as a variable or a parameter.
 * So a loop that only hoards data still runs out of heap, as it does on the proved engine. */
static bool must_be_set(const Pruner *pruner, int32_t number) {
  RegisterFacts facts = pruner->draft->registers.items[number];
  return facts.is_kept || (facts.is_variable && facts.class == CLASS_REFERENCE);
}

static void index_jump(Pruner *pruner, const Block *block) {
  int32_t target = items_of(pruner, block->targets)[0];
  chains_add(pruner->compilation, &pruner->jumps, target,
             block->first_step + block->step_count - 1);
  const Block *loop = &pruner->draft->blocks.items[target];
  for (int32_t i = 0; loop->first_step <= block->first_step && i < loop->parameters.count; i++) {
    int32_t parameter = items_of(pruner, loop->parameters)[i];
    if (pruner->draft->registers.items[parameter].class == CLASS_REFERENCE &&
        items_of(pruner, last_step(pruner, block)->operands)[i] != parameter)
      need_operand(pruner, parameter);
  }
}

static void index_block(Pruner *pruner, int32_t number) {
  const Block *block = &pruner->draft->blocks.items[number];
  for (int32_t i = 0; i < block->parameters.count; i++) {
    RegisterUse *use = &pruner->uses.items[items_of(pruner, block->parameters)[i]];
    use->block = number;
    use->position = i;
  }
  int32_t end = block->first_step + block->step_count;
  for (int32_t i = block->first_step; i < end; i++) {
    const Step *step = &pruner->draft->steps.items[i];
    if (step->result != NONE) chains_add(pruner->compilation, &pruner->setters, step->result, i);
    if (has_effect(step)) need_step(pruner, i);
    if (step->result != NONE && must_be_set(pruner, step->result))
      need_operand(pruner, step->result);
  }
  if (last_step(pruner, block)->kind == STEP_JUMP) index_jump(pruner, block);
}

static void find_needed(Pruner *pruner) {
  Draft *draft = pruner->draft;
  REFILL(pruner->compilation, pruner->uses, draft->registers.count, NONE);
  for (int32_t i = 0; i < draft->registers.count; i++) pruner->uses.items[i].reads = 0;
  REFILL(pruner->compilation, pruner->needed, draft->steps.count, 0);
  chains_reset(pruner->compilation, &pruner->setters, draft->registers.count);
  chains_reset(pruner->compilation, &pruner->jumps, draft->blocks.count);
  for (int32_t i = 0; i < draft->order.count; i++) {
    bypass_copies(pruner, &draft->blocks.items[draft->order.items[i]]);
    index_block(pruner, draft->order.items[i]);
  }
  while (pruner->pending.count > 0) {
    int32_t wanted = pruner->pending.items[--pruner->pending.count];
    EACH_CHAINED(step, pruner->setters, wanted) need_step(pruner, step);
    RegisterUse use = pruner->uses.items[wanted];
    if (use.block == NONE) continue;
    EACH_CHAINED(jump, pruner->jumps, use.block)
    need_operand(pruner, items_of(pruner, draft->steps.items[jump].operands)[use.position]);
  }
}

/* Keeps the items of a slice that stand for parameters which something reads. */
static void keep_read(const Pruner *pruner, Slice *slice, Slice parameters) {
  int32_t *items = items_of(pruner, *slice), kept = 0;
  for (int32_t i = 0; i < parameters.count; i++)
    if (pruner->uses.items[items_of(pruner, parameters)[i]].reads > 0) items[kept++] = items[i];
  slice->count = kept;
}

/* A routine's entry and its handlers keep theirs, since no jump goes there. */
static void drop_unread_parameters(Pruner *pruner, int32_t number) {
  Block *block = &pruner->draft->blocks.items[number];
  if (pruner->jumps.heads.items[number] == NONE) return;
  EACH_CHAINED(jump, pruner->jumps, number)
  keep_read(pruner, &pruner->draft->steps.items[jump].operands, block->parameters);
  keep_read(pruner, &block->parameters, block->parameters);
}

/* Closes up the needed steps of a block, at its start. */
static void drop_unneeded_steps(Pruner *pruner, Block *block) {
  Step *steps = &pruner->draft->steps.items[block->first_step];
  int32_t kept = 0;
  for (int32_t i = 0; i < block->step_count; i++) {
    Step step = steps[i];
    if (!pruner->needed.items[block->first_step + i]) continue;
    if (step.result != NONE && pruner->uses.items[step.result].reads == 0) step.result = NONE;
    if (kept == 0 || !absorb_move(pruner, &steps[kept - 1], &step)) steps[kept++] = step;
  }
  block->step_count = kept;
}

/* ---- Copying ---- */

/* Whether a block only jumps, with no values. The first must stay, since it is the entry. */
static bool is_detour(const Pruner *pruner, int32_t number) {
  const Block *block = &pruner->draft->blocks.items[number];
  const Step *step = last_step(pruner, block);
  return number != 0 && block->step_count == 1 && block->parameters.count == 0 &&
         step->kind == STEP_JUMP && step->operands.count == 0;
}

/* Sets `places` to each block's number in the routine, or for a detour, that of its target.
 * Leaves the other blocks in `order`. */
static void number_blocks(Pruner *pruner) {
  Draft *draft = pruner->draft;
  REFILL(pruner->compilation, pruner->places, draft->blocks.count, NONE);
  int32_t *places = pruner->places.items, kept = 0;
  /* First `places` names the block that stands for each. Of a cycle of detours, one stays. */
  for (int32_t i = draft->order.count - 1; i >= 0; i--) {
    int32_t number = draft->order.items[i];
    places[number] = number;
    if (!is_detour(pruner, number)) continue;
    int32_t target = items_of(pruner, draft->blocks.items[number].targets)[0];
    if (places[target] != NONE)
      places[number] = places[target];
    else if (!is_detour(pruner, target))
      places[number] = target;
  }
  REFILL(pruner->compilation, pruner->pending, draft->blocks.count, NONE);
  for (int32_t i = 0; i < draft->order.count; i++) {
    int32_t number = draft->order.items[i];
    if (places[number] != number) continue;
    pruner->pending.items[number] = kept;
    draft->order.items[kept++] = number;
  }
  for (int32_t i = 0; i < draft->blocks.count; i++)
    if (places[i] != NONE) places[i] = pruner->pending.items[places[i]];
  draft->order.count = kept;
  pruner->pending.count = 0;
}

static Operand renumber(Pruner *pruner, Operand operand) {
  if (!is_register(operand)) return operand;
  RegisterUse *use = &pruner->uses.items[operand];
  if (use->number == NONE) {
    use->number = pruner->classes.count;
    PUSH(pruner->compilation, pruner->classes, pruner->draft->registers.items[operand].class);
  }
  return use->number;
}

static void renumber_all(Pruner *pruner, Slice slice) {
  Operand *operands = items_of(pruner, slice);
  for (int32_t i = 0; i < slice.count; i++) operands[i] = renumber(pruner, operands[i]);
}

static void copy_block(Pruner *pruner, Block block, Routine *routine) {
  const Step *steps = &pruner->draft->steps.items[block.first_step];
  renumber_all(pruner, block.parameters);
  block.first_step = routine->step_count;
  for (int32_t i = 0; i < block.step_count; i++) {
    Step step = steps[i];
    renumber_all(pruner, step.operands);
    step.result = renumber(pruner, step.result);
    routine->steps[routine->step_count++] = step;
  }
  int32_t *targets = items_of(pruner, block.targets);
  for (int32_t i = 0; i < block.targets.count; i++) targets[i] = pruner->places.items[targets[i]];
  if (block.handler != NONE) block.handler = pruner->places.items[block.handler];
  routine->blocks[routine->block_count++] = block;
}

void pruner_finish(Pruner *pruner, Draft *draft, Routine *routine) {
  pruner->draft = draft;
  keep_reachable_blocks(pruner);
  find_needed(pruner);
  size_t step_count = 0;
  for (int32_t i = 0; i < draft->order.count; i++)
    drop_unread_parameters(pruner, draft->order.items[i]);
  for (int32_t i = 0; i < draft->order.count; i++) {
    Block *block = &draft->blocks.items[draft->order.items[i]];
    drop_unneeded_steps(pruner, block);
    step_count += (size_t)block->step_count;
  }
  number_blocks(pruner);
  routine->blocks = NEW_ARRAY(pruner->compilation, Block, (size_t)draft->order.count);
  routine->steps = NEW_ARRAY(pruner->compilation, Step, step_count);
  REFILL(pruner->compilation, pruner->classes, 0, 0);
  for (int32_t i = 0; i < draft->order.count; i++)
    copy_block(pruner, draft->blocks.items[draft->order.items[i]], routine);
  routine->register_count = pruner->classes.count;
  routine->classes = NEW_ARRAY(pruner->compilation, uint8_t, (size_t)routine->register_count);
  memcpy(routine->classes, pruner->classes.items, (size_t)routine->register_count);
}
