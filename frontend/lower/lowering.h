/* The state that the files of this folder share while they lower one program. */
#ifndef CERTES_FRONTEND_LOWER_LOWERING_H
#define CERTES_FRONTEND_LOWER_LOWERING_H

#include "frontend/typing/typed.h"
#include "ir/tree.h"

typedef struct Ground Ground;
typedef struct Definition Definition;
typedef struct Derived Derived;
typedef struct Exit Exit;

/* What a typed value stands for in the code that is being lowered. A function's body is lowered
 * once for each instance, and binds its values afresh each time. */
typedef struct {
  Variable *variable;     /* if a match, a function or a loop binds it */
  Definition *definition; /* if a `let` binds it, with its place among that definition's values */
  int32_t position;
} Meaning;

typedef struct {
  Compilation *compilation;
  TypedProgram *typed;
  TreeProgram *program;
  Span span;         /* of the nodes that are built next */
  bool has_one_file; /* so names need not say which */

  /* ground.c */
  Map substitution;         /* type variable -> Ground */
  uintptr_t epoch, epochs;  /* the number of the present substitution, and how many there were */
  Map translations;         /* (type, epoch or 0 for any) -> Ground */
  Map grounds;              /* (declaration or kind, interned parts) -> Ground */
  Map merges;               /* (Ground, Ground) -> Ground */
  Map declarations;         /* declaration -> what is known of it */
  VECTOR(Ground *) scratch; /* a stack of parts */
  int32_t ground_count;

  /* exceptions.c */
  Map exceptions;       /* (constructor, interned arguments) -> Form */
  Map local_exceptions; /* constructor -> the variables of its declaration */
  Variable *stamp_counter;

  /* definitions.c */
  VECTOR(Meaning) meanings; /* by TypedValue.id */
  Map library_values;       /* interned path -> TypedValue */
  bool has_new_demand;      /* on a top-level definition */
  const char *culprit;      /* the user's definition that is being lowered, for a refusal */
  Span culprit_span;
  bool is_copying; /* lowering an instance other than a definition's first */
  int64_t copied_steps;

  /* once.c */
  Map shared_parts; /* typed node -> Part, while its definition's copies are lowered */

  /* convert.c */
  Map conversions;   /* by their interned types */
  Map cyclic_shapes; /* those that recursive.c has built a recursive value of */

  /* purity.c */
  Map purities; /* by definition */

  /* builtins.c */
  Map externals; /* interned name -> its table row */
  Variable *exit_hook;
  bool uses_printexc;

  /* derive.c */
  Map derived_functions; /* (derivation, Ground) -> Derived */
  VECTOR(Derived *) underived, derived_for_exceptions;
  const struct Derivation *deriving; /* whose body is being written */

  /* derive_toplevel.c */
  Map outlooks; /* (type, owner) or (declaration, interned parts) -> Outlook */

  /* exits.c */
  VECTOR(Exit *) exits; /* by Label.id */
} Lowering;

/* The most work that copies of polymorphic definitions may take, in nodes of code and of types. */
enum { MAX_COPIED_STEPS = 2000000 };

static inline _Noreturn void lowering_refuse_explosion(const Lowering *lowering, int32_t limit,
                                                       const char *unit) {
  refuse(lowering->compilation, lowering->culprit_span,
         "specialising %s passes the limit of %d %s\n"
         "certes copies a polymorphic definition for each type at which it is used",
         lowering->culprit, limit, unit);
}

/* Every step of a walk over code or types calls this. */
static inline void lowering_step(Lowering *lowering) {
  check_depth(lowering->compilation, lowering->span);
  if (lowering->is_copying && ++lowering->copied_steps > MAX_COPIED_STEPS)
    lowering_refuse_explosion(lowering, MAX_COPIED_STEPS, "copied nodes");
}

#endif
