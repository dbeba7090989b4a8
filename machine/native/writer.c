#include "machine/native/writer.h"

#include <stdarg.h>
#include <stdio.h>

enum { SHORT_LINE = 256, QUOTED_WIDTH = 88 };

void write_line(Writer *writer, const char *format, ...) {
  char short_line[SHORT_LINE];
  char *line = short_line;
  va_list arguments;
  va_start(arguments, format);
  size_t length = (size_t)vsnprintf(line, sizeof short_line, format, arguments);
  va_end(arguments);
  if (length >= sizeof short_line) {
    line = NEW_ARRAY(writer->compilation, char, length + 1);
    va_start(arguments, format);
    vsnprintf(line, length + 1, format, arguments);
    va_end(arguments);
  }

  if (line[0] == '}') writer->indent--;
  bool is_label = length > 0 && line[length - 1] == ':';
  for (int i = is_label; i < writer->indent; i++) text_add(writer->compilation, writer->text, "  ");
  text_add_bytes(writer->compilation, writer->text, line, length);
  text_add(writer->compilation, writer->text, "\n");
  if (length > 0 && line[length - 1] == '{') writer->indent++;
}

const char *c_type_of(ValueClass class) { return class == CLASS_FLOAT ? "double" : "Value"; }

const char *quoted_bytes(Writer *writer, const void *bytes, size_t length) {
  Compilation *compilation = writer->compilation;
  Text text = {0};
  text_add(compilation, &text, "\"");
  for (size_t i = 0, line_start = 0; i < length; i++) {
    if (text.length - line_start > QUOTED_WIDTH) {
      text_add(compilation, &text, "\"\n    \"");
      line_start = text.length;
    }
    uint8_t byte = ((const uint8_t *)bytes)[i];
    if (byte == '\n')
      text_add(compilation, &text, "\\n");
    else if (byte < ' ' || byte > '~')
      text_printf(compilation, &text, "\\%03o", byte);
    else
      text_printf(compilation, &text, strchr("\"\\?", byte) != NULL ? "\\%c" : "%c", byte);
  }
  text_add(compilation, &text, "\"");
  return text.bytes;
}

static const char *converted(Writer *writer, const char *expression, ValueClass from,
                             ValueClass to) {
  if ((from == CLASS_FLOAT) == (to == CLASS_FLOAT)) return expression;
  return TEXT(writer, to == CLASS_FLOAT ? "float_of_value(%s)" : "value_of_float(%s)", expression);
}

static const char *register_name(Writer *writer, int32_t number) {
  if (writer->routine->keeps_all && writer->routine->classes[number] == CLASS_REFERENCE)
    return TEXT(writer, "frame[%d]", writer->slot_of[number]);
  return variable_name(writer, number);
}

const char *operand_as(Writer *writer, Operand operand, ValueClass class) {
  if (is_register(operand))
    return converted(writer, register_name(writer, operand), writer->routine->classes[operand],
                     class);
  return class == CLASS_FLOAT ? constant_as_float(writer, operand)
                              : constant_as_word(writer, operand);
}

const char *operand_word(Writer *writer, Operand operand) {
  return operand_as(writer, operand, CLASS_WORD);
}

void write_result(Writer *writer, int32_t result, const char *expression, ValueClass class) {
  if (result == NONE) return;
  write_line(writer, "%s = %s;", register_name(writer, result),
             converted(writer, expression, class, writer->routine->classes[result]));
  frame_forget(writer, result);
}
