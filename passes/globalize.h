/* Globalization. Every function gets a row in one table, and is named by that row's index. The row
 * lists its free variables, each once, in the order that its body first needs them. */
#ifndef CERTES_PASSES_GLOBALIZE_H
#define CERTES_PASSES_GLOBALIZE_H

#include "ir/terms.h"

#include <stdbool.h>

/* False if the program has too many functions or captures for the tables. */
bool globalize(const Skeleton *skeleton, const Terms *source, Terms *target);

#endif
