#include "machine/tables/builder.h"

#include "ir/lists.h"

#include <string.h>

const char *const PREDEFINED_TYPE_NAMES[] = {"int",  "float", "string", "int64",
                                             "unit", "bool",  "exn"};
const char *const PREDEFINED_SHAPE_NAMES[] = {
    "unit", "false", "true", "Stack_overflow", "Division_by_zero", "Invalid_argument"};

int32_t *new_indices(Compilation *compilation, int32_t count) {
  int32_t *indices = NEW_ARRAY(compilation, int32_t, (size_t)count);
  for (int32_t i = 0; i < count; i++) indices[i] = NONE;
  return indices;
}

void builder_check_limit(const Builder *builder, int64_t count, int32_t limit, const char *what) {
  if (count > limit)
    refuse(builder->compilation, builder->span, "the code is past the limit of %d %s", limit, what);
}

static int32_t next_row(const Builder *builder, int32_t *count, int32_t limit, const char *what) {
  builder_check_limit(builder, (int64_t)*count + 1, limit, what);
  return (*count)++;
}

static int32_t add_name(Builder *builder, const char *name) {
  return name_add(builder->compilation, &builder->program->names, name);
}

static uintptr_t row_key(int32_t kind, int32_t operand) {
  return (uintptr_t)kind << 32 | (uint32_t)operand;
}

/* ---- Types and shapes ---- */

static int32_t add_type(Builder *builder, Type row) {
  Types *types = builder->program->types;
  int32_t type = next_row(builder, &types->type_count, MAX_TYPES, "types");
  types->types[type] = row;
  return type;
}

static int32_t shared_type(Builder *builder, TypeKind kind, int32_t left, int32_t right) {
  uintptr_t key = row_key((int32_t)kind, left);
  int32_t type = map_get_number(&builder->types, key, (uintptr_t)right);
  if (type == NONE) {
    type = add_type(builder, (Type){(int32_t)kind, left, right, NONE});
    map_put_number(builder->compilation, &builder->types, key, (uintptr_t)right, type);
  }
  return type;
}

int32_t builder_array(Builder *builder, int32_t element) {
  return shared_type(builder, KIND_ARRAY, element, 0);
}

int32_t builder_arrow(Builder *builder, int32_t parameter, int32_t result) {
  return shared_type(builder, KIND_ARROW, parameter, result);
}

int32_t builder_variant(Builder *builder, const char *name) {
  return add_type(builder, (Type){KIND_VARIANT, 0, 0, add_name(builder, name)});
}

int32_t builder_shape(Builder *builder, int32_t variant, const char *name) {
  Types *types = builder->program->types;
  int32_t shape = next_row(builder, &types->shape_count, MAX_SHAPES, "constructors and functions");
  int32_t block = add_type(builder, (Type){KIND_BLOCK, shape, 0, NONE});
  types->shapes[shape] = (Shape){.type = variant == NONE ? block : variant,
                                 .block = block,
                                 .result = NONE,
                                 .entry = NONE,
                                 .name = add_name(builder, name)};
  if (variant != NONE && types->types[variant].right++ == 0) types->types[variant].left = shape;
  return shape;
}

void builder_field(Builder *builder, int32_t type, bool is_mutable, const char *name) {
  Types *types = builder->program->types;
  int32_t field = next_row(builder, &types->field_count, MAX_FIELDS, "fields");
  types->fields[field] = (Field){type, is_mutable, add_name(builder, name)};
}

void builder_finish_shape(Builder *builder, int32_t shape, int32_t field_count, int32_t arity,
                          int32_t result) {
  builder_check_limit(builder, arity, MAX_ARITY, "parameters of one function");
  if (arity == 0)
    builder_check_limit(builder, field_count, MAX_ARITY, "fields of one constructor or record");
  else
    builder_check_limit(builder, field_count, MAX_CAPTURES, "variables captured by one closure");
  Types *types = builder->program->types;
  Shape *row = &types->shapes[shape];
  row->first_field = types->field_count - field_count - arity;
  row->field_count = field_count;
  row->arity = arity;
  row->result = result;
  if (arity == 1)
    row->type = builder_arrow(builder, types->fields[types->field_count - 1].type, result);
}

