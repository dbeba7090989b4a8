/* The rules of constants, bindings and control, and the choice of a node's rule. */
#include "typecheck/term_nodes.h"

#include "typecheck/rows.h"
#include "typecheck/term_data.h"
#include "typecheck/term_functions.h"
#include "typecheck/types.h"

/* ---- Constants ---- */

/*@ requires at_node(*skeleton, *terms, index) && literal_table_ok(*literals);
    assigns \nothing;
    ensures \result <==> typed_number(*literals, *skeleton, *terms, index); */
static bool check_term_number(const Literals *literals, const Skeleton *skeleton,
                              const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  return has_at_most(node, 0) && check_number(literals, node.type, terms->forms[index].value);
}

/*@ requires at_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result <==> typed_string(*literals, *skeleton, *terms, index); */
static bool check_term_string(const Literals *literals, const Skeleton *skeleton,
                              const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  return has_at_most(node, 0) && is_below(terms->forms[index].value, literals->string_count) &&
         node.type == TYPE_STRING;
}

/* ---- Bindings ---- */

/*@ requires at_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result <==> typed_let(*skeleton, *terms, index); */
static bool check_term_let(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  return has_at_most(node, 2) && is_inside(skeleton, node, node.a, node.scope) &&
         (is_plain(terms, node.a) || is_function_kind(kind_of(terms, node.a))) &&
         is_result(skeleton, terms, node, node.b) &&
         binds(skeleton, index, node.b, SCOPE_VARIABLE, type_of(skeleton, node.a), node.a);
}

/*@ requires at_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result <==> typed_mutable(*skeleton, *terms, index); */
static bool check_term_mutable(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  return has_at_most(node, 2) && is_operand(skeleton, terms, node, node.a) &&
         is_result(skeleton, terms, node, node.b) &&
         binds(skeleton, index, node.b, SCOPE_MUTABLE, type_of(skeleton, node.a), NONE);
}

/*@ requires at_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result <==> typed_sequence(*skeleton, *terms, index); */
static bool check_term_sequence(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  return has_at_most(node, 2) && is_operand(skeleton, terms, node, node.a) &&
         is_branch(skeleton, terms, node, node.b);
}

/*@ requires at_node(*skeleton, *terms, index);
    requires terms->forms[index].kind == TERM_DEFINE;
    assigns \nothing;
    ensures \result <==> typed_define(*skeleton, *terms, index); */
static bool check_term_define(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  int32_t global = terms->forms[index].value;
  if (!has_at_most(node, 2) || node.root != skeleton->node_count - 1 ||
      skeleton->globals[global].node != node.a || !is_plain(terms, node.b) ||
      scope_of(skeleton, node.b) != node.scope)
    return false;
  bool is_function = is_function_kind(kind_of(terms, node.a));
  if (global < skeleton->value_count)
    return !is_function && is_operand(skeleton, terms, node, node.a) && global == node.ready &&
           is_in_tail(skeleton, node, node.b, node.ready + 1);
  return is_function && is_inside(skeleton, node, node.a, TOP_SCOPE) &&
         is_in_tail(skeleton, node, node.b, node.ready);
}

/*@ requires at_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result <==> typed_rec(*skeleton, *terms, index); */
static bool check_term_rec(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  if (!has_at_most(node, 2) || !is_result(skeleton, terms, node, node.b) ||
      kind_of(terms, node.a) != TERM_MEMBER)
    return false;
  int32_t inner = scope_of(skeleton, node.b);
  Form last = terms->forms[node.a];
  return is_inside(skeleton, node, node.a, inner) && last.other == inner &&
         check_visible(skeleton, inner, node.scope) &&
         last.value == skeleton->scopes[inner].depth - skeleton->scopes[node.scope].depth;
}

/*@ requires at_node(*skeleton, *terms, index);
    requires terms->forms[index].kind == TERM_MEMBER;
    assigns \nothing;
    ensures \result <==> typed_member(*skeleton, *terms, index); */
