/* Questions about terms that the checker, the passes and the printer all ask. Each has a twin in
 * logic, under the same name, in which the typing rules and the translations are written. */
#ifndef CERTES_IR_TERM_QUERIES_H
#define CERTES_IR_TERM_QUERIES_H

#include "ir/terms.h"

#include <stdbool.h>

/*@
logic boolean is_function_kind(integer kind) =
  kind == TERM_FUN || kind == TERM_FUNCTION || kind == TERM_CLOSURE;
logic boolean is_variable_kind(integer kind) =
  kind == TERM_VARIABLE || kind == TERM_SELF || kind == TERM_CAPTURE;

logic integer definition_of(Skeleton S, Form f) =
  f.kind == TERM_GLOBAL ? S.globals[f.value].node :
  is_variable_kind(f.kind) ? S.scopes[f.other].definition : NONE;

logic integer known_arity(Terms M, integer definition) =
  definition != NONE && is_function_kind(M.forms[definition].kind)
    ? M.forms[definition].missing : 0;

predicate is_bound(Skeleton S, integer i, integer parent_kind) =
  \let parent = S.nodes[S.nodes[i].parent];
  ((parent_kind == TERM_LET || parent_kind == TERM_DEFINE) && parent.a == i) ||
  (parent_kind == TERM_MEMBER && parent.b == i);

logic integer owner_of(Skeleton S, Terms M, integer i) =
  \let parent = S.nodes[S.nodes[i].root].parent;
  parent != NONE && M.forms[parent].kind == TERM_PARAMETER ? M.forms[parent].other : parent;

predicate is_local(Skeleton S, integer owner, integer binder) =
  owner == NONE || binder > S.nodes[owner].scope;
predicate is_free(Skeleton S, integer owner, integer binder) =
  !is_local(S, owner, binder) && S.scopes[binder].definition != owner;

// The row of the function table that belongs to node i.
logic Function function_of(Terms M, integer i) = M.functions[M.forms[i].other];

predicate is_captured(Terms M, integer first, integer count, integer binder) =
  \exists integer k; first <= k < first + count && M.captures[k].binder == binder;

// The body of `owner` has a way to the variable; and `source` is such a way.
predicate can_find(Skeleton S, Terms M, integer owner, integer binder) =
  \let row = function_of(M, owner);
  is_free(S, owner, binder) ==> is_captured(M, row.first_capture, row.capture_count, binder);
predicate finds(Skeleton S, Terms M, integer owner, integer binder, integer source) =
  \let row = function_of(M, owner);
  is_local(S, owner, binder) ? source == SOURCE_LOCAL :
  S.scopes[binder].definition == owner ? source == SOURCE_SELF :
  0 <= source < row.capture_count && M.captures[row.first_capture + source].binder == binder;

predicate is_capture_range(integer first, integer count) =
  0 <= first && 0 <= count && first + count <= MAX_CAPTURE_ROWS;
predicate has_row(Terms M, integer owner) =
  0 <= owner < MAX_NODES && 0 <= M.forms[owner].other < MAX_FUNCTIONS &&
  is_capture_range(function_of(M, owner).first_capture, function_of(M, owner).capture_count);
*/

/*@ assigns \nothing;
    ensures \result <==> is_function_kind(kind); */
static inline bool is_function_kind(int32_t kind) {
  return kind == TERM_FUN || kind == TERM_FUNCTION || kind == TERM_CLOSURE;
}

/*@ assigns \nothing;
    ensures \result <==> is_variable_kind(kind); */
static inline bool is_variable_kind(int32_t kind) {
  return kind == TERM_VARIABLE || kind == TERM_SELF || kind == TERM_CAPTURE;
}

/* The term that a variable or global stands for; NONE for any other node, or if that is unknown. */
/*@ requires form.kind == TERM_GLOBAL ==> 0 <= form.value < MAX_GLOBALS;
    requires is_variable_kind(form.kind) ==> 0 <= form.other < MAX_SCOPES;
    assigns \nothing;
    ensures \result == definition_of(*skeleton, form); */
static inline int32_t definition_of(const Skeleton *skeleton, Form form) {
  if (form.kind == TERM_GLOBAL) return skeleton->globals[form.value].node;
  return is_variable_kind(form.kind) ? skeleton->scopes[form.other].definition : NONE;
}

/* k if the definition is a known function of k parameters, else 0. */
/*@ requires NONE <= definition < MAX_NODES;
    assigns \nothing;
    ensures \result == known_arity(*terms, definition); */
