/* Well-formed types, shapes and literals: the comments of ir/types.h and ir/literals.h as logic.
 * A predicate ending in _ok is the rule of that name in typecheck/rules.def. */
#ifndef CERTES_PROOFS_LOGIC_TYPES_H
#define CERTES_PROOFS_LOGIC_TYPES_H

#include "ir/literals.h"
#include "ir/types.h"

/*@
predicate is_type(Types T, integer t) = 0 <= t < T.type_count;
predicate is_shape(Types T, integer k) = 0 <= k < T.shape_count;
predicate is_number(integer t) = t == TYPE_INT || t == TYPE_FLOAT || t == TYPE_INT64;
predicate is_closure(Types T, integer k) = T.shapes[k].arity > 0;

predicate type_is(Types T, integer t, integer kind, integer left, integer right) =
  T.types[t].kind == kind && T.types[t].left == left && T.types[t].right == right;

// Where the parameters of shape k lie in the field table.
logic integer first_parameter(Types T, integer k) =
  T.shapes[k].first_field + T.shapes[k].field_count;

logic integer field_type(Types T, integer k, integer i) =
  T.fields[T.shapes[k].first_field + i].type;

// Field i of a value of type t, or NONE.
logic integer field_of(Types T, integer t, integer i) =
  T.types[t].kind == KIND_BLOCK && 0 <= i < T.shapes[T.types[t].left].field_count
    ? field_type(T, T.types[t].left, i) : NONE;

// A block type with its shape hidden. Any other type stays as it is.
logic integer widened(Types T, integer t) =
  T.types[t].kind == KIND_BLOCK ? T.shapes[T.types[t].left].type : t;

predicate type_table_ok(Types T) =
  0 <= T.type_count <= MAX_TYPES && 0 <= T.shape_count <= MAX_SHAPES &&
  0 <= T.field_count <= MAX_FIELDS;

predicate field_type_ok(Types T, integer f) =
  is_type(T, T.fields[f].type) && 0 <= T.fields[f].is_mutable <= 1;

predicate type_ok(Types T, integer t) =
  \let kind = T.types[t].kind; \let left = T.types[t].left; \let right = T.types[t].right;
  t <= TYPE_INT64 ? type_is(T, t, t, 0, 0) :
    (kind == KIND_ARRAY && 0 <= left < t && right == 0) ||
    (kind == KIND_ARROW && 0 <= left < t && 0 <= right < t) ||
    (kind == KIND_BLOCK && is_shape(T, left) && T.shapes[left].block == t && right == 0) ||
    (kind == KIND_VARIANT && 0 <= left && 0 <= right && left + right <= T.shape_count &&
       \forall integer k; left <= k < left + right ==> T.shapes[k].type == t);

// What every shape has: a range of fields and parameters, and its two types.
predicate shape_is_placed(Types T, integer k) =
  \let shape = T.shapes[k];
  0 <= shape.first_field && 0 <= shape.field_count && 0 <= shape.arity <= MAX_ARITY &&
  shape.first_field + shape.field_count + shape.arity <= T.field_count &&
  is_type(T, shape.type) && is_type(T, shape.block) && type_is(T, shape.block, KIND_BLOCK, k, 0);

predicate data_shape_ok(Types T, integer k) =
  \let shape = T.shapes[k]; \let type = T.types[shape.type];
  shape.field_count <= MAX_ARITY && shape.result == NONE && shape.entry == NONE &&
  (shape.type == shape.block ||
   (type.kind == KIND_VARIANT && type.left <= k < type.left + type.right));

predicate closure_shape_ok(Types T, integer k) =
  \let shape = T.shapes[k];
  shape.field_count <= MAX_CAPTURES && is_type(T, shape.result) &&
  (shape.arity == 1
     ? type_is(T, shape.type, KIND_ARROW, T.fields[first_parameter(T, k)].type, shape.result)
     : shape.type == shape.block) &&
  \forall integer f; shape.first_field <= f < first_parameter(T, k) ==> T.fields[f].is_mutable == 0;

predicate shape_ok(Types T, integer k) =
  shape_is_placed(T, k) && (is_closure(T, k) ? closure_shape_ok(T, k) : data_shape_ok(T, k));

predicate predefined_ok(Types T) =
  T.type_count >= PREDEFINED_TYPES && T.shape_count >= PREDEFINED_SHAPES &&
  T.shapes[SHAPE_UNIT].block == TYPE_UNIT && T.shapes[SHAPE_UNIT].type == TYPE_UNIT &&
  T.shapes[SHAPE_FALSE].block == TYPE_FALSE && T.shapes[SHAPE_TRUE].block == TYPE_TRUE &&
  type_is(T, TYPE_BOOL, KIND_VARIANT, SHAPE_FALSE, 2) &&
  T.types[TYPE_EXN].kind == KIND_VARIANT && T.types[TYPE_EXN].left == SHAPE_STACK_OVERFLOW &&
  T.types[TYPE_EXN].right >= PREDEFINED_SHAPES - SHAPE_STACK_OVERFLOW &&
  T.shapes[SHAPE_UNIT].arity == 0 &&
  (\forall integer k; 0 <= k < SHAPE_INVALID_ARGUMENT ==> T.shapes[k].field_count == 0) &&
  \let message = T.shapes[SHAPE_INVALID_ARGUMENT].first_field;
  T.shapes[SHAPE_INVALID_ARGUMENT].field_count == 1 && 0 <= message < T.field_count &&
  T.fields[message].type == TYPE_STRING && T.fields[message].is_mutable == 0;

predicate types_ok(Types T) =
  type_table_ok(T) && predefined_ok(T) &&
  (\forall integer f; 0 <= f < T.field_count ==> field_type_ok(T, f)) &&
  (\forall integer t; is_type(T, t) ==> type_ok(T, t)) &&
  (\forall integer k; is_shape(T, k) ==> shape_ok(T, k));

// Shapes may share fields, but not so as to make a walk over them all take long.
logic integer fields_before(Types T, integer k) =
  k <= 0 ? 0 : fields_before(T, k - 1) + T.shapes[k - 1].field_count + T.shapes[k - 1].arity;
predicate field_total_ok(Types T) =
  \forall integer k; 0 < k <= T.shape_count ==> fields_before(T, k) <= MAX_FIELDS;

predicate literal_table_ok(Literals L) =
  0 <= L.word_count <= MAX_WORDS && 0 <= L.string_count <= MAX_STRINGS &&
  0 <= L.byte_count <= MAX_LITERAL_BYTES;

logic integer string_end(Literals L, integer s) = L.strings[s].start + L.strings[s].length;
predicate string_is_placed(Literals L, integer s) =
  0 <= L.strings[s].start && 0 <= L.strings[s].length && string_end(L, s) <= L.byte_count;
predicate string_literal_ok(Literals L, integer s) =
  string_is_placed(L, s) && L.strings[s].start == (s == 0 ? 0 : string_end(L, s - 1));

predicate literals_ok(Literals L) =
  literal_table_ok(L) && \forall integer s; 0 <= s < L.string_count ==> string_literal_ok(L, s);

// words[w] exists, and is a number of type t.
predicate is_number_literal(Literals L, integer t, integer w) =
  is_number(t) && 0 <= w < L.word_count &&
  (t == TYPE_INT ==> ML_MIN_INT <= L.words[w] <= ML_MAX_INT);
*/

#endif
