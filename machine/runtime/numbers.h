/* What the scalar primitives of ir/primitives.def mean, on plain numbers.
 *
 * An int is an int64_t within 63 bits. The primitives that are missing here are C's own operators,
 * followed by number_wrap where an int may overflow. */
#ifndef CERTES_MACHINE_RUNTIME_NUMBERS_H
#define CERTES_MACHINE_RUNTIME_NUMBERS_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The int with the low 63 of these bits. */
//@ assigns \nothing;
static inline int64_t number_wrap(uint64_t bits) { return (int64_t)(bits << 1) >> 1; }

/* These six are for int64. Wrap the result for an int. A divisor must not be zero. */
//@ requires b != 0; assigns \nothing;
static inline int64_t number_div(int64_t a, int64_t b) {
  return b == -1 ? (int64_t)(0 - (uint64_t)a) : a / b;
}
//@ requires b != 0; assigns \nothing;
static inline int64_t number_mod(int64_t a, int64_t b) { return b == -1 ? 0 : a % b; }
//@ assigns \nothing;
static inline int64_t number_lsl(int64_t a, int64_t count) {
  return (int64_t)((uint64_t)a << (uint64_t)count % 64);
}
//@ assigns \nothing;
static inline int64_t number_asr(int64_t a, int64_t count) { return a >> (uint64_t)count % 64; }
//@ assigns \nothing;
static inline int64_t number_compare(int64_t a, int64_t b) { return (a > b) - (a < b); }
//@ assigns \nothing;
static inline int64_t number_int64_lsr(int64_t a, int64_t count) {
  return (int64_t)((uint64_t)a >> (uint64_t)count % 64);
}

//@ assigns \nothing;
static inline int64_t number_lsr(int64_t a, int64_t count) {
  return number_wrap(((uint64_t)a & INT64_MAX) >> (uint64_t)count % 64);
}

static inline int64_t number_fcompare(double a, double b) {
  return (a > b) - (a < b) + !isnan(a) - !isnan(b);
}

static inline int64_t number_int64_of_float(double x) {
  return fabs(x) < 0x1p63 ? (int64_t)x : INT64_MIN;
}
static inline int64_t number_int_of_float(double x) {
  return number_wrap((uint64_t)number_int64_of_float(x));
}

static inline double number_single_round(double x) { return (double)(float)x; }

/* An exponent past these bounds gives the same result as the bound. */
static inline double number_ldexp(double x, int64_t exponent) {
  enum { FAR = 100000 };
  if (exponent > FAR) return ldexp(x, FAR);
  return ldexp(x, exponent < -FAR ? -FAR : (int)exponent);
}

//@ assigns \nothing;
static inline int64_t number_hash_mix(int64_t hash, int64_t word) {
  uint32_t scrambled = (uint32_t)word * 0xcc9e2d51U;
  uint32_t mixed = (uint32_t)hash ^ (scrambled << 15 | scrambled >> 17) * 0x1b873593U;
  return (mixed << 13 | mixed >> 19) * 5 + 0xe6546b64U;
}

//@ assigns \nothing;
static inline int64_t number_hash_finish(int64_t hash) {
  uint32_t bits = (uint32_t)hash;
  bits = (bits ^ bits >> 16) * 0x85ebca6bU;
  bits = (bits ^ bits >> 13) * 0xc2b2ae35U;
  return (bits ^ bits >> 16) & 0x3fffffff;
}

static inline int64_t number_hash_string(int64_t hash, const uint8_t *bytes, size_t length) {
  size_t done = 0;
  for (; done + 4 <= length; done += 4) {
    const uint8_t *four = bytes + done;
    hash = number_hash_mix(hash, four[0] | four[1] << 8 | four[2] << 16 | (int64_t)four[3] << 24);
  }
  int64_t rest = 0;
  for (size_t i = length; i > done; i--) rest = rest << 8 | bytes[i - 1];
  if (done < length) hash = number_hash_mix(hash, rest);
  return (uint32_t)hash ^ (uint32_t)length;
}

/* X(primitive, function), for the functions from one float, and from two, to a float. */
/* clang-format off */
#define NUMBER_UNARY_FUNCTIONS(X)                                                                  \
  X(FABS, fabs) X(SQRT, sqrt) X(CBRT, cbrt) X(EXP, exp) X(EXP2, exp2) X(EXPM1, expm1) X(LOG, log)  \
  X(LOG2, log2) X(LOG10, log10) X(LOG1P, log1p) X(SIN, sin) X(COS, cos) X(TAN, tan) X(ASIN, asin)  \
  X(ACOS, acos) X(ATAN, atan) X(SINH, sinh) X(COSH, cosh) X(TANH, tanh) X(ASINH, asinh)            \
  X(ACOSH, acosh) X(ATANH, atanh) X(ERF, erf) X(ERFC, erfc) X(CEIL, ceil) X(FLOOR, floor)          \
  X(ROUND, round) X(TRUNC, trunc) X(SINGLE_ROUND, number_single_round)
#define NUMBER_BINARY_FUNCTIONS(X)                                                                 \
  X(POW, pow) X(FMOD, fmod) X(ATAN2, atan2) X(HYPOT, hypot) X(COPYSIGN, copysign)                  \
  X(NEXTAFTER, nextafter)
/* clang-format on */

/* Each writes at most NUMBER_TEXT_SIZE bytes, and returns the length of the text among them. */
enum { NUMBER_TEXT_SIZE = 1500 };
size_t number_format_int(char *text, int64_t number);
size_t number_format_float(char *text, int64_t conversion, int64_t precision, double number);
/* As assembly spells it: digits enough to read back exactly, or else its bits. */
size_t number_spell_float(char *text, double number);

/* The answer of is_float, with that of parse_float in `number`. No NUL need follow the bytes. */
bool number_parse_float(const void *bytes, size_t length, double *number);

#endif
