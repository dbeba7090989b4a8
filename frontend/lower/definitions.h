/* `let`, and the copying that ends its polymorphism.
 *
 * The scope of a definition is lowered before the definition itself. Each use there demands one of
 * its values at some instance, a ground type for each generalised variable. The definition is then
 * lowered once for each instance, and not at all if it has none and no effect. */
#ifndef CERTES_FRONTEND_LOWER_DEFINITIONS_H
#define CERTES_FRONTEND_LOWER_DEFINITIONS_H

#include "frontend/lower/build.h"
#include "frontend/lower/ground.h"

/* For a value that no `let` binds. */
void definition_bind_value(Lowering *lowering, const TypedValue *value, Variable *variable);

/* The variable for a use of any value but an `external`. */
Variable *definition_use(Lowering *lowering, const Typed *use);

/* Calls the library's function `path`, with `instance` for its type variable if it has one. The
 * arguments end in NULL. */
Tree *definition_call_library(Lowering *lowering, const char *path, Ground *instance,
                              Tree *const *arguments);

/* The value's place among those of the definition, which is being lowered, that binds it. */
int32_t definition_position(Lowering *lowering, const TypedValue *value);

/* A TYPED_LET. */
Tree *definition_lower_local(Lowering *lowering, const Typed *let);

/* Lowers what has been demanded of a top-level definition since the last call, and at the first
 * call its effects. Functions join the program's; the other values are added to `values`. */
void definition_lower_top(Lowering *lowering, const TypedDefinition *definition, Steps *values);

#endif
