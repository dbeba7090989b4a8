#include "passes/codegen/shapes.h"

#include "passes/codegen/queries.h"

/*@ requires \separated(source, target) && type_table_ok(*source);
    assigns *target;
    ensures target->type_count == source->type_count &&
      target->shape_count == source->shape_count && target->field_count == source->field_count;
    ensures keeps_types(*source, *target); */
static void copy_types(const Types *source, Types *target) {
  /*@ loop invariant 0 <= i && \forall integer t; 0 <= t < i ==>
        target->types[t] == source->types[t];
      loop assigns i, target->types[..];
      loop variant source->type_count - i; */
  for (int32_t i = 0; i < source->type_count; i++) target->types[i] = source->types[i];
  /*@ loop invariant 0 <= i && \forall integer f; 0 <= f < i ==>
        target->fields[f] == source->fields[f];
      loop assigns i, target->fields[..];
      loop variant source->field_count - i; */
  for (int32_t i = 0; i < source->field_count; i++) target->fields[i] = source->fields[i];
  /*@ loop invariant 0 <= i && \forall integer k; 0 <= k < i ==>
        target->shapes[k] == source->shapes[k];
      loop assigns i, target->shapes[..];
      loop variant source->shape_count - i; */
  for (int32_t i = 0; i < source->shape_count; i++) target->shapes[i] = source->shapes[i];
  target->type_count = source->type_count;
  target->field_count = source->field_count;
  target->shape_count = source->shape_count;
}

/*@
predicate adds_fields(Types U, Types V, integer count, integer limit) =
  V.field_count == U.field_count + count <= MAX_FIELDS &&
  are_constant_fields(V, U.field_count, limit);

// Node i binds at least this many parameters.
predicate has_parameters(Skeleton S, Terms M, integer i, integer count) =
  at_closed_node(S, M, i) &&
  (count > 0 ==> is_abstraction(M.forms[i].kind) && count <= parameter_count(M.forms[i]));
*/

/*@ requires 0 <= target->field_count <= MAX_FIELDS;
    assigns target->field_count, target->fields[target->field_count];
    ensures \result ==> \let field = target->fields[\old(target->field_count)];
      target->field_count == \old(target->field_count) + 1 <= MAX_FIELDS &&
      field.type == type && field.is_mutable == 0; */
static bool add_field(Types *target, int32_t type, int32_t name) {
  int32_t field = target->field_count;
  if (field == MAX_FIELDS) return false;
  target->fields[field] = (Field){type, 0, name};
  target->field_count = field + 1;
  return true;
}

/* The shape's `type` comes as its arrow, and its `block` is yet to be made. */
/*@ requires type_table_ok(*target);
    assigns target->type_count, target->types[target->type_count], target->shape_count,
      target->shapes[target->shape_count];
    ensures \result ==> \let k = \old(target->shape_count); \let block = \old(target->type_count);
      \let added = target->shapes[k];
      type_table_ok(*target) && target->shape_count == k + 1 && target->type_count == block + 1 &&
      type_is(*target, block, KIND_BLOCK, k, 0) && added.block == block &&
      added.type == (shape.arity == 1 ? shape.type : block) && added.result == shape.result &&
      added.first_field == shape.first_field && added.field_count == shape.field_count &&
      added.arity == shape.arity && added.entry == shape.entry; */
static bool add_shape(Types *target, Shape shape) {
  int32_t row = target->shape_count, block = target->type_count;
  if (row == MAX_SHAPES || block == MAX_TYPES) return false;
  target->types[block] = (Type){KIND_BLOCK, row, 0, NONE};
  target->type_count = block + 1;
  shape.block = block;
  if (shape.arity != 1) shape.type = block;
  target->shapes[row] = shape;
  target->shape_count = row + 1;
  return true;
}

/* Adds the first `count` parameters of a function. Returns the node that binds the last of them,
 * or NONE if they do not fit. */
/*@ requires has_parameters(*skeleton, *terms, function, count) && count > 0;
    requires 0 <= target->field_count <= MAX_FIELDS && plan_in_range(*skeleton, *plan);
    assigns target->field_count, target->fields[target->field_count ..];
    ensures \result != NONE ==> \result == inner_node(*skeleton, function, count - 1) &&
      has_parameters(*skeleton, *terms, \result, 1);
    ensures \result != NONE ==>
      adds_fields(\old(*target), *target, count, type_limit(*terms, *plan)) &&
      has_parameter_fields(*skeleton, *target, function, \old(target->field_count),
                           target->field_count); */
static int32_t add_parameters(const Skeleton *skeleton, Types *target, int32_t function,
                              int32_t count) /*@ ghost (const Terms *terms, const Plan *plan) */ {
  int32_t binder = function;
  /*@ loop invariant 0 < left <= count && has_parameters(*skeleton, *terms, binder, left);
      loop invariant binder == inner_node(*skeleton, function, count - left);
      loop invariant
        adds_fields(\at(*target, Pre), *target, count - left, type_limit(*terms, *plan));
      loop invariant has_parameter_fields(*skeleton, *target, function,
                                          \at(target->field_count, Pre), target->field_count);
      loop assigns left, binder, target->field_count,
        target->fields[\at(target->field_count, Pre) ..];
      loop variant left; */
  for (int32_t left = count;; left--) {
    int32_t inner = node_at(skeleton, binder).a;
    Scope parameter = scope_at(skeleton, node_at(skeleton, inner).scope);
    if (!add_field(target, parameter.type, parameter.name)) return NONE;
    if (left == 1) return binder;
    binder = inner;
  }
}

