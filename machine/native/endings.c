#include "machine/native/writer.h"

#include "machine/text/print.h"

static const char *quoted_text(Writer *writer, Text text) {
  return quoted_bytes(writer, text.bytes, text.length);
}

static const char *result_text(Writer *writer, int32_t type, int32_t shape) {
  Text text = {0};
  Outcome outcome = {.ending = END_HALTED, .result_type = type, .result = shape};
  print_result(writer->compilation, &text, writer->program, &outcome);
  return quoted_text(writer, text);
}

static const char *uncaught_text(Writer *writer, int32_t type, int32_t shape) {
  (void)type;
  Text text = {0};
  const char *name = name_text(&writer->program->names, writer->program->types->shapes[shape].name);
  if (name == NULL) name = TEXT(writer, "#%d", shape - SHAPE_STACK_OVERFLOW);
  text_printf(writer->compilation, &text, "Fatal error: exception %s\n", name);
  return quoted_text(writer, text);
}

static void write_texts(Writer *writer, const char *name, int32_t type,
                        const char *text_of(Writer *, int32_t type, int32_t shape)) {
  Type variant = writer->program->types->types[type];
  write_line(writer, "static const char *const %s[] = {", name);
  for (int32_t tag = 0; tag < variant.right; tag++)
    write_line(writer, "%s,", text_of(writer, type, variant.left + tag));
  write_line(writer, "};");
}

static bool is_variant(const Writer *writer, int32_t type) {
  return writer->program->types->types[type].kind == KIND_VARIANT;
}

void write_ending_texts(Writer *writer) {
  write_texts(writer, "uncaught_texts", TYPE_EXN, uncaught_text);
  const Routine *start = &writer->registers->routines.items[0];
  bool *is_written =
      NEW_ARRAY(writer->compilation, bool, (size_t)writer->program->types->type_count);
  for (int32_t i = 0; i < start->step_count; i++) {
    int32_t type = start->steps[i].type;
    if (start->steps[i].kind != STEP_HALT || !is_variant(writer, type) || is_written[type])
      continue;
    is_written[type] = true;
    write_texts(writer, TEXT(writer, "result_texts%d", type), type, result_text);
  }
}

void write_halt(Writer *writer, const Step *step) {
  Operand result = operands_of(writer, step)[0];
  const char *word = operand_word(writer, result);
  if (step->type == TYPE_INT)
    write_line(writer, "halt_with_integer(int_of_value(%s), \"\");", word);
  else if (step->type == TYPE_INT64)
    write_line(writer, "halt_with_integer((int64_t)%s, \"L\");", word);
  else if (step->type == TYPE_FLOAT)
    write_line(writer, "halt_with_float(%s);", operand_as(writer, result, CLASS_FLOAT));
  else if (is_variant(writer, step->type))
    write_line(writer, "halt_with_text(result_texts%d[variant_tag(%s)]);", step->type, word);
  else
    write_line(writer, "halt_with_text(%s);", result_text(writer, step->type, 0));
}
