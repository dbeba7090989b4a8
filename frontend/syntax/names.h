/* Names as a program writes them. */
#ifndef CERTES_FRONTEND_SYNTAX_NAMES_H
#define CERTES_FRONTEND_SYNTAX_NAMES_H

#include "ir/compilation.h"

/* The name of a value, in parentheses if it is an operator: "x", "( + )", "( mod )". */
const char *syntax_value_name(Compilation *compilation, const char *name);

#endif
