#include "machine/text/step.h"

#include "ir/primitives.h"
#include "machine/tables/query.h"

static const Types *types_of(const Step *step) { return step->program->types; }
static const Code *code_of(const Step *step) { return step->program->code; }

/* ---- Failing ---- */

PRINTF_LIKE(2, 3) static bool fail(Step *step, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  step->problem = format_text_list(step->compilation, format, arguments);
  va_end(arguments);
  return false;
}

/* For a message only: it names the whole program. */
static const char *type_text(const Step *step, int32_t type) {
  Text text = {0};
  listing_add_type(listing_new(step->compilation, step->program), &text, type);
  return text.bytes;
}

/* ---- Reading the stack ---- */

static int32_t top_type(const Step *step, int32_t index) {
  return type_at(code_of(step), step->instruction.stack, index);
}

/* Each call asks for the next entry down. */
static void want_entry(Step *step, ListKind kind, int32_t head) {
  PUSH(step->compilation, step->wanted, (Entry){(int32_t)kind, head});
}

static void want(Step *step, int32_t type) { want_entry(step, LIST_VALUE, type); }

static void want_fields(Step *step, int32_t first, int32_t count) {
  for (int32_t i = count - 1; i >= 0; i--) want(step, types_of(step)->fields[first + i].type);
}

static bool meets(const Step *step, List found, Entry wanted) {
  if (found.kind != wanted.kind) return false;
  switch (wanted.head) {
  case ANY_TYPE: return true;
  case ANY_ARROW: return types_of(step)->types[found.head].kind == KIND_ARROW;
  case ANY_ARRAY: return types_of(step)->types[found.head].kind == KIND_ARRAY;
  case ANY_BLOCK: return types_of(step)->types[found.head].kind == KIND_BLOCK;
  case ANY_VARIANT: return types_of(step)->types[found.head].kind == KIND_VARIANT;
  default: return found.head == wanted.head;
  }
}

/* The stack below all that is wanted, or NONE if that is not there. */
static int32_t below_wanted(Step *step) {
  int32_t rest = step->instruction.stack;
  for (int32_t i = 0; i < step->wanted.count; i++) {
    if (!meets(step, code_of(step)->lists[rest], step->wanted.items[i])) {
      step->unmet = i;
      return NONE;
    }
    rest = code_of(step)->lists[rest].tail;
  }
  return rest;
}

/* ---- Passing control on ---- */

static void push(Step *step, int32_t type) {
  PUSH(step->compilation, step->pushed, (Entry){LIST_VALUE, type});
}

static bool pass_to(Step *step, int32_t pc, Sketch env, Sketch stack) {
  const Code *code = code_of(step);
  if (pc >= code->count || code->instructions[pc].function != step->instruction.function)
    return fail(step, pc == step->pc + 1
                          ? "control runs off the end of the code: end it with `return`, a tail "
                            "call, `jump` or, in the main code, `halt`"
                          : "it jumps out of its function");
  PUSH(step->compilation, step->successors, (Successor){pc, env, stack});
  return true;
}

/* Replaces what is wanted by what is pushed, and the environment by what is bound on `env`. */
static bool pass_on(Step *step, int32_t pc, int32_t env) {
  int32_t rest = below_wanted(step);
  return rest != NONE && pass_to(step, pc, (Sketch){step->bound.items, step->bound.count, env},
                                 (Sketch){step->pushed.items, step->pushed.count, rest});
}

static bool go_on(Step *step) { return pass_on(step, step->pc + 1, step->instruction.env); }

static bool yield(Step *step, int32_t type) {
  push(step, type);
  return go_on(step);
}

static bool finish(Step *step) {
  step->wanted_base = EMPTY_LIST;
  int32_t rest = below_wanted(step);
  if (rest > EMPTY_LIST) step->unmet = step->wanted.count;
  return rest == EMPTY_LIST;
}

static bool yield_or_finish(Step *step, int32_t result) {
  if (step->instruction.op == OP_APPLY || step->instruction.op == OP_CALL)
    return yield(step, result);
  want_entry(step, LIST_RETURN, result);
  return finish(step);
}

/* ---- Variables and fields ---- */

