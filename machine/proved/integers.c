#include "machine/proved/integers.h"

#include "machine/proved/foreign.h"
#include "machine/runtime/numbers.h"

bool secd_divides(int32_t primitive) {
  return primitive == PRIM_DIV || primitive == PRIM_MOD || primitive == PRIM_INT64_DIV ||
         primitive == PRIM_INT64_MOD;
}

int64_t secd_compute(int32_t primitive, int64_t a, int64_t b, int64_t c) {
  uint64_t x = (uint64_t)a;
  uint64_t y = (uint64_t)b;
  switch (primitive) {
  case PRIM_ADD: return number_wrap(x + y);
  case PRIM_SUB: return number_wrap(x - y);
  case PRIM_MUL: return number_wrap(x * y);
  case PRIM_DIV: return number_wrap((uint64_t)number_div(a, b));
  case PRIM_NEG: return number_wrap(0 - x);
  case PRIM_LSL: return number_wrap((uint64_t)number_lsl(a, b));
  case PRIM_LSR: return number_lsr(a, b);
  case PRIM_EQ: return a == b;
  case PRIM_NE: return a != b;
  case PRIM_LT: return a < b;
  case PRIM_LE: return a <= b;
  case PRIM_GT: return a > b;
  case PRIM_GE: return a >= b;
  case PRIM_HASH_MIX: return number_hash_mix(a, b);
  case PRIM_HASH_FINISH: return number_hash_finish(a);
  case PRIM_INT_OF_INT64: return number_wrap(x);
  case PRIM_INT64_OF_INT: return a;
  case PRIM_INT64_ADD: return (int64_t)(x + y);
  case PRIM_INT64_SUB: return (int64_t)(x - y);
  case PRIM_INT64_MUL: return (int64_t)(x * y);
  case PRIM_INT64_DIV: return number_div(a, b);
  case PRIM_INT64_LSL: return number_lsl(a, b);
  case PRIM_INT64_LSR: return number_int64_lsr(a, b);
  case PRIM_MOD:
  case PRIM_INT64_MOD: return number_mod(a, b);
  case PRIM_AND:
  case PRIM_INT64_AND: return a & b;
  case PRIM_OR:
  case PRIM_INT64_OR: return a | b;
  case PRIM_XOR:
  case PRIM_INT64_XOR: return a ^ b;
  case PRIM_ASR:
  case PRIM_INT64_ASR: return number_asr(a, b);
  case PRIM_COMPARE:
  case PRIM_INT64_COMPARE: return number_compare(a, b);
  default: break;
  }
  return foreign_compute(primitive, a, b, c);
}
