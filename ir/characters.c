#include "ir/characters.h"

enum { CONTINUATION_BITS = 6, CONTINUATION_MASK = 0x3F, CONTINUATION_TAG = 0x80 };

bool character_is_scalar(uint32_t code_point) {
  return code_point <= 0x10FFFF && (code_point < 0xD800 || code_point > 0xDFFF);
}

static int32_t encoded_length(uint32_t code_point) {
  if (code_point < 0x80) return 1;
  if (code_point < 0x800) return 2;
  return code_point < 0x10000 ? 3 : 4;
}

Character character_at(const char *text) {
  const uint8_t *bytes = (const uint8_t *)text;
  Character single = {bytes[0], 1};
  if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) return single;
  int32_t length = 2 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
  uint32_t code_point = bytes[0] & (0x7FU >> length);
  for (int32_t i = 1; i < length; i++) {
    if ((bytes[i] & ~CONTINUATION_MASK) != CONTINUATION_TAG) return single;
    code_point = code_point << CONTINUATION_BITS | (bytes[i] & CONTINUATION_MASK);
  }
  if (!character_is_scalar(code_point) || encoded_length(code_point) != length) return single;
  return (Character){code_point, length};
}

void character_add(Compilation *compilation, Text *text, uint32_t code_point) {
  static const uint8_t LEADING_TAGS[] = {0x00, 0xC0, 0xE0, 0xF0};
  uint8_t bytes[4];
  int32_t length = encoded_length(code_point);
  for (int32_t i = length - 1; i > 0; i--, code_point >>= CONTINUATION_BITS)
    bytes[i] = (uint8_t)(CONTINUATION_TAG | (code_point & CONTINUATION_MASK));
  bytes[0] = (uint8_t)(LEADING_TAGS[length - 1] | code_point);
  text_add_bytes(compilation, text, (const char *)bytes, (size_t)length);
}

typedef struct {
  uint32_t first, last;
  const char *name;
  const char *replacement; /* NULL when the character should just go */
} Lookalike;

