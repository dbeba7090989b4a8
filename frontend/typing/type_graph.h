/* Making, copying and generalising types. Each walk is linear in the number of distinct nodes. */
#ifndef CERTES_FRONTEND_TYPING_TYPE_GRAPH_H
#define CERTES_FRONTEND_TYPING_TYPE_GRAPH_H

#include "frontend/typing/typer.h"

enum { MAX_TYPE_SIZE = 100000, MAX_COMPARISON_SIZE = 1000000, MAX_TYPE_NODES = 20000000 };

/* Blames the current top-level definition for passing the limit of so many nodes `what`. */
_Noreturn void ml_refuse_size(Typer *typer, const char *what, int limit);

/* A node whose parts the caller sets, and then passes to ml_finish, which works out its level. */
MlType *ml_node(Typer *typer, MlTypeKind kind, int32_t count);
MlType *ml_finish(MlType *type);

MlType *ml_variable_at(Typer *typer, int32_t level);
MlType *ml_variable(Typer *typer);
MlType *ml_arrow(Typer *typer, AstLabel label, MlType *parameter, MlType *result);
/* An arrow between new variables. An optional parameter is an option of one. */
MlType *ml_fresh_arrow(Typer *typer, AstLabel label);
MlType *ml_named(Typer *typer, MlDeclaration *declaration, MlType *const *arguments);
/* The declared type, applied to new variables. */
MlType *ml_fresh_named(Typer *typer, MlDeclaration *declaration);
/* `element list` and the like. */
MlType *ml_container(Typer *typer, Predefined container, MlType *element);

static inline AstLabel ml_label(const MlType *arrow) {
  return (AstLabel){(AstLabelKind)arrow->label_kind, arrow->name};
}

static inline bool ml_is(const MlType *type, Predefined predefined) {
  return type->kind == ML_NAMED && type->declaration->predefined == predefined;
}

static inline uint8_t ml_variance_of_part(const MlType *type, int32_t index) {
  if (type->kind == ML_NAMED) return type->declaration->variances[index];
  return type->kind == ML_ARROW && index == 0 ? OCCURS_NEGATIVELY : OCCURS_POSITIVELY;
}

/* Starts a walk, and returns the mark with which it recognises the nodes that it has seen. */
uint32_t ml_begin_walk(Typer *typer);
/* check_depth, for a walk over types. */
void ml_check_depth(Typer *typer);

/* Replaces generalised variables by new ones: the same new ones until the next walk begins. */
MlType *ml_copy(Typer *typer, MlType *type);
MlType *ml_instantiate(Typer *typer, MlType *type);
/* `type`, written in terms of the declaration's parameters, at these arguments. */
MlType *ml_substitute(Typer *typer, const MlDeclaration *declaration, MlType *const *arguments,
                      MlType *type);

bool ml_is_abbreviation(const Typer *typer, const MlType *type);
/* The right side of a named type's equation. */
MlType *ml_unfold(Typer *typer, const MlType *type);
/* Resolves, and unfolds abbreviations until the head is none. */
MlType *ml_expand(Typer *typer, MlType *type);
/* Likewise, but stops at the first variant or record, which may re-export another. */
MlType *ml_expand_to_data(Typer *typer, MlType *type);

/* Generalises the variables above the current level, and adds them to `variables`, once a walk. */
void ml_generalise(Typer *typer, MlType *type, MlTypes *variables);
/* The relaxed value restriction: keeps from generalisation all but the covariant variables. */
void ml_weaken(Typer *typer, MlType *type);

#endif
