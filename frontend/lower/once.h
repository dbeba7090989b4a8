/* Copies of a definition that has effects, which must still happen only once.
 *
 * OCaml generalises a nonexpansive expression such as `print_newline (); fun x -> x`. Its effects
 * lie in statements, in the tests of `if`s, in reads of mutable fields and under `lazy`. Each of
 * those parts is evaluated by the first copy to reach it, which leaves the result in a holder for
 * the others. No loop leads to any of them, so one holder for each is enough. */
#ifndef CERTES_FRONTEND_LOWER_ONCE_H
#define CERTES_FRONTEND_LOWER_ONCE_H

#include "frontend/lower/build.h"

typedef struct Once Once;

/* Finds those parts. NULL if the definition cannot be copied even so: it is expansive, or its
 * patterns read mutable values that its effects might change between one copy and the next. */
Once *once_plan(Lowering *lowering, const TypedDefinition *definition);

/* All the copies are lowered between these two. `body` evaluates them, and gains the holders. */
void once_begin(Lowering *lowering, Once *once);
Tree *once_end(Lowering *lowering, Once *once, Tree *body);

/* The code for `typed`, which is `tree` unless the copies share it. */
Tree *once_share(Lowering *lowering, const Typed *typed, Tree *tree);

#endif
