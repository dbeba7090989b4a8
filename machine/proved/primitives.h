/* The step for the `prim` instruction. */
#ifndef CERTES_MACHINE_PROVED_PRIMITIVES_H
#define CERTES_MACHINE_PROVED_PRIMITIVES_H

#include "machine/runtime/host.h"
#include "proofs/logic/machine.h"

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires prim_rule(*types, *code, secd->pc) &&
      primitive == a_at(*code, secd->pc) && type == b_at(*code, secd->pc);
    assigns STEP_CELLS, *host;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_step_prim(const Types *types, const Code *code, Secd *secd, Host *host,
                          int32_t primitive, int32_t type);

#endif
