#include "typecheck/code.h"

#include "typecheck/code_rules.h"
#include "typecheck/code_tables.h"
#include "typecheck/rows.h"
#include "typecheck/types.h"

/* The operands that work_of follows are in range. */
/*@ predicate has_work(Types T, Code C, integer pc) =
      \let op = op_at(C, pc); \let a = a_at(C, pc); \let b = b_at(C, pc);
      (op == OP_CONSTRUCT || op == OP_CALL || op == OP_TAILCALL ==> is_shape(T, a)) &&
      (op == OP_CLOSURE ==> 0 <= a < C.member_count) &&
      (op == OP_REC ==> 0 <= a && 0 < b && a + b <= C.member_count); */

/*@ requires tables_ok(*types, *code) && members_ok(*types, *code);
    requires is_pc(*code, pc) && has_work(*types, *code, pc);
    assigns \nothing;
    ensures \result == work_at(*types, *code, pc); */
static int32_t work_of(const Types *types, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  switch (at.op) {
  case OP_LET: return at.a;
  case OP_SWITCH: return at.b;
  case OP_CONSTRUCT: return shape_row(types, at.a).field_count;
  case OP_CALL:
  case OP_TAILCALL: return shape_row(types, at.a).arity;
  case OP_CLOSURE: return shape_row(types, code->members[at.a].shape).field_count;
  case OP_REC: {
    Member last = code->members[at.a + at.b - 1];
    //@ assert member_ok(*types, *code, at.a) && member_ok(*types, *code, at.a + at.b - 1);
    int32_t end = last.first_place + shape_row(types, last.shape).field_count;
    return at.b + (end - code->members[at.a].first_place);
  }
  default: return 0;
  }
}

/* The work is added up as the rules are checked, since checking them is what it bounds. */
/*@ requires tables_ok(*types, *code) && literal_table_ok(*literals) && skips_ok(*code);
    requires members_ok(*types, *code) && entries_ok(*types, *code);
    assigns \nothing;
    ensures \result.rule == RULE_NONE <==>
      rules_ok(*types, *literals, *code) && work_ok(*types, *code); */
static Verdict check_rules(const Types *types, const Literals *literals, const Code *code) {
  int64_t rows = (int64_t)code->count + code->target_count + code->place_count + code->member_count;
  int64_t allowed = FREE_WORK + WORK_PER_ROW * rows;
  int64_t work = 0;
  /*@ loop invariant 0 <= pc <= code->count;
      loop invariant work == work_before(*types, *code, pc) && pc * INT32_MIN <= work <= allowed;
      loop invariant \forall integer j; 0 <= j < pc ==> obeys_rule(*types, *literals, *code, j);
      loop invariant \forall integer j; 0 < j <= pc ==> work_before(*types, *code, j) <= allowed;
      loop assigns pc, work;
      loop variant code->count - pc; */
  for (int32_t pc = 0; pc < code->count; pc++) {
    if (!check_rule(types, literals, code, pc))
      return (Verdict){RULE_OF_OPCODE + instruction_row(code, pc).op, pc};
    work += work_of(types, code, pc);
    //@ assert work == work_before(*types, *code, pc + 1);
    if (work > allowed) return (Verdict){RULE_WORK, pc};
  }
  return ACCEPTED;
}

Verdict verify_code(const Types *types, const Literals *literals, const Code *code) {
  Verdict verdict = check_types(types);
  if (verdict.rule != RULE_NONE) return verdict;
  verdict = check_literals(literals);
  if (verdict.rule != RULE_NONE) return verdict;
  verdict = check_code_rows(types, code);
  if (verdict.rule != RULE_NONE) return verdict;
  verdict = check_code_functions(types, code);
  if (verdict.rule != RULE_NONE) return verdict;
  return check_rules(types, literals, code);
}
