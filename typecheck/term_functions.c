#include "typecheck/term_functions.h"

#include "typecheck/rows.h"

/* ---- Variables ---- */

/*@ requires 0 <= node.root < MAX_NODES && 0 <= binder < MAX_SCOPES;
    assigns \nothing;
    ensures \result <==> is_own_mutable(*skeleton, node, binder); */
static bool is_own_mutable(const Skeleton *skeleton, Node node, int32_t binder) {
  return skeleton->scopes[binder].kind == SCOPE_MUTABLE && binder > scope_of(skeleton, node.root);
}

/*@ requires at_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result <==> has_known_arity(*skeleton, *terms, terms->forms[index]); */
static bool has_known_arity(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Form form = terms->forms[index];
  return form.missing == 0 || form.missing == known_arity(terms, definition_of(skeleton, form));
}

/*@ requires at_node(*skeleton, *terms, index);
    requires is_variable_kind(terms->forms[index].kind);
    assigns \nothing;
    ensures \result <==> is_use(*skeleton, *terms, index); */
static bool is_use(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  int32_t binder = terms->forms[index].other;
  Scope entry = skeleton->scopes[binder];
  return has_at_most(node, 0) && node.type == entry.type &&
         has_known_arity(skeleton, terms, index) &&
         (entry.kind == SCOPE_VARIABLE || is_own_mutable(skeleton, node, binder));
}

/*@ requires at_node(*skeleton, *terms, index) && is_scope(*skeleton, binder);
    requires terms->stage >= STAGE_GLOBALIZED;
    assigns \nothing;
    ensures \result <==> can_find(*skeleton, *terms, owner_of(*skeleton, *terms, index), binder); */
static bool can_find(const Skeleton *skeleton, const Terms *terms, int32_t index, int32_t binder) {
  //@ ghost lemma_owner(skeleton, terms, index);
  return source_of(skeleton, terms, owner_of(skeleton, terms, index), binder) != SOURCE_UNRESOLVED;
}

/*@ requires at_node(*skeleton, *terms, index) && is_scope(*skeleton, binder);
    requires terms->stage >= STAGE_GLOBALIZED;
    assigns \nothing;
    ensures \result <==>
      finds(*skeleton, *terms, owner_of(*skeleton, *terms, index), binder, source); */
static bool finds(const Skeleton *skeleton, const Terms *terms, int32_t index, int32_t binder,
                  int32_t source) {
  //@ ghost lemma_owner(skeleton, terms, index);
  int32_t owner = owner_of(skeleton, terms, index);
  if (is_local(skeleton, owner, binder)) return source == SOURCE_LOCAL;
  if (skeleton->scopes[binder].definition == owner) return source == SOURCE_SELF;
  Function function = terms->functions[terms->forms[owner].other];
  return is_below(source, function.capture_count) &&
         terms->captures[function.first_capture + source].binder == binder;
}

bool check_term_variable(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Form form = terms->forms[index];
  if (!is_use(skeleton, terms, index) || !is_indexed(skeleton, skeleton->nodes[index], form))
    return false;
  switch (terms->stage) {
  case STAGE_GLOBALIZED: return can_find(skeleton, terms, index, form.other);
  case STAGE_CLOSED: return finds(skeleton, terms, index, form.other, SOURCE_LOCAL);
  default: return true;
  }
}

/*@ requires at_node(*skeleton, *terms, index);
    requires terms->forms[index].kind == TERM_SELF || terms->forms[index].kind == TERM_CAPTURE;
    assigns \nothing;
    ensures \result <==> reads_block(*skeleton, *terms, index, source); */
static bool reads_block(const Skeleton *skeleton, const Terms *terms, int32_t index,
                        int32_t source) {
  int32_t binder = terms->forms[index].other;
  return is_use(skeleton, terms, index) &&
         check_visible(skeleton, scope_of(skeleton, index), binder) &&
         finds(skeleton, terms, index, binder, source);
}

bool check_term_self(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  return reads_block(skeleton, terms, index, SOURCE_SELF);
}

bool check_term_capture(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  int32_t position = terms->forms[index].value;
  return position >= 0 && reads_block(skeleton, terms, index, position);
}

bool check_term_global(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  int32_t global = terms->forms[index].value;
  Node definition = skeleton->nodes[skeleton->globals[global].node];
  return has_at_most(node, 0) && node.type == definition.type &&
         has_known_arity(skeleton, terms, index) &&
         (global < skeleton->value_count ? global < node.ready : definition.ready <= node.ready);
}

bool check_term_assign(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  return has_at_most(node, 1) && is_indexed(skeleton, node, form) &&
         is_own_mutable(skeleton, node, form.other) && is_operand(skeleton, terms, node, node.a) &&
         type_of(skeleton, node.a) == skeleton->scopes[form.other].type && node.type == TYPE_UNIT;
}

/* ---- Functions ---- */

/*@ requires 0 <= type < MAX_TYPES;
    assigns \nothing;
    ensures \result <==> type_is(*types, type, KIND_ARROW, parameter, result); */
static bool is_arrow(const Types *types, int32_t type, int32_t parameter, int32_t result) {
  Type arrow = types->types[type];
  return arrow.kind == KIND_ARROW && arrow.left == parameter && arrow.right == result;
}

