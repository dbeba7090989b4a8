/* The front end: from source text to simply typed Core.
 *
 * Both functions read every source that has been added to the compilation, in order, and run under
 * compilation_run. They refuse a faulty program, and record warnings in the compilation. */
#ifndef CERTES_FRONTEND_FRONTEND_H
#define CERTES_FRONTEND_FRONTEND_H

#include "frontend/options.h"
#include "ir/tree.h"

/* Parses, infers types, compiles matches and specialises what is reachable to simple types. */
TreeProgram *frontend_compile(Compilation *compilation, FrontendOptions options);

/* The program's `val name : type` lines, as `ocamlc -i` prints them. */
const char *frontend_check(Compilation *compilation);

#endif
