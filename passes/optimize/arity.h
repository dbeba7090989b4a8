/* Raises the arity of functions that return functions, after Dargaye and Leroy's higher-order
 * uncurrying, so that a call with all the arguments builds no closure in between. */
#ifndef CERTES_PASSES_OPTIMIZE_ARITY_H
#define CERTES_PASSES_OPTIMIZE_ARITY_H

#include "passes/optimize/optimizer.h"

/* A function that does only a little pure work before it returns a FUN takes that one's parameter
 * first: `fun a -> let n = 2 * a in fun b -> e` becomes `fun a b -> let n = 2 * a in e`. */
bool arity_merge_functions(Optimizer *optimizer);

/* Where a global function gets more arguments than it has parameters, the call goes to a copy with
 * more parameters. It adds the copies that are new to optimizer->raisings. */
bool arity_raise_calls(Optimizer *optimizer);

/* Makes such a copy, once its source is optimised, and gives its variable. */
Variable *arity_make_raised(Optimizer *optimizer, Raising raising);

/* In such a copy, `let g = f x in fun y -> g y` comes down to `f x y`. To raise that call would
 * make a tail call of `f x`, and endless recursion through it would no longer overflow the stack.
 * So the APPLY has a mark, and is not inlined either, which would lose the mark. */
enum { ARITY_KEEPS_FRAME = 1 };
static inline bool arity_keeps_frame(const Tree *application) {
  return application->index == ARITY_KEEPS_FRAME;
}

#endif
