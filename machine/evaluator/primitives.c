/* The primitives of ir/primitives.def, on the evaluator's values. */
#include "machine/evaluator/state.h"
#include "machine/runtime/numbers.h"
#include "machine/runtime/scalars.h"
#include "machine/runtime/value.h"

/* In place of a result, from a primitive that has raised or ended the run. */
#define NO_RESULT ((Datum)0)

static bool is_boxed(int32_t type) { return type == TYPE_FLOAT || type == TYPE_INT64; }

Datum evaluator_scalar(Evaluator *evaluator, int32_t type, int64_t word) {
  if (type == TYPE_BOOL) return small(label_for(evaluator, TYPE_BOOL, (int32_t)word));
  if (!is_boxed(type)) return small(word);
  Cell *box = store_new(&evaluator->store, CELL_WORD, 0, 1);
  box->fields[0] = (Datum)word;
  return datum_of(box);
}

int64_t evaluator_word(const Evaluator *evaluator, int32_t type, Datum scalar) {
  if (type == TYPE_BOOL) return tag_in(evaluator, TYPE_BOOL, scalar);
  return is_boxed(type) ? (int64_t)cell_at(scalar)->fields[0] : small_number(scalar);
}

Datum evaluator_string(Evaluator *evaluator, const void *bytes, size_t length) {
  Datum string = datum_of(store_new(&evaluator->store, CELL_BYTES, 0, length));
  memcpy(cell_bytes(string), bytes, length);
  return string;
}

static Datum truth(Evaluator *evaluator, bool is_true) {
  return evaluator_scalar(evaluator, TYPE_BOOL, is_true);
}

static Datum real(Evaluator *evaluator, double number) {
  return evaluator_scalar(evaluator, TYPE_FLOAT, (int64_t)value_of_float(number));
}

/* ---- Arrays and strings ---- */

static size_t length_of(Datum sequence) { return cell_at(sequence)->length; }

static Datum out_of_bounds(Evaluator *evaluator) {
  static const char message[] = "index out of bounds";
  int32_t label = label_for(evaluator, TYPE_EXN, SHAPE_INVALID_ARGUMENT - SHAPE_STACK_OVERFLOW);
  Cell *exception = store_new(&evaluator->store, CELL_BLOCK, label, 1);
  exception->fields[0] = evaluator_string(evaluator, message, sizeof message - 1);
  evaluator_raise(evaluator, datum_of(exception));
  return NO_RESULT;
}

static bool is_range(Datum sequence, Datum start, int64_t count) {
  return small_number(start) >= 0 && count >= 0 &&
         small_number(start) + count <= (int64_t)length_of(sequence);
}

/* It may collect, so the caller reads its operands from the stack afterwards. */
static Datum new_sequence(Evaluator *evaluator, CellKind kind, int64_t length) {
  if (length < 0) return out_of_bounds(evaluator);
  size_t words = cell_words(kind, (size_t)length);
  if (!evaluator_make_room(evaluator, words)) return NO_RESULT;
  charge(evaluator, words);
  return datum_of(store_new(&evaluator->store, kind, 0, (size_t)length));
}

static Datum empty_array(Evaluator *evaluator) {
  if (*evaluator->empty_array == NOTHING)
    *evaluator->empty_array = datum_of(store_new(&evaluator->store, CELL_BLOCK, 0, 0));
  return *evaluator->empty_array;
}

static Datum make_array(Evaluator *evaluator, const Datum *operands) {
  if (operands[0] == small(0)) return empty_array(evaluator);
  Datum array = new_sequence(evaluator, CELL_BLOCK, small_number(operands[0]));
  for (size_t i = 0; array != NO_RESULT && i < length_of(array); i++)
    cell_at(array)->fields[i] = operands[1];
  return array;
}

static Datum make_string(Evaluator *evaluator, const Datum *operands) {
  Datum string = new_sequence(evaluator, CELL_BYTES, small_number(operands[0]));
  if (string != NO_RESULT)
    memset(cell_bytes(string), (uint8_t)small_number(operands[1]), length_of(string));
  return string;
}

static Datum get_element(Evaluator *evaluator, Datum sequence, Datum index) {
  if (!is_range(sequence, index, 1)) return out_of_bounds(evaluator);
  if (cell_at(sequence)->kind == CELL_BYTES)
    return small(cell_bytes(sequence)[small_number(index)]);
  return cell_at(sequence)->fields[small_number(index)];
}

