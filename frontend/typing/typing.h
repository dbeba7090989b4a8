/* Type inference and the module system: from source text to a typed program.
 *
 * Everything here runs under compilation_run, and refuses at the first error. */
#ifndef CERTES_FRONTEND_TYPING_TYPING_H
#define CERTES_FRONTEND_TYPING_TYPING_H

#include "frontend/options.h"
#include "frontend/typing/typed.h"

/* Parses and types every source that has been added to the compilation. Each file is a module, and
 * one whose name ends in ".mli" is the signature of its namesake. Files keep their order, except
 * that each follows those it mentions. The library's modules are added as they are mentioned. */
TypedProgram *typing_infer(Compilation *compilation, FrontendOptions options);

/* A use of the library's value `path`, such as "Printexc.to_string", at a fresh instance whose
 * variables are unbound. This may load a module, which adds to program->library and value_count. */
Typed *typing_library_value(TypedProgram *program, const char *path);

/* Likewise the library's exception `path`, such as "Lazy.Undefined". */
MlConstructor *typing_library_exception(TypedProgram *program, const char *path);

/* What the user's files define, as `ocamlc -i` prints it. */
const char *typing_signature_text(TypedProgram *program);

/* The type on one line, with the names that are in scope at the end of the last file. */
const char *typing_type_text(TypedProgram *program, MlType *type);
/* Likewise; a name has its module's path unless it means this very one there. */
const char *typing_constructor_text(TypedProgram *program, const MlConstructor *constructor);
const char *typing_field_text(TypedProgram *program, const MlField *field);

#endif
