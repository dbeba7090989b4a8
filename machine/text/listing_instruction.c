/* One instruction as .sasm. body.c reads what this writes. */
#include "ir/primitives.h"
#include "machine/runtime/numbers.h"
#include "machine/tables/builder.h"
#include "machine/tables/query.h"
#include "machine/text/lexer.h"
#include "machine/text/spelling.h"

#include <inttypes.h>
#include <string.h>

static void add_float(Compilation *compilation, Text *text, int64_t bits) {
  double value;
  memcpy(&value, &bits, sizeof value);
  char digits[NUMBER_TEXT_SIZE];
  text_add_bytes(compilation, text, digits, number_spell_float(digits, value));
}

void sasm_add_number(Compilation *compilation, Text *text, int32_t type, int64_t word) {
  if (type == TYPE_FLOAT)
    add_float(compilation, text, word);
  else
    text_printf(compilation, text, "%" PRId64 "%s", word, type == TYPE_INT64 ? "L" : "");
}

void listing_add_literal(const Listing *listing, Text *text, int32_t string) {
  const Literals *literals = listing->program->literals;
  StringLiteral row = literals->strings[string];
  text_add_quoted(listing->compilation, text, (const char *)literals->bytes + row.start,
                  (size_t)row.length);
}

/* By name, if that is plain and means this field. */
static void add_field(const Listing *listing, Text *text, int32_t block, int32_t field) {
  const Types *types = listing->program->types;
  int32_t shape = shape_of_block(types, block);
  const char *name = NULL;
  if (shape != NONE && is_index(field, types->shapes[shape].field_count))
    name = short_name(listing->compilation, listing->program,
                      types->fields[types->shapes[shape].first_field + field].name);
  if (name != NULL && sasm_is_plain_name(name) &&
      map_get_number(&listing->fields, (uintptr_t)shape, (uintptr_t)name) == field)
    listing_add_text(listing, text, name);
  else
    text_printf(listing->compilation, text, "%d", field);
}

static void add_place(const Listing *listing, Text *text, Instruction instruction, Place place) {
  text_printf(listing->compilation, text, "%d", place.index);
  if (place.field == NONE) return;
  listing_add_text(listing, text, ".");
  add_field(listing, text, variable_type(listing->program->code, instruction, place.index),
            place.field);
}

static void add_member(const Listing *listing, Text *text, Instruction instruction, Member member) {
  Shape shape = listing->program->types->shapes[member.shape];
  text_printf(listing->compilation, text, member.type == shape.type ? " %s" : " [%s]",
              listing->shapes[member.shape]);
  for (int32_t i = 0; i < shape.field_count; i++) {
    listing_add_text(listing, text, i == 0 ? " (" : ", ");
    add_place(listing, text, instruction, listing->program->code->places[member.first_place + i]);
  }
  if (shape.field_count > 0) listing_add_text(listing, text, ")");
}

static void add_members(const Listing *listing, Text *text, Instruction instruction) {
  for (int32_t i = 0; i < member_count(instruction); i++) {
    if (i > 0) listing_add_text(listing, text, ",");
    add_member(listing, text, instruction, listing->program->code->members[instruction.a + i]);
  }
}

/* One of the targets that keep the variant's type, or NONE. Any would do for `_`; a vote picks the
 * one that has a majority of their tags, if one has. */
static int32_t default_target(const Code *code, Instruction instruction) {
  int32_t leader = NONE, lead = 0;
  for (int32_t tag = 0; tag < instruction.b; tag++) {
    int32_t target = code->targets[instruction.a + tag];
    if (!case_keeps_variant(code, instruction, target)) continue;
    if (lead == 0) leader = target;
    lead += target == leader ? 1 : -1;
  }
  return leader;
}

static void add_cases(const Listing *listing, Text *text, Instruction instruction) {
  const Code *code = listing->program->code;
  const Type *types = listing->program->types->types;
  int32_t variant = type_at(code, instruction.stack, 0);
  bool fits = variant != NONE && types[variant].kind == KIND_VARIANT &&
              types[variant].right == instruction.b;
  int32_t fallback = default_target(code, instruction);
  const char *separator = " ";
  for (int32_t tag = 0; tag < instruction.b; tag++) {
    int32_t target = code->targets[instruction.a + tag];
    if (target == fallback) continue;
    text_printf(listing->compilation, text, "%s%s%s: L%d", separator,
                case_keeps_variant(code, instruction, target) ? "widen " : "",
                fits ? listing->shapes[types[variant].left + tag] : "?", target);
    separator = ", ";
  }
  if (fallback != NONE) text_printf(listing->compilation, text, "%s_: L%d", separator, fallback);
}

static void add_primitive(const Listing *listing, Text *text, Instruction instruction) {
  listing_add_text(listing, text, PRIMITIVES[instruction.a].name);
  if (!primitive_needs_type(instruction.a)) return;
  listing_add_text(listing, text, " ");
  listing_add_type(listing, text, instruction.b);
}

static void add_operand(const Listing *listing, Text *text, Instruction instruction) {
  const Program *program = listing->program;
  int32_t a = instruction.a;
  listing_add_text(listing, text, " ");
  switch (instruction.op) {
  case OP_CONST:
    sasm_add_number(listing->compilation, text, a, program->literals->words[instruction.b]);
    break;
  case OP_STRING:
    if (listing->strings[a] == NULL)
      listing_add_literal(listing, text, a);
    else
      listing_add_text(listing, text, listing->strings[a]);
    break;
  case OP_ACCESS: add_place(listing, text, instruction, (Place){a, instruction.b}); break;
  case OP_GLOBAL:
  case OP_DEFINE: listing_add_text(listing, text, listing->globals[a]); break;
  case OP_FIELD: add_field(listing, text, type_at(program->code, instruction.stack, 0), a); break;
  case OP_SETFIELD:
    add_field(listing, text, type_at(program->code, instruction.stack, 1), a);
    break;
  case OP_CONSTRUCT:
  case OP_CALL:
  case OP_TAILCALL: listing_add_shape(listing, text, a); break;
  case OP_JUMP:
  case OP_BRANCH:
  case OP_TRY: text_printf(listing->compilation, text, "L%d", a); break;
  case OP_RAISE: listing_add_type(listing, text, a); break;
  case OP_PRIMITIVE: add_primitive(listing, text, instruction); break;
  default: text_printf(listing->compilation, text, "%d", a);
  }
}

void listing_add_instruction(const Listing *listing, Text *text, int32_t pc) {
  Instruction instruction = listing->program->code->instructions[pc];
  OperandKind kind = operand_kinds(instruction.op).a;
  listing_add_text(listing, text,
                   is_index(instruction.op, OP_COUNT) ? opcode_name(instruction.op) : "?");
  if (!operands_in_range(listing->program, pc))
    listing_add_text(listing, text, " ?");
  else if (kind == OPERAND_MEMBER)
    add_members(listing, text, instruction);
  else if (kind == OPERAND_TARGETS)
    add_cases(listing, text, instruction);
  else if (kind != OPERAND_UNUSED)
    add_operand(listing, text, instruction);
}
