/* The ways for a step to end: it goes on with a value, or it raises an exception. */
#ifndef CERTES_MACHINE_PROVED_OUTCOMES_H
#define CERTES_MACHINE_PROVED_OUTCOMES_H

#include "proofs/logic/machine.h"

#include <stdbool.h>

/* Pushes the value, and goes on at `next`. */
/*@ requires awaiting(*types, *code, secd->memory, next, awaited(*code, next)) &&
      has_type(value, awaited(*code, next));
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_deliver(const Types *types, const Code *code, Secd *secd, int32_t next,
                        int64_t value);

/* These go on at the next instruction. */

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, awaited(*code, secd->pc + 1)) &&
      has_type(value, awaited(*code, secd->pc + 1));
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_yield(const Types *types, const Code *code, Secd *secd, int64_t value);

/* For what an allocation returned. */
/*@ requires object != NONE ==>
      awaiting(*types, *code, secd->memory, secd->pc + 1, awaited(*code, secd->pc + 1)) &&
      has_type(object, awaited(*code, secd->pc + 1));
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_yield_new(const Types *types, const Code *code, Secd *secd, int32_t object);

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, TYPE_UNIT);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_yield_unit(const Types *types, const Code *code, Secd *secd);

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, TYPE_BOOL);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_yield_bool(const Types *types, const Code *code, Secd *secd, bool truth);

/* These go on at the newest handler. */

/*@ requires sound(*types, *code, secd->memory) && secd->memory.unfilled == 0 &&
      has_type(exception, TYPE_EXN);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_raise(const Types *types, const Code *code, Secd *secd, int64_t exception);

/*@ requires sound(*types, *code, secd->memory) && secd->memory.unfilled == 0 &&
      (shape == SHAPE_STACK_OVERFLOW || shape == SHAPE_DIVISION_BY_ZERO);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_raise_constant(const Types *types, const Code *code, Secd *secd, int32_t shape);

/*@ requires sound(*types, *code, secd->memory) && secd->memory.unfilled == 0;
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_raise_out_of_bounds(const Types *types, const Code *code, Secd *secd);

/* Takes the fuel for touching so many words or bytes. False if there is too little. */
/*@ assigns secd->counts; */
bool secd_pay(Secd *secd, int64_t items);

#endif