/* NULL, after failing, if the type has no such field. */
static const Field *field_of(Step *step, int32_t type, int32_t field) {
  const Types *types = types_of(step);
  int32_t shape = shape_of_block(types, type);
  if (shape != NONE && is_index(field, types->shapes[shape].field_count))
    return &types->fields[types->shapes[shape].first_field + field];
  if (shape != NONE)
    fail(step, "a value of type %s has no field %d", type_text(step, type), field);
  else
    fail(step, "a value of type %s has no fields%s", type_text(step, type),
         types->types[type].kind == KIND_VARIANT ? " until a `switch` has found its constructor"
                                                 : "");
  return NULL;
}

static void fail_for_variable(Step *step, int32_t index) {
  int32_t group = step->instruction.op == OP_REC ? step->instruction.b : 0;
  bool is_guard = is_index(index - group, code_of(step)->lists[step->instruction.env].depth);
  fail(step, "the environment has no variable %d%s", index,
       is_guard ? ": the guard of a `try` takes up that index" : "");
}

/* NONE, after failing, if there is no such place. */
static int32_t place_type(Step *step, Place place) {
  int32_t type = variable_type(code_of(step), step->instruction, place.index);
  if (type == NONE) fail_for_variable(step, place.index);
  if (step->instruction.op == OP_REC && place.index < step->instruction.b && place.field != NONE) {
    fail(step, "it reads a field of variable %d, which is still being built", place.index);
    type = NONE;
  } else if (type != NONE && place.field != NONE) {
    const Field *field = field_of(step, type, place.field);
    type = field == NULL ? NONE : field->type;
  }
  step->blames_env = type == NONE;
  return type;
}

static bool take_access(Step *step) {
  int32_t type = place_type(step, (Place){step->instruction.a, step->instruction.b});
  return type != NONE && yield(step, type);
}

static bool take_assign(Step *step) {
  int32_t type = place_type(step, (Place){step->instruction.a, NONE});
  if (type == NONE) return false;
  want(step, type);
  return yield(step, TYPE_UNIT);
}

static bool take_let(Step *step) {
  if (step->instruction.a > MAX_ARITY)
    return fail(step, "it is past the limit of %d values in one `let`", MAX_ARITY);
  for (int32_t i = 0; i < step->instruction.a; i++) {
    want(step, ANY_TYPE);
    PUSH(step->compilation, step->bound, (Entry){LIST_VALUE, top_type(step, i)});
  }
  return go_on(step);
}

static bool take_endlet(Step *step) {
  const Code *code = code_of(step);
  int32_t count = step->instruction.a, env = step->instruction.env;
  step->blames_env = count > code->lists[env].run;
  if (step->blames_env)
    return fail(step, "it drops %d variables, but only %d can be dropped here", count,
                code->lists[env].run);
  return pass_on(step, step->pc + 1,
                 count == 0 ? env : code->lists[list_at(code, env, count - 1)].tail);
}

static bool take_field(Step *step) {
  want(step, ANY_BLOCK);
  if (below_wanted(step) == NONE) return false;
  const Field *field = field_of(step, top_type(step, 0), step->instruction.a);
  return field != NULL && yield(step, field->type);
}

static bool take_setfield(Step *step) {
  want(step, ANY_TYPE);
  want(step, ANY_BLOCK);
  if (below_wanted(step) == NONE) return false;
  int32_t block = top_type(step, 1);
  const Field *field = field_of(step, block, step->instruction.a);
  if (field == NULL) return false;
  if (!field->is_mutable)
    return fail(step, "field %d of %s is not mutable", step->instruction.a, type_text(step, block));
  step->wanted.items[0].head = field->type;
  step->wanted.items[1].head = block;
  return yield(step, TYPE_UNIT);
}

/* ---- Blocks ---- */

static int32_t widened(const Step *step, int32_t type) {
  int32_t shape = shape_of_block(types_of(step), type);
  return shape == NONE ? type : types_of(step)->shapes[shape].type;
}

static bool take_construct(Step *step) {
  Shape shape = types_of(step)->shapes[step->instruction.a];
  if (shape.arity > 0) return fail(step, "a function is built by `closure` or `rec`");
  want_fields(step, shape.first_field, shape.field_count);
  return yield(step, shape.type);
}

