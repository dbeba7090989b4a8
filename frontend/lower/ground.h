/* Ground types: ML types with no variables or abbreviations left, and their machine types.
 *
 * Equal ground types are equal pointers, so they share structure. They tell apart what the machine
 * does not, such as `char` and `int`, which derived code needs. */
#ifndef CERTES_FRONTEND_LOWER_GROUND_H
#define CERTES_FRONTEND_LOWER_GROUND_H

#include "frontend/lower/lowering.h"

typedef enum {
  GROUND_INT,
  GROUND_CHAR,
  GROUND_INT32,
  GROUND_INT64,
  GROUND_FLOAT,
  GROUND_STRING,
  GROUND_BYTES,
  GROUND_ABSTRACT, /* it has no definition, like Obj.t; the machine's unit */
  GROUND_ARROW,    /* parts[0] -> parts[1] */
  GROUND_ARRAY,    /* of parts[0] */
  GROUND_LAZY,     /* of parts[0]; see lazy.h */
  GROUND_TUPLE,    /* of the parts; one form */
  GROUND_RECORD,   /* one form */
  GROUND_VARIANT,  /* a form for each constructor. With only one, the machine type is a record */
  GROUND_EXN       /* a form for each exception that has been met so far */
} GroundKind;

/* A constructor, or the one layout of a tuple or record. An inline record's fields are those of
 * its constructor, and its ground type is the whole variant. */
typedef struct {
  TreeShape *shape;
  const MlConstructor *constructor; /* NULL for a tuple or record */
  Ground **fields;                  /* one for each of the shape's */
  int32_t count;                    /* of the fields, without a local exception's stamp */
} Form;

struct Ground {
  GroundKind kind;
  int32_t count;
  /* A named type's arguments come first. If it was declared inside a polymorphic function, what
   * that function's type variables stand for follows. */
  Ground **parts;
  const MlDeclaration *declaration;
  /* These are filled in by ground_machine_type. */
  TreeType *machine;
  const char *name;
  VECTOR(Form *) forms;
};

/* The type under the present substitution, where an unbound variable is unconstrained. */
Ground *ground_of(Lowering *lowering, MlType *type);
Ground *ground_predefined(Lowering *lowering, Predefined which);
Ground *ground_lazy(Lowering *lowering, Ground *content);

/* What a type variable stands for if nothing determines it: an abstract type with no values. */
Ground *ground_unconstrained(Lowering *lowering);

/* The type that each of these becomes if what it leaves unconstrained is taken from the other; NULL
 * if they differ in more than that. */
Ground *ground_merge(Lowering *lowering, Ground *first, Ground *second);

/* Refuses a type whose definition unfolds without end. */
TreeType *ground_machine_type(Lowering *lowering, Ground *type);
TreeType *ground_machine_type_of(Lowering *lowering, MlType *type);

/* The form of a constructor of `type`; or, for NULL, that of the tuple or record `type`. */
Form *ground_form(Lowering *lowering, MlType *type, const MlConstructor *constructor);

/* A form for `shape`, which gains the constructor's arguments as its fields unless it has some. */
Form *ground_constructor_form(Lowering *lowering, const MlConstructor *constructor,
                              TreeShape *shape);

/* The declaration of the constructor's inline record, or NULL. */
const MlDeclaration *ground_inline_record(const MlConstructor *constructor);

/* A pointer that is equal for equal sequences. */
const void *ground_key(Lowering *lowering, Ground *const *types, int32_t count);

/* Extends the substitution until the matching ground_unbind. */
typedef struct {
  const MlTypes *variables;
  Ground **earlier;
  uintptr_t epoch;
} Substitution;
Substitution ground_bind(Lowering *lowering, const MlTypes *variables, Ground *const *types);
void ground_unbind(Lowering *lowering, Substitution substitution);

#endif
