#include "tests/frontend/syntax_support.h"
#include "tests/support/run.h"

#include <math.h>

static AstConstant constant(const char *text) {
  Parsed parsed = PARSE(text);
  cr_assert(parsed.accepted, "%s: %s", text, parsed.message);
  cr_assert_eq(parsed.items.items[0]->expression->kind, EXPR_CONSTANT, "%s", text);
  return parsed.items.items[0]->expression->constant;
}

Test(syntax_tokens, integers) {
  static const struct {
    const char *text;
    AstConstantKind kind;
    int64_t value;
  } rows[] = {
      {"1_000_", CONSTANT_INT, 1000},
      {"0099", CONSTANT_INT, 99},
      {"0XfF", CONSTANT_INT, 255},
      {"0o17", CONSTANT_INT, 15},
      {"0b1_01", CONSTANT_INT, 5},
      {"0x1e5", CONSTANT_INT, 485},
      {"4611686018427387903", CONSTANT_INT, INT64_MAX / 2},
      {"4611686018427387904", CONSTANT_INT, INT64_MIN / 2},
      {"-4611686018427387904", CONSTANT_INT, INT64_MIN / 2},
      {"0x7FFF_FFFF_FFFF_FFFF", CONSTANT_INT, -1},
      {"0xFFFFFFFFl", CONSTANT_INT32, -1},
      {"-2147483648l", CONSTANT_INT32, INT32_MIN},
      {"0xFFFFFFFFFFFFFFFFL", CONSTANT_INT64, -1},
      {"-9223372036854775808L", CONSTANT_INT64, INT64_MIN},
      {"'a'", CONSTANT_CHAR, 'a'},
      {"'\"'", CONSTANT_CHAR, '"'},
      {"'\n'", CONSTANT_CHAR, '\n'},
      {"'\\''", CONSTANT_CHAR, '\''},
      {"'\\ '", CONSTANT_CHAR, ' '},
      {"'\\255'", CONSTANT_CHAR, 255},
      {"'\\o101'", CONSTANT_CHAR, 'A'},
      {"'\\xfE'", CONSTANT_CHAR, 254},
      {"'\xE9'", CONSTANT_CHAR, 233},
  };
  for (size_t i = 0; i < COUNT_OF(rows); i++) {
    AstConstant found = constant(rows[i].text);
    cr_expect(found.kind == rows[i].kind && found.integer == rows[i].value, "%s", rows[i].text);
  }
}

Test(syntax_tokens, floats) {
  cr_expect_eq(constant("1.").real, 1.0);
  cr_expect_eq(constant("1_0.2_5E-1").real, 1.025);
  cr_expect_eq(constant("1e3").real, 1000.0);
  cr_expect_eq(constant("0x1.8p+1").real, 3.0);
  cr_expect_eq(constant("0xA.").real, 10.0);
  cr_expect(isinf(constant("1e999").real));
  cr_expect(signbit(constant("-0.").real));
}

#define EXPECT_STRING(text, value)                                                                 \
  do {                                                                                             \
    AstConstant found = constant(text);                                                            \
    cr_assert_eq(found.length, sizeof(value) - 1, "%s", text);                                     \
    cr_expect_arr_eq(found.bytes, value, sizeof(value), "%s", text);                               \
  } while (0)

Test(syntax_tokens, strings) {
  EXPECT_STRING("\"\"", "");
  EXPECT_STRING("\"\\\n\"", "");
  EXPECT_STRING("\"\\n\\t\\b\\r\\\\\\\"\\'\"", "\n\t\b\r\\\"'");
  EXPECT_STRING("\"\\000\\0651\\x41\\o101\"", "\0A1AA");
  EXPECT_STRING("\"\\u{41}\\u{e9}\\u{20AC}\\u{1F600}\"", "Aé€😀");
  EXPECT_STRING("\"a\\\n \t b\nc\"", "ab\nc");
  EXPECT_STRING("{|\\n\"|}", "\\n\"");
  EXPECT_STRING("{id||}|i}|idx}|id}", "|}|i}|idx}");
  EXPECT_STRING("\"\\q\\1\\u\"", "\\q\\1\\u");
  assert_contains(PARSE("\"a\\q\"").message, "1:3: this backslash starts no escape");
}

Test(syntax_tokens, what_is_skipped) {
  static const char *const texts[] = {"(* (* *) *) x",     "(* \"*)\\\"\" *) x", "(* '\"' *) x",
                                      "(* '\\\"' *) x",    "(* {a|*)|a} *) x",   "(* it's *) x",
                                      "(* a'\"' \" *) x",  "(**) x (***)",       "(*) *) x",
                                      "(* \"\\999\" *) x", "(* é \xE9 *) x",     "#!/bin/ocaml\nx",
                                      "# 1 \"a.ml\"\nx",   "x\n#2 \"a.ml\" b\n", "\f\tx"};
  for (size_t i = 0; i < COUNT_OF(texts); i++)
    cr_expect_str_eq(syntax_show(PARSE(texts[i])), "x", "%s", texts[i]);
}

Test(syntax_tokens, refusals) {
  static const char *const rows[][2] = {
      {"4611686018427387905", "1:1: this integer literal exceeds the range of type int,"},
      {"0x8000000000000000", "range of type int,"},
      {"2147483649l", "range of type int32"},
      {"0x1FFFFFFFFFFFFFFFFL", "range of type int64"},
      {"99999999999999999999999L", "range of type int64"},
      {"0b12", "invalid number `0b12`"},
      {"1.5f", "invalid number `1.5f`"},
      {"'\\300'", "at most 255"},
      {"\"\\o400\"", "at most 255"},
      {"\"\\u{D800}\"", "Unicode scalar value"},
      {"\"\\u{100000041}\"", "Unicode scalar value"},
      {"'\\q'", "illegal escape"},
      {"''", "empty character"},
      {"'é'", "U+00E9 takes more"},
      {"\"\\", "1:1: unterminated string"},
      {"{a|b|}", "`{a|` is never closed"},
      {"(* (* *) (*", "1:10: unterminated comment"},
      {"x *)", "closes no comment"},
      {"x [@a [b]", "1:3: unterminated attribute"},
      {"café", "1:4: illegal character U+00E9: outside strings and comments"},
      {"a\x01", "U+0001 (control character)"},
      {"a\xE2\x80\x8B", "U+200B (invisible character): delete it"},
      {"\x93", "U+0093 (curly quote): type `\"` instead"},
      {"a；", "U+FF1B (full-width character): type `;` instead"},
      {"a ≠ b", "U+2260 (not-equal sign): type `<>` instead"},
  };
  for (size_t i = 0; i < COUNT_OF(rows); i++) {
    Parsed parsed = PARSE(rows[i][0]);
    cr_expect_not(parsed.accepted, "%s", rows[i][0]);
    assert_contains(parsed.message, rows[i][1]);
  }
}
