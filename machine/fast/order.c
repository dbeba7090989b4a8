#include "machine/fast/order.h"

enum { PLACED = -2 };

/* Work tends to go on: a recursion ends once, and a failure is rarer still. */
typedef enum { RAISES, RETURNS_AT_ONCE, GOES_ON } Likelihood;

static Likelihood likelihood(const Routine *routine, int32_t block) {
  const Step *last = block_last_step(routine, &routine->blocks[block]);
  if (last->kind == STEP_RAISE) return RAISES;
  if (last->kind != STEP_RETURN) return GOES_ON;
  for (const Step *step = &routine->steps[routine->blocks[block].first_step]; step < last; step++)
    if (step->kind == STEP_CALL || step->kind == STEP_APPLY) return GOES_ON;
  return RETURNS_AT_ONCE;
}

/* The likeliest target that only this block reaches, or the earliest among equals; or NONE. A value
 * that may have fields is taken to have them: most lists are not empty. */
static int32_t follower(const Registers *registers, const Routine *routine, const BlockOrder *order,
                        int32_t block) {
  const Step *last = block_last_step(routine, &routine->blocks[block]);
  Slice slice = routine->blocks[block].targets;
  const int32_t *targets = registers_slice(registers, slice);
  bool tests_emptiness = last->kind == STEP_BRANCH && last->class == CLASS_REFERENCE;
  int32_t best = NONE, best_score = -1;
  for (int32_t i = 0; i < slice.count; i++) {
    int32_t target = targets[i];
    if (order->sources.items[target] != 1 || order->marks.items[target] != block) continue;
    order->marks.items[target] = NONE; /* so that a switch weighs each target once */
    int32_t score = 2 * (int32_t)likelihood(routine, target) + (tests_emptiness && i == 1);
    if (score < best_score || (score == best_score && target > best)) continue;
    best = target;
    best_score = score;
  }
  return best;
}

void order_blocks(Compilation *compilation, const Registers *registers, const Routine *routine,
                  BlockOrder *order) {
  REFILL(compilation, order->sources, routine->block_count, 0);
  REFILL(compilation, order->marks, routine->block_count, NONE);
  int32_t *marks = order->marks.items; /* the latest block to go to each, until it is placed */
  for (int32_t block = 0; block < routine->block_count; block++) {
    Slice slice = routine->blocks[block].targets;
    for (int32_t i = 0; i < slice.count; i++) {
      int32_t target = registers_slice(registers, slice)[i];
      order->sources.items[target] += marks[target] != block;
      marks[target] = block;
    }
  }
  order->blocks.count = 0;
  for (int32_t first = 0; first < routine->block_count; first++) {
    for (int32_t block = first; block != NONE && marks[block] != PLACED;
         block = follower(registers, routine, order, block)) {
      marks[block] = PLACED;
      PUSH(compilation, order->blocks, block);
    }
  }
}
