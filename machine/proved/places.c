/* Members are built in three rounds, since those of a `rec` may hold each other: the values from
 * older variables are gathered among the operands, then the blocks are made, then filled. */
#include "machine/proved/places.h"

#include "machine/proved/outcomes.h"
#include "machine/proved/stacks.h"
#include "machine/proved/store.h"
#include "typecheck/rows.h"

/*@
predicate supplies{L}(Types T, integer v, integer t) = has_type(v, t) && has_type(v, widened(T, t));

// In these two, E, F and `fresh` are as for source_type.

// The operands hold the values of those places from `first` to `end` that name older variables.
predicate gathered{L}(Types T, Code C, SecdOperands operands, integer E, integer F, integer fresh,
                      integer first, integer end) =
  \forall integer p; first <= p < end && C.places[p].index >= fresh ==>
    supplies(T, operands.at[p], source_type(T, C, E, F, fresh, p));

// The places from `first` to `end` can fill the words from `word` on.
predicate can_fill(Types T, Code C, WordTypes W, integer E, integer F, integer fresh,
                   integer first, integer end, integer word) =
  \forall integer p; first <= p < end ==>
    fits(T, source_type(T, C, E, F, fresh, p), W.at[word + p - first]);
*/

/*@ requires sound(*types, *code, secd->memory);
    requires place_type(*types, *code, env_type, index, field) != NONE &&
      (field == NONE || secd->memory.unfilled == 0);
    assigns \nothing;
    ensures supplies(*types, \result, place_type(*types, *code, env_type, index, field)); */
static int64_t fetch(const Types *types, const Code *code, const Secd *secd, int32_t index,
                     int32_t field) {
  int64_t value = secd_lookup(types, code, secd, index);
  //@ ghost int32_t type = lemma_variable(code, env_type, index);
  if (field != NONE) {
    value = store_get(types, code, secd, value, field) /*@ ghost (type) */;
    //@ ghost type = lemma_field(types, type, field);
  }
  //@ ghost lemma_widen(types, code, secd, value, type);
  return value;
}

SecdStatus secd_step_access(const Types *types, const Code *code, Secd *secd, int32_t index,
                            int32_t field) {
  //@ assert instruction_is_placed(*code, secd->pc + 1);
  //@ assert list_ok(*code, stack_at(*code, secd->pc + 1));
  return secd_yield(types, code, secd, fetch(types, code, secd, index, field));
}

/* Returns where the member's places end. */
/*@ requires sound(*types, *code, secd->memory);
    requires secd->memory.unfilled == 0 && env_type == env_at(*code, secd->pc) && 0 <= fresh &&
      0 <= member < code->member_count && member_is_placed(*types, *code, member) &&
      can_build(*types, *code, secd->pc, new_env, fresh, member);
    requires gathered(*types, *code, secd->operands, env_type, new_env, fresh,
                      first, code->members[member].first_place);
    assigns secd->operands;
    ensures \result == places_end(*types, *code, member) &&
      code->members[member].first_place <= \result <= MAX_PLACES;
    ensures gathered(*types, *code, secd->operands, env_type, new_env, fresh, first, \result); */
static int32_t gather(const Types *types, const Code *code, Secd *secd, int32_t member,
                      int32_t fresh)
/*@ ghost (int32_t new_env, int32_t first) */ {
  Member row = code->members[member];
  int32_t end = row.first_place + shape_row(types, row.shape).field_count;
  /*@ loop invariant row.first_place <= p <= end;
      loop invariant gathered(*types, *code, secd->operands, env_type, new_env, fresh, first, p);
      loop assigns p, secd->operands;
      loop variant end - p; */
  for (int32_t p = row.first_place; p < end; p++) {
    Place place = code->places[p];
    //@ assert source_type(*types, *code, env_type, new_env, fresh, p) != NONE;
    if (place.index >= fresh)
      secd->operands.at[p] = fetch(types, code, secd, place.index - fresh, place.field);
  }
  return end;
}

/*@ requires sound(*types, *code, secd->memory);
    requires 0 <= member < code->member_count && member_is_placed(*types, *code, member) &&
      can_build(*types, *code, secd->pc, new_env, fresh, member) &&
      ready_at(*code, secd->pc) <= ready_globals &&
      secd->memory.unfilled == code->members[member].first_place - first;
    requires can_fill(*types, *code, word_types, env_at(*code, secd->pc), new_env, fresh, first,
                      code->members[member].first_place,
                      secd->memory.word_count - secd->memory.unfilled);
    assigns ALLOCATION_CELLS, secd->counts;
    ensures sound(*types, *code, secd->memory);
    ensures types_persist{Pre, Post};
    ensures \result != NONE ==> has_type(\result, code->members[member].type) &&
      secd->memory.unfilled == places_end(*types, *code, member) - first;
    ensures \result != NONE ==>
      can_fill(*types, *code, word_types, env_at(*code, secd->pc), new_env, fresh, first,
               places_end(*types, *code, member),
               secd->memory.word_count - secd->memory.unfilled); */
