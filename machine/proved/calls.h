/* The steps that enter and leave functions and handlers. */
#ifndef CERTES_MACHINE_PROVED_CALLS_H
#define CERTES_MACHINE_PROVED_CALLS_H

#include "proofs/logic/machine.h"

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires entries_ok(*types, *code) && apply_rule(*types, *code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_apply(const Types *types, const Code *code, Secd *secd);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires entries_ok(*types, *code) && tailapply_rule(*types, *code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_tailapply(const Types *types, const Code *code, Secd *secd);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires entries_ok(*types, *code) && call_rule(*types, *code, secd->pc) &&
      shape == a_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_call(const Types *types, const Code *code, Secd *secd, int32_t shape);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires entries_ok(*types, *code) && tailcall_rule(*types, *code, secd->pc) &&
      shape == a_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_tailcall(const Types *types, const Code *code, Secd *secd, int32_t shape);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires return_rule(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_return(const Types *types, const Code *code, Secd *secd);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires try_rule(*code, secd->pc) && handler == a_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_try(const Types *types, const Code *code, Secd *secd, int32_t handler);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires endtry_rule(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_endtry(const Types *types, const Code *code, Secd *secd);

#endif
