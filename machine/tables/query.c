#include "machine/tables/query.h"

#include "ir/primitives.h"
#include "typecheck/verdict.h"

#include <string.h>

const char *opcode_name(int32_t op) { return rule_name(RULE_OF_OPCODE + op); }

int32_t member_count(Instruction instruction) {
  return instruction.op == OP_REC ? instruction.b : instruction.op == OP_CLOSURE;
}

static bool is_range(int32_t first, int32_t length, int32_t count) {
  return first >= 0 && length >= 0 && first <= count - length;
}

static bool operand_in_range(const Program *program, Instruction instruction, OperandKind kind,
                             int32_t operand) {
  const Code *code = program->code;
  switch (kind) {
  case OPERAND_UNUSED: return operand == 0;
  case OPERAND_NUMBER: return operand >= 0;
  case OPERAND_OPTIONAL: return operand >= NONE;
  case OPERAND_TYPE: return is_index(operand, program->types->type_count);
  case OPERAND_WORD: return is_index(operand, program->literals->word_count);
  case OPERAND_STRING: return is_index(operand, program->literals->string_count);
  case OPERAND_GLOBAL: return is_index(operand, code->global_count);
  case OPERAND_SHAPE: return is_index(operand, program->types->shape_count);
  case OPERAND_MEMBER: return is_range(operand, member_count(instruction), code->member_count);
  case OPERAND_LABEL: return is_index(operand, code->count);
  case OPERAND_TARGETS: return is_range(operand, instruction.b, code->target_count);
  case OPERAND_PRIMITIVE: return is_index(operand, PRIM_COUNT);
  }
  return false;
}

bool operands_in_range(const Program *program, int32_t pc) {
  Instruction instruction = program->code->instructions[pc];
  OperandKinds kinds = operand_kinds(instruction.op);
  return is_index(instruction.op, OP_COUNT) &&
         operand_in_range(program, instruction, kinds.a, instruction.a) &&
         operand_in_range(program, instruction, kinds.b, instruction.b);
}

int32_t successor_count(const Code *code, int32_t pc) {
  switch (code->instructions[pc].op) {
  case OP_TAILAPPLY:
  case OP_TAILCALL:
  case OP_RETURN:
  case OP_HALT: return 0;
  case OP_BRANCH:
  case OP_TRY: return 2;
  case OP_SWITCH: return code->instructions[pc].b;
  default: return 1;
  }
}

int32_t successor_at(const Code *code, int32_t pc, int32_t index) {
  Instruction instruction = code->instructions[pc];
  if (instruction.op == OP_SWITCH) return code->targets[instruction.a + index];
  return instruction.op == OP_JUMP || index == 1 ? instruction.a : pc + 1;
}

int32_t body_end(const Code *code, int32_t entry) {
  int32_t end = entry + 1;
  while (end < code->count &&
         code->instructions[end].function == code->instructions[entry].function)
    end++;
  return end;
}

int32_t list_at(const Code *code, int32_t list, int32_t index) {
  int32_t depth = code->lists[list].depth - index;
  while (code->lists[list].depth > depth) {
    List row = code->lists[list];
    list = code->lists[row.skip].depth >= depth ? row.skip : row.tail;
  }
  return list;
}

int32_t type_at(const Code *code, int32_t list, int32_t index) {
  if (!is_index(list, code->list_count) || !is_index(index, code->lists[list].depth)) return NONE;
  List row = code->lists[list_at(code, list, index)];
  return row.kind == LIST_VALUE ? row.head : NONE;
}

int32_t variable_type(const Code *code, Instruction instruction, int32_t index) {
  int32_t group = instruction.op == OP_REC ? instruction.b : 0;
  if (is_index(index, group)) return code->members[instruction.a + group - 1 - index].type;
  return type_at(code, instruction.env, index - group);
}

bool case_keeps_variant(const Code *code, Instruction instruction, int32_t target) {
  return type_at(code, code->instructions[target].stack, 0) == type_at(code, instruction.stack, 0);
}

static bool has_operand(int32_t primitive, Slot slot) {
  for (int32_t i = 0; i < PRIMITIVES[primitive].arity; i++)
    if (PRIMITIVES[primitive].operands[i] == slot) return true;
  return false;
}

bool primitive_uses_array(int32_t primitive) {
  return PRIMITIVES[primitive].result == SLOT_ARRAY || has_operand(primitive, SLOT_ARRAY);
}

bool primitive_needs_type(int32_t primitive) {
  return PRIMITIVES[primitive].result > SLOT_BOOL && !has_operand(primitive, SLOT_ANY) &&
         !has_operand(primitive, SLOT_ARRAY) && !has_operand(primitive, SLOT_VARIANT);
}

int32_t shape_of_block(const Types *types, int32_t type) {
  bool is_block = is_index(type, types->type_count) && types->types[type].kind == KIND_BLOCK;
  return is_block ? types->types[type].left : NONE;
}

bool is_record(const Types *types, int32_t shape) {
  return types->shapes[shape].arity == 0 && types->shapes[shape].type == types->shapes[shape].block;
}

const char *short_name(Compilation *compilation, const Program *program, int32_t name) {
  const char *text = name_text(&program->names, name);
  return text == NULL ? NULL : intern(compilation, text, strnlen(text, MAX_NAME_BYTES));
}

int32_t name_of_shape(const Types *types, int32_t shape) {
  Shape row = types->shapes[shape];
  return row.name == NONE ? types->types[row.block].name : row.name;
}
