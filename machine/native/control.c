#include "machine/native/writer.h"

enum { FEW_CASES = 3 };

static const int32_t *targets_of(const Writer *writer) {
  return registers_slice(writer->registers, writer->block->targets);
}

static const int32_t *parameters_of(const Writer *writer, int32_t block) {
  return registers_slice(writer->registers, writer->routine->blocks[block].parameters);
}

/* Writes the edge to a block without parameters. `start` is an `if` or a `case`, and `action` is a
 * statement that comes first, or NULL. */
static void write_edge(Writer *writer, const char *start, const char *action, int32_t block) {
  bool is_long = frame_has_work_for(writer, block);
  if (is_long) {
    write_line(writer, "%s {", start);
    if (action != NULL) write_line(writer, "%s;", action);
  }
  frame_leave_for(writer, block);
  const char *label = label_name(writer, block);
  if (is_long) {
    write_line(writer, "goto %s;", label);
    write_line(writer, "}");
  } else if (action != NULL) {
    write_line(writer, "%s { %s; goto %s; }", start, action, label);
  } else {
    write_line(writer, "%s goto %s;", start, label);
  }
}

static bool is_next(const Writer *writer, int32_t block) {
  return &writer->routine->blocks[block] == writer->block + 1;
}

static void write_goto(Writer *writer, int32_t block) {
  frame_leave_for(writer, block);
  if (is_next(writer, block) && writer->indent == 1) return; /* not from inside braces */
  write_line(writer, "goto %s;", label_name(writer, block));
}

static void write_branch(Writer *writer, const Step *step) {
  const int32_t *targets = targets_of(writer);
  bool is_inverted = is_next(writer, targets[0]);
  const char *start =
      TEXT(writer, is_inverted ? "if (!(%s))" : "if (%s)", branch_condition(writer, step));
  write_edge(writer, start, NULL, targets[is_inverted]);
  write_goto(writer, targets[!is_inverted]);
}

void write_catch(Writer *writer) {
  Slice exception = writer->block->parameters;
  if (exception.count > 0)
    write_result(writer, registers_slice(writer->registers, exception)[0], "thrown",
                 CLASS_REFERENCE);
  write_line(writer, "thrown = 0;");
}

void write_raise_if(Writer *writer, const char *condition, const char *exception) {
  const char *start = TEXT(writer, "if (%s)", condition);
  const char *action = exception != NULL ? TEXT(writer, "throw(%s)", exception) : NULL;
  if (writer->block->handler != NONE)
    write_edge(writer, start, action, writer->block->handler);
  else
    write_line(writer, "%s return %s;", start, action != NULL ? action : "UNWIND");
}

/* Whether the call might return the bits of UNWIND as a plain result. */
static bool is_ambiguous(const Writer *writer, const Step *step) {
  if (step->kind == STEP_PRIMITIVE) return false;
  if (step->result == NONE) return writer->returns_any_word || writer->returns_float;
  ValueClass class = writer->routine->classes[step->result];
  return class == CLASS_FLOAT || (class == CLASS_WORD && writer->returns_any_word);
}

/* The result waits in `result` until it is known to be one: a handler may read its register. */
void write_guarded_call(Writer *writer, const Step *step, const char *call, unsigned may) {
  int32_t slots = (may & MAY_COLLECT) != 0 ? frame_save(writer, step) : 0;
  if ((may & MAY_BOUNCE) != 0) call = TEXT(writer, "landed(%s)", call);
  if (slots > 0) write_line(writer, "sp += %d;", slots);
  if ((may & MAY_RAISE) != 0)
    write_line(writer, "result = %s;", call);
  else if (step->result == NONE)
    write_line(writer, "%s;", call);
  else
    write_result(writer, step->result, call, CLASS_WORD);
  if (slots > 0) write_line(writer, "sp -= %d;", slots);
  if ((may & MAY_RAISE) == 0) return;

  write_raise_if(writer, is_ambiguous(writer, step) ? "has_thrown(result)" : "unwinds(result)",
                 NULL);
  write_result(writer, step->result, "result", CLASS_WORD);
}

