/* One function a rule, in the order and under the names of proofs/logic/code.h. */
#include "typecheck/code_rules.h"

#include "typecheck/code_lists.h"
#include "typecheck/rows.h"
#include "typecheck/types.h"

/* ---- Successors ---- */

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> follows(*code, pc, next); */
static inline bool check_follows(const Code *code, int32_t pc, int32_t next) {
  if (!is_below(next, code->count)) return false;
  Instruction from = instruction_row(code, pc);
  Instruction to = instruction_row(code, next);
  return to.function == from.function && to.ready <= from.ready;
}

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> goes_to(*code, pc, next, env, stack); */
static bool check_goes_to(const Code *code, int32_t pc, int32_t next, int32_t env, int32_t stack) {
  if (!check_follows(code, pc, next)) return false;
  Instruction to = instruction_row(code, next);
  return to.env == env && to.stack == stack;
}

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> passes(*code, pc, next, env, type, rest); */
static bool check_passes(const Code *code, int32_t pc, int32_t next, int32_t env, int32_t type,
                         int32_t rest) {
  if (!check_follows(code, pc, next)) return false;
  Instruction to = instruction_row(code, next);
  return to.env == env && check_value_on(code, to.stack, type, rest);
}

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> yields(*code, pc, type, rest); */
static bool check_yields(const Code *code, int32_t pc, int32_t type, int32_t rest) {
  return check_passes(code, pc, pc + 1, instruction_row(code, pc).env, type, rest);
}

/* ---- Constants and variables ---- */

/*@ requires certificate_ok(*code) && literal_table_ok(*literals) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> const_rule(*literals, *code, pc); */
static bool check_const(const Literals *literals, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  return check_number(literals, at.a, at.b) && check_yields(code, pc, at.a, at.stack);
}

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> string_rule(*literals, *code, pc); */
static bool check_string(const Literals *literals, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  return is_below(at.a, literals->string_count) && check_yields(code, pc, TYPE_STRING, at.stack);
}

/*@ requires types_ok(*types) && is_type(*types, type);
    assigns \nothing;
    ensures \result == field_of(*types, type, index);
    ensures \result == NONE || is_type(*types, \result); */
static int32_t type_of_field(const Types *types, int32_t type, int32_t index) {
  Type block = type_row(types, type);
  if (block.kind != KIND_BLOCK) return NONE;
  Shape shape = shape_row(types, block.left);
  return is_below(index, shape.field_count) ? types->fields[shape.first_field + index].type : NONE;
}

/*@ requires tables_ok(*types, *code) && skips_ok(*code) && is_list(*code, env);
    assigns \nothing;
    ensures \result == place_type(*types, *code, env, index, field);
    ensures \result == NONE || is_type(*types, \result); */
static int32_t type_of_place(const Types *types, const Code *code, int32_t env, int32_t index,
                             int32_t field) {
  int32_t type = list_variable(code, env, index);
  return type == NONE || field == NONE ? type : type_of_field(types, type, field);
}

/*@ requires tables_ok(*types, *code) && skips_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> access_rule(*types, *code, pc); */
static bool check_access(const Types *types, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  return check_yields(code, pc, type_of_place(types, code, at.env, at.a, at.b), at.stack);
}

/*@ requires certificate_ok(*code) && skips_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> assign_rule(*code, pc); */
static bool check_assign(const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  List stack = list_row(code, at.stack);
  return stack.kind == LIST_VALUE && stack.head == list_variable(code, at.env, at.a) &&
         check_yields(code, pc, TYPE_UNIT, stack.tail);
}

/* Whether the same `count` values lie on `from` above `from_rest`, and on `to` above `to_rest`. */
/*@ requires lists_ok(*code) && is_list(*code, from) && is_list(*code, to) && 0 <= count;
    assigns \nothing;
    ensures \result <==> same_values(*code, from, to, count) &&
      drop(*code, from, count) == from_rest && drop(*code, to, count) == to_rest; */
