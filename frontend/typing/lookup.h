/* From the paths that a program writes to what they mean, with a helpful refusal if nothing. */
#ifndef CERTES_FRONTEND_TYPING_LOOKUP_H
#define CERTES_FRONTEND_TYPING_LOOKUP_H

#include "frontend/typing/typer.h"

Entry *lookup(Typer *typer, Space space, const AstPath *path);
Module *lookup_module(Typer *typer, const AstPath *path);
/* The members of a module, which must not be a functor. */
Table *lookup_members(Typer *typer, const Module *module, Span span);

/* The constructor, taken from the type `expected` if that is known to be a variant. */
MlConstructor *lookup_constructor(Typer *typer, const AstPath *path, MlType *expected);

/* The field, taken from the type `expected` if that is known to be a record. */
MlField *lookup_field(Typer *typer, const AstPath *path, MlType *expected);

/* The fields that one record expression or pattern names, all of one type and all different.
 * Without an expected type, that is the latest which has them all and, if `is_complete`, no more. */
MlField **lookup_fields(Typer *typer, AstPath *const *paths, int32_t count, MlType *expected,
                        bool is_complete);

const char *lookup_path_text(Typer *typer, const AstPath *path);

#endif
