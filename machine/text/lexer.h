/* The tokens of .sasm, read one at a time. A copy of a lexer is a place to come back to. */
#ifndef CERTES_MACHINE_TEXT_LEXER_H
#define CERTES_MACHINE_TEXT_LEXER_H

#include "ir/compilation.h"

/* Any other kind is the punctuation character itself. */
enum {
  SASM_END = 256,
  SASM_BREAK,  /* `;` or a line end. Lines run on inside parentheses, and after `,` `|` and `=` */
  SASM_NAME,   /* a word or quoted text, a suffix such as `%2`, or one and then the other */
  SASM_NUMBER, /* all that follows a digit, as in `-1.5e-3`, `0xffL` and `1.next` */
  SASM_ARROW
};

typedef struct {
  int kind;
  Span span;
  const char *text; /* interned, without quotes or suffix; NULL for a suffix alone */
  int32_t length;
  int32_t suffix; /* or NONE */
  bool is_quoted;
} SasmToken;

typedef struct {
  Compilation *compilation;
  const char *text;
  int32_t source, length, offset, open_parentheses;
  SasmToken token;      /* the next to be taken */
  int32_t previous_end; /* of the last one taken */
} SasmLexer;

SasmLexer sasm_start(Compilation *compilation, int32_t source);
SasmToken sasm_take(SasmLexer *lexer);

/* Whether the next token is this word, unquoted and with no suffix. */
bool sasm_at_word(const SasmLexer *lexer, const char *word);
/* Whether it is a name with a colon after it. */
bool sasm_at_label(const SasmLexer *lexer);
/* Whether it is a break, a closing brace or the end. */
bool sasm_at_statement_end(const SasmLexer *lexer);

/* Each takes the next token if it is the one given. */
bool sasm_accept(SasmLexer *lexer, int kind);
bool sasm_accept_word(SasmLexer *lexer, const char *word);
void sasm_skip_breaks(SasmLexer *lexer);

/* Each refuses anything else, saying that `what` was expected. */
_Noreturn void sasm_expected(const SasmLexer *lexer, const char *what);
SasmToken sasm_expect(SasmLexer *lexer, int kind, const char *what);
SasmToken sasm_name(SasmLexer *lexer, const char *what);
void sasm_end_statement(SasmLexer *lexer);
/* An integer from 0 to INT32_MAX. */
int32_t sasm_count(SasmLexer *lexer, const char *what);
/* An instruction's name, in either letter case. */
int32_t sasm_opcode(SasmLexer *lexer);
/* A decimal or hexadecimal integer of `bits` bits, from the first `length` bytes of the token. */
int64_t sasm_integer(const SasmLexer *lexer, SasmToken token, int32_t length, int bits);

/* The token as it was written, cut short if it is long, for a message. */
const char *sasm_spelling(const SasmLexer *lexer, SasmToken token);
/* From the start of `first` to the end of the last token taken. */
Span sasm_span_from(const SasmLexer *lexer, Span first);

/* Whether the text can be written as a name without quotes. */
bool sasm_is_plain_name(const char *text);

#endif
