#include "typecheck/term_nodes.h"

#include "ir/term_queries.h"
#include "typecheck/skeleton.h"
#include "typecheck/types.h"

/* ---- Premises that many rules share ---- */

static int32_t type_of(const Skeleton *skeleton, int32_t node) {
  return skeleton->nodes[node].type;
}

static int32_t scope_of(const Skeleton *skeleton, int32_t node) {
  return skeleton->nodes[node].scope;
}

static int32_t kind_of(const Terms *terms, int32_t node) {
  return node == NONE ? NONE : terms->forms[node].kind;
}

static bool has_at_most(Node node, int32_t children) {
  return (children > 0 || node.a == NONE) && (children > 1 || node.b == NONE) &&
         (children > 2 || node.c == NONE) && (children > 3 || node.d == NONE);
}

bool check_plain(const Terms *terms, int32_t node) {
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

/* The child is evaluated in `scope`, and its parent then goes on. */
static bool is_inside(const Skeleton *skeleton, Node parent, int32_t child, int32_t scope) {
  return child != NONE && skeleton->nodes[child].tail == child &&
         skeleton->nodes[child].scope == scope && skeleton->nodes[child].ready == parent.ready;
}

static bool is_operand(const Skeleton *skeleton, const Terms *terms, Node parent, int32_t child) {
  return is_inside(skeleton, parent, child, parent.scope) && check_plain(terms, child);
}

/* The child's value is its parent's. */
static bool is_in_tail(const Skeleton *skeleton, Node parent, int32_t child, int32_t ready) {
  return child != NONE && skeleton->nodes[child].tail == parent.tail &&
         skeleton->nodes[child].type == parent.type && skeleton->nodes[child].ready == ready;
}

static bool is_result(const Skeleton *skeleton, const Terms *terms, Node parent, int32_t child) {
  return is_in_tail(skeleton, parent, child, parent.ready) && check_plain(terms, child);
}

static bool is_branch(const Skeleton *skeleton, const Terms *terms, Node parent, int32_t child) {
  return is_result(skeleton, terms, parent, child) && scope_of(skeleton, child) == parent.scope;
}

/* `node` adds `scope` to its own. */
static bool binds(const Skeleton *skeleton, int32_t node, int32_t scope, int32_t kind, int32_t type,
                  int32_t definition) {
  Scope entry = skeleton->scopes[scope];
  return entry.kind == kind && entry.up == scope_of(skeleton, node) && entry.type == type &&
         entry.node == node && entry.definition == definition;
}

static bool binds_value(const Skeleton *skeleton, int32_t node, int32_t child, int32_t type) {
  return binds(skeleton, node, scope_of(skeleton, child), SCOPE_VARIABLE, type, NONE);
}

static bool is_arrow(const Types *types, int32_t type, int32_t parameter, int32_t result) {
  Type arrow = types->types[type];
  return arrow.kind == KIND_ARROW && arrow.left == parameter && arrow.right == result;
}

/* Scope `other` is entry number `value` of the node's scope. */
static bool is_indexed(const Skeleton *skeleton, Node node, Form form) {
  return check_visible(skeleton, node.scope, form.other) &&
         form.value == skeleton->scopes[node.scope].depth - skeleton->scopes[form.other].depth;
}

/* The node's `a` is the end of a list of this kind, or there is none. */
static bool has_list(const Skeleton *skeleton, const Terms *terms, Node node, int32_t kind) {
  return node.a == NONE ||
         (kind_of(terms, node.a) == kind && is_inside(skeleton, node, node.a, node.scope));
}

/* ---- Variables ---- */

/* A mutable variable belongs to the one body that binds it, so no closure ever copies it. */
static bool is_readable(const Skeleton *skeleton, Node node, int32_t binder) {
  Scope entry = skeleton->scopes[binder];
  return entry.kind == SCOPE_VARIABLE ||
         (entry.kind == SCOPE_MUTABLE && skeleton->nodes[entry.node].root == node.root);
}

static bool has_known_arity(const Skeleton *skeleton, const Terms *terms, Form form) {
  return form.missing == 0 || form.missing == known_arity(terms, definition_of(skeleton, form));
}

static bool check_use(const Skeleton *skeleton, const Terms *terms, Node node, Form form) {
  return has_at_most(node, 0) && is_readable(skeleton, node, form.other) &&
         node.type == skeleton->scopes[form.other].type && has_known_arity(skeleton, terms, form);
}

static int32_t source_at(const Skeleton *skeleton, const Terms *terms, int32_t index,
                         int32_t binder) {
  return source_of(skeleton, terms, owner_of(skeleton, terms, index), binder);
}

static bool check_variable(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  if (!check_use(skeleton, terms, node, form) || !is_indexed(skeleton, node, form)) return false;
  if (terms->stage < STAGE_GLOBALIZED) return true;
  int32_t source = source_at(skeleton, terms, index, form.other);
  return terms->stage == STAGE_CLOSED ? source == SOURCE_LOCAL : source != SOURCE_UNRESOLVED;
}

/* SELF and CAPTURE. */
static bool check_block_read(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  if (!check_use(skeleton, terms, node, form) || !check_visible(skeleton, node.scope, form.other))
    return false;
  int32_t source = source_at(skeleton, terms, index, form.other);
  return form.kind == TERM_SELF ? source == SOURCE_SELF : source >= 0 && source == form.value;
}

static bool check_global(const Skeleton *skeleton, const Terms *terms, Node node, Form form) {
  Node definition = skeleton->nodes[skeleton->globals[form.value].node];
  bool is_ready =
      form.value < skeleton->value_count ? form.value < node.ready : definition.ready <= node.ready;
  return has_at_most(node, 0) && is_ready && node.type == definition.type &&
         has_known_arity(skeleton, terms, form);
}

static bool check_assign(const Skeleton *skeleton, const Terms *terms, Node node, Form form) {
  Scope entry = skeleton->scopes[form.other];
  return has_at_most(node, 1) && is_operand(skeleton, terms, node, node.a) &&
         is_indexed(skeleton, node, form) && entry.kind == SCOPE_MUTABLE &&
         is_readable(skeleton, node, form.other) && type_of(skeleton, node.a) == entry.type &&
         node.type == TYPE_UNIT;
}

/* ---- Functions and calls ---- */

/* One parameter of `function`, and then the next or the body. */
static bool check_abstraction(const Types *types, const Skeleton *skeleton, const Terms *terms,
                              int32_t index, int32_t function) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  if (node.a == NONE || !has_at_most(node, 1)) return false;
  Node body = skeleton->nodes[node.a];
  Form next = terms->forms[node.a];
  int32_t parameter = skeleton->scopes[body.scope].type;
  if (body.root != node.a || body.ready != node.ready ||
      !binds_value(skeleton, index, node.a, parameter) ||
      !is_arrow(types, node.type, parameter, body.type))
    return false;
  if (form.missing <= 1) return check_plain(terms, node.a) && form.value == node.a;
  return next.kind == TERM_PARAMETER && next.missing == form.missing - 1 &&
         next.other == function && next.value == form.value;
}

