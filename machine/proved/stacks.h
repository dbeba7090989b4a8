/* The only functions that change the stack, the environment and the dump. Each keeps the memory
 * sound, and says how it changes the ghost types `stack_type` and `env_type`. */
#ifndef CERTES_MACHINE_PROVED_STACKS_H
#define CERTES_MACHINE_PROVED_STACKS_H

#include "proofs/logic/machine.h"

#include <stdbool.h>

/*@ ghost
/@ requires lists_ok(*code) && is_list(*code, list) && 0 <= count <= run(*code, list);
   assigns \nothing;
   ensures \result == drop(*code, list, count) && is_list(*code, \result);
   ensures count < run(*code, list) ==> is_value(*code, \result); @/
int32_t lemma_drop(const Code *code, int32_t list, int32_t count);

/@ requires lists_ok(*code) && is_list(*code, env) && variable(*code, env, index) != NONE;
   assigns \nothing;
   ensures \result == variable(*code, env, index); @/
int32_t lemma_variable(const Code *code, int32_t env, int32_t index);
*/

/*@ requires sound(*types, *code, secd->memory);
    requires secd->memory.stack_size < secd->memory.regions.slot_capacity && is_list(*code, list) &&
      is_value(*code, list) && tail(*code, list) == stack_type &&
      has_type(value, head(*code, list));
    assigns STACK_CELLS;
    ensures sound(*types, *code, secd->memory);
    ensures stack_type == list; */
void secd_push(const Types *types, const Code *code, Secd *secd,
               int64_t value) /*@ ghost (int32_t list) */;

/*@ requires sound(*types, *code, secd->memory);
    requires is_value(*code, stack_type);
    assigns STACK_TOP;
    ensures sound(*types, *code, secd->memory);
    ensures stack_type == tail(*code, \old(stack_type)) &&
      secd->memory.stack_size == \old(secd->memory.stack_size) - 1;
    ensures has_type(\result, head(*code, \old(stack_type))) &&
      is_type(*types, head(*code, \old(stack_type))); */
int64_t secd_pop(const Types *types, const Code *code, Secd *secd);

/* Pops `count` values into the operands, the top one last. */
/*@ requires sound(*types, *code, secd->memory);
    requires 0 <= count <= run(*code, stack_type) && count <= MAX_ARITY;
    assigns STACK_TOP, secd->operands;
    ensures sound(*types, *code, secd->memory);
    ensures stack_type == drop(*code, \old(stack_type), count) &&
      secd->memory.stack_size == \old(secd->memory.stack_size) - count;
    ensures operands_are(*code, secd->operands, \old(stack_type), count); */
void secd_pop_operands(const Types *types, const Code *code, Secd *secd, int32_t count);

/*@ requires sound(*types, *code, secd->memory);
    requires secd->memory.env_size < secd->memory.regions.slot_capacity && is_list(*code, list) &&
      is_value(*code, list) && tail(*code, list) == env_type && has_type(value, head(*code, list));
    assigns ENV_CELLS;
    ensures sound(*types, *code, secd->memory);
    ensures env_type == list && secd->memory.env_size == \old(secd->memory.env_size) + 1; */
void secd_bind(const Types *types, const Code *code, Secd *secd,
               int64_t value) /*@ ghost (int32_t list) */;

/*@ requires sound(*types, *code, secd->memory);
    requires secd->memory.env_size + count <= secd->memory.regions.slot_capacity &&
      is_list(*code, list) &&
      0 <= count <= run(*code, list) && count <= MAX_ARITY && drop(*code, list, count) == env_type;
    requires operands_are(*code, secd->operands, list, count);
    assigns ENV_CELLS;
    ensures sound(*types, *code, secd->memory);
    ensures env_type == list; */
void secd_bind_operands(const Types *types, const Code *code, Secd *secd,
                        int32_t count) /*@ ghost (int32_t list) */;

/*@ requires sound(*types, *code, secd->memory);
    requires 0 <= count <= run(*code, env_type);
    assigns ENV_TOP;
    ensures sound(*types, *code, secd->memory);
    ensures env_type == drop(*code, \old(env_type), count); */
void secd_unbind(const Types *types, const Code *code, Secd *secd, int32_t count);

/*@ requires sound(*types, *code, secd->memory);
    requires variable(*code, env_type, index) != NONE;
    assigns \nothing;
    ensures has_type(\result, variable(*code, env_type, index)) &&
      is_type(*types, variable(*code, env_type, index)); */
int64_t secd_lookup(const Types *types, const Code *code, const Secd *secd, int32_t index);

/*@ requires sound(*types, *code, secd->memory);
    requires variable(*code, env_type, index) != NONE &&
      has_type(value, variable(*code, env_type, index));
    assigns REGION(env, slot_capacity);
    ensures sound(*types, *code, secd->memory); */
void secd_assign(const Types *types, const Code *code, Secd *secd, int32_t index, int64_t value);

/* Saves a continuation or a handler at `pc`. It takes one slot of the stack and one of the
 * environment, which the certificate calls `stack` and `env`. */
/*@ requires sound(*types, *code, secd->memory);
    requires has_room(secd->memory) && is_list(*code, stack) && is_list(*code, env) &&
      resumes(*code, pc, env_type, stack_type) && ready_at(*code, pc) <= ready_globals;
    requires is_guard
      ? guard_on(*code, stack, pc, stack_type) && guard_on(*code, env, pc, env_type) &&
        awaited(*code, pc) == TYPE_EXN
      : awaits(*code, stack, awaited(*code, pc)) && env == EMPTY_LIST;
    assigns STACK_TOP, stack_types, ENV_TOP, env_types;
    assigns secd->memory.dump_size, dump, REGION(dump, frame_capacity);
    ensures sound(*types, *code, secd->memory);
    ensures stack_type == stack && env_type == env &&
      secd->memory.env_size == \old(secd->memory.env_size) + 1; */
void secd_suspend(const Types *types, const Code *code, Secd *secd, int32_t pc,
                  bool is_guard) /*@ ghost (int32_t stack, int32_t env) */;

/* Removes the newest frame, and all that was pushed or bound since it was saved. */
/*@ requires sound(*types, *code, secd->memory);
    requires secd->memory.dump_size > 1 || is_return(*code, stack_type) ||
      is_guard(*code, stack_type);
    assigns STACK_TOP, ENV_TOP, secd->memory.dump_size;
    ensures sound(*types, *code, secd->memory);
    ensures secd->memory.dump_size < \old(secd->memory.dump_size) &&
      secd->memory.env_size < \old(secd->memory.env_size) &&
      secd->memory.stack_size < \old(secd->memory.stack_size) <= secd->memory.regions.slot_capacity;
    ensures resumes(*code, \result.pc, env_type, stack_type) &&
      ready_at(*code, \result.pc) <= ready_globals;
    ensures \result.is_guard != 0 ==> awaited(*code, \result.pc) == TYPE_EXN;
    ensures is_return(*code, \old(stack_type)) ==>
      awaited(*code, \result.pc) == head(*code, \old(stack_type));
    ensures is_guard(*code, \old(stack_type)) ==> stack_type == tail(*code, \old(stack_type));
    ensures is_guard(*code, \old(env_type)) ==> env_type == tail(*code, \old(env_type)); */
SecdFrame secd_resume(const Types *types, const Code *code, Secd *secd);

#endif
