#include "typecheck/types.h"

#include "typecheck/rows.h"

/*@ requires type_table_ok(*types) && is_type(*types, t);
    assigns \nothing;
    ensures \result <==> type_is(*types, t, kind, left, right); */
static bool check_type_is(const Types *types, int32_t t, int32_t kind, int32_t left,
                          int32_t right) {
  Type type = types->types[t];
  return type.kind == kind && type.left == left && type.right == right;
}

/*@ assigns \nothing;
    ensures \result <==>
      \forall integer k; 0 <= k < SHAPE_INVALID_ARGUMENT ==> types->shapes[k].field_count == 0; */
static bool check_predefined_constants(const Types *types) {
  /*@ loop invariant 0 <= k <= SHAPE_INVALID_ARGUMENT;
      loop invariant \forall integer j; 0 <= j < k ==> types->shapes[j].field_count == 0;
      loop assigns k;
      loop variant SHAPE_INVALID_ARGUMENT - k; */
  for (int32_t k = 0; k < SHAPE_INVALID_ARGUMENT; k++)
    if (types->shapes[k].field_count != 0) return false;
  return true;
}

/*@ requires type_table_ok(*types);
    assigns \nothing;
    ensures \result <==> predefined_ok(*types); */
static bool check_predefined(const Types *types) {
  if (types->type_count < PREDEFINED_TYPES || types->shape_count < PREDEFINED_SHAPES) return false;
  Shape unit = types->shapes[SHAPE_UNIT];
  Shape invalid = types->shapes[SHAPE_INVALID_ARGUMENT];
  Type exn = types->types[TYPE_EXN];
  if (invalid.field_count != 1 || !is_below(invalid.first_field, types->field_count)) return false;
  Field message = types->fields[invalid.first_field];
  return check_predefined_constants(types) &&
         check_type_is(types, TYPE_BOOL, KIND_VARIANT, SHAPE_FALSE, 2) && unit.block == TYPE_UNIT &&
         unit.type == TYPE_UNIT && unit.arity == 0 &&
         types->shapes[SHAPE_FALSE].block == TYPE_FALSE &&
         types->shapes[SHAPE_TRUE].block == TYPE_TRUE && exn.kind == KIND_VARIANT &&
         exn.left == SHAPE_STACK_OVERFLOW &&
         exn.right >= PREDEFINED_SHAPES - SHAPE_STACK_OVERFLOW && message.type == TYPE_STRING &&
         message.is_mutable == 0;
}

/*@ requires type_table_ok(*types);
    assigns \nothing;
    ensures \result <==> 0 <= first && 0 <= count && first + count <= types->shape_count &&
      \forall integer k; first <= k < first + count ==> types->shapes[k].type == variant; */
static bool check_constructors(const Types *types, int32_t variant, int32_t first, int32_t count) {
  if (first < 0 || count < 0 || count > types->shape_count - first) return false;
  /*@ loop invariant first <= k <= first + count;
      loop invariant \forall integer j; first <= j < k ==> types->shapes[j].type == variant;
      loop assigns k;
      loop variant first + count - k; */
  for (int32_t k = first; k < first + count; k++)
    if (types->shapes[k].type != variant) return false;
  return true;
}

/*@ requires type_table_ok(*types) && is_type(*types, t);
    assigns \nothing;
    ensures \result <==> type_ok(*types, t); */
static bool check_type(const Types *types, int32_t t) {
  if (t <= TYPE_INT64) return check_type_is(types, t, t, 0, 0);
  Type type = types->types[t];
  switch (type.kind) {
  case KIND_ARRAY: return is_below(type.left, t) && type.right == 0;
  case KIND_ARROW: return is_below(type.left, t) && is_below(type.right, t);
  case KIND_VARIANT: return check_constructors(types, t, type.left, type.right);
  case KIND_BLOCK:
    return is_below(type.left, types->shape_count) && types->shapes[type.left].block == t &&
           type.right == 0;
  default: return false;
  }
}

/*@ requires type_table_ok(*types) && is_shape(*types, k);
    assigns \nothing;
    ensures \result <==> shape_is_placed(*types, k); */
