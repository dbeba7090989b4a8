#include "passes/codegen/curry.h"

#include "passes/codegen/queries.h"
#include "passes/codegen/shapes.h"
#include "passes/codegen/stacks.h"

/* A stage adds to each table of the code at most one row for each field, and this many more. */
enum { MOST_OTHER_ROWS = 6 };

/*@
predicate has_fields(Shape stage) =
  0 <= stage.first_field && 0 <= stage.field_count &&
  stage.first_field + stage.field_count < MAX_FIELDS;

// There is room for n more instructions and lists, and `stack` is a list.
predicate can_push(Code C, integer n, integer stack) =
  0 <= C.count && C.count + n <= MAX_INSTRUCTIONS && C.list_count + n <= MAX_LISTS &&
  lists_in_range(C) && list_exists(C, stack);
predicate has_pushed(Code C, Code D, integer n, integer stack) =
  D.count == C.count + n && D.list_count == C.list_count + n && lists_in_range(D) &&
  list_exists(D, stack);
*/

/* `next` has the certificate of the instruction. */
/*@ requires 0 <= code->count < MAX_INSTRUCTIONS;
    assigns code->count, code->instructions[code->count];
    ensures code->count == \old(code->count) + 1 &&
      is_instruction(code->instructions[\old(code->count)], op, a, b); */
static void append(Code *code, Instruction next, int32_t op, int32_t a, int32_t b) {
  int32_t pc = code->count;
  code->instructions[pc] = (Instruction){op, a, b, next.env, next.stack, next.ready, next.function};
  code->count = pc + 1;
}

/* Appends an instruction that pushes a value of this type. Returns the certificate that follows. */
/*@ requires can_push(*code, 1, next.stack);
    assigns code->count, code->instructions[code->count], code->list_count, code->lists[..];
    ensures has_pushed(\old(*code), *code, 1, \result.stack) &&
      is_instruction(code->instructions[\old(code->count)], op, a, b); */
static Instruction push(Code *code, Instruction next, int32_t op, int32_t a, int32_t b,
                        int32_t type) {
  int32_t stack = add_list(code, LIST_VALUE, type, next.stack);
  append(code, next, op, a, b);
  next.stack = stack;
  return next;
}

/*@ requires can_push(*code, 1, next.stack) && 0 <= code->member_count < MAX_MEMBERS;
    assigns code->count, code->instructions[code->count], code->list_count, code->lists[..],
      code->member_count, code->members[code->member_count];
    ensures has_pushed(\old(*code), *code, 1, \result.stack);
    ensures \let pc = \old(code->count); \let m = \old(code->member_count);
      code->member_count == m + 1 && code->members[m] == member &&
      is_instruction(code->instructions[pc], OP_CLOSURE, m, 0); */
static Instruction push_closure(Code *code, Instruction next, Member member) {
  int32_t row = code->member_count;
  next = push(code, next, OP_CLOSURE, row, 0, member.type);
  code->members[row] = member;
  code->member_count = row + 1;
  return next;
}

/*@ requires 0 <= count && 0 <= code->place_count && code->place_count + count < MAX_PLACES;
    assigns code->place_count, code->places[code->place_count ..];
    ensures code->place_count == \old(code->place_count) + count + 1 &&
      passes_on(*code, \old(code->place_count), count); */
static void pass_on(Code *code, int32_t count) {
  int32_t first = code->place_count, last = first + count;
  /*@ loop invariant first <= place <= last && passes_fields(*code, first, place - first);
      loop assigns place, code->places[first ..];
      loop variant last - place; */
  for (int32_t place = first; place < last; place++)
    code->places[place] = (Place){WRAPPER_SELF, place - first};
  code->places[last] = (Place){WRAPPER_ARGUMENT, NONE};
  code->place_count = last + 1;
}

/*@ requires has_fields(stage) && can_push(*code, 2, next.stack) && counts_in_range(*code);
    requires code->member_count < MAX_MEMBERS && code->place_count + stage.field_count < MAX_PLACES;
    assigns code->count, code->instructions[..], code->list_count, code->lists[..],
      code->member_count, code->members[..], code->place_count, code->places[..];
    ensures counts_in_range(*code) && lists_in_range(*code);
    ensures extends(\old(*code), *code);
    ensures returns_stage(*code, \old(code->count), stage.field_count, shape); */
static void return_stage(Code *code, Instruction next, Shape stage, int32_t shape) {
  next = push_closure(code, next, (Member){shape, stage.result, code->place_count});
  pass_on(code, stage.field_count);
  append(code, next, OP_RETURN, 0, 0);
}

