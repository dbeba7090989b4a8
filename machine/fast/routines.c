/* The threaded code of a routine's blocks and steps. */
#include "machine/fast/emitter.h"

/* A jump to a block of at most this many steps and targets becomes a copy of that block. So a loop
 * ends in its own test. */
enum { MOST_COPIED_STEPS = 3, MOST_COPIED_TARGETS = 16 };
enum { MOST_TESTS = 2 }; /* that stand for a switch */
enum { OPERANDS_PER_FUEL = 64 };

static FastOperation counted(FastOperation first, int32_t count) {
  return (FastOperation)((int32_t)first + count);
}

static void list_sources(Emitter *emitter, const Step *step, int32_t *slots) {
  for (int32_t i = 0; i < step->operands.count; i++)
    slots[i] = emit_source(emitter, emit_operands(emitter, step)[i]);
}

static void emit_construct(Emitter *emitter, const Step *step) {
  int32_t count = step->operands.count;
  if (count == 0 || count > MOST_LISTED) {
    emit(emitter, FAST_NEW_MANY, emit_result(emitter, step), 0)->k = step_header(step);
    emit_many_operands(emitter, step);
  } else {
    int32_t slots[MOST_LISTED];
    list_sources(emitter, step, slots);
    FastInstruction *new =
        emit(emitter, counted(FAST_NEW_1, count - 1), emit_result(emitter, step), 0);
    new->k = step_header(step);
    memcpy(new->list, slots, (size_t)count * sizeof *slots);
  }
  emit_site(emitter, step);
}

/* ---- Calls ---- */

/* Ends the latest instruction. The site's handler is still a block. */
static void emit_call_site(Emitter *emitter, Site site) {
  Site *place = emit_words(emitter, sizeof site / WORD);
  *place = site;
  if (site.handler == NONE) return;
  emit_block_target(emitter, &place->handler, site.handler);
  emitter->block_patches.items[emitter->block_patches.count - 1].origin = 0;
}

/* `first` is the operation for no listed operands, and `base` the callee's first slot. */
static void emit_transfer(Emitter *emitter, const Step *step, FastOperation first, int32_t base) {
  bool is_apply = step_applies(step);
  int32_t count = step->operands.count, slots[MOST_LISTED];
  bool is_listed = count <= MOST_LISTED;
  if (is_listed) {
    list_sources(emitter, step, slots);
  } else {
    for (int32_t i = 0; i < count; i++)
      PUSH(emitter->compilation, emitter->moves, (Move){base + i, emit_operands(emitter, step)[i]});
    emit_moves(emitter);
    slots[0] = (base + count - 1) * WORD;
  }
  if (!is_apply)
    PUSH(emitter->compilation, emitter->calls, (DirectCall){emit_offset(emitter), step->number});
  FastCall *call = (FastCall *)emit(emitter, counted(first, is_listed ? count : 0), 0, 0);
  memcpy(call->operands, slots, (size_t)(is_listed ? count : 1) * sizeof *slots);
  if (is_apply) call->callee = &emitter->entries[step->number - 1];
}

static void emit_call(Emitter *emitter, const Step *step) {
  int32_t base = emitter->slots.tops.items[step - emitter->routine->steps] + 1;
  emit_transfer(emitter, step, step->kind == STEP_CALL ? FAST_CALL_0 : FAST_APPLY_0, base);
  emit_call_site(emitter, (Site){emit_map(emitter, step, false), emitter->handler, base * WORD,
                                 emit_result(emitter, step)});
}

void emit_start(Emitter *emitter) {
  PUSH(emitter->compilation, emitter->maps, 0);
  PUSH(emitter->compilation, emitter->calls, (DirectCall){emit_offset(emitter), 0});
  emit(emitter, FAST_CALL_0, 0, 0);
  Site *site = emit_words(emitter, sizeof *site / WORD);
  *site = (Site){.map = emitter->maps.count - 1, .handler = emit_offset(emitter), .distance = WORD};
  emit(emitter, FAST_UNCAUGHT, 0, 0);
}