Builder builder_start(Compilation *compilation, Program *program) {
  Builder builder = {.compilation = compilation, .program = program};
  for (int32_t kind = KIND_INT; kind <= KIND_INT64; kind++)
    add_type(&builder, (Type){kind, 0, 0, NONE});
  builder_shape(&builder, NONE, "()");
  builder_variant(&builder, PREDEFINED_TYPE_NAMES[TYPE_BOOL]);
  builder_variant(&builder, PREDEFINED_TYPE_NAMES[TYPE_EXN]);
  for (int32_t shape = SHAPE_FALSE; shape < PREDEFINED_SHAPES; shape++)
    builder_shape(&builder, shape <= SHAPE_TRUE ? TYPE_BOOL : TYPE_EXN,
                  PREDEFINED_SHAPE_NAMES[shape]);
  builder_field(&builder, TYPE_STRING, false, NULL);
  builder_finish_shape(&builder, SHAPE_INVALID_ARGUMENT, 1, 0, NONE);
  program->code->list_count = 1; /* EMPTY_LIST is all zeros */
  return builder;
}

/* ---- Literals ---- */

int32_t builder_word(Builder *builder, int64_t word) {
  Literals *literals = builder->program->literals;
  int32_t index = map_get_number(&builder->words, (uintptr_t)word, 0);
  if (index == NONE) {
    index = next_row(builder, &literals->word_count, MAX_WORDS, "distinct numbers");
    literals->words[index] = word;
    map_put_number(builder->compilation, &builder->words, (uintptr_t)word, 0, index);
  }
  return index;
}

int32_t builder_string(Builder *builder, const void *bytes, int32_t length) {
  Literals *literals = builder->program->literals;
  builder_check_limit(builder, (int64_t)literals->byte_count + length, MAX_LITERAL_BYTES,
                      "bytes in string literals");
  int32_t index = next_row(builder, &literals->string_count, MAX_STRINGS, "string literals");
  literals->strings[index] = (StringLiteral){literals->byte_count, length};
  memcpy(literals->bytes + literals->byte_count, bytes, (size_t)length);
  literals->byte_count += length;
  return index;
}

/* ---- Code ---- */

int32_t builder_global(Builder *builder, int32_t type, const char *name) {
  Code *code = builder->program->code;
  int32_t global = next_row(builder, &code->global_count, MAX_GLOBALS, "globals");
  code->globals[global] = (Global){type, add_name(builder, name)};
  return global;
}

int32_t builder_list(Builder *builder, ListKind kind, int32_t head, int32_t tail) {
  Code *code = builder->program->code;
  uintptr_t key = row_key((int32_t)kind, head);
  int32_t list = map_get_number(&builder->lists, key, (uintptr_t)tail);
  if (list != NONE) return list;
  List row = kind == LIST_RETURN ? (List){.kind = LIST_RETURN, .head = head}
                                 : list_on(code, (int32_t)kind, head, tail);
  builder_check_limit(builder, row.depth, MAX_DEPTH, "values in one environment or stack");
  list = next_row(builder, &code->list_count, MAX_LISTS, "distinct environments and stacks");
  code->lists[list] = row;
  map_put_number(builder->compilation, &builder->lists, key, (uintptr_t)tail, list);
  return list;
}

void builder_entry_lists(Builder *builder, Instruction *entry) {
  entry->env = entry->stack = EMPTY_LIST;
  if (entry->function == NONE) return;
  const Types *types = builder->program->types;
  Shape shape = types->shapes[entry->function];
  const Field *parameters = &types->fields[shape.first_field + shape.field_count];
  entry->env = builder_list(builder, LIST_VALUE, shape.block, EMPTY_LIST);
  for (int32_t i = 0; i < shape.arity; i++)
    entry->env = builder_list(builder, LIST_VALUE, parameters[i].type, entry->env);
  entry->stack = builder_list(builder, LIST_RETURN, shape.result, EMPTY_LIST);
}

void builder_target(Builder *builder, int32_t pc) {
  Code *code = builder->program->code;
  code->targets[next_row(builder, &code->target_count, MAX_TARGETS, "switch targets")] = pc;
}

void builder_place(Builder *builder, Place place) {
  Code *code = builder->program->code;
  code->places[next_row(builder, &code->place_count, MAX_PLACES, "captures in all")] = place;
}

int32_t builder_member(Builder *builder, int32_t shape, int32_t type) {
  Code *code = builder->program->code;
  int32_t member =
      next_row(builder, &code->member_count, MAX_MEMBERS, "blocks built by closure and rec");
  code->members[member] = (Member){shape, type, code->place_count};
  return member;
}

int32_t builder_instruction(Builder *builder, Instruction instruction) {
  Code *code = builder->program->code;
  int32_t pc = next_row(builder, &code->count, MAX_INSTRUCTIONS, "instructions");
  code->instructions[pc] = instruction;
  return pc;
}
