/* Moves pure terms that do not change from one turn of a loop to the next, and the reading of
 * global values, to just before the loop. */
#ifndef CERTES_PASSES_OPTIMIZE_HOIST_H
#define CERTES_PASSES_OPTIMIZE_HOIST_H

#include "passes/optimize/optimizer.h"

/* For the definition in hand, after a census. */
void hoist_invariants(Optimizer *optimizer);

#endif