/* ---- Steps ---- */

static void emit_field(Emitter *emitter, FastOperation operation, const Step *step, int32_t a) {
  int32_t block = emit_source(emitter, emit_operands(emitter, step)[0]);
  emit(emitter, operation, a, block)->c = (1 + step->number) * WORD;
}

static void emit_step(Emitter *emitter, const Step *step) {
  const Operand *x = emit_operands(emitter, step);
  emitter->spares = 0;
  switch (step->kind) {
  case STEP_MOVE: emit_move(emitter, emit_result(emitter, step), x[0]); break;
  case STEP_PRIMITIVE: emit_primitive(emitter, step); break;
  case STEP_CONSTRUCT: emit_construct(emitter, step); break;
  case STEP_FIELD: emit_field(emitter, FAST_FIELD, step, emit_result(emitter, step)); break;
  case STEP_SET_FIELD: {
    bool needs_barrier = step->class == CLASS_REFERENCE && is_register(x[1]);
    emit_field(emitter, needs_barrier ? FAST_SET_REFERENCE : FAST_SET_FIELD, step,
               emit_source(emitter, x[1]));
    break;
  }
  case STEP_GLOBAL:
    emit(emitter, FAST_GLOBAL, emit_result(emitter, step), 0)->k =
        value_of_object(emitter->globals[step->number]);
    break;
  case STEP_DEFINE:
    emit(emitter, FAST_DEFINE, 0, emit_source(emitter, x[0]))->k =
        value_of_object(emitter->globals[step->number]);
    break;
  default: emit_call(emitter, step); break;
  }
}

/* ---- The ends of blocks ---- */

static void emit_goto(Emitter *emitter, int32_t block) {
  if (block != emitter->next_block)
    emit_block_target(emitter, &emit(emitter, FAST_JUMP, 0, 0)->a, block);
}

/* If neither target is next, the earlier is the body of a loop, and gets the single jump. */
static bool jumps_on_true(const Emitter *emitter, int32_t yes, int32_t no) {
  return no == emitter->next_block || (yes != emitter->next_block && yes < no);
}

static void emit_branch(Emitter *emitter, const Step *step, const int32_t *targets) {
  bool on_true = jumps_on_true(emitter, targets[0], targets[1]);
  emit_test(emitter, step, on_true, targets[!on_true]);
  emit_goto(emitter, targets[on_true]);
}

/* The target that most tags have; or among equals, the one whose code is next. */
static int32_t usual_target(const Emitter *emitter, const int32_t *targets, int32_t count) {
  int32_t usual = NONE, most = 0;
  for (int32_t i = 0; i < count && i <= MOST_TESTS; i++) {
    int32_t weight = targets[i] == emitter->next_block;
    for (int32_t tag = 0; tag < count; tag++) weight += 2 * (targets[tag] == targets[i]);
    if (weight <= most) continue;
    usual = targets[i];
    most = weight;
  }
  return usual;
}

static void emit_tag_test(Emitter *emitter, const Step *step, int32_t tag, bool wanted,
                          int32_t block) {
  static const FastOperation OPERATIONS[2][2] = {{FAST_UNLESS_TAG, FAST_IF_TAG},
                                                 {FAST_IF_NE_K, FAST_IF_EQ_K}};
  const Types *types = emitter->program->types;
  bool is_immediate = types->shapes[types->types[step->type].left + tag].field_count == 0;
  int32_t subject = emit_source(emitter, emit_operands(emitter, step)[0]);
  FastInstruction *test = emit(emitter, OPERATIONS[is_immediate][wanted], 0, subject);
  test->k = is_immediate ? VALUE_IMMEDIATE(tag) : (Value)tag;
  emit_block_target(emitter, &test->a, block);
}