/*@ requires at_closed_row(*skeleton, *terms, row) && plan_in_range(*skeleton, *plan);
    requires 0 <= target->field_count <= MAX_FIELDS;
    assigns target->field_count, target->fields[target->field_count ..];
    ensures \result ==> adds_fields(\old(*target), *target, terms->functions[row].capture_count,
                                    type_limit(*terms, *plan));
    ensures \result ==> has_capture_fields(*skeleton, *terms, *plan, *target, row,
                                           \old(target->field_count), target->field_count); */
static bool add_captures(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                         Types *target, int32_t row) {
  Function function = function_at(terms, row);
  int32_t first = function.first_capture, end = first + function.capture_count;
  /*@ loop invariant first <= k <= end;
      loop invariant adds_fields(\at(*target, Pre), *target, k - first, type_limit(*terms, *plan));
      loop invariant has_capture_fields(*skeleton, *terms, *plan, *target, row,
                                        \at(target->field_count, Pre), target->field_count);
      loop assigns k, target->field_count, target->fields[\at(target->field_count, Pre) ..];
      loop variant end - k; */
  for (int32_t k = first; k < end; k++) {
    int32_t binder = terms->captures[k].binder;
    int32_t type = variable_type(skeleton, terms, plan, binder);
    if (!add_field(target, type, scope_at(skeleton, binder).name)) return false;
  }
  return true;
}

/*@ requires at_closed_node(*skeleton, *terms, index);
    assigns \nothing; */
static int32_t function_name(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  int32_t parent = node_at(skeleton, index).parent;
  if (parent == NONE) return NONE;
  Form above = form_at(terms, parent);
  switch (above.kind) {
  case TERM_DEFINE: return skeleton->globals[above.value].name;
  case TERM_MEMBER: return scope_at(skeleton, above.other).name;
  case TERM_LET:
    return scope_at(skeleton, node_at(skeleton, node_at(skeleton, parent).b).scope).name;
  default: return NONE;
  }
}

/*@ requires at_closed_row(*skeleton, *terms, row) && plan_in_range(*skeleton, *plan);
    requires type_table_ok(*target);
    assigns *target;
    ensures \result ==> grows(\old(*target), *target, type_limit(*terms, *plan)) &&
      target->shape_count == \old(target->shape_count) + 1;
    ensures \result ==> is_shape_of(*skeleton, *terms, *plan, *addresses, *target, row,
                                    target->shapes[\old(target->shape_count)]); */
static bool declare_function(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                             const Addresses *addresses, Types *target, int32_t row) {
  Function function = function_at(terms, row);
  Form form = form_at(terms, function.node);
  Node body = node_at(skeleton, form.value);
  bool is_known = form.missing > 0;
  Shape shape = {.type = node_at(skeleton, function.node).type,
                 .block = NONE,
                 .first_field = target->field_count,
                 .field_count = function.capture_count,
                 .arity = is_known ? form.missing : 1,
                 .result = body.type,
                 .entry = start_of(addresses, body.first),
                 .name = is_known ? function_name(skeleton, terms, function.node) : NONE};
  if (!add_captures(skeleton, terms, plan, target, row)) return false;
  int32_t last =
      add_parameters(skeleton, target, function.node, shape.arity) /*@ ghost (terms, plan) */;
  if (last == NONE) return false;
  //@ assert has_fields(*target, shape);
  /*@ assert has_capture_fields(*skeleton, *terms, *plan, *target, row, shape.first_field,
                                shape.first_field + shape.field_count); */
  return add_shape(target, shape);
}

bool declare_functions(const Types *source, const Skeleton *skeleton, const Terms *terms,
                       const Plan *plan, const Addresses *addresses, Types *target) {
  copy_types(source, target);
  /*@ loop invariant 0 <= row <= terms->function_count &&
        target->shape_count == source->shape_count + row;
      loop invariant grows(*source, *target, type_limit(*terms, *plan));
      loop invariant has_shapes(*skeleton, *terms, *plan, *addresses, *target, row);
      loop assigns row, *target;
      loop variant terms->function_count - row; */
  for (int32_t row = 0; row < terms->function_count; row++)
    if (!declare_function(skeleton, terms, plan, addresses, target, row)) return false;
  return true;
}

bool declare_stage(const Skeleton *skeleton, const Terms *terms, const Plan *plan, Types *target,
                   int32_t row, int32_t held, int32_t entry) {
  int32_t first_field = target->field_count, functions = held_functions(terms, row);
  if (functions > 0 && !add_field(target, plan->first_block + row, NONE)) return false;
  int32_t function = function_at(terms, row).node;
  int32_t binder = add_parameters(skeleton, target, function, held + 1) /*@ ghost (terms, plan) */;
  if (binder == NONE) return false;
  Node node = node_at(skeleton, binder);
  return add_shape(target, (Shape){.type = node.type,
                                   .block = NONE,
                                   .first_field = first_field,
                                   .field_count = functions + held,
                                   .arity = 1,
                                   .result = node_at(skeleton, node.a).type,
                                   .entry = entry,
                                   .name = NONE});
}
