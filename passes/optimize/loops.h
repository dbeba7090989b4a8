/* Functions that need no frame become labels. Like each pass that follows simplification, these
 * need a fresh census of the definition in hand, and give whether they changed it. */
#ifndef CERTES_PASSES_OPTIMIZE_LOOPS_H
#define CERTES_PASSES_OPTIMIZE_LOOPS_H

#include "passes/optimize/optimizer.h"

/* A function that calls itself only in tail position gets a loop, and so can be inlined:
 *   let rec f x = ... f e ...
 *   becomes   let f y = label l (x) = ... goto l (e) ... in goto l (y) */
bool loops_from_recursion(Optimizer *optimizer);

/* A local function that is only called in tail position of its LET becomes a JOIN, unless there is
 * just one call for it to move to. */
bool loops_from_continuations(Optimizer *optimizer);

#endif
