#include "machine/classic/krivine_code.h"

static KrivineOp op_of(const Pure *term) {
  switch (term->kind) {
  case PURE_APPLY: return KRIVINE_PUSH;
  case PURE_FUN: return KRIVINE_GRAB;
  case PURE_VARIABLE: return KRIVINE_ACCESS;
  case PURE_OPERATE: return KRIVINE_OPERATE;
  case PURE_IF: return KRIVINE_BRANCH;
  case PURE_REC: return KRIVINE_REC;
  default: return term->count == 0 ? KRIVINE_CONST : KRIVINE_PAIR;
  }
}

/* One child follows the instruction, and each of the others a label. */
static void compile(Compilation *compilation, KrivineCode *code, Pure *term) {
  check_depth(compilation, term->span);
  if (term->kind == PURE_LET) {
    Pure *function = pure_fun(compilation, term->names[0], term->children[1], term->span);
    term = pure_apply(compilation, function, term->children[0], term->span);
  }
  int32_t others = term->count > 0 ? term->count - 1 : 0;
  int32_t *labels = NEW_ARRAY(compilation, int32_t, (size_t)others);
  for (int32_t i = 0; i < others; i++) labels[i] = ++code->label_count;
  PUSH(compilation, code->instructions, (KrivineInstruction){op_of(term), term, others, labels});
  bool is_group = term->kind == PURE_REC;
  if (term->count > 0) compile(compilation, code, term->children[is_group ? others : 0]);
  for (int32_t i = 0; i < others; i++) {
    PUSH(compilation, code->instructions, (KrivineInstruction){KRIVINE_LABEL, NULL, 1, &labels[i]});
    compile(compilation, code, term->children[is_group ? i : i + 1]);
  }
}

KrivineCode krivine_compile(Compilation *compilation, Pure *term) {
  KrivineCode code = {0};
  compile(compilation, &code, term);
  return code;
}

KrivineCode krivine_assemble(Compilation *compilation, KrivineCode labelled) {
  KrivineCode code = {0};
  int32_t *addresses = NEW_ARRAY(compilation, int32_t, (size_t)labelled.label_count + 1);
  for (int32_t i = 0; i < labelled.instructions.count; i++) {
    KrivineInstruction instruction = labelled.instructions.items[i];
    if (instruction.op == KRIVINE_LABEL)
      addresses[instruction.targets[0]] = code.instructions.count;
    else
      PUSH(compilation, code.instructions, instruction);
  }
  for (int32_t address = 0; address < code.instructions.count; address++) {
    KrivineInstruction *instruction = &code.instructions.items[address];
    const int32_t *labels = instruction->targets;
    instruction->targets = NEW_ARRAY(compilation, int32_t, (size_t)instruction->target_count);
    for (int32_t i = 0; i < instruction->target_count; i++)
      instruction->targets[i] = addresses[labels[i]];
  }
  return code;
}

void krivine_add_instruction(Trace *trace, KrivineInstruction instruction, const char *sigil) {
  static const char *const names[] = {
      [KRIVINE_PUSH] = "Push",    [KRIVINE_GRAB] = "Grab",  [KRIVINE_ACCESS] = "Access",
      [KRIVINE_CONST] = "Const ", [KRIVINE_PAIR] = "Pair",  [KRIVINE_BRANCH] = "Branch",
      [KRIVINE_REC] = "Rec",      [KRIVINE_LABEL] = "Label"};
  trace_add(trace, instruction.op == KRIVINE_OPERATE
                       ? PURE_OPERATORS[instruction.term->operation].instruction
                       : names[instruction.op]);
  if (instruction.op == KRIVINE_ACCESS) trace_add_number(trace, " ", instruction.term->index);
  if (instruction.op == KRIVINE_CONST) trace_add_value(trace, instruction.term);
  for (int32_t i = 0; i < instruction.target_count; i++) {
    trace_add(trace, " ");
    trace_add_number(trace, sigil, instruction.targets[i]);
  }
}

void krivine_write_code(Trace *trace, Pure *term) {
  KrivineCode code = krivine_compile(trace->compilation, term);
  for (int32_t i = 0, address = 0; i < code.instructions.count; i++) {
    KrivineInstruction instruction = code.instructions.items[i];
    if (instruction.op != KRIVINE_LABEL)
      text_printf(trace->compilation, &trace->line, "  @%-4d", address++);
    krivine_add_instruction(trace, instruction, "L");
    trace_end_line(trace);
  }
}
