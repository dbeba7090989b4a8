/* Walking a match's decision tree without building it. The warnings come from this walk. */
#ifndef CERTES_FRONTEND_LOWER_COVERAGE_H
#define CERTES_FRONTEND_LOWER_COVERAGE_H

#include "frontend/typing/typed.h"

/* Whether the decision tree for these cases is within a constant factor of their size. */
bool coverage_tree_is_small(Compilation *compilation, const TypedCase *cases, int32_t count);

#endif
