/* The part of the term checker that is the same at every stage: the skeleton is a tree, laid out as
 * ir/terms.h says, and every index in it is in range. */
#ifndef CERTES_TYPECHECK_SKELETON_H
#define CERTES_TYPECHECK_SKELETON_H

#include "typecheck/terms.h"

#include <stdbool.h>

/*@ requires type_table_ok(*types);
    assigns \nothing;
    ensures exact: \result.rule == TERM_RULE_NONE <==> skeleton_ok(*types, *skeleton); */
Verdict check_skeleton(const Types *types, const Skeleton *skeleton);

/* Whether `binder` is `scope` or one that it extends. With the skips that the compiler writes, it
 * takes logarithmic time. */
/*@ requires skeleton_in_range(*skeleton) && scopes_ok(*skeleton);
    requires is_scope(*skeleton, scope) && 0 <= binder;
    assigns \nothing;
    ensures \result <==> sees(*skeleton, scope, binder); */
bool check_visible(const Skeleton *skeleton, int32_t scope, int32_t binder);

#endif