static inline int32_t known_arity(const Terms *terms, int32_t definition) {
  if (definition == NONE || !is_function_kind(terms->forms[definition].kind)) return 0;
  return terms->forms[definition].missing;
}

/* Whether its parent, of this kind, binds a name to the node. */
/*@ requires 0 <= node < MAX_NODES;
    requires parent_kind != NONE ==> 0 <= skeleton->nodes[node].parent < MAX_NODES;
    assigns \nothing;
    ensures \result <==> is_bound(*skeleton, node, parent_kind); */
static inline bool is_bound(const Skeleton *skeleton, int32_t node, int32_t parent_kind) {
  int32_t parent = skeleton->nodes[node].parent;
  if (parent_kind == TERM_MEMBER) return skeleton->nodes[parent].b == node;
  return (parent_kind == TERM_LET || parent_kind == TERM_DEFINE) &&
         skeleton->nodes[parent].a == node;
}

/* The function whose body holds the node, or NONE in the main term. */
/*@ requires 0 <= node < MAX_NODES && \let root = skeleton->nodes[node].root;
      0 <= root < MAX_NODES && NONE <= skeleton->nodes[root].parent < MAX_NODES;
    assigns \nothing;
    ensures \result == owner_of(*skeleton, *terms, node); */
static inline int32_t owner_of(const Skeleton *skeleton, const Terms *terms, int32_t node) {
  int32_t parent = skeleton->nodes[skeleton->nodes[node].root].parent;
  if (parent == NONE || terms->forms[parent].kind != TERM_PARAMETER) return parent;
  return terms->forms[parent].other;
}

/* Whether a variable that the body of `owner` can see is bound in that function. Of two scopes that
 * one node sees, the later is the inner. */
/*@ requires NONE <= owner < MAX_NODES;
    assigns \nothing;
    ensures \result <==> is_local(*skeleton, owner, binder); */
static inline bool is_local(const Skeleton *skeleton, int32_t owner, int32_t binder) {
  return owner == NONE || binder > skeleton->nodes[owner].scope;
}

/* Whether such a variable is free in `owner`: neither bound in it, nor the function itself. */
/*@ requires NONE <= owner < MAX_NODES && 0 <= binder < MAX_SCOPES;
    assigns \nothing;
    ensures \result <==> is_free(*skeleton, owner, binder); */
static inline bool is_free(const Skeleton *skeleton, int32_t owner, int32_t binder) {
  return !is_local(skeleton, owner, binder) && skeleton->scopes[binder].definition != owner;
}

/* The position of a variable among `count` captures from `first` on, or `count` if it is absent. */
/*@ requires is_capture_range(first, count);
    assigns \nothing;
    ensures 0 <= \result <= count;
    ensures \result < count ==> terms->captures[first + \result].binder == binder;
    ensures \result < count <==> is_captured(*terms, first, count, binder); */
static inline int32_t capture_position(const Terms *terms, int32_t first, int32_t count,
                                       int32_t binder) {
  int32_t row = first;
  /*@ loop invariant first <= row <= first + count;
      loop invariant \forall integer k; first <= k < row ==> terms->captures[k].binder != binder;
      loop assigns row;
      loop variant first + count - row; */
  while (row < first + count && terms->captures[row].binder != binder) row++;
  return row - first;
}

/* Where the body of `owner` finds a variable that it can see; unresolved if it has no way to. */
/*@ requires (owner == NONE || has_row(*terms, owner)) && 0 <= binder < MAX_SCOPES;
    assigns \nothing;
    ensures \result != SOURCE_UNRESOLVED <==> can_find(*skeleton, *terms, owner, binder);
    ensures \result != SOURCE_UNRESOLVED ==> finds(*skeleton, *terms, owner, binder, \result); */
static inline int32_t source_of(const Skeleton *skeleton, const Terms *terms, int32_t owner,
                                int32_t binder) {
  if (is_local(skeleton, owner, binder)) return SOURCE_LOCAL;
  if (skeleton->scopes[binder].definition == owner) return SOURCE_SELF;
  Function function = terms->functions[terms->forms[owner].other];
  int32_t position =
      capture_position(terms, function.first_capture, function.capture_count, binder);
  return position < function.capture_count ? position : SOURCE_UNRESOLVED;
}

/* The shape of the constructor with this tag, or of the record or tuple. */
/*@ requires 0 <= type < MAX_TYPES && 0 <= types->types[type].left + tag <= MAX_SHAPES;
    assigns \nothing;
    ensures \result == types->types[type].left + tag; */
static inline int32_t shape_of_tag(const Types *types, int32_t type, int32_t tag) {
  return types->types[type].left + tag;
}

#endif
