/* Substitution on terms that share their parts. It copies only the nodes that have a variable to
 * replace or renumber, and each of them once. */
#ifndef CERTES_MACHINE_CLASSIC_SUBSTITUTE_H
#define CERTES_MACHINE_CLASSIC_SUBSTITUTE_H

#include "machine/classic/trace.h"

/* Under `fun`, one step can double even a shared term. A run stops once it has copied this much. */
enum { FREE_COPIES = 3000000, COPIES_PER_STEP = 50 };

/* One for a whole run. Zero it, and set `trace`. */
typedef struct {
  Trace *trace;
  uint32_t passes;
  int64_t copies;
} Substituter;

/* Takes `body` out of the scope of `count` variables, which get the values. Variable 0 gets the
 * last. */
Pure *substitute_into(Substituter *substituter, Pure *body, Pure *const *values, int32_t count);

#endif