static Datum set_element(Evaluator *evaluator, Datum sequence, Datum index, Datum element) {
  if (!is_range(sequence, index, 1)) return out_of_bounds(evaluator);
  if (cell_at(sequence)->kind == CELL_BYTES)
    cell_bytes(sequence)[small_number(index)] = (uint8_t)small_number(element);
  else
    cell_at(sequence)->fields[small_number(index)] = element;
  return NOTHING;
}

static Datum blit(Evaluator *evaluator, const Datum *operands) {
  Datum from = operands[0], to = operands[2];
  int64_t count = small_number(operands[4]);
  if (!is_range(from, operands[1], count) || !is_range(to, operands[3], count))
    return out_of_bounds(evaluator);
  int64_t size = cell_at(to)->kind == CELL_BYTES ? 1 : (int64_t)sizeof(Datum);
  memmove(cell_bytes(to) + size * small_number(operands[3]),
          cell_bytes(from) + size * small_number(operands[1]), (size_t)(size * count));
  charge(evaluator, (size_t)(size * count) / sizeof(Datum));
  return NOTHING;
}

static Datum substring(Evaluator *evaluator, const Datum *operands) {
  int64_t count = small_number(operands[2]);
  if (!is_range(operands[0], operands[1], count)) return out_of_bounds(evaluator);
  Datum part = new_sequence(evaluator, CELL_BYTES, count);
  if (part != NO_RESULT)
    memcpy(cell_bytes(part), cell_bytes(operands[0]) + small_number(operands[1]), (size_t)count);
  return part;
}

static Datum concatenate(Evaluator *evaluator, const Datum *operands) {
  size_t left = length_of(operands[0]), right = length_of(operands[1]);
  Datum whole = new_sequence(evaluator, CELL_BYTES, (int64_t)(left + right));
  if (whole == NO_RESULT) return NO_RESULT;
  memcpy(cell_bytes(whole), cell_bytes(operands[0]), left);
  memcpy(cell_bytes(whole) + left, cell_bytes(operands[1]), right);
  return whole;
}

/* The bytes of a string that a primitive is about to read through. */
static const uint8_t *scan(Evaluator *evaluator, Datum string) {
  charge(evaluator, length_of(string) / sizeof(Datum));
  return cell_bytes(string);
}

static int64_t compare_strings(Evaluator *evaluator, Datum left, Datum right) {
  size_t shared = length_of(left) < length_of(right) ? length_of(left) : length_of(right);
  charge(evaluator, shared / sizeof(Datum));
  int order = memcmp(cell_bytes(left), cell_bytes(right), shared);
  if (order != 0) return number_compare(order, 0);
  return number_compare((int64_t)length_of(left), (int64_t)length_of(right));
}

/* ---- Numbers as text ---- */

static Datum format_int(Evaluator *evaluator, Datum number) {
  char text[NUMBER_TEXT_SIZE];
  return evaluator_string(evaluator, text, number_format_int(text, small_number(number)));
}

static Datum format_float(Evaluator *evaluator, const Datum *operands) {
  char text[NUMBER_TEXT_SIZE];
  size_t length = number_format_float(text, small_number(operands[0]), small_number(operands[1]),
                                      float_of_value(cell_at(operands[2])->fields[0]));
  charge(evaluator, WORDS_PER_FUEL * length);
  return evaluator_string(evaluator, text, length);
}

static Datum parse_float(Evaluator *evaluator, PrimitiveId primitive, Datum string) {
  double number;
  bool is_float = number_parse_float(scan(evaluator, string), length_of(string), &number);
  return primitive == PRIM_IS_FLOAT ? truth(evaluator, is_float) : real(evaluator, number);
}

/* ---- The host ---- */

static Datum after_output(Evaluator *evaluator, bool is_written) {
  if (is_written) return NOTHING;
  end_run(evaluator, END_OUTPUT_FAILED);
  return NO_RESULT;
}

static Datum write_string(Evaluator *evaluator, Datum stream, Datum string) {
  const char *bytes = (const char *)scan(evaluator, string);
  return after_output(evaluator,
                      host_write(evaluator->host, small_number(stream), bytes, length_of(string)));
}

static Datum argument(Evaluator *evaluator, int64_t index) {
  if (index < 0 || index >= evaluator->host->argument_count) return out_of_bounds(evaluator);
  const char *text = evaluator->host->arguments[index];
  Datum string = new_sequence(evaluator, CELL_BYTES, (int64_t)strlen(text));
  if (string != NO_RESULT) memcpy(cell_bytes(string), text, length_of(string));
  return string;
}

