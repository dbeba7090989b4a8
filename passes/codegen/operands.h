/* Fills the tables that instructions refer to: globals, members and their places. It sets aside
 * each switch's targets, and completes the plan. */
#ifndef CERTES_PASSES_CODEGEN_OPERANDS_H
#define CERTES_PASSES_CODEGEN_OPERANDS_H

#include "passes/codegen/plan.h"

/* Each is false if a table is full. A member's places are those added since `first_place`. */
bool add_place(Code *code, Place place);
bool add_member(Code *code, int32_t shape, int32_t type, int32_t first_place);

bool plan_operands(const Types *source, const Skeleton *skeleton, const Terms *terms, Plan *plan,
                   Code *code);

#endif
