/* What code generation works out before it writes an instruction, and the steps that do so. */
#ifndef CERTES_PASSES_CODEGEN_PLAN_H
#define CERTES_PASSES_CODEGEN_PLAN_H

#include "ir/term_queries.h"

typedef struct {
  /* Row r of the function table has the shape first_shape + r, and the block first_block + r. */
  int32_t first_shape, first_block;
  /* By row: the first of the k shapes of `curry_k` of it, or NONE if the program has no such use. */
  int32_t wrapper[MAX_FUNCTIONS];
  /* By scope: how many slots its function's environment has. Labels take none. */
  int32_t height[MAX_SCOPES];
  /* By node: the member that it builds, the shape that it calls, or its switch's first target. */
  int32_t operand[MAX_NODES];
  /* By node: whether its code is the last of the term that it is in tail position of. */
  bool is_last[MAX_NODES];
} Plan;

/* The code of node i is the instructions [start[i], start[i + 1]). It follows its children's. */
typedef struct {
  int32_t start[MAX_NODES + 1];
} Addresses;

/* The lists of the certificate. */
typedef struct {
  int32_t env[MAX_SCOPES];
  int32_t below[MAX_NODES]; /* the stack that it is evaluated on */
  int32_t after[MAX_NODES]; /* the stack with its value, if it is its own tail */
  /* The stack where a case, default or handler starts, or a TRY's body has returned; or with a
   * known function that is about to be widened. A handler's belongs to its ENTER. */
  int32_t entry[MAX_NODES];
} Stacks;

/* The row of the known function that a variable or global names, or NONE. */
static inline int32_t known_row(const Skeleton *skeleton, const Terms *terms, Form form) {
  int32_t definition = definition_of(skeleton, form);
  return known_arity(terms, definition) > 0 ? terms->forms[definition].other : NONE;
}

/* k if the node is a known function of k parameters that is used as a plain value; else 0. */
static inline int32_t curried_arity(const Skeleton *skeleton, const Terms *terms, Form form) {
  return form.missing == 0 ? known_arity(terms, definition_of(skeleton, form)) : 0;
}

static inline int32_t parent_kind(const Skeleton *skeleton, const Terms *terms, int32_t node) {
  int32_t parent = skeleton->nodes[node].parent;
  return parent == NONE ? NONE : terms->forms[parent].kind;
}

/* Whether the node is what a DEFINE binds. */
static inline bool is_definition(const Skeleton *skeleton, const Terms *terms, int32_t node) {
  return parent_kind(skeleton, terms, node) == TERM_DEFINE &&
         skeleton->nodes[skeleton->nodes[node].parent].a == node;
}

/* In the machine, a known function has the type of its own block, so that calls are direct. */
static inline int32_t variable_type(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                                    int32_t binder) {
  int32_t definition = skeleton->scopes[binder].definition;
  if (known_arity(terms, definition) == 0) return skeleton->scopes[binder].type;
  return plan->first_block + terms->forms[definition].other;
}

/* Where code in `scope` finds a variable, given its source. A function's own block is the last
 * slot of its environment. */
static inline Place place_of(const Plan *plan, int32_t scope, int32_t binder, int32_t source) {
  if (source == SOURCE_LOCAL) return (Place){plan->height[scope] - plan->height[binder], NONE};
  return (Place){plan->height[scope] - 1, source == SOURCE_SELF ? NONE : source};
}

static inline Place variable_place(const Plan *plan, int32_t scope, Form form) {
  int32_t source = form.kind == TERM_CAPTURE ? form.value
                   : form.kind == TERM_SELF  ? SOURCE_SELF
                                             : SOURCE_LOCAL;
  return place_of(plan, scope, form.other, source);
}

/* Where the handler of a TRY starts: the last instruction of its `c`. */
static inline int32_t handler_address(const Skeleton *skeleton, const Addresses *addresses,
                                      int32_t node) {
  return addresses->start[skeleton->nodes[node].c + 1] - 1;
}

#endif
