/* Where inlining pays, and the budget that bounds it. Every copy of a function is paid for from a
 * credit that is linear in the size of the program, so both the code and the time to compile
 * are. */
#ifndef CERTES_PASSES_OPTIMIZE_INLINE_H
#define CERTES_PASSES_OPTIMIZE_INLINE_H

#include "passes/optimize/optimizer.h"

/* A function of no more nodes is inlined into most code that runs more than once. */
enum { INLINE_SMALL = 40 };

/* Opens the credit; and adds to it for the definition in hand, after its first census. */
void inline_start_program(Optimizer *optimizer);
void inline_earn(Optimizer *optimizer);

/* Sets how much of the credit the definition in hand may use from now on. */
void inline_start_definition(Optimizer *optimizer);

/* Pays for `size` new nodes that are likely to speed up a loop, if the budget allows. */
bool inline_afford(Optimizer *optimizer, int32_t size);

/* A copy of the function to put in place of a call, or NULL. `applications` has an APPLY for each
 * parameter, the last first. */
Tree *inline_copy(Optimizer *optimizer, const Variable *callee, Tree *const *applications);

#endif
