#include "passes/codegen/curry.h"

#include "passes/codegen/operands.h"
#include "passes/codegen/stacks.h"

/* In a stage's environment. */
enum { ARGUMENT_INDEX = 0, SELF_INDEX = 1 };

/* Appends `next`, which pushes a value of this type, and returns the context that follows. */
static Instruction push(Code *code, Instruction next, int32_t op, int32_t a, int32_t b,
                        int32_t type) {
  code->instructions[code->count++] =
      (Instruction){op, a, b, next.env, next.stack, next.ready, next.function};
  next.stack = add_list(code, LIST_VALUE, type, next.stack);
  return next;
}

static void finish(Code *code, Instruction next, int32_t op, int32_t a) {
  code->instructions[code->count++] =
      (Instruction){op, a, 0, next.env, next.stack, next.ready, next.function};
}

static bool build_next_stage(Code *code, Instruction next, Shape stage) {
  int32_t first_place = code->place_count;
  for (int32_t field = 0; field < stage.field_count; field++)
    if (!add_place(code, (Place){SELF_INDEX, field})) return false;
  if (!add_place(code, (Place){ARGUMENT_INDEX, NONE}) ||
      !add_member(code, next.function + 1, stage.result, first_place))
    return false;
  next = push(code, next, OP_CLOSURE, code->member_count - 1, 0, stage.result);
  finish(code, next, OP_RETURN, 0);
  return true;
}

static bool call_function(const Types *target, Code *code, Instruction next, Shape stage,
                          int32_t callee) {
  Shape function = target->shapes[callee];
  if (function.field_count == 0) {
    if (!add_member(code, callee, function.block, code->place_count)) return false;
    next = push(code, next, OP_CLOSURE, code->member_count - 1, 0, function.block);
  }
  for (int32_t field = 0; field < stage.field_count; field++)
    next = push(code, next, OP_ACCESS, SELF_INDEX, field,
                target->fields[stage.first_field + field].type);
  next = push(code, next, OP_ACCESS, ARGUMENT_INDEX, NONE,
              target->fields[stage.first_field + stage.field_count].type);
  finish(code, next, OP_TAILCALL, callee);
  return true;
}

/* `callee` is the function that the stage calls, or NONE if more arguments are to come. */
static bool add_stage(Types *target, Code *code, int32_t shape, int32_t ready, int32_t callee) {
  enum { MOST_OTHER_ROWS = 5 }; /* instructions, or lists, besides one for each field */
  Shape stage = target->shapes[shape];
  int32_t most = stage.field_count + MOST_OTHER_ROWS;
  if (most > MAX_INSTRUCTIONS - code->count || most > MAX_LISTS - code->list_count) return false;
  target->shapes[shape].entry = code->count;
  int32_t parameter = target->fields[stage.first_field + stage.field_count].type;
  int32_t self = add_list(code, LIST_VALUE, stage.block, EMPTY_LIST);
  int32_t env = add_list(code, LIST_VALUE, parameter, self);
  int32_t stack = add_bottom(code, stage.result);
  Instruction next = {.env = env, .stack = stack, .ready = ready, .function = shape};
  return callee == NONE ? build_next_stage(code, next, stage)
                        : call_function(target, code, next, stage, callee);
}

bool add_wrappers(const Skeleton *skeleton, const Terms *terms, const Plan *plan, Types *target,
                  Code *code) {
  for (int32_t row = 0; row < terms->function_count; row++) {
    if (plan->wrapper[row] == NONE) continue;
    int32_t node = terms->functions[row].node, arity = terms->forms[node].missing;
    for (int32_t held = 0; held < arity; held++)
      if (!add_stage(target, code, plan->wrapper[row] + held, skeleton->nodes[node].ready,
                     held == arity - 1 ? plan->first_shape + row : NONE))
        return false;
  }
  return true;
}
