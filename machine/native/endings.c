#include "machine/native/writer.h"

#include "machine/text/print.h"

static const char *ending_text(Writer *writer, Outcome outcome) {
  Text text = {0};
  if (outcome.ending == END_UNCAUGHT)
    print_uncaught(writer->compilation, &text, writer->program, &outcome);
  else
    print_result(writer->compilation, &text, writer->program, &outcome);
  return quoted_bytes(writer, text.bytes, text.length);
}

/* A text for each constructor of a variant. */
static void write_texts(Writer *writer, const char *name, int32_t type, Ending ending) {
  Type variant = writer->program->types->types[type];
  write_line(writer, "static const char *const %s[] = {", name);
  for (int32_t tag = 0; tag < variant.right; tag++) {
    Outcome outcome = {.ending = ending, .result_type = type, .result = variant.left + tag};
    write_line(writer, "%s,", ending_text(writer, outcome));
  }
  write_line(writer, "};");
}

static bool is_variant(const Writer *writer, int32_t type) {
  return writer->program->types->types[type].kind == KIND_VARIANT;
}

void write_ending_texts(Writer *writer) {
  write_texts(writer, "uncaught_texts", TYPE_EXN, END_UNCAUGHT);
  const Routine *start = &writer->registers->routines.items[0];
  bool *is_written =
      NEW_ARRAY(writer->compilation, bool, (size_t)writer->program->types->type_count);
  for (int32_t i = 0; i < start->step_count; i++) {
    int32_t type = start->steps[i].type;
    if (start->steps[i].kind != STEP_HALT || !is_variant(writer, type) || is_written[type])
      continue;
    is_written[type] = true;
    write_texts(writer, TEXT(writer, "result_texts%d", type), type, END_HALTED);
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
    write_line(writer, "halt_with_text(%s);",
               ending_text(writer, (Outcome){.ending = END_HALTED, .result_type = step->type}));
}
