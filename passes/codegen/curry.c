#include "passes/codegen/curry.h"

#include "passes/codegen/queries.h"
#include "passes/codegen/shapes.h"
#include "passes/codegen/stacks.h"

/* A stage adds to each table of the code at most one row for each field, and this many more. */
enum { MOST_OTHER_ROWS = 6 };

/*@
predicate is_placed_stage(Shape stage) =
  0 <= stage.first_field && 0 <= stage.field_count &&
  stage.first_field + stage.field_count < MAX_FIELDS;

// There is room for n more instructions and lists, and `stack` is the last list.
predicate can_push(Code C, integer n, integer stack) =
  0 <= C.count && C.count + n <= MAX_INSTRUCTIONS && C.list_count + n <= MAX_LISTS &&
  lists_are_built(C) && stack == C.list_count - 1;
predicate has_pushed(Code C, Code D, integer n, integer stack) =
  D.count == C.count + n && D.list_count == C.list_count + n && lists_are_built(D) &&
  stack == D.list_count - 1;

// D is C, an instruction and a list for each value built or pushed, and one last instruction.
predicate adds_rows(Code C, Code D, integer built, integer pushed, integer places) =
  D.count == C.count + built + pushed + 1 && D.list_count == C.list_count + built + pushed &&
  D.member_count == C.member_count + built && D.place_count == C.place_count + places;

predicate is_like(Instruction it, Instruction other, integer stack) =
  it.env == other.env && it.stack == stack && it.ready == other.ready &&
  it.function == other.function;
predicate climbs_from(Code C, integer first, Instruction it) =
  climbs(C, first, C.count, it.env, it.stack, it.ready, it.function);
*/

/* `next` has the certificate of the instruction. */
/*@ requires 0 <= code->count < MAX_INSTRUCTIONS;
    assigns code->count, code->instructions[code->count];
    ensures code->count == \old(code->count) + 1 &&
      is_instruction(code->instructions[\old(code->count)], op, a, b) &&
      is_like(code->instructions[\old(code->count)], next, next.stack); */
static void append(Code *code, Instruction next, int32_t op, int32_t a, int32_t b) {
  int32_t pc = code->count;
  code->instructions[pc] = (Instruction){op, a, b, next.env, next.stack, next.ready, next.function};
  code->count = pc + 1;
}

/* Appends an instruction that pushes a value of this type. Returns the certificate that follows. */
/*@ requires can_push(*code, 1, next.stack);
    assigns code->count, code->instructions[code->count], code->list_count,
      code->lists[code->list_count];
    ensures has_pushed(\old(*code), *code, 1, \result.stack) &&
      is_instruction(code->instructions[\old(code->count)], op, a, b);
    ensures is_like(code->instructions[\old(code->count)], next, next.stack) &&
      is_like(\result, next, next.stack + 1) &&
        value_on(*code, next.stack + 1, type, next.stack); */
static Instruction push(Code *code, Instruction next, int32_t op, int32_t a, int32_t b,
                        int32_t type) {
  int32_t stack = add_list(code, LIST_VALUE, type, next.stack);
  append(code, next, op, a, b);
  next.stack = stack;
  return next;
}

/*@ requires can_push(*code, 1, next.stack) && 0 <= code->member_count < MAX_MEMBERS;
    assigns code->count, code->instructions[code->count], code->list_count,
      code->lists[code->list_count],
      code->member_count, code->members[code->member_count];
    ensures has_pushed(\old(*code), *code, 1, \result.stack);
    ensures \let pc = \old(code->count); \let m = \old(code->member_count);
      code->member_count == m + 1 && code->members[m] == member &&
      is_instruction(code->instructions[pc], OP_CLOSURE, m, 0);
    ensures is_like(code->instructions[\old(code->count)], next, next.stack) &&
      is_like(\result, next, next.stack + 1) &&
      value_on(*code, next.stack + 1, member.type, next.stack); */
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

/*@ requires is_placed_stage(stage) && can_push(*code, 2, next.stack) && counts_in_range(*code);
    requires code->member_count < MAX_MEMBERS && code->place_count + stage.field_count < MAX_PLACES;
    assigns code->count, code->instructions[..], code->list_count, code->lists[..],
      code->member_count, code->members[..], code->place_count, code->places[..];
    ensures counts_in_range(*code) && lists_are_built(*code);
    ensures extends(\old(*code), *code);
    ensures returns_stage(*code, \old(code->count), stage.field_count, shape);
    ensures adds_rows(\old(*code), *code, 1, 0, stage.field_count + 1);
    ensures builds_first(*code, \old(code->count), \old(code->member_count), stage.result,
                         \old(code->place_count), next.stack + 1);
    ensures climbs_from(*code, \old(code->count), next); */
