/* Questions about terms that the checker, the passes and the printer all ask. */
#ifndef CERTES_IR_TERM_QUERIES_H
#define CERTES_IR_TERM_QUERIES_H

#include "ir/terms.h"

#include <stdbool.h>

static inline bool is_function_kind(int32_t kind) {
  return kind == TERM_FUN || kind == TERM_FUNCTION || kind == TERM_CLOSURE;
}

static inline bool is_variable_kind(int32_t kind) {
  return kind == TERM_VARIABLE || kind == TERM_SELF || kind == TERM_CAPTURE;
}

/* The term that a variable or global stands for; NONE for any other node, or if that is unknown. */
static inline int32_t definition_of(const Skeleton *skeleton, Form form) {
  if (form.kind == TERM_GLOBAL) return skeleton->globals[form.value].node;
  return is_variable_kind(form.kind) ? skeleton->scopes[form.other].definition : NONE;
}

/* k if the definition is a known function of k parameters, else 0. */
static inline int32_t known_arity(const Terms *terms, int32_t definition) {
  if (definition == NONE || !is_function_kind(terms->forms[definition].kind)) return 0;
  return terms->forms[definition].missing;
}

/* The function whose body holds the node, or NONE in the main term. */
static inline int32_t owner_of(const Skeleton *skeleton, const Terms *terms, int32_t node) {
  int32_t parent = skeleton->nodes[skeleton->nodes[node].root].parent;
  if (parent == NONE || terms->forms[parent].kind != TERM_PARAMETER) return parent;
  return terms->forms[parent].other;
}

/* Whether a variable that the body of `owner` can see is bound in that function. */
static inline bool is_local(const Skeleton *skeleton, int32_t owner, int32_t binder) {
  return owner == NONE ||
         skeleton->scopes[binder].depth > skeleton->scopes[skeleton->nodes[owner].scope].depth;
}

/* Whether such a variable is free in `owner`: neither bound in it, nor the function itself. */
static inline bool is_free(const Skeleton *skeleton, int32_t owner, int32_t binder) {
  return !is_local(skeleton, owner, binder) && skeleton->scopes[binder].definition != owner;
}

/* The position of a variable among `count` captures from `first` on, or `count` if it is absent. */
static inline int32_t capture_position(const Terms *terms, int32_t first, int32_t count,
                                       int32_t binder) {
  int32_t position = 0;
  while (position < count && terms->captures[first + position].binder != binder) position++;
  return position;
}

/* Where the body of `owner` finds a variable that it can see; unresolved if it has no way to. */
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
static inline int32_t shape_of_tag(const Types *types, int32_t type, int32_t tag) {
  return types->types[type].left + tag;
}

#endif
