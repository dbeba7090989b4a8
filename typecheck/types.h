/* What both checkers share: well-formed types and literals, and the primitives' signatures. */
#ifndef CERTES_TYPECHECK_TYPES_H
#define CERTES_TYPECHECK_TYPES_H

#include "ir/literals.h"
#include "ir/primitives.h"
#include "typecheck/verdict.h"

#include <stdbool.h>

/* Checks all that ir/types.h states, but for the entries of closures, which belong to the code. */
Verdict check_types(const Types *types);

Verdict check_literals(const Literals *literals);

/* Whether words[word] exists and is a number of `type`: an int of 63 bits, a float or an int64. */
bool check_number(const Literals *literals, int32_t type, int32_t word);

/* Whether `primitive` exists, and `instance` is a type that it can be used at: an array type if it
 * has an ARRAY slot, else a variant if it has a VARIANT slot, any type for ANY, or else int. */
bool check_instance(const Types *types, int32_t primitive, int32_t instance);

/* The type that one slot of the primitive stands for, given an instance that passed that check. */
int32_t slot_type(const Types *types, int32_t primitive, int32_t instance, Slot slot);

#endif
