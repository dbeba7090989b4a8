#include "machine/native/writer.h"

static const Routine *routine_at(const Writer *writer, int32_t routine) {
  return &writer->registers->routines.items[routine];
}

static int32_t parameter_count(const Writer *writer, int32_t routine) {
  return routine_at(writer, routine)->blocks[0].parameters.count;
}

ValueClass parameter_class(const Writer *writer, int32_t routine, int32_t parameter) {
  return routine_at(writer, routine)->classes[parameter];
}

static bool takes_floats(const Writer *writer, int32_t routine) {
  for (int32_t i = 0; i < parameter_count(writer, routine); i++)
    if (parameter_class(writer, routine, i) == CLASS_FLOAT) return true;
  return false;
}

const char *entry_name(Writer *writer, int32_t routine) {
  return TEXT(writer, takes_floats(writer, routine) ? "%s_entry" : "%s", writer->names[routine]);
}

static const char *parameters_text(Writer *writer, int32_t routine, bool as_words) {
  Text text = {0};
  for (int32_t i = 0; i < parameter_count(writer, routine); i++)
    text_printf(writer->compilation, &text, "%s%s r%d", i > 0 ? ", " : "",
                c_type_of(as_words ? CLASS_WORD : parameter_class(writer, routine, i)), i);
  return text.length > 0 ? text.bytes : "void";
}

/* A call with words for arguments: those in `pending`, or else the caller's own parameters. */
static const char *call_with_words(Writer *writer, int32_t routine, bool are_pending) {
  Text text = {0};
  text_printf(writer->compilation, &text, "%s(", writer->names[routine]);
  for (int32_t i = 0; i < parameter_count(writer, routine); i++) {
    const char *word = are_pending ? TEXT(writer, "pending[%d]", i) : TEXT(writer, "r%d", i);
    bool is_float = parameter_class(writer, routine, i) == CLASS_FLOAT;
    text_printf(writer->compilation, &text, is_float ? "%sfloat_of_value(%s)" : "%s%s",
                i > 0 ? ", " : "", word);
  }
  text_add(writer->compilation, &text, ")");
  return text.bytes;
}

static const char *signature(Writer *writer, int32_t routine) {
  const char *hint = calls_routine(writer->calls, routine)->is_unfolded ? "inline " : "";
  return TEXT(writer, "SHARED_CODE %sValue %s(%s)", hint, writer->names[routine],
              parameters_text(writer, routine, false));
}

void write_prototypes(Writer *writer, int32_t routine) {
  const Callee *callee = calls_routine(writer->calls, routine);
  write_line(writer, "%s;", signature(writer, routine));
  if (callee->is_entry && takes_floats(writer, routine))
    write_line(writer, "static Value %s(%s) { return %s; }", entry_name(writer, routine),
               parameters_text(writer, routine, true), call_with_words(writer, routine, false));
  if (callee->is_bounced)
    write_line(writer, "static Value %s_resume(void) { return %s; }", writer->names[routine],
               call_with_words(writer, routine, true));
}

static void write_construct(Writer *writer, const Step *step) {
  frame_make_room(writer, step);
  frame_load(writer, step->operands);
  write_line(writer, "ALLOCATE(%d, %d, %d);", step->number, step->operands.count, step->references);
  for (int32_t i = 0; i < step->operands.count; i++)
    write_line(writer, "hp[%d] = %s;", 1 + i, operand_word(writer, operands_of(writer, step)[i]));
  write_result(writer, step->result, "(Value)hp", CLASS_REFERENCE);
}

static const char *field_text(Writer *writer, const Step *step, ValueClass class) {
  return TEXT(writer, "%s(%s, %d)", class == CLASS_REFERENCE ? "REF_FIELD" : "FIELD",
              operand_word(writer, operands_of(writer, step)[0]), step->number);
}

static void write_field(Writer *writer, const Step *step) {
  if (step->result == NONE) return;
  const char *field = field_text(writer, step, writer->routine->classes[step->result]);
  write_result(writer, step->result, field, CLASS_WORD);
}

static void write_set_field(Writer *writer, const Step *step) {
  Operand stored = operands_of(writer, step)[1];
  bool needs_barrier = step->class == CLASS_REFERENCE && is_register(stored);
  write_line(writer, needs_barrier ? "STORE(%s, %s);" : "%s = %s;",
             field_text(writer, step, step->class), operand_word(writer, stored));
}

static void write_step(Writer *writer, const Step *step) {
  const Operand *operands = operands_of(writer, step);
  if (step->kind != STEP_CONSTRUCT) frame_load(writer, step->operands);
  switch (step->kind) {
  case STEP_MOVE:
    write_result(writer, step->result, operand_word(writer, operands[0]), CLASS_WORD);
    break;
  case STEP_PRIMITIVE: write_primitive(writer, step); break;
  case STEP_CONSTRUCT: write_construct(writer, step); break;
  case STEP_FIELD: write_field(writer, step); break;
  case STEP_SET_FIELD: write_set_field(writer, step); break;
  case STEP_GLOBAL:
    write_result(writer, step->result, writer->globals[step->number], CLASS_WORD);
    break;
  case STEP_DEFINE:
    write_line(writer, "%s = %s;", writer->globals[step->number],
               operand_word(writer, operands[0]));
    break;
  case STEP_CALL:
  case STEP_APPLY: write_call(writer, step); break;
  default: write_transfer(writer, step); break;
  }
}

static void write_steps(Writer *writer) {
  const Step *step = &writer->routine->steps[writer->block->first_step];
  for (const Step *end = step + writer->block->step_count; step < end;) {
    parts_begin_step(writer);
    int32_t tabled = array_write_table(writer, step);
    if (tabled == 0) write_step(writer, step++);
    step += tabled;
  }
}

void write_routine(Writer *writer, int32_t number) {
  const Routine *routine = writer->routine = routine_at(writer, number);
  writer->self = calls_routine(writer->calls, number);
  parts_begin(writer);
  frame_begin_routine(writer);
  bool *is_handler = NEW_ARRAY(writer->compilation, bool, (size_t)routine->block_count);
  for (int32_t i = 0; i < routine->block_count; i++)
    if (routine->blocks[i].handler != NONE) is_handler[routine->blocks[i].handler] = true;

  for (int32_t i = 0; i < routine->block_count; i++) {
    frame_begin_block(writer, i);
    parts_begin_block(writer, i);
    if (is_handler[i]) write_catch(writer);
    write_steps(writer);
  }
  parts_end(writer, signature(writer, number));
}
