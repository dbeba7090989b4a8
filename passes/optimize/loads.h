/* Reads each field of a matched constructor where a path first needs it, and only once on that
 * path, instead of all of them as the case begins. A field that a loop or a closure uses is read
 * before it. */
#ifndef CERTES_PASSES_OPTIMIZE_LOADS_H
#define CERTES_PASSES_OPTIMIZE_LOADS_H

#include "passes/optimize/optimizer.h"

/* For the definition in hand, after a census. */
void loads_place(Optimizer *optimizer);

#endif