/* The parameter follows the fields. */
/*@ requires has_fields(stage) && 0 <= field <= stage.field_count;
    assigns \nothing;
    ensures \result == target->fields[stage.first_field + field].type; */
static int32_t stage_field_type(const Types *target, Shape stage, int32_t field) {
  return target->fields[stage.first_field + field].type;
}

/*@ requires has_fields(stage) && can_push(*code, stage.field_count + 2, next.stack);
    assigns code->count, code->instructions[code->count ..], code->list_count, code->lists[..];
    ensures \old(code->count) <= code->count <= MAX_INSTRUCTIONS && lists_in_range(*code);
    ensures calls_with_fields(*code, \old(code->count), stage.field_count, callee); */
static void call_with_fields(const Types *target, Code *code, Instruction next, Shape stage,
                             int32_t callee) {
  /*@ loop invariant 0 <= field <= stage.field_count &&
        has_pushed(\at(*code, Pre), *code, field, next.stack);
      loop invariant pushes_fields(*code, \at(code->count, Pre), field);
      loop assigns field, next, code->count, code->instructions[\at(code->count, Pre) ..],
        code->list_count, code->lists[..];
      loop variant stage.field_count - field; */
  for (int32_t field = 0; field < stage.field_count; field++) {
    int32_t type = stage_field_type(target, stage, field);
    next = push(code, next, OP_ACCESS, WRAPPER_SELF, field, type);
  }
  int32_t parameter = stage_field_type(target, stage, stage.field_count);
  next = push(code, next, OP_ACCESS, WRAPPER_ARGUMENT, NONE, parameter);
  append(code, next, OP_TAILCALL, callee, 0);
}

/*@ requires \valid(target);
    requires 0 <= row < MAX_FUNCTIONS && 0 <= plan->first_shape <= MAX_SHAPES &&
      0 <= plan->first_block <= MAX_TYPES;
    requires has_fields(stage) && can_push(*code, stage.field_count + 3, next.stack);
    requires counts_in_range(*code) && code->member_count < MAX_MEMBERS;
    assigns code->count, code->instructions[..], code->list_count, code->lists[..],
      code->member_count, code->members[..];
    ensures counts_in_range(*code) && lists_in_range(*code);
    ensures extends(\old(*code), *code);
    ensures calls_row(*terms, *plan, *code, \old(code->count), stage.field_count, row); */
static void call_row(const Terms *terms, const Plan *plan, const Types *target, Code *code,
                     Instruction next, Shape stage, int32_t row) {
  int32_t callee = plan->first_shape + row;
  if (held_functions(terms, row) == 0)
    next = push_closure(code, next, (Member){callee, plan->first_block + row, code->place_count});
  call_with_fields(target, code, next, stage, callee);
}

/* The certificate at a stage's entry. */
/*@ requires has_fields(stage) && lists_in_range(*code) && code->list_count + 3 <= MAX_LISTS;
    assigns code->list_count, code->lists[..];
    ensures lists_in_range(*code) && code->list_count == \old(code->list_count) + 3 &&
      list_exists(*code, \result.stack); */
static Instruction enter_stage(const Types *target, Code *code, Shape stage, int32_t shape,
                               int32_t ready) {
  int32_t parameter = stage_field_type(target, stage, stage.field_count);
  int32_t self = add_list(code, LIST_VALUE, stage.block, EMPTY_LIST);
  int32_t env = add_list(code, LIST_VALUE, parameter, self);
  int32_t stack = add_bottom(code, stage.result);
  return (Instruction){NONE, 0, 0, env, stack, ready, shape};
}

/*@ requires counts_in_range(*code) && lists_in_range(*code) && 0 <= field_count < MAX_FIELDS;
    assigns \nothing;
    ensures \result ==> \let most = field_count + MOST_OTHER_ROWS;
      code->count + most <= MAX_INSTRUCTIONS && code->list_count + most <= MAX_LISTS &&
      code->place_count + most <= MAX_PLACES && code->member_count < MAX_MEMBERS; */
static bool has_room_for_stage(const Code *code, int32_t field_count) {
  int32_t most = field_count + MOST_OTHER_ROWS;
  return code->count + most <= MAX_INSTRUCTIONS && code->list_count + most <= MAX_LISTS &&
         code->place_count + most <= MAX_PLACES && code->member_count < MAX_MEMBERS;
}

/*@
predicate is_writable(Types U, Code C) =
  type_table_ok(U) && counts_in_range(C) && lists_in_range(C);
*/

