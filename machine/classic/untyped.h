/* The rules of evaluation, on closed terms that need have no type: call by value, from left to
 * right, in an environment. */
#ifndef CERTES_MACHINE_CLASSIC_UNTYPED_H
#define CERTES_MACHINE_CLASSIC_UNTYPED_H

#include "machine/classic/trace.h"

/* Writes `- = value`. Each node that is evaluated costs a step. */
void untyped_evaluate(Trace *trace, Pure *term);

#endif
