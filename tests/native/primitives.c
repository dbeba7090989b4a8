/* Every primitive on numbers, at the edges of its operands, against the fast engine. */
#include "ir/primitives.h"
#include "ir/collections.h"
#include "tests/support/native.h"

enum { EDGES = 9 };

typedef struct {
  const char *type, *edges[EDGES];
  const char *to_string; /* the instructions that spell a value of the type */
} Scalar;

#define SPELL_INT64                                                                                \
  "let 1; access 0; prim int_of_int64; prim string_of_int; access 0; const 63\n"                   \
  "prim int64_asr; prim int_of_int64; prim string_of_int; prim string_concat; endlet 1"

static const Scalar SCALARS[SLOT_NO + 1] = {
    [SLOT_INT] = {"int",
                  {"0", "1", "-1", "-7", "2", "62", "65", "4611686018427387903",
                   "-4611686018427387904"},
                  "prim string_of_int"},
    [SLOT_FLOAT] = {"float",
                    {"0.0", "-0.0", "0.3", "-2.5", "5e18", "1e300", "float_bits 0x7ff0000000000000",
                     "float_bits 0x7ff8000000000000", "float_bits 0xfff0000000000001"},
                    "prim bits_of_float; " SPELL_INT64},
    [SLOT_INT64] = {"int64",
                    {"0L", "1L", "-1L", "-7L", "2L", "63L", "4611686018427387904L",
                     "9223372036854775807L", "-9223372036854775808L"},
                    SPELL_INT64},
    [SLOT_BOOL] = {.to_string = "prim tag; prim string_of_int"},
};

static bool is_on_numbers(const Primitive *primitive) {
  for (int32_t i = 0; i < primitive->arity; i++)
    if (SCALARS[primitive->operands[i]].type == NULL) return false;
  return SCALARS[primitive->result].to_string != NULL;
}

static void add_function(Compilation *compilation, Text *text, const Primitive *primitive) {
  text_printf(compilation, text, "function show_%s (", primitive->name);
  for (int32_t i = 0; i < primitive->arity; i++)
    text_printf(compilation, text, "%sx%d: %s", i > 0 ? ", " : "", i,
                SCALARS[primitive->operands[i]].type);
  text_add(compilation, text, ") : unit {\ntry raised; const 1\n");
  for (int32_t i = primitive->arity; i > 0; i--) text_printf(compilation, text, "access %d\n", i);
  text_printf(compilation, text,
              "prim %s\n%s\nstring \" %s\\n\"; prim string_concat; prim write; endtry; return\n"
              "raised:\npop; const 1; string \"raised\\n\"; prim write; return\n}\n",
              primitive->name, SCALARS[primitive->result].to_string, primitive->name);
}

/* Every pair of edges. A third operand follows the other two. */
static void add_calls(Compilation *compilation, Text *text, const Primitive *primitive) {
  for (int pair = 0; pair < (primitive->arity == 1 ? EDGES : EDGES * EDGES); pair++) {
    const int edges[] = {pair % EDGES, pair / EDGES, (pair + pair / EDGES) % EDGES};
    text_printf(compilation, text, "closure [show_%s]", primitive->name);
    for (int32_t i = 0; i < primitive->arity && i < 3; i++)
      text_printf(compilation, text, "; const %s", SCALARS[primitive->operands[i]].edges[edges[i]]);
    text_printf(compilation, text, "; call show_%s; pop\n", primitive->name);
  }
}

static const char *edge_program(void) {
  Compilation *compilation = compilation_new();
  Text functions = {0}, calls = {0};
  for (const Primitive *primitive = PRIMITIVES; primitive < PRIMITIVES + PRIM_COUNT; primitive++) {
    if (!is_on_numbers(primitive)) continue;
    add_function(compilation, &functions, primitive);
    add_calls(compilation, &calls, primitive);
  }
  const char *path = scratch_file("edges.sasm", formatted("sasm 1\n%smain {\n%sconst 0; halt\n}\n",
                                                          functions.bytes, calls.bytes));
  compilation_free(compilation);
  return path;
}

Test(primitives, agree_with_the_engine_under_gcc) { assert_native_agrees(edge_program(), "gcc"); }
Test(primitives, agree_with_the_engine_under_clang) {
  assert_native_agrees(edge_program(), "clang");
}
