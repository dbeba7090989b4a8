/* Writes what decode.c reads, in the same order. */
#include "machine/binary/format.h"
#include "machine/binary/secd.h"
#include "machine/tables/operands.h"

#include <string.h>

typedef struct {
  Compilation *compilation;
  Text file;
} Writer;

static void write_wide(Writer *writer, uint64_t value) {
  char bytes[10];
  size_t length = 0;
  for (; value >= SECD_BASE; value /= SECD_BASE)
    bytes[length++] = (char)(value % SECD_BASE + SECD_BASE);
  bytes[length++] = (char)value;
  text_add_bytes(writer->compilation, &writer->file, bytes, length);
}

static void write_number(Writer *writer, int64_t number) { write_wide(writer, (uint64_t)number); }
static void write_optional(Writer *writer, int64_t number) { write_number(writer, number + 1); }

static void write_signed(Writer *writer, int64_t number) {
  write_wide(writer, number < 0 ? 2 * (uint64_t)(-(number + 1)) + 1 : 2 * (uint64_t)number);
}

static void encode_names(Writer *writer, const Names *names) {
  size_t size = 0;
  for (int32_t i = 0; i < names->texts.count; i++) size += strlen(names->texts.items[i]) + 1;
  write_wide(writer, size);
  for (int32_t i = 0; i < names->texts.count; i++)
    text_add_bytes(writer->compilation, &writer->file, names->texts.items[i],
                   strlen(names->texts.items[i]) + 1);
}

static void encode_types(Writer *writer, const Types *types) {
  write_number(writer, types->type_count);
  for (int32_t i = 0; i < types->type_count; i++) {
    Type type = types->types[i];
    write_number(writer, type.kind);
    if (type.kind >= KIND_ARRAY) write_number(writer, type.left);
    if (type.kind == KIND_ARROW || type.kind == KIND_VARIANT) write_number(writer, type.right);
    if (type.kind == KIND_VARIANT) write_optional(writer, type.name);
  }
}

static void encode_fields(Writer *writer, const Field *fields, int32_t count) {
  write_number(writer, count);
  for (int32_t i = 0; i < count; i++) {
    write_number(writer, 2 * (int64_t)fields[i].type + fields[i].is_mutable);
    write_optional(writer, fields[i].name);
  }
}

static void encode_shapes(Writer *writer, const Types *types) {
  write_number(writer, types->shape_count);
  for (int32_t i = 0; i < types->shape_count; i++) {
    Shape shape = types->shapes[i];
    write_optional(writer, shape.name);
    write_number(writer, shape.type);
    write_number(writer, shape.block);
    encode_fields(writer, types->fields + shape.first_field, shape.field_count);
    encode_fields(writer, types->fields + shape.first_field + shape.field_count, shape.arity);
    if (shape.arity == 0) continue;
    write_number(writer, shape.result);
    write_number(writer, shape.entry);
  }
}

static void encode_literals(Writer *writer, const Literals *literals) {
  write_number(writer, literals->word_count);
  for (int32_t i = 0; i < literals->word_count; i++) write_signed(writer, literals->words[i]);
  write_number(writer, literals->string_count);
  for (int32_t i = 0; i < literals->string_count; i++) {
    StringLiteral string = literals->strings[i];
    write_number(writer, string.length);
    text_add_bytes(writer->compilation, &writer->file, (const char *)literals->bytes + string.start,
                   (size_t)string.length);
  }
}

static void encode_globals(Writer *writer, const Code *code) {
  write_number(writer, code->global_count);
  for (int32_t i = 0; i < code->global_count; i++) {
    write_number(writer, code->globals[i].type);
    write_optional(writer, code->globals[i].name);
  }
}

static void encode_lists(Writer *writer, const Code *code) {
  write_number(writer, code->list_count - 1);
  for (int32_t i = 1; i < code->list_count; i++) {
    List list = code->lists[i];
    write_number(writer, (int64_t)list.head * SECD_LIST_KINDS + list.kind);
    if (list.kind == LIST_VALUE || list.kind == LIST_GUARD) write_number(writer, list.tail);
  }
}

static void encode_targets(Writer *writer, const Code *code) {
  write_number(writer, code->target_count);
  for (int32_t i = 0; i < code->target_count; i++) write_number(writer, code->targets[i]);
}

static void encode_members(Writer *writer, const Code *code) {
  write_number(writer, code->member_count);
  for (int32_t i = 0; i < code->member_count; i++) {
    Member member = code->members[i];
    int32_t end = i + 1 < code->member_count ? code->members[i + 1].first_place : code->place_count;
    write_number(writer, member.shape);
    write_number(writer, member.type);
    write_number(writer, end - member.first_place);
    for (int32_t place = member.first_place; place < end; place++) {
      write_number(writer, code->places[place].index);
      write_optional(writer, code->places[place].field);
    }
  }
}

static void encode_operand(Writer *writer, OperandKind kind, int64_t operand, int32_t pc) {
  if (kind == OPERAND_OPTIONAL)
    write_optional(writer, operand);
  else if (kind == OPERAND_LABEL)
    write_signed(writer, operand - pc);
  else if (kind != OPERAND_UNUSED)
    write_number(writer, operand);
}

static void encode_instructions(Writer *writer, const Code *code) {
  write_number(writer, code->main);
  write_number(writer, code->count);
  Instruction previous = {.env = EMPTY_LIST, .function = NONE};
  for (int32_t pc = 0; pc < code->count; previous = code->instructions[pc++]) {
    Instruction next = code->instructions[pc];
    bool has_env = next.env != previous.env;
    bool has_context = next.function != previous.function || next.ready != previous.ready;
    write_number(writer, (int64_t)next.op * SECD_FLAGS + (has_env ? SECD_NEW_ENV : 0) +
                             (has_context ? SECD_NEW_CONTEXT : 0));
    encode_operand(writer, operand_kinds(next.op).a, next.a, pc);
    encode_operand(writer, operand_kinds(next.op).b, next.b, pc);
    write_number(writer, next.stack);
    if (has_env) write_number(writer, next.env);
    if (!has_context) continue;
    write_optional(writer, next.function);
    write_number(writer, next.ready);
  }
}

static void store_word(uint8_t *bytes, uint32_t word) {
  for (int i = 0; i < 4; i++) bytes[i] = (uint8_t)(word >> 8 * i);
}

void secd_seal(uint8_t *file, int32_t length) {
  store_word(file, SECD_MAGIC);
  store_word(file + SECD_VERSION_AT, SECD_VERSION);
  store_word(file + SECD_LENGTH_AT, (uint32_t)length);
  store_word(file + SECD_CHECKSUM_AT, secd_checksum(file, length));
}

Text secd_encode(Compilation *compilation, const Program *program) {
  static const char header[SECD_HEADER_BYTES];
  Writer writer = {.compilation = compilation};
  text_add_bytes(compilation, &writer.file, header, sizeof header);
  encode_names(&writer, &program->names);
  encode_types(&writer, program->types);
  encode_shapes(&writer, program->types);
  encode_literals(&writer, program->literals);
  encode_globals(&writer, program->code);
  encode_lists(&writer, program->code);
  encode_targets(&writer, program->code);
  encode_members(&writer, program->code);
  encode_instructions(&writer, program->code);
  if (writer.file.length > MAX_SECD_BYTES)
    refuse(compilation, NOWHERE, "the code is past the 256 MiB limit of a .secd file");
  secd_seal((uint8_t *)writer.file.bytes, (int32_t)writer.file.length);
  return writer.file;
}