static bool check_moves(const Code *code, int32_t count, int32_t from, int32_t from_rest,
                        int32_t to, int32_t to_rest) {
  if (count > list_row(code, from).run || count > list_row(code, to).run) return false;
  int32_t source = from;
  int32_t target = to;
  /*@ loop invariant 0 <= n <= count && is_list(*code, source) && is_list(*code, target);
      loop invariant source == drop(*code, from, n) && target == drop(*code, to, n);
      loop invariant \forall integer i; 0 <= i < n ==>
        head(*code, drop(*code, from, i)) == head(*code, drop(*code, to, i));
      loop assigns n, source, target;
      loop variant count - n; */
  for (int32_t n = 0; n < count; n++) {
    List value = list_row(code, source);
    List variable = list_row(code, target);
    if (value.head != variable.head) return false;
    source = value.tail;
    target = variable.tail;
  }
  return source == from_rest && target == to_rest;
}

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> let_rule(*code, pc); */
static bool check_let(const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  if (!is_below(at.a, MAX_ARITY + 1) || !check_follows(code, pc, pc + 1)) return false;
  Instruction next = instruction_row(code, pc + 1);
  return check_moves(code, at.a, at.stack, next.stack, next.env, at.env);
}

/*@ requires certificate_ok(*code) && skips_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> endlet_rule(*code, pc); */
static bool check_endlet(const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  if (at.a < 0 || at.a > list_row(code, at.env).run) return false;
  return check_goes_to(code, pc, pc + 1, list_drop(code, at.env, at.a), at.stack);
}

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> pop_rule(*code, pc); */
static bool check_pop(const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  List stack = list_row(code, at.stack);
  return stack.kind == LIST_VALUE && check_goes_to(code, pc, pc + 1, at.env, stack.tail);
}

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> global_rule(*code, pc); */
static bool check_global(const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  return is_below(at.a, at.ready) && check_yields(code, pc, code->globals[at.a].type, at.stack);
}

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> define_rule(*code, pc); */
static bool check_define(const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  if (at.a != at.ready || at.a >= code->global_count || pc + 1 >= code->count) return false;
  Instruction next = instruction_row(code, pc + 1);
  return at.function == NONE && next.function == NONE && next.ready <= at.a + 1 &&
         next.env == at.env && check_value_on(code, at.stack, code->globals[at.a].type, next.stack);
}

/* ---- Blocks ---- */

/*@ requires tables_ok(*types, *code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> construct_rule(*types, *code, pc); */
static bool check_construct(const Types *types, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  if (!is_below(at.a, types->shape_count)) return false;
  Shape shape = shape_row(types, at.a);
  if (shape.arity > 0) return false;
  int32_t rest = list_under_fields(types, code, at.stack, shape.first_field, shape.field_count);
  return rest != NONE && check_yields(code, pc, shape.type, rest);
}

/*@ requires tables_ok(*types, *code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> field_rule(*types, *code, pc); */
static bool check_field(const Types *types, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  List stack = list_row(code, at.stack);
  return stack.kind == LIST_VALUE &&
         check_yields(code, pc, type_of_field(types, stack.head, at.a), stack.tail);
}

/*@ requires tables_ok(*types, *code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> setfield_rule(*types, *code, pc); */
static bool check_setfield(const Types *types, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  List value = list_row(code, at.stack);
  List block = list_row(code, value.tail);
  if (value.kind != LIST_VALUE || block.kind != LIST_VALUE) return false;
  if (value.head != type_of_field(types, block.head, at.a)) return false;
  Shape shape = shape_row(types, type_row(types, block.head).left);
  return types->fields[shape.first_field + at.a].is_mutable == 1 &&
         check_yields(code, pc, TYPE_UNIT, block.tail);
}

/*@ requires types_ok(*types) && is_type(*types, type);
    assigns \nothing;
    ensures \result == widened(*types, type); */
static int32_t widened_type(const Types *types, int32_t type) {
  Type block = type_row(types, type);
  return block.kind == KIND_BLOCK ? shape_row(types, block.left).type : type;
}