static bool check_fun(const Types *types, const Skeleton *skeleton, const Terms *terms,
                      int32_t index) {
  return check_abstraction(types, skeleton, terms, index, index) &&
         (terms->stage >= STAGE_DECURRIED || terms->forms[index].missing == 0);
}

static bool check_parameter(const Types *types, const Skeleton *skeleton, const Terms *terms,
                            int32_t index) {
  Form form = terms->forms[index];
  return check_abstraction(types, skeleton, terms, index, form.other) && form.missing >= 1 &&
         form.value == terms->forms[form.other].value;
}

static bool check_capture(const Skeleton *skeleton, const Terms *terms, int32_t index,
                          Capture capture) {
  if (capture.binder < 0 || capture.binder >= skeleton->scope_count ||
      skeleton->scopes[capture.binder].kind != SCOPE_VARIABLE ||
      !check_visible(skeleton, scope_of(skeleton, index), capture.binder))
    return false;
  int32_t source = source_at(skeleton, terms, index, capture.binder);
  return source != SOURCE_UNRESOLVED &&
         capture.source == (terms->stage == STAGE_CLOSED ? source : SOURCE_UNRESOLVED);
}

/* FUNCTION and CLOSURE. */
static bool check_function(const Types *types, const Skeleton *skeleton, const Terms *terms,
                           int32_t index) {
  Function function = terms->functions[terms->forms[index].other];
  if (function.node != index || !check_abstraction(types, skeleton, terms, index, index))
    return false;
  for (int32_t i = 0; i < function.capture_count; i++)
    if (!check_capture(skeleton, terms, index, terms->captures[function.first_capture + i]))
      return false;
  return true;
}

