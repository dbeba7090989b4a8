/* Inlines a small recursive function into itself, once, which saves about half of its calls. */
#ifndef CERTES_PASSES_OPTIMIZE_UNROLL_H
#define CERTES_PASSES_OPTIMIZE_UNROLL_H

#include "passes/optimize/optimizer.h"

/* For the global function in hand, after a census. Gives whether it changed. */
bool unroll_definition(Optimizer *optimizer);

#endif