/*@ requires tables_ok(*types, *code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> widen_rule(*types, *code, pc); */
static bool check_widen(const Types *types, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  List stack = list_row(code, at.stack);
  return stack.kind == LIST_VALUE && type_row(types, stack.head).kind == KIND_BLOCK &&
         check_yields(code, pc, widened_type(types, stack.head), stack.tail);
}

/*@ requires tables_ok(*types, *code) && skips_ok(*code) && 0 <= p < MAX_PLACES && 0 <= fresh;
    requires is_list(*code, env) && is_list(*code, new_env);
    assigns \nothing;
    ensures \result <==> fits(*types, source_type(*types, *code, env, new_env, fresh, p),
      wanted); */
static bool check_source(const Types *types, const Code *code, int32_t env, int32_t new_env,
                         int32_t fresh, int32_t p, int32_t wanted) {
  Place place = code->places[p];
  int32_t type = NONE;
  if (place.index >= fresh)
    type = type_of_place(types, code, env, place.index - fresh, place.field);
  else if (place.field == NONE)
    type = type_of_place(types, code, new_env, place.index, NONE);
  return type != NONE && (type == wanted || widened_type(types, type) == wanted);
}

/*@ requires tables_ok(*types, *code) && entries_ok(*types, *code) && is_shape(*types, k);
    assigns \nothing;
    ensures \result == needed_globals(*types, *code, k); */
static int32_t globals_needed_by(const Types *types, const Code *code, int32_t k) {
  Shape shape = shape_row(types, k);
  return shape.arity > 0 ? instruction_row(code, shape.entry).ready : 0;
}

/*@ requires tables_ok(*types, *code) && skips_ok(*code) && entries_ok(*types, *code);
    requires is_pc(*code, pc) && is_list(*code, new_env) && 0 <= fresh;
    requires 0 <= m < code->member_count && member_is_placed(*types, *code, m);
    assigns \nothing;
    ensures \result <==> can_build(*types, *code, pc, new_env, fresh, m); */
static bool check_can_build(const Types *types, const Code *code, int32_t pc, int32_t new_env,
                            int32_t fresh, int32_t m) {
  Instruction at = instruction_row(code, pc);
  Member member = code->members[m];
  Shape shape = shape_row(types, member.shape);
  if (globals_needed_by(types, code, member.shape) > at.ready) return false;
  int32_t first = member.first_place;
  int32_t end = first + shape.field_count;
  /*@ loop invariant first <= p <= end;
      loop invariant \forall integer q; first <= q < p ==>
        fits(*types, source_type(*types, *code, at.env, new_env, fresh, q),
             field_type(*types, member.shape, q - first));
      loop assigns p;
      loop variant end - p; */
  for (int32_t p = first; p < end; p++) {
    int32_t wanted = types->fields[shape.first_field + (p - first)].type;
    if (!check_source(types, code, at.env, new_env, fresh, p, wanted)) return false;
  }
  return true;
}

/*@ requires tables_ok(*types, *code) && skips_ok(*code) && is_pc(*code, pc);
    requires members_ok(*types, *code) && entries_ok(*types, *code);
    assigns \nothing;
    ensures \result <==> closure_rule(*types, *code, pc); */
static bool check_closure(const Types *types, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  if (!is_below(at.a, code->member_count)) return false;
  Member member = code->members[at.a];
  return shape_row(types, member.shape).arity > 0 &&
         check_can_build(types, code, pc, at.env, 0, at.a) &&
         check_yields(code, pc, member.type, at.stack);
}

/*@ requires tables_ok(*types, *code) && skips_ok(*code) && entries_ok(*types, *code);
    requires 0 <= pc && is_pc(*code, pc + 1) && member_is_placed(*types, *code, m);
    requires 0 <= a_at(*code, pc) <= m < a_at(*code, pc) + b_at(*code, pc) <= code->member_count;
    requires b_at(*code, pc) <= depth(*code, env_at(*code, pc + 1));
    assigns \nothing;
    ensures \result <==> binds_member(*types, *code, pc, m); */
