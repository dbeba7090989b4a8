/* Code generation: from closed terms to SECD code and its typing certificate.
 *
 * Nodes lie in order of evaluation, and so does their code: each adds a few instructions after its
 * children's. passes/codegen/fragment.h says which. */
#ifndef CERTES_PASSES_CODEGEN_H
#define CERTES_PASSES_CODEGEN_H

#include "passes/codegen/plan.h"

typedef enum {
  CODEGEN_DONE,
  CODEGEN_TOO_MANY_FUNCTIONS, /* or their fields or types */
  CODEGEN_TOO_MUCH_CODE,      /* instructions, or rows that they refer to */
  CODEGEN_TOO_DEEP            /* an environment or a stack */
} CodegenEnd;

/* `target` gets the types of `source`, and a closure shape for each function. */
CodegenEnd generate_code(const Types *source, const Skeleton *skeleton, const Terms *terms,
                         Plan *plan, Addresses *addresses, Stacks *stacks, Types *target,
                         Code *code);

#endif
