/* Type expressions, and the declarations of types and exceptions. */
#ifndef CERTES_FRONTEND_TYPING_DECLARATIONS_H
#define CERTES_FRONTEND_TYPING_DECLARATIONS_H

#include "frontend/typing/typer.h"

/* The type that an annotation means. Its variables are those of the context. */
MlType *declare_annotation(Typer *typer, const AstType *annotation);
/* The type of a `val` or an `external`, with all its variables generalised. */
MlType *declare_scheme(Typer *typer, const AstType *annotation);
/* Brings `(type name)` into scope, and returns the rigid variable that it stands for. */
MlType *declare_local_type(Typer *typer, AstName name);

/* An abstract type of the current module, invariant in its parameters and not yet in scope. */
MlDeclaration *declare_abstract(Typer *typer, AstName name, MlTypes parameters);
/* The right side of `with type`, which is not brought into scope. */
MlDeclaration *declare_constraint(Typer *typer, const AstTypeDeclaration *source);
/* Adds the types of `type ... and ...` to the scope, with their constructors and fields. */
void declare_types(Typer *typer, const AstItem *item);
/* Adds the constructors or fields of a type to the table. */
void declare_members(Typer *typer, Table *table, const MlDeclaration *declaration);
/* Adds the exception to the scope. */
MlConstructor *declare_exception(Typer *typer, const AstException *source);

/* Fills in program->predefined and program->exceptions, and adds them to the scope. */
void declare_predefined(Typer *typer);

static inline MlConstructor *declared_original(MlConstructor *constructor) {
  return constructor->original ? constructor->original : constructor;
}

#endif
