/* Prepares recursive higher-order functions to be specialised. A function argument that every
 * recursive call passes on unchanged leaves the recursion:
 *
 *   let rec map f l = ... map f t ...
 *   becomes   let map f k = let rec map l = ... map t ... in map k
 *
 * The outer function is not recursive, so a call that knows `f` can inline it. */
#ifndef CERTES_PASSES_OPTIMIZE_SPECIALIZE_H
#define CERTES_PASSES_OPTIMIZE_SPECIALIZE_H

#include "passes/optimize/optimizer.h"

bool specialize_recursion(Optimizer *optimizer);

#endif
