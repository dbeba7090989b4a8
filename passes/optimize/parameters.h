/* Better parameters for labels and known functions. One that is unused goes, and so does one that
 * always has the same value. A tuple or small record is passed as its fields. */
#ifndef CERTES_PASSES_OPTIMIZE_PARAMETERS_H
#define CERTES_PASSES_OPTIMIZE_PARAMETERS_H

#include "passes/optimize/optimizer.h"

bool parameters_of_labels(Optimizer *optimizer);
bool parameters_of_local_functions(Optimizer *optimizer);

/* The callers of the global function in hand are not known yet. So its body moves to a new global,
 * which this gives, and it becomes a tiny function that they will inline. Or else NULL. */
Variable *parameters_split_definition(Optimizer *optimizer);

#endif