/* A switch that picks out few constructors is quicker as tests. False for any other. */
static bool emit_tag_tests(Emitter *emitter, const Step *step, const int32_t *targets,
                           int32_t count) {
  int32_t usual = usual_target(emitter, targets, count), odd[MOST_TESTS], odd_count = 0;
  for (int32_t tag = 0; tag < count; tag++) {
    if (targets[tag] == usual) continue;
    if (odd_count == MOST_TESTS) return false;
    odd[odd_count++] = tag;
  }
  if (odd_count == 0) return false;
  int32_t last = odd_count == 2 && targets[odd[0]] != emitter->next_block;
  if (odd_count == 2) emit_tag_test(emitter, step, odd[!last], true, targets[odd[!last]]);
  bool on_true = jumps_on_true(emitter, targets[odd[last]], usual);
  emit_tag_test(emitter, step, odd[last], on_true, on_true ? targets[odd[last]] : usual);
  emit_goto(emitter, on_true ? usual : targets[odd[last]]);
  return true;
}

static void emit_switch(Emitter *emitter, const Step *step, Slice targets) {
  static const FastOperation OPERATIONS[] = {[SWITCH_IMMEDIATES] = FAST_SWITCH_WORD,
                                             [SWITCH_BLOCKS] = FAST_SWITCH_BLOCK,
                                             [SWITCH_MIXED] = FAST_SWITCH};
  if (emit_tag_tests(emitter, step, registers_slice(emitter->registers, targets), targets.count))
    return;
  emit(emitter, OPERATIONS[step->number], 0, emit_source(emitter, emit_operands(emitter, step)[0]));
  int32_t *list = emit_words(emitter, (targets.count + 1) / 2);
  for (int32_t tag = 0; tag < targets.count; tag++)
    emit_block_target(emitter, &list[tag], registers_slice(emitter->registers, targets)[tag]);
}

static void emit_arguments(Emitter *emitter, const Step *jump, const Block *target) {
  const int32_t *parameters = registers_slice(emitter->registers, target->parameters);
  for (int32_t i = 0; i < jump->operands.count; i++)
    PUSH(emitter->compilation, emitter->moves,
         (Move){emitter->slots.slots.items[parameters[i]], emit_operands(emitter, jump)[i]});
  emit_moves(emitter);
}

static void emit_return(Emitter *emitter, Operand result) {
  if (is_register(result))
    emit(emitter, FAST_RETURN, 0, emit_source(emitter, result));
  else
    emit(emitter, FAST_RETURN_K, 0, 0)->k = emit_constant(emitter, result);
}

static int32_t fuel_for(const Emitter *emitter, const Block *block) {
  int32_t fuel = block->step_count;
  for (int32_t i = 0; i < block->step_count; i++)
    fuel += emitter->routine->steps[block->first_step + i].operands.count / OPERANDS_PER_FUEL;
  return fuel;
}

/* All of a block but the transfer of a jump. Gives that jump's target, or NONE. */
static int32_t emit_body(Emitter *emitter, const Block *block) {
  const Step *last = block_last_step(emitter->routine, block);
  const Operand *x = emit_operands(emitter, last);
  const int32_t *targets = registers_slice(emitter->registers, block->targets);
  emitter->handler = block->handler;
  if (emitter->is_metered) emit(emitter, FAST_FUEL, fuel_for(emitter, block), 0);
  for (const Step *step = &emitter->routine->steps[block->first_step]; step < last; step++)
    emit_step(emitter, step);
  emitter->spares = 0;
  switch (last->kind) {
  case STEP_JUMP:
    emit_arguments(emitter, last, &emitter->routine->blocks[targets[0]]);
    return targets[0];
  case STEP_BRANCH: emit_branch(emitter, last, targets); break;
  case STEP_SWITCH: emit_switch(emitter, last, block->targets); break;
  case STEP_RETURN: emit_return(emitter, x[0]); break;
  case STEP_TAIL_CALL: emit_transfer(emitter, last, FAST_TAIL_CALL_0, 0); break;
  case STEP_TAIL_APPLY: emit_transfer(emitter, last, FAST_TAIL_APPLY_0, 0); break;
  case STEP_RAISE: emit(emitter, FAST_RAISE, 0, emit_source(emitter, x[0])); break;
  default: emit(emitter, FAST_HALT, last->type, emit_source(emitter, x[0])); break;
  }
  return NONE;
}

