/* Drops the definitions that nothing needs. */
#ifndef CERTES_PASSES_OPTIMIZE_SWEEP_H
#define CERTES_PASSES_OPTIMIZE_SWEEP_H

#include "passes/optimize/globals.h"

/* The last work on a definition, which may add global functions. `self` is NULL for a value. */
typedef Tree *Polish(Optimizer *optimizer, Variable *self, Tree *root);

/* Gives the program the values and functions that it needs. It polishes each before it looks at
 * what that mentions, so a value's users come before the value. */
void sweep_program(Optimizer *optimizer, Bindings early, Bindings values, Polish *polish);

#endif
