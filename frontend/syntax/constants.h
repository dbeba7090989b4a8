/* The values of literals. Each function takes the span of a token that the lexer has matched. */
#ifndef CERTES_FRONTEND_SYNTAX_CONSTANTS_H
#define CERTES_FRONTEND_SYNTAX_CONSTANTS_H

#include "frontend/syntax/parser.h"

/* As in OCaml, a decimal literal may be one past the greatest value, and one in another base may
 * fill the sign bit. Both wrap. Anything greater is refused. */
AstConstant constant_integer(const Parser *parser, Span span);
AstConstant constant_float(const Parser *parser, Span span);
AstConstant constant_character(const Parser *parser, Span span);
AstConstant constant_string(const Parser *parser, Span span);

/* Of a number. Integers wrap. */
AstConstant constant_negated(AstConstant number);

#endif
