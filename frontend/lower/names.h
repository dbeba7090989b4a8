/* The names that Core carries, for dumps and messages. */
#ifndef CERTES_FRONTEND_LOWER_NAMES_H
#define CERTES_FRONTEND_LOWER_NAMES_H

#include "frontend/lower/ground.h"

/* `name` after the whole path of its module, which may be NULL. */
const char *name_in_full(Lowering *lowering, const MlPath *home, const char *name);

/* The same without Stdlib or the main file: "List.map", "print_int", "M.f". */
const char *name_for_reading(Lowering *lowering, const MlPath *home, const char *name);

/* For a type whose parts have their names. Long arguments are elided, since a name can be
 * exponentially longer than its type. */
const char *name_of_type(Lowering *lowering, const Ground *type);

#endif