static bool check_shape_is_placed(const Types *types, int32_t k) {
  Shape shape = types->shapes[k];
  return shape.first_field >= 0 && shape.field_count >= 0 && is_below(shape.arity, MAX_ARITY + 1) &&
         (int64_t)shape.first_field + shape.field_count + shape.arity <= types->field_count &&
         is_below(shape.type, types->type_count) && is_below(shape.block, types->type_count) &&
         check_type_is(types, shape.block, KIND_BLOCK, k, 0);
}

/*@ requires type_table_ok(*types) && is_shape(*types, k) && shape_is_placed(*types, k);
    assigns \nothing;
    ensures \result <==> data_shape_ok(*types, k); */
static bool check_data_shape(const Types *types, int32_t k) {
  Shape shape = types->shapes[k];
  Type type = types->types[shape.type];
  if (shape.field_count > MAX_ARITY || shape.result != NONE || shape.entry != NONE) return false;
  return shape.type == shape.block ||
         (type.kind == KIND_VARIANT && type.left <= k && k < (int64_t)type.left + type.right);
}

/*@ requires 0 <= first <= end <= MAX_FIELDS;
    assigns \nothing;
    ensures \result <==>
      \forall integer f; first <= f < end ==> types->fields[f].is_mutable == 0; */
static bool check_immutable(const Types *types, int32_t first, int32_t end) {
  /*@ loop invariant first <= f <= end;
      loop invariant \forall integer g; first <= g < f ==> types->fields[g].is_mutable == 0;
      loop assigns f;
      loop variant end - f; */
  for (int32_t f = first; f < end; f++)
    if (types->fields[f].is_mutable != 0) return false;
  return true;
}

/*@ requires type_table_ok(*types) && is_shape(*types, k) && shape_is_placed(*types, k);
    assigns \nothing;
    ensures \result <==> closure_shape_ok(*types, k); */
static bool check_closure_shape(const Types *types, int32_t k) {
  Shape shape = types->shapes[k];
  int32_t parameters = shape.first_field + shape.field_count;
  if (shape.field_count > MAX_CAPTURES || !is_below(shape.result, types->type_count)) return false;
  if (!check_immutable(types, shape.first_field, parameters)) return false;
  if (shape.arity != 1) return shape.type == shape.block;
  return check_type_is(types, shape.type, KIND_ARROW, types->fields[parameters].type, shape.result);
}

/*@ requires type_table_ok(*types) && is_shape(*types, k);
    assigns \nothing;
    ensures \result <==> shape_ok(*types, k); */
static bool check_shape(const Types *types, int32_t k) {
  if (!check_shape_is_placed(types, k)) return false;
  return types->shapes[k].arity > 0 ? check_closure_shape(types, k) : check_data_shape(types, k);
}

/*@ requires type_table_ok(*types);
    assigns \nothing;
    ensures \result.rule == RULE_NONE <==> field_total_ok(*types) &&
      \forall integer k; is_shape(*types, k) ==> shape_ok(*types, k); */
static Verdict check_shapes(const Types *types) {
  int32_t total = 0;
  /*@ loop invariant 0 <= k <= types->shape_count;
      loop invariant total == fields_before(*types, k) && 0 <= total <= MAX_FIELDS;
      loop invariant \forall integer j; 0 <= j < k ==> shape_ok(*types, j);
      loop invariant \forall integer j; 0 < j <= k ==> fields_before(*types, j) <= MAX_FIELDS;
      loop assigns k, total;
      loop variant types->shape_count - k; */
  for (int32_t k = 0; k < types->shape_count; k++) {
    if (!check_shape(types, k)) return (Verdict){RULE_SHAPE, k};
    Shape shape = types->shapes[k];
    total += shape.field_count + shape.arity;
    //@ assert total == fields_before(*types, k + 1);
    if (total > MAX_FIELDS) return (Verdict){RULE_FIELD_TOTAL, k};
  }
  return ACCEPTED;
}

/*@ requires type_table_ok(*types);
    assigns \nothing;
    ensures \result.rule == RULE_NONE <==>
      \forall integer f; 0 <= f < types->field_count ==> field_type_ok(*types, f); */
