#include "machine/proved/stacks.h"

/*@ ghost
/@ requires lists_ok(*code) && is_list(*code, list);
   assigns \nothing;
   ensures list_ok(*code, list) && is_list(*code, tail(*code, list));
   ensures is_value(*code, list) || is_guard(*code, list) <==> depth(*code, list) > 0;
   ensures is_value(*code, list) <==> run(*code, list) > 0; @/
static void lemma_list(const Code *code, int32_t list) {
  /@ assert list_ok(*code, list) && list_ok(*code, tail(*code, list)); @/
}

int32_t lemma_drop(const Code *code, int32_t list, int32_t count) {
  int32_t rest = list;
  /@ loop invariant 0 <= n <= count && is_list(*code, rest) && rest == drop(*code, list, n);
     loop invariant run(*code, rest) == run(*code, list) - n;
     loop assigns n, rest;
     loop variant count - n; @/
  for (int32_t n = 0; n < count; n++) {
    lemma_list(code, rest);
    rest = code->lists[rest].tail;
  }
  lemma_list(code, rest);
  return rest;
}

int32_t lemma_variable(const Code *code, int32_t env, int32_t index) {
  int32_t rest = env;
  /@ loop invariant 0 <= n <= index && is_list(*code, rest) && rest == drop(*code, env, n);
     loop assigns n, rest;
     loop variant index - n; @/
  for (int32_t n = 0; n < index; n++) {
    lemma_list(code, rest);
    rest = code->lists[rest].tail;
  }
  return code->lists[rest].head;
}

// Going down the slots of a pile is going down the list on its top.
/@ requires lists_ok(*code) && 0 < size <= SECD_MAX_SLOTS && pile_ok(*code, pile, size);
   requires 0 <= count <= depth(*code, pile.at[size - 1]);
   assigns \nothing;
   ensures count < size && is_list(*code, pile.at[size - 1 - count]) &&
     pile.at[size - 1 - count] == drop(*code, pile.at[size - 1], count);
   ensures count <= run(*code, pile.at[size - 1]) ==>
     run(*code, pile.at[size - 1 - count]) == run(*code, pile.at[size - 1]) - count; @/
static void lemma_descend(const Code *code, PileTypes pile, int32_t size, int32_t count) {
  /@ loop invariant 0 <= n <= count && n < size;
     loop invariant pile.at[size - 1 - n] == drop(*code, pile.at[size - 1], n);
     loop invariant depth(*code, pile.at[size - 1 - n]) == depth(*code, pile.at[size - 1]) - n;
     loop invariant n <= run(*code, pile.at[size - 1]) ==>
       run(*code, pile.at[size - 1 - n]) == run(*code, pile.at[size - 1]) - n;
     loop assigns n;
     loop variant count - n; @/
  for (int32_t n = 0; n < count; n++) lemma_list(code, pile.at[size - 1 - n]);
}
*/

void secd_push(FOR_PROOF const Types *types, FOR_PROOF const Code *code, Secd *secd,
               int64_t value) /*@ ghost (int32_t list) */ {
  int32_t size = secd->memory.stack_size;
  //@ ghost lemma_list(code, list);
  //@ ghost lemma_list(code, stack_type);
  secd->memory.regions.stack[size] = value;
  secd->memory.stack_size = size + 1;
  //@ ghost stack_types.at[size] = list;
  //@ ghost stack_type = list;
  //@ assert \forall integer i; i < size ==> stack_types.at[i] == \at(stack_types, Pre).at[i];
  //@ assert tops_ok(*code, secd->memory);
  //@ assert pile_ok(*code, stack_types, size + 1);
  //@ assert dump_fits_stack(*code, dump, secd->memory.dump_size, stack_types);
  //@ assert pile_typed(*code, stack_types, secd->memory.regions.stack, size + 1);
  //@ assert pile_typed(*code, env_types, secd->memory.regions.env, secd->memory.env_size);
  /*@ assert words_typed(secd->memory.regions.words,
        secd->memory.word_count - secd->memory.unfilled); */
}