static bool check_application(const Types *types, const Skeleton *skeleton, const Terms *terms,
                              Node node) {
  return has_at_most(node, 2) && is_inside(skeleton, node, node.a, node.scope) &&
         is_operand(skeleton, terms, node, node.b) &&
         is_arrow(types, type_of(skeleton, node.a), type_of(skeleton, node.b), node.type);
}

static bool check_apply(const Types *types, const Skeleton *skeleton, const Terms *terms,
                        Node node) {
  return check_application(types, skeleton, terms, node) && check_plain(terms, node.a);
}

/* ARGUMENT and CALL. */
static bool check_call(const Types *types, const Skeleton *skeleton, const Terms *terms, Node node,
                       Form form) {
  if (!check_application(types, skeleton, terms, node)) return false;
  Form head = terms->forms[node.a];
  return (is_variable_kind(head.kind) || head.kind == TERM_GLOBAL || head.kind == TERM_ARGUMENT) &&
         head.missing - 1 == form.missing && (form.kind == TERM_CALL) == (form.missing == 0);
}

/* ---- Bindings ---- */

static bool check_let(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  return has_at_most(node, 2) && is_inside(skeleton, node, node.a, node.scope) &&
         (check_plain(terms, node.a) || is_function_kind(kind_of(terms, node.a))) &&
         is_result(skeleton, terms, node, node.b) &&
         binds(skeleton, index, scope_of(skeleton, node.b), SCOPE_VARIABLE,
               type_of(skeleton, node.a), node.a);
}

static bool check_mutable(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  return has_at_most(node, 2) && is_operand(skeleton, terms, node, node.a) &&
         is_result(skeleton, terms, node, node.b) &&
         binds(skeleton, index, scope_of(skeleton, node.b), SCOPE_MUTABLE,
               type_of(skeleton, node.a), NONE);
}

static bool check_sequence(const Skeleton *skeleton, const Terms *terms, Node node) {
  return has_at_most(node, 2) && is_operand(skeleton, terms, node, node.a) &&
         is_branch(skeleton, terms, node, node.b);
}

static bool check_define(const Skeleton *skeleton, const Terms *terms, Node node, Form form) {
  bool is_value = form.value < skeleton->value_count;
  if (!has_at_most(node, 2) || node.root != skeleton->node_count - 1 ||
      skeleton->globals[form.value].node != node.a ||
      !is_in_tail(skeleton, node, node.b, is_value ? node.ready + 1 : node.ready) ||
      !check_plain(terms, node.b) || scope_of(skeleton, node.b) != node.scope)
    return false;
  bool is_function = is_function_kind(kind_of(terms, node.a));
  if (!is_value) return is_function && is_inside(skeleton, node, node.a, TOP_SCOPE);
  return !is_function && form.value == node.ready && is_operand(skeleton, terms, node, node.a);
}

static bool check_rec(const Skeleton *skeleton, const Terms *terms, Node node) {
  if (!has_at_most(node, 2) || kind_of(terms, node.a) != TERM_MEMBER ||
      !is_result(skeleton, terms, node, node.b))
    return false;
  int32_t inner = scope_of(skeleton, node.b);
  Form last = terms->forms[node.a];
  return is_inside(skeleton, node, node.a, inner) && last.other == inner &&
         check_visible(skeleton, inner, node.scope) &&
         last.value == skeleton->scopes[inner].depth - skeleton->scopes[node.scope].depth;
}

static bool check_member(const Skeleton *skeleton, const Terms *terms, int32_t index) {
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
  return form.value > 1 && terms->forms[node.a].value == form.value - 1 &&
         terms->forms[node.a].other == entry.up;
}

/* ---- Blocks ---- */

