/* Chooses the operation for a primitive or a test. */
#include "machine/fast/emitter.h"
#include "machine/runtime/numbers.h"

/* The operations for slots, for a constant on the right and for one on the left. MOVE, which is 0,
 * stands for none. `is_swapped` exchanges the operands of the first. */
typedef struct {
  uint8_t slots, right, left;
  bool is_swapped;
} Choice;

#define ONLY(name)                                                                                 \
  { FAST_##name, 0, 0, false }
#define SWAPPED(name)                                                                              \
  { FAST_##name, 0, 0, true }
#define COMMUTING(name)                                                                            \
  { FAST_##name, FAST_##name##_K, FAST_##name##_K, false }
#define ORDERED(name, right, left)                                                                 \
  { FAST_##name, right, left, false }

/* clang-format off */
static const Choice CHOICES[PRIM_COUNT] = {
    [PRIM_ADD] = COMMUTING(ADD),         [PRIM_INT64_ADD] = COMMUTING(ADD),
    [PRIM_AND] = COMMUTING(AND),         [PRIM_INT64_AND] = COMMUTING(AND),
    [PRIM_OR] = COMMUTING(OR),           [PRIM_INT64_OR] = COMMUTING(OR),
    [PRIM_XOR] = COMMUTING(XOR),         [PRIM_INT64_XOR] = COMMUTING(XOR),
    [PRIM_MUL] = COMMUTING(MUL),
    [PRIM_INT64_MUL] = ORDERED(INT64_MUL, FAST_MUL_K, FAST_MUL_K),
    [PRIM_SUB] = ORDERED(SUB, FAST_ADD_K, FAST_K_SUB),
    [PRIM_INT64_SUB] = ORDERED(SUB, FAST_ADD_K, FAST_K_SUB),
    [PRIM_LSL] = ORDERED(LSL, FAST_MUL_K, 0),  [PRIM_INT64_LSL] = ORDERED(LSL, FAST_MUL_K, 0),
    [PRIM_LSR] = ORDERED(LSR, FAST_LSR_K, 0),  [PRIM_INT64_LSR] = ONLY(INT64_LSR),
    [PRIM_ASR] = ORDERED(ASR, FAST_ASR_K, 0),  [PRIM_INT64_ASR] = ONLY(INT64_ASR),
    [PRIM_COMPARE] = ONLY(COMPARE),      [PRIM_INT64_COMPARE] = ONLY(COMPARE),
    [PRIM_DIV] = ONLY(DIV),              [PRIM_MOD] = ONLY(MOD),
    [PRIM_EQ] = ONLY(EQ),                [PRIM_NE] = ONLY(NE),
    [PRIM_LT] = ONLY(LT),                [PRIM_LE] = ONLY(LE),
    [PRIM_GT] = SWAPPED(LT),             [PRIM_GE] = SWAPPED(LE),
    [PRIM_SAME] = ONLY(EQ),              [PRIM_TAG] = ONLY(TAG),
    [PRIM_FADD] = COMMUTING(FADD),       [PRIM_FSUB] = ORDERED(FSUB, FAST_FSUB_K, FAST_K_FSUB),
    [PRIM_FMUL] = COMMUTING(FMUL),       [PRIM_FDIV] = ORDERED(FDIV, FAST_FDIV_K, FAST_K_FDIV),
    [PRIM_FEQ] = ONLY(FEQ),              [PRIM_FNE] = ONLY(FNE),
    [PRIM_FLT] = ONLY(FLT),              [PRIM_FLE] = ONLY(FLE),
    [PRIM_FGT] = SWAPPED(FLT),           [PRIM_FGE] = SWAPPED(FLE),
    [PRIM_FCOMPARE] = ONLY(FCOMPARE),    [PRIM_SQRT] = ONLY(SQRT),
    [PRIM_FLOAT_OF_INT] = ONLY(FLOAT_OF_INT),  [PRIM_INT_OF_FLOAT] = ONLY(INT_OF_FLOAT),
    [PRIM_INT64_OF_INT] = ONLY(INT64_OF_INT),
    [PRIM_HASH_MIX] = ONLY(HASH_MIX),    [PRIM_HASH_FINISH] = ONLY(HASH_FINISH),
    [PRIM_ARRAY_LENGTH] = ONLY(LENGTH),  [PRIM_STRING_LENGTH] = ONLY(LENGTH),
    [PRIM_STRING_EQUAL] = ONLY(STRING_EQUAL),  [PRIM_STRING_COMPARE] = ONLY(STRING_COMPARE),
};

/* The unary primitives that are a binary operation with a fixed constant. */
static const struct { uint8_t operation; Value constant; } FIXED[PRIM_COUNT] = {
    [PRIM_NEG] = {FAST_K_SUB, 0},
    [PRIM_NOT] = {FAST_XOR_K, VALUE_TRUE ^ VALUE_FALSE},
    [PRIM_FNEG] = {FAST_XOR_K, (Value)INT64_MIN},
    [PRIM_FABS] = {FAST_AND_K, INT64_MAX},
    [PRIM_INT_OF_INT64] = {FAST_MUL_K, 2},
    [PRIM_BITS_OF_FLOAT] = {FAST_ADD_K, 0},
    [PRIM_FLOAT_OF_BITS] = {FAST_ADD_K, 0},
};

static FloatFunction *const FUNCTIONS[PRIM_COUNT] = {
#define FUNCTION(primitive, function) [PRIM_##primitive] = (function),
    NUMBER_UNARY_FUNCTIONS(FUNCTION)
#undef FUNCTION
};
/* clang-format on */

/* What the operation with a constant takes in place of a primitive's constant operand. */
static Value adapt_constant(PrimitiveId primitive, Value constant, bool is_right) {
  switch (primitive) {
  case PRIM_SUB:
  case PRIM_INT64_SUB: return is_right ? -constant : constant;
  case PRIM_MUL: return (Value)int_of_value(constant);
  case PRIM_LSL:
  case PRIM_INT64_LSL: return (Value)1 << constant / 2 % 64;
  case PRIM_LSR:
  case PRIM_ASR: return constant / 2 % 64;
  default: return constant;
  }
}

static FastInstruction *emit_unary(Emitter *emitter, FastOperation operation, const Step *step,
                                   Operand operand) {
  int32_t source = emit_source(emitter, operand);
  return emit(emitter, operation, emit_result(emitter, step), source);
}

static FastInstruction *emit_binary(Emitter *emitter, FastOperation operation, int32_t a, Operand x,
                                    Operand y) {
  int32_t left = emit_source(emitter, x), right = emit_source(emitter, y);
  FastInstruction *instruction = emit(emitter, operation, a, left);
  instruction->c = right;
  return instruction;
}

/* Of two NaNs the left one comes out, so a NaN must stay on its side. */
static bool is_left_constant(const Emitter *emitter, const Step *step) {
  Operand left = emit_operands(emitter, step)[0];
  if (is_register(left)) return false;
  return PRIMITIVES[step->number].operands[0] != SLOT_FLOAT ||
         !isnan(float_of_value(emit_constant(emitter, left)));
}

static void emit_choice(Emitter *emitter, const Step *step, Choice choice) {
  const Operand *x = emit_operands(emitter, step);
  PrimitiveId primitive = (PrimitiveId)step->number;
  if (step->operands.count == 1)
    emit_unary(emitter, choice.slots, step, x[0]);
  else if (choice.right != 0 && !is_register(x[1]))
    emit_unary(emitter, choice.right, step, x[0])->k =
        adapt_constant(primitive, emit_constant(emitter, x[1]), true);
  else if (choice.left != 0 && is_left_constant(emitter, step))
    emit_unary(emitter, choice.left, step, x[1])->k =
        adapt_constant(primitive, emit_constant(emitter, x[0]), false);
  else
    emit_binary(emitter, choice.slots, emit_result(emitter, step), x[choice.is_swapped],
                x[!choice.is_swapped]);
}

/* Multiplies by the reciprocal, after Granlund and Montgomery (1994). With d <= 2^l, the quotient
 * of a 63-bit n is (n * (2^(62 + l) / d + 1) >> 62 + l), plus one if n is negative. */
static bool emit_division(Emitter *emitter, const Step *step) {
  const Operand *x = emit_operands(emitter, step);
  if (is_register(x[1])) return false;
  int64_t divisor = int_of_value(emit_constant(emitter, x[1]));
  if (divisor < 2 || divisor > (int64_t)1 << 61) return false;
  int bits = 64 - __builtin_clzll((uint64_t)divisor - 1);
  FastInstruction *division =
      emit_unary(emitter, step->number == PRIM_DIV ? FAST_DIV_K : FAST_MOD_K, step, x[0]);
  division->k = (Value)(((__int128)1 << (62 + bits)) / divisor) + 1;
  division->list[0] = bits - 1;
  if (step->number == PRIM_MOD)
    memcpy(&division->list[2], &emitter->constants[~x[1]], sizeof(Value));
  return true;
}

static void emit_element(Emitter *emitter, const Step *step) {
  const Operand *x = emit_operands(emitter, step);
  ObjectKind kind = step_array_kind(emitter->program->types, step);
  if (step->operands.count == 2) {
    FastOperation get = kind == OBJECT_BYTES ? FAST_GET_BYTE : FAST_GET;
    if (step->number == PRIM_STRING_GET) get = FAST_GET_CHAR;
    emit_binary(emitter, get, emit_result(emitter, step), x[0], x[1]);
    return;
  }
  FastOperation put = kind == OBJECT_BYTES ? FAST_PUT_BYTE : FAST_PUT;
  if (kind == OBJECT_REFERENCES && is_register(x[2])) put = FAST_PUT_REFERENCE;
  if (step->number == PRIM_STRING_SET) put = FAST_PUT_CHAR;
  emit_binary(emitter, put, emit_source(emitter, x[2]), x[0], x[1]);
}

/* False if the primitive has no operation of its own. */
static bool emit_inline(Emitter *emitter, const Step *step) {
  int32_t primitive = step->number;
  Operand first = emit_operands(emitter, step)[0];
  switch (primitive) {
  case PRIM_ARRAY_GET:
  case PRIM_ARRAY_SET:
  case PRIM_STRING_GET:
  case PRIM_STRING_SET: emit_element(emitter, step); return true;
  case PRIM_DIV:
  case PRIM_MOD:
    if (emit_division(emitter, step)) return true;
    break;
  case PRIM_STRING_EQUAL:
  case PRIM_STRING_COMPARE:
    if (emitter->is_metered) return false;
    break;
  default: break;
  }
  if (CHOICES[primitive].slots != 0)
    emit_choice(emitter, step, CHOICES[primitive]);
  else if (FIXED[primitive].operation != 0)
    emit_unary(emitter, FIXED[primitive].operation, step, first)->k = FIXED[primitive].constant;
  else if (FUNCTIONS[primitive] != NULL)
    emit_unary(emitter, FAST_FUNCTION, step, first)->address = &FUNCTIONS[primitive];
  else
    return false;
  return true;
}

void emit_primitive(Emitter *emitter, const Step *step) {
  if (!emit_inline(emitter, step)) {
    FastInstruction *instruction =
        emit(emitter, FAST_PRIMITIVE, emit_result(emitter, step), step->number);
    instruction->c = (int32_t)step_array_kind(emitter->program->types, step);
    instruction->d = step->operands.count;
    emit_many_operands(emitter, step);
  }
  emit_site(emitter, step);
}

/* ---- Tests ---- */

/* A comparison is the set of the orderings for which it holds. */
enum { LESS = 1, EQUAL = 2, GREATER = 4, ALL_ORDERINGS = LESS | EQUAL | GREATER };

static const uint8_t ORDERINGS[PRIM_COUNT] = {
    [PRIM_EQ] = EQUAL,           [PRIM_FEQ] = EQUAL,          [PRIM_SAME] = EQUAL,
    [PRIM_NE] = LESS | GREATER,  [PRIM_FNE] = LESS | GREATER, [PRIM_LT] = LESS,
    [PRIM_FLT] = LESS,           [PRIM_LE] = LESS | EQUAL,    [PRIM_FLE] = LESS | EQUAL,
    [PRIM_GT] = GREATER,         [PRIM_FGT] = GREATER,        [PRIM_GE] = GREATER | EQUAL,
    [PRIM_FGE] = GREATER | EQUAL};

typedef struct {
  int orderings;
  Operand left, right;
} Comparison;

static Comparison mirrored(Comparison test) {
  int orderings = test.orderings;
  return (Comparison){(orderings & EQUAL) | (orderings & LESS) << 2 | (orderings & GREATER) >> 2,
                      test.right, test.left};
}

/* The same comparison as one of =, <>, < and <=. */
static Comparison ascending(Comparison test) {
  return (test.orderings & (LESS | GREATER)) == GREATER ? mirrored(test) : test;
}

static FastInstruction *emit_float_test(Emitter *emitter, Comparison test, bool wanted) {
  static const uint8_t OPERATIONS[ALL_ORDERINGS][2] = {
      [EQUAL] = {FAST_IF_FNE, FAST_IF_FEQ},
      [LESS | GREATER] = {FAST_IF_FEQ, FAST_IF_FNE},
      [LESS] = {FAST_UNLESS_FLT, FAST_IF_FLT},
      [LESS | EQUAL] = {FAST_UNLESS_FLE, FAST_IF_FLE}};
  test = ascending(test);
  return emit_binary(emitter, OPERATIONS[test.orderings][wanted], 0, test.left, test.right);
}

static FastInstruction *emit_word_test(Emitter *emitter, Comparison test) {
  static const uint8_t OF_SLOTS[ALL_ORDERINGS] = {[EQUAL] = FAST_IF_EQ,
                                                  [LESS | GREATER] = FAST_IF_NE,
                                                  [LESS] = FAST_IF_LT,
                                                  [LESS | EQUAL] = FAST_IF_LE};
  static const uint8_t OF_CONSTANT[ALL_ORDERINGS] = {
      [EQUAL] = FAST_IF_EQ_K,   [LESS | GREATER] = FAST_IF_NE_K,
      [LESS] = FAST_IF_LT_K,    [LESS | EQUAL] = FAST_IF_LT_K,
      [GREATER] = FAST_IF_GE_K, [GREATER | EQUAL] = FAST_IF_GE_K};
  if (!is_register(test.left)) test = mirrored(test);
  if (is_register(test.right)) {
    test = ascending(test);
    return emit_binary(emitter, OF_SLOTS[test.orderings], 0, test.left, test.right);
  }
  /* An int is even, so the word after it never overflows. */
  bool takes_next = test.orderings == (LESS | EQUAL) || test.orderings == GREATER;
  int32_t left = emit_source(emitter, test.left);
  FastInstruction *instruction = emit(emitter, OF_CONSTANT[test.orderings], 0, left);
  instruction->k = emit_constant(emitter, test.right) + takes_next;
  return instruction;
}

void emit_test(Emitter *emitter, const Step *step, bool wanted, int32_t block) {
  const Operand *operands = emit_operands(emitter, step);
  Comparison test = {ORDERINGS[step->number], operands[0], operands[1]};
  bool is_float = PRIMITIVES[step->number].operands[0] == SLOT_FLOAT;
  if (!is_float && !wanted) test.orderings ^= ALL_ORDERINGS;
  FastInstruction *jump =
      is_float ? emit_float_test(emitter, test, wanted) : emit_word_test(emitter, test);
  emit_block_target(emitter, &jump->a, block);
}
