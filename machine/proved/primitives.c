#include "machine/proved/primitives.h"

#include "machine/proved/foreign.h"
#include "machine/proved/integers.h"
#include "machine/proved/outcomes.h"
#include "machine/proved/sequences.h"
#include "machine/proved/stacks.h"
#include "machine/proved/store.h"
#include "proofs/logic/signatures.h"
#include "typecheck/rows.h"

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, TYPE_STRING) &&
      0 <= text.length <= FOREIGN_TEXT_SIZE;
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
static SecdStatus yield_text(const Types *types, const Code *code, Secd *secd, ForeignText text) {
  int32_t string = store_new_string(types, code, secd, text.length);
  if (string == NONE) return SECD_OUT_OF_HEAP;
  /*@ loop invariant 0 <= i <= text.length;
      loop assigns i, BYTE_CELLS;
      loop variant text.length - i; */
  for (int32_t i = 0; i < text.length; i++)
    store_set_byte(types, code, secd, string, i, text.bytes[i]);
  secd_pay(secd, text.length);
  return secd_yield(types, code, secd, string);
}

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, TYPE_STRING);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
static SecdStatus yield_argument(const Types *types, const Code *code, Secd *secd, const Host *host,
                                 int64_t index) {
  int32_t length = foreign_argument_length(host, index);
  if (length < 0) return secd_raise_out_of_bounds(types, code, secd);
  if (!secd_pay(secd, length)) return SECD_OUT_OF_FUEL;
  int32_t string = store_new_string(types, code, secd, length);
  if (string == NONE) return SECD_OUT_OF_HEAP;
  foreign_copy_argument(host, index, store_bytes(types, code, secd, string), length);
  return secd_yield(types, code, secd, string);
}

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, TYPE_UNIT);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
static SecdStatus after_output(const Types *types, const Code *code, Secd *secd, bool is_written) {
  return is_written ? secd_yield_unit(types, code, secd) : SECD_OUTPUT_FAILED;
}

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, TYPE_UNIT) &&
      has_type(string, TYPE_STRING);
    assigns STEP_CELLS, *host;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
static SecdStatus write_string(const Types *types, const Code *code, Secd *secd, Host *host,
                               int64_t stream, int64_t string) {
  int32_t length = store_length(types, code, secd, string) /*@ ghost (TYPE_STRING) */;
  if (!secd_pay(secd, length)) return SECD_OUT_OF_FUEL;
  return after_output(types, code, secd,
                      foreign_write(host, stream, store_bytes(types, code, secd, string), length));
}

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1,
      only_tests ? TYPE_BOOL : TYPE_FLOAT) &&
      has_type(string, TYPE_STRING);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
static SecdStatus parse_float(const Types *types, const Code *code, Secd *secd, int64_t string,
                              bool only_tests) {
  int32_t length = store_length(types, code, secd, string) /*@ ghost (TYPE_STRING) */;
  if (!secd_pay(secd, length)) return SECD_OUT_OF_FUEL;
  const uint8_t *bytes = store_bytes(types, code, secd, string);
  if (only_tests) return secd_yield_bool(types, code, secd, foreign_is_float(bytes, length));
  return secd_yield(types, code, secd, foreign_parse_float(bytes, length));
}

/*@ requires sound(*types, *code, secd->memory) && is_type(*types, type) && has_type(value, type) &&
      types->types[type].kind == KIND_VARIANT;
    assigns \nothing; */
static int32_t tag_of(const Types *types, const Code *code, const Secd *secd, int64_t value,
                      int32_t type) {
  //@ assert type_ok(*types, type);
  int32_t shape = store_shape(types, code, secd, value) /*@ ghost (type) */;
  return shape - type_row(types, type).left;
}

/*@ requires awaiting(*types, *code, secd->memory, secd->pc + 1, result) &&
      (is_number(result) || result == TYPE_BOOL);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
static SecdStatus compute(const Types *types, const Code *code, Secd *secd, int32_t primitive,
                          Slot result) {
  int64_t second = secd->operands.at[1];
  if (second == 0 && secd_divides(primitive))
    return secd_raise_constant(types, code, secd, SHAPE_DIVISION_BY_ZERO);
  int64_t number = secd_compute(primitive, secd->operands.at[0], second, secd->operands.at[2]);
  return result == SLOT_BOOL ? secd_yield_bool(types, code, secd, number != 0)
                             : secd_yield(types, code, secd, number);
}

/*@
predicate operand_fits{L}(Types T, SecdOperands operands, Primitive row, integer type, integer i) =
  i < row.arity ==> has_type(operands.at[i], type_of_slot(T, row, type, row.operands[i]));

// The operands are popped, and the next instruction awaits the result.
predicate prepared{L}(Types T, Code C, SecdMemory M, SecdOperands operands, integer pc,
                      integer p, integer type) =
  \let row = PRIMITIVES[p];
  is_primitive(p) && known_signature(p, row) && admits(T, row, type) &&
  awaiting(T, C, M, pc + 1, type_of_slot(T, row, type, row.result)) &&
  operand_fits(T, operands, row, type, 0) && operand_fits(T, operands, row, type, 1) &&
  operand_fits(T, operands, row, type, 2);
*/

#define PREPARED prepared(*types, *code, secd->memory, secd->operands, secd->pc, primitive, type)

/* The next three are one dispatch, in parts for the proof's sake. Each passes on what is left. */

