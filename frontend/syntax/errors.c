#include "frontend/syntax/errors.h"

#include <string.h>

/* ---- What came before the error ---- */

/* A token that a later one must answer. */
typedef struct {
  TokenKind opener, closer;
  bool is_bracket; /* its closer also ends any definitions inside it, which have no `in` */
} Pair;

static const Pair PAIRS[] = {
    {TOKEN_LEFT_PAREN, TOKEN_RIGHT_PAREN, true},
    {TOKEN_LEFT_BRACKET, TOKEN_RIGHT_BRACKET, true},
    {TOKEN_LEFT_ARRAY, TOKEN_RIGHT_ARRAY, true},
    {TOKEN_LEFT_BRACE, TOKEN_RIGHT_BRACE, true},
    {TOKEN_BEGIN, TOKEN_END, true},
    {TOKEN_STRUCT, TOKEN_END, true},
    {TOKEN_SIG, TOKEN_END, true},
    {TOKEN_DO, TOKEN_DONE, true},
    {TOKEN_LET, TOKEN_IN, false},
    {TOKEN_LET_OPERATOR, TOKEN_IN, false},
    {TOKEN_IF, TOKEN_THEN, false},
    {TOKEN_MATCH, TOKEN_WITH, false},
    {TOKEN_TRY, TOKEN_WITH, false},
    {TOKEN_WHILE, TOKEN_DO, false},
    {TOKEN_FOR, TOKEN_DO, false},
};

typedef struct {
  const Pair *pair;
  Span span;
  TokenKind before;
} Opening;

/* Parsing keeps none of this: it is found by scanning the source again. */
typedef struct {
  const Parser *parser;
  const bool *expects;
  Token found, previous, second_previous;
  VECTOR(Opening) open; /* innermost last */
  Span effect;          /* the last `effect E` or `effect (`, which OCaml 5 would read as one */
} Context;

static bool is_spelled(const Context *context, Token token, const char *text) {
  return strcmp(parser_text(context->parser, token.span), text) == 0;
}

static const Pair *pair_closed_by(TokenKind kind) {
  for (size_t i = 0; i < COUNT_OF(PAIRS); i++)
    if (PAIRS[i].closer == kind) return &PAIRS[i];
  return NULL;
}

static void track_pairs(Context *context, Token token) {
  const Pair *closed = pair_closed_by(token.kind);
  while (closed && context->open.count > 0) {
    bool matches = context->open.items[context->open.count - 1].pair->closer == token.kind;
    if (matches || closed->is_bracket) context->open.count--;
    if (matches || !closed->is_bracket) break;
  }
  for (size_t i = 0; i < COUNT_OF(PAIRS); i++)
    if (PAIRS[i].opener == token.kind)
      PUSH(context->parser->compilation, context->open,
           (Opening){&PAIRS[i], token.span, context->previous.kind});
}

static Context context_of(const Parser *parser, const SyntaxError *error) {
  Context context = {.parser = parser, .expects = error->expects, .found = error->found};
  Lexer lexer = lexer_start(parser);
  for (;;) {
    Token token = lexer_next(&lexer);
    if ((token.kind == TOKEN_UPPERCASE || token.kind == TOKEN_LEFT_PAREN) &&
        context.previous.kind == TOKEN_LOWERCASE && context.second_previous.kind != TOKEN_LET &&
        is_spelled(&context, context.previous, "effect"))
      context.effect = context.previous.span;
    if (token.span.start == error->found.span.start) return context;
    track_pairs(&context, token);
    context.second_previous = context.previous;
    context.previous = token;
  }
}

static bool is_between_definitions(const Context *context) {
  return context->expects[TOKEN_EOF] || context->expects[TOKEN_DOUBLE_SEMICOLON];
}

/* Between a structure's definitions `end` is always acceptable, but seldom what was meant. */
static bool lacks_nothing(const Context *context) {
  TokenKind found = context->found.kind;
  return context->expects[TOKEN_EOF] ||
         (is_between_definitions(context) && found != TOKEN_EOF && found != TOKEN_RIGHT_PAREN);
}

