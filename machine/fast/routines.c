/* The threaded code of a routine's blocks and steps. */
#include "machine/fast/emitter.h"

/* A jump to a block of at most this many steps and targets becomes a copy of that block. So a loop
 * ends in its own test. */
enum { MOST_COPIED_STEPS = 3, MOST_COPIED_TARGETS = 16 };
enum { MOST_TESTS = 2 }; /* that stand for a switch */

static FastOperation counted(FastOperation first, int32_t count) {
  return (FastOperation)((int32_t)first + count);
}

static void list_sources(Emitter *e, const Step *step, int32_t *slots) {
  for (int32_t i = 0; i < step->operands.count; i++)
    slots[i] = emit_source(e, emit_operands(e, step)[i]);
}

static void emit_construct(Emitter *e, const Step *step) {
  int32_t count = step->operands.count;
  if (count == 0 || count > MOST_LISTED) {
    emit(e, FAST_NEW_MANY, emit_result(e, step), 0)->k = step_header(step);
    emit_many_operands(e, step);
  } else {
    int32_t slots[MOST_LISTED];
    list_sources(e, step, slots);
    FastInstruction *new = emit(e, counted(FAST_NEW_1, count - 1), emit_result(e, step), 0);
    new->k = step_header(step);
    memcpy(new->list, slots, (size_t)count * sizeof *slots);
  }
  emit_site(e, step);
}

/* ---- Calls ---- */

/* Ends the latest instruction. The site's handler is still a block. */
static void emit_call_site(Emitter *e, Site site) {
  Site *place = emit_words(e, sizeof site / WORD);
  *place = site;
  if (site.handler == NONE) return;
  emit_block_target(e, &place->handler, site.handler);
  e->block_patches.items[e->block_patches.count - 1].origin = 0;
}

/* `first` is the operation for no listed operands, and `base` the callee's first slot. */
static void emit_transfer(Emitter *e, const Step *step, FastOperation first, int32_t base) {
  bool is_apply = step->kind == STEP_APPLY || step->kind == STEP_TAIL_APPLY;
  int32_t count = step->operands.count, slots[MOST_LISTED];
  bool is_listed = count <= MOST_LISTED;
  if (is_listed) {
    list_sources(e, step, slots);
  } else {
    for (int32_t i = 0; i < count; i++)
      PUSH(e->compilation, e->moves, (Move){base + i, emit_operands(e, step)[i]});
    emit_moves(e);
    slots[0] = (base + count - 1) * WORD;
  }
  if (!is_apply) PUSH(e->compilation, e->calls, (DirectCall){emit_offset(e), step->number});
  FastCall *call = (FastCall *)emit(e, counted(first, is_listed ? count : 0), 0, 0);
  memcpy(call->operands, slots, (size_t)(is_listed ? count : 1) * sizeof *slots);
  if (is_apply) call->callee = &e->entries[step->number - 1];
}

static void emit_call(Emitter *e, const Step *step) {
  int32_t base = e->slots.tops.items[step - e->routine->steps] + 1;
  emit_transfer(e, step, step->kind == STEP_CALL ? FAST_CALL_0 : FAST_APPLY_0, base);
  emit_call_site(e,
                 (Site){emit_map(e, step, false), e->handler, base * WORD, emit_result(e, step)});
}

void emit_start(Emitter *e) {
  PUSH(e->compilation, e->maps, 0);
  PUSH(e->compilation, e->calls, (DirectCall){emit_offset(e), 0});
  emit(e, FAST_CALL_0, 0, 0);
  Site *site = emit_words(e, sizeof *site / WORD);
  *site = (Site){.map = e->maps.count - 1, .handler = emit_offset(e), .distance = WORD};
  emit(e, FAST_UNCAUGHT, 0, 0);
}

/* ---- Steps ---- */

static void emit_field(Emitter *e, FastOperation operation, const Step *step, int32_t a) {
  int32_t block = emit_source(e, emit_operands(e, step)[0]);
  emit(e, operation, a, block)->c = (1 + step->number) * WORD;
}

static void emit_step(Emitter *e, const Step *step) {
  const Operand *x = emit_operands(e, step);
  e->spares = 0;
  switch (step->kind) {
  case STEP_MOVE: emit_move(e, emit_result(e, step), x[0]); break;
  case STEP_PRIMITIVE: emit_primitive(e, step); break;
  case STEP_CONSTRUCT: emit_construct(e, step); break;
  case STEP_FIELD: emit_field(e, FAST_FIELD, step, emit_result(e, step)); break;
  case STEP_SET_FIELD: {
    bool needs_barrier = step->class == CLASS_REFERENCE && is_register(x[1]);
    emit_field(e, needs_barrier ? FAST_SET_REFERENCE : FAST_SET_FIELD, step, emit_source(e, x[1]));
    break;
  }
  case STEP_GLOBAL:
    emit(e, FAST_GLOBAL, emit_result(e, step), 0)->k = value_of_object(e->globals[step->number]);
    break;
  case STEP_DEFINE:
    emit(e, FAST_DEFINE, 0, emit_source(e, x[0]))->k = value_of_object(e->globals[step->number]);
    break;
  default: emit_call(e, step); break;
  }
}

