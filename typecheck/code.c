#include "typecheck/code.h"

#include "typecheck/code_rules.h"
#include "typecheck/code_tables.h"
#include "typecheck/rows.h"
#include "typecheck/types.h"

/* The work is added up as the rules are checked, since checking them is what it bounds. */
/*@ requires tables_ok(*types, *code) && literal_table_ok(*literals) && skips_ok(*code);
    requires members_ok(*types, *code) && entries_ok(*types, *code);
    assigns \nothing;
    ensures \result.rule == RULE_NONE <==>
      rules_ok(*types, *literals, *code) && work_ok(*types, *code); */
static Verdict check_rules(const Types *types, const Literals *literals, const Code *code) {
  int64_t allowed = allowed_work(code);
  int64_t work = 0;
  /*@ loop invariant 0 <= pc <= code->count;
      loop invariant work == work_before(*types, *code, pc) &&
        4 * pc * INT32_MIN <= work <= allowed;
      loop invariant \forall integer j; 0 <= j < pc ==> obeys_rule(*types, *literals, *code, j);
      loop invariant \forall integer j; 0 < j <= pc ==> work_before(*types, *code, j) <= allowed;
      loop assigns pc, work;
      loop variant code->count - pc; */
  for (int32_t pc = 0; pc < code->count; pc++) {
    if (!check_rule(types, literals, code, pc))
      return (Verdict){RULE_OF_OPCODE + instruction_row(code, pc).op, pc};
    /*@ assert \let it = code->instructions[pc];
          it.op == OP_REC ==> member_ok(*types, *code, it.a + it.b - 1); */
    work += work_at(types, code, pc);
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
