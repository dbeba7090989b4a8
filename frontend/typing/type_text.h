/* Types as OCaml prints them. One that shares so much that its text is huge ends in "...". */
#ifndef CERTES_FRONTEND_TYPING_TYPE_TEXT_H
#define CERTES_FRONTEND_TYPING_TYPE_TEXT_H

#include "frontend/typing/layout.h"
#include "frontend/typing/typer.h"

/* A variable keeps its name in all the types that one printer prints, until it is reset. */
typedef struct {
  Typer *typer;
  Layout *layout;
  Scope scope;            /* a type that this knows by its name needs no module */
  const MlPath *inside;   /* nor does one of this module or of those around it */
  bool shows_weak;        /* a variable that is not generalised prints as '_weak1 */
  bool numbers_namesakes; /* a type that a later `t` hides prints as t/2, and that one as t/1 */
  int32_t budget;         /* how many more nodes to print */
  Map names, taken, weak_names;
  Map numbers, last_numbers; /* from hidden types, and from their names */
  int32_t letter_count, weak_count;
} TypePrinter;

typedef enum { TYPE_AS_ARROW, TYPE_AS_TUPLE, TYPE_AS_ATOM } TypeTightness;

/* For the checker's current scope. */
TypePrinter *type_printer_new(Typer *typer);
void type_printer_reset(TypePrinter *printer, int32_t budget);

/* Keeps the names that the user gave the type's variables from being given to others, and
 * numbers the hidden types that it mentions. */
void type_reserve_names(TypePrinter *printer, MlType *type);
/* Adds the type to printer->layout, in parentheses unless it binds this tightly. */
void type_print(TypePrinter *printer, MlType *type, TypeTightness tightness);
/* Adds the types, with `separator` and a break between them. */
void type_print_all(TypePrinter *printer, MlType *const *types, int32_t count,
                    const char *separator, TypeTightness tightness);
/* Adds `(arguments) name`. */
void type_print_applied(TypePrinter *printer, MlType *const *arguments, int32_t count,
                        const char *name);
/* `path.name`, as short as the printer's place allows. Either may be NULL. */
const char *type_qualify(TypePrinter *printer, const MlPath *path, const char *name);

/* The type on one line, for a message. */
const char *type_text(TypePrinter *printer, MlType *type);

typedef struct {
  const char *actual, *expected;
  const char *details; /* empty, or further lines that each start with a newline */
} ClashText;

/* Describes the two types that unification has just failed on. */
ClashText type_clash_text(Typer *typer, MlType *actual, MlType *expected);

#endif
