/* A ref, or any record with mutable fields, becomes a variable for each field if only the function
 * that makes it reads and writes it. */
#ifndef CERTES_PASSES_OPTIMIZE_REFS_H
#define CERTES_PASSES_OPTIMIZE_REFS_H

#include "passes/optimize/optimizer.h"

bool refs_to_variables(Optimizer *optimizer);

#endif