/* OPERAND, and the part of LINK that is the same. */
static bool check_operand(const Skeleton *skeleton, const Terms *terms, Node node, Form form) {
  return has_at_most(node, 2) && has_list(skeleton, terms, node, form.kind) &&
         is_operand(skeleton, terms, node, node.b) && node.type == type_of(skeleton, node.b);
}

/* A function of several parameters would need a currying wrapper, so it cannot be just stored. */
static bool check_link(const Skeleton *skeleton, const Terms *terms, Node node, Form form) {
  if (!check_operand(skeleton, terms, node, form) || !is_variable_kind(kind_of(terms, node.b)))
    return false;
  int32_t definition = definition_of(skeleton, terms->forms[node.b]);
  if (!is_function_kind(kind_of(terms, definition))) return true;
  int32_t inner = kind_of(terms, skeleton->nodes[definition].a);
  return !is_function_kind(inner) && inner != TERM_PARAMETER;
}

static bool check_fields(const Types *types, const Skeleton *skeleton, int32_t list, Shape shape) {
  for (int32_t left = shape.field_count; left > 0; left--) {
    if (list == NONE || type_of(skeleton, list) != types->fields[shape.first_field + left - 1].type)
      return false;
    list = skeleton->nodes[list].a;
  }
  return list == NONE;
}

/* The shape that a form names for a value of this type, by name or by tag; or NONE. */
static int32_t named_shape(const Types *types, int32_t type, Form form) {
  Type row = types->types[type];
  int32_t count = row.kind == KIND_VARIANT ? row.right : row.kind == KIND_BLOCK ? 1 : 0;
  if (form.kind == TERM_CONSTRUCT || form.kind == TERM_CASE)
    return row.left <= form.value && form.value - row.left < count ? form.value : NONE;
  return 0 <= form.value && form.value < count ? shape_of_tag(types, type, form.value) : NONE;
}

/* CONSTRUCT and PACK. */
static bool check_construct(const Types *types, const Skeleton *skeleton, const Terms *terms,
                            Node node, Form form) {
  int32_t shape = named_shape(types, node.type, form);
  int32_t list = kind_of(terms, node.parent) == TERM_MEMBER ? TERM_LINK : TERM_OPERAND;
  return has_at_most(node, 1) && form.missing == 0 && has_list(skeleton, terms, node, list) &&
         shape != NONE && types->shapes[shape].arity == 0 &&
         types->shapes[shape].type == node.type &&
         check_fields(types, skeleton, node.a, types->shapes[shape]);
}

/* The row of field `index` of a block type, or NONE. */
static int32_t field_row(const Types *types, int32_t type, int32_t index) {
  if (types->types[type].kind != KIND_BLOCK) return NONE;
  Shape shape = types->shapes[types->types[type].left];
  return 0 <= index && index < shape.field_count ? shape.first_field + index : NONE;
}

static bool check_field(const Types *types, const Skeleton *skeleton, const Terms *terms, Node node,
                        Form form) {
  if (!has_at_most(node, 1) || !is_operand(skeleton, terms, node, node.a)) return false;
  int32_t row = field_row(types, type_of(skeleton, node.a), form.value);
  return row != NONE && node.type == types->fields[row].type;
}

static bool check_setfield(const Types *types, const Skeleton *skeleton, const Terms *terms,
                           Node node, Form form) {
  if (!has_at_most(node, 2) || !is_operand(skeleton, terms, node, node.a) ||
      !is_operand(skeleton, terms, node, node.b))
    return false;
  int32_t row = field_row(types, type_of(skeleton, node.a), form.value);
  return row != NONE && types->fields[row].is_mutable != 0 &&
         type_of(skeleton, node.b) == types->fields[row].type && node.type == TYPE_UNIT;
}

/* ---- Control ---- */

static bool check_if(const Skeleton *skeleton, const Terms *terms, Node node) {
  return has_at_most(node, 3) && is_operand(skeleton, terms, node, node.a) &&
         type_of(skeleton, node.a) == TYPE_BOOL && is_branch(skeleton, terms, node, node.b) &&
         is_branch(skeleton, terms, node, node.c);
}

static bool is_case_kind(int32_t kind) { return kind == TERM_CASE || kind == TERM_BRANCH; }

