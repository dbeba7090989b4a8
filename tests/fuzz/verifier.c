/* Well-formed .secd files with wrong contents. Each mutation decodes a file, changes instructions,
 * types or the certificate in the tables, and encodes it again, checksum and all. */
#include "ir/primitives.h"
#include "machine/binary/secd.h"
#include "tests/fuzz/harness.h"

#include <string.h>

typedef struct {
  uint8_t *bytes;
  size_t length, capacity;
  uint64_t random;
  Program program;
} Mutation;

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  fuzz_input(FORMAT_SECD, bytes, length);
  return 0;
}

/* Row 0 of an empty table is there, and is not encoded. */
static int32_t pick(Mutation *mutation, int32_t count) {
  return count <= 0 ? 0 : fuzz_pick(&mutation->random, count);
}

/* Mostly a neighbour or another row of `count`; sometimes one just past the table, or far past. */
static void change(Mutation *mutation, int32_t *cell, int32_t count) {
  switch (pick(mutation, 8)) {
  case 0: *cell += *cell < INT32_MAX; break;
  case 1: *cell -= *cell > 0; break;
  case 2: *cell = pick(mutation, 4) == 0 ? INT32_MAX - pick(mutation, 2) : count; break;
  default: *cell = pick(mutation, count);
  }
}

static void change_instruction(Mutation *mutation) {
  Code *code = mutation->program.code;
  Instruction *instruction = &code->instructions[pick(mutation, code->count)];
  Instruction other = code->instructions[pick(mutation, code->count)];
  const int32_t sizes[] = {4, PRIM_COUNT, code->count, mutation->program.types->shape_count};
  switch (pick(mutation, 8)) {
  case 0: instruction->op = pick(mutation, OP_COUNT); break;
  case 1:
  case 2: change(mutation, &instruction->a, sizes[pick(mutation, 4)]); break;
  case 3: change(mutation, &instruction->b, sizes[pick(mutation, 4)]); break;
  case 4:
    change(mutation, pick(mutation, 2) ? &instruction->env : &instruction->stack, code->list_count);
    break;
  case 5: change(mutation, &instruction->ready, code->global_count + 1); break;
  case 6: instruction->function = other.function; break;
  default:
    instruction->op = other.op;
    instruction->a = other.a;
    instruction->b = other.b;
  }
}

static void change_list(Mutation *mutation) {
  Code *code = mutation->program.code;
  int32_t row = pick(mutation, code->list_count);
  List *list = &code->lists[row];
  switch (pick(mutation, 4)) {
  case 0: list->kind = pick(mutation, LIST_GUARD + 1); break;
  case 1: list->tail = pick(mutation, row); break;
  default: change(mutation, &list->head, mutation->program.types->type_count);
  }
}

static void change_type(Mutation *mutation) {
  Types *types = mutation->program.types;
  int32_t row = pick(mutation, types->type_count);
  Field *field = &types->fields[pick(mutation, types->field_count)];
  switch (pick(mutation, 5)) {
  case 0: types->types[row].kind = pick(mutation, KIND_COUNT); break;
  case 1: change(mutation, &types->types[row].left, row); break;
  case 2: change(mutation, &types->types[row].right, row); break;
  case 3: field->is_mutable = !field->is_mutable; break;
  default: change(mutation, &field->type, types->type_count);
  }
}

static void change_shape(Mutation *mutation) {
  Types *types = mutation->program.types;
  Shape *shape = &types->shapes[pick(mutation, types->shape_count)];
  switch (pick(mutation, 6)) {
  case 0: change(mutation, &shape->type, types->type_count); break;
  case 1: change(mutation, &shape->block, types->type_count); break;
  case 2: change(mutation, &shape->result, types->type_count); break;
  case 3: change(mutation, &shape->entry, mutation->program.code->count); break;
  case 4: shape->field_count = pick(mutation, 4); break;
  default: shape->arity = pick(mutation, 4);
  }
}

static void change_operand_table(Mutation *mutation) {
  static const int64_t words[] = {0,       1,          -1,         63,        64,
                                  1 << 20, ML_MAX_INT, ML_MIN_INT, INT64_MAX, INT64_MIN};
  const Types *types = mutation->program.types;
  Literals *literals = mutation->program.literals;
  Code *code = mutation->program.code;
  Member *member = &code->members[pick(mutation, code->member_count)];
  Place *place = &code->places[pick(mutation, code->place_count)];
  switch (pick(mutation, 9)) {
  case 0: change(mutation, &code->targets[pick(mutation, code->target_count)], code->count); break;
  case 1: change(mutation, &member->shape, types->shape_count); break;
  case 2: change(mutation, &member->type, types->type_count); break;
  case 3: change(mutation, &place->index, 8); break;
  case 4: place->field = pick(mutation, 4) - 1; break;
  case 5:
    change(mutation, &code->globals[pick(mutation, code->global_count)].type, types->type_count);
    break;
  case 6: change(mutation, &code->main, code->count); break;
  default:
    literals->words[pick(mutation, literals->word_count)] = words[pick(mutation, COUNT_OF(words))];
  }
}

/* One lie told everywhere, so that few rules are left to catch it. */
static void replace_type(Mutation *mutation) {
  Types *types = mutation->program.types;
  Code *code = mutation->program.code;
  int32_t old = pick(mutation, types->type_count), new = pick(mutation, types->type_count);
  for (int32_t i = 0; i < code->list_count; i++)
    if (code->lists[i].kind != LIST_GUARD && code->lists[i].head == old) code->lists[i].head = new;
  for (int32_t i = 0; i < code->global_count; i++)
    if (code->globals[i].type == old) code->globals[i].type = new;
  for (int32_t i = 0; i < types->field_count; i++)
    if (types->fields[i].type == old) types->fields[i].type = new;
  for (int32_t i = 0; i < types->shape_count; i++)
    if (types->shapes[i].result == old) types->shapes[i].result = new;
}

static void mutate(Compilation *compilation, void *data) {
  static void (*const changes[])(Mutation *) = {
      change_instruction, change_instruction,   change_instruction,   change_list, change_type,
      change_shape,       change_operand_table, change_operand_table, replace_type};
  Mutation *mutation = data;
  secd_load(compilation, mutation->bytes, mutation->length, &mutation->program, &(Origin){0});
  do changes[pick(mutation, COUNT_OF(changes))](mutation);
  while (pick(mutation, 4) == 0);
  Text file = secd_encode(compilation, &mutation->program);
  /* What cannot be decoded could not be mutated again. */
  secd_load(compilation, file.bytes, file.length, &mutation->program, &(Origin){0});
  if (file.length > mutation->capacity) return;
  memcpy(mutation->bytes, file.bytes, file.length);
  mutation->length = file.length;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t capacity, unsigned seed) {
  Mutation mutation = {.bytes = bytes, .length = length, .capacity = capacity, .random = seed};
  Compilation *compilation = compilation_new();
  if (compilation != NULL && program_reserve(&mutation.program))
    compilation_try(compilation, mutate, &mutation);
  program_release(&mutation.program);
  compilation_free(compilation);
  return mutation.length;
}