/* ---- The ends of blocks ---- */

static const Step *last_step(const Emitter *e, const Block *block) {
  return &e->routine->steps[block->first_step + block->step_count - 1];
}

static void emit_goto(Emitter *e, int32_t block) {
  if (block != e->next_block) emit_block_target(e, &emit(e, FAST_JUMP, 0, 0)->a, block);
}

/* If neither target is next, the earlier is the body of a loop, and gets the single jump. */
static bool jumps_on_true(const Emitter *e, int32_t yes, int32_t no) {
  return no == e->next_block || (yes != e->next_block && yes < no);
}

static void emit_branch(Emitter *e, const Step *step, const int32_t *targets) {
  bool on_true = jumps_on_true(e, targets[0], targets[1]);
  emit_test(e, step, on_true, targets[!on_true]);
  emit_goto(e, targets[on_true]);
}

/* The target that most tags have; or among equals, the one whose code is next. */
static int32_t usual_target(const Emitter *e, const int32_t *targets, int32_t count) {
  int32_t usual = NONE, most = 0;
  for (int32_t i = 0; i < count && i <= MOST_TESTS; i++) {
    int32_t weight = targets[i] == e->next_block;
    for (int32_t tag = 0; tag < count; tag++) weight += 2 * (targets[tag] == targets[i]);
    if (weight > most) usual = targets[i];
    if (weight > most) most = weight;
  }
  return usual;
}

static void emit_tag_test(Emitter *e, const Step *step, int32_t tag, bool wanted, int32_t block) {
  static const FastOperation OPERATIONS[2][2] = {{FAST_UNLESS_TAG, FAST_IF_TAG},
                                                 {FAST_IF_NE_K, FAST_IF_EQ_K}};
  const Types *types = e->program->types;
  bool is_immediate = types->shapes[types->types[step->type].left + tag].field_count == 0;
  int32_t subject = emit_source(e, emit_operands(e, step)[0]);
  FastInstruction *test = emit(e, OPERATIONS[is_immediate][wanted], 0, subject);
  test->k = is_immediate ? VALUE_IMMEDIATE(tag) : (Value)tag;
  emit_block_target(e, &test->a, block);
}

/* A switch that picks out few constructors is quicker as tests. False for any other. */
static bool emit_tag_tests(Emitter *e, const Step *step, const int32_t *targets, int32_t count) {
  int32_t usual = usual_target(e, targets, count), odd[MOST_TESTS], odd_count = 0;
  for (int32_t tag = 0; tag < count; tag++) {
    if (targets[tag] == usual) continue;
    if (odd_count == MOST_TESTS) return false;
    odd[odd_count++] = tag;
  }
  if (odd_count == 0) return false;
  int32_t last = odd_count == 2 && targets[odd[0]] != e->next_block;
  if (odd_count == 2) emit_tag_test(e, step, odd[!last], true, targets[odd[!last]]);
  bool on_true = jumps_on_true(e, targets[odd[last]], usual);
  emit_tag_test(e, step, odd[last], on_true, on_true ? targets[odd[last]] : usual);
  emit_goto(e, on_true ? usual : targets[odd[last]]);
  return true;
}

static void emit_switch(Emitter *e, const Step *step, Slice targets) {
  static const FastOperation OPERATIONS[] = {[SWITCH_IMMEDIATES] = FAST_SWITCH_WORD,
                                             [SWITCH_BLOCKS] = FAST_SWITCH_BLOCK,
                                             [SWITCH_MIXED] = FAST_SWITCH};
  if (emit_tag_tests(e, step, registers_slice(e->registers, targets), targets.count)) return;
  emit(e, OPERATIONS[step->number], 0, emit_source(e, emit_operands(e, step)[0]));
  int32_t *list = emit_words(e, (targets.count + 1) / 2);
  for (int32_t tag = 0; tag < targets.count; tag++)
    emit_block_target(e, &list[tag], registers_slice(e->registers, targets)[tag]);
}

static void emit_arguments(Emitter *e, const Step *jump, const Block *target) {
  const int32_t *parameters = registers_slice(e->registers, target->parameters);
  for (int32_t i = 0; i < jump->operands.count; i++)
    PUSH(e->compilation, e->moves,
         (Move){e->slots.slots.items[parameters[i]], emit_operands(e, jump)[i]});
  emit_moves(e);
}

