/* Constructor numbering. A constructor becomes its position in its type's definition, from 0, and
 * a match becomes a switch on that tag. */
#ifndef CERTES_PASSES_NUMBER_H
#define CERTES_PASSES_NUMBER_H

#include "ir/terms.h"

void number_constructors(const Types *types, const Skeleton *skeleton, const Terms *source,
                         Terms *target);

#endif