static bool check_term_member(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  Scope entry = skeleton->scopes[form.other];
  int32_t kind = kind_of(terms, node.b);
  if (!has_at_most(node, 2) || !has_list(skeleton, terms, node, TERM_MEMBER) ||
      !is_inside(skeleton, node, node.b, node.scope) ||
      !(is_function_kind(kind) || kind == TERM_CONSTRUCT || kind == TERM_PACK))
    return false;
  if (entry.kind != SCOPE_VARIABLE || entry.node != index || entry.definition != node.b ||
      entry.type != type_of(skeleton, node.b))
    return false;
  if (node.a == NONE) return form.value == 1;
  Form previous = terms->forms[node.a];
  return form.value > 1 && previous.value == form.value - 1 && previous.other == entry.up;
}

/* ---- Control ---- */

/*@ requires at_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result <==> typed_if(*skeleton, *terms, index); */
static bool check_term_if(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  return has_at_most(node, 3) && is_operand(skeleton, terms, node, node.a) &&
         type_of(skeleton, node.a) == TYPE_BOOL && is_branch(skeleton, terms, node, node.b) &&
         is_branch(skeleton, terms, node, node.c);
}

/*@ requires skeleton_in_range(*skeleton) && is_scope(*skeleton, inner) && 0 <= count;
    assigns \nothing;
    ensures \result <==> binds_parameters(*skeleton, join, outer, inner, count); */
static bool binds_parameters(const Skeleton *skeleton, int32_t join, int32_t outer, int32_t inner,
                             int32_t count) {
  int32_t scope = inner;
  /*@ loop invariant 0 <= left <= count && is_scope(*skeleton, scope);
      loop invariant binds_parameters(*skeleton, join, outer, scope, left) <==>
        binds_parameters(*skeleton, join, outer, inner, count);
      loop assigns left, scope;
      loop variant left; */
  for (int32_t left = count; left > 0; left--) {
    Scope entry = skeleton->scopes[scope];
    if (entry.kind != SCOPE_VARIABLE || entry.node != join || entry.definition != NONE)
      return false;
    scope = entry.up;
  }
  return scope == outer;
}

/*@ requires at_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result <==> typed_join(*skeleton, *terms, index); */
static bool check_term_join(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  int32_t count = terms->forms[index].value;
  return has_at_most(node, 2) && is_result(skeleton, terms, node, node.a) &&
         binds(skeleton, index, node.a, SCOPE_LABEL, TYPE_INT, NONE) &&
         is_result(skeleton, terms, node, node.b) && count >= 0 &&
         binds_parameters(skeleton, index, scope_of(skeleton, node.a), scope_of(skeleton, node.b),
                          count);
}

/*@ requires skeleton_in_range(*skeleton);
    requires is_node_or_none(*skeleton, list) && is_scope(*skeleton, inner);
    assigns \nothing;
    ensures \result <==> lists_parameters(*skeleton, list, inner, count); */
static bool lists_parameters(const Skeleton *skeleton, int32_t list, int32_t inner, int32_t count) {
  int32_t item = list, scope = inner;
  /*@ loop invariant is_node_or_none(*skeleton, item) && is_scope(*skeleton, scope);
      loop invariant lists_parameters(*skeleton, item, scope, left) <==>
        lists_parameters(*skeleton, list, inner, count);
      loop assigns left, item, scope;
      loop variant left; */
  for (int32_t left = count; left > 0; left--) {
    if (item == NONE || type_of(skeleton, item) != skeleton->scopes[scope].type) return false;
    item = skeleton->nodes[item].a;
    scope = skeleton->scopes[scope].up;
  }
  return item == NONE;
}

/*@ requires at_node(*skeleton, *terms, index);
    requires terms->forms[index].kind == TERM_GOTO;
    assigns \nothing;
    ensures \result <==> typed_goto(*skeleton, *terms, index); */
static bool check_term_goto(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  Scope label = skeleton->scopes[form.other];
  Node join = skeleton->nodes[label.node];
  Form declared = terms->forms[label.node];
  return has_at_most(node, 1) && has_list(skeleton, terms, node, TERM_OPERAND) &&
         is_indexed(skeleton, node, form) && label.kind == SCOPE_LABEL &&
         declared.kind == TERM_JOIN && join.b != NONE && node.tail == join.tail &&
         node.type == join.type &&
         lists_parameters(skeleton, node.a, scope_of(skeleton, join.b), declared.value);
}

