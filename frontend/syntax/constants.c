#include "frontend/syntax/constants.h"

#include <stdlib.h>
#include <string.h>

#include "ir/characters.h"
#include "ir/plain_locale.h"

/* ---- Numbers ---- */

typedef struct {
  int bits;
  const char *name;
} IntegerType;

static const IntegerType INTEGER_TYPES[] = {[CONSTANT_INT] = {63, "int"},
                                            [CONSTANT_INT32] = {32, "int32"},
                                            [CONSTANT_INT64] = {64, "int64"}};

enum { NO_DIGIT = 16 };

static uint32_t digit_value(char digit) {
  if (digit >= '0' && digit <= '9') return (uint32_t)(digit - '0');
  if (digit >= 'a' && digit <= 'f') return (uint32_t)(digit - 'a' + 10);
  if (digit >= 'A' && digit <= 'F') return (uint32_t)(digit - 'A' + 10);
  return NO_DIGIT;
}

static uint32_t base_named(char letter) {
  switch (letter) {
  case 'x':
  case 'X': return 16;
  case 'o':
  case 'O': return 8;
  case 'b':
  case 'B': return 2;
  default: return 10;
  }
}

static AstConstant wrapped(AstConstantKind kind, uint64_t value) {
  int unused_bits = 64 - INTEGER_TYPES[kind].bits;
  return (AstConstant){.kind = kind, .integer = (int64_t)(value << unused_bits) >> unused_bits};
}

AstConstant constant_integer(const Parser *parser, Span span) {
  const char *digit = parser->text + span.start;
  const char *end = parser->text + span.end;
  AstConstantKind kind = CONSTANT_INT;
  if (end[-1] == 'l' || end[-1] == 'L') kind = *--end == 'l' ? CONSTANT_INT32 : CONSTANT_INT64;
  uint32_t base = end - digit > 2 ? base_named(digit[1]) : 10;
  if (base != 10) digit += 2;

  IntegerType type = INTEGER_TYPES[kind];
  uint64_t sign_bit = UINT64_C(1) << (type.bits - 1);
  uint64_t greatest = base == 10 ? sign_bit : sign_bit | (sign_bit - 1);
  uint64_t value = 0;
  for (; digit < end; digit++) {
    if (*digit == '_') continue;
    if (__builtin_mul_overflow(value, base, &value) ||
        __builtin_add_overflow(value, digit_value(*digit), &value) || value > greatest)
      refuse(parser->compilation, span,
             "this integer literal exceeds the range of type %s, whose greatest value is %llu",
             type.name, (unsigned long long)(sign_bit - 1));
  }
  return wrapped(kind, value);
}

AstConstant constant_float(const Parser *parser, Span span) {
  char *digits = NEW_ARRAY(parser->compilation, char, (size_t)(span.end - span.start) + 1);
  for (int32_t from = span.start, to = 0; from < span.end; from++)
    if (parser->text[from] != '_') digits[to++] = parser->text[from];
  locale_t outer = enter_plain_locale();
  double value = strtod(digits, NULL);
  leave_plain_locale(outer);
  return (AstConstant){.kind = CONSTANT_FLOAT, .real = value};
}

AstConstant constant_negated(AstConstant number) {
  if (number.kind != CONSTANT_FLOAT) return wrapped(number.kind, -(uint64_t)number.integer);
  return (AstConstant){.kind = CONSTANT_FLOAT, .real = -number.real};
}

/* ---- Characters and strings ---- */

/* An escape's value, and its length with the backslash. The length is 0 if there is none. */
typedef struct {
  uint32_t value;
  int32_t length;
} Escape;

static Escape numeric_escape(const char *escape, int32_t first_digit, int32_t end, uint32_t base) {
  uint32_t value = 0;
  for (int32_t i = first_digit; i < end; i++) {
    if (digit_value(escape[i]) >= base) return (Escape){0, 0};
    value = value * base + digit_value(escape[i]);
  }
  return (Escape){value, end};
}

