#include "machine/native/writer.h"

#include "machine/runtime/numbers.h"

#include <inttypes.h>

/* In a template, $n is operand n as its slot's C type, #n is an int operand as a plain number,
 * and %n is an operand's bits as a signed word. A template for a boolean is a C condition. */
#define UNARY(id, function) [PRIM_##id] = "FLOAT_LIBRARY(" #function ")($0)",
#define BINARY(id, function) [PRIM_##id] = "FLOAT_LIBRARY(" #function ")($0, $1)",

static const char *const TEMPLATES[PRIM_COUNT] = {
    [PRIM_ADD] = "$0 + $1",
    [PRIM_SUB] = "$0 - $1",
    [PRIM_MUL] = "$0 * (Value)#1",
    [PRIM_DIV] = "INT(%0 / %1)",
    [PRIM_MOD] = "(Value)(%0 % %1)",
    [PRIM_NEG] = "-$0",
    [PRIM_AND] = "$0 & $1",
    [PRIM_OR] = "$0 | $1",
    [PRIM_XOR] = "$0 ^ $1",
    [PRIM_LSL] = "$0 << (#1 & 63)",
    [PRIM_LSR] = "$0 >> (#1 & 63) & ~(Value)1",
    [PRIM_ASR] = "(Value)number_asr(%0, #1) & ~(Value)1",
    [PRIM_EQ] = "$0 == $1",
    [PRIM_NE] = "$0 != $1",
    [PRIM_LT] = "%0 < %1",
    [PRIM_LE] = "%0 <= %1",
    [PRIM_GT] = "%0 > %1",
    [PRIM_GE] = "%0 >= %1",
    [PRIM_COMPARE] = "compare_words(%0, %1)",
    [PRIM_NOT] = "$0 == VALUE_FALSE",
    [PRIM_SAME] = "$0 == $1",
    [PRIM_TAG] = "INT(variant_tag($0))",
    [PRIM_OPAQUE] = "$0",

    [PRIM_ARRAY_EMPTY] = "array_empty()",
    [PRIM_ARRAY_LENGTH] = "LENGTH($0)",
    [PRIM_STRING_MAKE] = "prim_string_make($0, $1)",
    [PRIM_STRING_LENGTH] = "LENGTH($0)",
    [PRIM_STRING_GET] = "INT(BYTE($0, $1))",
    [PRIM_STRING_SET] = "BYTE($0, $1) = (uint8_t)#2",
    [PRIM_STRING_SUB] = "prim_string_sub($0, $1, $2)",
    [PRIM_STRING_CONCAT] = "prim_string_concat($0, $1)",
    [PRIM_STRING_EQUAL] = "string_equal($0, $1)",
    [PRIM_STRING_COMPARE] = "string_compare($0, $1)",
    [PRIM_STRING_OF_INT] = "prim_string_of_int($0)",

    [PRIM_FADD] = "float_add($0, $1)",
    [PRIM_FSUB] = "float_subtract($0, $1)",
    [PRIM_FMUL] = "float_multiply($0, $1)",
    [PRIM_FDIV] = "divide_floats($0, $1)",
    [PRIM_FNEG] = "-$0",
    [PRIM_FEQ] = "$0 == $1",
    [PRIM_FNE] = "$0 != $1",
    [PRIM_FLT] = "$0 < $1",
    [PRIM_FLE] = "$0 <= $1",
    [PRIM_FGT] = "$0 > $1",
    [PRIM_FGE] = "$0 >= $1",
    [PRIM_FCOMPARE] = "compare_floats($0, $1)",
    [PRIM_FLOAT_OF_INT] = "(double)#0",
    [PRIM_INT_OF_FLOAT] = "INT(number_int64_of_float($0))",
    [PRIM_FMA] = "FLOAT_LIBRARY(fma)($0, $1, $2)",
    [PRIM_LDEXP] = "FLOAT_LIBRARY(number_ldexp)($0, #1)",

    [PRIM_INT64_ADD] = "$0 + $1",
    [PRIM_INT64_SUB] = "$0 - $1",
    [PRIM_INT64_MUL] = "$0 * $1",
    [PRIM_INT64_DIV] = "(Value)number_div(%0, %1)",
    [PRIM_INT64_MOD] = "(Value)number_mod(%0, %1)",
    [PRIM_INT64_AND] = "$0 & $1",
    [PRIM_INT64_OR] = "$0 | $1",
    [PRIM_INT64_XOR] = "$0 ^ $1",
    [PRIM_INT64_LSL] = "$0 << (#1 & 63)",
    [PRIM_INT64_LSR] = "$0 >> (#1 & 63)",
    [PRIM_INT64_ASR] = "(Value)number_asr(%0, #1)",
    [PRIM_INT64_COMPARE] = "compare_words(%0, %1)",
    [PRIM_INT64_OF_INT] = "(Value)#0",
    [PRIM_INT_OF_INT64] = "INT($0)",
    [PRIM_INT64_OF_FLOAT] = "(Value)number_int64_of_float($0)",
    [PRIM_FLOAT_OF_INT64] = "(double)%0",
    [PRIM_BITS_OF_FLOAT] = "value_of_float($0)",
    [PRIM_FLOAT_OF_BITS] = "float_of_value($0)",

    [PRIM_FORMAT_FLOAT] = "prim_format_float($0, $1, $2)",
    [PRIM_IS_FLOAT] = "prim_is_float($0)",
    [PRIM_PARSE_FLOAT] = "prim_parse_float($0)",

    [PRIM_WRITE] = "prim_write(#0, $1)",
    [PRIM_WRITE_CHAR] = "prim_write_char(#0, #1)",
    [PRIM_FLUSH] = "prim_flush(#0)",
    [PRIM_READ_CHAR] = "INT(host_read_char(&host))",
    [PRIM_ARGUMENT_COUNT] = "INT(host.argument_count)",
    [PRIM_ARGUMENT] = "prim_argument($0)",
    [PRIM_TIME] = "host_time(&host)",
    [PRIM_EXIT] = "finish((int)(#0 & 255))",

    [PRIM_HASH_MIX] = "INT(number_hash_mix(#0, #1))",
    [PRIM_HASH_STRING] = "INT(number_hash_string(#0, string_bytes($1), object_length($1)))",
    [PRIM_HASH_FINISH] = "INT(number_hash_finish(#0))",

    NUMBER_UNARY_FUNCTIONS(UNARY) NUMBER_BINARY_FUNCTIONS(BINARY)};