static int32_t make(const Types *types, const Code *code, Secd *secd, int32_t member)
/*@ ghost (int32_t new_env, int32_t fresh, int32_t first) */ {
  int32_t shape = code->members[member].shape;
  Shape row = shape_row(types, shape);
  secd->counts.closures += row.arity > 0 && row.field_count > 0;
  return store_new_block(types, code, secd, shape);
}

/*@ requires sound(*types, *code, secd->memory);
    requires 0 <= first <= end <= MAX_PLACES && secd->memory.unfilled == end - first &&
      (fresh > 0 ==> env_type == new_env) && 0 <= fresh;
    requires gathered(*types, *code, secd->operands, env, new_env, fresh, first, end);
    requires can_fill(*types, *code, word_types, env, new_env, fresh, first, end,
                      secd->memory.word_count - secd->memory.unfilled);
    assigns secd->memory.unfilled, WORD_CELLS;
    ensures sound(*types, *code, secd->memory);
    ensures secd->memory.unfilled == 0; */
static void fill(const Types *types, const Code *code, Secd *secd, int32_t first, int32_t end,
                 int32_t fresh)
/*@ ghost (int32_t env, int32_t new_env) */ {
  /*@ loop invariant sound(*types, *code, secd->memory);
      loop invariant first <= p <= end && secd->memory.unfilled == end - p;
      loop assigns p, secd->memory.unfilled, WORD_CELLS;
      loop variant end - p; */
  for (int32_t p = first; p < end; p++) {
    /*@ assert fits(*types, source_type(*types, *code, env, new_env, fresh, p),
                    word_types.at[secd->memory.word_count - secd->memory.unfilled]); */
    int32_t index = code->places[p].index;
    int64_t value = index >= fresh ? secd->operands.at[p] : fetch(types, code, secd, index, NONE);
    //@ assert supplies(*types, value, source_type(*types, *code, env, new_env, fresh, p));
    store_fill(types, code, secd, value);
  }
}

SecdStatus secd_step_closure(const Types *types, const Code *code, Secd *secd, int32_t member) {
  //@ assert member_ok(*types, *code, member);
  int32_t first = code->members[member].first_place;
  int32_t end = gather(types, code, secd, member, 0) /*@ ghost (env_type, first) */;
  int32_t closure = make(types, code, secd, member) /*@ ghost (env_type, 0, first) */;
  if (closure == NONE) return SECD_OUT_OF_HEAP;
  fill(types, code, secd, first, end, 0) /*@ ghost (env_type, env_type) */;
  return secd_yield(types, code, secd, closure);
}

/* Instruction pc is a well-typed `rec` of these members, with F as its new environment. */
/*@ predicate is_group(Types T, Code C, integer pc, integer first, integer count, integer F) =
      members_ok(T, C) && rec_rule(T, C, pc) && first == a_at(C, pc) && count == b_at(C, pc) &&
      F == env_at(C, pc + 1) && is_list(C, F) && C.member_count <= MAX_MEMBERS; */

/*@ ghost
/@ requires is_group(*types, *code, pc, first, count, new_env) && first <= member < first + count;
   assigns \nothing;
   ensures 0 <= member < code->member_count <= MAX_MEMBERS &&
     member_is_placed(*types, *code, member) &&
     can_build(*types, *code, pc, new_env, count, member) &&
     head(*code, drop(*code, new_env, first + count - 1 - member)) == code->members[member].type &&
     (member > first ==>
        code->members[member].first_place == places_end(*types, *code, member - 1)); @/
static void lemma_member(const Types *types, const Code *code, int32_t pc, int32_t first,
                         int32_t count, int32_t new_env, int32_t member) {
  /@ assert member_ok(*types, *code, member) && binds_member(*types, *code, pc, member); @/
}
*/

/*@ requires sound(*types, *code, secd->memory);
    requires is_group(*types, *code, secd->pc, first, count, new_env);
    requires secd->memory.unfilled == 0 && env_type == env_at(*code, secd->pc);
    assigns secd->operands;
    ensures \result == places_end(*types, *code, first + count - 1) &&
      0 <= code->members[first].first_place <= \result <= MAX_PLACES;
    ensures gathered(*types, *code, secd->operands, env_type, new_env, count,
                     code->members[first].first_place, \result); */