static bool check_binds_member(const Types *types, const Code *code, int32_t pc, int32_t m) {
  Instruction at = instruction_row(code, pc);
  int32_t new_env = instruction_row(code, pc + 1).env;
  List variable = list_row(code, list_drop(code, new_env, at.a + at.b - 1 - m));
  return variable.head == code->members[m].type &&
         check_can_build(types, code, pc, new_env, at.b, m);
}

/*@ requires tables_ok(*types, *code) && skips_ok(*code) && is_pc(*code, pc);
    requires members_ok(*types, *code) && entries_ok(*types, *code);
    assigns \nothing;
    ensures \result <==> rec_rule(*types, *code, pc); */
static bool check_rec(const Types *types, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  if (at.a < 0 || at.b <= 0 || at.b > code->member_count - at.a) return false;
  if (!check_follows(code, pc, pc + 1)) return false;
  Instruction next = instruction_row(code, pc + 1);
  if (next.stack != at.stack || at.b > list_row(code, next.env).run) return false;
  if (list_drop(code, next.env, at.b) != at.env) return false;
  /*@ loop invariant at.a <= m <= at.a + at.b;
      loop invariant \forall integer j; at.a <= j < m ==> binds_member(*types, *code, pc, j);
      loop assigns m;
      loop variant at.a + at.b - m; */
  for (int32_t m = at.a; m < at.a + at.b; m++)
    if (!check_binds_member(types, code, pc, m)) return false;
  return true;
}

/* ---- Calls ---- */

/* A call's result type and the stack under its operands. Both are NONE if these are not there. */
typedef struct {
  int32_t result, rest;
} Call;

/*@ requires tables_ok(*types, *code) && is_list(*code, stack);
    assigns \nothing;
    ensures \result.rest != NONE <==> is_application(*types, *code, stack);
    ensures \result.rest != NONE ==> is_list(*code, \result.rest) &&
      \result.rest == applied_rest(*code, stack) &&
      \result.result == applied_result(*types, *code, stack); */
static Call find_application(const Types *types, const Code *code, int32_t stack) {
  List argument = list_row(code, stack);
  List function = list_row(code, argument.tail);
  if (argument.kind != LIST_VALUE || function.kind != LIST_VALUE) return (Call){NONE, NONE};
  Type arrow = type_row(types, function.head);
  if (arrow.kind != KIND_ARROW || arrow.left != argument.head) return (Call){NONE, NONE};
  return (Call){arrow.right, function.tail};
}

/*@ requires tables_ok(*types, *code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> apply_rule(*types, *code, pc); */
static bool check_apply(const Types *types, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  Call call = find_application(types, code, at.stack);
  return call.rest != NONE && check_yields(code, pc, call.result, call.rest);
}

/*@ requires tables_ok(*types, *code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> tailapply_rule(*types, *code, pc); */
static bool check_tailapply(const Types *types, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  Call call = find_application(types, code, at.stack);
  return call.rest != NONE && check_awaits(code, call.rest, call.result);
}

/*@ requires tables_ok(*types, *code) && is_list(*code, stack);
    assigns \nothing;
    ensures \result.rest != NONE <==> is_call(*types, *code, stack, k);
    ensures \result.rest != NONE ==> is_list(*code, \result.rest) &&
      \result.rest == called_rest(*types, *code, stack, k) &&
      \result.result == types->shapes[k].result; */
static Call find_call(const Types *types, const Code *code, int32_t stack, int32_t k) {
  if (!is_below(k, types->shape_count)) return (Call){NONE, NONE};
  Shape shape = shape_row(types, k);
  int32_t parameters = shape.first_field + shape.field_count;
  int32_t under = list_under_fields(types, code, stack, parameters, shape.arity);
  if (shape.arity == 0 || under == NONE) return (Call){NONE, NONE};
  List closure = list_row(code, under);
  if (closure.kind != LIST_VALUE || closure.head != shape.block) return (Call){NONE, NONE};
  return (Call){shape.result, closure.tail};
}

/*@ requires tables_ok(*types, *code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> call_rule(*types, *code, pc); */
static bool check_call(const Types *types, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  Call call = find_call(types, code, at.stack, at.a);
  return call.rest != NONE && check_yields(code, pc, call.result, call.rest);
}

