/* Parses text and prints the tree back as OCaml, with every phrase in parentheses and nothing
 * abbreviated, so that a test can see how the text was grouped. */
#ifndef CERTES_TESTS_FRONTEND_SYNTAX_SUPPORT_H
#define CERTES_TESTS_FRONTEND_SYNTAX_SUPPORT_H

#include "frontend/syntax/parse.h"

typedef struct {
  const char *text;
  size_t length; /* 0 for strlen */
  bool is_interface, is_library, lambda_notation;
} Sample;

/* `message` is the last diagnostic, as `line:column: text`, or "". */
typedef struct {
  Compilation *compilation;
  bool accepted;
  AstItems items;
  const char *message;
} Parsed;

/* The result lasts until the next call. */
Parsed syntax_try(Sample sample);
#define PARSE(...) syntax_try((Sample){.text = __VA_ARGS__})

/* The printed tree, or the message if the sample was refused. */
const char *syntax_show(Parsed parsed);

#endif
