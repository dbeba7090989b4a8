/* The primitives on arrays and strings that depend on what is known of the array.
 *
 * A long literal is an array_make, and then an array_set for each item at a constant index. Written
 * like any other stores, those would take a C compiler minutes. */
#include "machine/native/writer.h"

enum {
  SHORTEST_TABLE = 16, /* constant items in a row that are worth a table */
  LONG_LITERAL_INDEX =
      256 /* from here on, a store at a constant index has its barrier out of line */
};

/* Templates, as in primitives.c. */
typedef struct {
  const char *make, *get, *set;
  const char *element; /* the macro that names one */
} ArrayTemplates;

static const ArrayTemplates REFERENCE_ARRAY = {"prim_array_make(OBJECT_REFERENCES, $0, $1)",
                                               "REF_ELEMENT($0, $1)", "REF_ELEMENT($0, $1) = $2",
                                               "REF_ELEMENT"};
static const ArrayTemplates SCALAR_ARRAY = {"prim_array_make(OBJECT_SCALARS, $0, $1)",
                                            "ELEMENT($0, $1)", "ELEMENT($0, $1) = $2", "ELEMENT"};
static const ArrayTemplates BYTE_ARRAY = {"prim_array_make(OBJECT_BYTES, $0, $1)", "BYTE($0, $1)",
                                          "BYTE($0, $1) = (uint8_t)$2", "BYTE"};

static const ArrayTemplates *templates_of(const Writer *writer, const Step *step) {
  switch (step_array_kind(writer->program->types, step)) {
  case OBJECT_REFERENCES: return &REFERENCE_ARRAY;
  case OBJECT_BYTES: return &BYTE_ARRAY;
  default: return &SCALAR_ARRAY;
  }
}

/* An int operand as a plain number if it is a constant; else -1, which is no index or length. */
static int64_t known_int(const Writer *writer, const Step *step, int32_t position) {
  Operand operand = operands_of(writer, step)[position];
  if (is_register(operand)) return -1;
  return int_of_value(writer->registers->constants.items[~operand].word);
}

const char *array_template(const Writer *writer, const Step *step) {
  const ArrayTemplates *templates = templates_of(writer, step);
  if (step->number == PRIM_ARRAY_MAKE) return templates->make;
  if (step->number == PRIM_ARRAY_GET) return templates->get;
  /* A constant is never young, so it needs no barrier. */
  if (templates != &REFERENCE_ARRAY || !is_register(operands_of(writer, step)[2]))
    return templates->set;
  return known_int(writer, step, 1) >= LONG_LITERAL_INDEX ? "store_element($0, $1, $2)"
                                                          : "STORE(REF_ELEMENT($0, $1), $2)";
}

void array_note_made(Writer *writer, const Step *step) {
  writer->frame.array = step->result;
  writer->frame.array_length = step->result == NONE ? 0 : known_int(writer, step, 0);
}

bool array_is_known_inside(const Writer *writer, const Step *step) {
  int64_t index = known_int(writer, step, 1);
  return operands_of(writer, step)[0] == writer->frame.array && index >= 0 &&
         index < writer->frame.array_length;
}

static bool stores_constant(const Writer *writer, const Step *step) {
  return step->kind == STEP_PRIMITIVE && step->number == PRIM_ARRAY_SET &&
         array_is_known_inside(writer, step) && !is_register(operands_of(writer, step)[2]);
}

/* The last step of a block is no store, so the search ends within it. */
int32_t array_write_table(Writer *writer, const Step *first) {
  if (!stores_constant(writer, first)) return 0;
  int64_t start = known_int(writer, first, 1);
  int32_t count = 1;
  while (stores_constant(writer, first + count) &&
         known_int(writer, first + count, 1) == start + count)
    count++;
  if (count < SHORTEST_TABLE) return 0;

  frame_load(writer, first->operands);
  write_line(writer, "for (int i = 0; i < %d; i++) {", count);
  write_line(writer, "static const Value items[] = {");
  for (int32_t i = 0; i < count; i++)
    write_line(writer, "%s,", constant_as_word(writer, operands_of(writer, first + i)[2]));
  write_line(writer, "};");
  write_line(writer, "%s(%s, INT(%lldL + i)) = items[i];", templates_of(writer, first)->element,
             operand_word(writer, operands_of(writer, first)[0]), (long long)start);
  write_line(writer, "}");
  return count;
}