/*@ requires tables_ok(*types, *code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> tailcall_rule(*types, *code, pc); */
static bool check_tailcall(const Types *types, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  Call call = find_call(types, code, at.stack, at.a);
  return call.rest != NONE && check_awaits(code, call.rest, call.result);
}

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> return_rule(*code, pc); */
static bool check_return(const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  List stack = list_row(code, at.stack);
  return stack.kind == LIST_VALUE && check_awaits(code, stack.tail, stack.head);
}

/* ---- Control ---- */

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> jump_rule(*code, pc); */
static bool check_jump(const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  return check_goes_to(code, pc, at.a, at.env, at.stack);
}

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> branch_rule(*code, pc); */
static bool check_branch(const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  List stack = list_row(code, at.stack);
  return stack.kind == LIST_VALUE && stack.head == TYPE_BOOL &&
         check_goes_to(code, pc, pc + 1, at.env, stack.tail) &&
         check_goes_to(code, pc, at.a, at.env, stack.tail);
}

/*@ requires tables_ok(*types, *code) && is_pc(*code, pc) && is_shape(*types, k);
    assigns \nothing;
    ensures \result <==> is_case(*types, *code, pc, next, k); */
static bool check_case(const Types *types, const Code *code, int32_t pc, int32_t next, int32_t k) {
  Instruction at = instruction_row(code, pc);
  List stack = list_row(code, at.stack);
  return check_passes(code, pc, next, at.env, shape_row(types, k).block, stack.tail) ||
         check_passes(code, pc, next, at.env, stack.head, stack.tail);
}

/*@ requires tables_ok(*types, *code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> switch_rule(*types, *code, pc); */
static bool check_switch(const Types *types, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  List stack = list_row(code, at.stack);
  if (stack.kind != LIST_VALUE) return false;
  Type variant = type_row(types, stack.head);
  if (variant.kind != KIND_VARIANT || at.b != variant.right) return false;
  if (at.a < 0 || at.b > code->target_count - at.a) return false;
  /*@ loop invariant at.a <= i <= at.a + at.b;
      loop invariant \forall integer j; at.a <= j < i ==>
        is_case(*types, *code, pc, code->targets[j], variant.left + j - at.a);
      loop assigns i;
      loop variant at.a + at.b - i; */
  for (int32_t i = at.a; i < at.a + at.b; i++)
    if (!check_case(types, code, pc, code->targets[i], variant.left + (i - at.a))) return false;
  return true;
}

/*@ requires lists_ok(*code) && is_list(*code, l);
    assigns \nothing;
    ensures \result <==> guard_on(*code, l, handler, rest); */
static bool check_guard_on(const Code *code, int32_t l, int32_t handler, int32_t rest) {
  List list = list_row(code, l);
  return list.kind == LIST_GUARD && list.head == handler && list.tail == rest;
}

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> try_rule(*code, pc); */
static bool check_try(const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  if (!check_follows(code, pc, pc + 1)) return false;
  Instruction next = instruction_row(code, pc + 1);
  return check_guard_on(code, next.env, at.a, at.env) &&
         check_guard_on(code, next.stack, at.a, at.stack) &&
         check_passes(code, pc, at.a, at.env, TYPE_EXN, at.stack);
}

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> endtry_rule(*code, pc); */
static bool check_endtry(const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  List env = list_row(code, at.env);
  List value = list_row(code, at.stack);
  List guard = list_row(code, value.tail);
  return env.kind == LIST_GUARD && value.kind == LIST_VALUE && guard.kind == LIST_GUARD &&
         guard.head == env.head && check_passes(code, pc, pc + 1, env.tail, value.head, guard.tail);
}

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> raise_rule(*code, pc); */
static bool check_raise(const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  List stack = list_row(code, at.stack);
  return stack.kind == LIST_VALUE && stack.head == TYPE_EXN &&
         check_yields(code, pc, at.a, stack.tail);
}

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> halt_rule(*code, pc); */
static bool check_halt(const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  List stack = list_row(code, at.stack);
  return stack.kind == LIST_VALUE && stack.tail == EMPTY_LIST;
}

