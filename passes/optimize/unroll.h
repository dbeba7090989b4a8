/* Saves calls in a recursive function. A small one is inlined into itself, once. In one that calls
 * itself several times in a row, most calls are for the base case, so the caller tests for that:
 *
 *   size l + size r   becomes   (match l with Leaf -> 0 | _ -> size l) + (match r with ...) */
#ifndef CERTES_PASSES_OPTIMIZE_UNROLL_H
#define CERTES_PASSES_OPTIMIZE_UNROLL_H

#include "passes/optimize/optimizer.h"

/* All are for the global function in hand, after a census. Two give whether it changed. */
bool unroll_body(Optimizer *optimizer);

/* A guard is the function with a call in place of all but its base case. NULL if none would pay. */
Tree *unroll_make_guard(Optimizer *optimizer);
bool unroll_add_guards(Optimizer *optimizer, Tree *guard);

#endif
