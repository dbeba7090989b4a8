/* The primitives that have no operation of their own. */
#include "machine/fast/machine.h"
#include "machine/runtime/numbers.h"
#include "machine/runtime/scalars.h"
#include "machine/runtime/sequences.h"

enum { BYTES_PER_FUEL = 64 };

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* The bytes that a primitive will touch. An operand out of bounds adds no more than would fit. */
static size_t bytes_touched(const FastInstruction *pc, const Value *x) {
  switch (pc->b) {
  case PRIM_ARRAY_MAKE: return (int64_t)x[0] < 0 ? 0 : least(x[0] / 2, SIZE_MAX / 8) * 8;
  case PRIM_STRING_MAKE: return (int64_t)x[0] < 0 ? 0 : x[0] / 2;
  case PRIM_ARRAY_BLIT: return least(x[4] / 2, object_length(x[0])) * sizeof(Value);
  case PRIM_STRING_BLIT: return least(x[4] / 2, object_length(x[0]));
  case PRIM_STRING_SUB: return least(x[2] / 2, object_length(x[0]));
  case PRIM_STRING_CONCAT: return object_length(x[0]) + object_length(x[1]);
  case PRIM_STRING_EQUAL:
  case PRIM_STRING_COMPARE: return least(object_length(x[0]), object_length(x[1]));
  case PRIM_IS_FLOAT:
  case PRIM_PARSE_FLOAT: return object_length(x[0]);
  case PRIM_HASH_STRING:
  case PRIM_WRITE: return object_length(x[1]);
  default: return 0;
  }
}

static Flow made(Value sequence, Value *result) {
  if (sequence_failed(sequence)) return sequence == FAILED_HEAP ? FLOW_OUT_OF_HEAP : FLOW_BOUNDS;
  *result = sequence;
  return FLOW_NEXT;
}

static Flow gives(Value value, Value *result) {
  *result = value;
  return FLOW_NEXT;
}

static Flow written(bool is_written) { return is_written ? FLOW_NEXT : FLOW_OUTPUT_FAILED; }

static Flow parse_float(PrimitiveId primitive, Value text, Value *result) {
  double number;
  bool is_float = number_parse_float(string_bytes(text), object_length(text), &number);
  return gives(primitive == PRIM_IS_FLOAT ? value_of_bool(is_float) : value_of_float(number),
               result);
}

static Flow on_scalars(PrimitiveId primitive, const Value *x, Value *result) {
  const Primitive *signature = &PRIMITIVES[primitive];
  int64_t words[MAX_OPERANDS], word;
  for (int32_t i = 0; i < signature->arity; i++) {
    bool is_raw = signature->operands[i] == SLOT_FLOAT || signature->operands[i] == SLOT_INT64;
    words[i] = is_raw ? (int64_t)x[i] : int_of_value(x[i]);
  }
  if (scalar_apply(primitive, words, &word) != SCALAR_DONE) return FLOW_DIVISION;
  if (signature->result == SLOT_BOOL) return gives(value_of_bool(word != 0), result);
  return gives(signature->result == SLOT_INT ? VALUE_INT(word) : (Value)word, result);
}

static Flow perform(Machine *machine, const Value *x, Value *result) {
  Heap *heap = &machine->heap;
  Host *host = machine->host;
  PrimitiveId primitive = (PrimitiveId)machine->pc->b;
  switch (primitive) {
  case PRIM_ARRAY_EMPTY: return gives(array_empty(), result);
  case PRIM_ARRAY_MAKE:
    return made(array_make(heap, (ObjectKind)machine->pc->c, x[0], x[1]), result);
  case PRIM_ARRAY_BLIT:
  case PRIM_STRING_BLIT:
    return sequence_blit(heap, x[0], x[1], x[2], x[3], x[4]) ? FLOW_NEXT : FLOW_BOUNDS;
  case PRIM_STRING_MAKE: return made(string_make(heap, x[0], x[1]), result);
  case PRIM_STRING_SUB: return made(string_sub(heap, x[0], x[1], x[2]), result);
  case PRIM_STRING_CONCAT: return made(string_concat(heap, x[0], x[1]), result);
  case PRIM_STRING_EQUAL: return gives(value_of_bool(string_equal(x[0], x[1])), result);
  case PRIM_STRING_COMPARE: return gives(string_compare(x[0], x[1]), result);
  case PRIM_HASH_STRING:
    return gives(
        VALUE_INT(number_hash_string(int_of_value(x[0]), string_bytes(x[1]), object_length(x[1]))),
        result);
  case PRIM_STRING_OF_INT: return made(string_of_int(heap, x[0]), result);
  case PRIM_FORMAT_FLOAT:
    return made(string_of_float(heap, x[0], x[1], float_of_value(x[2])), result);
  case PRIM_IS_FLOAT:
  case PRIM_PARSE_FLOAT: return parse_float(primitive, x[0], result);
  case PRIM_WRITE:
    return written(host_write(host, int_of_value(x[0]), (const char *)string_bytes(x[1]),
                              object_length(x[1])));
  case PRIM_WRITE_CHAR:
    return written(host_write_char(host, int_of_value(x[0]), int_of_value(x[1])));
  case PRIM_FLUSH: return written(host_flush(host, int_of_value(x[0])));
  case PRIM_READ_CHAR: return gives(VALUE_INT(host_read_char(host)), result);
  case PRIM_ARGUMENT_COUNT: return gives(VALUE_INT(host->argument_count), result);
  case PRIM_ARGUMENT: return made(string_of_argument(heap, host, x[0]), result);
  case PRIM_TIME: return gives(value_of_float(host_time(host)), result);
  case PRIM_EXIT: machine->outcome.exit_code = (uint8_t)int_of_value(x[0]); return FLOW_EXIT;
  default: return on_scalars(primitive, x, result);
  }
}

Flow machine_primitive(Machine *machine) {
  const FastInstruction *pc = machine->pc;
  Value operands[MAX_OPERANDS] = {0};
  for (int32_t i = 0; i < pc->d; i++)
    operands[i] = operand_value(machine->frame, &operands_of(pc)[i]);
  if (machine->is_metered) {
    machine->fuel -= (int64_t)(bytes_touched(pc, operands) / BYTES_PER_FUEL);
    if (machine->fuel < 0) return FLOW_OUT_OF_FUEL;
  }
  return perform(machine, operands, slot_at(machine->frame, pc->a));
}