/* The innermost opening whose closer would have been accepted, or NULL. */
static const Opening *unclosed(const Context *context) {
  for (int32_t i = context->open.count - 1; i >= 0; i--) {
    const Opening *opening = &context->open.items[i];
    if (context->expects[opening->pair->closer]) return opening;
    if (opening->pair->closer != TOKEN_IN) break;
  }
  return NULL;
}

static Position position_of(const Context *context, Span span) {
  return source_position(context->parser->compilation, span.source, span.start);
}

static bool is_word(const Context *context, Token token) {
  char first = context->parser->text[token.span.start];
  return first >= 'a' && first <= 'z';
}

static bool is_keyword(const Context *context, Token token) {
  return token.span.source != 0 && token.kind != TOKEN_LOWERCASE && is_word(context, token);
}

/* ---- Features that are not supported ---- */

void syntax_refuse_unsupported(const Parser *parser, Span span, const char *features) {
  refuse(parser->compilation, span, "%s are not supported", features);
}

/* Whether a keyword stands where its author probably meant a variable. */
static bool is_keyword_as_name(const Context *context) {
  if (!is_keyword(context, context->found)) return false;
  if (!context->expects[TOKEN_LOWERCASE] || context->expects[TOKEN_IF]) return false;
  switch (context->previous.kind) {
  case TOKEN_LET:
  case TOKEN_REC:
  case TOKEN_AND:
  case TOKEN_FUN:
  case TOKEN_FOR:
  case TOKEN_DOT:
  case TOKEN_COMMA:
  case TOKEN_SEMICOLON:
  case TOKEN_LEFT_PAREN:
  case TOKEN_LEFT_BRACE:
  case TOKEN_MUTABLE:
  case TOKEN_TYPE:
  case TOKEN_VAL: return true;
  case TOKEN_LOWERCASE:
    return position_of(context, context->previous.span).line ==
           position_of(context, context->found.span).line;
  default: return false;
  }
}

static const char *feature_of_hash(const Context *context) {
  const char *text = context->parser->text + context->found.span.start;
  if (text[1] < 'a' || text[1] > 'z') return NULL;
  if (context->expects[TOKEN_QUOTE] || context->expects[TOKEN_LAZY])
    return context->expects[TOKEN_EOF] ? "toplevel directives" : "objects and polymorphic variants";
  return position_of(context, context->found.span).column == 1 ? "toplevel directives"
                                                               : "objects and method calls";
}

/* The grammar has no rule for these tokens, so it stops at the first of them. */
static const char *feature_of(const Context *context) {
  switch (context->found.kind) {
  case TOKEN_CLASS: return "classes and objects";
  case TOKEN_OBJECT_WORD: return "objects";
  case TOKEN_HASH: return feature_of_hash(context);
  case TOKEN_BACKQUOTE:
  case TOKEN_LEFT_VARIANT: return "polymorphic variants";
  case TOKEN_LEFT_EXTENSION:
  case TOKEN_QUOTED_EXTENSION: return "extension nodes";
  case TOKEN_NATIVEINT: return "nativeint literals";
  case TOKEN_CONSTRAINT: return "`constraint` clauses";
  case TOKEN_EXTERNAL: return "`external` declarations";
  case TOKEN_PRODUCT:
    return is_spelled(context, context->found, "%") && is_keyword(context, context->previous)
               ? "extension nodes"
               : NULL;
  default: return NULL;
  }
}

static void refuse_if_unsupported(const Context *context) {
  if (context->effect.source != 0 &&
      position_of(context, context->effect).line == position_of(context, context->found.span).line)
    syntax_refuse_unsupported(context->parser, context->effect, "effects");
  const char *feature = is_keyword_as_name(context) ? NULL : feature_of(context);
  if (feature) syntax_refuse_unsupported(context->parser, context->found.span, feature);
}

/* ---- Found and expected ---- */

