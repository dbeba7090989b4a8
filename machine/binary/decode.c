#include "machine/binary/decode.h"

#include "ir/lists.h"
#include "machine/binary/reader.h"
#include "machine/tables/operands.h"

/* ---- The header and the names ---- */

/*@ requires 0 <= offset <= reader->length - 4;
    MOVES_READER(reader->at.start); */
static uint32_t read_header_word(Reader *reader, int32_t offset) {
  const uint8_t *bytes = reader->file + offset;
  reader->at.start = offset;
  return bytes[0] + 0x100U * bytes[1] + 0x10000U * bytes[2] + 0x1000000U * bytes[3];
}

/* The version is judged before the length, since another version may have another header. */
/*@ READS; */
static void decode_header(Reader *reader) {
  int32_t length = reader->length;
  if (length >= SECD_VERSION_AT && read_header_word(reader, 0) != SECD_MAGIC)
    reader_fail(reader, FAULT_MAGIC, 0);
  if (length >= SECD_LENGTH_AT) {
    uint32_t version = read_header_word(reader, SECD_VERSION_AT);
    if (version != SECD_VERSION) reader_fail(reader, FAULT_VERSION, version);
  }
  if (length < SECD_HEADER_BYTES) {
    reader->at.start = length;
    reader_fail(reader, FAULT_SHORT_FILE, SECD_HEADER_BYTES);
    return;
  }
  uint32_t declared = read_header_word(reader, SECD_LENGTH_AT);
  if (declared != (uint32_t)length)
    reader_fail(reader, declared > (uint32_t)length ? FAULT_SHORT_FILE : FAULT_LONG_FILE, declared);
  if (reader->at.fault != FAULT_NONE) return;
  reader->at.offset = SECD_HEADER_BYTES;
  uint32_t checksum = read_header_word(reader, SECD_CHECKSUM_AT);
  if (checksum != secd_checksum(reader->file, length)) reader_fail(reader, FAULT_CHECKSUM, 0);
}

typedef struct {
  int32_t start, end, count;
} NameBlock;

/*@ READS;
    ensures 0 <= \result.start <= \result.end <= reader->length && \result.count >= 0;
    ensures \result.start == \result.end || reader->file[\result.end - 1] == 0; */
static NameBlock decode_names(Reader *reader) {
  int32_t size = read_size(reader, MAX_SECD_BYTES);
  int32_t start = reader->at.offset, end = start + size, count = 0;
  /*@ loop invariant start <= i <= end && 0 <= count <= i;
      loop assigns i, count;
      loop variant end - i; */
  for (int32_t i = start; i < end; i++)
    if (reader->file[i] == 0) count++;
  reader->at.offset = end;
  if (count > MAX_NAMES) {
    reader_fail(reader, FAULT_PAST_LIMIT, (uint64_t)count);
  } else if (size > 0 && reader->file[end - 1] != 0) {
    reader_fail(reader, FAULT_UNENDED_NAME, 0);
  } else {
    return (NameBlock){start, end, count};
  }
  return (NameBlock){0, 0, 0};
}

/* ---- Types and shapes ---- */

/*@ requires row >= 0 && names >= 0;
    READS; */
static Type decode_type(Reader *reader, int32_t row, int32_t names) {
  Type type = {read_up_to(reader, KIND_COUNT - 1), 0, 0, NONE};
  switch (type.kind) {
  case KIND_ARRAY: type.left = read_earlier(reader, row); break;
  case KIND_ARROW:
    type.left = read_earlier(reader, row);
    type.right = read_earlier(reader, row);
    break;
  case KIND_VARIANT:
    type.left = read_number(reader);
    type.right = read_number(reader);
    type.name = read_optional(reader, names);
    break;
  case KIND_BLOCK: type.left = read_number(reader); break;
  default: break;
  }
  return type;
}

/*@ requires names >= 0;
    FILLS(types); */
static void decode_types(Reader *reader, Types *types, int32_t names) {
  int32_t count = types->type_count = read_size(reader, MAX_TYPES);
  /*@ READS_ROWS(i, count, *types); */
  for (int32_t i = 0; i < count; i++) types->types[i] = decode_type(reader, i, names);
}

/* Adds a run of fields to the table, and returns how many. */
/*@ requires names >= 0 && 0 <= types->field_count <= MAX_FIELDS;
    FILLS(types);
    ensures 0 <= types->field_count <= MAX_FIELDS; */
static int32_t decode_fields(Reader *reader, Types *types, int32_t names) {
  int32_t first = types->field_count, count = read_size(reader, MAX_FIELDS - first);
  /*@ READS_ROWS(i, count, *types); */
  for (int32_t i = 0; i < count; i++) {
    int32_t tagged = read_number(reader);
    int32_t name = read_optional(reader, names);
    types->fields[first + i] = (Field){tagged / 2, tagged % 2, name};
  }
  types->field_count = first + count;
  return count;
}

/*@ requires names >= 0 && 0 <= types->field_count <= MAX_FIELDS;
    FILLS(types);
    ensures 0 <= types->field_count <= MAX_FIELDS; */
