/* Closure construction. A function value becomes a flat block of exactly its free variables. Its
 * body reads them from that block, and whoever builds it is told where to find each. */
#ifndef CERTES_PASSES_CLOSURE_H
#define CERTES_PASSES_CLOSURE_H

#include "ir/terms.h"

void construct_closures(const Skeleton *skeleton, const Terms *source, Terms *target);

#endif
