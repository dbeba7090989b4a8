/* Float arithmetic whose every bit is the same wherever it runs, NaNs included.
 *
 * An operation on a NaN gives the leftmost NaN operand, made quiet. Any other invalid operation
 * gives the quiet NaN with its sign bit set. So does x86-64, and so does OCaml there.
 * C promises neither: a compiler may swap the operands of + and *, turn a + -b into a - b, or drop
 * a product with 1. So the engines and native code use these, and never C's operators. */
#ifndef CERTES_MACHINE_RUNTIME_FLOATS_H
#define CERTES_MACHINE_RUNTIME_FLOATS_H

#include "machine/runtime/value.h"

#include <math.h>

#define FLOAT_INLINE static inline __attribute__((always_inline))

/* What the rules above make of an operation on a and b that gave `result`. */
FLOAT_INLINE double float_settle(double result, double a, double b) {
  const Value QUIET = (Value)1 << 51;
  if (!isnan(result)) return result;
  if (isnan(a) || isnan(b)) return float_of_value(value_of_float(isnan(a) ? a : b) | QUIET);
  return float_of_value(value_of_float(-INFINITY) | QUIET);
}

/* On x86-64 the rules cost nothing, once the compiler cannot see the instruction. Clang, if it is
 * offered an operand in memory, always puts it there. */
#ifndef __x86_64__
#define FLOAT_OPERATION(instruction, expression, a, b) ((a) = float_settle(expression, a, b))
#elif defined(__clang__)
#define FLOAT_OPERATION(instruction, expression, a, b)                                             \
  __asm__(instruction " %1, %0" : "+x"(a) : "x"(b))
#else
#define FLOAT_OPERATION(instruction, expression, a, b)                                             \
  __asm__(instruction " %1, %0" : "+x"(a) : "xm"(b))
#endif

FLOAT_INLINE double float_add(double a, double b) {
  FLOAT_OPERATION("addsd", a + b, a, b);
  return a;
}

FLOAT_INLINE double float_subtract(double a, double b) {
  FLOAT_OPERATION("subsd", a - b, a, b);
  return a;
}

FLOAT_INLINE double float_multiply(double a, double b) {
  FLOAT_OPERATION("mulsd", a * b, a, b);
  return a;
}

FLOAT_INLINE double float_divide(double a, double b) {
  FLOAT_OPERATION("divsd", a / b, a, b);
  return a;
}

FLOAT_INLINE double float_sqrt(double a) {
  FLOAT_OPERATION("sqrtsd", sqrt(a), a, a);
  return a;
}

/* FLOAT_LIBRARY(cos)(x) is a true call of libm. A compiler that knew the function would compute it
 * in its own way for a constant, take cos(-x) for cos(x), or swap the factors of fma. */
#define FLOAT_LIBRARY(function)                                                                    \
  ({                                                                                               \
    __typeof__(&(function)) unknown = (function);                                                  \
    __asm__("" : "+r"(unknown));                                                                   \
    unknown;                                                                                       \
  })

#endif
