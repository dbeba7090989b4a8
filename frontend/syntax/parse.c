#include "frontend/syntax/parse.h"

#include "frontend/syntax/lexer.h"

/* `start` is a token that no text has, which tells the grammar what kind of file follows. */
static AstItems parse(Compilation *compilation, int32_t source, ParseOptions options,
                      TokenKind start) {
  Parser parser = {.compilation = compilation,
                   .source = source,
                   .text = source_at(compilation, source)->text,
                   .options = options};
  Lexer lexer = lexer_start(&parser);
  lexer.pending = start;
  syntax_parse(&parser, &lexer);
  return parser.items;
}

AstItems parse_implementation(Compilation *compilation, int32_t source, ParseOptions options) {
  return parse(compilation, source, options, TOKEN_IMPLEMENTATION);
}

AstItems parse_interface(Compilation *compilation, int32_t source) {
  return parse(compilation, source, (ParseOptions){0}, TOKEN_INTERFACE);
}
