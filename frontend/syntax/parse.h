/* Source text to syntax tree.
 *
 * Both functions run under compilation_run. They refuse at the first lexical or syntax error, and
 * name any feature of OCaml's syntax that is not supported. */
#ifndef CERTES_FRONTEND_SYNTAX_PARSE_H
#define CERTES_FRONTEND_SYNTAX_PARSE_H

#include "frontend/syntax/ast.h"

typedef struct {
  bool lambda_notation; /* `λx y. e` and `\x y. e` mean `fun x y -> e` */
} ParseOptions;

/* The items of an .ml file. `source` is a number from source_add. */
AstItems parse_implementation(Compilation *compilation, int32_t source, ParseOptions options);

/* The items of an .mli file. */
AstItems parse_interface(Compilation *compilation, int32_t source);

#endif
