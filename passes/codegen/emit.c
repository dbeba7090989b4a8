#include "passes/codegen/emit.h"

#include "passes/codegen/fragment.h"
#include "passes/codegen/queries.h"

/*@ assigns \nothing;
    ensures \result == steps_size(steps) && 0 <= \result <= 2; */
static int32_t steps_size(Steps steps) {
  return (steps.first.op != NONE ? 1 : 0) + (steps.second.op != NONE ? 1 : 0);
}

/*@ ghost
// The rules leave no choice of how many steps there are.
/@ requires is_fragment(*T, *S, *M, *P, i, code);
   assigns \nothing;
   ensures \forall Steps s; is_operation(*T, *S, *M, *P, i, s) ==>
     steps_size(s) == steps_size(code.own);
   ensures \forall Steps s; is_exit(*S, *M, *P, i, s) ==> steps_size(s) == steps_size(code.exit);
   ensures \forall Steps s; is_sequel(*T, *S, *M, *P, i, s) ==>
     steps_size(s) == steps_size(code.next); @/
static void lemma_one_size(const Types *T, const Skeleton *S, const Terms *M, const Plan *P,
                           int32_t i, Fragment code) {}
*/

/*@ requires at_closed_node(*skeleton, *terms, index) && tags_in_range(*source, *skeleton, *terms);
    requires plan_in_range(*skeleton, *plan);
    assigns \nothing;
    ensures has_size(*source, *skeleton, *terms, *plan, index, \result) && 0 <= \result <= 6; */
static int32_t code_size(const Types *source, const Skeleton *skeleton, const Terms *terms,
                         const Plan *plan, const Stacks *stacks, int32_t index) {
  Fragment fragment = fragment_of(source, skeleton, terms, plan, stacks, index);
  //@ ghost lemma_one_size(source, skeleton, terms, plan, index, fragment);
  return steps_size(fragment.own) + steps_size(fragment.exit) + steps_size(fragment.next);
}

bool assign_addresses(const Types *source, const Skeleton *skeleton, const Terms *terms,
                      const Plan *plan, Addresses *addresses, const Stacks *stacks) {
  addresses->start[0] = 0;
  /*@ loop invariant 0 <= index <= skeleton->node_count;
      loop invariant has_addresses(*source, *skeleton, *terms, *plan, *addresses, index);
      loop assigns index, *addresses;
      loop variant skeleton->node_count - index; */
  for (int32_t index = 0; index < skeleton->node_count; index++) {
    int32_t end =
        start_of(addresses, index) + code_size(source, skeleton, terms, plan, stacks, index);
    if (end > MAX_INSTRUCTIONS) return false;
    addresses->start[index + 1] = end;
  }
  return true;
}

/*@ requires skeleton_sizes_ok(*skeleton) && addresses_in_range(*addresses, skeleton->node_count);
    requires label_in_range(*skeleton, step);
    assigns \nothing;
    ensures \result == first_operand(*addresses, step); */
static int32_t first_operand(const Addresses *addresses, Step step)
/*@ ghost (const Skeleton *skeleton) */ {
  if (step.op == OP_TRY) return start_of(addresses, step.a) - 1;
  return step.op == OP_JUMP || step.op == OP_BRANCH ? start_of(addresses, step.a) : step.a;
}

/* Each returns the address that follows. */

/*@ requires skeleton_sizes_ok(*skeleton) && addresses_in_range(*addresses, skeleton->node_count);
    requires label_in_range(*skeleton, step) && 0 <= pc && pc + step_size(step) <= MAX_INSTRUCTIONS;
    assigns code->instructions[pc];
    ensures \result == pc + step_size(step) &&
      step_lies_at(*addresses, *code, pc, step, ready, function); */
static int32_t emit_step(const Addresses *addresses, Code *code, int32_t pc, Step step,
                         int32_t ready, int32_t function) /*@ ghost (const Skeleton *skeleton) */ {
  if (step.op == NONE) return pc;
  int32_t a = first_operand(addresses, step) /*@ ghost (skeleton) */;
  code->instructions[pc] = (Instruction){step.op, a, step.b, step.env, step.stack, ready, function};
  return pc + 1;
}

/*@ requires skeleton_sizes_ok(*skeleton) && addresses_in_range(*addresses, skeleton->node_count);
    requires labels_in_range(*skeleton, steps) && 0 <= pc &&
      pc + steps_size(steps) <= MAX_INSTRUCTIONS;
    assigns code->instructions[pc ..];
    ensures \result == pc + steps_size(steps) &&
      steps_lie_at(*addresses, *code, pc, steps, ready, function); */
