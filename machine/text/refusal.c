#include "machine/text/refusal.h"

#include "machine/tables/query.h"
#include "machine/text/step.h"
#include "typecheck/code.h"

#include <string.h>

/* ---- Why a step fails ---- */

static const char *sketch_text(const Listing *listing, Sketch sketch) {
  Text text = {0};
  listing_add_sketch(listing, &text, sketch);
  return text.bytes;
}

static const char *entry_text(const Listing *listing, Entry entry) {
  Text text = {0};
  if (entry.kind == LIST_EMPTY) return "nothing";
  listing_add_entry(listing, &text, entry);
  return text.bytes;
}

/* Takes the newest entry off a sketch. Past the bottom, it is LIST_EMPTY. */
static Entry next_entry(const Code *code, Sketch *sketch) {
  if (sketch->count > 0) {
    sketch->count--;
    return *sketch->entries++;
  }
  List row = code->lists[sketch->base];
  sketch->base = row.tail;
  return (Entry){row.kind, row.head};
}

static Entry entry_at(const Code *code, Sketch sketch, int32_t index) {
  for (int32_t i = 0; i < index; i++) next_entry(code, &sketch);
  return next_entry(code, &sketch);
}

/* NONE if the two have the same entries. */
static int32_t first_difference(const Code *code, Sketch left, Sketch right) {
  for (int32_t index = 0; left.count > 0 || right.count > 0 || left.base != right.base; index++) {
    Entry one = next_entry(code, &left), other = next_entry(code, &right);
    if (one.kind != other.kind || one.head != other.head) return index;
  }
  return NONE;
}

static Refusal refusal_at(const Step *step, const char *reason) {
  return (Refusal){.rule = opcode_name(step->instruction.op),
                   .pc = step->pc,
                   .reason = reason,
                   .is_listable = true};
}

/* For the mistakes that come of a block's having two types. NULL for any other. */
static const char *hint_for(const Step *step, Entry found, Entry needed) {
  const Types *types = step->program->types;
  Instruction instruction = step->instruction;
  if (needed.kind != LIST_VALUE) return NULL;
  int32_t needed_shape = shape_of_block(types, needed.head);
  bool is_at_join = step->unmet == NONE;
  bool is_call = instruction.op == OP_CALL || instruction.op == OP_TAILCALL;
  if (!is_at_join && is_call && needed_shape == instruction.a)
    return "`call f` needs `closure [f]` below its arguments; an arrow is called by `apply`";
  if (found.kind != LIST_VALUE) return NULL;
  if (types->types[found.head].kind == KIND_VARIANT && needed.head == ANY_BLOCK)
    return "a variant shows its fields only in a case of a `switch`";
  int32_t shape = shape_of_block(types, found.head);
  if (shape == NONE) return NULL;
  Shape row = types->shapes[shape];
  if (needed.head == ANY_ARROW && row.arity > 1)
    return "a function of several parameters is called by `call` or `tailcall`";
  if (is_at_join && needed_shape != NONE && types->shapes[needed_shape].type == row.type)
    return "`widen` on each path gives both the same type";
  TypeKind kind = (TypeKind)types->types[row.type].kind;
  bool would_fit = needed.head == row.type || (needed.head == ANY_ARROW && kind == KIND_ARROW) ||
                   (needed.head == ANY_VARIANT && kind == KIND_VARIANT);
  return would_fit ? "`widen` turns a `[k]` into its variant or its arrow" : NULL;
}

static Refusal contrast(const Step *step, const char *subject, Sketch expected, Sketch actual,
                        int32_t index) {
  const Listing *listing = listing_new(step->compilation, step->program);
  const Code *code = step->program->code;
  Entry found = entry_at(code, actual, index), needed = entry_at(code, expected, index);
  Refusal refusal = refusal_at(
      step, format_text(step->compilation, "the %s has %s at index %d, where it needs %s", subject,
                        entry_text(listing, found), index, entry_text(listing, needed)));
  refusal.hint = hint_for(step, found, needed);
  refusal.subject = subject;
  refusal.expected = sketch_text(listing, expected);
  refusal.actual = sketch_text(listing, actual);
  return refusal;
}

Refusal step_refusal(const Step *step) {
  Sketch wanted = {step->wanted.items, step->wanted.count, step->wanted_base};
  Sketch stack = {.base = step->instruction.stack}, env = {.base = step->instruction.env};
  if (step->problem == NULL) return contrast(step, "stack", wanted, stack, step->unmet);
  Refusal refusal = refusal_at(step, step->problem);
  refusal.subject = step->blames_env ? "environment" : "stack";
  refusal.actual =
      sketch_text(listing_new(step->compilation, step->program), step->blames_env ? env : stack);
  return refusal;
}

static const char *line_text(const Step *step, int32_t pc) {
  if (step->spans == NULL) return "";
  Span span = step->spans[pc];
  return format_text(step->compilation, " (line %d)",
                     source_line(step->compilation, span.source, span.start));
}