static bool fills_member(Step *step, Member member) {
  Shape shape = types_of(step)->shapes[member.shape];
  for (int32_t i = 0; i < shape.field_count; i++) {
    int32_t found = place_type(step, code_of(step)->places[member.first_place + i]);
    int32_t needed = types_of(step)->fields[shape.first_field + i].type;
    if (found == NONE) return false;
    step->blames_env = found != needed && widened(step, found) != needed;
    if (step->blames_env)
      return fail(step, "field %d of %s has type %s, but its place has type %s", i,
                  type_text(step, shape.block), type_text(step, needed), type_text(step, found));
  }
  return true;
}

static bool take_closure(Step *step) {
  Member member = code_of(step)->members[step->instruction.a];
  if (types_of(step)->shapes[member.shape].arity == 0)
    return fail(step, "it builds only functions: use `construct` or `rec`");
  return fills_member(step, member) && yield(step, member.type);
}

static bool take_rec(Step *step) {
  for (int32_t i = step->instruction.b - 1; i >= 0; i--) {
    Member member = code_of(step)->members[step->instruction.a + i];
    if (!fills_member(step, member)) return false;
    PUSH(step->compilation, step->bound, (Entry){LIST_VALUE, member.type});
  }
  return go_on(step);
}

/* ---- Control ---- */

static bool take_apply(Step *step) {
  int32_t function = top_type(step, 1);
  bool is_arrow = function != NONE && types_of(step)->types[function].kind == KIND_ARROW;
  want(step, is_arrow ? types_of(step)->types[function].left : ANY_TYPE);
  want(step, is_arrow ? function : ANY_ARROW);
  return yield_or_finish(step, is_arrow ? types_of(step)->types[function].right : ANY_TYPE);
}

static bool take_call(Step *step) {
  Shape shape = types_of(step)->shapes[step->instruction.a];
  if (shape.arity == 0) return fail(step, "%s is not a function", type_text(step, shape.block));
  want_fields(step, shape.first_field + shape.field_count, shape.arity);
  want(step, shape.block);
  return yield_or_finish(step, shape.result);
}

static bool take_return(Step *step) {
  const Code *code = code_of(step);
  int32_t bottom = step->instruction.stack;
  while (code->lists[bottom].depth > 0) bottom = code->lists[bottom].tail;
  int32_t result = bottom == EMPTY_LIST ? ANY_TYPE : code->lists[bottom].head;
  want(step, result);
  return yield_or_finish(step, result);
}

static bool take_switch(Step *step) {
  const Types *types = types_of(step);
  want(step, ANY_VARIANT);
  int32_t rest = below_wanted(step);
  if (rest == NONE) return false;
  Type variant = types->types[top_type(step, 0)];
  if (variant.right != step->instruction.b)
    return fail(step, "%s has %d constructors, but the switch has %d targets",
                type_text(step, top_type(step, 0)), variant.right, step->instruction.b);
  for (int32_t tag = 0; tag < variant.right; tag++)
    push(step, types->shapes[variant.left + tag].block);
  for (int32_t tag = 0; tag < variant.right; tag++)
    if (!pass_to(step, successor_at(code_of(step), step->pc, tag),
                 (Sketch){.base = step->instruction.env},
                 (Sketch){step->pushed.items + tag, 1, rest}))
      return false;
  return true;
}

void step_widen_case(Step *step, int32_t tag) { step->pushed.items[tag].head = top_type(step, 0); }

static bool take_try(Step *step) {
  static const Entry caught = {LIST_VALUE, TYPE_EXN};
  Instruction instruction = step->instruction;
  PUSH(step->compilation, step->bound, (Entry){LIST_GUARD, instruction.a});
  PUSH(step->compilation, step->pushed, (Entry){LIST_GUARD, instruction.a});
  return go_on(step) && pass_to(step, instruction.a, (Sketch){.base = instruction.env},
                                (Sketch){&caught, 1, instruction.stack});
}

static bool take_endtry(Step *step) {
  List env = code_of(step)->lists[step->instruction.env];
  step->blames_env = env.kind != LIST_GUARD;
  if (step->blames_env) return fail(step, "the environment must begin with the guard of a `try`");
  want(step, ANY_TYPE);
  want_entry(step, LIST_GUARD, env.head);
  push(step, top_type(step, 0));
  return pass_on(step, step->pc + 1, env.tail);
}

/* ---- Constants and primitives ---- */

