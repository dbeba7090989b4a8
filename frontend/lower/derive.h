/* Functions that are written for each type: comparison, hashing, printing and forcing.
 *
 * Each is an ordinary top-level function, made when it is first called. */
#ifndef CERTES_FRONTEND_LOWER_DERIVE_H
#define CERTES_FRONTEND_LOWER_DERIVE_H

#include "frontend/lower/ground.h"

typedef struct Derivation {
  const char *name;
  Tree *(*body)(Lowering *lowering, Ground *type, Variable *const *parameters);
} Derivation;

/* Calls the derivation's function for `type`. The arguments, at most three, end in NULL. They and
 * `result` have the same types at every such call. */
Tree *derive_call(Lowering *lowering, const Derivation *derivation, Ground *type,
                  Tree *const *arguments, TreeType *result);

/* Writes the bodies of the functions that have been called, which may demand library values. */
void derive_pending(Lowering *lowering);

/* `exn` has gained a constructor, so its functions must be written again. */
void derive_again_for_exceptions(Lowering *lowering);

/* The code for one form. `block` holds the value at a type whose fields can be read, and is NULL
 * if there are none. A NULL result leaves the form to the caller's default. */
typedef Tree *FormCase(Lowering *lowering, const Form *form, Variable *block, void *context);

/* Analyses `value`, a tuple, record, variant or exception, giving a `result`. If a form is left
 * out, then what is returned is a MATCH that lacks its default. */
Tree *derive_cases(Lowering *lowering, Ground *type, Variable *value, TreeType *result,
                   FormCase *form_case, void *context);

/* Whether every constructor of this variant is constant. */
bool derive_is_enumeration(const Ground *type);

/* The number that OCaml gives each of a variant's forms: constant constructors are counted apart
 * from the others. */
int32_t *derive_ocaml_tags(Lowering *lowering, const Ground *type);

/* ---- derive_compare.c ---- */

typedef enum {
  RELATION_COMPARE,
  RELATION_EQUAL,
  RELATION_NOT_EQUAL,
  RELATION_LESS,
  RELATION_LESS_EQUAL,
  RELATION_GREATER,
  RELATION_GREATER_EQUAL
} Relation;

Tree *derive_relation(Lowering *lowering, Relation relation, Ground *type, Tree *left, Tree *right);

/* ---- derive_hash.c, with frontend/stdlib/structural_hash.ml ---- */

Tree *derive_hash(Lowering *lowering, Ground *type, Tree *seed, Tree *value);
Tree *derive_hash_scalar(Lowering *lowering, const Ground *type, Tree *hash, Tree *value);
Tree *derive_hash_step(Lowering *lowering, Ground *type, Tree *state, Tree *value);

/* ---- derive_show.c ---- */

/* As Printexc.to_string has it, given the functions that show strings and floats. */
Tree *derive_exception_text(Lowering *lowering, Tree *show_string, Tree *show_float,
                            Tree *exception);

/* As OCaml's runtime reports an exception by itself. Only for when no more can be met. */
Tree *derive_uncaught_text(Lowering *lowering, Variable *exception);

/* ---- derive_toplevel.c ---- */

/* The string "name : type = value", as OCaml's toplevel prints it. */
Tree *derive_toplevel_line(Lowering *lowering, const char *name, MlType *type, Tree *value);

#endif
