/* Makes the plan, from the terms alone. */
#ifndef CERTES_PASSES_CODEGEN_PLAN_H
#define CERTES_PASSES_CODEGEN_PLAN_H

#include "proofs/logic/codegen/plan.h"

/*@ requires is_closed(*skeleton, *terms) && tags_in_range(*source, *skeleton, *terms);
    assigns *plan;
    ensures equations: \result == CODEGEN_DONE ==> planned(*source, *skeleton, *terms, *plan);
    ensures ranges: \result == CODEGEN_DONE ==> plan_in_range(*skeleton, *plan); */
CodegenEnd make_plan(const Types *source, const Skeleton *skeleton, const Terms *terms, Plan *plan);

#endif