static int32_t emit_steps(const Addresses *addresses, Code *code, int32_t pc, Steps steps,
                          int32_t ready, int32_t function) /*@ ghost (const Skeleton *skeleton) */ {
  pc = emit_step(addresses, code, pc, steps.first, ready, function) /*@ ghost (skeleton) */;
  return emit_step(addresses, code, pc, steps.second, ready, function) /*@ ghost (skeleton) */;
}

/*@ requires skeleton_sizes_ok(*skeleton) && addresses_in_range(*addresses, skeleton->node_count);
    requires labels_in_range(*skeleton, fragment.own) &&
      labels_in_range(*skeleton, fragment.exit) &&
      labels_in_range(*skeleton, fragment.next);
    requires 0 <= code->count && code->count + fragment_size(fragment) <= MAX_INSTRUCTIONS;
    assigns code->count, code->instructions[code->count ..];
    ensures fills(*addresses, *code, \old(code->count), code->count, fragment, ready, function); */
static void emit_fragment(const Addresses *addresses, Code *code, Fragment fragment, int32_t ready,
                          int32_t function) /*@ ghost (const Skeleton *skeleton) */ {
  int32_t pc = code->count;
  pc = emit_steps(addresses, code, pc, fragment.own, ready, function) /*@ ghost (skeleton) */;
  pc = emit_steps(addresses, code, pc, fragment.exit, ready, function) /*@ ghost (skeleton) */;
  pc = emit_steps(addresses, code, pc, fragment.next, ready, function) /*@ ghost (skeleton) */;
  code->count = pc;
}

/*@ requires at_closed_node(*skeleton, *terms, index) && plan_in_range(*skeleton, *plan);
    assigns \nothing;
    ensures \result == owner_shape(*skeleton, *terms, *plan, index); */
static int32_t owner_shape(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                           int32_t index) {
  //@ assert is_owned(*skeleton, *terms, index);
  int32_t owner = owner_of(skeleton, terms, index);
  return owner == NONE ? NONE : plan->first_shape + form_at(terms, owner).other;
}

/*@ requires at_closed_node(*skeleton, *terms, index) && tags_in_range(*source, *skeleton, *terms);
    requires plan_in_range(*skeleton, *plan) &&
      addresses_in_range(*addresses, skeleton->node_count);
    requires has_room(*source, *skeleton, *terms, *plan, *addresses, index);
    requires code->count == addresses->start[index];
    assigns code->count, code->instructions[code->count ..], fragments->of[index];
    ensures \old(code->count) <= code->count == addresses->start[index + 1];
    ensures compiled_node(*source, *skeleton, *terms, *plan, *addresses, *stacks, *code, index,
                          fragments->of[index]); */
static void emit_node(const Types *source, const Skeleton *skeleton, const Terms *terms,
                      const Plan *plan, const Addresses *addresses, const Stacks *stacks,
                      Code *code, int32_t index) /*@ ghost (Fragments \ghost *fragments) */ {
  int32_t ready = node_at(skeleton, index).ready;
  int32_t function = owner_shape(skeleton, terms, plan, index);
  Fragment fragment = fragment_of(source, skeleton, terms, plan, stacks, index);
  //@ ghost fragments->of[index] = fragment;
  emit_fragment(addresses, code, fragment, ready, function) /*@ ghost (skeleton) */;
}

void emit_nodes(const Types *source, const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                const Addresses *addresses, const Stacks *stacks, Code *code)
/*@ ghost (Fragments \ghost *fragments) */ {
  code->count = 0;
  /*@ loop invariant 0 <= index <= skeleton->node_count && code->count == addresses->start[index];
      loop invariant
        compiled_nodes(*source, *skeleton, *terms, *plan, *addresses, *stacks, *fragments, *code,
                       index);
      loop assigns index, code->count, code->instructions[..], *fragments;
      loop variant skeleton->node_count - index; */
  for (int32_t index = 0; index < skeleton->node_count; index++) {
    emit_node(source, skeleton, terms, plan, addresses, stacks, code,
              index) /*@ ghost (fragments) */;
    /*@ assert \forall integer start, end, ready, owner, Fragment fragment;
          fills(*addresses, \at(*code, LoopCurrent), start, end, fragment, ready, owner) ==>
          fills(*addresses, *code, start, end, fragment, ready, owner); */
  }
}
