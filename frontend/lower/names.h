/* The names that Core carries, for dumps and messages. */
#ifndef CERTES_FRONTEND_LOWER_NAMES_H
#define CERTES_FRONTEND_LOWER_NAMES_H

#include "frontend/lower/ground.h"

/* As OCaml reports it: "Main.M.E", "Stdlib.Queue.Empty". */
const char *name_of_exception(Lowering *lowering, const MlConstructor *exception);

/* `name` after its module's path, if it has one, but without Stdlib or the only file: "List.map",
 * "print_int", "M.f". */
const char *name_for_reading(Lowering *lowering, const MlPath *home, const char *name);

/* For a type whose parts have their names. Long arguments are elided, since a name can be
 * exponentially longer than its type. */
const char *name_of_type(Lowering *lowering, const Ground *type);

#endif
