/* Uses of the library's `external` values: the machine's primitives, and builtins.def. */
#ifndef CERTES_FRONTEND_LOWER_BUILTINS_H
#define CERTES_FRONTEND_LOWER_BUILTINS_H

#include "frontend/lower/lowering.h"
#include "frontend/lower/purity.h"

/* `value`, at `type`, applied to any number of arguments, which end in NULL. */
Tree *builtin_apply(Lowering *lowering, const TypedValue *value, MlType *type,
                    Tree *const *arguments);

/* What applying `value` to so many arguments does, apart from evaluating them. */
Purity builtin_purity(Lowering *lowering, const TypedValue *value, int32_t count);

#endif
