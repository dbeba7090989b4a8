/* What needs Bison's tables, and so must follow them. */
%%

_Static_assert(YYNTOKENS <= TOKEN_KIND_BOUND, "SyntaxError has room for every token");

/* Bison has by now finished every phrase that could end here, so the tokens that it expects are
 * those that the innermost unfinished phrase needs. */
static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser, Lexer *lexer) {
  SyntaxError error = {{(TokenKind)yypcontext_token(context), *yypcontext_location(context)}};
  yysymbol_kind_t expected[YYNTOKENS];
  int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
  for (int i = 0; i < count; i++) error.expects[expected[i]] = true;
  syntax_refuse(parser, &error);
}

const char *syntax_token_spelling(TokenKind kind) { return yysymbol_name((yysymbol_kind_t)kind); }
