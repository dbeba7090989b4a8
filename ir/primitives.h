/* The table of primitives. Each is declared once, in primitives.def. */
#ifndef CERTES_IR_PRIMITIVES_H
#define CERTES_IR_PRIMITIVES_H

#include <stdint.h>

typedef enum {
#define PRIMITIVE(id, ...) PRIM_##id,
#include "ir/primitives.def"
#undef PRIMITIVE
  PRIM_COUNT
} PrimitiveId;

/* The first six equal the indices of the predefined types that they stand for. */
typedef enum {
  SLOT_INT,
  SLOT_FLOAT,
  SLOT_STRING,
  SLOT_INT64,
  SLOT_UNIT,
  SLOT_BOOL,
  SLOT_ANY,
  SLOT_ARRAY,
  SLOT_VARIANT,
  SLOT_NO
} Slot;

typedef enum {
  EFFECT_PURE,   /* its result depends on its operands alone */
  EFFECT_RAISES, /* the same, but it may raise */
  EFFECT_READS,  /* it reads mutable memory, and may raise */
  EFFECT_ACTS    /* it writes, makes a mutable value or meets the host, and may raise */
} Effect;

enum { MAX_OPERANDS = 5 };

typedef struct {
  const char *name;
  Effect effect;
  Slot result;
  int32_t arity;
  Slot operands[MAX_OPERANDS];
} Primitive;

extern const Primitive PRIMITIVES[PRIM_COUNT];

/* PRIM_COUNT when there is none. */
PrimitiveId primitive_named(const char *name);

#endif
