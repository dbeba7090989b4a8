/* The steps that take their values from places in the environment. */
#ifndef CERTES_MACHINE_PROVED_PLACES_H
#define CERTES_MACHINE_PROVED_PLACES_H

#include "proofs/logic/machine.h"

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires access_rule(*types, *code, secd->pc) &&
      index == a_at(*code, secd->pc) && field == b_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_access(const Types *types, const Code *code, Secd *secd, int32_t index,
                            int32_t field);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires members_ok(*types, *code) && closure_rule(*types, *code, secd->pc) &&
      member == a_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_closure(const Types *types, const Code *code, Secd *secd, int32_t member);

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires members_ok(*types, *code) && rec_rule(*types, *code, secd->pc) &&
      first == a_at(*code, secd->pc) && count == b_at(*code, secd->pc);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_rec(const Types *types, const Code *code, Secd *secd, int32_t first,
                         int32_t count);

#endif