/* The node's `a` is the subject, or earlier cases on it, of the variant type `other`. */
static bool has_subject(const Types *types, const Skeleton *skeleton, const Terms *terms, Node node,
                        Form form) {
  if (form.other < 0 || form.other >= types->type_count ||
      types->types[form.other].kind != KIND_VARIANT)
    return false;
  if (!is_case_kind(kind_of(terms, node.a)))
    return is_operand(skeleton, terms, node, node.a) && type_of(skeleton, node.a) == form.other;
  return is_in_tail(skeleton, node, node.a, node.ready) &&
         scope_of(skeleton, node.a) == node.scope && terms->forms[node.a].other == form.other;
}

/* How many constructors have no case among those that end in `cases`, and come before `shape`;
 * negative if a case is not before it. */
static int64_t uncovered_before(const Types *types, const Terms *terms, int32_t cases,
                                int32_t variant, int32_t shape) {
  Form last = terms->forms[cases];
  if (!is_case_kind(last.kind)) return shape - types->types[variant].left;
  int32_t previous = named_shape(types, variant, last);
  return previous < shape ? (int64_t)last.missing + shape - previous - 1 : -1;
}

/* CASE and BRANCH. */
static bool check_case(const Types *types, const Skeleton *skeleton, const Terms *terms,
                       int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  if (!has_at_most(node, 2) || !has_subject(types, skeleton, terms, node, form) ||
      !is_result(skeleton, terms, node, node.b))
    return false;
  int32_t shape = named_shape(types, form.other, form);
  return shape != NONE &&
         form.missing == uncovered_before(types, terms, node.a, form.other, shape) &&
         (scope_of(skeleton, node.b) == node.scope ||
          binds_value(skeleton, index, node.b, types->shapes[shape].block));
}

/* MATCH and SWITCH. */
static bool check_match(const Types *types, const Skeleton *skeleton, const Terms *terms, Node node,
                        Form form) {
  if (!has_at_most(node, 2) || !has_subject(types, skeleton, terms, node, form)) return false;
  if (node.b != NONE) return is_branch(skeleton, terms, node, node.b);
  Type variant = types->types[form.other];
  return uncovered_before(types, terms, node.a, form.other, variant.left + variant.right) == 0;
}

static bool check_join(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  int32_t count = terms->forms[index].value;
  if (!has_at_most(node, 2) || count < 0 || !is_result(skeleton, terms, node, node.a) ||
      !is_result(skeleton, terms, node, node.b) ||
      !binds(skeleton, index, scope_of(skeleton, node.a), SCOPE_LABEL, TYPE_INT, NONE))
    return false;
  int32_t scope = scope_of(skeleton, node.b);
  for (int32_t i = 0; i < count; i++) {
    Scope entry = skeleton->scopes[scope];
    if (entry.kind != SCOPE_VARIABLE || entry.node != index || entry.definition != NONE)
      return false;
    scope = entry.up;
  }
  return scope == scope_of(skeleton, node.a);
}

static bool check_label_operands(const Skeleton *skeleton, int32_t list, int32_t scope,
                                 int32_t count) {
  for (int32_t i = 0; i < count; i++) {
    if (list == NONE || type_of(skeleton, list) != skeleton->scopes[scope].type) return false;
    list = skeleton->nodes[list].a;
    scope = skeleton->scopes[scope].up;
  }
  return list == NONE;
}

static bool check_goto(const Skeleton *skeleton, const Terms *terms, Node node, Form form) {
  Scope label = skeleton->scopes[form.other];
  Node join = skeleton->nodes[label.node];
  return has_at_most(node, 1) && has_list(skeleton, terms, node, TERM_OPERAND) &&
         is_indexed(skeleton, node, form) && label.kind == SCOPE_LABEL &&
         kind_of(terms, label.node) == TERM_JOIN && join.b != NONE && node.tail == join.tail &&
         node.type == join.type &&
         check_label_operands(skeleton, node.a, scope_of(skeleton, join.b),
                              terms->forms[label.node].value);
}

