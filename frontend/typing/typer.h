/* The state that the parts of the type checker share. */
#ifndef CERTES_FRONTEND_TYPING_TYPER_H
#define CERTES_FRONTEND_TYPING_TYPER_H

#include "frontend/options.h"
#include "frontend/typing/scope.h"

enum { TOP_LEVEL = 1 };

typedef VECTOR(MlDeclaration *) MlDeclarations;

typedef struct {
  const char *name;
  MlType *type;
} NamedVariable;

/* The meaning of 'a in annotations. */
typedef struct {
  VECTOR(NamedVariable) named;
  int32_t level;  /* of those that are new */
  bool is_closed; /* there may be no new ones */
} TypeVariables;

/* The `let`s whose right-hand sides are being typed, from the innermost out. */
typedef struct OpenLet {
  AstBindings bindings;
  const struct OpenLet *outer;
} OpenLet;

/* Where the checker is. To go elsewhere, such as into a functor or another file, it is saved whole,
 * and restored afterwards. */
typedef struct {
  Table *table;
  int32_t level;
  TypeVariables variables;
  const MlPath *home;           /* the module being defined */
  const MlPath *exception_home; /* the same, as an uncaught exception names it */
  TypedItems *items;            /* where its definitions go */
  MlDeclarations *declared;     /* every type declared so far, to pair up two runs of one functor */
  const OpenLet *open_lets;
  AstName definition;  /* the top-level one, to blame when a limit is reached */
  MlTypes local_types; /* what each enclosing `(type a)` stands for */
  int32_t type_level;  /* of the types declared here */
  bool is_local;       /* inside an expression */
  bool is_checked;     /* this text is the library's, or has been through the checker before */
} Context;

typedef enum { CLASH_DIFFERENT, CLASH_CYCLE, CLASH_ESCAPE } ClashKind;

/* The innermost pair of types that the last failed unification could not make equal. */
typedef struct {
  ClashKind kind;
  MlType *left, *right;
} Clash;

/* A variable of a pattern that is not in scope yet. */
typedef struct {
  TypedValue *value;
  const TypedPattern *shape;
  Span span;
} Bound;

typedef struct Typer {
  Compilation *compilation;
  FrontendOptions options;
  TypedProgram *program;
  Context context;

  MlType *simple_types[PREDEFINED_COUNT]; /* the predefined types that have no parameter */
  uint32_t mark;                          /* of the latest walk over types */
  int32_t type_count, copy_size;
  Clash clash;
  Map compared; /* pairs of types, to the comparison that last met them */
  uintptr_t comparison;
  int32_t comparison_size;
  bool is_matching; /* a signature's abstract types have equations for the moment */
  bool sees_hidden; /* abstraction is set aside, to repeat a match that has been checked */

  VECTOR(Bound) bound;
  VECTOR(Typed *) shared_uses; /* of polymorphic definitions that are evaluated only once */
  Map annotated;               /* from values in an open `let rec f : 'a. t` to their uses */

  Table *root;    /* the predefined names, and Stdlib opened */
  Table *files;   /* the user's modules */
  Table *formats; /* the scope of a format's expansion */
  Module *stdlib;
  MlDeclaration *format_type;
  Map library;          /* from names to units */
  VECTOR(Unit *) units; /* the user's */
  const Unit *loading;  /* the innermost one that is being typed */
  Map applications;     /* from a functor and its argument to the first result */
  int32_t expansion_count;
} Typer;

static inline Scope typer_scope(const Typer *typer) { return scope_of(typer->context.table); }

static inline Entry *typer_add(Typer *typer, Space space, const char *name) {
  return table_add(typer->compilation, typer->context.table, space, name);
}

/* Starts a new table within `scope`, and returns the context to restore afterwards. */
static inline Context typer_enter(Typer *typer, Scope scope) {
  Context outer = typer->context;
  typer->context.table = table_new(typer->compilation, scope);
  typer->context.open_lets = NULL;
  return outer;
}

/* Names that are added after typer_mark are forgotten by typer_release. */
static inline int32_t typer_mark(const Typer *typer) { return typer->context.table->entries.count; }

static inline void typer_release(Typer *typer, int32_t mark) {
  table_truncate(typer->compilation, typer->context.table, mark);
}

#endif
