#include "ir/primitives.h"

#include <string.h>

const Primitive PRIMITIVES[PRIM_COUNT] = {
#define PRIMITIVE(id, name, effect, result, arity, a, b, c, d, e)                                  \
  {name, EFFECT_##effect, SLOT_##result, arity, {SLOT_##a, SLOT_##b, SLOT_##c, SLOT_##d, SLOT_##e}},
#include "ir/primitives.def"
#undef PRIMITIVE
};

PrimitiveId primitive_named(const char *name) {
  PrimitiveId id = 0;
  while (id < PRIM_COUNT && strcmp(PRIMITIVES[id].name, name) != 0) id++;
  return id;
}