static Shape decode_shape(Reader *reader, Types *types, int32_t names) {
  Shape shape = {.first_field = types->field_count, .result = NONE, .entry = NONE};
  shape.name = read_optional(reader, names);
  shape.type = read_number(reader);
  shape.block = read_number(reader);
  shape.field_count = decode_fields(reader, types, names);
  shape.arity = decode_fields(reader, types, names);
  if (shape.arity > 0) {
    shape.result = read_number(reader);
    shape.entry = read_number(reader);
  }
  return shape;
}

/*@ requires names >= 0;
    FILLS(types); */
static void decode_shapes(Reader *reader, Types *types, int32_t names) {
  int32_t count = types->shape_count = read_size(reader, MAX_SHAPES);
  types->field_count = 0;
  /*@ loop invariant 0 <= types->field_count <= MAX_FIELDS;
      READS_ROWS(i, count, *types); */
  for (int32_t i = 0; i < count; i++) {
    Shape shape = decode_shape(reader, types, names);
    types->shapes[i] = shape;
  }
}

/* ---- Literals ---- */

/*@ FILLS(literals); */
static void decode_words(Reader *reader, Literals *literals) {
  int32_t count = literals->word_count = read_size(reader, MAX_WORDS);
  /*@ READS_ROWS(i, count, *literals); */
  for (int32_t i = 0; i < count; i++) literals->words[i] = read_signed(reader);
}

/* Copies a string to the bytes from `start` on, and returns its length. */
/*@ requires 0 <= start <= MAX_LITERAL_BYTES;
    FILLS(literals);
    ensures 0 <= \result <= MAX_LITERAL_BYTES - start; */
static int32_t decode_string(Reader *reader, Literals *literals, int32_t start) {
  int32_t length = read_size(reader, MAX_LITERAL_BYTES - start);
  const uint8_t *bytes = reader->file + reader->at.offset;
  /*@ loop invariant 0 <= i <= length;
      loop assigns i, *literals;
      loop variant length - i; */
  for (int32_t i = 0; i < length; i++) literals->bytes[start + i] = bytes[i];
  reader->at.offset += length;
  return length;
}

/*@ FILLS(literals); */
static void decode_strings(Reader *reader, Literals *literals) {
  int32_t count = literals->string_count = read_size(reader, MAX_STRINGS), start = 0;
  /*@ loop invariant 0 <= start <= MAX_LITERAL_BYTES;
      READS_ROWS(i, count, start, *literals); */
  for (int32_t i = 0; i < count; i++) {
    int32_t length = decode_string(reader, literals, start);
    literals->strings[i] = (StringLiteral){start, length};
    start += length;
  }
  literals->byte_count = start;
}

/* ---- The tables that instructions refer to ---- */

/*@ requires names >= 0;
    FILLS(code); */
static void decode_globals(Reader *reader, Code *code, int32_t names) {
  int32_t count = code->global_count = read_size(reader, MAX_GLOBALS);
  /*@ READS_ROWS(i, count, *code); */
  for (int32_t i = 0; i < count; i++) {
    code->globals[i].type = read_number(reader);
    code->globals[i].name = read_optional(reader, names);
  }
}

/*@ predicate is_within(List list, integer row) =
      0 <= list.skip <= row && 0 <= list.depth <= row && 0 <= list.run <= row;

    predicate lists_are_within(Code code, integer count) =
      \forall integer row; 0 <= row < count ==> is_within(code.lists[row], row);
*/

/*@ requires \valid_read(code) && 0 < row < MAX_LISTS && lists_are_within(*code, row);
    requires \separated(reader, code, reader->file + (0 .. reader->length - 1));
    READS;
    ensures is_within(\result, row); */
static List decode_list(Reader *reader, const Code *code, int32_t row) {
  int32_t tagged = read_number(reader);
  int32_t kind = tagged % SECD_LIST_KINDS, head = tagged / SECD_LIST_KINDS;
  if (kind == LIST_EMPTY || kind == LIST_RETURN) return (List){kind, head, 0, 0, 0, 0};
  int32_t tail = read_earlier(reader, row);
  //@ assert is_within(code->lists[tail], tail);
  return list_on(code, kind, head, tail);
}

/*@ FILLS(code); */
static void decode_lists(Reader *reader, Code *code) {
  int32_t count = code->list_count = 1 + read_size(reader, MAX_LISTS - 1);
  code->lists[EMPTY_LIST] = (List){LIST_EMPTY, 0, 0, 0, 0, 0};
  /*@ loop invariant i >= 1 && lists_are_within(*code, i);
      READS_ROWS(i, count, *code); */
  for (int32_t i = 1; i < count; i++) {
    List list = decode_list(reader, code, i);
    code->lists[i] = list;
  }
}

/*@ FILLS(code); */
static void decode_targets(Reader *reader, Code *code) {
  int32_t count = code->target_count = read_size(reader, MAX_TARGETS);
  /*@ READS_ROWS(i, count, *code); */
  for (int32_t i = 0; i < count; i++) code->targets[i] = read_number(reader);
}

/* Reads a member's places into the table from `first` on, and returns how many. */
/*@ requires 0 <= first <= MAX_PLACES;
    FILLS(code);
    ensures 0 <= \result <= MAX_PLACES - first; */