/* An entry that has no use for its closure has one parameter fewer than the step has operands. */
static int32_t argument_count(const Writer *writer, const Step *step, const Callee *callee) {
  if (callee->routine == NONE) return step->operands.count;
  return writer->registers->routines.items[callee->routine].blocks[0].parameters.count;
}

static const char *arguments_text(Writer *writer, const Step *step, const Callee *callee) {
  Text text = {0};
  text_add(writer->compilation, &text, "");
  for (int32_t i = 0; i < argument_count(writer, step, callee); i++) {
    ValueClass class =
        callee->routine == NONE ? CLASS_WORD : parameter_class(writer, callee->routine, i);
    text_printf(writer->compilation, &text, "%s%s", i > 0 ? ", " : "",
                operand_as(writer, operands_of(writer, step)[i], class));
  }
  return text.bytes;
}

static const char *call_text(Writer *writer, const Step *step, const Callee *callee,
                             const char *apply) {
  const char *arguments = arguments_text(writer, step, callee);
  if (callee->routine != NONE)
    return TEXT(writer, "%s(%s)", writer->names[callee->routine], arguments);
  return TEXT(writer, "%s%d(entries%d, %s)", apply, step->operands.count, step->number, arguments);
}

void write_call(Writer *writer, const Step *step) {
  const Callee *callee = calls_callee(writer->calls, step);
  if (!writer->frame.is_stack_checked && call_needs_stack_check(writer->self, callee)) {
    write_raise_if(writer, "stack_is_full()", "STACK_OVERFLOW");
    writer->frame.is_stack_checked = true;
  }
  write_guarded_call(writer, step, call_text(writer, step, callee, "apply"), callee->may);
}

/* Whether an operand is a parameter that an earlier move would already have set. */
static bool moves_conflict(Writer *writer, const Operand *operands, int32_t block) {
  const int32_t *parameters = parameters_of(writer, block);
  writer->mark++;
  for (int32_t i = 0; i < writer->routine->blocks[block].parameters.count; i++) {
    if (is_register(operands[i]) && writer->marks[operands[i]] == writer->mark) return true;
    if (parameters[i] != operands[i]) writer->marks[parameters[i]] = writer->mark;
  }
  return false;
}

static void write_jump(Writer *writer, const Operand *operands, int32_t block) {
  const int32_t *parameters = parameters_of(writer, block);
  int32_t count = writer->routine->blocks[block].parameters.count;
  bool has_conflict = moves_conflict(writer, operands, block);
  if (has_conflict) write_line(writer, "{");
  for (int32_t i = 0; i < count && has_conflict; i++) {
    ValueClass class = writer->routine->classes[parameters[i]];
    if (parameters[i] != operands[i])
      write_line(writer, "%s t%d = %s;", c_type_of(class), i,
                 operand_as(writer, operands[i], class));
  }
  for (int32_t i = 0; i < count; i++) {
    ValueClass class = writer->routine->classes[parameters[i]];
    if (parameters[i] == operands[i]) continue;
    write_result(writer, parameters[i],
                 has_conflict ? TEXT(writer, "t%d", i) : operand_as(writer, operands[i], class),
                 class);
  }
  if (has_conflict) write_line(writer, "}");
  write_goto(writer, block);
}

static void write_bounce(Writer *writer, const Step *step, const Callee *callee) {
  write_line(writer, "if (is_past_window()) {");
  for (int32_t i = 0; i < argument_count(writer, step, callee); i++)
    write_line(writer, "pending[%d] = %s;", i, operand_word(writer, operands_of(writer, step)[i]));
  write_line(writer, "return bounce(%s_resume);", writer->names[callee->routine]);
  write_line(writer, "}");
}