static const char *template_of(const Writer *writer, const Step *step) {
  switch (step->number) {
  case PRIM_ARRAY_MAKE:
  case PRIM_ARRAY_GET:
  case PRIM_ARRAY_SET: return array_template(writer, step);
  /* These need no call of the library. */
  case PRIM_FABS: return "fabs($0)";
  case PRIM_COPYSIGN: return "copysign($0, $1)";
  case PRIM_SQRT: return "float_sqrt($0)";
  default: return TEMPLATES[step->number];
  }
}

static ValueClass class_of_slot(Slot slot) { return slot == SLOT_FLOAT ? CLASS_FLOAT : CLASS_WORD; }

static const char *placeholder_text(Writer *writer, const Step *step, char sigil, int32_t index) {
  ValueClass class = class_of_slot(PRIMITIVES[step->number].operands[index]);
  const char *operand = operand_as(writer, operands_of(writer, step)[index], class);
  if (sigil == '$') return operand;
  Operand constant = operands_of(writer, step)[index];
  if (sigil == '#' && !is_register(constant))
    return TEXT(writer, "%" PRId64 "L",
                int_of_value(writer->registers->constants.items[~constant].word));
  return TEXT(writer, sigil == '#' ? "int_of_value(%s)" : "(int64_t)%s", operand);
}

static const char *filled(Writer *writer, const Step *step, const char *template) {
  Text text = {0};
  for (const char *at = template; *at != '\0'; at++) {
    if (strchr("$#%", at[0]) != NULL && at[1] != ' ') {
      text_add(writer->compilation, &text, placeholder_text(writer, step, at[0], at[1] - '0'));
      at++;
    } else {
      text_add_bytes(writer->compilation, &text, at, 1);
    }
  }
  return text.bytes;
}

const char *branch_condition(Writer *writer, const Step *step) {
  return filled(writer, step, TEMPLATES[step->number]);
}

static void write_checks(Writer *writer, const Step *step) {
  switch (step->number) {
  case PRIM_DIV:
  case PRIM_MOD:
  case PRIM_INT64_DIV:
  case PRIM_INT64_MOD:
    write_raise_if(writer, filled(writer, step, "UNLIKELY($1 == 0)"), "DIVISION_BY_ZERO");
    break;
  case PRIM_ARRAY_GET:
  case PRIM_ARRAY_SET:
  case PRIM_STRING_GET:
  case PRIM_STRING_SET:
    if (!array_is_known_inside(writer, step))
      write_raise_if(writer, filled(writer, step, "is_outside($0, $1)"), "OUT_OF_BOUNDS");
    break;
  default: break;
  }
}

void write_primitive(Writer *writer, const Step *step) {
  if (step->number == PRIM_ARRAY_BLIT || step->number == PRIM_STRING_BLIT) {
    const char *failure = filled(writer, step, "blit_fails($0, $1, $2, $3, $4)");
    write_raise_if(writer, failure, "OUT_OF_BOUNDS");
    write_result(writer, step->result, "VALUE_UNIT", CLASS_WORD);
    return;
  }
  const char *expression = filled(writer, step, template_of(writer, step));
  if (step_collects(step)) {
    write_guarded_call(writer, step, expression, MAY_COLLECT | (step_raises(step) ? MAY_RAISE : 0));
    if (step->number == PRIM_ARRAY_MAKE) array_note_made(writer, step);
    return;
  }
  if (step_raises(step)) write_checks(writer, step);

  const Primitive *primitive = &PRIMITIVES[step->number];
  if (primitive->result == SLOT_UNIT || step->number == PRIM_EXIT) {
    write_line(writer, "%s;", expression);
    write_result(writer, step->result, "VALUE_UNIT", CLASS_WORD);
  } else if (step->result == NONE) {
    if (primitive->effect == EFFECT_ACTS) write_line(writer, "(void)%s;", expression);
  } else if (primitive->result == SLOT_BOOL) {
    write_result(writer, step->result, TEXT(writer, "value_of_bool(%s)", expression), CLASS_WORD);
  } else {
    write_result(writer, step->result, expression, class_of_slot(primitive->result));
  }
}