static void return_stage(Code *code, Instruction next, Shape stage, int32_t shape) {
  next = push_closure(code, next, (Member){shape, stage.result, code->place_count});
  pass_on(code, stage.field_count);
  append(code, next, OP_RETURN, 0, 0);
}

/* The parameter follows the fields. */
/*@ requires is_placed_stage(stage) && 0 <= field <= stage.field_count;
    assigns \nothing;
    ensures \result == target->fields[stage.first_field + field].type; */
static int32_t stage_field_type(const Types *target, Shape stage, int32_t field) {
  return target->fields[stage.first_field + field].type;
}

/*@ requires is_placed_stage(stage) && can_push(*code, stage.field_count + 2, next.stack);
    assigns code->count, code->instructions[code->count ..], code->list_count,
      code->lists[code->list_count ..];
    ensures adds_rows(\old(*code), *code, 0, stage.field_count + 1, 0) && lists_are_built(*code);
    ensures stacks_fields(*target, *code, next.stack + 1, stage.field_count + 1, stage.first_field);
    ensures climbs_from(*code, \old(code->count), next);
    ensures calls_with_fields(*code, \old(code->count), stage.field_count, callee); */
static void call_with_fields(const Types *target, Code *code, Instruction next, Shape stage,
                             int32_t callee) {
  /*@ loop invariant 0 <= field <= stage.field_count &&
        has_pushed(\at(*code, Pre), *code, field, next.stack);
      loop invariant pushes_fields(*code, \at(code->count, Pre), field);
      loop invariant is_like(next, \at(next, Pre), next.stack);
      loop invariant
        stacks_fields(*target, *code, \at(code->list_count, Pre), field, stage.first_field);
      loop invariant climbs_from(*code, \at(code->count, Pre), \at(next, Pre));
      loop assigns field, next, code->count, code->instructions[\at(code->count, Pre) ..],
        code->list_count, code->lists[\at(code->list_count, Pre) ..];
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
    requires is_placed_stage(stage) && can_push(*code, stage.field_count + 3, next.stack);
    requires counts_in_range(*code) && code->member_count < MAX_MEMBERS;
    assigns code->count, code->instructions[..], code->list_count, code->lists[..],
      code->member_count, code->members[..];
    ensures counts_in_range(*code) && lists_are_built(*code);
    ensures extends(\old(*code), *code);
    ensures calls_row(*terms, *plan, *code, \old(code->count), stage.field_count, row);
    ensures \let built = 1 - held_functions(*terms, row);
      adds_rows(\old(*code), *code, built, stage.field_count + 1, 0) &&
      stacks_fields(*target, *code, next.stack + 1 + built, stage.field_count + 1,
                    stage.first_field);
    ensures held_functions(*terms, row) == 0 ==>
      builds_first(*code, \old(code->count), \old(code->member_count), plan->first_block + row,
                   code->place_count, next.stack + 1);
    ensures climbs_from(*code, \old(code->count), next); */
static void call_row(const Terms *terms, const Plan *plan, const Types *target, Code *code,
                     Instruction next, Shape stage, int32_t row) {
  int32_t callee = plan->first_shape + row;
  if (held_functions(terms, row) == 0)
    next = push_closure(code, next, (Member){callee, plan->first_block + row, code->place_count});
  call_with_fields(target, code, next, stage, callee);
}

/* The certificate at a stage's entry. */
/*@ requires is_placed_stage(stage) && lists_are_built(*code) && code->list_count + 3 <= MAX_LISTS;
    assigns code->list_count, code->lists[code->list_count ..];
    ensures lists_are_built(*code) && code->list_count == \old(code->list_count) + 3;
    ensures opens_stage(*target, *code, stage, \old(code->list_count));
    ensures \result.env == code->list_count - 2 && \result.stack == code->list_count - 1 &&
      \result.ready == ready && \result.function == shape; */
static Instruction enter_stage(const Types *target, Code *code, Shape stage, int32_t shape,
                               int32_t ready) {
  int32_t parameter = stage_field_type(target, stage, stage.field_count);
  int32_t self = add_list(code, LIST_VALUE, stage.block, EMPTY_LIST);
  int32_t env = add_list(code, LIST_VALUE, parameter, self);
  int32_t stack = add_bottom(code, stage.result);
  return (Instruction){NONE, 0, 0, env, stack, ready, shape};
}

/*@ requires counts_in_range(*code) && lists_are_built(*code) && 0 <= field_count < MAX_FIELDS;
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
  type_table_ok(U) && counts_in_range(C) && lists_are_built(C);
*/

/*@ requires at_closed_row(*skeleton, *terms, row) && plan_in_range(*skeleton, *plan);
    requires \valid(target) && 0 <= held < stage_count(*terms, *plan, row) &&
      0 <= shape < MAX_SHAPES && shape == plan->first_stage[row] + held;
    requires is_placed_stage(stage) && stage.field_count == held_functions(*terms, row) + held &&
      stage.arity == 1 && stage.entry == code->count;
    requires counts_in_range(*code) && lists_are_built(*code);
    assigns code->count, code->instructions[..], code->list_count, code->lists[..],
      code->member_count, code->members[..], code->place_count, code->places[..];
    ensures counts_in_range(*code) && lists_are_built(*code);
    ensures extends(\old(*code), *code);
    ensures \result ==> is_stage(*terms, *plan, *code, row, held, stage);
    ensures \result ==> \forall Lengths from, to;
      has_lengths(\old(*code), from) && has_lengths(*code, to) ==>
      certifies_stage(*skeleton, *terms, *plan, *target, *code, row, shape, stage, from, to); */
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

/*@ ghost
/@ assigns \nothing;
   ensures has_lengths(*code, \result); @/
static Lengths lengths_of(const Code *code) {
  Lengths lengths = {code->count, code->list_count, code->member_count, code->place_count};
  return lengths;
}
*/

/*@ requires at_closed_row(*skeleton, *terms, row) && plan_in_range(*skeleton, *plan);
    requires 0 <= held < stage_count(*terms, *plan, row) &&
      target->shape_count == plan->first_stage[row] + held;
    requires is_writable(*target, *code) && has_lengths(*code, stages->before[target->shape_count]);
    assigns *target, code->count, code->instructions[..], code->list_count, code->lists[..],
      code->member_count, code->members[..], code->place_count, code->places[..],
      stages->before[target->shape_count + 1];
    ensures \result == CODEGEN_DONE ==> is_writable(*target, *code) &&
      target->shape_count == \old(target->shape_count) + 1 &&
      has_lengths(*code, stages->before[target->shape_count]);
    ensures \result == CODEGEN_DONE ==>
      grows(\old(*target), *target, type_limit(*terms, *plan)) && extends(\old(*code), *code);
    ensures \result == CODEGEN_DONE ==>
      has_stage(*skeleton, *terms, *plan, *stages, *target, *code, row, target->shape_count - 1); */
static CodegenEnd add_stage(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                            Types *target, Code *code, int32_t row, int32_t held)
/*@ ghost (Stages \ghost *stages) */ {
  int32_t shape = target->shape_count;
  if (!declare_stage(skeleton, terms, plan, target, row, held, code->count))
    return CODEGEN_TOO_MANY_FUNCTIONS;
  if (!write_stage(skeleton, terms, plan, target, code, row, held, shape, target->shapes[shape]))
    return CODEGEN_TOO_MUCH_CODE;
  //@ ghost stages->before[shape + 1] = lengths_of(code);
  return CODEGEN_DONE;
}

/*@
lemma stage_code_stays: \forall Terms M, Plan P, Code C, D, integer r, held, Shape stage;
  is_stage(M, P, C, r, held, stage) && extends(C, D) && held >= 0 ==>
  is_stage(M, P, D, r, held, stage);

lemma stage_shapes_stay:
  \forall Skeleton S, Terms M, Plan P, Types U, V, integer r, held, Shape stage;
  is_stage_shape(S, M, P, U, r, held, stage) && keeps_types(U, V) && held >= 0 ==>
  is_stage_shape(S, M, P, V, r, held, stage);

lemma stage_certificates_stay:
  \forall Skeleton S, Terms M, Plan P, Types U, V, Code C, D, integer r, k, Shape stage,
    Lengths from, to;
  certifies_stage(S, M, P, U, C, r, k, stage, from, to) && has_fields(U, stage) &&
  keeps_types(U, V) && extends(C, D) ==> certifies_stage(S, M, P, V, D, r, k, stage, from, to);

lemma stages_stay:
  \forall Skeleton S, Terms M, Plan P, Types U, V, Code C, D, integer r, k, Lengths from, to;
  is_whole_stage(S, M, P, U, C, r, k, from, to) && keeps_types(U, V) && extends(C, D) ==>
  is_whole_stage(S, M, P, V, D, r, k, from, to);
*/

/*@ requires at_closed_row(*skeleton, *terms, row) && plan_in_range(*skeleton, *plan);
    requires reserves_stages(*terms, *plan, row) && target->shape_count == plan->first_stage[row];
    requires is_writable(*target, *code) && has_lengths(*code, stages->before[target->shape_count]);
    requires
      has_wrappers(*skeleton, *terms, *plan, *stages, *target, *code, row, target->shape_count);
    assigns *target, code->count, code->instructions[..], code->list_count, code->lists[..],
      code->member_count, code->members[..], code->place_count, code->places[..],
      stages->before[target->shape_count + 1 ..];
    ensures \result == CODEGEN_DONE ==> is_writable(*target, *code) &&
      target->shape_count == plan->first_stage[row + 1] &&
      has_lengths(*code, stages->before[target->shape_count]);
    ensures \result == CODEGEN_DONE ==>
      grows(\old(*target), *target, type_limit(*terms, *plan)) && extends(\old(*code), *code);
    ensures \result == CODEGEN_DONE ==>
      has_wrappers(*skeleton, *terms, *plan, *stages, *target, *code, row, target->shape_count); */
static CodegenEnd add_wrapper(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                              Types *target, Code *code, int32_t row)
/*@ ghost (Stages \ghost *stages) */ {
  int32_t count = stage_count(terms, plan, row) /*@ ghost (skeleton) */;
  /*@ loop invariant 0 <= held <= count && is_writable(*target, *code) &&
        target->shape_count == plan->first_stage[row] + held;
      loop invariant has_lengths(*code, stages->before[target->shape_count]);
      loop invariant grows(\at(*target, Pre), *target, type_limit(*terms, *plan));
      loop invariant extends(\at(*code, Pre), *code);
      loop invariant
        has_wrappers(*skeleton, *terms, *plan, *stages, *target, *code, row, target->shape_count);
      loop assigns held, *target, code->count, code->instructions[..], code->list_count,
        code->lists[..], code->member_count, code->members[..], code->place_count, code->places[..],
        stages->before[\at(target->shape_count, Pre) + 1 ..];
      loop variant count - held; */
  for (int32_t held = 0; held < count; held++) {
    CodegenEnd end =
        add_stage(skeleton, terms, plan, target, code, row, held) /*@ ghost (stages) */;
    if (end != CODEGEN_DONE) return end;
  }
  return CODEGEN_DONE;
}

CodegenEnd add_wrappers(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                        Types *target, Code *code) /*@ ghost (Stages \ghost *stages) */ {
  //@ ghost stages->before[target->shape_count] = lengths_of(code);
  /*@ loop invariant 0 <= row <= terms->function_count && is_writable(*target, *code) &&
        target->shape_count == plan->first_stage[row];
      loop invariant has_lengths(*code, stages->before[target->shape_count]);
      loop invariant grows(\at(*target, Pre), *target, type_limit(*terms, *plan));
      loop invariant extends(\at(*code, Pre), *code);
      loop invariant
        has_wrappers(*skeleton, *terms, *plan, *stages, *target, *code, row, target->shape_count);
      loop assigns row, *target, code->count, code->instructions[..], code->list_count,
        code->lists[..], code->member_count, code->members[..], code->place_count, code->places[..],
        stages->before[\at(target->shape_count, Pre) + 1 ..];
      loop variant terms->function_count - row; */
  for (int32_t row = 0; row < terms->function_count; row++) {
    CodegenEnd end = add_wrapper(skeleton, terms, plan, target, code, row) /*@ ghost (stages) */;
    if (end != CODEGEN_DONE) return end;
  }
  return CODEGEN_DONE;
}
