/* The primitives on arrays and strings, once their operands are popped. The ghost `type` is the
 * array's. Each raises Invalid_argument, and changes nothing, if an index is out of bounds. */
#ifndef CERTES_MACHINE_PROVED_SEQUENCES_H
#define CERTES_MACHINE_PROVED_SEQUENCES_H

#include "proofs/logic/machine.h"

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, type) && is_array(*types, type) &&
      (length > 0 ==> has_type(element, types->types[type].left));
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_array_make(const Types *types, const Code *code, Secd *secd, int32_t type,
                           int64_t length, int64_t element);

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, types->types[type].left) &&
      is_array(*types, type) && has_type(array, type);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_array_get(const Types *types, const Code *code, Secd *secd, int64_t array,
                          int64_t index) /*@ ghost (int32_t type) */;

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, TYPE_UNIT) &&
      is_array(*types, type) && has_type(array, type) && has_type(element, types->types[type].left);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_array_set(const Types *types, const Code *code, Secd *secd, int64_t array,
                          int64_t index, int64_t element) /*@ ghost (int32_t type) */;

/* An array or a string, and a position in it. */
typedef struct {
  int64_t object, start;
} SecdRange;

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, TYPE_UNIT) &&
      is_array(*types, type) && has_type(from.object, type) && has_type(to.object, type);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_array_blit(const Types *types, const Code *code, Secd *secd, SecdRange from,
                           SecdRange to, int64_t length) /*@ ghost (int32_t type) */;

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, TYPE_STRING);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_string_make(const Types *types, const Code *code, Secd *secd, int64_t length,
                            int64_t character);

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, TYPE_INT) &&
      has_type(string, TYPE_STRING);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_string_get(const Types *types, const Code *code, Secd *secd, int64_t string,
                           int64_t index);

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, TYPE_UNIT) &&
      has_type(string, TYPE_STRING);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_string_set(const Types *types, const Code *code, Secd *secd, int64_t string,
                           int64_t index, int64_t character);

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, TYPE_UNIT) &&
      has_type(from.object, TYPE_STRING) && has_type(to.object, TYPE_STRING);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_string_blit(const Types *types, const Code *code, Secd *secd, SecdRange from,
                            SecdRange to, int64_t length);

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, TYPE_STRING) &&
      has_type(from.object, TYPE_STRING);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_string_sub(const Types *types, const Code *code, Secd *secd, SecdRange from,
                           int64_t length);

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, TYPE_STRING) &&
      has_type(left, TYPE_STRING) && has_type(right, TYPE_STRING);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
SecdStatus secd_string_concat(const Types *types, const Code *code, Secd *secd, int64_t left,
                              int64_t right);

/* -1, 0 or 1. It takes its fuel afterwards, so the next step may find none. */
/*@ requires sound(*types, *code, secd->memory) && has_type(left, TYPE_STRING) &&
      has_type(right, TYPE_STRING);
    assigns secd->counts; */
int64_t secd_string_compare(const Types *types, const Code *code, Secd *secd, int64_t left,
                            int64_t right);

/* Likewise for its fuel. */
/*@ requires sound(*types, *code, secd->memory) && has_type(string, TYPE_STRING);
    assigns secd->counts; */
int64_t secd_string_hash(const Types *types, const Code *code, Secd *secd, int64_t seed,
                         int64_t string);

#endif
