/* Where the value of a LET may go, in place of the one use of its variable. Both questions are for
 * a LET whose body has had its census, and both give NULL if the value must stay. */
#ifndef CERTES_PASSES_OPTIMIZE_NEST_H
#define CERTES_PASSES_OPTIMIZE_NEST_H

#include "passes/optimize/optimizer.h"

/* A closure, or a block or comparison of atoms, may wait for its use, if that runs no more
 * often. */
Tree *nest_distant_use(Optimizer *optimizer, const Tree *let);

/* Any value may move to a use that comes before anything else happens. */
Tree **nest_adjacent_place(Optimizer *optimizer, Tree *let);

#endif
