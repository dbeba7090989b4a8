/* The code of the currying wrappers:
 *   curry_k f = fun x1 -> ... fun xk -> f [x1 ... xk]
 * Each of its k stages is a closure that holds the arguments so far. */
#ifndef CERTES_PASSES_CODEGEN_CURRY_H
#define CERTES_PASSES_CODEGEN_CURRY_H

#include "passes/codegen/plan.h"

/* Appends the code of each wrapper that has shapes, and sets their entries.
 * False if a table is full. */
bool add_wrappers(const Skeleton *skeleton, const Terms *terms, const Plan *plan, Types *target,
                  Code *code);

#endif