/*@ requires PREPARED && !on_arrays(primitive) && !on_strings(primitive);
    assigns STEP_CELLS, *host;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
static SecdStatus apply_other(const Types *types, const Code *code, Secd *secd, Host *host,
                              int32_t primitive, int32_t type) {
  int64_t first = secd->operands.at[0];
  int64_t second = secd->operands.at[1];
  switch (primitive) {
  case PRIM_NOT:
    return secd_yield_bool(types, code, secd, tag_of(types, code, secd, first, TYPE_BOOL) == 0);
  case PRIM_SAME: return secd_yield_bool(types, code, secd, first == second);
  case PRIM_TAG: return secd_yield(types, code, secd, tag_of(types, code, secd, first, type));
  case PRIM_OPAQUE: return secd_yield(types, code, secd, first);
  case PRIM_WRITE: return write_string(types, code, secd, host, first, second);
  case PRIM_WRITE_CHAR:
    return after_output(types, code, secd, foreign_write_char(host, first, second));
  case PRIM_FLUSH: return after_output(types, code, secd, foreign_flush(host, first));
  case PRIM_READ_CHAR: return secd_yield(types, code, secd, foreign_read_char(host));
  case PRIM_ARGUMENT_COUNT: return secd_yield(types, code, secd, host->argument_count);
  case PRIM_ARGUMENT: return yield_argument(types, code, secd, host, first);
  case PRIM_TIME: return secd_yield(types, code, secd, foreign_time(host));
  case PRIM_EXIT: secd->result = first; return SECD_EXITED;
  default: break;
  }
  return compute(types, code, secd, primitive, PRIMITIVES[primitive].result);
}

/*@ requires PREPARED && !on_arrays(primitive);
    assigns STEP_CELLS, *host;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
static SecdStatus apply_string(const Types *types, const Code *code, Secd *secd, Host *host,
                               int32_t primitive, int32_t type) {
  int64_t first = secd->operands.at[0];
  int64_t second = secd->operands.at[1];
  int64_t third = secd->operands.at[2];
  SecdRange from = {first, second};
  switch (primitive) {
  case PRIM_STRING_MAKE: return secd_string_make(types, code, secd, first, second);
  case PRIM_STRING_LENGTH: {
    int32_t length = store_length(types, code, secd, first) /*@ ghost (TYPE_STRING) */;
    return secd_yield(types, code, secd, length);
  }
  case PRIM_STRING_GET: return secd_string_get(types, code, secd, first, second);
  case PRIM_STRING_SET: return secd_string_set(types, code, secd, first, second, third);
  case PRIM_STRING_BLIT: {
    SecdRange to = {third, secd->operands.at[3]};
    return secd_string_blit(types, code, secd, from, to, secd->operands.at[4]);
  }
  case PRIM_STRING_SUB: return secd_string_sub(types, code, secd, from, third);
  case PRIM_STRING_CONCAT: return secd_string_concat(types, code, secd, first, second);
  case PRIM_STRING_EQUAL:
    return secd_yield_bool(types, code, secd,
                           secd_string_compare(types, code, secd, first, second) == 0);
  case PRIM_STRING_COMPARE:
    return secd_yield(types, code, secd, secd_string_compare(types, code, secd, first, second));
  case PRIM_HASH_STRING:
    return secd_yield(types, code, secd, secd_string_hash(types, code, secd, first, second));
  case PRIM_STRING_OF_INT: return yield_text(types, code, secd, foreign_format_int(first));
  case PRIM_FORMAT_FLOAT:
    return yield_text(types, code, secd, foreign_format_float(first, second, third));
  case PRIM_IS_FLOAT: return parse_float(types, code, secd, first, true);
  case PRIM_PARSE_FLOAT: return parse_float(types, code, secd, first, false);
  default: break;
  }
  return apply_other(types, code, secd, host, primitive, type);
}

/*@ requires PREPARED;
    assigns STEP_CELLS, *host;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
static SecdStatus apply_array(const Types *types, const Code *code, Secd *secd, Host *host,
                              int32_t primitive, int32_t type) {
  int64_t first = secd->operands.at[0];
  int64_t second = secd->operands.at[1];
  int64_t third = secd->operands.at[2];
  switch (primitive) {
  case PRIM_ARRAY_EMPTY: return secd_array_make(types, code, secd, type, 0, 0);
  case PRIM_ARRAY_MAKE: return secd_array_make(types, code, secd, type, first, second);
  case PRIM_ARRAY_LENGTH: {
    int32_t length = store_length(types, code, secd, first) /*@ ghost (type) */;
    return secd_yield(types, code, secd, length);
  }
  case PRIM_ARRAY_GET: return secd_array_get(types, code, secd, first, second) /*@ ghost (type) */;
  case PRIM_ARRAY_SET:
    return secd_array_set(types, code, secd, first, second, third) /*@ ghost (type) */;
  case PRIM_ARRAY_BLIT: {
    SecdRange from = {first, second};
    SecdRange to = {third, secd->operands.at[3]};
    return secd_array_blit(types, code, secd, from, to, secd->operands.at[4]) /*@ ghost (type) */;
  }
  default: break;
  }
  return apply_string(types, code, secd, host, primitive, type);
}

SecdStatus secd_step_prim(const Types *types, const Code *code, Secd *secd, Host *host,
                          int32_t primitive, int32_t type) {
  //@ ghost lemma_arity(primitive);
  secd_pop_operands(types, code, secd, PRIMITIVES[primitive].arity);
  /*@ assert \forall integer i; 0 <= i ==>
        operand_fits(*types, secd->operands, PRIMITIVES[primitive], type, i); */
  //@ ghost lemma_signature(primitive);
  return apply_array(types, code, secd, host, primitive, type);
}
