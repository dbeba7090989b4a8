#include "machine/runtime/scalars.h"

#include "machine/runtime/floats.h"
#include "machine/runtime/numbers.h"

static bool give(int64_t *result, int64_t word) {
  *result = word;
  return true;
}

static bool give_int(int64_t *result, uint64_t bits) { return give(result, number_wrap(bits)); }

static bool give_float(int64_t *result, double number) {
  return give(result, (int64_t)value_of_float(number));
}

static bool apply_int(PrimitiveId primitive, int64_t a, int64_t b, int64_t *result) {
  switch (primitive) {
  case PRIM_ADD: return give_int(result, (uint64_t)a + (uint64_t)b);
  case PRIM_SUB: return give_int(result, (uint64_t)a - (uint64_t)b);
  case PRIM_MUL: return give_int(result, (uint64_t)a * (uint64_t)b);
  case PRIM_DIV: return give_int(result, (uint64_t)number_div(a, b));
  case PRIM_NEG: return give_int(result, 0 - (uint64_t)a);
  case PRIM_LSL: return give_int(result, (uint64_t)number_lsl(a, b));
  case PRIM_LSR: return give(result, number_lsr(a, b));
  case PRIM_EQ: return give(result, a == b);
  case PRIM_NE: return give(result, a != b);
  case PRIM_LT: return give(result, a < b);
  case PRIM_LE: return give(result, a <= b);
  case PRIM_GT: return give(result, a > b);
  case PRIM_GE: return give(result, a >= b);
  case PRIM_NOT: return give(result, a == 0);
  case PRIM_HASH_MIX: return give(result, number_hash_mix(a, b));
  case PRIM_HASH_FINISH: return give(result, number_hash_finish(a));
  case PRIM_INT_OF_INT64: return give_int(result, (uint64_t)a);
  default: return false;
  }
}

/* With the primitives on int that cannot overflow. */
static bool apply_int64(PrimitiveId primitive, int64_t a, int64_t b, int64_t *result) {
  switch (primitive) {
  case PRIM_INT64_ADD: return give(result, (int64_t)((uint64_t)a + (uint64_t)b));
  case PRIM_INT64_SUB: return give(result, (int64_t)((uint64_t)a - (uint64_t)b));
  case PRIM_INT64_MUL: return give(result, (int64_t)((uint64_t)a * (uint64_t)b));
  case PRIM_INT64_DIV: return give(result, number_div(a, b));
  case PRIM_MOD:
  case PRIM_INT64_MOD: return give(result, number_mod(a, b));
  case PRIM_AND:
  case PRIM_INT64_AND: return give(result, a & b);
  case PRIM_OR:
  case PRIM_INT64_OR: return give(result, a | b);
  case PRIM_XOR:
  case PRIM_INT64_XOR: return give(result, a ^ b);
  case PRIM_INT64_LSL: return give(result, number_lsl(a, b));
  case PRIM_INT64_LSR: return give(result, number_int64_lsr(a, b));
  case PRIM_ASR:
  case PRIM_INT64_ASR: return give(result, number_asr(a, b));
  case PRIM_COMPARE:
  case PRIM_INT64_COMPARE: return give(result, number_compare(a, b));
  case PRIM_FLOAT_OF_INT:
  case PRIM_FLOAT_OF_INT64: return give_float(result, (double)a);
  case PRIM_INT64_OF_INT:
  case PRIM_BITS_OF_FLOAT:
  case PRIM_FLOAT_OF_BITS: return give(result, a);
  default: return false;
  }
}

/* clang-format off */
#define UNARY(id, function) case PRIM_##id: return give_float(result, FLOAT_LIBRARY(function)(x));
#define BINARY(id, function) \
  case PRIM_##id: return give_float(result, FLOAT_LIBRARY(function)(x, y));
/* clang-format on */

static bool apply_float(PrimitiveId primitive, const int64_t *words, int64_t *result) {
  double x = float_of_value((Value)words[0]);
  double y = float_of_value((Value)words[1]);
  switch (primitive) {
  case PRIM_FADD: return give_float(result, float_add(x, y));
  case PRIM_FSUB: return give_float(result, float_subtract(x, y));
  case PRIM_FMUL: return give_float(result, float_multiply(x, y));
  case PRIM_FDIV: return give_float(result, float_divide(x, y));
  case PRIM_FNEG: return give_float(result, -x);
  case PRIM_FEQ: return give(result, x == y);
  case PRIM_FNE: return give(result, x != y);
  case PRIM_FLT: return give(result, x < y);
  case PRIM_FLE: return give(result, x <= y);
  case PRIM_FGT: return give(result, x > y);
  case PRIM_FGE: return give(result, x >= y);
  case PRIM_FCOMPARE: return give(result, number_fcompare(x, y));
  case PRIM_INT_OF_FLOAT: return give(result, number_int_of_float(x));
  case PRIM_INT64_OF_FLOAT: return give(result, number_int64_of_float(x));
  case PRIM_FMA:
    return give_float(result, FLOAT_LIBRARY(fma)(x, y, float_of_value((Value)words[2])));
  case PRIM_LDEXP:
    return give_float(result, number_ldexp(x, words[1]));
    NUMBER_UNARY_FUNCTIONS(UNARY)
    NUMBER_BINARY_FUNCTIONS(BINARY)
  default: return false;
  }
}

ScalarStatus scalar_apply(PrimitiveId primitive, const int64_t *operands, int64_t *result) {
  int64_t words[MAX_OPERANDS] = {0};
  for (int32_t i = 0; i < PRIMITIVES[primitive].arity; i++) words[i] = operands[i];
  /* The divisions are the only primitives with this effect. */
  if (PRIMITIVES[primitive].effect == EFFECT_RAISES && words[1] == 0)
    return SCALAR_DIVISION_BY_ZERO;
  bool is_done = apply_int(primitive, words[0], words[1], result) ||
                 apply_int64(primitive, words[0], words[1], result) ||
                 apply_float(primitive, words, result);
  return is_done ? SCALAR_DONE : SCALAR_OTHER_PRIMITIVE;
}
