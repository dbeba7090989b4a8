#include "typecheck/term_data.h"

#include "typecheck/rows.h"
#include "typecheck/types.h"

/* ---- Lists of operands ---- */

/*@ requires at_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result <==> is_item(*skeleton, *terms, index, kind); */
static bool is_item(const Skeleton *skeleton, const Terms *terms, int32_t index, int32_t kind) {
  Node node = skeleton->nodes[index];
  return has_at_most(node, 2) && has_list(skeleton, terms, node, kind) &&
         is_operand(skeleton, terms, node, node.b) && node.type == type_of(skeleton, node.b);
}

bool check_term_operand(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  return is_item(skeleton, terms, index, TERM_OPERAND);
}

/*@ requires skeleton_in_range(*skeleton) && is_node_or_none(*skeleton, definition);
    assigns \nothing;
    ensures \result <==> has_several_parameters(*skeleton, *terms, definition); */
static bool has_several_parameters(const Skeleton *skeleton, const Terms *terms,
                                   int32_t definition) {
  if (!is_function_kind(kind_of(terms, definition))) return false;
  int32_t inner = kind_of(terms, skeleton->nodes[definition].a);
  return is_function_kind(inner) || inner == TERM_PARAMETER;
}

bool check_term_link(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  if (!is_item(skeleton, terms, index, TERM_LINK)) return false;
  Form stored = terms->forms[skeleton->nodes[index].b];
  return is_variable_kind(stored.kind) &&
         !has_several_parameters(skeleton, terms, definition_of(skeleton, stored));
}

/* ---- Blocks ---- */

/*@ requires skeleton_in_range(*skeleton) && is_node_or_none(*skeleton, list);
    requires 0 <= first && 0 <= count && first + count <= MAX_FIELDS;
    assigns \nothing;
    ensures \result <==> lists_fields(*types, *skeleton, list, first, count); */
static bool lists_fields(const Types *types, const Skeleton *skeleton, int32_t list, int32_t first,
                         int32_t count) {
  int32_t item = list;
  /*@ loop invariant 0 <= left <= count && is_node_or_none(*skeleton, item);
      loop invariant lists_fields(*types, *skeleton, item, first, left) <==>
        lists_fields(*types, *skeleton, list, first, count);
      loop assigns left, item;
      loop variant left; */
  for (int32_t left = count; left > 0; left--) {
    if (item == NONE || type_of(skeleton, item) != types->fields[first + left - 1].type)
      return false;
    item = skeleton->nodes[item].a;
  }
  return item == NONE;
}

/*@ requires 0 <= type < MAX_TYPES;
    assigns \nothing;
    ensures \result == named_tag(*types, type, form); */
static int64_t named_tag(const Types *types, int32_t type, Form form) {
  if (form.kind != TERM_CONSTRUCT && form.kind != TERM_CASE) return form.value;
  return (int64_t)form.value - types->types[type].left;
}

/* The shape with this tag among those of the type, or NONE. */
/*@ requires types_ok(*types) && is_type(*types, type);
    assigns \nothing;
    ensures \result != NONE <==> 0 <= tag < tag_count(*types, type);
    ensures \result != NONE ==>
      \result == types->types[type].left + tag && is_shape(*types, \result); */
static int32_t find_shape(const Types *types, int32_t type, int64_t tag) {
  Type row = types->types[type];
  //@ assert type_ok(*types, type);
  int32_t count = row.kind == KIND_VARIANT ? row.right : row.kind == KIND_BLOCK ? 1 : 0;
  return 0 <= tag && tag < count ? shape_of_tag(types, type, (int32_t)tag) : NONE;
}

bool check_term_construct(const Types *types, const Skeleton *skeleton, const Terms *terms,
                          int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  int32_t list_kind = kind_of(terms, node.parent) == TERM_MEMBER ? TERM_LINK : TERM_OPERAND;
  int32_t found = find_shape(types, node.type, named_tag(types, node.type, form));
  if (found == NONE) return false;
  Shape shape = shape_row(types, found);
  return has_at_most(node, 1) && form.missing == 0 && has_list(skeleton, terms, node, list_kind) &&
         shape.arity == 0 && shape.type == node.type &&
         lists_fields(types, skeleton, node.a, shape.first_field, shape.field_count);
}

/*@ requires types_ok(*types) && is_type(*types, type);
    assigns \nothing;
    ensures \result == field_row(*types, type, position) && NONE <= \result < MAX_FIELDS; */
static int32_t field_row(const Types *types, int32_t type, int32_t position) {
  if (types->types[type].kind != KIND_BLOCK) return NONE;
  //@ assert type_ok(*types, type);
  Shape shape = shape_row(types, types->types[type].left);
  return is_below(position, shape.field_count) ? shape.first_field + position : NONE;
}

bool check_term_field(const Types *types, const Skeleton *skeleton, const Terms *terms,
                      int32_t index) {
  Node node = skeleton->nodes[index];
  if (!has_at_most(node, 1) || !is_operand(skeleton, terms, node, node.a)) return false;
  int32_t row = field_row(types, type_of(skeleton, node.a), terms->forms[index].value);
  return row != NONE && node.type == types->fields[row].type;
}

