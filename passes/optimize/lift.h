/* Lambda lifting. A local function that is only called, and has few free variables, becomes global
 * and takes them as parameters, so that it needs no closure. */
#ifndef CERTES_PASSES_OPTIMIZE_LIFT_H
#define CERTES_PASSES_OPTIMIZE_LIFT_H

#include "passes/optimize/optimizer.h"

/* For the definition in hand, after a census. Gives whether it changed. */
bool lift_functions(Optimizer *optimizer);

#endif
