/* The simplifier goes through a term in order of evaluation, and uses what is known at each point:
 * it propagates constants and copies, reads the fields of known blocks, and takes the known arm of
 * a test. A function or label that is used once moves to that use. fold.h does the primitives, and
 * apply.h the calls. */
#ifndef CERTES_PASSES_OPTIMIZE_SIMPLIFY_H
#define CERTES_PASSES_OPTIMIZE_SIMPLIFY_H

#include "passes/optimize/optimizer.h"

/* Uses up a term that has had its census. It adds to the open block (bindings.h) what must come
 * first, and gives the rest, which is neither a LET nor a REC. It sets `has_changed` where another
 * round may find more. */
Tree *simplify_term(Optimizer *optimizer, Tree *tree);

/* The constructor of a simplified term's value, or NULL. */
const TreeShape *simplify_known_shape(Optimizer *optimizer, Tree *tree);

#endif
