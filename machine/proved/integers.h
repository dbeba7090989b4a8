/* The primitives from numbers to a number or a bool. Those on int and int64 are computed here, and
 * the rest are left to foreign.h. */
#ifndef CERTES_MACHINE_PROVED_INTEGERS_H
#define CERTES_MACHINE_PROVED_INTEGERS_H

#include "ir/primitives.h"

#include <stdbool.h>

/*@ predicate is_division(integer p) =
      p == PRIM_DIV || p == PRIM_MOD || p == PRIM_INT64_DIV || p == PRIM_INT64_MOD; */

/*@ assigns \nothing;
    ensures \result <==> is_division(primitive); */
bool secd_divides(int32_t primitive);

/* A bool comes back as 0 or 1. Operands that the primitive lacks are ignored. */
/*@ requires is_division(primitive) ==> b != 0;
    assigns \nothing; */
int64_t secd_compute(int32_t primitive, int64_t a, int64_t b, int64_t c);

#endif