static const char *describe_found(const Context *context) {
  enum { LONGEST_SHOWN = 40 };
  Span span = context->found.span;
  if (context->found.kind == TOKEN_EOF) return "the end of the file";
  if (context->found.kind == TOKEN_STRING) return "a string";
  if (context->found.kind == TOKEN_CHARACTER) return "a character";
  bool is_long = span.end - span.start > LONGEST_SHOWN;
  return format_text(context->parser->compilation, "`%.*s%s`",
                     is_long ? LONGEST_SHOWN : span.end - span.start,
                     context->parser->text + span.start, is_long ? "..." : "");
}

/* Dozens of tokens may be acceptable. The first row whose token is among them speaks for all. */
static const struct {
  TokenKind token;
  const char *description; /* NULL for the token itself */
} EXPECTATIONS[] = {
    {TOKEN_BEGIN, "an expression"},
    {TOKEN_LAZY, "a pattern"},
    {TOKEN_STRUCT, "a module"},
    {TOKEN_SIG, "a module type"},
    {TOKEN_NONREC, "the name of a type"},
    {TOKEN_QUOTE, "a type"},
    {TOKEN_RIGHT_PAREN, NULL},
    {TOKEN_RIGHT_BRACKET, NULL},
    {TOKEN_RIGHT_ARRAY, NULL},
    {TOKEN_RIGHT_BRACE, NULL},
    {TOKEN_END, NULL},
    {TOKEN_DONE, NULL},
    {TOKEN_IN, NULL},
    {TOKEN_THEN, NULL},
    {TOKEN_DO, NULL},
    {TOKEN_TO, "`to` or `downto`"},
    {TOKEN_ARROW, NULL},
    {TOKEN_EQUAL, NULL},
    {TOKEN_WITH, NULL},
    {TOKEN_COLON, NULL},
    {TOKEN_TILDE, "a parameter"},
    {TOKEN_FLOAT, "a pattern"},
    {TOKEN_LOWERCASE, "a name that starts with a small letter"},
    {TOKEN_UPPERCASE, "a name that starts with a capital letter"},
    {TOKEN_CHARACTER, "a character"},
    {TOKEN_STRING, "a string"},
    {TOKEN_DOT, NULL},
    {TOKEN_LEFT_PAREN, NULL},
};

/* NULL between definitions, where nothing in particular is missing. */
static const char *describe_expected(const Context *context) {
  if (lacks_nothing(context)) return NULL;
  for (size_t i = 0; i < COUNT_OF(EXPECTATIONS); i++) {
    if (!context->expects[EXPECTATIONS[i].token]) continue;
    if (EXPECTATIONS[i].description) return EXPECTATIONS[i].description;
    return format_text(context->parser->compilation, "`%s`",
                       syntax_token_spelling(EXPECTATIONS[i].token));
  }
  return NULL;
}

/* ---- Likely slips ---- */

static bool starts_operand(TokenKind kind) {
  return kind == TOKEN_LOWERCASE || kind == TOKEN_UPPERCASE || kind == TOKEN_INTEGER ||
         kind == TOKEN_FLOAT || kind == TOKEN_STRING || kind == TOKEN_LEFT_PAREN;
}

/* Whether another single quote follows on the same line. */
static bool is_quotation(const Context *context) {
  const char *rest = context->parser->text + context->found.span.end;
  return rest[strcspn(rest, "'\n")] == '\'';
}

