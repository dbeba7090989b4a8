#include "machine/tables/canonical.h"

#include "machine/tables/builder.h"
#include "machine/tables/query.h"
#include "machine/tables/ready.h"

typedef struct {
  const Program *old;
  Program new;
  Builder builder;
  int32_t *types, *shapes, *lists, *strings; /* new rows by old, or NONE */
  VECTOR(int32_t) old_shapes;                /* by new, after the predefined ones */
  VECTOR(int32_t) pending_lists;
} Copy;

static const char *old_name(const Copy *copy, int32_t name) {
  return short_name(copy->builder.compilation, copy->old, name);
}

static void add_shape(Copy *copy, int32_t shape, int32_t variant) {
  const char *name = old_name(copy, name_of_shape(copy->old->types, shape));
  copy->shapes[shape] = builder_shape(&copy->builder, variant, name);
  PUSH(copy->builder.compilation, copy->old_shapes, shape);
}

/* Copies the constructors of an old variant that its new row does not have yet. */
static void add_constructors(Copy *copy, int32_t variant) {
  Type row = copy->old->types->types[variant];
  for (int32_t shape = row.left; shape < row.left + row.right; shape++)
    if (copy->shapes[shape] == NONE) add_shape(copy, shape, copy->types[variant]);
}

static int32_t copy_type(Copy *copy, int32_t type);

static int32_t copy_shape(Copy *copy, int32_t shape) {
  const Types *types = copy->old->types;
  int32_t type = types->shapes[shape].type;
  if (types->types[type].kind == KIND_VARIANT) copy_type(copy, type);
  if (copy->shapes[shape] == NONE) add_shape(copy, shape, NONE);
  return copy->shapes[shape];
}

static int32_t copy_type(Copy *copy, int32_t type) {
  if (copy->types[type] != NONE) return copy->types[type];
  check_depth(copy->builder.compilation, NOWHERE);
  Type row = copy->old->types->types[type];
  if (row.kind == KIND_VARIANT) {
    copy->types[type] = builder_variant(&copy->builder, old_name(copy, row.name));
    add_constructors(copy, type);
  } else if (row.kind == KIND_BLOCK) {
    copy->types[type] = copy->new.types->shapes[copy_shape(copy, row.left)].block;
  } else if (row.kind == KIND_ARRAY) {
    copy->types[type] = builder_array(&copy->builder, copy_type(copy, row.left));
  } else {
    int32_t parameter = copy_type(copy, row.left);
    copy->types[type] = builder_arrow(&copy->builder, parameter, copy_type(copy, row.right));
  }
  return copy->types[type];
}

/* The types of the fields may bring more shapes, which join the end of the queue. */
static void copy_fields(Copy *copy) {
  const Types *types = copy->old->types;
  for (int32_t i = 0; i < copy->old_shapes.count; i++) {
    Shape row = types->shapes[copy->old_shapes.items[i]];
    for (int32_t j = 0; j < row.field_count + row.arity; j++) {
      Field field = types->fields[row.first_field + j];
      int32_t type = copy_type(copy, field.type);
      bool is_mutable = field.is_mutable && row.arity == 0;
      builder_field(&copy->builder, type, is_mutable, old_name(copy, field.name));
    }
    int32_t result = row.arity == 0 ? NONE : copy_type(copy, row.result);
    builder_finish_shape(&copy->builder, PREDEFINED_SHAPES + i, row.field_count, row.arity, result);
    copy->new.types->shapes[PREDEFINED_SHAPES + i].entry = row.entry;
  }
}

static int32_t copy_list(Copy *copy, int32_t list) {
  const List *lists = copy->old->code->lists;
  for (int32_t rest = list; copy->lists[rest] == NONE; rest = lists[rest].tail)
    PUSH(copy->builder.compilation, copy->pending_lists, rest);
  while (copy->pending_lists.count > 0) {
    int32_t next = copy->pending_lists.items[--copy->pending_lists.count];
    List row = lists[next];
    int32_t head = row.kind == LIST_GUARD ? row.head : copy_type(copy, row.head);
    copy->lists[next] =
        builder_list(&copy->builder, (ListKind)row.kind, head, copy->lists[row.tail]);
  }
  return copy->lists[list];
}

