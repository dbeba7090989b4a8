/* The fast engine has several operations for one primitive, by which operands are constants and
 * whether the result is only tested. Each must agree with scalar_apply. */
#include "ir/collections.h"
#include "machine/runtime/floats.h"
#include "machine/runtime/scalars.h"
#include "tests/support/code_file.h"
#include "tests/support/engine_run.h"
#include "tests/support/run.h"

#include <inttypes.h>
#include <math.h>

static const int64_t INTS[] = {
    0, 1, -1, 2, -7, 63, 64, 1000000007, ML_MAX_INT, ML_MIN_INT, (1LL << 61) - 1, 1LL << 61};
static const int64_t INT64S[COUNT_OF(INTS)] = {
    0, 1, -1, 2, -7, 63, 64, 1 << 30, INT64_MAX, INT64_MIN, ML_MAX_INT, ML_MIN_INT};
static const double FLOATS[COUNT_OF(INTS)] = {
    0.0, -0.0, 1.0, -2.5, 0.3, 1e300, 5e18, 1e-310, INFINITY, -INFINITY, NAN, -__builtin_nans("1")};

typedef struct {
  Compilation *compilation;
  Text code, expected;
  int labels;
} Script;

#define CODE(script, ...) text_printf((script)->compilation, &(script)->code, __VA_ARGS__)

static bool is_number(Slot slot) {
  return slot == SLOT_INT || slot == SLOT_FLOAT || slot == SLOT_INT64;
}

static bool is_on_numbers(const Primitive *primitive) {
  bool is_on_numbers = is_number(primitive->result) || primitive->result == SLOT_BOOL;
  for (int i = 0; i < primitive->arity; i++) is_on_numbers &= is_number(primitive->operands[i]);
  return is_on_numbers && primitive->effect != EFFECT_ACTS;
}

/* A value that has been through an array is no constant. */
static int64_t push_sample(Script *script, Slot slot, size_t sample, bool is_hidden) {
  int64_t word = slot == SLOT_INT ? INTS[sample] : INT64S[sample];
  if (slot == SLOT_FLOAT) word = (int64_t)value_of_float(FLOATS[sample]);
  if (is_hidden) CODE(script, "const 1; ");
  if (slot == SLOT_FLOAT)
    CODE(script, "const float_bits 0x%016" PRIx64 "; ", (uint64_t)word);
  else
    CODE(script, "const %" PRId64 "%s; ", word, slot == SLOT_INT ? "" : "L");
  if (is_hidden) CODE(script, "prim array_make; const 0; prim array_get; ");
  return word;
}

/* Leaves an int64. A test is laid out both ways, since the engine jumps on true or on false. */
static void widen_result(Script *script, Slot result, int use) {
  int label = script->labels++;
  if (result == SLOT_FLOAT) CODE(script, "prim bits_of_float\n");
  if (result == SLOT_INT) CODE(script, "prim int64_of_int\n");
  if (result != SLOT_BOOL) return;
  if (use == 0)
    CODE(script, "prim tag; prim int64_of_int\n");
  else
    CODE(script, "%sbranch n%d; const %dL; jump e%d; n%d: const %dL; e%d:\n",
         use == 1 ? "" : "prim not; ", label, use == 1, label, label, use != 1, label);
}

static void add_case(Script *script, PrimitiveId id, size_t samples, int hidden, int use) {
  const Primitive *primitive = &PRIMITIVES[id];
  int64_t operands[MAX_OPERANDS], result;
  int label = script->labels++;
  CODE(script, "closure show; try h%d; ", label);
  for (int i = 0; i < primitive->arity; i++) {
    size_t sample = i == 0 ? samples % COUNT_OF(INTS) : samples / COUNT_OF(INTS);
    operands[i] = push_sample(script, primitive->operands[i], sample, hidden >> i & 1);
  }
  CODE(script, "prim %s; ", primitive->name);
  widen_result(script, primitive->result, use);
  CODE(script, "endtry; jump d%d; h%d: prim tag; const 41; prim add; prim int64_of_int\n", label,
       label);
  CODE(script, "d%d: apply; pop\n", label);
  if (scalar_apply(id, operands, &result) == SCALAR_DIVISION_BY_ZERO) result = 42;
  text_printf(script->compilation, &script->expected, "%" PRId64 " %" PRId64 " ", result >> 32,
              result & UINT32_MAX);
}

static const char PRELUDE[] =
    "sasm 1\n"
    "function print (int) : unit { const 1; access 0; prim string_of_int; prim write; pop\n"
    "  const 1; const 32; prim write_char; return }\n"
    "function show (int64) : unit {\n"
    "  closure print; access 0; const 32; prim int64_asr; prim int_of_int64; apply; pop\n"
    "  closure print; access 0; const 4294967295L; prim int64_land; prim int_of_int64; tailapply "
    "}\n"
    "main {\n";

static void check_primitive(PrimitiveId id) {
  const Primitive *primitive = &PRIMITIVES[id];
  Script script = {.compilation = compilation_new()};
  CODE(&script, "%s", PRELUDE);
  size_t sample_count = primitive->arity == 1 ? COUNT_OF(INTS) : COUNT_OF(INTS) * COUNT_OF(INTS);
  for (size_t samples = 0; samples < sample_count; samples++)
    for (int hidden = 0; hidden < (primitive->arity == 1 ? 2 : 4); hidden++)
      for (int use = 0; use < (primitive->result == SLOT_BOOL ? 3 : 1); use++)
        add_case(&script, id, samples, hidden, use);
  CODE(&script, "const 0; halt }");
  CodeFile *file = accepted_sasm(script.code.bytes);
  EngineRun run = engine_run(run_fast, &file->program, (Limits){0, 0});
  cr_expect(strcmp(run.output, script.expected.bytes) == 0, "%s differs", primitive->name);
  program_release(&file->program);
  compilation_free(file->compilation);
  compilation_free(script.compilation);
}

Test(fast_primitives, agree_with_their_meaning_on_edge_cases) {
  for (int id = 0; id < PRIM_COUNT; id++)
    if (is_on_numbers(&PRIMITIVES[id])) check_primitive((PrimitiveId)id);
}

static void assert_settles(double result, double a, double b) {
  Value settled = value_of_float(float_settle(isnan(result) ? NAN : result, a, b));
  cr_assert_eq(settled, value_of_float(result), "%g and %g", a, b);
}

/* Other processors have only float_settle. On x86-64, this compares it with the hardware. */
Test(fast_primitives, give_the_same_nan_on_every_processor) {
  for (size_t pair = 0; pair < COUNT_OF(FLOATS) * COUNT_OF(FLOATS); pair++) {
    double a = FLOATS[pair % COUNT_OF(FLOATS)], b = FLOATS[pair / COUNT_OF(FLOATS)];
    assert_settles(float_add(a, b), a, b);
    assert_settles(float_subtract(a, b), a, b);
    assert_settles(float_multiply(a, b), a, b);
    assert_settles(float_divide(a, b), a, b);
    assert_settles(float_sqrt(a), a, a);
  }
}
