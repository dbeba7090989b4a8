/* What the optimiser's modules share. It works on one top-level definition at a time, and keeps
 * what it learns in tables by the ids of variables and labels, which are each bound only once. */
#ifndef CERTES_PASSES_OPTIMIZE_OPTIMIZER_H
#define CERTES_PASSES_OPTIMIZE_OPTIMIZER_H

#include "ir/tree.h"

/* ---- What the census finds ---- */

/* Each comment names the `user`. */
typedef enum {
  USE_VALUE,     /* the VARIABLE itself */
  USE_LINK,      /* the same, as an operand of a recursive block, where only a variable may stand */
  USE_CALL,      /* the last APPLY of `arguments` in a row, or a GOTO */
  USE_FIELD,     /* the FIELD */
  USE_SET_FIELD, /* the SETFIELD */
  USE_TEST,      /* the IF or MATCH */
  USE_ASSIGN     /* the ASSIGN */
} UseKind;

typedef struct {
  Tree *user;
  UseKind kind;
  int32_t arguments;
  int32_t next;     /* as Uses.first */
  bool is_inner;    /* it lies in the variable's own definition, or the label's own body */
  bool is_tail;     /* in tail position of its binder; if inner, of the function that it names */
  bool is_captured; /* a FUN lies between the binder and it */
  bool may_repeat;  /* a FUN, or the body of a label, does */
} Use;

typedef struct {
  int32_t count;
  int32_t first; /* one more than its index in Optimizer.uses, or 0 */
} Uses;

/* Numbers that two terms share if they lie in the same function; if also neither can run again
 * without the other; and if also they are in tail position of the same term. */
typedef struct {
  int32_t function, stretch, tail;
} Whereabouts;

/* ---- What is known of variables, labels and types ---- */

enum { MOST_RAISED = 3 };

typedef enum { PROGRESS_UNSEEN, PROGRESS_WAITING, PROGRESS_DONE } Progress;

typedef struct {
  Tree *function;     /* its FUN, or NULL for a value */
  int32_t references; /* from other definitions: an estimate, on which no meaning depends */
  Progress progress;
  bool is_called_early; /* by a definition that was optimised before it, so within a cycle */
  bool is_live;
  Variable *raised[MOST_RAISED]; /* its copies with one more parameter, with two more... */
} Global;

typedef enum {
  KNOWN_NOTHING,
  KNOWN_ATOM,     /* `value` stands for the variable, which is no longer bound */
  KNOWN_VALUE,    /* it is bound to the simplified `value`: a FUN, a CONSTRUCT or a comparison */
  KNOWN_POSTPONED /* the FUN `value` waits, unsimplified, for the one call of it */
} Knowledge;

typedef struct {
  Uses uses;
  Whereabouts binder;
  int32_t order; /* of two binders around one term, the outer has the lesser */
  int32_t arity; /* at most the number of directly nested FUNs that it is bound to */
  int32_t size;  /* of such a function; 0 until measured */
  int32_t depth; /* of inlining, where it was postponed */
  int32_t load;  /* for loads.c */
  uint8_t knowledge;
  bool is_open, is_counted; /* the census is in its definition; has been there */
  bool is_recursive;
  bool has_loop; /* known once it is measured */
  Tree *value;
  Case *arm;      /* of a test of it, around the term in hand */
  Variable *copy; /* while its binder is being copied */
  Global *global;
} Facts;

typedef struct {
  Uses uses;
  int32_t order;
  bool is_open, is_loop;
  Tree *postponed; /* its unsimplified body, which waits for the one GOTO */
  Label *copy;
  struct Loop *loop; /* for hoist.c */
} LabelFacts;

typedef struct {
  bool is_compared;      /* by `same`, so that a copy of a value differs from it */
  bool does_work;        /* some function of this type does more than give another */
  bool is_applied_twice; /* somewhere, to two arguments in a row */
} TypeFacts;

/* ---- The state ---- */

