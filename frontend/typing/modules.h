/* The module system, which is resolved entirely at compile time.
 *
 * A signature or a functor is kept as its text and its scope, and is gone through again at each
 * use. That yields new types and values each time, with no need for substitution. A signature so
 * yields a module whose types are abstract and whose values have no definition; matching it with a
 * structure fills those in. A functor's body is checked once, against such a module. */
#ifndef CERTES_FRONTEND_TYPING_MODULES_H
#define CERTES_FRONTEND_TYPING_MODULES_H

#include "frontend/typing/typer.h"

enum { MAX_EXPANSIONS = 200000 };

struct Signature {
  Scope scope;
  const AstModuleType *source;
};

/* A functor has a body. The type of one has a result, and gains an implementation when matched. */
typedef struct {
  Scope scope;
  AstFunctorParameter parameter;
  const AstModule *body;
  const MlPath *exception_home;
  const AstModuleType *result;
  const Module *implementation;
  bool is_transparent; /* the result does not hide the implementation's types */
} Functor;

struct Module {
  Table *members; /* exactly one of these two is set */
  const Functor *functor;
  const Module *identity; /* shared by modules that a functor must map to the same types */

  /* How it is printed. Any may be NULL. */
  const MlPath *path;
  const MlPath *application; /* F(X), if it is that */
  const AstPath *signature_name;
};

/* ---- structures.c ---- */

/* A module at the context's home. */
Module *module_new(Typer *typer, Table *members, const Functor *functor);
/* `prefix.name`, where the prefix may be NULL. */
const MlPath *module_path(Typer *typer, const MlPath *prefix, const char *name);

/* Until the returned context is restored, definitions and declarations are recorded nowhere. */
Context module_begin_trial(Typer *typer);
/* Counts one more use of a functor or of a named signature, and refuses past the limit. */
void module_count_expansion(Typer *typer);

/* Each adds the definitions that it meets to the context's items. */
Module *module_infer(Typer *typer, const AstModule *source);
Module *module_infer_structure(Typer *typer, AstItems items);
/* `let module`, `let exception` or `let open`: adds to the scope, and returns the definitions. */
TypedItems module_infer_local_item(Typer *typer, const AstItem *item);

/* Adds the members to the current table. */
void module_include(Typer *typer, const Table *members);
/* Refuses a type, module or exception, added since `mark`, whose name the module already has. */
void module_check_names(Typer *typer, int32_t mark, Span span);

/* ---- signatures.c ---- */

Module *signature_infer(Typer *typer, const AstModuleType *source);
Module *signature_infer_items(Typer *typer, AstItems items);
/* A new module of this type. */
Module *signature_instantiate(Typer *typer, const Signature *signature);
/* `module type S = ...` */
void signature_declare(Typer *typer, const AstItem *item);

/* ---- signature_copy.c ---- */

/* A new module of the type that `module` has. If `keeps_types`, its types equal the original's. */
Module *signature_of(Typer *typer, const Module *module, bool keeps_types);

/* ---- functors.c ---- */

/* Makes a module of the functor, having checked it unless the context says that it has been. */
Module *functor_declare(Typer *typer, Functor functor, Span span);
/* The argument of `F ()` is NULL. */
Module *functor_apply(Typer *typer, const Module *function, const Module *argument, Span span);
/* As in the type F(X).t, which evaluates nothing. */
Module *functor_apply_in_path(Typer *typer, const Module *function, const Module *argument,
                              Span span);

typedef struct {
  Module *parameter; /* NULL for `()` */
  Module *result;
} FunctorSample;

/* Applies the functor to an abstract argument, and throws away the definitions. */
FunctorSample functor_sample(Typer *typer, const Functor *functor, Span span);

#endif
