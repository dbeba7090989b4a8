/* Works out the types before each instruction, by carrying those at the entry, and at each
 * `assume`, along the flow of control. No rule joins two types, so one visit to each is enough.
 * Operands that depend on types are settled on the way. */
#include "ir/primitives.h"
#include "machine/tables/query.h"
#include "machine/text/assembler.h"
#include "machine/text/step.h"

typedef struct {
  Assembler *assembler;
  Code *code;
  const Types *types;
  Step step;
  VECTOR(bool) widens;     /* by tag, for the current switch */
  int32_t *last_switch;    /* by instruction: the last switch with a case that leads there */
  int32_t *shared_by;      /* the same, for two cases */
  VECTOR(int32_t) pending; /* typed, but behind the scan */
  int32_t scan;
  int64_t work_left;
} Certifier;

static _Noreturn void refuse_instruction(const Certifier *certifier, Refusal refusal) {
  Assembler *assembler = certifier->assembler;
  refuse_code(assembler->compilation, assembler->origin, assembler->spans[refusal.pc], refusal);
}

static _Noreturn void refuse_operand(const Certifier *certifier, int32_t pc, const char *reason) {
  const char *rule = opcode_name(certifier->code->instructions[pc].op);
  refuse_instruction(certifier,
                     (Refusal){.rule = rule, .pc = pc, .reason = reason, .is_listable = true});
}

static const Listing *new_listing(const Certifier *certifier) {
  return listing_new(certifier->assembler->compilation, certifier->step.program);
}

/* ---- Operands that depend on types. Where the types are wrong, the step will say so. ---- */

static int32_t settle_field(const Certifier *certifier, int32_t pc, int32_t block, int32_t field) {
  if (field > FIRST_NAMED_FIELD) return field;
  const Assembler *assembler = certifier->assembler;
  const char *name = assembler->field_names.items[FIRST_NAMED_FIELD - field];
  int32_t shape = shape_of_block(certifier->types, block);
  if (shape == NONE) return 0;
  field = map_get_number(&assembler->fields, (uintptr_t)shape, (uintptr_t)name);
  if (field != NONE) return field;
  Text reason = {0};
  text_printf(assembler->compilation, &reason, "%s has no field ",
              new_listing(certifier)->shapes[shape]);
  sasm_add_name(assembler->compilation, &reason, name);
  refuse_operand(certifier, pc, reason.bytes);
}

static void settle_places(const Certifier *certifier, int32_t pc) {
  Code *code = certifier->code;
  Instruction instruction = code->instructions[pc];
  for (int32_t i = 0; i < member_count(instruction); i++) {
    Member member = code->members[instruction.a + i];
    for (int32_t j = 0; j < certifier->types->shapes[member.shape].field_count; j++) {
      Place *place = &code->places[member.first_place + j];
      place->field =
          settle_field(certifier, pc, variable_type(code, instruction, place->index), place->field);
    }
  }
}

static int32_t settle_primitive(const Certifier *certifier, Instruction instruction) {
  const Primitive *primitive = &PRIMITIVES[instruction.a];
  for (int32_t i = 0; i < primitive->arity; i++) {
    Slot slot = primitive->operands[i];
    int32_t type = type_at(certifier->code, instruction.stack, primitive->arity - 1 - i);
    if (slot <= SLOT_BOOL || type == NONE) continue;
    bool is_element = slot == SLOT_ANY && primitive_uses_array(instruction.a);
    return is_element ? builder_array(&certifier->assembler->builder, type) : type;
  }
  return TYPE_INT;
}

static _Noreturn void refuse_case(const Certifier *certifier, int32_t pc, int32_t shape,
                                  const char *problem) {
  refuse_operand(certifier, pc,
                 format_text(certifier->assembler->compilation, "%s %s",
                             new_listing(certifier)->shapes[shape], problem));
}

/* A case gets its constructor's block type, unless it says `widen` or shares its label. */
static void place_cases(Certifier *certifier, int32_t pc, Type variant, const SwitchCases *cases) {
  int32_t *targets = certifier->code->targets + certifier->code->instructions[pc].a;
  for (int32_t i = 0; i < cases->count; i++) {
    int32_t target = cases->items[i].target;
    if (certifier->last_switch[target] == pc) certifier->shared_by[target] = pc;
    certifier->last_switch[target] = pc;
  }
  int32_t fallback = NONE;
  for (int32_t i = 0; i < cases->count; i++) {
    SwitchCase branch = cases->items[i];
    if (branch.shape == NONE) {
      fallback = branch.target;
      break;
    }
    int32_t tag = branch.shape - variant.left;
    if (!is_index(tag, variant.right))
      refuse_case(certifier, pc, branch.shape, "is no constructor of the type on the stack");
    if (targets[tag] != NONE) refuse_case(certifier, pc, branch.shape, "has two cases");
    targets[tag] = branch.target;
    certifier->widens.items[tag] = branch.widens || certifier->shared_by[branch.target] == pc;
  }
  for (int32_t tag = 0; tag < variant.right; tag++) {
    if (targets[tag] == NONE) targets[tag] = fallback;
    if (targets[tag] == NONE) refuse_case(certifier, pc, variant.left + tag, "has no case");
  }
}

static void settle_switch(Certifier *certifier, int32_t pc) {
  Assembler *assembler = certifier->assembler;
  Instruction *instruction = &certifier->code->instructions[pc];
  int32_t type = type_at(certifier->code, instruction->stack, 0);
  if (type == NONE || certifier->types->types[type].kind != KIND_VARIANT) return;
  Type variant = certifier->types->types[type];
  int32_t first = certifier->code->target_count;
  certifier->widens.count = 0;
  for (int32_t tag = 0; tag < variant.right; tag++) {
    builder_target(&assembler->builder, NONE);
    PUSH(assembler->compilation, certifier->widens, true);
  }
  instruction->a = first;
  place_cases(certifier, pc, variant, map_get_pair(&assembler->switches, (uintptr_t)pc, 0));
  instruction->b = variant.right;
}

