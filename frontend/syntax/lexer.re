/* The lexer, for re2c. lexer.h is its manual. */
#include "frontend/syntax/lexer.h"

#include "ir/characters.h"

#include <string.h>

/*!re2c
  re2c:define:YYCTYPE = uint8_t;
  re2c:define:YYCURSOR = cursor;
  re2c:define:YYMARKER = marker;
  re2c:define:YYLIMIT = lexer->limit;
  re2c:yyfill:enable = 0;
  re2c:eof = 0;

  name_part = [A-Za-z0-9_'];
  lowercase_name = [a-z_] name_part*;
  uppercase_name = [A-Z] name_part*;
  name = lowercase_name | uppercase_name;

  hex = [0-9A-Fa-f];
  decimal = [0-9] [0-9_]*;
  hexadecimal = '0x' hex (hex | "_")*;
  integer = decimal | hexadecimal | '0o' [0-7] [0-7_]* | '0b' [01] [01_]*;
  real = decimal ("." [0-9_]*)? ('e' [+-]? decimal)?
       | hexadecimal ("." (hex | "_")*)? ('p' [+-]? decimal)?;

  escape = "\\" ([\\'"ntbr ] | [0-9]{3} | "o" [0-7]{3} | "x" hex{2});
  character = "'" ([^\\'] | escape) "'";
  multibyte = [\xC2-\xF4] [\x80-\xBF]{1,3};
  quoted_string_start = "{" [a-z_]* "|";

  symbol = [!$%&*+./:<=>?@^|~-];
  dot_symbol = [!$%&*+/:=>?@^|-];
  binding_symbol = [$&*+/<=>@^|-];

  line_directive = "#" [ \t]* [0-9]+ [ \t]* ["] [^\n"]* ["] [^\n]*;
*/

static Span span_of(const Lexer *lexer, const uint8_t *start, const uint8_t *end) {
  return (Span){lexer->source, (int32_t)(start - lexer->text), (int32_t)(end - lexer->text)};
}

/* From after the opening quote to after the closing one; NULL if there is none. */
static const uint8_t *skip_string(const Lexer *lexer, const uint8_t *cursor) {
  for (; cursor < lexer->limit; cursor++) {
    if (*cursor == '"') return cursor + 1;
    if (*cursor == '\\') cursor++;
  }
  return NULL;
}

/* The same for a quoted string, whose opening `{id|` is [start, cursor). */
static const uint8_t *skip_quoted_string(const Lexer *lexer, const uint8_t *start,
                                         const uint8_t *cursor) {
  size_t id_length = (size_t)(cursor - start) - 2;
  while ((cursor = memchr(cursor, '|', (size_t)(lexer->limit - cursor)))) {
    cursor++;
    if (strncmp((const char *)cursor, (const char *)start + 1, id_length) == 0 &&
        cursor[id_length] == '}')
      return cursor + id_length + 1;
  }
  return NULL;
}

static _Noreturn void refuse_string_in_comment(const Lexer *lexer, Span comment, Span quote) {
  Position position = source_position(lexer->compilation, lexer->source, quote.start);
  refuse(lexer->compilation, comment,
         "this comment contains an unterminated string\n"
         "The string starts at line %d, column %d. Quotes must pair up inside comments too.",
         position.line, position.column);
}

/* From after `(*` to after its `*)`. Strings and characters hide what they contain. */
static const uint8_t *skip_comment(const Lexer *lexer, const uint8_t *cursor) {
  Span innermost = span_of(lexer, cursor - 2, cursor);
  VECTOR(Span) enclosing = {0};
  for (;;) {
    const uint8_t *start = cursor, *marker;
    /*!re2c
      "(*" {
        PUSH(lexer->compilation, enclosing, innermost);
        innermost = span_of(lexer, start, cursor);
        continue;
      }
      "*)" {
        if (enclosing.count == 0) return cursor;
        innermost = enclosing.items[--enclosing.count];
        continue;
      }
      ["] | quoted_string_start {
        cursor = *start == '"' ? skip_string(lexer, cursor)
                               : skip_quoted_string(lexer, start, cursor);
        if (!cursor) refuse_string_in_comment(lexer, innermost, span_of(lexer, start, start));
        continue;
      }
      "''" | character | name { continue; }
      * { continue; }
      $ {
        refuse(lexer->compilation, innermost, "unterminated comment: this `(*` has no `*)`%s",
               lexer->text[innermost.end] == ')'
                   ? "\nTo name the multiplication operator, write `( * )`, with spaces."
                   : "");
      }
    */
  }
}

