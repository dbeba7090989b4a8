/* Explains why the grammar could not go on: what it found, what it expected, which bracket or
 * keyword is still open, and what the likely slip was. */
#ifndef CERTES_FRONTEND_SYNTAX_ERRORS_H
#define CERTES_FRONTEND_SYNTAX_ERRORS_H

#include "frontend/syntax/lexer.h"

/* Token kinds are all below this. */
enum { TOKEN_KIND_BOUND = 128 };

typedef struct {
  Token found;
  bool expects[TOKEN_KIND_BOUND];
} SyntaxError;

_Noreturn void syntax_refuse(const Parser *parser, const SyntaxError *error);

/* `features` is a plural: "objects". */
_Noreturn void syntax_refuse_unsupported(const Parser *parser, Span span, const char *features);

/* A keyword or a punctuation mark, as it is typed. Defined in grammar/epilogue.y. */
const char *syntax_token_spelling(TokenKind kind);

#endif
