/* Making types equal. Where it has the choice, a type keeps the name that the user gave it. */
#ifndef CERTES_FRONTEND_TYPING_UNIFY_H
#define CERTES_FRONTEND_TYPING_UNIFY_H

#include "frontend/typing/type_graph.h"

/* The level of the only variables that may stand for generalised ones: those of a value's type,
 * while it is compared with the type that a signature gives it. */
enum { ML_MATCHING = ML_GENERIC - 1 };

/* Rigid and generalised variables equal only themselves. On failure, typer->clash says why, and
 * some variables may have been linked. */
bool ml_unify(Typer *typer, MlType *left, MlType *right);

/* Whether `(e : from :> to)` is allowed: like ml_unify, but `from` may forget that it is private. */
bool ml_coerce(Typer *typer, MlType *from, MlType *to);

#endif
