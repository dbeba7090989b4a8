/* Questions that several parts of code generation ask. Each has a twin in proofs/logic/codegen/. */
#ifndef CERTES_PASSES_CODEGEN_QUERIES_H
#define CERTES_PASSES_CODEGEN_QUERIES_H

#include "proofs/logic/codegen/plan.h"

/*@ requires 0 <= index < MAX_NODES;
    assigns \nothing;
    ensures \result == skeleton->nodes[index]; */
static inline Node node_at(const Skeleton *skeleton, int32_t index) {
  return skeleton->nodes[index];
}

/*@ requires 0 <= index < MAX_SCOPES;
    assigns \nothing;
    ensures \result == skeleton->scopes[index]; */
static inline Scope scope_at(const Skeleton *skeleton, int32_t index) {
  return skeleton->scopes[index];
}

/*@ requires 0 <= index < MAX_NODES;
    assigns \nothing;
    ensures \result == terms->forms[index]; */
static inline Form form_at(const Terms *terms, int32_t index) { return terms->forms[index]; }

/*@ requires 0 <= row < MAX_FUNCTIONS;
    assigns \nothing;
    ensures \result == terms->functions[row]; */
static inline Function function_at(const Terms *terms, int32_t row) {
  return terms->functions[row];
}

/*@ requires 0 <= index <= MAX_NODES;
    assigns \nothing;
    ensures \result == plan->before[index]; */
static inline Rows rows_before(const Plan *plan, int32_t index) { return plan->before[index]; }

/*@ requires 0 <= index <= MAX_NODES;
    assigns \nothing;
    ensures \result == addresses->start[index]; */
static inline int32_t start_of(const Addresses *addresses, int32_t index) {
  return addresses->start[index];
}

/* The row of the known function that a variable or global names, or NONE. */
/*@ requires at_closed_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result == known_row(*skeleton, *terms, index) &&
      NONE <= \result < terms->function_count; */
static inline int32_t known_row(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  int32_t definition = definition_of(skeleton, form_at(terms, index));
  return known_arity(terms, definition) > 0 ? form_at(terms, definition).other : NONE;
}

/* k if the node is a known function of k parameters that is used as a plain value; else 0. */
/*@ requires at_closed_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result == curried_arity(*skeleton, *terms, index) &&
      (\result > 0 ==> known_row(*skeleton, *terms, index) >= 0); */
static inline int32_t curried_arity(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Form form = form_at(terms, index);
  return form.missing == 0 ? known_arity(terms, definition_of(skeleton, form)) : 0;
}

/* The row of the function that a variable holds as a block but gives as an arrow, or NONE. */
/*@ requires at_closed_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result == widened_row(*skeleton, *terms, index) &&
      NONE <= \result < terms->function_count; */
static inline int32_t widened_row(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Form form = form_at(terms, index);
  if (!is_variable_kind(form.kind) || form.missing != 0) return NONE;
  int32_t definition = scope_at(skeleton, form.other).definition;
  if (definition == NONE) return NONE;
  Form function = form_at(terms, definition);
  bool is_block = function.missing == 1 || (function.missing == 0 && form.kind == TERM_SELF);
  return function.kind == TERM_CLOSURE && is_block ? function.other : NONE;
}

/*@ requires at_closed_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result == parent_kind(*skeleton, *terms, index); */
static inline int32_t parent_kind(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  int32_t parent = node_at(skeleton, index).parent;
  return parent == NONE ? NONE : form_at(terms, parent).kind;
}

/* Whether the node is what a DEFINE binds. */
/*@ requires at_closed_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result <==> is_definition(*skeleton, *terms, index); */
static inline bool is_definition(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  if (parent_kind(skeleton, terms, index) != TERM_DEFINE) return false;
  return node_at(skeleton, node_at(skeleton, index).parent).a == index;
}

/* In the machine, a known function has the type of its own block, so that calls are direct. */
/*@ requires is_closed(*skeleton, *terms) && plan_in_range(*skeleton, *plan);
    requires is_scope(*skeleton, binder);
    assigns \nothing;
    ensures \result == variable_type(*skeleton, *terms, *plan, binder) &&
      0 <= \result < type_limit(*terms, *plan); */
static inline int32_t variable_type(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                                    int32_t binder) {
  Scope scope = scope_at(skeleton, binder);
  if (known_arity(terms, scope.definition) == 0) return scope.type;
  return plan->first_block + form_at(terms, scope.definition).other;
}

/* How many slots of the environment lie between two scopes. */
/*@ requires 0 <= inner < MAX_SCOPES && 0 <= outer < MAX_SCOPES &&
      0 <= plan->height[inner] && 0 <= plan->height[outer];
    assigns \nothing;
    ensures \result == plan->height[inner] - plan->height[outer]; */
static inline int32_t slots_between(const Plan *plan, int32_t inner, int32_t outer) {
  return plan->height[inner] - plan->height[outer];
}

/* Where code in `scope` finds a variable, given its source. A function's own block is the last
 * slot of its environment. */
/*@ requires 0 <= scope < MAX_SCOPES && 0 <= binder < MAX_SCOPES &&
      0 <= plan->height[scope] && 0 <= plan->height[binder];
    assigns \nothing;
    ensures is_place(*plan, scope, binder, source, \result); */
static inline Place place_of(const Plan *plan, int32_t scope, int32_t binder, int32_t source) {
  if (source == SOURCE_LOCAL) return (Place){slots_between(plan, scope, binder), NONE};
  return (Place){plan->height[scope] - 1, source == SOURCE_SELF ? NONE : source};
}

/*@ assigns \nothing;
    ensures \result == source_named(form); */
static inline int32_t source_named(Form form) {
  if (form.kind == TERM_CAPTURE) return form.value;
  return form.kind == TERM_SELF ? SOURCE_SELF : SOURCE_LOCAL;
}

/* A wrapper holds its function, unless that captures nothing. */
/*@ requires 0 <= row < MAX_FUNCTIONS;
    assigns \nothing;
    ensures \result == held_functions(*terms, row); */
static inline int32_t held_functions(const Terms *terms, int32_t row) {
  return function_at(terms, row).capture_count > 0 ? 1 : 0;
}

/*@ requires at_closed_row(*skeleton, *terms, row);
    assigns \nothing;
    ensures \result == stage_count(*terms, *plan, row) && \result >= 0; */
static inline int32_t stage_count(const Terms *terms, const Plan *plan, int32_t row)
/*@ ghost (const Skeleton *skeleton) */ {
  return plan->is_curried[row] ? form_at(terms, function_at(terms, row).node).missing : 0;
}

#endif
