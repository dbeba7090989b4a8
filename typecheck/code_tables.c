#include "typecheck/code_tables.h"

#include "typecheck/code_lists.h"
#include "typecheck/rows.h"

/*@ assigns \nothing;
    ensures \result <==> code_table_ok(*code); */
static bool check_code_table(const Code *code) {
  return is_below(code->count, MAX_INSTRUCTIONS + 1) && 0 < code->list_count &&
         code->list_count <= MAX_LISTS && is_below(code->target_count, MAX_TARGETS + 1) &&
         is_below(code->place_count, MAX_PLACES + 1) &&
         is_below(code->member_count, MAX_MEMBERS + 1) &&
         is_below(code->global_count, MAX_GLOBALS + 1);
}

/*@ requires code_table_ok(*code);
    assigns \nothing;
    ensures \result.rule == RULE_NONE <==> side_tables_ok(*types, *code); */
static Verdict check_side_tables(const Types *types, const Code *code) {
  /*@ loop invariant 0 <= i <= code->target_count;
      loop invariant \forall integer j; 0 <= j < i ==> target_ok(*code, j);
      loop assigns i;
      loop variant code->target_count - i; */
  for (int32_t i = 0; i < code->target_count; i++)
    if (!is_below(code->targets[i], code->count)) return (Verdict){RULE_TARGET, i};
  /*@ loop invariant 0 <= p <= code->place_count;
      loop invariant \forall integer j; 0 <= j < p ==> place_ok(*code, j);
      loop assigns p;
      loop variant code->place_count - p; */
  for (int32_t p = 0; p < code->place_count; p++) {
    Place place = code->places[p];
    if (!is_below(place.index, MAX_DEPTH) || place.field < NONE || place.field >= MAX_CAPTURES)
      return (Verdict){RULE_PLACE, p};
  }
  /*@ loop invariant 0 <= g <= code->global_count;
      loop invariant \forall integer j; 0 <= j < g ==> global_type_ok(*types, *code, j);
      loop assigns g;
      loop variant code->global_count - g; */
  for (int32_t g = 0; g < code->global_count; g++)
    if (!is_below(code->globals[g].type, types->type_count)) return (Verdict){RULE_GLOBAL_TYPE, g};
  return ACCEPTED;
}

/*@ requires types_ok(*types) && code_table_ok(*code);
    assigns \nothing;
    ensures \result.rule == RULE_NONE <==> members_ok(*types, *code); */
static Verdict check_members(const Types *types, const Code *code) {
  int32_t end = 0;
  /*@ loop invariant 0 <= m <= code->member_count && 0 <= end <= code->place_count;
      loop invariant end == (m == 0 ? 0 : places_end(*types, *code, m - 1));
      loop invariant \forall integer j; 0 <= j < m ==> member_ok(*types, *code, j);
      loop assigns m, end;
      loop variant code->member_count - m; */
  for (int32_t m = 0; m < code->member_count; m++) {
    Member member = code->members[m];
    if (!is_below(member.shape, types->shape_count)) return (Verdict){RULE_MEMBER, m};
    Shape shape = shape_row(types, member.shape);
    if ((member.type != shape.block && member.type != shape.type) || member.first_place != end ||
        shape.field_count > code->place_count - end)
      return (Verdict){RULE_MEMBER, m};
    end += shape.field_count;
  }
  return ACCEPTED;
}

/*@ assigns \nothing;
    ensures \result == operand_count(op); */
static int32_t count_operands(int32_t op) {
  switch (op) {
  case OP_POP:
  case OP_WIDEN:
  case OP_APPLY:
  case OP_TAILAPPLY:
  case OP_RETURN:
  case OP_ENDTRY:
  case OP_HALT: return 0;
  case OP_CONST:
  case OP_ACCESS:
  case OP_REC:
  case OP_SWITCH:
  case OP_PRIMITIVE: return 2;
  default: return 1;
  }
}

/*@ requires type_table_ok(*types) && code_table_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> instruction_ok(*types, *code, pc); */
static bool check_instruction(const Types *types, const Code *code, int32_t pc) {
  Instruction at = code->instructions[pc];
  int32_t operands = count_operands(at.op);
  if (!is_below(at.op, OP_COUNT) || !is_below(at.ready, code->global_count + 1)) return false;
  if (!is_below(at.env, code->list_count) || !is_below(at.stack, code->list_count)) return false;
  if ((operands < 1 && at.a != 0) || (operands < 2 && at.b != 0)) return false;
  return at.function == NONE ||
         (is_below(at.function, types->shape_count) && types->shapes[at.function].arity > 0);
}

/*@ requires type_table_ok(*types) && code_table_ok(*code);
    assigns \nothing;
    ensures \result.rule == RULE_NONE <==> instructions_ok(*types, *code); */
static Verdict check_instructions(const Types *types, const Code *code) {
  /*@ loop invariant 0 <= pc <= code->count;
      loop invariant \forall integer j; 0 <= j < pc ==> instruction_ok(*types, *code, j);
      loop assigns pc;
      loop variant code->count - pc; */
  for (int32_t pc = 0; pc < code->count; pc++)
    if (!check_instruction(types, code, pc)) return (Verdict){RULE_INSTRUCTION, pc};
  return ACCEPTED;
}