#define FOUND(token)                                                                               \
  do {                                                                                             \
    lexer->cursor = cursor;                                                                        \
    return (Token){TOKEN_##token, span_of(lexer, start, cursor)};                                  \
  } while (0)
#define REFUSE(...) refuse(lexer->compilation, span_of(lexer, start, cursor), __VA_ARGS__)
#define MATCHED (int)(cursor - start), (const char *)start
#define REFUSE_CHARACTER(at)                                                                       \
  refuse_character(lexer->compilation, lexer->source, (int32_t)((at) - lexer->text))

static Token scan(Lexer *lexer) {
  const uint8_t *cursor = lexer->cursor;
  for (;;) {
    const uint8_t *start = cursor, *marker;
    /*!re2c
      $ { FOUND(EOF); }
      * { REFUSE_CHARACTER(start); }
      [ \t\f\r]+ | "\n" line_directive? { continue; }
      "(*" { cursor = skip_comment(lexer, cursor); continue; }
      "*)" {
        if (lexer->previous != TOKEN_LEFT_PAREN) REFUSE("this `*)` closes no comment");
        cursor--; /* `( *)` names the operator */
        FOUND(STAR);
      }

      "and" { FOUND(AND); }             "as" { FOUND(AS); }
      "assert" { FOUND(ASSERT); }       "begin" { FOUND(BEGIN); }
      "class" { FOUND(CLASS); }         "constraint" { FOUND(CONSTRAINT); }
      "do" { FOUND(DO); }               "done" { FOUND(DONE); }
      "downto" { FOUND(DOWNTO); }       "else" { FOUND(ELSE); }
      "end" { FOUND(END); }             "exception" { FOUND(EXCEPTION); }
      "external" { FOUND(EXTERNAL); }   "false" { FOUND(FALSE); }
      "for" { FOUND(FOR); }             "fun" { FOUND(FUN); }
      "function" { FOUND(FUNCTION); }   "functor" { FOUND(FUNCTOR); }
      "if" { FOUND(IF); }               "in" { FOUND(IN); }
      "include" { FOUND(INCLUDE); }     "lazy" { FOUND(LAZY); }
      "let" { FOUND(LET); }             "match" { FOUND(MATCH); }
      "module" { FOUND(MODULE); }       "mutable" { FOUND(MUTABLE); }
      "nonrec" { FOUND(NONREC); }       "of" { FOUND(OF); }
      "open" { FOUND(OPEN); }           "private" { FOUND(PRIVATE); }
      "rec" { FOUND(REC); }             "sig" { FOUND(SIG); }
      "struct" { FOUND(STRUCT); }       "then" { FOUND(THEN); }
      "to" { FOUND(TO); }               "true" { FOUND(TRUE); }
      "try" { FOUND(TRY); }             "type" { FOUND(TYPE); }
      "val" { FOUND(VAL); }             "when" { FOUND(WHEN); }
      "while" { FOUND(WHILE); }         "with" { FOUND(WITH); }
      "inherit" | "initializer" | "method" | "new" | "object" | "virtual" { FOUND(OBJECT_WORD); }

      "(" { FOUND(LEFT_PAREN); }        ")" { FOUND(RIGHT_PAREN); }
      "[" { FOUND(LEFT_BRACKET); }      "]" { FOUND(RIGHT_BRACKET); }
      "[|" { FOUND(LEFT_ARRAY); }       "|]" { FOUND(RIGHT_ARRAY); }
      "{" { FOUND(LEFT_BRACE); }        "}" { FOUND(RIGHT_BRACE); }
      "," { FOUND(COMMA); }             "_" { FOUND(UNDERSCORE); }
      ";" { FOUND(SEMICOLON); }         ";;" { FOUND(DOUBLE_SEMICOLON); }
      ":" { FOUND(COLON); }             "::" { FOUND(CONS); }
      ":=" { FOUND(ASSIGN); }           ":>" { FOUND(COERCE); }
      "." { FOUND(DOT); }               ".." { FOUND(DOUBLE_DOT); }
      "->" { FOUND(ARROW); }            "<-" { FOUND(LEFT_ARROW); }
      "|" { FOUND(BAR); }               "'" { FOUND(QUOTE); }
      "~" { FOUND(TILDE); }             "?" { FOUND(QUESTION); }
      "=" { FOUND(EQUAL); }             "<" { FOUND(LESS); }
      "+" { FOUND(PLUS); }              "+." { FOUND(PLUS_DOT); }
      "-" { FOUND(MINUS); }             "-." { FOUND(MINUS_DOT); }
      "*" { FOUND(STAR); }              "+=" { FOUND(PLUS_EQUAL); }
      "!" { FOUND(BANG); }              "#" { FOUND(HASH); }
      "`" { FOUND(BACKQUOTE); }         "[<" | "[>" { FOUND(LEFT_VARIANT); }
      "[" "@"{1,3} { FOUND(LEFT_ATTRIBUTE); }
      "[" "%"{1,2} { FOUND(LEFT_EXTENSION); }
      "{%" { FOUND(QUOTED_EXTENSION); }

      "||" | "or" { FOUND(DISJUNCTION); }
      "&&" | "&" { FOUND(CONJUNCTION); }
      [=<>|&$] symbol* | "!=" { FOUND(COMPARISON); }
      [@^] symbol* { FOUND(CONCATENATION); }
      [+-] symbol* { FOUND(SUM); }
      "**" symbol* | "lsl" | "lsr" | "asr" { FOUND(POWER); }
      [*/%] symbol* | "mod" | "land" | "lor" | "lxor" { FOUND(PRODUCT); }
      "#" (symbol | "#")+ { FOUND(HASH_OPERATOR); }
      [!~?] (symbol | "#")+ { FOUND(PREFIX_OPERATOR); }
      "." dot_symbol symbol* { FOUND(INDEX_OPERATOR); }
      "let" binding_symbol dot_symbol* { FOUND(LET_OPERATOR); }
      "and" binding_symbol dot_symbol* { FOUND(AND_OPERATOR); }
      "\\" | "\xCE\xBB" {
        if (!lexer->lambda_notation) REFUSE_CHARACTER(start);
        FOUND(LAMBDA);
      }

      lowercase_name { FOUND(LOWERCASE); }
      uppercase_name { FOUND(UPPERCASE); }
      "~" lowercase_name ":" { FOUND(LABEL); }
      "?" lowercase_name ":" { FOUND(OPTIONAL_LABEL); }

      integer [lL]? { FOUND(INTEGER); }
      integer "n" { FOUND(NATIVEINT); }
      real { FOUND(FLOAT); }
      (integer | real) name_part+ { REFUSE("invalid number `%.*s`", MATCHED); }

      character { FOUND(CHARACTER); }
      "''" { REFUSE("empty character literal\nThe empty string is written \"\"."); }
      "'\\" [!-~] { REFUSE("illegal escape in a character literal, after %.*s", MATCHED); }
      "'" multibyte "'" {
        REFUSE("a character literal holds one byte, and U+%04X takes more: use a string",
               character_at((const char *)start + 1).code_point);
      }
      ["] {
        const uint8_t *end = skip_string(lexer, cursor);
        if (!end) REFUSE("unterminated string: this `\"` has no closing `\"`");
        cursor = end;
        FOUND(STRING);
      }
      quoted_string_start {
        const uint8_t *end = skip_quoted_string(lexer, start, cursor);
        if (!end) REFUSE("unterminated string: this `%.*s` is never closed", MATCHED);
        cursor = end;
        FOUND(STRING);
      }
    */
  }
}

