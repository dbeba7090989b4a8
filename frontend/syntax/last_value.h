/* A file's last value: that of its last top-level expression, or `let _ = expression`. A file with
 * neither has one if it ends by defining a variable. */
#ifndef CERTES_FRONTEND_SYNTAX_LAST_VALUE_H
#define CERTES_FRONTEND_SYNTAX_LAST_VALUE_H

#include "frontend/syntax/ast.h"

/* Names the last expression while later items run. No program can spell it. */
#define LAST_VALUE_VARIABLE "%it"

/* Rewrites the items so that the final one is an expression with that value. Returns what OCaml's
 * toplevel would call it, "-" or "val x"; or NULL if there is none. */
const char *last_value_expose(Compilation *compilation, AstItems *items);

#endif
