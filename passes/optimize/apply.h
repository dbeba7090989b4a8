/* Simplifies calls: beta reduction, inlining (inline.h decides where), and partial applications of
 * known functions, which become plain closures. It evaluates arguments ahead of a call of an
 * unknown function wherever its type shows that no program could tell, so that the engines can pass
 * them all at once. */
#ifndef CERTES_PASSES_OPTIMIZE_APPLY_H
#define CERTES_PASSES_OPTIMIZE_APPLY_H

#include "passes/optimize/optimizer.h"

/* As simplify_term, for an APPLY. */
Tree *apply_simplify(Optimizer *optimizer, Tree *tree);

#endif
