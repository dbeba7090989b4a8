/* The translation proper: the few instructions that each node adds after its children's code.
 *
 * First comes the node's own operation. Then, if that ends a term in tail position, the way out of
 * it: return, halt, or a jump past the other branches. Last comes whatever its parent does before
 * its next child: bind the value, drop it, branch on it, or open the next case.
 *
 * Which steps there are depends on the plan alone, so they can be counted before `addresses` and
 * `stacks` are known. */
#ifndef CERTES_PASSES_CODEGEN_FRAGMENT_H
#define CERTES_PASSES_CODEGEN_FRAGMENT_H

#include "passes/codegen/plan.h"

/* An instruction, with the environment and stack types before it; or nothing, if `op` is NONE. */
typedef struct {
  int32_t op, a, b, env, stack;
} Step;

typedef struct {
  Step first, second;
} Steps;

Steps own_steps(const Types *source, const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                const Addresses *addresses, const Stacks *stacks, int32_t index);

Steps exit_steps(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                 const Addresses *addresses, const Stacks *stacks, int32_t index);

Steps parent_steps(const Types *source, const Skeleton *skeleton, const Terms *terms,
                   const Plan *plan, const Addresses *addresses, const Stacks *stacks,
                   int32_t index);

#endif