/*@ requires sound(*types, *code, secd->memory);
    requires 0 <= index < run(*code, stack_type);
    assigns \nothing;
    ensures has_type(\result, head(*code, drop(*code, stack_type, index))); */
static int64_t peek(FOR_PROOF const Types *types, FOR_PROOF const Code *code, const Secd *secd,
                    int32_t index) {
  //@ ghost lemma_list(code, stack_type);
  //@ ghost lemma_descend(code, stack_types, secd->memory.stack_size, index);
  int32_t slot = secd->memory.stack_size - 1 - index;
  //@ ghost lemma_list(code, stack_types.at[slot]);
  //@ assert has_type(secd->memory.regions.stack[slot], head(*code, stack_types.at[slot]));
  return secd->memory.regions.stack[slot];
}

/*@ requires sound(*types, *code, secd->memory);
    requires 0 <= count <= run(*code, stack_type);
    assigns STACK_TOP;
    ensures sound(*types, *code, secd->memory);
    ensures stack_type == drop(*code, \old(stack_type), count) &&
      secd->memory.stack_size == \old(secd->memory.stack_size) - count; */
static void discard(FOR_PROOF const Types *types, FOR_PROOF const Code *code, Secd *secd,
                    int32_t count) {
  //@ ghost lemma_list(code, stack_type);
  //@ ghost lemma_descend(code, stack_types, secd->memory.stack_size, count);
  secd->memory.stack_size -= count;
  //@ ghost stack_type = stack_types.at[secd->memory.stack_size - 1];
  //@ assert tops_ok(*code, secd->memory);
  //@ assert pile_ok(*code, stack_types, secd->memory.stack_size);
  //@ assert pile_typed(*code, stack_types, secd->memory.regions.stack, secd->memory.stack_size);
}

int64_t secd_pop(const Types *types, const Code *code, Secd *secd) {
  //@ ghost lemma_list(code, stack_type);
  //@ assert list_head_ok(*types, *code, stack_type);
  //@ assert drop(*code, stack_type, 0) == stack_type;
  int64_t value = peek(types, code, secd, 0);
  discard(types, code, secd, 1);
  return value;
}

void secd_pop_operands(const Types *types, const Code *code, Secd *secd, int32_t count) {
  /*@ loop invariant 0 <= n <= count;
      loop invariant \forall integer i; 0 <= i < n ==>
        has_type(secd->operands.at[i], head(*code, drop(*code, stack_type, count - 1 - i)));
      loop assigns n, secd->operands;
      loop variant count - n; */
  for (int32_t n = 0; n < count; n++) secd->operands.at[n] = peek(types, code, secd, count - 1 - n);
  discard(types, code, secd, count);
}

void secd_bind(FOR_PROOF const Types *types, FOR_PROOF const Code *code, Secd *secd,
               int64_t value) /*@ ghost (int32_t list) */ {
  int32_t size = secd->memory.env_size;
  //@ ghost lemma_list(code, list);
  //@ ghost lemma_list(code, env_type);
  secd->memory.regions.env[size] = value;
  secd->memory.env_size = size + 1;
  //@ ghost env_types.at[size] = list;
  //@ ghost env_type = list;
  //@ assert \forall integer i; i < size ==> env_types.at[i] == \at(env_types, Pre).at[i];
  //@ assert tops_ok(*code, secd->memory);
  //@ assert pile_ok(*code, env_types, size + 1);
  //@ assert dump_fits_env(*code, dump, secd->memory.dump_size, env_types);
  //@ assert pile_typed(*code, env_types, secd->memory.regions.env, size + 1);
  //@ assert pile_typed(*code, stack_types, secd->memory.regions.stack, secd->memory.stack_size);
  /*@ assert words_typed(secd->memory.regions.words,
        secd->memory.word_count - secd->memory.unfilled); */
}

