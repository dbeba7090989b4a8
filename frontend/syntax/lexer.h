/* Finds the tokens of a source. A token is only a kind and a place: the parser reads names and
 * literals from the text, so scanning again to explain an error has no side effects. */
#ifndef CERTES_FRONTEND_SYNTAX_LEXER_H
#define CERTES_FRONTEND_SYNTAX_LEXER_H

#include "frontend/syntax/grammar.h"

/* The kinds are declared in grammar/declarations.y. */
typedef syntax_token_kind_t TokenKind;

typedef struct {
  TokenKind kind;
  Span span;
} Token;

struct Lexer {
  Compilation *compilation;
  int32_t source;
  const uint8_t *text, *cursor, *limit;
  bool lambda_notation;
  TokenKind previous;
  TokenKind pending; /* a token to give before the text, or TOKEN_EOF */
};

/* Starts at the beginning of the parser's source. */
Lexer lexer_start(const Parser *parser);

/* Skips blanks, comments, attributes and line directives. After the last token, TOKEN_EOF. */
Token lexer_next(Lexer *lexer);

#endif
