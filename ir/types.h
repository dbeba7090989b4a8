/* Simple types, and the shapes of the blocks that they describe, as flat tables.
 *
 * Two types are equal when their indices are. A block is a constructor's value, a record, a tuple
 * or a closure, and its shape lists its fields. Each shape gives rise to two types: `block`, of the
 * values known to have that very shape, whose fields can be read; and `type`, which hides the
 * shape. That is a variant type for a constructor, an arrow for a closure of one parameter, and
 * just `block` again for the rest. Recursion passes through shapes only, so arrows are finite. */
#ifndef CERTES_IR_TYPES_H
#define CERTES_IR_TYPES_H

#include <stdint.h>

enum {
  NONE = -1,
  MAX_TYPES = 2000000,
  MAX_SHAPES = 1000000,
  MAX_FIELDS = 4000000,
  MAX_ARITY = 4096,    /* fields of a constructor, parameters of a function, values of one `let` */
  MAX_CAPTURES = 65535 /* fields of a closure */
};

typedef enum {
  KIND_INT,
  KIND_FLOAT,
  KIND_STRING,
  KIND_INT64,
  KIND_ARRAY,   /* of the earlier type `left` */
  KIND_ARROW,   /* from the earlier type `left` to the earlier type `right` */
  KIND_VARIANT, /* of the `right` shapes from `left` on, maybe none; tag t is shape left + t */
  KIND_BLOCK,   /* of shape `left`, whose `block` is this type */
  KIND_COUNT
} TypeKind;

/* Names index the program's Names, or are NONE. They carry no meaning. Unused operands are 0. */
typedef struct {
  int32_t kind, left, right, name;
} Type;

typedef struct {
  int32_t type, is_mutable, name;
} Field;

typedef struct {
  int32_t type, block;
  int32_t first_field, field_count; /* a closure's fields are its captures, never mutable */
  int32_t arity;  /* 0 unless a closure. Its parameters follow its fields in the field table */
  int32_t result; /* a closure's result type, or NONE */
  int32_t entry;  /* a closure's first instruction, or NONE */
  int32_t name;
} Shape;

/* Every table begins with these types and shapes. No other type has one of the first four kinds. */
enum {
  TYPE_INT,
  TYPE_FLOAT,
  TYPE_STRING,
  TYPE_INT64,
  TYPE_UNIT,  /* the block of SHAPE_UNIT */
  TYPE_BOOL,  /* the variant of SHAPE_FALSE and SHAPE_TRUE */
  TYPE_EXN,   /* a variant from SHAPE_STACK_OVERFLOW on; the program's own exceptions follow */
  TYPE_FALSE, /* the block of SHAPE_FALSE */
  TYPE_TRUE,  /* the block of SHAPE_TRUE */
  PREDEFINED_TYPES
};
enum {
  SHAPE_UNIT,
  SHAPE_FALSE,
  SHAPE_TRUE,
  SHAPE_STACK_OVERFLOW,
  SHAPE_DIVISION_BY_ZERO,
  SHAPE_INVALID_ARGUMENT, /* one immutable string; the others have no fields */
  PREDEFINED_SHAPES
};

typedef struct {
  int32_t type_count, shape_count, field_count;
  Type types[MAX_TYPES];
  Shape shapes[MAX_SHAPES];
  Field fields[MAX_FIELDS];
} Types;

#endif