bool check_term_setfield(const Types *types, const Skeleton *skeleton, const Terms *terms,
                         int32_t index) {
  Node node = skeleton->nodes[index];
  if (!has_at_most(node, 2) || !is_operand(skeleton, terms, node, node.a) ||
      !is_operand(skeleton, terms, node, node.b))
    return false;
  int32_t row = field_row(types, type_of(skeleton, node.a), terms->forms[index].value);
  return row != NONE && types->fields[row].is_mutable != 0 &&
         type_of(skeleton, node.b) == types->fields[row].type && node.type == TYPE_UNIT;
}

/* ---- Matches ---- */

/*@ assigns \nothing;
    ensures \result <==> is_case_kind(kind); */
static bool is_case_kind(int32_t kind) { return kind == TERM_CASE || kind == TERM_BRANCH; }

/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    assigns \nothing;
    ensures \result <==> has_subject(*types, *skeleton, *terms, index); */
static bool has_subject(const Types *types, const Skeleton *skeleton, const Terms *terms,
                        int32_t index) {
  Node node = skeleton->nodes[index];
  int32_t variant = terms->forms[index].other;
  if (!is_below(variant, types->type_count) || types->types[variant].kind != KIND_VARIANT)
    return false;
  if (!is_case_kind(kind_of(terms, node.a)))
    return is_operand(skeleton, terms, node, node.a) && type_of(skeleton, node.a) == variant;
  return is_in_tail(skeleton, node, node.a, node.ready) &&
         scope_of(skeleton, node.a) == node.scope && terms->forms[node.a].other == variant;
}

/*@ requires 0 <= variant < MAX_TYPES;
    assigns \nothing;
    ensures \result <==> leaves_out(*types, variant, last, tag, count); */
static bool leaves_out(const Types *types, int32_t variant, Form last, int32_t tag, int32_t count) {
  if (!is_case_kind(last.kind)) return count == tag;
  int64_t previous = named_tag(types, variant, last);
  return previous < tag && count == tag - previous - 1 + last.missing;
}

bool check_term_case(const Types *types, const Skeleton *skeleton, const Terms *terms,
                     int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  if (!has_at_most(node, 2) || !has_subject(types, skeleton, terms, index) ||
      !is_result(skeleton, terms, node, node.b))
    return false;
  int64_t tag = named_tag(types, form.other, form);
  int32_t shape = find_shape(types, form.other, tag);
  return shape != NONE &&
         leaves_out(types, form.other, terms->forms[node.a], (int32_t)tag, form.missing) &&
         (scope_of(skeleton, node.b) == node.scope ||
          binds(skeleton, index, node.b, SCOPE_VARIABLE, types->shapes[shape].block, NONE));
}

bool check_term_match(const Types *types, const Skeleton *skeleton, const Terms *terms,
                      int32_t index) {
  Node node = skeleton->nodes[index];
  int32_t variant = terms->forms[index].other;
  if (!has_at_most(node, 2) || !has_subject(types, skeleton, terms, index)) return false;
  if (node.b != NONE) return is_branch(skeleton, terms, node, node.b);
  return leaves_out(types, variant, terms->forms[node.a], types->types[variant].right, 0);
}

/* ---- Primitives ---- */

/*@ requires skeleton_in_range(*skeleton) && is_node_or_none(*skeleton, list);
    requires type_table_ok(*types) && is_primitive(primitive) && is_type(*types, instance);
    assigns \nothing;
    ensures \result <==> lists_slots(*types, *skeleton, list, PRIMITIVES[primitive], instance,
                                     PRIMITIVES[primitive].arity); */
static bool lists_slots(const Types *types, const Skeleton *skeleton, int32_t list,
                        int32_t primitive, int32_t instance) {
  int32_t item = list, arity = PRIMITIVES[primitive].arity;
  //@ ghost lemma_arity(primitive);
  /*@ loop invariant 0 <= left <= arity && is_node_or_none(*skeleton, item);
      loop invariant
        lists_slots(*types, *skeleton, item, PRIMITIVES[primitive], instance, left) <==>
        lists_slots(*types, *skeleton, list, PRIMITIVES[primitive], instance, arity);
      loop assigns left, item;
      loop variant left; */
  for (int32_t left = arity; left > 0; left--) {
    Slot slot = PRIMITIVES[primitive].operands[left - 1];
    if (item == NONE || type_of(skeleton, item) != slot_type(types, primitive, instance, slot))
      return false;
    item = skeleton->nodes[item].a;
  }
  return item == NONE;
}

bool check_term_primitive(const Types *types, const Skeleton *skeleton, const Terms *terms,
                          int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  return has_at_most(node, 1) && has_list(skeleton, terms, node, TERM_OPERAND) &&
         check_instance(types, form.value, form.other) &&
         lists_slots(types, skeleton, node.a, form.value, form.other) &&
         node.type == slot_type(types, form.value, form.other, PRIMITIVES[form.value].result);
}