static bool is_worth_copying(const Emitter *emitter, const Block *block) {
  if (block->step_count > MOST_COPIED_STEPS || block->targets.count > MOST_COPIED_TARGETS)
    return false;
  for (const Step *step = &emitter->routine->steps[block->first_step];
       step <= block_last_step(emitter->routine, block); step++)
    if (step->operands.count > MOST_LISTED || step->live.count > MOST_COPIED_TARGETS) return false;
  return true;
}

static void emit_block(Emitter *emitter, int32_t number, int32_t next) {
  const Block *block = &emitter->routine->blocks[number];
  emitter->block_offsets.items[number] = emit_offset(emitter);
  emitter->next_block = next;
  bool is_handler = number != 0 && emitter->order.sources.items[number] == 0;
  if (is_handler)
    emit(emitter, FAST_CATCH,
         emit_source(emitter, registers_slice(emitter->registers, block->parameters)[0]), 0);
  int32_t target = emit_body(emitter, block);
  if (target != NONE && target != emitter->next_block &&
      is_worth_copying(emitter, &emitter->routine->blocks[target]))
    target = emit_body(emitter, &emitter->routine->blocks[target]);
  if (target != NONE) emit_goto(emitter, target);
}

/* ---- Routines ---- */

/* Clears the references of a routine that keeps all its registers, and makes its one map. */
static void emit_whole_frame(Emitter *emitter) {
  const Routine *routine = emitter->routine;
  emitter->whole_map = emitter->maps.count;
  PUSH(emitter->compilation, emitter->maps, 0);
  if (emitter->is_metered) emit(emitter, FAST_FUEL, routine->register_count, 0);
  for (int32_t i = 0; i < routine->register_count; i++) {
    if (routine->classes[i] != CLASS_REFERENCE) continue;
    PUSH(emitter->compilation, emitter->maps, emit_source(emitter, i));
    emitter->maps.items[emitter->whole_map]++;
    if (i >= routine->blocks[0].parameters.count)
      emit(emitter, FAST_CONST, emit_source(emitter, i), 0);
  }
}

void emit_routine(Emitter *emitter, const Routine *routine) {
  emitter->routine = routine;
  slots_allocate(emitter->compilation, emitter->registers, routine, &emitter->slots);
  if (emitter->slots.count + MOST_LISTED >= emitter->largest_frame)
    emitter->largest_frame = emitter->slots.count + MOST_LISTED + 1;
  REFILL(emitter->compilation, emitter->mapped, routine->register_count, NONE);
  REFILL(emitter->compilation, emitter->block_offsets, routine->block_count, 0);
  order_blocks(emitter->compilation, emitter->registers, routine, &emitter->order);
  const int32_t *order = emitter->order.blocks.items;

  int32_t first_site = emitter->sites.count;
  emitter->block_patches.count = 0;
  if (routine->keeps_all) emit_whole_frame(emitter);
  for (int32_t i = 0; i < routine->block_count; i++)
    emit_block(emitter, order[i], i + 1 < routine->block_count ? order[i + 1] : NONE);
  for (int32_t i = 0; i < emitter->block_patches.count; i++) {
    Patch patch = emitter->block_patches.items[i];
    int32_t number = emitter->block_offsets.items[patch.destination] - patch.origin;
    memcpy((char *)emitter->code.items + patch.place, &number, sizeof number);
  }
  for (int32_t i = first_site; i < emitter->sites.count; i++) {
    Site *site = &emitter->sites.items[i].site;
    if (site->handler != NONE) site->handler = emitter->block_offsets.items[site->handler];
  }
}