void secd_bind_operands(const Types *types, const Code *code, Secd *secd,
                        int32_t count) /*@ ghost (int32_t list) */ {
  /*@ loop invariant sound(*types, *code, secd->memory);
      loop invariant 0 <= n <= count && secd->memory.env_size ==
        \at(secd->memory.env_size, Pre) + n;
      loop invariant env_type == drop(*code, list, count - n);
      loop assigns n, ENV_CELLS;
      loop variant count - n; */
  for (int32_t n = 0; n < count; n++) {
    //@ ghost int32_t next = lemma_drop(code, list, count - 1 - n);
    secd_bind(types, code, secd, secd->operands.at[n]) /*@ ghost (next) */;
  }
}

void secd_unbind(FOR_PROOF const Types *types, FOR_PROOF const Code *code, Secd *secd,
                 int32_t count) {
  //@ ghost lemma_list(code, env_type);
  //@ ghost lemma_descend(code, env_types, secd->memory.env_size, count);
  secd->memory.env_size -= count;
  //@ ghost env_type = env_types.at[secd->memory.env_size - 1];
  //@ assert tops_ok(*code, secd->memory);
  //@ assert pile_ok(*code, env_types, secd->memory.env_size);
  //@ assert pile_typed(*code, env_types, secd->memory.regions.env, secd->memory.env_size);
}

/*@ requires sound(*types, *code, secd->memory);
    requires variable(*code, env_type, index) != NONE;
    assigns \nothing;
    ensures 0 <= \result < secd->memory.env_size && is_value(*code, env_types.at[\result]) &&
      head(*code, env_types.at[\result]) == variable(*code, env_type, index);
    ensures is_type(*types, variable(*code, env_type, index)); */
static int32_t slot_of(FOR_PROOF const Types *types, FOR_PROOF const Code *code, const Secd *secd,
                       int32_t index) {
  //@ ghost lemma_descend(code, env_types, secd->memory.env_size, index);
  //@ assert list_head_ok(*types, *code, drop(*code, env_type, index));
  return secd->memory.env_size - 1 - index;
}

int64_t secd_lookup(const Types *types, const Code *code, const Secd *secd, int32_t index) {
  return secd->memory.regions.env[slot_of(types, code, secd, index)];
}

void secd_assign(const Types *types, const Code *code, Secd *secd, int32_t index, int64_t value) {
  int32_t slot = slot_of(types, code, secd, index);
  secd->memory.regions.env[slot] = value;
  //@ assert pile_typed(*code, env_types, secd->memory.regions.env, secd->memory.env_size);
  //@ assert pile_typed(*code, stack_types, secd->memory.regions.stack, secd->memory.stack_size);
  /*@ assert words_typed(secd->memory.regions.words,
        secd->memory.word_count - secd->memory.unfilled); */
}

/* The dump's half of saving a frame, apart so that its proof need not wade through the rest. */
/*@ requires regions_ok(secd->memory.regions) && 0 < index < secd->memory.regions.frame_capacity;
    requires dump_copied(secd->memory.regions.dump, index) &&
      objects_copied(secd->memory.regions.objects) && dump_ascends(dump, index);
    requires dump_fits_stack(*code, dump, index, stack_types) &&
      frame_fits_stack(*code, stack_types, frame.pc, frame.stack_size, frame.is_guard) &&
      mark(*code, stack_types, frame.stack_size) ==
      dump.at[index - 1].stack_size < frame.stack_size;
    requires dump_fits_env(*code, dump, index, env_types) && 0 < frame.env_size &&
      env_at(*code, frame.pc) == env_types.at[frame.env_size - 1] &&
      mark(*code, env_types, frame.env_size) == dump.at[index - 1].env_size < frame.env_size;
    assigns dump, REGION(dump, frame_capacity);
    ensures dump_copied(secd->memory.regions.dump, index + 1);
    ensures objects_copied(secd->memory.regions.objects);
    ensures dump_ascends(dump, index + 1);
    ensures dump_fits_stack(*code, dump, index + 1, stack_types);
    ensures dump_fits_env(*code, dump, index + 1, env_types);
    ensures dump.at[index] == frame;
    ensures \forall integer j; j < index ==> dump.at[j].pc == \old(dump).at[j].pc; */