static int32_t copy_string(Copy *copy, int32_t string) {
  const Literals *literals = copy->old->literals;
  StringLiteral row = literals->strings[string];
  if (copy->strings[string] == NONE)
    copy->strings[string] = builder_string(&copy->builder, literals->bytes + row.start, row.length);
  return copy->strings[string];
}

static int32_t copy_members(Copy *copy, Instruction instruction) {
  const Code *code = copy->old->code;
  int32_t first = copy->new.code->member_count;
  for (int32_t i = 0; i < member_count(instruction); i++) {
    Member member = code->members[instruction.a + i];
    int32_t shape = copy_shape(copy, member.shape);
    builder_member(&copy->builder, shape, copy_type(copy, member.type));
    for (int32_t j = 0; j < copy->old->types->shapes[member.shape].field_count; j++)
      builder_place(&copy->builder, code->places[member.first_place + j]);
  }
  return first;
}

static int32_t copy_targets(Copy *copy, Instruction instruction) {
  int32_t first = copy->new.code->target_count;
  for (int32_t i = 0; i < instruction.b; i++)
    builder_target(&copy->builder, copy->old->code->targets[instruction.a + i]);
  return first;
}

static int32_t copy_operand(Copy *copy, Instruction instruction, OperandKind kind,
                            int32_t operand) {
  switch (kind) {
  case OPERAND_UNUSED: return 0;
  case OPERAND_TYPE: return copy_type(copy, operand);
  case OPERAND_WORD: return builder_word(&copy->builder, copy->old->literals->words[operand]);
  case OPERAND_STRING: return copy_string(copy, operand);
  case OPERAND_SHAPE: return copy_shape(copy, operand);
  case OPERAND_MEMBER: return copy_members(copy, instruction);
  case OPERAND_TARGETS: return copy_targets(copy, instruction);
  default: return operand;
  }
}

static void copy_instruction(Copy *copy, Instruction old) {
  OperandKinds kinds = operand_kinds(old.op);
  Instruction new = {.op = old.op};
  new.function = old.function == NONE ? NONE : copy_shape(copy, old.function);
  new.env = copy_list(copy, old.env);
  new.stack = copy_list(copy, old.stack);
  new.a = copy_operand(copy, old, kinds.a, old.a);
  new.b = copy_operand(copy, old, kinds.b, old.b);
  builder_instruction(&copy->builder, new);
}

static void start_copy(Compilation *compilation, Copy *copy) {
  const Program *old = copy->old;
  copy->builder = builder_start(compilation, &copy->new);
  copy->types = new_indices(compilation, old->types->type_count);
  copy->shapes = new_indices(compilation, old->types->shape_count);
  copy->lists = new_indices(compilation, old->code->list_count);
  copy->strings = new_indices(compilation, old->literals->string_count);
  for (int32_t type = 0; type < PREDEFINED_TYPES; type++) copy->types[type] = type;
  for (int32_t shape = 0; shape < PREDEFINED_SHAPES; shape++) copy->shapes[shape] = shape;
  copy->lists[EMPTY_LIST] = EMPTY_LIST;
  add_constructors(copy, TYPE_EXN);
}

static void copy_program(Compilation *compilation, void *data) {
  Copy *copy = data;
  const Code *code = copy->old->code;
  start_copy(compilation, copy);
  for (int32_t i = 0; i < code->global_count; i++) {
    int32_t type = copy_type(copy, code->globals[i].type);
    builder_global(&copy->builder, type, old_name(copy, code->globals[i].name));
  }
  for (int32_t pc = 0; pc < code->count; pc++) copy_instruction(copy, code->instructions[pc]);
  copy_fields(copy);
  copy->new.code->main = code->main;
  infer_ready(compilation, &copy->new);
}

void program_canonicalize(Compilation *compilation, Program *program) {
  enum { LARGE_CODE = 50000 };
  Copy copy = {.old = program};
  if (!program_reserve(&copy.new))
    refuse(compilation, NOWHERE, "not enough memory to copy the code (see `ulimit -v`)");
  if (program->code->count > LARGE_CODE) table_expect_large(copy.new.code, sizeof(Code));
  if (!compilation_run(compilation, copy_program, &copy)) {
    program_release(&copy.new);
    refuse(compilation, NOWHERE, "the code could not be put in canonical form");
  }
  program_release(program);
  *program = copy.new;
}
