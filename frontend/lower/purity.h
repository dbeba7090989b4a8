/* Whether a definition may be left out, and whether it may be copied. Both answers err on the side
 * of no. */
#ifndef CERTES_FRONTEND_LOWER_PURITY_H
#define CERTES_FRONTEND_LOWER_PURITY_H

#include "frontend/lower/lowering.h"

typedef enum {
  PURITY_PURE,     /* evaluating it twice, or never, cannot be observed */
  PURITY_STATEFUL, /* it makes or reads mutable values: it may be left out, but not copied */
  PURITY_ACTS      /* it may have an effect, raise or not end */
} Purity;

/* Of evaluating the definition's bodies. */
Purity purity_of_bodies(Lowering *lowering, const TypedDefinition *definition);

/* Whether the pattern matches every value, and forces none. */
bool purity_always_matches(Lowering *lowering, const TypedPattern *pattern);

#endif