static void settle_operands(Certifier *certifier, int32_t pc) {
  const Code *code = certifier->code;
  Instruction *instruction = &certifier->code->instructions[pc];
  switch (instruction->op) {
  case OP_ACCESS:
    instruction->b = settle_field(certifier, pc, type_at(code, instruction->env, instruction->a),
                                  instruction->b);
    break;
  case OP_FIELD:
  case OP_SETFIELD: {
    int32_t block = type_at(code, instruction->stack, instruction->op == OP_SETFIELD);
    instruction->a = settle_field(certifier, pc, block, instruction->a);
    break;
  }
  case OP_PRIMITIVE:
    if (instruction->b == NONE) instruction->b = settle_primitive(certifier, *instruction);
    break;
  case OP_SWITCH: settle_switch(certifier, pc); break;
  default: settle_places(certifier, pc);
  }
}

/* ---- The flow of types ---- */

static int32_t build_list(Builder *builder, Sketch sketch) {
  int32_t list = sketch.base;
  for (int32_t i = sketch.count - 1; i >= 0; i--)
    list = builder_list(builder, (ListKind)sketch.entries[i].kind, sketch.entries[i].head, list);
  return list;
}

static void reach(Certifier *certifier, Successor successor) {
  Builder *builder = &certifier->assembler->builder;
  Instruction *target = &certifier->code->instructions[successor.pc];
  int32_t env = build_list(builder, successor.env), stack = build_list(builder, successor.stack);
  if (target->env == NONE) {
    target->env = env;
    target->stack = stack;
    if (successor.pc < certifier->scan)
      PUSH(builder->compilation, certifier->pending, successor.pc);
  } else if (target->env != env || target->stack != stack) {
    refuse_instruction(certifier, step_disagreement(&certifier->step, successor));
  }
}

/* No less than the verifier will allow, once the switches have their targets. */
static int64_t most_work(const Assembler *assembler) {
  const Program *program = assembler->builder.program;
  const Code *code = program->code;
  int64_t targets = (int64_t)assembler->switches.count * program->types->shape_count;
  if (targets > MAX_TARGETS) targets = MAX_TARGETS;
  return FREE_WORK +
         WORK_PER_ROW * (targets + code->count + code->place_count + code->member_count);
}

/* One short line can take thousands of values off a shared stack. Code that does too much of that
 * would break the rule `work` in any case, so it is refused before the time is spent. */
static void count_work(Certifier *certifier, int32_t pc) {
  int32_t beyond_share = certifier->step.wanted.count - WORK_PER_ROW;
  if (beyond_share > 0) certifier->work_left -= beyond_share;
  if (certifier->work_left >= 0) return;
  refuse_instruction(
      certifier,
      (Refusal){.rule = rule_name(RULE_WORK), .pc = pc, .reason = rule_demand(RULE_WORK)});
}

static void visit(Certifier *certifier, int32_t pc) {
  Step *step = &certifier->step;
  certifier->assembler->builder.span = certifier->assembler->spans[pc];
  settle_operands(certifier, pc);
  if (!step_take(step, pc)) refuse_instruction(certifier, step_refusal(step));
  count_work(certifier, pc);
  for (int32_t i = 0; i < step->successors.count; i++) {
    if (step->instruction.op == OP_SWITCH && certifier->widens.items[i]) step_widen_case(step, i);
    reach(certifier, step->successors.items[i]);
  }
}

static void enter(const Certifier *certifier, int32_t pc) {
  Assembler *assembler = certifier->assembler;
  Instruction *entry = &certifier->code->instructions[pc], assumed = *entry;
  builder_entry_lists(&assembler->builder, entry);
  if (assumed.env != NONE && (assumed.env != entry->env || assumed.stack != entry->stack))
    refuse(assembler->compilation, assembler->spans[pc],
           "the `assume` before this first instruction does not agree with the signature");
}

/* In the order of the text as far as possible, so that the first mistake is the one reported. */
static void certify_body(Certifier *certifier, int32_t entry) {
  const Assembler *assembler = certifier->assembler;
  int32_t end = body_end(certifier->code, entry);
  enter(certifier, entry);
  for (certifier->scan = entry; certifier->scan < end; certifier->scan++) {
    if (certifier->code->instructions[certifier->scan].env != NONE)
      visit(certifier, certifier->scan);
    while (certifier->pending.count > 0)
      visit(certifier, certifier->pending.items[--certifier->pending.count]);
  }
  for (int32_t pc = entry; pc < end; pc++)
    if (certifier->code->instructions[pc].env == NONE)
      refuse(assembler->compilation, assembler->spans[pc],
             "this instruction is unreachable: remove it, or give its types with "
             "`assume env (...) stack (...)`");
}

void sasm_certify(Assembler *assembler) {
  Compilation *compilation = assembler->compilation;
  Program *program = assembler->builder.program;
  Certifier certifier = {
      .assembler = assembler,
      .code = program->code,
      .types = program->types,
      .step = {.compilation = compilation, .program = program, .spans = assembler->spans},
      .work_left = most_work(assembler),
      .last_switch = new_indices(compilation, program->code->count),
      .shared_by = new_indices(compilation, program->code->count)};
  for (int32_t i = 0; i < assembler->bodies.count; i++)
    certify_body(&certifier, assembler->bodies.items[i]->entry);
}
