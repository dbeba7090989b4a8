/* Gives each function of the table, and each currying wrapper, a closure shape. */
#ifndef CERTES_PASSES_CODEGEN_SHAPES_H
#define CERTES_PASSES_CODEGEN_SHAPES_H

#include "passes/codegen/plan.h"

/* `target` gets the source types and then the new ones, as yet with no entries.
 * False if they do not fit. */
bool declare_shapes(const Types *source, const Skeleton *skeleton, const Terms *terms, Plan *plan,
                    Types *target);

#endif