static int32_t gather_group(const Types *types, const Code *code, Secd *secd, int32_t first,
                            int32_t count) /*@ ghost (int32_t new_env) */ {
  //@ ghost lemma_member(types, code, secd->pc, first, count, new_env, first);
  int32_t end = code->members[first].first_place;
  //@ ghost int32_t start = end;
  /*@ loop invariant first <= member <= first + count && start <= end <= MAX_PLACES &&
        end == (member == first ? start : places_end(*types, *code, member - 1));
      loop invariant gathered(*types, *code, secd->operands, env_type, new_env, count, start, end);
      loop assigns member, end, secd->operands;
      loop variant first + count - member; */
  for (int32_t member = first; member < first + count; member++) {
    //@ ghost lemma_member(types, code, secd->pc, first, count, new_env, member);
    end = gather(types, code, secd, member, count) /*@ ghost (new_env, start) */;
  }
  return end;
}

/* Makes the blocks and binds them. False when the heap is full. */
/*@ requires sound(*types, *code, secd->memory);
    requires is_group(*types, *code, secd->pc, first, count, new_env);
    requires secd->memory.unfilled == 0 && env_type == env_at(*code, secd->pc) &&
      ready_at(*code, secd->pc) <= ready_globals &&
      secd->memory.env_size + count <= secd->memory.regions.slot_capacity;
    assigns ALLOCATION_CELLS, ENV_CELLS, secd->counts;
    ensures sound(*types, *code, secd->memory);
    ensures types_persist{Pre, Post};
    ensures \result ==> env_type == new_env;
    ensures \result ==>
      \let start = code->members[first].first_place;
      \let end = places_end(*types, *code, first + count - 1);
      secd->memory.unfilled == end - start &&
      can_fill(*types, *code, word_types, env_at(*code, secd->pc), new_env, count, start, end,
               secd->memory.word_count - secd->memory.unfilled); */
static bool make_group(const Types *types, const Code *code, Secd *secd, int32_t first,
                       int32_t count) /*@ ghost (int32_t new_env) */ {
  //@ ghost int32_t start = code->members[first].first_place;
  /*@ loop invariant sound(*types, *code, secd->memory);
      loop invariant types_persist{Pre, Here};
      loop invariant first <= member <= first + count &&
        secd->memory.env_size == \at(secd->memory.env_size, Pre) + member - first &&
        secd->memory.unfilled ==
          (member == first ? 0 : places_end(*types, *code, member - 1) - start);
      loop invariant env_type == drop(*code, new_env, first + count - member);
      loop invariant can_fill(*types, *code, word_types, env_at(*code, secd->pc), new_env, count,
        start, start + secd->memory.unfilled, secd->memory.word_count - secd->memory.unfilled);
      loop assigns member, ALLOCATION_CELLS, ENV_CELLS, secd->counts;
      loop variant first + count - member; */
  for (int32_t member = first; member < first + count; member++) {
    //@ ghost lemma_member(types, code, secd->pc, first, count, new_env, member);
    //@ ghost int32_t next = lemma_drop(code, new_env, first + count - 1 - member);
    int32_t block = make(types, code, secd, member) /*@ ghost (new_env, count, start) */;
    if (block == NONE) return false;
    secd_bind(types, code, secd, block) /*@ ghost (next) */;
  }
  //@ assert env_type == new_env;
  //@ assert secd->memory.unfilled == places_end(*types, *code, first + count - 1) - start;
  /*@ assert can_fill(*types, *code, word_types, env_at(*code, secd->pc), new_env, count, start,
        places_end(*types, *code, first + count - 1),
        secd->memory.word_count - secd->memory.unfilled); */
  return true;
}

SecdStatus secd_step_rec(const Types *types, const Code *code, Secd *secd, int32_t first,
                         int32_t count) {
  if (count > secd->memory.regions.slot_capacity - secd->memory.env_size)
    return secd_raise_constant(types, code, secd, SHAPE_STACK_OVERFLOW);
  //@ assert instruction_is_placed(*code, secd->pc + 1);
  //@ ghost int32_t env = env_type;
  //@ ghost int32_t new_env = code->instructions[secd->pc + 1].env;
  //@ assert is_group(*types, *code, secd->pc, first, count, new_env);
  int32_t end = gather_group(types, code, secd, first, count) /*@ ghost (new_env) */;
  if (!make_group(types, code, secd, first, count) /*@ ghost (new_env) */) return SECD_OUT_OF_HEAP;
  fill(types, code, secd, code->members[first].first_place, end, count) /*@ ghost (env, new_env) */;
  secd->pc++;
  return SECD_RUNNING;
}
