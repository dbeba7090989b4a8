/* What the parts of the parser share. Other folders need only parse.h. */
#ifndef CERTES_FRONTEND_SYNTAX_PARSER_H
#define CERTES_FRONTEND_SYNTAX_PARSER_H

#include "frontend/syntax/parse.h"

/* The most tokens and phrases that may await the end of the phrases around them. */
#define MAX_PARSER_DEPTH 1000000

typedef struct {
  Compilation *compilation;
  int32_t source;
  const char *text;
  ParseOptions options;
  AstItems items; /* the result */
} Parser;

static inline Span span_join(Span first, Span last) {
  return (Span){first.source, first.start, last.end};
}

/* The interned text of a span. */
static inline const char *parser_text(const Parser *parser, Span span) {
  return intern(parser->compilation, parser->text + span.start, (size_t)(span.end - span.start));
}

#endif
