/* Exceptions, as constructors of the one variant `exn`, which gains each when it is first met.
 *
 * `let exception E` is new at each evaluation. Its values carry a stamp, a number drawn when the
 * declaration is evaluated, as their last field; a pattern tests the stamp too. */
#ifndef CERTES_FRONTEND_LOWER_EXCEPTIONS_H
#define CERTES_FRONTEND_LOWER_EXCEPTIONS_H

#include "frontend/lower/ground.h"

/* Gives forms to the exceptions that the machine itself raises. */
void exception_start(Lowering *lowering);

/* A local exception has one for each type that its arguments take. */
Form *exception_form(Lowering *lowering, const MlConstructor *exception);

/* let exception `exception` in `body` */
Tree *exception_lower_local(Lowering *lowering, const MlConstructor *exception, const Typed *body);

/* The stamp of the declaration in scope, if the form is a local exception's; else NULL. */
Variable *exception_stamp(const Lowering *lowering, const Form *form);

/* The one value of a local exception without arguments, so that `E == E`; else NULL. */
Variable *exception_constant(const Lowering *lowering, const MlConstructor *constructor);

/* Raises Match_failure or Assert_failure with the file, line and column of the present span. */
Tree *exception_raise_located(Lowering *lowering, PredefinedException which, TreeType *type);

/* Raises a top-level exception. `arguments` may be NULL if it has none. */
Tree *exception_raise(Lowering *lowering, const MlConstructor *exception, Tree *const *arguments,
                      TreeType *type);

/* For a path that the machine's types require, but that no run takes. */
Tree *exception_raise_impossible(Lowering *lowering, TreeType *type);

#endif