static Datum exit_with(Evaluator *evaluator, int64_t code) {
  evaluator->evaluation.outcome.exit_code = (uint8_t)code;
  end_run(evaluator, END_EXITED);
  return NO_RESULT;
}

/* ---- Every primitive ---- */

static bool are_same(Evaluator *evaluator, int32_t type, Datum left, Datum right) {
  if (evaluator->view.types->types[type].kind == KIND_ARROW)
    evaluator->evaluation.has_compared_functions = true;
  return is_boxed(type) ? cell_at(left)->fields[0] == cell_at(right)->fields[0] : left == right;
}

/* The slots of these primitives are the predefined types. */
static Datum compute(Evaluator *evaluator, PrimitiveId primitive, const Datum *operands) {
  const Primitive *signature = &PRIMITIVES[primitive];
  int64_t words[MAX_OPERANDS] = {0}, result = 0;
  for (int32_t i = 0; i < signature->arity; i++)
    words[i] = evaluator_word(evaluator, (int32_t)signature->operands[i], operands[i]);
  if (scalar_apply(primitive, words, &result) == SCALAR_DONE)
    return evaluator_scalar(evaluator, (int32_t)signature->result, result);
  evaluator_raise_constant(evaluator, SHAPE_DIVISION_BY_ZERO);
  return NO_RESULT;
}

static Datum result_of(Evaluator *evaluator, Form form, const Datum *operands) {
  PrimitiveId primitive = (PrimitiveId)form.value;
  Host *host = evaluator->host;
  Datum first = operands[0];
  switch (primitive) {
  case PRIM_SAME: return truth(evaluator, are_same(evaluator, form.other, first, operands[1]));
  case PRIM_TAG: return small(tag_in(evaluator, form.other, first));
  case PRIM_OPAQUE: return first;
  case PRIM_ARRAY_EMPTY: return empty_array(evaluator);
  case PRIM_ARRAY_MAKE: return make_array(evaluator, operands);
  case PRIM_STRING_MAKE: return make_string(evaluator, operands);
  case PRIM_ARRAY_LENGTH:
  case PRIM_STRING_LENGTH: return small((int64_t)length_of(first));
  case PRIM_ARRAY_GET:
  case PRIM_STRING_GET: return get_element(evaluator, first, operands[1]);
  case PRIM_ARRAY_SET:
  case PRIM_STRING_SET: return set_element(evaluator, first, operands[1], operands[2]);
  case PRIM_ARRAY_BLIT:
  case PRIM_STRING_BLIT: return blit(evaluator, operands);
  case PRIM_STRING_SUB: return substring(evaluator, operands);
  case PRIM_STRING_CONCAT: return concatenate(evaluator, operands);
  case PRIM_STRING_EQUAL:
    return truth(evaluator, compare_strings(evaluator, first, operands[1]) == 0);
  case PRIM_STRING_COMPARE: return small(compare_strings(evaluator, first, operands[1]));
  case PRIM_HASH_STRING:
    return small(number_hash_string(small_number(first), scan(evaluator, operands[1]),
                                    length_of(operands[1])));
  case PRIM_STRING_OF_INT: return format_int(evaluator, first);
  case PRIM_FORMAT_FLOAT: return format_float(evaluator, operands);
  case PRIM_IS_FLOAT:
  case PRIM_PARSE_FLOAT: return parse_float(evaluator, primitive, first);
  case PRIM_WRITE: return write_string(evaluator, first, operands[1]);
  case PRIM_WRITE_CHAR:
    return after_output(evaluator,
                        host_write_char(host, small_number(first), small_number(operands[1])));
  case PRIM_FLUSH: return after_output(evaluator, host_flush(host, small_number(first)));
  case PRIM_READ_CHAR: return small(host_read_char(host));
  case PRIM_ARGUMENT_COUNT: return small(host->argument_count);
  case PRIM_ARGUMENT: return argument(evaluator, small_number(first));
  case PRIM_TIME: return real(evaluator, host_time(host));
  case PRIM_EXIT: return exit_with(evaluator, small_number(first));
  default: return compute(evaluator, primitive, operands);
  }
}

void evaluator_apply_primitive(Evaluator *evaluator, int32_t node) {
  Form form = evaluator->forms[node];
  Datum *operands = evaluator->store.top - PRIMITIVES[form.value].arity;
  Datum result = result_of(evaluator, form, operands);
  if (result == NO_RESULT) return;
  evaluator->store.top = operands;
  give(evaluator, node, result);
}
