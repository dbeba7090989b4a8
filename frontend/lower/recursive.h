/* `let rec`, of values as well as functions.
 *
 * Core's REC binds only functions, and blocks whose fields are variables. Nested blocks are named
 * and join the group, and what has to be computed is computed before it. */
#ifndef CERTES_FRONTEND_LOWER_RECURSIVE_H
#define CERTES_FRONTEND_LOWER_RECURSIVE_H

#include "frontend/lower/build.h"

/* let rec `bindings` in `body`. Refuses a computed value, such as an array, that mentions the group
 * other than inside a function. */
Tree *recursive_bind(Lowering *lowering, const Steps *bindings, Tree *body);

#endif
