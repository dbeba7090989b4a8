/* Types that have no values, like `type empty = |` and `int * empty`. Each answer errs on the side
 * of no, and takes a bounded number of steps, which it subtracts from `fuel`. */
#ifndef CERTES_FRONTEND_LOWER_EMPTINESS_H
#define CERTES_FRONTEND_LOWER_EMPTINESS_H

#include "frontend/typing/ml_types.h"

bool emptiness_of_type(MlType *type, int64_t *fuel);

/* Whether no value of the variant `type` can have its constructor number `index`. */
bool emptiness_of_constructor(MlType *type, int32_t index, int64_t *fuel);

#endif
