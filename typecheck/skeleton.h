/* The part of the term checker that is the same at every stage: the skeleton is a tree, laid out as
 * ir/terms.h says, and every index in it is in range. */
#ifndef CERTES_TYPECHECK_SKELETON_H
#define CERTES_TYPECHECK_SKELETON_H

#include "typecheck/terms.h"

#include <stdbool.h>

Verdict check_skeleton(const Types *types, const Skeleton *skeleton);

/* Whether `binder` is `scope` or one that it extends, in logarithmic time. */
bool check_visible(const Skeleton *skeleton, int32_t scope, int32_t binder);

#endif
