/* The grammar, for Bison: these declarations, followed by the rules in the neighbouring files.
 *
 * It has the precedences of OCaml 4.13. Rules for features that are not supported go just far
 * enough to name the feature; errors.c names those that one token gives away. Long lists recurse
 * to the left, which costs no stack. */

%require "3.6"
%expect 0
%define api.prefix {syntax_}
%define api.pure full
%define api.token.prefix {TOKEN_}
%define api.token.raw
%define api.value.type union
%define api.location.type {Span}
%define parse.error custom
%locations
%parse-param {Parser *parser}
%param {Lexer *lexer}

%code requires {
#include "frontend/syntax/build.h"

typedef struct Lexer Lexer;
}

%code {
#include "frontend/syntax/constants.h"
#include "frontend/syntax/errors.h"

#include <string.h>

/* A refusal never returns, so the stacks must live in the compilation's memory. */
#define YYMALLOC(size) allocate(parser->compilation, 1, size)
#define YYFREE(stacks) ((void)(stacks))
#define YYMAXDEPTH MAX_PARSER_DEPTH
#define YYLLOC_DEFAULT(span, parts, count)                                                         \
  ((span) = (count) ? span_join(YYRHSLOC(parts, 1), YYRHSLOC(parts, count))                        \
                    : (Span){parser->source, YYRHSLOC(parts, 0).end, YYRHSLOC(parts, 0).end})

#define TEXT(span) parser_text(parser, span)
#define NAME(span) ((AstName){TEXT(span), span})
#define NAMED(text, span) ((AstName){intern_text(parser->compilation, text), span})
#define FORMAT(...) format_text(parser->compilation, __VA_ARGS__)
#define PATH(prefix, name) build_path(parser, prefix, name)
#define LABELLED(kind, name) ((AstLabel){LABEL_##kind, name})
/* The name in the token `~name:` or `?name:`. */
#define LABEL_TEXT(span) TEXT(((Span){(span).source, (span).start + 1, (span).end - 1}))
#define TYPE(kind, ...) NODE(AstType, AST_TYPE_##kind, __VA_ARGS__)
#define MODULE(kind, ...) NODE(AstModule, MODULE_##kind, __VA_ARGS__)
#define MODULE_TYPE(kind, ...) NODE(AstModuleType, MODULE_TYPE_##kind, __VA_ARGS__)
#define ITEM(kind, ...) NODE(AstItem, ITEM_##kind, __VA_ARGS__)
#define DECLARATION(declared, ...) NODE(AstTypeDeclaration, DECLARED_##declared, __VA_ARGS__)
#define ADD(vector, ...) PUSH(parser->compilation, vector, __VA_ARGS__)
#define INFIX(left, symbol, right) build_infix(parser, left, symbol, right)
#define VARIABLE_PATTERN(name) build_variable_pattern(parser, name)
#define PARAMETER(...) build_parameter(parser, __VA_ARGS__)
#define UNSUPPORTED(span, features) syntax_refuse_unsupported(parser, span, features)

static int syntax_lex(SYNTAX_STYPE *value, Span *span, Lexer *lexer) {
  Token token = lexer_next(lexer);
  *span = token.span;
  return token.kind;
}

/* Syntax errors go to yyreport_syntax_error, so Bison calls this only when its stack is full. */
static void syntax_error(const Span *span, Parser *parser, Lexer *lexer, const char *message) {
  refuse(parser->compilation, *span,
         "this is past the nesting limit: at most %d tokens and phrases may be open at once",
         MAX_PARSER_DEPTH);
}
}

%token EOF 0 IMPLEMENTATION INTERFACE
%token LOWERCASE UPPERCASE LABEL OPTIONAL_LABEL INTEGER FLOAT CHARACTER STRING
%token AND "and" AS "as" ASSERT "assert" BEGIN "begin" DO "do" DONE "done" DOWNTO "downto"
%token ELSE "else" END "end" EXCEPTION "exception" EXTERNAL "external" FALSE "false" FOR "for"
%token FUN "fun" FUNCTION "function" FUNCTOR "functor" IF "if" IN "in" INCLUDE "include"
%token LAZY "lazy" LET "let" MATCH "match" MODULE "module" MUTABLE "mutable" NONREC "nonrec"
%token OF "of" OPEN "open" PRIVATE "private" REC "rec" SIG "sig" STRUCT "struct" THEN "then"
%token TO "to" TRUE "true" TRY "try" TYPE "type" VAL "val" WHEN "when" WHILE "while" WITH "with"
%token LEFT_PAREN "(" RIGHT_PAREN ")" LEFT_BRACKET "[" RIGHT_BRACKET "]" LEFT_ARRAY "[|"
%token RIGHT_ARRAY "|]" LEFT_BRACE "{" RIGHT_BRACE "}" COMMA "," UNDERSCORE "_" SEMICOLON ";"
%token DOUBLE_SEMICOLON ";;" COLON ":" CONS "::" ASSIGN ":=" COERCE ":>" DOT "." DOUBLE_DOT ".."
%token ARROW "->" LEFT_ARROW "<-" BAR "|" QUOTE "'" TILDE "~" QUESTION "?" EQUAL "=" LESS "<"
%token PLUS "+" PLUS_DOT "+." MINUS "-" MINUS_DOT "-." STAR "*" PLUS_EQUAL "+=" BANG "!"
/* Each of these is a family of operators, named for its best-known member. */
%token DISJUNCTION CONJUNCTION COMPARISON CONCATENATION SUM PRODUCT POWER
%token HASH_OPERATOR PREFIX_OPERATOR INDEX_OPERATOR LET_OPERATOR AND_OPERATOR
%token LAMBDA LOCAL_EXCEPTION BACKQUOTE
/* No rule has these. */
%token CLASS CONSTRAINT OBJECT_WORD HASH LEFT_VARIANT LEFT_ATTRIBUTE LEFT_EXTENSION
%token QUOTED_EXTENSION NATIVEINT

/* From loosest to tightest. A rule marked `%prec longest` reaches as far right as it can. */
%precedence longest
%precedence ";"
%precedence "let" "and" "with"
%precedence "then"
%precedence "else"
%precedence "<-"
%right ":="
%precedence "as"
%left "|"
%precedence tuple
%left ","
%precedence "->"
%right DISJUNCTION
%right CONJUNCTION
%left COMPARISON "=" "<"
%right CONCATENATION
%right "::"
%left SUM "+" "+." "-" "-." "+="
%left PRODUCT "*"
%right POWER
%precedence unary
%left HASH_OPERATOR
%precedence "." INDEX_OPERATOR
/* What starts an operand, which a constructor takes as its argument. */
%precedence "!" PREFIX_OPERATOR LOWERCASE UPPERCASE INTEGER FLOAT CHARACTER STRING "true" "false"
            "(" "[" "[|" "{" "begin"

%start file

%%
