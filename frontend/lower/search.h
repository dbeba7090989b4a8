/* Choosing among constants by binary search. */
#ifndef CERTES_FRONTEND_LOWER_SEARCH_H
#define CERTES_FRONTEND_LOWER_SEARCH_H

#include "frontend/lower/exits.h"
#include "frontend/lower/rows.h"

/* Continues with bodies[i] if `subject` leads to branch i, and jumps to `otherwise` if it leads to
 * none. The heads are constants and ranges; or arrays, and `subject` is then a length. */
Tree *search_branches(Lowering *lowering, Variable *subject, const Split *split,
                      Tree *const *bodies, Exit *otherwise);

#endif