static void emit_return(Emitter *e, Operand result) {
  if (is_register(result))
    emit(e, FAST_RETURN, 0, emit_source(e, result));
  else
    emit(e, FAST_RETURN_K, 0, 0)->k = emit_constant(e, result);
}

/* All of a block but the transfer of a jump. Gives that jump's target, or NONE. */
static int32_t emit_body(Emitter *e, const Block *block) {
  const Step *last = last_step(e, block);
  const Operand *x = emit_operands(e, last);
  const int32_t *targets = registers_slice(e->registers, block->targets);
  e->handler = block->handler;
  if (e->is_metered) emit(e, FAST_FUEL, block->step_count, 0);
  for (const Step *step = &e->routine->steps[block->first_step]; step < last; step++)
    emit_step(e, step);
  e->spares = 0;
  switch (last->kind) {
  case STEP_JUMP: emit_arguments(e, last, &e->routine->blocks[targets[0]]); return targets[0];
  case STEP_BRANCH: emit_branch(e, last, targets); break;
  case STEP_SWITCH: emit_switch(e, last, block->targets); break;
  case STEP_RETURN: emit_return(e, x[0]); break;
  case STEP_TAIL_CALL: emit_transfer(e, last, FAST_TAIL_CALL_0, 0); break;
  case STEP_TAIL_APPLY: emit_transfer(e, last, FAST_TAIL_APPLY_0, 0); break;
  case STEP_RAISE: emit(e, FAST_RAISE, 0, emit_source(e, x[0])); break;
  default: emit(e, FAST_HALT, last->type, emit_source(e, x[0])); break;
  }
  return NONE;
}

static bool is_worth_copying(const Emitter *e, const Block *block) {
  if (block->step_count > MOST_COPIED_STEPS || block->targets.count > MOST_COPIED_TARGETS)
    return false;
  for (const Step *step = &e->routine->steps[block->first_step]; step <= last_step(e, block);
       step++)
    if (step->operands.count > MOST_LISTED || step->live.count > MOST_COPIED_TARGETS) return false;
  return true;
}

static void emit_block(Emitter *e, int32_t number, int32_t next) {
  const Block *block = &e->routine->blocks[number];
  e->block_offsets.items[number] = emit_offset(e);
  e->next_block = next;
  bool is_handler = number != 0 && e->order.sources.items[number] == 0;
  if (is_handler)
    emit(e, FAST_CATCH, emit_source(e, registers_slice(e->registers, block->parameters)[0]), 0);
  int32_t target = emit_body(e, block);
  if (target != NONE && target != e->next_block && is_worth_copying(e, &e->routine->blocks[target]))
    target = emit_body(e, &e->routine->blocks[target]);
  if (target != NONE) emit_goto(e, target);
}

/* ---- Routines ---- */

/* Clears the references of a routine that keeps all its registers, and makes its one map. */
static void emit_whole_frame(Emitter *e) {
  const Routine *routine = e->routine;
  e->whole_map = e->maps.count;
  PUSH(e->compilation, e->maps, 0);
  if (e->is_metered) emit(e, FAST_FUEL, routine->register_count, 0);
  for (int32_t i = 0; i < routine->register_count; i++) {
    if (routine->classes[i] != CLASS_REFERENCE) continue;
    PUSH(e->compilation, e->maps, emit_source(e, i));
    e->maps.items[e->whole_map]++;
    if (i >= routine->blocks[0].parameters.count) emit(e, FAST_CONST, emit_source(e, i), 0);
  }
}

void emit_routine(Emitter *e, const Routine *routine) {
  e->routine = routine;
  slots_allocate(e->compilation, e->registers, routine, &e->slots);
  if (e->slots.count + MOST_LISTED >= e->largest_frame)
    e->largest_frame = e->slots.count + MOST_LISTED + 1;
  REFILL(e->compilation, e->mapped, routine->register_count, NONE);
  REFILL(e->compilation, e->block_offsets, routine->block_count, 0);
  order_blocks(e->compilation, e->registers, routine, &e->order);
  const int32_t *order = e->order.blocks.items;

  int32_t first_site = e->sites.count;
  e->block_patches.count = 0;
  if (routine->keeps_all) emit_whole_frame(e);
  for (int32_t i = 0; i < routine->block_count; i++)
    emit_block(e, order[i], i + 1 < routine->block_count ? order[i + 1] : NONE);
  for (int32_t i = 0; i < e->block_patches.count; i++) {
    Patch patch = e->block_patches.items[i];
    int32_t number = e->block_offsets.items[patch.destination] - patch.origin;
    memcpy((char *)e->code.items + patch.place, &number, sizeof number);
  }
  for (int32_t i = first_site; i < e->sites.count; i++) {
    Site *site = &e->sites.items[i].site;
    if (site->handler != NONE) site->handler = e->block_offsets.items[site->handler];
  }
}
