/* The part of the term checker that comes before typing: every row of one stage's tables names rows
 * that exist, and every kind belongs to the stage. */
#ifndef CERTES_TYPECHECK_TERM_TABLES_H
#define CERTES_TYPECHECK_TERM_TABLES_H

#include "typecheck/terms.h"

/*@ requires skeleton_in_range(*skeleton);
    assigns \nothing;
    ensures exact: \result.rule == TERM_RULE_NONE <==> term_tables_ok(*skeleton, *terms); */
Verdict check_term_tables(const Skeleton *skeleton, const Terms *terms);

#endif
