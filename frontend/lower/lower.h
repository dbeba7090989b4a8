/* From the typed program to Core.
 *
 * Polymorphism ends here: each definition is copied for every type at which the program can reach
 * it, and a definition that has no effect and is not reached leaves nothing. Matches become trees
 * of tests. Comparison, hashing and printing are derived for each type as ordinary functions.
 *
 * Both functions run under compilation_run. */
#ifndef CERTES_FRONTEND_LOWER_LOWER_H
#define CERTES_FRONTEND_LOWER_LOWER_H

#include "frontend/frontend.h"
#include "frontend/typing/typed.h"

/* Warns of each match in the user's sources that misses a value, has an unused case, or has a
 * refutation case that some value reaches. */
void lower_check_matches(Compilation *compilation, const TypedProgram *typed);

/* Refuses what cannot be given simple types, and a program whose copies pass a limit. */
TreeProgram *lower_program(Compilation *compilation, TypedProgram *typed, FrontendOptions options);

#endif