static void write_tail_call(Writer *writer, const Step *step) {
  const Callee *callee = calls_callee(writer->calls, step);

  bool is_guarded = tail_call_needs_guard(writer->self, callee);
  if (is_guarded && callee->routine != NONE) write_bounce(writer, step, callee);
  write_line(writer, "return %s;",
             call_text(writer, step, callee, is_guarded ? "tail_apply" : "apply"));
}

/* The cases of a switch for its immediates, or for its blocks. */
typedef struct {
  bool are_immediates;
  VECTOR(int32_t) tags;
  int32_t usual;  /* a target, which is that of most of them if any is */
  int32_t others; /* how many go elsewhere */
} Cases;

static Cases cases_of(Writer *writer, const Step *step, bool are_immediates) {
  const int32_t *targets = targets_of(writer);
  const Types *types = writer->program->types;
  const Shape *shapes = &types->shapes[types->types[step->type].left];
  Cases cases = {.are_immediates = are_immediates};
  for (int32_t tag = 0, lead = 0; tag < writer->block->targets.count; tag++) {
    if ((shapes[tag].field_count == 0) != are_immediates) continue;
    PUSH(writer->compilation, cases.tags, tag);
    if (lead == 0) cases.usual = targets[tag];
    lead += targets[tag] == cases.usual ? 1 : -1;
  }
  for (int32_t i = 0; i < cases.tags.count; i++)
    cases.others += targets[cases.tags.items[i]] != cases.usual;
  return cases;
}

/* A few exceptions to the rule are best tested one by one, and many cases by a table that needs no
 * test of its range. */
static void write_cases(Writer *writer, const Cases *cases, const char *subject) {
  bool is_table = cases->others > FEW_CASES;
  const char *tag_text = TEXT(writer, cases->are_immediates ? "%s" : "TAG_OF(%s)", subject);
  if (is_table)
    write_line(writer, cases->are_immediates ? "switch (%s >> 1) {" : "switch (%s) {", tag_text);
  for (int32_t i = 0; i < cases->tags.count; i++) {
    int32_t tag = cases->tags.items[i];
    int32_t target = targets_of(writer)[tag];
    if (is_table)
      write_edge(writer, TEXT(writer, "case %d:", tag), NULL, target);
    else if (target != cases->usual)
      write_edge(writer,
                 TEXT(writer, cases->are_immediates ? "if (%s == TAG(%d))" : "if (%s == %d)",
                      tag_text, tag),
                 NULL, target);
  }
  if (is_table) {
    write_line(writer, "default: __builtin_unreachable();");
    write_line(writer, "}");
  } else {
    write_goto(writer, cases->usual);
  }
}

static void write_switch(Writer *writer, const Step *step) {
  const char *subject = operand_word(writer, operands_of(writer, step)[0]);
  Cases immediates = cases_of(writer, step, true);
  Cases blocks = cases_of(writer, step, false);
  if (blocks.tags.count == 0) {
    if (immediates.tags.count == 0)
      write_line(writer, "__builtin_unreachable();");
    else
      write_cases(writer, &immediates, subject);
    return;
  }
  const char *test = TEXT(writer, "if (is_immediate(%s))", subject);
  if (immediates.others > 0) {
    write_line(writer, "%s {", test);
    write_cases(writer, &immediates, subject);
    write_line(writer, "}");
  } else if (immediates.tags.count > 0) {
    write_edge(writer, test, NULL, immediates.usual);
  }
  write_cases(writer, &blocks, subject);
}

void write_transfer(Writer *writer, const Step *step) {
  const Operand *operands = operands_of(writer, step);
  switch (step->kind) {
  case STEP_JUMP: write_jump(writer, operands, targets_of(writer)[0]); break;
  case STEP_BRANCH: write_branch(writer, step); break;
  case STEP_SWITCH: write_switch(writer, step); break;
  case STEP_RETURN: write_line(writer, "return %s;", operand_word(writer, operands[0])); break;
  case STEP_RAISE:
    write_line(writer, "return throw(%s);", operand_word(writer, operands[0]));
    break;
  case STEP_HALT: write_halt(writer, step); break;
  default: write_tail_call(writer, step); break;
  }
}