/* An attribute means nothing to certes, so it is dropped wherever it stands. */
static void skip_attribute(Lexer *lexer, Span opening) {
  for (int32_t depth = 1; depth > 0;) {
    switch (scan(lexer).kind) {
    case TOKEN_LEFT_BRACKET:
    case TOKEN_LEFT_VARIANT:
    case TOKEN_LEFT_ATTRIBUTE:
    case TOKEN_LEFT_EXTENSION: depth++; break;
    case TOKEN_RIGHT_BRACKET: depth--; break;
    case TOKEN_EOF: refuse(lexer->compilation, opening, "unterminated attribute: it has no `]`");
    default: break;
    }
  }
}

Token lexer_next(Lexer *lexer) {
  Token token = {lexer->pending, {lexer->source, 0, 0}};
  if (token.kind != TOKEN_EOF) {
    lexer->pending = TOKEN_EOF;
    return token;
  }
  while ((token = scan(lexer)).kind == TOKEN_LEFT_ATTRIBUTE) skip_attribute(lexer, token.span);
  /* Otherwise `let exception E` could also begin a binding of the pattern `exception E`. */
  if (token.kind == TOKEN_EXCEPTION && lexer->previous == TOKEN_LET)
    token.kind = TOKEN_LOCAL_EXCEPTION;
  lexer->previous = token.kind;
  return token;
}

static const uint8_t *skip_first_line_directive(const Lexer *lexer) {
  const uint8_t *cursor = lexer->text, *marker;
  /*!re2c
    "#!" [^\n]* | line_directive { return cursor; }
    * { return lexer->text; }
    $ { return lexer->text; }
  */
}

Lexer lexer_start(const Parser *parser) {
  const Source *source = source_at(parser->compilation, parser->source);
  Lexer lexer = {.compilation = parser->compilation,
                 .source = parser->source,
                 .text = (const uint8_t *)source->text,
                 .limit = (const uint8_t *)source->text + source->length,
                 .lambda_notation = parser->options.lambda_notation,
                 .previous = TOKEN_EOF};
  lexer.cursor = skip_first_line_directive(&lexer);
  return lexer;
}
