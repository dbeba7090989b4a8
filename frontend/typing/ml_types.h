/* ML's polymorphic types, and the declarations of named types and exceptions.
 *
 * Types are acyclic graphs that share structure, and can be exponentially smaller than their text:
 * a walk must remember the nodes that it has seen. */
#ifndef CERTES_FRONTEND_TYPING_ML_TYPES_H
#define CERTES_FRONTEND_TYPING_ML_TYPES_H

#include "frontend/syntax/ast.h"

typedef struct MlType MlType;
typedef struct MlDeclaration MlDeclaration;
typedef struct MlConstructor MlConstructor;
typedef struct MlPath MlPath;
typedef VECTOR(MlType *) MlTypes;

typedef enum {
  ML_VARIABLE, /* known by its address. One that nothing binds may stand for any type */
  ML_LINK,     /* the same as `link`; ml_resolve skips it */
  ML_ARROW,    /* parts[0] -> parts[1]. An optional parameter has an option type */
  ML_TUPLE,    /* of the parts */
  ML_NAMED     /* (parts) declaration */
} MlTypeKind;

/* The level of a type with no variables, and of one that has generalised variables. Otherwise it
 * is at least the depth of the innermost `let` that may generalise a variable in the type. */
enum { ML_GROUND = 0, ML_GENERIC = INT32_MAX };

struct MlType {
  uint8_t kind;       /* MlTypeKind */
  uint8_t label_kind; /* ARROW: AstLabelKind */
  bool is_rigid;      /* VARIABLE: equal only to itself, as `(type a)` is within its scope */
  int32_t level;
  int32_t count; /* of the parts */
  uint32_t mark; /* the last walk to come here, which may have left an `image` */
  union {
    MlType *image;
    MlType *link;
  };
  union {
    const char *name; /* VARIABLE: as the user wrote it, or NULL. ARROW: the label */
    MlDeclaration *declaration;
  };
  MlType *parts[];
};

static inline MlType *ml_resolve(MlType *type) {
  MlType *end = type;
  while (end->kind == ML_LINK) end = end->link;
  while (type->kind == ML_LINK && type->link != end) {
    MlType *next = type->link;
    type->link = end;
    type = next;
  }
  return end;
}

/* The name of a module: `name`, `prefix.name`, or the application `prefix(argument)`. */
struct MlPath {
  const MlPath *prefix;
  const char *name;
  const MlPath *argument;
};

typedef struct {
  const char *name;
  MlDeclaration *owner;
  int32_t index;
  bool is_mutable;
  MlType *type; /* in terms of the owner's parameters */
} MlField;

/* A variant's constructor, or an exception, which is known by its address. */
struct MlConstructor {
  const char *name;
  MlDeclaration *owner;
  int32_t index;           /* its position in a variant */
  MlTypes arguments;       /* in terms of the owner's parameters. An inline record is one */
  const MlPath *home;      /* an exception's module, from its file's name down; NULL if none */
  bool is_local;           /* an exception bound inside an expression */
  MlConstructor *original; /* the exception that this one renames. The typed tree has originals */
  Span span;
};

typedef enum {
  PREDEFINED_NONE,
  PREDEFINED_INT,
  PREDEFINED_CHAR,
  PREDEFINED_STRING,
  PREDEFINED_BYTES,
  PREDEFINED_FLOAT,
  PREDEFINED_INT32,
  PREDEFINED_INT64,
  PREDEFINED_EXN,
  PREDEFINED_ARRAY,
  PREDEFINED_LAZY,
  PREDEFINED_UNIT,   /* the variant () */
  PREDEFINED_BOOL,   /* the variant false | true */
  PREDEFINED_LIST,   /* the variant [] | (::) of 'a * 'a list */
  PREDEFINED_OPTION, /* the variant None | Some of 'a */
  PREDEFINED_COUNT
} Predefined;

/* How a parameter occurs in a type: a set of these. */
enum { OCCURS_POSITIVELY = 1, OCCURS_NEGATIVELY = 2, OCCURS_INVARIANTLY = 3 };

/* To find what a named type is at run time: follow `equation` if there is one, hidden or not; else
 * look at `predefined`; else at `kind`. No value has an abstract type that gets this far. A variant
 * or record with an equation lists the same constructors or fields as the type that it equals. */
struct MlDeclaration {
  const char *name;
  const MlPath *home; /* NULL if predefined or local */
  Span span;
  Predefined predefined;
  MlTypes parameters;              /* generalised variables */
  uint8_t *variances;              /* one for each parameter */
  const AstTypeParameter *written; /* the parameters in the source, or NULL */
  MlType *equation;                /* in terms of the parameters, or NULL */
  bool is_hidden;                  /* inference may not use the equation */
  bool is_private; /* it may be read but not built. A private abbreviation is hidden too */
  bool is_inline;  /* the record of `C of {...}`, with the parameters of C's type */
  MlConstructor *constructor; /* that C */
  bool is_anonymous;          /* users cannot name it, so it prints as its equation */
  bool is_repeat;             /* its equation leads to an earlier application of the same functor */
  MlTypes captured; /* the variables of enclosing `(type a)`s, which its definition may mention */
  int32_t level;    /* no variable of a lower level may stand for a type that mentions it */
  AstDeclarationKind kind;
  VECTOR(MlConstructor *) constructors;
  VECTOR(MlField *) fields;
};

/* The record of `C of {...}`, or NULL. */
static inline MlDeclaration *ml_inline_record(const MlConstructor *constructor) {
  const MlType *first = constructor->arguments.count ? constructor->arguments.items[0] : NULL;
  return first && first->kind == ML_NAMED && first->declaration->is_inline ? first->declaration
                                                                           : NULL;
}

#endif
