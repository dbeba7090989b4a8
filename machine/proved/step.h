/* The proved engine, and its safety theorems.
 *
 * To follow a run, open a machine with proved.h, call secd_start, and then call secd_step while the
 * status is SECD_RUNNING. Between steps, the words on top of the stack and the environment have the
 * types that the certificate lists for instruction `pc`. */
#ifndef CERTES_MACHINE_PROVED_STEP_H
#define CERTES_MACHINE_PROVED_STEP_H

#include "machine/runtime/host.h"
#include "proofs/logic/machine.h"

/*@
// All that the engine asks of its caller: six allocations of the sizes stated.
predicate is_open{L}(SecdRegions R) =
  regions_ok(R) &&
  \separated(R.stack + (0 .. R.slot_capacity - 1), R.env + (0 .. R.slot_capacity - 1),
             R.words + (0 .. R.word_capacity - 1), R.bytes + (0 .. R.byte_capacity - 1),
             R.dump + (0 .. R.frame_capacity - 1), R.objects + (0 .. R.object_capacity - 1));

predicate is_running{L}(Types T, Literals literals, Code C, SecdMemory M, integer pc) =
  runnable(T, literals, C) && M.string_count == literals.string_count &&
  well_typed_state(T, C, M, pc);
*/

/* Verifies the program, and puts the machine at its first instruction unless it is refused. */
/*@ requires \valid(types) && \valid(literals) && \valid(code) && \valid(secd);
    requires is_open(secd->memory.regions);
    assigns STEP_CELLS, secd->memory.string_count;
    ensures \result == SECD_RUNNING || \result == SECD_REFUSED;
    ensures refusal: \result == SECD_REFUSED <==> !well_typed_code(*types, *literals, *code);
    ensures initial: \result == SECD_RUNNING ==>
      is_running(*types, *literals, *code, secd->memory, secd->pc); */
SecdStatus secd_start(const Types *types, const Literals *literals, const Code *code, Secd *secd);

/*@ requires is_running(*types, *literals, *code, secd->memory, secd->pc);
    assigns STEP_CELLS, *host;
    ensures progress: \result != SECD_STUCK;
    ensures preservation: \result == SECD_RUNNING ==>
      is_running(*types, *literals, *code, secd->memory, secd->pc); */
SecdStatus secd_step(const Types *types, const Literals *literals, const Code *code, Secd *secd,
                     Host *host);

/* Starts, and steps until the run ends or `fuel` is spent. The tables may hold anything. */
/*@ requires \valid(types) && \valid(literals) && \valid(code) && \valid(secd) && \valid(host);
    requires is_open(secd->memory.regions);
    assigns STEP_CELLS, secd->memory.string_count, secd->steps, *host;
    ensures never_stuck: \result != SECD_STUCK && \result != SECD_RUNNING;
    ensures only_verified: !well_typed_code(*types, *literals, *code) ==>
      \result == SECD_REFUSED; */
SecdStatus secd_run(const Types *types, const Literals *literals, const Code *code, Secd *secd,
                    Host *host);

#endif
