/* Constant folding, and a few laws of the primitives. */
#ifndef CERTES_PASSES_OPTIMIZE_FOLD_H
#define CERTES_PASSES_OPTIMIZE_FOLD_H

#include "passes/optimize/optimizer.h"

/* Uses up a PRIMITIVE whose operands are simplified. */
Tree *fold_primitive(Optimizer *optimizer, Tree *tree);

#endif