static int32_t decode_places(Reader *reader, Code *code, int32_t first) {
  int32_t count = read_size(reader, MAX_PLACES - first);
  /*@ READS_ROWS(i, count, *code); */
  for (int32_t i = 0; i < count; i++) {
    code->places[first + i].index = read_number(reader);
    code->places[first + i].field = read_optional(reader, INT32_MAX);
  }
  return count;
}

/*@ FILLS(code); */
static void decode_members(Reader *reader, Code *code) {
  int32_t count = code->member_count = read_size(reader, MAX_MEMBERS), places = 0;
  /*@ loop invariant 0 <= places <= MAX_PLACES;
      READS_ROWS(i, count, places, *code); */
  for (int32_t i = 0; i < count; i++) {
    code->members[i].shape = read_number(reader);
    code->members[i].type = read_number(reader);
    code->members[i].first_place = places;
    int32_t more = decode_places(reader, code, places);
    places += more;
  }
  code->place_count = places;
}

/* ---- Instructions ---- */

/*@ requires 0 <= pc < MAX_INSTRUCTIONS;
    READS; */
static inline int32_t decode_operand(Reader *reader, OperandKind kind, int32_t pc) {
  if (kind == OPERAND_UNUSED) return 0;
  if (kind == OPERAND_OPTIONAL) return read_optional(reader, INT32_MAX);
  if (kind != OPERAND_LABEL) return read_number(reader);
  int64_t distance = read_signed(reader);
  if (distance >= -MAX_INSTRUCTIONS && distance <= MAX_INSTRUCTIONS) return pc + (int32_t)distance;
  reader_fail(reader, FAULT_RANGE, UINT64_MAX);
  return 0;
}

/* Keeps the parts of the previous instruction's certificate that the file does not renew. */
/*@ requires 0 <= pc < MAX_INSTRUCTIONS;
    READS; */
static inline Instruction decode_instruction(Reader *reader, Instruction previous, int32_t pc) {
  Instruction instruction = previous;
  int32_t tagged = read_up_to(reader, OP_COUNT * SECD_FLAGS - 1);
  instruction.op = tagged / SECD_FLAGS;
  OperandKinds kinds = operand_kinds(instruction.op);
  instruction.a = decode_operand(reader, kinds.a, pc);
  instruction.b = decode_operand(reader, kinds.b, pc);
  instruction.stack = read_number(reader);
  if (tagged & SECD_NEW_ENV) instruction.env = read_number(reader);
  if (tagged & SECD_NEW_CONTEXT) {
    instruction.function = read_optional(reader, INT32_MAX);
    instruction.ready = read_number(reader);
  }
  return instruction;
}

/*@ FILLS(code); */
static void decode_instructions(Reader *reader, Code *code) {
  code->main = read_number(reader);
  int32_t count = code->count = read_size(reader, MAX_INSTRUCTIONS);
  Instruction instruction = {.env = EMPTY_LIST, .function = NONE};
  /*@ READS_ROWS(pc, count, instruction, *code); */
  for (int32_t pc = 0; pc < count; pc++) {
    instruction = decode_instruction(reader, instruction, pc);
    code->instructions[pc] = instruction;
  }
  reader->at.start = reader->at.offset;
  if (reader->at.offset < reader->length) reader_fail(reader, FAULT_UNUSED_BYTES, 0);
}

/* ---- The file ---- */

/*@ requires \valid(types) && \valid(literals) && \valid(code) && names >= 0;
    requires \separated(reader, types, literals, code, reader->file + (0 .. reader->length - 1));
    MOVES_READER(reader->at, reader->section, *types, *literals, *code); */
static void decode_tables(Reader *reader, Types *types, Literals *literals, Code *code,
                          int32_t names) {
  reader->section = SECTION_TYPES;
  decode_types(reader, types, names);
  reader->section = SECTION_SHAPES;
  decode_shapes(reader, types, names);
  reader->section = SECTION_WORDS;
  decode_words(reader, literals);
  reader->section = SECTION_STRINGS;
  decode_strings(reader, literals);
  reader->section = SECTION_GLOBALS;
  decode_globals(reader, code, names);
  reader->section = SECTION_LISTS;
  decode_lists(reader, code);
  reader->section = SECTION_TARGETS;
  decode_targets(reader, code);
  reader->section = SECTION_MEMBERS;
  decode_members(reader, code);
  reader->section = SECTION_INSTRUCTIONS;
  decode_instructions(reader, code);
}

Decoding secd_decode(const uint8_t *file, int32_t length, Types *types, Literals *literals,
                     Code *code) {
  Reader reader = {file, length, SECTION_HEADER, {0, 0, FAULT_NONE, SECTION_HEADER, 0, 0}};
  decode_header(&reader);
  reader.section = SECTION_NAMES;
  NameBlock names = decode_names(&reader);
  decode_tables(&reader, types, literals, code, names.count);
  Progress end = reader.at;
  return (Decoding){end.fault, end.fault_section, end.fault_offset,
                    end.found, names.start,       names.end};
}
