/* Gives each register of a routine a slot in its frame. Registers that are never live together
 * share one, so frames are small, and a jump's operands are mostly where its target wants them. */
#ifndef CERTES_MACHINE_FAST_SLOTS_H
#define CERTES_MACHINE_FAST_SLOTS_H

#include "machine/registers/registers.h"
#include "machine/registers/scratch.h"

/* Zero it once, and use it for each routine in turn. Slots are counted in words here. */
typedef struct {
  Numbers slots; /* of each register. The routine's parameters have the first, in order */
  Numbers tops;  /* for each call step: no slot from this one up is read afterwards */
  int32_t count;

  /* The rest is the allocator's own. */
  Numbers last_reads; /* for each register, within the current block */
  Numbers partners;   /* for each register, a parameter that it is passed to, or NONE */
  Numbers wishes;     /* for each parameter, a slot that would save a move, or NONE */
} Slots;

void slots_allocate(Compilation *compilation, const Registers *registers, const Routine *routine,
                    Slots *slots);

#endif
