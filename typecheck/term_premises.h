/* Premises that many typing rules of terms share. Each decides the predicate of the same name in
 * proofs/logic/terms.h. */
#ifndef CERTES_TYPECHECK_TERM_PREMISES_H
#define CERTES_TYPECHECK_TERM_PREMISES_H

#include "typecheck/skeleton.h"

/* What is known of the tables when the rule of node i is checked. */
/*@ predicate at_node(Skeleton S, Terms M, integer i) = well_formed(S, M) && is_node(S, i); */

/*@ requires 0 <= node < MAX_NODES;
    assigns \nothing;
    ensures \result == type_of(*skeleton, node); */
static inline int32_t type_of(const Skeleton *skeleton, int32_t node) {
  return skeleton->nodes[node].type;
}

/*@ requires 0 <= node < MAX_NODES;
    assigns \nothing;
    ensures \result == scope_of(*skeleton, node); */
static inline int32_t scope_of(const Skeleton *skeleton, int32_t node) {
  return skeleton->nodes[node].scope;
}

/*@ requires NONE <= node < MAX_NODES;
    assigns \nothing;
    ensures \result == kind_of(*terms, node); */
static inline int32_t kind_of(const Terms *terms, int32_t node) {
  return node == NONE ? NONE : terms->forms[node].kind;
}

/*@ assigns \nothing;
    ensures \result <==> has_at_most(node, children); */
static inline bool has_at_most(Node node, int32_t children) {
  return (children > 0 || node.a == NONE) && (children > 1 || node.b == NONE) &&
         (children > 2 || node.c == NONE) && (children > 3 || node.d == NONE);
}

/*@ requires NONE <= node < MAX_NODES;
    assigns \nothing;
    ensures \result <==> is_plain(*terms, node); */
static inline bool is_plain(const Terms *terms, int32_t node) {
  switch (kind_of(terms, node)) {
  case NONE:
  case TERM_PARAMETER:
  case TERM_ARGUMENT:
  case TERM_MEMBER:
  case TERM_LINK:
  case TERM_OPERAND:
  case TERM_CASE:
  case TERM_BRANCH:
  case TERM_ENTER: return false;
  default: return terms->forms[node].missing == 0;
  }
}

/*@ requires NONE <= child < MAX_NODES;
    assigns \nothing;
    ensures \result <==> is_inside(*skeleton, parent, child, scope); */
static inline bool is_inside(const Skeleton *skeleton, Node parent, int32_t child, int32_t scope) {
  return child != NONE && skeleton->nodes[child].tail == child &&
         skeleton->nodes[child].scope == scope && skeleton->nodes[child].ready == parent.ready;
}

/*@ requires NONE <= child < MAX_NODES;
    assigns \nothing;
    ensures \result <==> is_operand(*skeleton, *terms, parent, child); */
static inline bool is_operand(const Skeleton *skeleton, const Terms *terms, Node parent,
                              int32_t child) {
  return is_inside(skeleton, parent, child, parent.scope) && is_plain(terms, child);
}

/*@ requires NONE <= child < MAX_NODES;
    assigns \nothing;
    ensures \result <==> is_in_tail(*skeleton, parent, child, ready); */
static inline bool is_in_tail(const Skeleton *skeleton, Node parent, int32_t child, int32_t ready) {
  return child != NONE && skeleton->nodes[child].tail == parent.tail &&
         skeleton->nodes[child].type == parent.type && skeleton->nodes[child].ready == ready;
}

/*@ requires NONE <= child < MAX_NODES;
    assigns \nothing;
    ensures \result <==> is_result(*skeleton, *terms, parent, child); */
static inline bool is_result(const Skeleton *skeleton, const Terms *terms, Node parent,
                             int32_t child) {
  return is_in_tail(skeleton, parent, child, parent.ready) && is_plain(terms, child);
}

/*@ requires NONE <= child < MAX_NODES;
    assigns \nothing;
    ensures \result <==> is_branch(*skeleton, *terms, parent, child); */
static inline bool is_branch(const Skeleton *skeleton, const Terms *terms, Node parent,
                             int32_t child) {
  return is_result(skeleton, terms, parent, child) && scope_of(skeleton, child) == parent.scope;
}

/*@ requires skeleton_in_range(*skeleton) && is_node(*skeleton, node) && is_node(*skeleton, child);
    assigns \nothing;
    ensures \result <==> binds(*skeleton, node, child, kind, type, definition); */
static inline bool binds(const Skeleton *skeleton, int32_t node, int32_t child, int32_t kind,
                         int32_t type, int32_t definition) {
  Scope entry = skeleton->scopes[scope_of(skeleton, child)];
  return entry.kind == kind && entry.up == scope_of(skeleton, node) && entry.type == type &&
         entry.node == node && entry.definition == definition;
}

/*@ requires tree_ok(*skeleton) && is_scope(*skeleton, node.scope);
    requires is_scope(*skeleton, form.other);
    assigns \nothing;
    ensures \result <==> is_indexed(*skeleton, node, form); */
static inline bool is_indexed(const Skeleton *skeleton, Node node, Form form) {
  return check_visible(skeleton, node.scope, form.other) &&
         form.value == skeleton->scopes[node.scope].depth - skeleton->scopes[form.other].depth;
}

/*@ requires NONE <= node.a < MAX_NODES;
    assigns \nothing;
    ensures \result <==> has_list(*skeleton, *terms, node, kind); */
static inline bool has_list(const Skeleton *skeleton, const Terms *terms, Node node, int32_t kind) {
  return node.a == NONE ||
         (kind_of(terms, node.a) == kind && is_inside(skeleton, node, node.a, node.scope));
}

#endif
