/* Constants in the C. The static blocks share one array, and the strings another, because a C
 * compiler takes far longer over a variable than over an element. */
#include "machine/native/writer.h"

#include <inttypes.h>
#include <math.h>

static const Constant *constant_at(const Writer *writer, Operand constant) {
  return &writer->registers->constants.items[~constant];
}

/* An odd word is an immediate or an int64, and nothing here says which. */
static const char *number_text(Writer *writer, Value word) {
  if (word % 2 == 0 && word + UINT32_MAX <= 2 * (Value)UINT32_MAX)
    return TEXT(writer, "INT(%" PRId64 ")", int_of_value(word));
  if (word % 2 == 1 && word < VALUE_IMMEDIATE(MAX_SHAPES))
    return TEXT(writer, "TAG(%" PRId64 ")", int_of_value(word));
  return TEXT(writer, "BITS(0x%" PRIx64 ")", word);
}

const char *constant_as_word(Writer *writer, Operand constant) {
  const Constant *row = constant_at(writer, constant);
  if (row->kind == CONSTANT_WORD) return number_text(writer, row->word);
  return TEXT(writer, row->kind == CONSTANT_BLOCK ? "BLOCK_AT(%zu)" : "STRING_AT(%zu)",
              writer->constant_places[~constant]);
}

/* A whole number reads well as it is. Any other goes by its bits, which no locale can change. */
const char *constant_as_float(Writer *writer, Operand constant) {
  Value bits = constant_at(writer, constant)->word;
  double number = float_of_value(bits);
  if (fabs(number) < INT32_MAX && value_of_float((int32_t)number) == bits)
    return TEXT(writer, number < 0 ? "(%d.0)" : "%d.0", (int32_t)number);
  return TEXT(writer, "float_of_value(0x%" PRIx64 " /* %g */)", bits, number);
}

static StringLiteral literal_of(const Writer *writer, const Constant *string) {
  return writer->program->literals->strings[string->word];
}

static Value header_of(const Writer *writer, const Constant *object) {
  if (object->kind == CONSTANT_BLOCK) return object->word | HEADER_STATIC;
  return ARRAY_HEADER(OBJECT_BYTES, literal_of(writer, object).length) | HEADER_STATIC;
}

/* Gives each object of one kind its place, and returns the words that they take together. */
static size_t place_objects(Writer *writer, ConstantKind kind) {
  size_t words = 0;
  for (int32_t i = 0; i < writer->registers->constants.count; i++) {
    if (constant_at(writer, ~i)->kind != kind) continue;
    writer->constant_places[i] = words;
    words += header_words(header_of(writer, constant_at(writer, ~i)));
  }
  return words;
}

static void write_string(Writer *writer, const Constant *string, size_t place) {
  static const Value PADDING = 0;
  StringLiteral literal = literal_of(writer, string);
  Value header = header_of(writer, string);
  size_t length = (size_t)literal.length;
  write_line(writer, "/* %zu */ %s %s %s", place, quoted_bytes(writer, &header, sizeof header),
             quoted_bytes(writer, writer->program->literals->bytes + literal.start, length),
             quoted_bytes(writer, &PADDING, -length % sizeof PADDING));
}

static void write_block(Writer *writer, const Constant *block, size_t place) {
  Text fields = {0};
  text_add(writer->compilation, &fields, "");
  for (int32_t i = 0; i < block->fields.count; i++)
    text_printf(writer->compilation, &fields, " %s,",
                constant_as_word(writer, registers_slice(writer->registers, block->fields)[i]));
  write_line(writer, "/* %zu */ STATIC_HEADER(%zu, %d, %zu),%s", place, header_tag(block->word),
             block->fields.count, header_references(block->word), fields.bytes);
}

static void write_objects(Writer *writer, ConstantKind kind) {
  for (int32_t i = 0; i < writer->registers->constants.count; i++) {
    const Constant *object = constant_at(writer, ~i);
    if (object->kind != kind) continue;
    (kind == CONSTANT_BLOCK ? write_block : write_string)(writer, object,
                                                          writer->constant_places[i]);
  }
}

void write_constants(Writer *writer) {
  writer->constant_places =
      NEW_ARRAY(writer->compilation, size_t, (size_t)writer->registers->constants.count);
  size_t string_words = place_objects(writer, CONSTANT_STRING);
  if (string_words > 0) {
    write_line(writer, "SHARED_DATA STRINGS(%zu) strings = {", string_words);
    write_objects(writer, CONSTANT_STRING);
    write_line(writer, "};");
  }
  size_t block_words = place_objects(writer, CONSTANT_BLOCK);
  if (block_words > 0) {
    write_line(writer, "SHARED_DATA const Value blocks[%zu] = {", block_words);
    write_objects(writer, CONSTANT_BLOCK);
    write_line(writer, "};");
  }
}
