/* The rules about the code's tables. A predicate ending in _ok is the rule of that name in
 * typecheck/rules.def. */
#ifndef CERTES_PROOFS_LOGIC_CODE_TABLES_H
#define CERTES_PROOFS_LOGIC_CODE_TABLES_H

#include "proofs/logic/lists.h"
#include "proofs/logic/types.h"

/*@
// The certificate and the operands of instruction pc.
logic integer env_at(Code C, integer pc) = C.instructions[pc].env;
logic integer stack_at(Code C, integer pc) = C.instructions[pc].stack;
logic integer ready_at(Code C, integer pc) = C.instructions[pc].ready;
logic integer owner_at(Code C, integer pc) = C.instructions[pc].function;
logic integer op_at(Code C, integer pc) = C.instructions[pc].op;
logic integer a_at(Code C, integer pc) = C.instructions[pc].a;
logic integer b_at(Code C, integer pc) = C.instructions[pc].b;

// The n values on top of S have the types of the n fields from `first` on, the last on top.
predicate holds_fields(Types T, Code C, integer S, integer first, integer n) =
  n <= run(C, S) &&
  \forall integer i; 0 <= i < n ==> head(C, drop(C, S, i)) == T.fields[first + n - 1 - i].type;

// The globals that must be ready wherever a block of shape k exists.
logic integer needed_globals(Types T, Code C, integer k) =
  T.shapes[k].arity > 0 ? ready_at(C, T.shapes[k].entry) : 0;

predicate list_head_ok(Types T, Code C, integer l) =
  is_guard(C, l) ? is_pc(C, head(C, l)) : is_type(T, head(C, l));

predicate target_ok(Code C, integer i) = is_pc(C, C.targets[i]);

predicate place_ok(Code C, integer p) =
  0 <= C.places[p].index < MAX_DEPTH && NONE <= C.places[p].field < MAX_CAPTURES;

predicate global_type_ok(Types T, Code C, integer g) = is_type(T, C.globals[g].type);

logic integer places_end(Types T, Code C, integer m) =
  C.members[m].first_place + T.shapes[C.members[m].shape].field_count;

predicate member_is_placed(Types T, Code C, integer m) =
  \let member = C.members[m];
  is_shape(T, member.shape) &&
  (member.type == T.shapes[member.shape].block || member.type == T.shapes[member.shape].type) &&
  0 <= member.first_place && places_end(T, C, m) <= C.place_count;

predicate member_ok(Types T, Code C, integer m) =
  member_is_placed(T, C, m) && C.members[m].first_place == (m == 0 ? 0 : places_end(T, C, m - 1));

predicate members_ok(Types T, Code C) =
  \forall integer m; 0 <= m < C.member_count ==> member_ok(T, C, m);

logic integer operand_count(integer op) =
  op == OP_POP || op == OP_WIDEN || op == OP_APPLY || op == OP_TAILAPPLY || op == OP_RETURN ||
  op == OP_ENDTRY || op == OP_HALT ? 0 :
  op == OP_CONST || op == OP_ACCESS || op == OP_REC || op == OP_SWITCH ||
    op == OP_PRIMITIVE ? 2 : 1;

predicate instruction_is_placed(Code C, integer pc) =
  0 <= op_at(C, pc) < OP_COUNT && is_list(C, env_at(C, pc)) && is_list(C, stack_at(C, pc)) &&
  0 <= ready_at(C, pc) <= C.global_count;

predicate instruction_ok(Types T, Code C, integer pc) =
  \let k = owner_at(C, pc);
  instruction_is_placed(C, pc) &&
  (operand_count(op_at(C, pc)) < 1 ==> a_at(C, pc) == 0) &&
  (operand_count(op_at(C, pc)) < 2 ==> b_at(C, pc) == 0) &&
  (k == NONE || (is_shape(T, k) && is_closure(T, k)));

// Each run of instructions with one owner starts at that owner's entry, so it has only one run.
predicate layout_ok(Types T, Code C, integer pc) =
  \let k = owner_at(C, pc);
  pc == 0 || owner_at(C, pc - 1) != k ==> pc == (k == NONE ? C.main : T.shapes[k].entry);

predicate bottom_ok(Types T, Code C, integer pc) =
  \let k = owner_at(C, pc); \let end = bottom(C, stack_at(C, pc));
  bottom(C, env_at(C, pc)) == EMPTY_LIST &&
  (k == NONE ? end == EMPTY_LIST : awaits(C, end, T.shapes[k].result));

// pn...p1.[k].empty, ?result |- the code of k
predicate entry_ok(Types T, Code C, integer k) =
  \let shape = T.shapes[k]; \let E = env_at(C, shape.entry);
  is_closure(T, k) ==>
    is_pc(C, shape.entry) && owner_at(C, shape.entry) == k &&
    awaits(C, stack_at(C, shape.entry), shape.result) &&
    holds_fields(T, C, E, first_parameter(T, k), shape.arity) &&
    value_on(C, drop(C, E, shape.arity), shape.block, EMPTY_LIST);

predicate entries_ok(Types T, Code C) = \forall integer k; is_shape(T, k) ==> entry_ok(T, C, k);

predicate main_ok(Code C) =
  is_pc(C, C.main) && owner_at(C, C.main) == NONE && ready_at(C, C.main) == 0 &&
  env_at(C, C.main) == EMPTY_LIST && stack_at(C, C.main) == EMPTY_LIST;

// What it takes to read an instruction's certificate.
predicate certificate_ok(Code C) =
  lists_ok(C) && \forall integer pc; is_pc(C, pc) ==> instruction_is_placed(C, pc);

// What it takes to follow any type that it mentions.
predicate tables_ok(Types T, Code C) =
  types_ok(T) && certificate_ok(C) && \forall integer l; is_list(C, l) ==> list_head_ok(T, C, l);

predicate side_tables_ok(Types T, Code C) =
  (\forall integer i; 0 <= i < C.target_count ==> target_ok(C, i)) &&
  (\forall integer p; 0 <= p < C.place_count ==> place_ok(C, p)) &&
  (\forall integer g; 0 <= g < C.global_count ==> global_type_ok(T, C, g));

predicate instructions_ok(Types T, Code C) =
  \forall integer pc; is_pc(C, pc) ==> instruction_ok(T, C, pc);
predicate layouts_ok(Types T, Code C) = \forall integer pc; is_pc(C, pc) ==> layout_ok(T, C, pc);
predicate bottoms_ok(Types T, Code C) = \forall integer pc; is_pc(C, pc) ==> bottom_ok(T, C, pc);
*/

#endif