static void write_frame(FOR_PROOF const Code *code, Secd *secd, int32_t index, SecdFrame frame) {
  secd->memory.regions.dump[index] = frame;
  //@ ghost dump.at[index] = frame;
}

void secd_suspend(FOR_PROOF const Types *types, FOR_PROOF const Code *code, Secd *secd, int32_t pc,
                  bool is_guard) /*@ ghost (int32_t stack, int32_t env) */ {
  SecdFrame frame = {pc, secd->memory.stack_size, secd->memory.env_size, is_guard};
  /*@ ghost
    lemma_list(code, stack);
    lemma_list(code, stack_type);
    lemma_list(code, env);
    lemma_list(code, env_type);
    stack_types.at[frame.stack_size] = stack;
    env_types.at[frame.env_size] = env;
    stack_type = stack;
    env_type = env;
  */
  /*@ assert \forall integer i; i < frame.stack_size ==>
        stack_types.at[i] == \at(stack_types, Pre).at[i]; */
  /*@ assert \forall integer i; i < frame.env_size ==>
        env_types.at[i] == \at(env_types, Pre).at[i]; */
  //@ assert pile_ok(*code, stack_types, frame.stack_size + 1);
  //@ assert pile_ok(*code, env_types, frame.env_size + 1);
  //@ assert pile_typed(*code, stack_types, secd->memory.regions.stack, frame.stack_size + 1);
  //@ assert pile_typed(*code, env_types, secd->memory.regions.env, frame.env_size + 1);
  //@ assert dump_fits_stack(*code, dump, secd->memory.dump_size, stack_types);
  //@ assert dump_fits_env(*code, dump, secd->memory.dump_size, env_types);
  write_frame(code, secd, secd->memory.dump_size, frame);
  secd->memory.stack_size++;
  secd->memory.env_size++;
  secd->memory.dump_size++;
  //@ assert tops_ok(*code, secd->memory);
  //@ assert dump_is_ready(*code, dump, secd->memory.dump_size, ready_globals);
}

SecdFrame secd_resume(FOR_PROOF const Types *types, FOR_PROOF const Code *code, Secd *secd) {
  int32_t newest = secd->memory.dump_size - 1;
  //@ ghost lemma_list(code, stack_type);
  //@ ghost lemma_list(code, env_type);
  //@ assert newest > 0;
  SecdFrame frame = secd->memory.regions.dump[newest];
  //@ assert frame == dump.at[newest];
  //@ assert frame_fits_stack(*code, stack_types, frame.pc, frame.stack_size, frame.is_guard);
  secd->memory.stack_size = frame.stack_size;
  secd->memory.env_size = frame.env_size;
  secd->memory.dump_size = newest;
  //@ ghost stack_type = stack_types.at[frame.stack_size - 1];
  //@ ghost env_type = env_types.at[frame.env_size - 1];
  //@ assert tops_ok(*code, secd->memory);
  //@ assert pile_ok(*code, stack_types, frame.stack_size);
  //@ assert pile_ok(*code, env_types, frame.env_size);
  //@ assert pile_typed(*code, stack_types, secd->memory.regions.stack, frame.stack_size);
  //@ assert pile_typed(*code, env_types, secd->memory.regions.env, frame.env_size);
  //@ assert dump_copied(secd->memory.regions.dump, newest) && dump_ascends(dump, newest);
  //@ assert dump_is_ready(*code, dump, newest, ready_globals);
  //@ assert dump_fits_stack(*code, dump, newest, stack_types);
  //@ assert dump_fits_env(*code, dump, newest, env_types);
  return frame;
}
