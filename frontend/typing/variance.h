/* Checks on a group of type declarations as a whole. */
#ifndef CERTES_FRONTEND_TYPING_VARIANCE_H
#define CERTES_FRONTEND_TYPING_VARIANCE_H

#include "frontend/typing/typer.h"

/* Refuses an abbreviation that would expand for ever. */
void variance_check_cycles(Typer *typer, MlDeclaration *const *group, int32_t count);

/* Works out how each parameter occurs, and checks that against any + or - that the source has. */
void variance_infer(Typer *typer, MlDeclaration *const *group, AstTypeDeclaration *const *sources,
                    int32_t count);

#endif