static bool take_const(Step *step) {
  int32_t type = step->instruction.a;
  int64_t word = step->program->literals->words[step->instruction.b];
  if (type != TYPE_INT && type != TYPE_FLOAT && type != TYPE_INT64)
    return fail(step, "a constant cannot have type %s", type_text(step, type));
  if (type == TYPE_INT && (word < ML_MIN_INT || word > ML_MAX_INT))
    return fail(step, "the integer does not fit in 63 bits");
  return yield(step, type);
}

/* A wildcard when the type operand is not of the kind that the primitive needs. */
static int32_t slot_type(const Step *step, Slot slot) {
  int32_t type = step->instruction.b;
  Type row = types_of(step)->types[type];
  switch (slot) {
  case SLOT_ARRAY: return row.kind == KIND_ARRAY ? type : ANY_ARRAY;
  case SLOT_VARIANT: return row.kind == KIND_VARIANT ? type : ANY_VARIANT;
  case SLOT_ANY:
    if (!primitive_uses_array(step->instruction.a)) return type;
    return row.kind == KIND_ARRAY ? row.left : ANY_TYPE;
  default: return (int32_t)slot;
  }
}

static bool take_primitive(Step *step) {
  const Primitive *primitive = &PRIMITIVES[step->instruction.a];
  bool suits = slot_type(step, primitive->result) >= 0;
  for (int32_t i = primitive->arity - 1; i >= 0; i--) {
    int32_t type = slot_type(step, primitive->operands[i]);
    suits = suits && type >= 0;
    want(step, type);
  }
  if (below_wanted(step) == NONE) return false;
  if (!suits)
    return fail(step, "`%s` cannot work at type %s", primitive->name,
                type_text(step, step->instruction.b));
  return yield(step, slot_type(step, primitive->result));
}

static bool take_rule(Step *step) {
  const Code *code = code_of(step);
  Instruction instruction = step->instruction;
  switch ((Opcode)instruction.op) {
  case OP_CONST: return take_const(step);
  case OP_STRING: return yield(step, TYPE_STRING);
  case OP_ACCESS: return take_access(step);
  case OP_ASSIGN: return take_assign(step);
  case OP_LET: return take_let(step);
  case OP_ENDLET: return take_endlet(step);
  case OP_POP: want(step, ANY_TYPE); return go_on(step);
  case OP_GLOBAL: return yield(step, code->globals[instruction.a].type);
  case OP_DEFINE:
    if (instruction.function != NONE) return fail(step, "only the main code can define a global");
    want(step, code->globals[instruction.a].type);
    return go_on(step);
  case OP_CONSTRUCT: return take_construct(step);
  case OP_FIELD: return take_field(step);
  case OP_SETFIELD: return take_setfield(step);
  case OP_WIDEN: want(step, ANY_BLOCK); return yield(step, widened(step, top_type(step, 0)));
  case OP_CLOSURE: return take_closure(step);
  case OP_REC: return take_rec(step);
  case OP_APPLY:
  case OP_TAILAPPLY: return take_apply(step);
  case OP_CALL:
  case OP_TAILCALL: return take_call(step);
  case OP_RETURN: return take_return(step);
  case OP_JUMP: return pass_on(step, instruction.a, instruction.env);
  case OP_BRANCH:
    want(step, TYPE_BOOL);
    return go_on(step) && pass_on(step, instruction.a, instruction.env);
  case OP_SWITCH: return take_switch(step);
  case OP_TRY: return take_try(step);
  case OP_ENDTRY: return take_endtry(step);
  case OP_RAISE: want(step, TYPE_EXN); return yield(step, instruction.a);
  case OP_PRIMITIVE: return take_primitive(step);
  case OP_HALT: want(step, ANY_TYPE); return finish(step);
  case OP_COUNT: break;
  }
  return false;
}

bool step_take(Step *step, int32_t pc) {
  step->pc = pc;
  step->instruction = code_of(step)->instructions[pc];
  step->successors.count = step->pushed.count = step->bound.count = step->wanted.count = 0;
  step->wanted_base = step->unmet = NONE;
  step->problem = NULL;
  step->blames_env = false;
  if (!operands_in_range(step->program, pc)) return fail(step, "an operand is out of range");
  return take_rule(step);
}
