/* Copies of terms. */
#ifndef CERTES_PASSES_OPTIMIZE_COPY_H
#define CERTES_PASSES_OPTIMIZE_COPY_H

#include "passes/optimize/optimizer.h"

/* The copy binds new variables and labels, and shares its string literals with the original. */
Tree *copy_term(Optimizer *optimizer, Tree *tree);

/* Makes the node `target` a copy of an atom, and gives it. It keeps its own span. */
Tree *copy_atom_over(Optimizer *optimizer, Tree *atom, Tree *target);

#endif