static bool check_try(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  if (kind_of(terms, node.a) != TERM_ENTER || !is_inside(skeleton, node, node.a, node.scope) ||
      !check_plain(terms, node.b))
    return false;
  int32_t guard = scope_of(skeleton, node.b);
  return is_inside(skeleton, node, node.b, guard) &&
         binds(skeleton, index, guard, SCOPE_GUARD, TYPE_INT, NONE) &&
         is_result(skeleton, terms, node, node.c) &&
         binds_value(skeleton, index, node.c, type_of(skeleton, node.b)) &&
         is_result(skeleton, terms, node, node.d) && binds_value(skeleton, index, node.d, TYPE_EXN);
}

static bool check_raise(const Skeleton *skeleton, const Terms *terms, Node node) {
  return has_at_most(node, 1) && is_operand(skeleton, terms, node, node.a) &&
         type_of(skeleton, node.a) == TYPE_EXN;
}

static bool check_primitive(const Types *types, const Skeleton *skeleton, const Terms *terms,
                            Node node, Form form) {
  if (!has_at_most(node, 1) || !has_list(skeleton, terms, node, TERM_OPERAND) ||
      !check_instance(types, form.value, form.other))
    return false;
  int32_t list = node.a;
  for (int32_t left = PRIMITIVES[form.value].arity; left > 0; left--) {
    Slot slot = PRIMITIVES[form.value].operands[left - 1];
    if (list == NONE || type_of(skeleton, list) != slot_type(types, form.value, form.other, slot))
      return false;
    list = skeleton->nodes[list].a;
  }
  return list == NONE &&
         node.type == slot_type(types, form.value, form.other, PRIMITIVES[form.value].result);
}

static bool check_string(const Literals *literals, Node node, Form form) {
  return has_at_most(node, 0) && 0 <= form.value && form.value < literals->string_count &&
         node.type == TYPE_STRING;
}

bool check_node(const Types *types, const Literals *literals, const Skeleton *skeleton,
                const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  switch (form.kind) {
  case TERM_NUMBER: return has_at_most(node, 0) && check_number(literals, node.type, form.value);
  case TERM_STRING: return check_string(literals, node, form);
  case TERM_VARIABLE: return check_variable(skeleton, terms, index);
  case TERM_GLOBAL: return check_global(skeleton, terms, node, form);
  case TERM_SELF:
  case TERM_CAPTURE: return check_block_read(skeleton, terms, index);
  case TERM_ASSIGN: return check_assign(skeleton, terms, node, form);
  case TERM_FUN: return check_fun(types, skeleton, terms, index);
  case TERM_FUNCTION:
  case TERM_CLOSURE: return check_function(types, skeleton, terms, index);
  case TERM_PARAMETER: return check_parameter(types, skeleton, terms, index);
  case TERM_APPLY: return check_apply(types, skeleton, terms, node);
  case TERM_ARGUMENT:
  case TERM_CALL: return check_call(types, skeleton, terms, node, form);
  case TERM_LET: return check_let(skeleton, terms, index);
  case TERM_MUTABLE: return check_mutable(skeleton, terms, index);
  case TERM_SEQUENCE: return check_sequence(skeleton, terms, node);
  case TERM_DEFINE: return check_define(skeleton, terms, node, form);
  case TERM_REC: return check_rec(skeleton, terms, node);
  case TERM_MEMBER: return check_member(skeleton, terms, index);
  case TERM_LINK: return check_link(skeleton, terms, node, form);
  case TERM_OPERAND: return check_operand(skeleton, terms, node, form);
  case TERM_CONSTRUCT:
  case TERM_PACK: return check_construct(types, skeleton, terms, node, form);
  case TERM_FIELD: return check_field(types, skeleton, terms, node, form);
  case TERM_SETFIELD: return check_setfield(types, skeleton, terms, node, form);
  case TERM_IF: return check_if(skeleton, terms, node);
  case TERM_MATCH:
  case TERM_SWITCH: return check_match(types, skeleton, terms, node, form);
  case TERM_CASE:
  case TERM_BRANCH: return check_case(types, skeleton, terms, index);
  case TERM_JOIN: return check_join(skeleton, terms, index);
  case TERM_GOTO: return check_goto(skeleton, terms, node, form);
  case TERM_TRY: return check_try(skeleton, terms, index);
  case TERM_ENTER: return has_at_most(node, 0);
  case TERM_RAISE: return check_raise(skeleton, terms, node);
  default: return check_primitive(types, skeleton, terms, node, form);
  }
}
