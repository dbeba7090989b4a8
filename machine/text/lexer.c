#include "machine/text/lexer.h"

#include "ir/characters.h"
#include "ir/primitives.h"
#include "machine/tables/query.h"

#include <string.h>
#include <strings.h>

enum { LONGEST_SPELLING = 60 };

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static bool starts_word(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static bool continues_word(char c) {
  return starts_word(c) || is_digit(c) || c == '\'' || c == '.';
}

static bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\f'; }

/* At least 16 for what is no hexadecimal digit. */
static int digit_value(char c) {
  if (is_digit(c)) return c - '0';
  return starts_word(c) && c != '_' ? (c | ' ') - 'a' + 10 : 16;
}

bool sasm_is_plain_name(const char *text) {
  static const char *const keywords[] = {"_", "array", "captures", "guard", "widen", "mutable"};
  if (!starts_word(text[0])) return false;
  for (const char *c = text; *c != '\0'; c++)
    if (!continues_word(*c)) return false;
  for (size_t i = 0; i < COUNT_OF(keywords); i++)
    if (strcmp(text, keywords[i]) == 0) return false;
  return true;
}

/* ---- Scanning. The text ends in a NUL, which stops every loop. ---- */

static Span span_between(const SasmLexer *lexer, int32_t start, int32_t end) {
  return (Span){lexer->source, start, end};
}

static void skip_blanks(SasmLexer *lexer, bool line_runs_on) {
  while (lexer->offset < lexer->length) {
    const char *here = lexer->text + lexer->offset;
    if (*here == '#') {
      const char *end = memchr(here, '\n', (size_t)(lexer->length - lexer->offset));
      lexer->offset = end == NULL ? lexer->length : (int32_t)(end - lexer->text);
    } else if (is_blank(*here) || (*here == '\n' && line_runs_on)) {
      lexer->offset++;
    } else {
      return;
    }
  }
}

/* -1 unless there are `count` digits of the base. */
static int scan_digits(SasmLexer *lexer, int count, int base) {
  int value = 0;
  for (int i = 0; i < count; i++) {
    int digit = digit_value(lexer->text[lexer->offset]);
    if (digit >= base) return -1;
    value = value * base + digit;
    lexer->offset++;
  }
  return value;
}

static char scan_escape(SasmLexer *lexer) {
  static const char letters[] = "\"\\'ntrb", meanings[] = "\"\\'\n\t\r\b";
  int32_t start = lexer->offset++;
  char letter = lexer->text[lexer->offset];
  const char *known = memchr(letters, letter, sizeof letters - 1);
  lexer->offset += known != NULL || letter == 'x';
  if (known != NULL) return meanings[known - letters];
  int code = letter == 'x' ? scan_digits(lexer, 2, 16) : scan_digits(lexer, 3, 10);
  if (code < 0 || code > UINT8_MAX)
    refuse(
        lexer->compilation, span_between(lexer, start, lexer->offset),
        "unknown escape: write \\\" \\\\ \\' \\n \\t \\r \\b, \\000 to \\255, or \\x00 to \\xff");
  return (char)code;
}

static void scan_quoted(SasmLexer *lexer, SasmToken *token) {
  int32_t start = lexer->offset++;
  Text bytes = {0};
  while (lexer->text[lexer->offset] != '"') {
    if (lexer->offset == lexer->length || lexer->text[lexer->offset] == '\n')
      refuse(lexer->compilation, span_between(lexer, start, lexer->offset),
             "this quotation is not closed on its line");
    char byte = lexer->text[lexer->offset];
    if (byte == '\\')
      byte = scan_escape(lexer);
    else
      lexer->offset++;
    text_add_bytes(lexer->compilation, &bytes, &byte, 1);
  }
  lexer->offset++;
  token->text = intern(lexer->compilation, bytes.bytes, bytes.length);
  token->length = (int32_t)bytes.length;
  token->is_quoted = true;
}

static bool at_exponent_sign(const SasmLexer *lexer) {
  const char *here = lexer->text + lexer->offset;
  return (*here == '-' || *here == '+') && strchr("eEpP", here[-1]) != NULL && is_digit(here[1]);
}

static void scan_word(SasmLexer *lexer, SasmToken *token) {
  int32_t start = lexer->offset++;
  while (continues_word(lexer->text[lexer->offset]) ||
         (token->kind == SASM_NUMBER && at_exponent_sign(lexer)))
    lexer->offset++;
  token->length = lexer->offset - start;
  token->text = intern(lexer->compilation, lexer->text + start, (size_t)token->length);
}

static void scan_suffix(SasmLexer *lexer, SasmToken *token) {
  enum { MOST_DIGITS = 9 };
  int32_t start = lexer->offset++;
  int digits = (int)strspn(lexer->text + lexer->offset, "0123456789");
  if (digits == 0 || digits > MOST_DIGITS)
    refuse(lexer->compilation, span_between(lexer, start, lexer->offset + digits),
           "expected one to nine digits after `%%`");
  token->suffix = scan_digits(lexer, digits, 10);
}

static void scan_name(SasmLexer *lexer, SasmToken *token) {
  token->kind = SASM_NAME;
  if (lexer->text[lexer->offset] == '"')
    scan_quoted(lexer, token);
  else if (lexer->text[lexer->offset] != '%')
    scan_word(lexer, token);
  if (lexer->text[lexer->offset] == '%') scan_suffix(lexer, token);
}

static void refuse_foreign_comment(const SasmLexer *lexer) {
  static const char *const openings[] = {"//", "/*", "(*", "--"};
  for (size_t i = 0; i < COUNT_OF(openings); i++)
    if (strncmp(lexer->text + lexer->offset, openings[i], 2) == 0)
      refuse(lexer->compilation, span_between(lexer, lexer->offset, lexer->offset + 2),
             "unexpected `%s`: a comment starts with `#`", openings[i]);
}

static int scan_punctuation(SasmLexer *lexer) {
  static const char punctuation[] = "\n;(){}[],:|=?";
  char c = lexer->text[lexer->offset];
  if (c == '-' && lexer->text[lexer->offset + 1] == '>') {
    lexer->offset += 2;
    return SASM_ARROW;
  }
  if (c == '/' || c == '(' || c == '-') refuse_foreign_comment(lexer);
  if (memchr(punctuation, c, sizeof punctuation - 1) == NULL)
    refuse_character(lexer->compilation, lexer->source, lexer->offset);
  lexer->offset++;
  lexer->open_parentheses += (c == '(') - (c == ')');
  return c == '\n' || c == ';' ? SASM_BREAK : c;
}

SasmToken sasm_take(SasmLexer *lexer) {
  SasmToken taken = lexer->token;
  lexer->previous_end = taken.span.end;
  skip_blanks(lexer, lexer->open_parentheses > 0 || taken.kind == ',' || taken.kind == '|' ||
                         taken.kind == '=');
  int32_t start = lexer->offset;
  const char *here = lexer->text + start;
  SasmToken token = {.kind = SASM_END, .suffix = NONE};
  if (starts_word(*here) || *here == '"' || *here == '%') {
    scan_name(lexer, &token);
  } else if (is_digit(*here) || (*here == '-' && is_digit(here[1]))) {
    token.kind = SASM_NUMBER;
    scan_word(lexer, &token);
  } else if (start < lexer->length) {
    token.kind = scan_punctuation(lexer);
  }
  token.span = span_between(lexer, start, lexer->offset);
  lexer->token = token;
  return taken;
}

SasmLexer sasm_start(Compilation *compilation, int32_t source) {
  const Source *file = source_at(compilation, source);
  SasmLexer lexer = {
      .compilation = compilation, .text = file->text, .source = source, .length = file->length};
  sasm_take(&lexer);
  return lexer;
}

/* ---- Parsing ---- */

static bool is_bare_word(SasmToken token) {
  return token.kind == SASM_NAME && !token.is_quoted && token.suffix == NONE;
}

bool sasm_at_word(const SasmLexer *lexer, const char *word) {
  return is_bare_word(lexer->token) && strcmp(lexer->token.text, word) == 0;
}

bool sasm_at_label(const SasmLexer *lexer) {
  const char *next = lexer->text + lexer->offset;
  while (is_blank(*next)) next++;
  return lexer->token.kind == SASM_NAME && *next == ':';
}

bool sasm_at_statement_end(const SasmLexer *lexer) {
  int kind = lexer->token.kind;
  return kind == SASM_BREAK || kind == '}' || kind == SASM_END;
}

bool sasm_accept(SasmLexer *lexer, int kind) {
  bool matches = lexer->token.kind == kind;
  if (matches) sasm_take(lexer);
  return matches;
}

bool sasm_accept_word(SasmLexer *lexer, const char *word) {
  return sasm_at_word(lexer, word) && sasm_accept(lexer, SASM_NAME);
}

void sasm_skip_breaks(SasmLexer *lexer) {
  while (lexer->token.kind == SASM_BREAK) sasm_take(lexer);
}

const char *sasm_spelling(const SasmLexer *lexer, SasmToken token) {
  int length = token.span.end - token.span.start;
  bool is_long = length > LONGEST_SPELLING;
  return format_text(lexer->compilation, "%.*s%s", is_long ? LONGEST_SPELLING : length,
                     lexer->text + token.span.start, is_long ? "..." : "");
}

Span sasm_span_from(const SasmLexer *lexer, Span first) {
  return span_between(lexer, first.start, lexer->previous_end);
}

void sasm_expected(const SasmLexer *lexer, const char *what) {
  SasmToken token = lexer->token;
  if (token.kind == SASM_END || lexer->text[token.span.start] == '\n')
    refuse(lexer->compilation, token.span, "expected %s before the end of the %s", what,
           token.kind == SASM_END ? "file" : "line");
  refuse(lexer->compilation, token.span, "expected %s, but found `%s`", what,
         sasm_spelling(lexer, token));
}

SasmToken sasm_expect(SasmLexer *lexer, int kind, const char *what) {
  if (lexer->token.kind != kind) sasm_expected(lexer, what);
  return sasm_take(lexer);
}

SasmToken sasm_name(SasmLexer *lexer, const char *what) {
  SasmToken name = sasm_expect(lexer, SASM_NAME, what);
  if (name.is_quoted && strlen(name.text) != (size_t)name.length)
    refuse(lexer->compilation, name.span, "a name cannot hold a NUL character");
  return name;
}

void sasm_end_statement(SasmLexer *lexer) {
  if (!sasm_at_statement_end(lexer)) sasm_expected(lexer, "`;` or a new line");
  sasm_skip_breaks(lexer);
}

int64_t sasm_integer(const SasmLexer *lexer, SasmToken token, int32_t length, int bits) {
  const char *digits = token.text, *end = token.text + length;
  bool is_negative = *digits == '-';
  digits += is_negative;
  bool is_hexadecimal = end - digits > 2 && digits[0] == '0' && (digits[1] | ' ') == 'x';
  int base = is_hexadecimal ? 16 : 10;
  /* As in OCaml, a hexadecimal int64 may set the sign bit. */
  uint64_t most =
      is_hexadecimal && bits == 64 ? UINT64_MAX : ((uint64_t)1 << (bits - 1)) - !is_negative;
  uint64_t magnitude = 0;
  for (digits += is_hexadecimal ? 2 : 0; digits < end; digits++) {
    if (*digits == '_') continue;
    int digit = digit_value(*digits);
    if (digit >= base)
      refuse(lexer->compilation, token.span, "`%s` is not an integer", sasm_spelling(lexer, token));
    if (magnitude > (most - (uint64_t)digit) / (uint64_t)base)
      refuse(lexer->compilation, token.span, "`%s` does not fit in %d bits",
             sasm_spelling(lexer, token), bits);
    magnitude = magnitude * (uint64_t)base + (uint64_t)digit;
  }
  return (int64_t)(is_negative ? 0 - magnitude : magnitude);
}

int32_t sasm_count(SasmLexer *lexer, const char *what) {
  if (lexer->token.kind != SASM_NUMBER || lexer->token.text[0] == '-') sasm_expected(lexer, what);
  SasmToken token = sasm_take(lexer);
  return (int32_t)sasm_integer(lexer, token, token.length, 32);
}

static const char *instruction_hint(Compilation *compilation, const char *word) {
  for (int32_t i = 0; i < PRIM_COUNT; i++)
    if (strcasecmp(word, PRIMITIVES[i].name) == 0)
      return format_text(compilation, "in typed assembly, that primitive is `prim %s`",
                         PRIMITIVES[i].name);
  Text text = {0};
  for (int32_t op = 0; op < OP_COUNT; op++)
    text_printf(compilation, &text, "%s%s", op == 0 ? "the instructions are " : ", ",
                opcode_name(op));
  return text.bytes;
}

int32_t sasm_opcode(SasmLexer *lexer) {
  if (!is_bare_word(lexer->token)) sasm_expected(lexer, "an instruction");
  SasmToken word = sasm_take(lexer);
  for (int32_t op = 0; op < OP_COUNT; op++)
    if (strcasecmp(word.text, opcode_name(op)) == 0) return op;
  refuse(lexer->compilation, word.span, "unknown instruction `%s`\nhint: %s",
         sasm_spelling(lexer, word), instruction_hint(lexer->compilation, word.text));
}