/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    assigns \nothing;
    ensures \result <==> abstracts(*types, *skeleton, *terms, index, owner); */
static bool abstracts(const Types *types, const Skeleton *skeleton, const Terms *terms,
                      int32_t index, int32_t owner) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  if (!has_at_most(node, 1) || node.a == NONE) return false;
  Node inner = skeleton->nodes[node.a];
  Form next = terms->forms[node.a];
  int32_t parameter = skeleton->scopes[inner.scope].type;
  if (inner.root != node.a || inner.ready != node.ready ||
      !binds(skeleton, index, node.a, SCOPE_VARIABLE, parameter, NONE) ||
      !is_arrow(types, node.type, parameter, inner.type))
    return false;
  if (form.missing <= 1) return is_plain(terms, node.a) && form.value == node.a;
  return next.kind == TERM_PARAMETER && next.missing == form.missing - 1 && next.other == owner &&
         next.value == form.value;
}

bool check_term_fun(const Types *types, const Skeleton *skeleton, const Terms *terms,
                    int32_t index) {
  return abstracts(types, skeleton, terms, index, index) &&
         (terms->stage >= STAGE_DECURRIED || terms->forms[index].missing == 0);
}

bool check_term_parameter(const Types *types, const Skeleton *skeleton, const Terms *terms,
                          int32_t index) {
  Form form = terms->forms[index];
  return abstracts(types, skeleton, terms, index, form.other) && form.missing >= 1 &&
         form.value == terms->forms[form.other].value &&
         check_visible(skeleton, scope_of(skeleton, index), scope_of(skeleton, form.other));
}

/*@ requires at_node(*skeleton, *terms, index) && terms->stage >= STAGE_GLOBALIZED;
    assigns \nothing;
    ensures \result <==> can_capture(*skeleton, *terms, index, capture); */
static bool can_capture(const Skeleton *skeleton, const Terms *terms, int32_t index,
                        Capture capture) {
  if (!is_below(capture.binder, skeleton->scope_count) ||
      skeleton->scopes[capture.binder].kind != SCOPE_VARIABLE ||
      !check_visible(skeleton, scope_of(skeleton, index), capture.binder))
    return false;
  if (terms->stage == STAGE_CLOSED)
    return finds(skeleton, terms, index, capture.binder, capture.source);
  return can_find(skeleton, terms, index, capture.binder) && capture.source == SOURCE_UNRESOLVED;
}

/*@ requires at_node(*skeleton, *terms, index) && terms->stage >= STAGE_GLOBALIZED;
    requires is_capture_range(function.first_capture, function.capture_count);
    assigns \nothing;
    ensures \result <==> can_capture_all(*skeleton, *terms, index, function); */
static bool can_capture_all(const Skeleton *skeleton, const Terms *terms, int32_t index,
                            Function function) {
  int32_t end = function.first_capture + function.capture_count;
  /*@ loop invariant function.first_capture <= row <= end;
      loop invariant \forall integer k; function.first_capture <= k < row ==>
        can_capture(*skeleton, *terms, index, terms->captures[k]);
      loop assigns row;
      loop variant end - row; */
  for (int32_t row = function.first_capture; row < end; row++)
    if (!can_capture(skeleton, terms, index, terms->captures[row])) return false;
  return true;
}

bool check_term_function(const Types *types, const Skeleton *skeleton, const Terms *terms,
                         int32_t index) {
  Function function = terms->functions[terms->forms[index].other];
  return abstracts(types, skeleton, terms, index, index) && function.node == index &&
         can_capture_all(skeleton, terms, index, function);
}

/* ---- Calls ---- */

/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    assigns \nothing;
    ensures \result <==> applies(*types, *skeleton, *terms, index); */
static bool applies(const Types *types, const Skeleton *skeleton, const Terms *terms,
                    int32_t index) {
  Node node = skeleton->nodes[index];
  return has_at_most(node, 2) && is_inside(skeleton, node, node.a, node.scope) &&
         is_operand(skeleton, terms, node, node.b) &&
         is_arrow(types, type_of(skeleton, node.a), type_of(skeleton, node.b), node.type);
}

bool check_term_apply(const Types *types, const Skeleton *skeleton, const Terms *terms,
                      int32_t index) {
  return applies(types, skeleton, terms, index) && is_plain(terms, skeleton->nodes[index].a);
}

/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    assigns \nothing;
    ensures \result <==> continues_call(*types, *skeleton, *terms, index); */
static bool continues_call(const Types *types, const Skeleton *skeleton, const Terms *terms,
                           int32_t index) {
  if (!applies(types, skeleton, terms, index)) return false;
  Form callee = terms->forms[skeleton->nodes[index].a];
  return callee.missing - 1 == terms->forms[index].missing &&
         (is_variable_kind(callee.kind) || callee.kind == TERM_GLOBAL ||
          callee.kind == TERM_ARGUMENT);
}

bool check_term_argument(const Types *types, const Skeleton *skeleton, const Terms *terms,
                         int32_t index) {
  return continues_call(types, skeleton, terms, index) && terms->forms[index].missing > 0;
}

bool check_term_call(const Types *types, const Skeleton *skeleton, const Terms *terms,
                     int32_t index) {
  return continues_call(types, skeleton, terms, index) && terms->forms[index].missing == 0;
}