/* From 0x91 to 0x97 are the bytes that Windows-1252 gives these characters. */
static const Lookalike LOOKALIKES[] = {
    {0x0091, 0x0092, "curly quote", "`'`"},
    {0x0093, 0x0094, "curly quote", "`\"`"},
    {0x0096, 0x0097, "dash", "`-`"},
    {0x00A0, 0x00A0, "non-breaking space", "an ordinary space"},
    {0x00AB, 0x00AB, "angle quote", "`\"`"},
    {0x00AC, 0x00AC, "negation sign", "`not`"},
    {0x00AD, 0x00AD, "soft hyphen", NULL},
    {0x00B4, 0x00B4, "acute accent", "`'`"},
    {0x00B7, 0x00B7, "middle dot", "`*`"},
    {0x00BB, 0x00BB, "angle quote", "`\"`"},
    {0x00D7, 0x00D7, "multiplication sign", "`*`"},
    {0x00F7, 0x00F7, "division sign", "`/`"},
    {0x02BC, 0x02BC, "curly quote", "`'`"},
    {0x02C6, 0x02C6, "circumflex accent", "`^`"},
    {0x02DC, 0x02DC, "small tilde", "`~`"},
    {0x037E, 0x037E, "Greek question mark", "`;`"},
    {0x03B1, 0x03B1, "alpha", "`'a`"},
    {0x03B2, 0x03B2, "beta", "`'b`"},
    {0x03BB, 0x03BB, "lambda", "`fun x -> ...`"},
    {0x2000, 0x200A, "typographic space", "an ordinary space"},
    {0x200B, 0x200F, "invisible character", NULL},
    {0x2010, 0x2011, "hyphen", "`-`"},
    {0x2012, 0x2015, "dash", "`-`"},
    {0x2018, 0x201B, "curly quote", "`'`"},
    {0x201C, 0x201F, "curly quote", "`\"`"},
    {0x2026, 0x2026, "ellipsis", "the code that it stands for"},
    {0x2028, 0x2029, "line separator", "an ordinary line end"},
    {0x202A, 0x202E, "invisible character", NULL},
    {0x202F, 0x202F, "non-breaking space", "an ordinary space"},
    {0x2032, 0x2032, "prime", "`'`"},
    {0x2033, 0x2033, "double prime", "`\"`"},
    {0x2044, 0x2044, "fraction slash", "`/`"},
    {0x2060, 0x2069, "invisible character", NULL},
    {0x2190, 0x2190, "arrow", "`<-`"},
    {0x2192, 0x2192, "arrow", "`->`"},
    {0x21A6, 0x21A6, "arrow", "`->`"},
    {0x21D2, 0x21D2, "arrow", "`->`"},
    {0x2212, 0x2212, "minus sign", "`-`"},
    {0x2215, 0x2215, "division slash", "`/`"},
    {0x2217, 0x2217, "asterisk operator", "`*`"},
    {0x2223, 0x2223, "vertical bar", "`|`"},
    {0x2227, 0x2227, "conjunction sign", "`&&`"},
    {0x2228, 0x2228, "disjunction sign", "`||`"},
    {0x2237, 0x2237, "double colon", "`::`"},
    {0x223C, 0x223C, "tilde operator", "`~`"},
    {0x2254, 0x2254, "assignment sign", "`:=`"},
    {0x2260, 0x2260, "not-equal sign", "`<>`"},
    {0x2261, 0x2261, "identity sign", "`==`"},
    {0x2264, 0x2264, "less-or-equal sign", "`<=`"},
    {0x2265, 0x2265, "greater-or-equal sign", "`>=`"},
    {0x22C5, 0x22C5, "dot operator", "`*`"},
    {0x2794, 0x2794, "arrow", "`->`"},
    {0x27F5, 0x27F5, "arrow", "`<-`"},
    {0x27F6, 0x27F6, "arrow", "`->`"},
    {0x27F9, 0x27F9, "arrow", "`->`"},
    {0x3000, 0x3000, "wide space", "an ordinary space"},
    {0xF0E0, 0xF0E0, "Wingdings arrow", "`->`"},
    {0xFB00, 0xFB06, "ligature", "its letters one by one"},
    {0xFEFF, 0xFEFF, "byte-order mark", NULL},
};

/* The full-width forms of East Asian keyboards repeat printable ASCII, in order. */
enum { FULL_WIDTH_FIRST = 0xFF01, FULL_WIDTH_LAST = 0xFF5E };

static Lookalike find_lookalike(Compilation *compilation, uint32_t code_point) {
  for (size_t i = 0; i < COUNT_OF(LOOKALIKES); i++)
    if (LOOKALIKES[i].first <= code_point && code_point <= LOOKALIKES[i].last) return LOOKALIKES[i];
  if (code_point < FULL_WIDTH_FIRST || code_point > FULL_WIDTH_LAST) return (Lookalike){0};
  int ascii = '!' + (int)(code_point - FULL_WIDTH_FIRST);
  return (Lookalike){.name = "full-width character",
                     .replacement = format_text(compilation, "`%c`", ascii)};
}

void refuse_character(Compilation *compilation, int32_t source, int32_t offset) {
  Character character = character_at(source_at(compilation, source)->text + offset);
  uint32_t code_point = character.code_point;
  Span span = {source, offset, offset + character.length};
  Lookalike lookalike = find_lookalike(compilation, code_point);
  if (lookalike.replacement)
    refuse(compilation, span, "illegal character U+%04X (%s): type %s instead", code_point,
           lookalike.name, lookalike.replacement);
  if (lookalike.name)
    refuse(compilation, span, "illegal character U+%04X (%s): delete it", code_point,
           lookalike.name);
  if (code_point > 0x7F)
    refuse(compilation, span,
           "illegal character U+%04X: outside strings and comments, only ASCII is allowed",
           code_point);
  if (code_point < ' ' || code_point == 0x7F)
    refuse(compilation, span, "illegal character U+%04X (control character): delete it",
           code_point);
  refuse(compilation, span, "illegal character U+%04X (`%c`)", code_point, (int)code_point);
}