/*@ requires at_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result <==> typed_try(*skeleton, *terms, index); */
static bool check_term_try(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  return kind_of(terms, node.a) == TERM_ENTER && is_inside(skeleton, node, node.a, node.scope) &&
         is_plain(terms, node.b) && is_inside(skeleton, node, node.b, scope_of(skeleton, node.b)) &&
         binds(skeleton, index, node.b, SCOPE_GUARD, TYPE_INT, NONE) &&
         is_result(skeleton, terms, node, node.c) &&
         binds(skeleton, index, node.c, SCOPE_VARIABLE, type_of(skeleton, node.b), NONE) &&
         is_result(skeleton, terms, node, node.d) &&
         binds(skeleton, index, node.d, SCOPE_VARIABLE, TYPE_EXN, NONE);
}

/*@ requires at_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result <==> typed_raise(*skeleton, *terms, index); */
static bool check_term_raise(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  return has_at_most(node, 1) && is_operand(skeleton, terms, node, node.a) &&
         type_of(skeleton, node.a) == TYPE_EXN;
}

/* ---- Every kind ---- */

bool check_node(const Types *types, const Literals *literals, const Skeleton *skeleton,
                const Terms *terms, int32_t index) {
  switch (terms->forms[index].kind) {
  case TERM_NUMBER: return check_term_number(literals, skeleton, terms, index);
  case TERM_STRING: return check_term_string(literals, skeleton, terms, index);
  case TERM_VARIABLE: return check_term_variable(skeleton, terms, index);
  case TERM_GLOBAL: return check_term_global(skeleton, terms, index);
  case TERM_SELF: return check_term_self(skeleton, terms, index);
  case TERM_CAPTURE: return check_term_capture(skeleton, terms, index);
  case TERM_ASSIGN: return check_term_assign(skeleton, terms, index);
  case TERM_FUN: return check_term_fun(types, skeleton, terms, index);
  case TERM_FUNCTION:
  case TERM_CLOSURE: return check_term_function(types, skeleton, terms, index);
  case TERM_PARAMETER: return check_term_parameter(types, skeleton, terms, index);
  case TERM_APPLY: return check_term_apply(types, skeleton, terms, index);
  case TERM_ARGUMENT: return check_term_argument(types, skeleton, terms, index);
  case TERM_CALL: return check_term_call(types, skeleton, terms, index);
  case TERM_LET: return check_term_let(skeleton, terms, index);
  case TERM_MUTABLE: return check_term_mutable(skeleton, terms, index);
  case TERM_SEQUENCE: return check_term_sequence(skeleton, terms, index);
  case TERM_DEFINE: return check_term_define(skeleton, terms, index);
  case TERM_REC: return check_term_rec(skeleton, terms, index);
  case TERM_MEMBER: return check_term_member(skeleton, terms, index);
  case TERM_LINK: return check_term_link(skeleton, terms, index);
  case TERM_OPERAND: return check_term_operand(skeleton, terms, index);
  case TERM_CONSTRUCT:
  case TERM_PACK: return check_term_construct(types, skeleton, terms, index);
  case TERM_FIELD: return check_term_field(types, skeleton, terms, index);
  case TERM_SETFIELD: return check_term_setfield(types, skeleton, terms, index);
  case TERM_IF: return check_term_if(skeleton, terms, index);
  case TERM_MATCH:
  case TERM_SWITCH: return check_term_match(types, skeleton, terms, index);
  case TERM_CASE:
  case TERM_BRANCH: return check_term_case(types, skeleton, terms, index);
  case TERM_JOIN: return check_term_join(skeleton, terms, index);
  case TERM_GOTO: return check_term_goto(skeleton, terms, index);
  case TERM_TRY: return check_term_try(skeleton, terms, index);
  case TERM_ENTER: return has_at_most(skeleton->nodes[index], 0);
  case TERM_RAISE: return check_term_raise(skeleton, terms, index);
  default: break; /* the grammar leaves one kind */
  }
  return check_term_primitive(types, skeleton, terms, index);
}
