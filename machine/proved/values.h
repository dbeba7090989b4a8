/* The steps that move, build and take apart values. Each takes its instruction's operands. */
#ifndef CERTES_MACHINE_PROVED_VALUES_H
#define CERTES_MACHINE_PROVED_VALUES_H

#include "proofs/logic/machine.h"

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires literals_ok(*literals) && const_rule(*literals, *code, secd->pc) &&
      word == b_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_const(const Types *types, const Code *code, Secd *secd,
                           const Literals *literals, int32_t word);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires literals_ok(*literals) && string_rule(*literals, *code, secd->pc) &&
      literal == a_at(*code, secd->pc) && secd->memory.string_count == literals->string_count;
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_string(const Types *types, const Code *code, Secd *secd,
                            const Literals *literals, int32_t literal);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires assign_rule(*code, secd->pc) && index == a_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_assign(const Types *types, const Code *code, Secd *secd, int32_t index);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires let_rule(*code, secd->pc) && count == a_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_let(const Types *types, const Code *code, Secd *secd, int32_t count);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires endlet_rule(*code, secd->pc) && count == a_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_endlet(const Types *types, const Code *code, Secd *secd, int32_t count);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires pop_rule(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_pop(const Types *types, const Code *code, Secd *secd);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires global_rule(*code, secd->pc) && global == a_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_global(const Types *types, const Code *code, Secd *secd, int32_t global);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires define_rule(*code, secd->pc) && global == a_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_define(const Types *types, const Code *code, Secd *secd, int32_t global);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires construct_rule(*types, *code, secd->pc) && shape == a_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_construct(const Types *types, const Code *code, Secd *secd, int32_t shape);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires field_rule(*types, *code, secd->pc) && index == a_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_field(const Types *types, const Code *code, Secd *secd, int32_t index);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires setfield_rule(*types, *code, secd->pc) && index == a_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_setfield(const Types *types, const Code *code, Secd *secd, int32_t index);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires widen_rule(*types, *code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_widen(const Types *types, const Code *code, Secd *secd);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires branch_rule(*code, secd->pc) && otherwise == a_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_branch(const Types *types, const Code *code, Secd *secd, int32_t otherwise);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires switch_rule(*types, *code, secd->pc) && first == a_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_switch(const Types *types, const Code *code, Secd *secd, int32_t first);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires raise_rule(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_raise(const Types *types, const Code *code, Secd *secd);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires halt_rule(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_halt(const Types *types, const Code *code, Secd *secd);

#endif
