/* The typing rules of SECD code, as docs/machine.md states them. NAME_rule(..., pc) says that
 * instruction pc, of that name, is safe under its certificate if its successors are under theirs.
 * In the comments E and S are the environment and stack types before it, a and b its operands. */
#ifndef CERTES_PROOFS_LOGIC_CODE_H
#define CERTES_PROOFS_LOGIC_CODE_H

#include "ir/work.h"
#include "proofs/logic/code_tables.h"
#include "proofs/logic/primitives.h"

/*@
// ---- Successors ----

// Control can pass from pc to next: it stays in its function, and gains no globals.
predicate follows(Code C, integer pc, integer next) =
  is_pc(C, next) && owner_at(C, next) == owner_at(C, pc) && ready_at(C, next) <= ready_at(C, pc);

// It goes on at next, with E and S.
predicate goes_to(Code C, integer pc, integer next, integer E, integer S) =
  follows(C, pc, next) && env_at(C, next) == E && stack_at(C, next) == S;

// It goes on at next, with E and t.S.
predicate passes(Code C, integer pc, integer next, integer E, integer t, integer S) =
  follows(C, pc, next) && env_at(C, next) == E && value_on(C, stack_at(C, next), t, S);

// It goes on at the next instruction, with its own environment and t.S.
predicate yields(Code C, integer pc, integer t, integer S) =
  passes(C, pc, pc + 1, env_at(C, pc), t, S);

// ---- Constants and variables ----

// S => a.S
predicate const_rule(Literals L, Code C, integer pc) =
  is_number_literal(L, a_at(C, pc), b_at(C, pc)) && yields(C, pc, a_at(C, pc), stack_at(C, pc));

// S => string.S
predicate string_rule(Literals L, Code C, integer pc) =
  0 <= a_at(C, pc) < L.string_count && yields(C, pc, TYPE_STRING, stack_at(C, pc));

// E(index), or that field of it, or NONE.
logic integer place_type(Types T, Code C, integer E, integer index, integer field) =
  \let t = variable(C, E, index);
  t == NONE || field == NONE ? t : field_of(T, t, field);

// S => t.S
predicate access_rule(Types T, Code C, integer pc) =
  yields(C, pc, place_type(T, C, env_at(C, pc), a_at(C, pc), b_at(C, pc)), stack_at(C, pc));

// E(a).S => unit.S
predicate assign_rule(Code C, integer pc) =
  \let S = stack_at(C, pc);
  is_value(C, S) && head(C, S) == variable(C, env_at(C, pc), a_at(C, pc)) &&
  yields(C, pc, TYPE_UNIT, tail(C, S));

predicate same_values(Code C, integer l, integer m, integer n) =
  n <= run(C, l) && n <= run(C, m) &&
  \forall integer i; 0 <= i < n ==> head(C, drop(C, l, i)) == head(C, drop(C, m, i));

// E, ta...t1.S => ta...t1.E, S
predicate let_rule(Code C, integer pc) =
  \let n = a_at(C, pc); \let S = stack_at(C, pc); \let F = env_at(C, pc + 1);
  0 <= n <= MAX_ARITY && follows(C, pc, pc + 1) && same_values(C, S, F, n) &&
  drop(C, F, n) == env_at(C, pc) && stack_at(C, pc + 1) == drop(C, S, n);

// ta...t1.E => E
predicate endlet_rule(Code C, integer pc) =
  \let n = a_at(C, pc); \let E = env_at(C, pc);
  0 <= n <= run(C, E) && goes_to(C, pc, pc + 1, drop(C, E, n), stack_at(C, pc));

// t.S => S
predicate pop_rule(Code C, integer pc) =
  is_value(C, stack_at(C, pc)) && goes_to(C, pc, pc + 1, env_at(C, pc), tail(C, stack_at(C, pc)));

// S => t.S
predicate global_rule(Code C, integer pc) =
  \let g = a_at(C, pc);
  0 <= g < ready_at(C, pc) && yields(C, pc, C.globals[g].type, stack_at(C, pc));

// t.S => S, with one more global ready
predicate define_rule(Code C, integer pc) =
  \let g = a_at(C, pc);
  g == ready_at(C, pc) && g < C.global_count && is_pc(C, pc + 1) &&
  owner_at(C, pc) == NONE && owner_at(C, pc + 1) == NONE && ready_at(C, pc + 1) <= g + 1 &&
  env_at(C, pc + 1) == env_at(C, pc) &&
  value_on(C, stack_at(C, pc), C.globals[g].type, stack_at(C, pc + 1));

// ---- Blocks ----

// fn...f1.S => t.S
predicate construct_rule(Types T, Code C, integer pc) =
  \let k = a_at(C, pc); \let S = stack_at(C, pc); \let n = T.shapes[k].field_count;
  is_shape(T, k) && !is_closure(T, k) && holds_fields(T, C, S, T.shapes[k].first_field, n) &&
  yields(C, pc, T.shapes[k].type, drop(C, S, n));

// [k].S => t.S
predicate field_rule(Types T, Code C, integer pc) =
  \let S = stack_at(C, pc);
  is_value(C, S) && yields(C, pc, field_of(T, head(C, S), a_at(C, pc)), tail(C, S));

// t.[k].S => unit.S
predicate setfield_rule(Types T, Code C, integer pc) =
  \let S = stack_at(C, pc); \let block = head(C, tail(C, S)); \let i = a_at(C, pc);
  is_value(C, S) && is_value(C, tail(C, S)) && head(C, S) == field_of(T, block, i) &&
  T.fields[T.shapes[T.types[block].left].first_field + i].is_mutable == 1 &&
  yields(C, pc, TYPE_UNIT, tail(C, tail(C, S)));

// [k].S => t.S
predicate widen_rule(Types T, Code C, integer pc) =
  \let S = stack_at(C, pc);
  is_value(C, S) && T.types[head(C, S)].kind == KIND_BLOCK &&
  yields(C, pc, widened(T, head(C, S)), tail(C, S));

// The type of place p for blocks built under E. Its first `fresh` indices are those blocks, which
// are the new variables of F, and whose fields cannot be read yet.
logic integer source_type(Types T, Code C, integer E, integer F, integer fresh, integer p) =
  \let index = C.places[p].index; \let field = C.places[p].field;
  index >= fresh ? place_type(T, C, E, index - fresh, field) :
  field == NONE ? variable(C, F, index) : NONE;

predicate fits(Types T, integer t, integer wanted) =
  t != NONE && (t == wanted || widened(T, t) == wanted);

// Member m can be built by instruction pc.
predicate can_build(Types T, Code C, integer pc, integer F, integer fresh, integer m) =
  \let k = C.members[m].shape; \let first = C.members[m].first_place;
  needed_globals(T, C, k) <= ready_at(C, pc) &&
  \forall integer p; first <= p < places_end(T, C, m) ==>
    fits(T, source_type(T, C, env_at(C, pc), F, fresh, p), field_type(T, k, p - first));

// S => t.S
predicate closure_rule(Types T, Code C, integer pc) =
  \let m = a_at(C, pc);
  0 <= m < C.member_count && is_closure(T, C.members[m].shape) &&
  can_build(T, C, pc, env_at(C, pc), 0, m) && yields(C, pc, C.members[m].type, stack_at(C, pc));

// Member m of the group at pc is the variable that has as many members after it.
predicate binds_member(Types T, Code C, integer pc, integer m) =
  \let F = env_at(C, pc + 1); \let n = b_at(C, pc);
  head(C, drop(C, F, a_at(C, pc) + n - 1 - m)) == C.members[m].type && can_build(T, C, pc, F, n, m);

// E => tb...t1.E
predicate rec_rule(Types T, Code C, integer pc) =
  \let first = a_at(C, pc); \let n = b_at(C, pc); \let F = env_at(C, pc + 1);
  0 <= first && 0 < n && first + n <= C.member_count &&
  goes_to(C, pc, pc + 1, F, stack_at(C, pc)) && n <= run(C, F) && drop(C, F, n) == env_at(C, pc) &&
  \forall integer m; first <= m < first + n ==> binds_member(T, C, pc, m);

// ---- Calls ----

// S is t.(t -> r).R; the two functions give r and R.
predicate is_application(Types T, Code C, integer S) =
  \let arrow = T.types[head(C, tail(C, S))];
  is_value(C, S) && is_value(C, tail(C, S)) && arrow.kind == KIND_ARROW && arrow.left == head(C, S);
logic integer applied_result(Types T, Code C, integer S) = T.types[head(C, tail(C, S))].right;
logic integer applied_rest(Code C, integer S) = tail(C, tail(C, S));

// t.(t -> r).S => r.S
predicate apply_rule(Types T, Code C, integer pc) =
  \let S = stack_at(C, pc);
  is_application(T, C, S) && yields(C, pc, applied_result(T, C, S), applied_rest(C, S));

// exactly t.(t -> r).?r
predicate tailapply_rule(Types T, Code C, integer pc) =
  \let S = stack_at(C, pc);
  is_application(T, C, S) && awaits(C, applied_rest(C, S), applied_result(T, C, S));

// S is pn...p1.[k].R, for the parameters of closure shape k; the function gives R.
predicate is_call(Types T, Code C, integer S, integer k) =
  is_shape(T, k) && is_closure(T, k) &&
  holds_fields(T, C, S, first_parameter(T, k), T.shapes[k].arity) &&
  top(C, drop(C, S, T.shapes[k].arity)) == T.shapes[k].block;
logic integer called_rest(Types T, Code C, integer S, integer k) =
  tail(C, drop(C, S, T.shapes[k].arity));

// pn...p1.[a].S => r.S
predicate call_rule(Types T, Code C, integer pc) =
  \let S = stack_at(C, pc); \let k = a_at(C, pc);
  is_call(T, C, S, k) && yields(C, pc, T.shapes[k].result, called_rest(T, C, S, k));

// exactly pn...p1.[a].?r
predicate tailcall_rule(Types T, Code C, integer pc) =
  \let S = stack_at(C, pc); \let k = a_at(C, pc);
  is_call(T, C, S, k) && awaits(C, called_rest(T, C, S, k), T.shapes[k].result);

// exactly r.?r
predicate return_rule(Code C, integer pc) =
  \let S = stack_at(C, pc);
  is_value(C, S) && awaits(C, tail(C, S), head(C, S));

// ---- Control ----

predicate jump_rule(Code C, integer pc) =
  goes_to(C, pc, a_at(C, pc), env_at(C, pc), stack_at(C, pc));

// bool.S => S
predicate branch_rule(Code C, integer pc) =
  \let E = env_at(C, pc); \let S = stack_at(C, pc);
  top(C, S) == TYPE_BOOL &&
  goes_to(C, pc, pc + 1, E, tail(C, S)) && goes_to(C, pc, a_at(C, pc), E, tail(C, S));

// v.S => [k].S or v.S, at next
predicate is_case(Types T, Code C, integer pc, integer next, integer k) =
  \let E = env_at(C, pc); \let S = stack_at(C, pc);
  passes(C, pc, next, E, T.shapes[k].block, tail(C, S)) ||
  passes(C, pc, next, E, head(C, S), tail(C, S));

predicate switch_rule(Types T, Code C, integer pc) =
  \let S = stack_at(C, pc); \let variant = T.types[head(C, S)];
  \let first = a_at(C, pc); \let n = b_at(C, pc);
  is_value(C, S) && variant.kind == KIND_VARIANT && n == variant.right &&
  0 <= first && first + n <= C.target_count &&
  \forall integer i; first <= i < first + n ==>
    is_case(T, C, pc, C.targets[i], variant.left + i - first);

// E, S => guard(a).E, guard(a).S; the handler has E, exn.S
predicate try_rule(Code C, integer pc) =
  \let E = env_at(C, pc); \let S = stack_at(C, pc); \let handler = a_at(C, pc);
  follows(C, pc, pc + 1) &&
  guard_on(C, env_at(C, pc + 1), handler, E) && guard_on(C, stack_at(C, pc + 1), handler, S) &&
  passes(C, pc, handler, E, TYPE_EXN, S);

// guard(h).E, t.guard(h).S => E, t.S
predicate endtry_rule(Code C, integer pc) =
  \let E = env_at(C, pc); \let S = stack_at(C, pc); \let guard = tail(C, S);
  is_guard(C, E) && is_value(C, S) && is_guard(C, guard) && head(C, guard) == head(C, E) &&
  passes(C, pc, pc + 1, tail(C, E), head(C, S), tail(C, guard));

// exn.S => a.S
predicate raise_rule(Code C, integer pc) =
  \let S = stack_at(C, pc);
  top(C, S) == TYPE_EXN && yields(C, pc, a_at(C, pc), tail(C, S));

// exactly t.empty
predicate halt_rule(Code C, integer pc) =
  is_value(C, stack_at(C, pc)) && tail(C, stack_at(C, pc)) == EMPTY_LIST;

// ---- Primitives ----

predicate holds_operands(Types T, Code C, integer S, Primitive row, integer instance) =
  row.arity <= run(C, S) &&
  \forall integer i; 0 <= i < row.arity ==>
    head(C, drop(C, S, i)) == type_of_slot(T, row, instance, row.operands[row.arity - 1 - i]);

// on...o1.S => r.S
predicate prim_rule{Table}(Types T, Code C, integer pc) =
  \let row = PRIMITIVES[a_at(C, pc)]; \let instance = b_at(C, pc); \let S = stack_at(C, pc);
  is_primitive(a_at(C, pc)) && admits(T, row, instance) && holds_operands(T, C, S, row, instance) &&
  yields(C, pc, type_of_slot(T, row, instance, row.result), drop(C, S, row.arity));

// ---- Programs ----

predicate obeys_rule{Table}(Types T, Literals L, Code C, integer pc) =
  \let op = op_at(C, pc);
  (op == OP_CONST ==> const_rule(L, C, pc)) &&
  (op == OP_STRING ==> string_rule(L, C, pc)) &&
  (op == OP_ACCESS ==> access_rule(T, C, pc)) &&
  (op == OP_ASSIGN ==> assign_rule(C, pc)) &&
  (op == OP_LET ==> let_rule(C, pc)) &&
  (op == OP_ENDLET ==> endlet_rule(C, pc)) &&
  (op == OP_POP ==> pop_rule(C, pc)) &&
  (op == OP_GLOBAL ==> global_rule(C, pc)) &&
  (op == OP_DEFINE ==> define_rule(C, pc)) &&
  (op == OP_CONSTRUCT ==> construct_rule(T, C, pc)) &&
  (op == OP_FIELD ==> field_rule(T, C, pc)) &&
  (op == OP_SETFIELD ==> setfield_rule(T, C, pc)) &&
  (op == OP_WIDEN ==> widen_rule(T, C, pc)) &&
  (op == OP_CLOSURE ==> closure_rule(T, C, pc)) &&
  (op == OP_REC ==> rec_rule(T, C, pc)) &&
  (op == OP_APPLY ==> apply_rule(T, C, pc)) &&
  (op == OP_TAILAPPLY ==> tailapply_rule(T, C, pc)) &&
  (op == OP_CALL ==> call_rule(T, C, pc)) &&
  (op == OP_TAILCALL ==> tailcall_rule(T, C, pc)) &&
  (op == OP_RETURN ==> return_rule(C, pc)) &&
  (op == OP_JUMP ==> jump_rule(C, pc)) &&
  (op == OP_BRANCH ==> branch_rule(C, pc)) &&
  (op == OP_SWITCH ==> switch_rule(T, C, pc)) &&
  (op == OP_TRY ==> try_rule(C, pc)) &&
  (op == OP_ENDTRY ==> endtry_rule(C, pc)) &&
  (op == OP_RAISE ==> raise_rule(C, pc)) &&
  (op == OP_PRIMITIVE ==> prim_rule(T, C, pc)) &&
  (op == OP_HALT ==> halt_rule(C, pc));

predicate rules_ok{Table}(Types T, Literals L, Code C) =
  \forall integer pc; is_pc(C, pc) ==> obeys_rule(T, L, C, pc);

// The rules that running the code safely rests on.
predicate runnable{Table}(Types T, Literals L, Code C) =
  tables_ok(T, C) && literals_ok(L) && members_ok(T, C) && side_tables_ok(T, C) &&
  entries_ok(T, C) && main_ok(C) && rules_ok(T, L, C);

// With those that keep it regular and its checking quick: all that the verifier demands.
predicate well_typed_code{Table}(Types T, Literals L, Code C) =
  runnable(T, L, C) && field_total_ok(T) && skips_ok(C) && instructions_ok(T, C) &&
  layouts_ok(T, C) && bottoms_ok(T, C) && work_ok(T, C);
*/

#endif