/*@ requires at_closed_row(*skeleton, *terms, row) && plan_in_range(*skeleton, *plan);
    requires \valid(target) && 0 <= held < stage_count(*terms, *plan, row) &&
      0 <= shape < MAX_SHAPES && shape == plan->first_stage[row] + held;
    requires has_fields(stage) && stage.field_count == held_functions(*terms, row) + held &&
      stage.arity == 1 && stage.entry == code->count;
    requires counts_in_range(*code) && lists_in_range(*code);
    assigns code->count, code->instructions[..], code->list_count, code->lists[..],
      code->member_count, code->members[..], code->place_count, code->places[..];
    ensures counts_in_range(*code) && lists_in_range(*code);
    ensures extends(\old(*code), *code);
    ensures \result ==> is_stage(*terms, *plan, *code, row, held, stage); */
static bool write_stage(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                        const Types *target, Code *code, int32_t row, int32_t held, int32_t shape,
                        Shape stage) {
  if (!has_room_for_stage(code, stage.field_count)) return false;
  int32_t ready = node_at(skeleton, function_at(terms, row).node).ready;
  int32_t count = stage_count(terms, plan, row) /*@ ghost (skeleton) */;
  Instruction next = enter_stage(target, code, stage, shape, ready);
  if (held + 1 < count)
    return_stage(code, next, stage, shape + 1);
  else
    call_row(terms, plan, target, code, next, stage, row);
  return true;
}

/*@ lemma stages_stay: \forall Terms M, Plan P, Code C, D, integer r, held, Shape stage;
      is_stage(M, P, C, r, held, stage) && extends(C, D) && held >= 0 ==>
      is_stage(M, P, D, r, held, stage); */

/*@ requires at_closed_row(*skeleton, *terms, row) && plan_in_range(*skeleton, *plan);
    requires reserves_stages(*terms, *plan, row) && target->shape_count == plan->first_stage[row];
    requires is_writable(*target, *code);
    assigns *target, code->count, code->instructions[..], code->list_count, code->lists[..],
      code->member_count, code->members[..], code->place_count, code->places[..];
    ensures \result == CODEGEN_DONE ==>
      is_writable(*target, *code) && target->shape_count == plan->first_stage[row + 1] &&
      keeps_shapes(\old(*target), *target) && extends(\old(*code), *code) &&
      has_stages(*terms, *plan, *target, *code, row, target->shape_count); */
static CodegenEnd add_wrapper(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                              Types *target, Code *code, int32_t row) {
  int32_t count = stage_count(terms, plan, row) /*@ ghost (skeleton) */;
  /*@ loop invariant 0 <= held <= count && is_writable(*target, *code) &&
        target->shape_count == plan->first_stage[row] + held;
      loop invariant keeps_shapes(\at(*target, Pre), *target);
      loop invariant extends(\at(*code, Pre), *code);
      loop invariant has_stages(*terms, *plan, *target, *code, row, target->shape_count);
      loop assigns held, *target, code->count, code->instructions[..], code->list_count,
        code->lists[..], code->member_count, code->members[..], code->place_count, code->places[..];
      loop variant count - held; */
  for (int32_t held = 0; held < count; held++) {
    int32_t shape = target->shape_count;
    if (!declare_stage(skeleton, terms, plan, target, row, held, code->count))
      return CODEGEN_TOO_MANY_FUNCTIONS;
    if (!write_stage(skeleton, terms, plan, target, code, row, held, shape, target->shapes[shape]))
      return CODEGEN_TOO_MUCH_CODE;
  }
  return CODEGEN_DONE;
}

CodegenEnd add_wrappers(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                        Types *target, Code *code) {
  /*@ loop invariant 0 <= row <= terms->function_count && is_writable(*target, *code) &&
        target->shape_count == plan->first_stage[row];
      loop invariant keeps_shapes(\at(*target, Pre), *target);
      loop invariant extends(\at(*code, Pre), *code);
      loop invariant has_wrappers(*terms, *plan, *target, *code, row);
      loop assigns row, *target, code->count, code->instructions[..], code->list_count,
        code->lists[..], code->member_count, code->members[..], code->place_count, code->places[..];
      loop variant terms->function_count - row; */
  for (int32_t row = 0; row < terms->function_count; row++) {
    CodegenEnd end = add_wrapper(skeleton, terms, plan, target, code, row);
    if (end != CODEGEN_DONE) return end;
  }
  return CODEGEN_DONE;
}