static const char *hint_for_token(const Context *context) {
  const bool *expects = context->expects;
  switch (context->found.kind) {
  case TOKEN_ELSE:
    if (expects[TOKEN_THEN] || expects[TOKEN_BEGIN]) return NULL;
    return "A `;` ends an `if`. Remove it, or put the `then` branch between `begin` and `end`.";
  case TOKEN_IN:
    if (!is_between_definitions(context) || expects[TOKEN_BEGIN]) return NULL;
    return "A top-level `let` takes no `in`. To start an expression, put `;;` before the `let`.";
  case TOKEN_BAR:
    if (!is_between_definitions(context)) return NULL;
    return "`|` separates the cases of `match`, `function` or `try`, or capitalised constructors.";
  case TOKEN_LEFT_ARROW:
    return "`<-` assigns to a mutable field or an array element. For a reference, use `:=`.";
  case TOKEN_QUOTE:
    if (!is_quotation(context)) return NULL;
    return "Single quotes hold one character. A string takes double quotes.";
  case TOKEN_HASH: return "A comment is written (* like this *). Leave out the toplevel's prompt.";
  case TOKEN_COLON:
    if (context->second_previous.kind != TOKEN_LAMBDA) return NULL;
    return "A parameter and its type go in parentheses: `(x : int)`.";
  case TOKEN_DOUBLE_DOT: return "Only characters form ranges, and only in patterns: 'a' .. 'z'.";
  case TOKEN_VAL:
    return is_between_definitions(context) ? "`val` belongs in signatures. `let` defines a value."
                                           : NULL;
  case TOKEN_FOR:
  case TOKEN_WHILE:
  case TOKEN_IF:
  case TOKEN_MATCH:
  case TOKEN_TRY:
  case TOKEN_FUN:
  case TOKEN_LAMBDA:
  case TOKEN_FUNCTION:
    if (!starts_operand(context->previous.kind) && !pair_closed_by(context->previous.kind))
      return NULL;
    return "As an argument, this needs parentheses. As a new step, it needs `;`, `in` or `;;` "
           "before it.";
  default: return NULL;
  }
}

static const char *hint(const Context *context, const Opening *opening) {
  Compilation *compilation = context->parser->compilation;
  if (is_keyword_as_name(context))
    return format_text(compilation, "%s is a keyword, so it cannot be a name.",
                       describe_found(context));
  const char *for_token = hint_for_token(context);
  if (for_token) return for_token;
  if (opening && opening->pair->closer == TOKEN_IN && opening->before == TOKEN_SEMICOLON)
    return "The `;` before it makes it part of an expression. If it is a new definition, remove "
           "the `;`.";
  if (context->second_previous.kind == TOKEN_UPPERCASE && starts_operand(context->previous.kind) &&
      starts_operand(context->found.kind))
    return "A constructor takes one argument: write `C (f x)` or `C (x, y)`.";
  if (context->previous.kind == TOKEN_UPPERCASE && context->expects[TOKEN_DOT])
    return "A capital letter starts a module or a constructor. A type's name takes a small letter.";
  if (context->previous.kind == TOKEN_LOWERCASE && context->found.kind == TOKEN_OF)
    return "A constructor starts with a capital letter.";
  if (is_spelled(context, context->found, "=>")) return "The arrow is written `->`.";
  if (is_spelled(context, context->found, "//")) return "A comment is written (* like this *).";
  const Pair *closed = pair_closed_by(context->found.kind);
  if (closed && closed->is_bracket && context->expects[TOKEN_EOF])
    return "Nothing is open here for it to close.";
  return NULL;
}

void syntax_refuse(const Parser *parser, const SyntaxError *error) {
  Compilation *compilation = parser->compilation;
  Context context = context_of(parser, error);
  refuse_if_unsupported(&context);

  Text message = {0};
  const char *expected = describe_expected(&context);
  const char *found = describe_found(&context);
  if (expected)
    text_printf(compilation, &message, "expected %s, but found %s", expected, found);
  else
    text_printf(compilation, &message, "unexpected %s", found);

  const Opening *opening = expected ? unclosed(&context) : NULL;
  if (opening) {
    Position position = position_of(&context, opening->span);
    text_printf(compilation, &message,
                "\nThe `%s` at line %d, column %d is still waiting for its `%s`.",
                parser_text(parser, opening->span), position.line, position.column,
                syntax_token_spelling(opening->pair->closer));
  }
  const char *advice = hint(&context, opening);
  if (advice) text_printf(compilation, &message, "\n%s", advice);
  refuse(compilation, error->found.span, "syntax error: %s", message.bytes);
}