/* How often code is expected to run: once, once in a call, or in a loop or a recursion. */
typedef enum { HEAT_COLD, HEAT_WARM, HEAT_HOT } Heat;

/* A copy of `source` with `extra` more parameters, which is called already but not yet made. */
typedef struct {
  Variable *source;
  int32_t extra;
} Raising;

typedef VECTOR(void *) Pages;

typedef struct {
  TreeProgram *program;
  Compilation *compilation;
  Pages variables, labels;
  TypeFacts *types;
  int32_t type_count, string_count;
  VECTOR(Raising) raisings;
  int32_t credit, tiny_credit; /* nodes that may still be copied; and as tiny functions */

  /* The definition in hand. */
  Variable *self; /* NULL unless it is a function */
  Tree *root;
  int32_t size;      /* at its last census */
  int32_t allowance; /* nodes that may still be copied into it */

  /* Its census. */
  int32_t clock, counted;
  VECTOR(Use) uses;
  /* Its FUNs, RECs and JOINs, and LETs of a FUN or CONSTRUCT; inner first. */
  VECTOR(Tree *) binders;
  VECTOR(Use) long_calls; /* of global functions, with more arguments than they have parameters */

  /* Its simplification. */
  Tree **hole;              /* where the next binding goes */
  VECTOR(Tree **) operands; /* simplified, but not yet in a node or a binding */
  VECTOR(Tree *) spine;     /* the APPLYs that await their function, the next one last */
  Heat heat;
  int32_t depth; /* of copies within copies */
  bool has_changed;

  /* Scratch space. */
  VECTOR(Variable *) copied_variables;
  VECTOR(Label *) copied_labels;
  struct Loader *loader;
} Optimizer;

enum { FACTS_PER_PAGE = 256 };

/* Adds zeroed pages, up to and including that of `id`. */
void optimizer_add_pages(Optimizer *optimizer, Pages *pages, int32_t id, size_t size);

/* Entries never move. */
static inline void *optimizer_entry(Optimizer *optimizer, Pages *pages, int32_t id, size_t size) {
  uint32_t page = (uint32_t)id / FACTS_PER_PAGE;
  if (page >= (uint32_t)pages->count) optimizer_add_pages(optimizer, pages, id, size);
  return (char *)pages->items[page] + (uint32_t)id % FACTS_PER_PAGE * size;
}

static inline Facts *facts_of(Optimizer *optimizer, const Variable *variable) {
  return optimizer_entry(optimizer, &optimizer->variables, variable->id, sizeof(Facts));
}

static inline LabelFacts *label_facts_of(Optimizer *optimizer, const Label *label) {
  return optimizer_entry(optimizer, &optimizer->labels, label->id, sizeof(LabelFacts));
}

/* A type that the optimiser made is that of a function which is only called by name. */
static inline TypeFacts type_facts_of(const Optimizer *optimizer, const TreeType *type) {
  if (type->id < optimizer->type_count) return optimizer->types[type->id];
  return (TypeFacts){.does_work = true};
}

static inline const Use *use_at(const Optimizer *optimizer, int32_t number) {
  return number == 0 ? NULL : &optimizer->uses.items[number - 1];
}

#define FOR_EACH_USE(optimizer, use, uses)                                                         \
  for (const Use *(use) = use_at(optimizer, (uses).first); (use) != NULL;                          \
       (use) = use_at(optimizer, (use)->next))

/* Makes `variable` a global function. It is not inlined until optimizer_finish_function. */
void optimizer_add_function(Optimizer *optimizer, Variable *variable, Tree *function);
void optimizer_finish_function(Optimizer *optimizer, Variable *variable);

/* Makes `variable` global, if it is not yet, and gives its entry. */
Global *optimizer_global(Optimizer *optimizer, Variable *variable);

/* A new variable with the name and type of `model`. */
Variable *optimizer_local_like(Optimizer *optimizer, const Variable *model);
Variable *optimizer_local(Optimizer *optimizer, const char *name, TreeType *type);

#endif