/* The escapes that stand for one byte, which characters and strings share. */
static Escape byte_escape(const Parser *parser, int32_t at) {
  const char *text = parser->text + at;
  Escape escape;
  switch (text[1]) {
  case 'n': return (Escape){'\n', 2};
  case 't': return (Escape){'\t', 2};
  case 'b': return (Escape){'\b', 2};
  case 'r': return (Escape){'\r', 2};
  case '\\':
  case '\'':
  case '"':
  case ' ': return (Escape){(uint32_t)text[1], 2};
  case 'x': escape = numeric_escape(text, 2, 4, 16); break;
  case 'o': escape = numeric_escape(text, 2, 5, 8); break;
  default: escape = numeric_escape(text, 1, 4, 10); break;
  }
  if (escape.value > UINT8_MAX)
    refuse(parser->compilation, (Span){parser->source, at, at + escape.length},
           "illegal escape `%.*s`: a character's code is at most 255", escape.length, text);
  return escape;
}

static Escape unicode_escape(const Parser *parser, int32_t at) {
  enum { FIRST_DIGIT = 3, MOST_DIGITS = 6 };
  const char *text = parser->text + at;
  if (text[1] != 'u' || text[2] != '{') return (Escape){0, 0};
  int32_t end = FIRST_DIGIT;
  while (digit_value(text[end]) != NO_DIGIT) end++;
  if (end == FIRST_DIGIT || text[end] != '}') return (Escape){0, 0};
  uint32_t value = numeric_escape(text, FIRST_DIGIT, end, 16).value;
  if (end - FIRST_DIGIT > MOST_DIGITS || !character_is_scalar(value))
    refuse(parser->compilation, (Span){parser->source, at, at + end + 1},
           "illegal escape: `\\u{...}` takes a Unicode scalar value, of 1 to 6 hexadecimal digits");
  return (Escape){value, end + 1};
}

/* Adds what the backslash at this offset stands for, and returns how many bytes that took. */
static int32_t add_escape(const Parser *parser, Text *text, int32_t at) {
  Compilation *compilation = parser->compilation;
  const char *backslash = parser->text + at;
  if (backslash[1] == '\n') return 2 + (int32_t)strspn(backslash + 2, " \t");
  Escape escape = unicode_escape(parser, at);
  if (escape.length > 0) {
    character_add(compilation, text, escape.value);
    return escape.length;
  }
  escape = byte_escape(parser, at);
  if (escape.length == 0) {
    warn(compilation, (Span){parser->source, at, at + 1},
         "this backslash starts no escape, and stands for itself: write `\\\\`");
    escape = (Escape){'\\', 1};
  }
  char byte = (char)escape.value;
  text_add_bytes(compilation, text, &byte, 1);
  return escape.length;
}

AstConstant constant_character(const Parser *parser, Span span) {
  uint8_t first = (uint8_t)parser->text[span.start + 1];
  uint32_t code = first == '\\' ? byte_escape(parser, span.start + 1).value : first;
  return (AstConstant){.kind = CONSTANT_CHAR, .integer = code};
}

static AstConstant string_of(const Parser *parser, const char *bytes, int32_t length) {
  char *copy = NEW_ARRAY(parser->compilation, char, (size_t)length + 1);
  memcpy(copy, bytes, (size_t)length);
  return (AstConstant){.kind = CONSTANT_STRING, .length = length, .bytes = copy};
}

AstConstant constant_string(const Parser *parser, Span span) {
  const char *source = parser->text;
  bool is_quoted = source[span.start] == '{';
  int32_t delimiter = 1 + (is_quoted ? (int32_t)strcspn(source + span.start, "|") : 0);
  int32_t at = span.start + delimiter;
  int32_t end = span.end - delimiter;
  if (is_quoted || !memchr(source + at, '\\', (size_t)(end - at)))
    return string_of(parser, source + at, end - at);

  Text text = {0};
  while (at < end) {
    const char *backslash = memchr(source + at, '\\', (size_t)(end - at));
    int32_t stop = backslash ? (int32_t)(backslash - source) : end;
    text_add_bytes(parser->compilation, &text, source + at, (size_t)(stop - at));
    at = backslash ? stop + add_escape(parser, &text, stop) : end;
  }
  return (AstConstant){
      .kind = CONSTANT_STRING, .length = (int32_t)text.length, .bytes = text.bytes};
}
