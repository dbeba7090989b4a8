/* The optimiser: Core to Core, on the tree. docs/optimizer.md describes it.
 *
 * The program that it leaves has the same effects in the same order, raises the same exceptions and
 * loops where the original does. Tail calls stay tail calls, and other calls keep their frames.
 * Nothing here is trusted: the term checker reads the result. */
#ifndef CERTES_PASSES_OPTIMIZE_OPTIMIZE_H
#define CERTES_PASSES_OPTIMIZE_OPTIMIZE_H

#include "ir/tree.h"

/* Rewrites the program in place, in time near linear in its size. Runs under compilation_run. */
void optimize_program(TreeProgram *program);

#endif
