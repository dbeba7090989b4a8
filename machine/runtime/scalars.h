/* The primitives whose operands and result are all numbers or booleans, applied by their number. */
#ifndef CERTES_MACHINE_RUNTIME_SCALARS_H
#define CERTES_MACHINE_RUNTIME_SCALARS_H

#include "ir/primitives.h"

typedef enum { SCALAR_DONE, SCALAR_DIVISION_BY_ZERO, SCALAR_OTHER_PRIMITIVE } ScalarStatus;

/* A word is a plain int or int64, the bits of a float, or 0 or 1 for a boolean. It reads as many
 * operands as the primitive has, and sets `result` only when done. */
ScalarStatus scalar_apply(PrimitiveId primitive, const int64_t *operands, int64_t *result);

#endif