static Verdict check_fields(const Types *types) {
  /*@ loop invariant 0 <= f <= types->field_count;
      loop invariant \forall integer g; 0 <= g < f ==> field_type_ok(*types, g);
      loop assigns f;
      loop variant types->field_count - f; */
  for (int32_t f = 0; f < types->field_count; f++) {
    Field field = types->fields[f];
    if (!is_below(field.type, types->type_count) || !is_below(field.is_mutable, 2))
      return (Verdict){RULE_FIELD_TYPE, f};
  }
  return ACCEPTED;
}

/*@ requires type_table_ok(*types);
    assigns \nothing;
    ensures \result.rule == RULE_NONE <==>
      \forall integer t; is_type(*types, t) ==> type_ok(*types, t); */
static Verdict check_each_type(const Types *types) {
  /*@ loop invariant 0 <= t <= types->type_count;
      loop invariant \forall integer u; 0 <= u < t ==> type_ok(*types, u);
      loop assigns t;
      loop variant types->type_count - t; */
  for (int32_t t = 0; t < types->type_count; t++)
    if (!check_type(types, t)) return (Verdict){RULE_TYPE, t};
  return ACCEPTED;
}

Verdict check_types(const Types *types) {
  if (!is_below(types->type_count, MAX_TYPES + 1) ||
      !is_below(types->shape_count, MAX_SHAPES + 1) ||
      !is_below(types->field_count, MAX_FIELDS + 1))
    return (Verdict){RULE_TYPE_TABLE, NONE};
  if (!check_predefined(types)) return (Verdict){RULE_PREDEFINED, NONE};
  Verdict verdict = check_fields(types);
  if (verdict.rule != RULE_NONE) return verdict;
  verdict = check_each_type(types);
  if (verdict.rule != RULE_NONE) return verdict;
  return check_shapes(types);
}

Verdict check_literals(const Literals *literals) {
  if (!is_below(literals->word_count, MAX_WORDS + 1) ||
      !is_below(literals->string_count, MAX_STRINGS + 1) ||
      !is_below(literals->byte_count, MAX_LITERAL_BYTES + 1))
    return (Verdict){RULE_LITERAL_TABLE, NONE};
  int32_t end = 0;
  /*@ loop invariant 0 <= s <= literals->string_count && 0 <= end <= literals->byte_count;
      loop invariant end == (s == 0 ? 0 : string_end(*literals, s - 1));
      loop invariant \forall integer r; 0 <= r < s ==> string_literal_ok(*literals, r);
      loop assigns s, end;
      loop variant literals->string_count - s; */
  for (int32_t s = 0; s < literals->string_count; s++) {
    StringLiteral string = literals->strings[s];
    if (string.start != end || !is_below(string.length, literals->byte_count - end + 1))
      return (Verdict){RULE_STRING_LITERAL, s};
    end += string.length;
  }
  return ACCEPTED;
}

bool check_number(const Literals *literals, int32_t type, int32_t word) {
  if (!is_below(word, literals->word_count)) return false;
  if (type != TYPE_INT) return type == TYPE_FLOAT || type == TYPE_INT64;
  int64_t number = literals->words[word];
  return ML_MIN_INT <= number && number <= ML_MAX_INT;
}

/*@ requires is_primitive(primitive);
    assigns \nothing;
    ensures \result <==> has_slot(PRIMITIVES[primitive], slot); */
static bool uses_slot(int32_t primitive, Slot slot) {
  Primitive row = PRIMITIVES[primitive];
  return row.result == slot || row.operands[0] == slot || row.operands[1] == slot ||
         row.operands[2] == slot || row.operands[3] == slot || row.operands[4] == slot;
}

bool check_instance(const Types *types, int32_t primitive, int32_t instance) {
  if (!is_below(primitive, PRIM_COUNT) || !is_below(instance, types->type_count)) return false;
  int32_t kind = types->types[instance].kind;
  if (uses_slot(primitive, SLOT_ARRAY)) return kind == KIND_ARRAY;
  if (uses_slot(primitive, SLOT_VARIANT)) return kind == KIND_VARIANT;
  return instance == TYPE_INT || uses_slot(primitive, SLOT_ANY);
}

int32_t slot_type(const Types *types, int32_t primitive, int32_t instance, Slot slot) {
  if (slot <= SLOT_BOOL) return (int32_t)slot;
  if (slot == SLOT_ANY && uses_slot(primitive, SLOT_ARRAY)) return types->types[instance].left;
  return instance;
}
