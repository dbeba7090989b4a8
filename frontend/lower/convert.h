/* One value, at a type that leaves unconstrained what the value's own type does not.
 *
 * `let none = List.rev []` is polymorphic, but is evaluated once and so at one type, say `int
 * list`. A use that does not care what the list holds still needs a value of its own type. It gets
 * a copy, which is possible because there is no `int` in there to convert. */
#ifndef CERTES_FRONTEND_LOWER_CONVERT_H
#define CERTES_FRONTEND_LOWER_CONVERT_H

#include "frontend/lower/ground.h"

/* Three instances of one polymorphic type. */
typedef struct {
  Ground *general; /* with every variable unconstrained */
  Ground *from, *to;
} Retyping;

/* Refuses, at the present span, a value that a copy cannot stand for: one that is mutable, may be
 * cyclic, or takes arguments, at the types that differ. */
Tree *convert_value(Lowering *lowering, const TypedValue *value, Retyping types, Variable *source);

_Noreturn void convert_refuse(const Lowering *lowering, const TypedValue *value);

#endif
