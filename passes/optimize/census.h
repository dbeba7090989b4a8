/* The census lists every use of each local variable and label, and of the function in hand. It goes
 * from the end of a term to its start, so it also drops dead code as it meets it, and puts a value
 * that is used once where it is used (nest.h). It forgets what was known of the variables bound. */
#ifndef CERTES_PASSES_OPTIMIZE_CENSUS_H
#define CERTES_PASSES_OPTIMIZE_CENSUS_H

#include "passes/optimize/optimizer.h"

/* Starts afresh, on the definition in hand. */
void census_definition(Optimizer *optimizer);

/* Adds a new FUN, which is about to be simplified. */
void census_function(Optimizer *optimizer, Tree *function);

/* Whether the variable's one use is to be called. */
bool census_is_called_once(Optimizer *optimizer, const Variable *variable);

int32_t census_count(Optimizer *optimizer, const Variable *variable, UseKind kind);

/* Whether the block of a case, which may be NULL, serves only to read immutable fields. */
bool census_is_only_read(Optimizer *optimizer, const Variable *block);

#endif
