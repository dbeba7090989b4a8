/* The standard library: the ML sources of frontend/stdlib/, built into the binary, and the names
 * in OCaml's library that certes lacks.
 *
 * "Stdlib" is loaded first and opened everywhere else. Any other module is loaded when it is first
 * named, and sees only Stdlib and the rest of the library. Only the library may use `external`.
 * No top-level definition of the library has an effect, so one that is not reached can be dropped.
 * Modules whose names start with "Certes_" are internal. */
#ifndef CERTES_FRONTEND_LIBRARY_H
#define CERTES_FRONTEND_LIBRARY_H

#include <stddef.h>

#include "ir/compilation.h"

typedef struct {
  const char *name; /* "List" */
  Source implementation;
  Source interface; /* its text is NULL when the module has no .mli */
} LibraryModule;

/* NULL when the library has no module of this name. */
const LibraryModule *library_find(const char *name);

/* Every module in turn, then NULL. */
const LibraryModule *library_at(size_t index);

/* Whether OCaml 4.13 has this top-level module, such as "Unix", and certes does not. */
bool library_lacks_module(const char *name);

/* Whether OCaml 4.13's `module` has a value, type, exception or submodule of this name, and
 * certes's does not: ("Stdlib", "open_in"), ("Sys", "command"), ("Float", "Array"). */
bool library_lacks_member(const char *module, const char *name);

#endif
