/* Matching a module with a signature.
 *
 * `expected` is a module that a signature has just yielded. Matching refuses at `span` unless
 * `actual` provides all of it, and otherwise turns `expected` into a view of `actual`. */
#ifndef CERTES_FRONTEND_TYPING_MATCHING_H
#define CERTES_FRONTEND_TYPING_MATCHING_H

#include "frontend/typing/modules.h"

/* The types that the signature leaves abstract stay so. */
void matching_seal(Typer *typer, const Module *actual, Module *expected, Span span);
/* They are known to equal the actual ones, as for the parameter of a functor being applied. */
void matching_bind(Typer *typer, const Module *actual, Module *expected, Span span);

/* Refuses unless each signature matches the other. */
void matching_check_equivalent(Typer *typer, const Signature *left, const Signature *right,
                               Span span);

/* Refuses `type t = u = A | B` unless u has just these constructors, or fields. */
void matching_check_reexport(Typer *typer, MlDeclaration *declaration, Span span);

#endif