/* ---- Primitives ---- */

/* What lies under the primitive's operands, or NONE if they are not on top. */
/*@ requires type_table_ok(*types) && lists_ok(*code) && is_list(*code, stack);
    requires is_primitive(p) && is_type(*types, instance);
    assigns \nothing;
    ensures \result != NONE <==> holds_operands(*types, *code, stack, PRIMITIVES[p], instance);
    ensures \result != NONE ==> \result == drop(*code, stack, PRIMITIVES[p].arity); */
static int32_t under_operands(const Types *types, const Code *code, int32_t stack, int32_t p,
                              int32_t instance) {
  //@ ghost lemma_arity(p);
  int32_t arity = PRIMITIVES[p].arity;
  if (arity > list_row(code, stack).run) return NONE;
  int32_t rest = stack;
  /*@ loop invariant 0 <= n <= arity && is_list(*code, rest) && rest == drop(*code, stack, n);
      loop invariant \forall integer i; 0 <= i < n ==> head(*code, drop(*code, stack, i)) ==
        type_of_slot(*types, PRIMITIVES[p], instance, PRIMITIVES[p].operands[arity - 1 - i]);
      loop assigns n, rest;
      loop variant arity - n; */
  for (int32_t n = 0; n < arity; n++) {
    List operand = list_row(code, rest);
    Slot slot = PRIMITIVES[p].operands[arity - 1 - n];
    if (operand.head != slot_type(types, p, instance, slot)) return NONE;
    rest = operand.tail;
  }
  return rest;
}

/*@ requires tables_ok(*types, *code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result <==> prim_rule(*types, *code, pc); */
static bool check_prim(const Types *types, const Code *code, int32_t pc) {
  Instruction at = instruction_row(code, pc);
  if (!check_instance(types, at.a, at.b)) return false;
  int32_t rest = under_operands(types, code, at.stack, at.a, at.b);
  int32_t result = slot_type(types, at.a, at.b, PRIMITIVES[at.a].result);
  return rest != NONE && check_yields(code, pc, result, rest);
}

bool check_rule(const Types *types, const Literals *literals, const Code *code, int32_t pc) {
  switch (instruction_row(code, pc).op) {
  case OP_CONST: return check_const(literals, code, pc);
  case OP_STRING: return check_string(literals, code, pc);
  case OP_ACCESS: return check_access(types, code, pc);
  case OP_ASSIGN: return check_assign(code, pc);
  case OP_LET: return check_let(code, pc);
  case OP_ENDLET: return check_endlet(code, pc);
  case OP_POP: return check_pop(code, pc);
  case OP_GLOBAL: return check_global(code, pc);
  case OP_DEFINE: return check_define(code, pc);
  case OP_CONSTRUCT: return check_construct(types, code, pc);
  case OP_FIELD: return check_field(types, code, pc);
  case OP_SETFIELD: return check_setfield(types, code, pc);
  case OP_WIDEN: return check_widen(types, code, pc);
  case OP_CLOSURE: return check_closure(types, code, pc);
  case OP_REC: return check_rec(types, code, pc);
  case OP_APPLY: return check_apply(types, code, pc);
  case OP_TAILAPPLY: return check_tailapply(types, code, pc);
  case OP_CALL: return check_call(types, code, pc);
  case OP_TAILCALL: return check_tailcall(types, code, pc);
  case OP_RETURN: return check_return(code, pc);
  case OP_JUMP: return check_jump(code, pc);
  case OP_BRANCH: return check_branch(code, pc);
  case OP_SWITCH: return check_switch(types, code, pc);
  case OP_TRY: return check_try(code, pc);
  case OP_ENDTRY: return check_endtry(code, pc);
  case OP_RAISE: return check_raise(code, pc);
  case OP_PRIMITIVE: return check_prim(types, code, pc);
  case OP_HALT: return check_halt(code, pc);
  default: return false;
  }
}
