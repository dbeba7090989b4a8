/* Works out the environment and stack types of the certificate. */
#ifndef CERTES_PASSES_CODEGEN_STACKS_H
#define CERTES_PASSES_CODEGEN_STACKS_H

#include "passes/codegen/plan.h"

/* Each returns the new list. The table must have room for it. */
int32_t add_list(Code *code, int32_t kind, int32_t head, int32_t tail);
int32_t add_bottom(Code *code, int32_t result);

/* False if the table of lists is full. */
bool plan_stacks(const Types *source, const Skeleton *skeleton, const Terms *terms,
                 const Plan *plan, const Addresses *addresses, Stacks *stacks, Code *code);

#endif