Verdict check_code_rows(const Types *types, const Code *code) {
  if (!check_code_table(code)) return (Verdict){RULE_CODE_TABLE, NONE};
  Verdict verdict = check_lists(types, code);
  if (verdict.rule != RULE_NONE) return verdict;
  verdict = check_side_tables(types, code);
  if (verdict.rule != RULE_NONE) return verdict;
  verdict = check_members(types, code);
  if (verdict.rule != RULE_NONE) return verdict;
  return check_instructions(types, code);
}

/*@ requires code_table_ok(*code);
    assigns \nothing;
    ensures \result <==> main_ok(*code); */
static bool check_main(const Code *code) {
  if (!is_below(code->main, code->count)) return false;
  Instruction first = code->instructions[code->main];
  return first.function == NONE && first.ready == 0 && first.env == EMPTY_LIST &&
         first.stack == EMPTY_LIST;
}

/*@ requires types_ok(*types) && certificate_ok(*code) && is_shape(*types, k);
    assigns \nothing;
    ensures \result <==> entry_ok(*types, *code, k); */
static bool check_entry(const Types *types, const Code *code, int32_t k) {
  Shape shape = shape_row(types, k);
  if (shape.arity == 0) return true;
  if (!is_below(shape.entry, code->count)) return false;
  Instruction first = instruction_row(code, shape.entry);
  if (first.function != k || !check_awaits(code, first.stack, shape.result)) return false;
  int32_t parameters = shape.first_field + shape.field_count;
  int32_t self = list_under_fields(types, code, first.env, parameters, shape.arity);
  return self != NONE && check_value_on(code, self, shape.block, EMPTY_LIST);
}

/*@ requires types_ok(*types) && certificate_ok(*code);
    assigns \nothing;
    ensures \result.rule == RULE_NONE <==> entries_ok(*types, *code); */
static Verdict check_entries(const Types *types, const Code *code) {
  /*@ loop invariant 0 <= k <= types->shape_count;
      loop invariant \forall integer j; 0 <= j < k ==> entry_ok(*types, *code, j);
      loop assigns k;
      loop variant types->shape_count - k; */
  for (int32_t k = 0; k < types->shape_count; k++)
    if (!check_entry(types, code, k)) return (Verdict){RULE_ENTRY, k};
  return ACCEPTED;
}

/*@ requires type_table_ok(*types) && code_table_ok(*code);
    requires is_pc(*code, pc) && instruction_ok(*types, *code, pc);
    assigns \nothing;
    ensures \result <==> layout_ok(*types, *code, pc); */
static bool check_layout(const Types *types, const Code *code, int32_t pc) {
  int32_t owner = code->instructions[pc].function;
  if (pc > 0 && code->instructions[pc - 1].function == owner) return true;
  return pc == (owner == NONE ? code->main : types->shapes[owner].entry);
}

/*@ requires lists_ok(*code) && skips_ok(*code) && is_list(*code, list);
    assigns \nothing;
    ensures \result == bottom(*code, list) && is_list(*code, \result); */
static int32_t bottom_of(const Code *code, int32_t list) {
  return list_drop(code, list, list_row(code, list).depth);
}

/*@ requires type_table_ok(*types) && lists_ok(*code) && skips_ok(*code);
    requires is_pc(*code, pc) && instruction_ok(*types, *code, pc);
    requires pc > 0 ==> instruction_is_placed(*code, pc - 1) && bottom_ok(*types, *code, pc - 1);
    assigns \nothing;
    ensures \result <==> bottom_ok(*types, *code, pc); */
static bool check_bottom(const Types *types, const Code *code, int32_t pc) {
  Instruction at = code->instructions[pc];
  if (pc > 0) {
    Instruction last = code->instructions[pc - 1];
    if (last.function == at.function && lists_meet(code, last.env, at.env) &&
        lists_meet(code, last.stack, at.stack))
      return true;
  }
  if (bottom_of(code, at.env) != EMPTY_LIST) return false;
  int32_t end = bottom_of(code, at.stack);
  if (at.function == NONE) return end == EMPTY_LIST;
  return check_awaits(code, end, types->shapes[at.function].result);
}

/*@ requires type_table_ok(*types) && lists_ok(*code) && skips_ok(*code);
    requires instructions_ok(*types, *code);
    assigns \nothing;
    ensures \result.rule == RULE_NONE <==>
      layouts_ok(*types, *code) && bottoms_ok(*types, *code); */
static Verdict check_bodies(const Types *types, const Code *code) {
  /*@ loop invariant 0 <= pc <= code->count;
      loop invariant \forall integer j; 0 <= j < pc ==> layout_ok(*types, *code, j);
      loop invariant \forall integer j; 0 <= j < pc ==> bottom_ok(*types, *code, j);
      loop assigns pc;
      loop variant code->count - pc; */
  for (int32_t pc = 0; pc < code->count; pc++) {
    if (!check_layout(types, code, pc)) return (Verdict){RULE_LAYOUT, pc};
    if (!check_bottom(types, code, pc)) return (Verdict){RULE_BOTTOM, pc};
  }
  return ACCEPTED;
}

Verdict check_code_functions(const Types *types, const Code *code) {
  if (!check_main(code)) return (Verdict){RULE_MAIN, NONE};
  Verdict verdict = check_entries(types, code);
  if (verdict.rule != RULE_NONE) return verdict;
  return check_bodies(types, code);
}
