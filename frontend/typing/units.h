/* Files as modules: the user's, and the library's. Each is typed when it is first mentioned, which
 * also puts them in an order in which they can run. */
#ifndef CERTES_FRONTEND_TYPING_UNITS_H
#define CERTES_FRONTEND_TYPING_UNITS_H

#include "frontend/typing/typer.h"

struct Unit {
  const char *name;
  int32_t implementation, interface; /* sources, or 0 */
  bool is_library;
  bool is_loading;
  const Unit *importer; /* while it is loading: the file that mentioned it */
  Module *module;       /* once it is loaded */
  Table *final_scope;
};

/* Makes units of the compilation's sources. */
void unit_register_sources(Typer *typer);

/* `span` is the mention, if there is one. */
Module *unit_load(Typer *typer, Unit *unit, Span span);
/* NULL if the library has no such module. The name is interned. */
Module *unit_load_library(Typer *typer, const char *name, Span span);

#endif