Refusal step_disagreement(const Step *step, Successor successor) {
  const Code *code = step->program->code;
  Instruction target = code->instructions[successor.pc];
  if (!is_index(target.env, code->list_count) || !is_index(target.stack, code->list_count))
    return (Refusal){0};
  Sketch env = {.base = target.env}, stack = {.base = target.stack};
  int32_t in_stack = first_difference(code, stack, successor.stack);
  int32_t in_env = first_difference(code, env, successor.env);
  if (in_stack == NONE && in_env == NONE) return (Refusal){0};
  Refusal refusal = in_stack != NONE ? contrast(step, "stack", stack, successor.stack, in_stack)
                                     : contrast(step, "environment", env, successor.env, in_env);
  refusal.reason = format_text(step->compilation, "on the way to instruction %d%s, %s",
                               successor.pc, line_text(step, successor.pc), refusal.reason);
  return refusal;
}

/* ---- Why the verifier refused an instruction ---- */

/* How many globals the instruction counts on. */
static int32_t globals_needed(const Program *program, Instruction instruction) {
  const Code *code = program->code;
  if (instruction.op == OP_GLOBAL) return instruction.a + 1;
  int32_t needed = instruction.op == OP_DEFINE ? instruction.a : 0;
  for (int32_t i = 0; i < member_count(instruction); i++) {
    int32_t entry = program->types->shapes[code->members[instruction.a + i].shape].entry;
    if (is_index(entry, code->count) && code->instructions[entry].ready > needed)
      needed = code->instructions[entry].ready;
  }
  return needed;
}

/* NULL if the counts of globals are in order. */
static const char *readiness_problem(const Step *step) {
  const Code *code = step->program->code;
  Instruction instruction = step->instruction;
  int32_t needed = globals_needed(step->program, instruction);
  if (needed > instruction.ready && needed <= code->global_count)
    return format_text(step->compilation, "it needs the global %s, which may not be defined yet",
                       listing_new(step->compilation, step->program)->globals[needed - 1]);
  for (int32_t i = 0; i < step->successors.count; i++) {
    int32_t pc = step->successors.items[i].pc;
    if (code->instructions[pc].ready - (instruction.op == OP_DEFINE) > instruction.ready)
      return format_text(step->compilation, "instruction %d counts on more globals than are set",
                         pc);
  }
  return NULL;
}

static Refusal explain_instruction(Compilation *compilation, const Program *program,
                                   Verdict verdict) {
  const Code *code = program->code;
  Step step = {.compilation = compilation, .program = program};
  if (!step_take(&step, verdict.place)) return step_refusal(&step);
  for (int32_t i = 0; i < step.successors.count; i++) {
    Successor successor = step.successors.items[i];
    if (step.instruction.op == OP_SWITCH &&
        case_keeps_variant(code, step.instruction, successor.pc))
      step_widen_case(&step, i);
    Refusal refusal = step_disagreement(&step, successor);
    if (refusal.rule != NULL) return refusal;
  }
  const char *problem = readiness_problem(&step);
  return refusal_at(&step, problem == NULL ? rule_demand(verdict.rule) : problem);
}

static Refusal explain_table(Compilation *compilation, Verdict verdict) {
  const char *place = rule_place(verdict.rule);
  Refusal refusal = {
      .rule = rule_name(verdict.rule), .pc = NONE, .reason = rule_demand(verdict.rule)};
  if (place == NULL)
    refusal.reason = format_text(compilation, "it must hold that %s", refusal.reason);
  else if (strcmp(place, "pc") == 0)
    refusal.pc = verdict.place;
  else
    refusal.reason =
        format_text(compilation, "%s %d is ill formed: %s", place, verdict.place, refusal.reason);
  return refusal;
}

/* ---- Refusing ---- */

void refuse_code(Compilation *compilation, Origin *origin, Span span, Refusal refusal) {
  origin->refusal = refusal;
  Text text = {0};
  if (origin->path != NULL) text_printf(compilation, &text, "%s: ", origin->path);
  if (refusal.pc == NONE)
    text_printf(compilation, &text, "%s [rule `%s`]", refusal.reason, refusal.rule);
  else
    text_printf(compilation, &text, "instruction %d breaks the rule `%s`: %s", refusal.pc,
                refusal.rule, refusal.reason);
  if (refusal.expected != NULL)
    text_printf(compilation, &text, "\nexpected %s: %s", refusal.subject, refusal.expected);
  if (refusal.actual != NULL)
    text_printf(compilation, &text, "\nactual %s:   %s", refusal.subject, refusal.actual);
  if (refusal.hint != NULL) text_printf(compilation, &text, "\nhint: %s", refusal.hint);
  refuse(compilation, span, "%s", text.bytes);
}

void refuse_verdict(Compilation *compilation, const Program *program, Origin *origin,
                    Verdict verdict) {
  Refusal refusal = verdict.rule >= RULE_OF_OPCODE
                        ? explain_instruction(compilation, program, verdict)
                        : explain_table(compilation, verdict);
  Span span = refusal.pc == NONE || origin->spans == NULL ? NOWHERE : origin->spans[refusal.pc];
  if (refusal.pc != NONE && origin->numbers != NULL) {
    refusal.pc = origin->numbers[refusal.pc];
    refusal.is_listable = false;
  }
  refuse_code(compilation, origin, span, refusal);
}

void verify_or_refuse(Compilation *compilation, const Program *program, Origin *origin) {
  Verdict verdict = verify_code(program->types, program->literals, program->code);
  if (verdict.rule != RULE_NONE) refuse_verdict(compilation, program, origin, verdict);
}
