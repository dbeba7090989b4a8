/* What the files that read the pure fragment share: fragment.c has expressions and items,
 * binders.c has scopes and patterns, and reader.c has refusals, constants and constructors. */
#ifndef CERTES_DRIVER_CLASSIC_READER_H
#define CERTES_DRIVER_CLASSIC_READER_H

#include "driver/classic/fragment.h"
#include "frontend/syntax/ast.h"

/* A variable in scope. Its level is its position there, counted from 1. */
typedef struct {
  const char *name; /* NULL if the source cannot mention it */
  int32_t shadowed; /* the level that the name had before, or 0 */
} Scoped;

typedef struct {
  Compilation *compilation;
  Fragment fragment;
  VECTOR(Scoped) scope;
  Map levels;          /* by name */
  VECTOR(Pure *) open; /* nodes that await their last child, each of which is the next */
  Map constructors;    /* by name */
  int32_t constructor_count;
} Reader;

/* `what` is a plural: "strings", "`while` loops". */
_Noreturn void reader_refuse(const Reader *reader, Span span, const char *what);
/* The same, unless the fragment is that of `reduce`. */
void reader_need_data(const Reader *reader, Span span, const char *what);
/* Refuses a node with more than MAX_ARITY of `what`. */
void reader_limit_width(const Reader *reader, Span span, int32_t count, const char *what);

/* Whether it is an operator's name that the printer could not write as a variable's. */
bool reader_is_symbolic(const char *name);

/* ---- Constants and constructors ---- */

Pure *reader_constant(const Reader *reader, AstConstant constant, Span span);
void reader_declare_constructors(Reader *reader, AstTypeDeclarations types);
/* Declares those of `option` and `result`, so that they compare in OCaml's order. */
void reader_declare_library(Reader *reader);
/* An unsealed construction with room for `count` children. */
Pure *reader_construction(Reader *reader, const AstPath *path, int32_t count, Span span);
Pure *reader_tuple(const Reader *reader, int32_t count, Span span);

/* ---- Scopes ---- */

/* NULL if the name is not bound. */
Pure *reader_variable(const Reader *reader, const char *name, Span span);

/* Opens `fun pattern ->`, and whatever else takes the parameter apart. */
void reader_open_function(Reader *reader, const AstPattern *pattern, Span span);
/* Opens `fun x -> `, and returns x. */
Pure *reader_open_anonymous_function(Reader *reader, Span span);
/* Opens `pattern ->`, with room for a guard as its third child if it has one. */
Pure *reader_open_case(Reader *reader, const AstPattern *pattern, bool has_guard);

/* A `let` first opens one binder for each value, with its name withheld so that the next value
 * cannot see it. Each returns a level, for reader_reveal to bind the pattern to. */
int32_t reader_open_let(Reader *reader, const AstPattern *pattern, Pure *value, Span span);
void reader_reveal(Reader *reader, const AstPattern *pattern, int32_t level);
/* Opens a `let` of one value. */
void reader_open_definition(Reader *reader, const AstPattern *pattern, Pure *value, Span span);
/* Opens `let rec`, and returns it for its definitions to be filled in. */
Pure *reader_open_group(Reader *reader, AstBindings bindings, Span span);

/* Closes around `body` all but the first `count` of the open nodes. */
Pure *reader_close(Reader *reader, int32_t count, Pure *body);

#endif
