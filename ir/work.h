/* The work of reading code, which ir/code.h limits. */
#ifndef CERTES_IR_WORK_H
#define CERTES_IR_WORK_H

#include "ir/code.h"

/*@
// How many values, targets, members and places instruction pc deals with one by one.
logic integer work_at(Types T, Code C, integer pc) =
  \let op = C.instructions[pc].op; \let a = C.instructions[pc].a; \let b = C.instructions[pc].b;
  \let last = C.members[a + b - 1];
  op == OP_LET ? a :
  op == OP_SWITCH ? b :
  op == OP_CONSTRUCT ? T.shapes[a].field_count :
  op == OP_CALL || op == OP_TAILCALL ? T.shapes[a].arity :
  op == OP_CLOSURE ? T.shapes[C.members[a].shape].field_count :
  op == OP_REC ? b + last.first_place + T.shapes[last.shape].field_count - C.members[a].first_place
               : 0;

logic integer work_before(Types T, Code C, integer pc) =
  pc <= 0 ? 0 : work_before(T, C, pc - 1) + work_at(T, C, pc - 1);

logic integer allowed_work(Code C) =
  FREE_WORK + WORK_PER_ROW * (C.count + C.target_count + C.place_count + C.member_count);

predicate work_ok(Types T, Code C) =
  \forall integer pc; 0 < pc <= C.count ==> work_before(T, C, pc) <= allowed_work(C);

// The rows that the work of instruction pc depends on lie within their tables.
predicate names_shape(Code C, integer m) = 0 <= m < MAX_MEMBERS &&
  0 <= C.members[m].shape < MAX_SHAPES;
predicate has_work(Code C, integer pc) =
  \let op = C.instructions[pc].op; \let a = C.instructions[pc].a; \let b = C.instructions[pc].b;
  0 <= pc < MAX_INSTRUCTIONS &&
  (op == OP_CONSTRUCT || op == OP_CALL || op == OP_TAILCALL ==> 0 <= a < MAX_SHAPES) &&
  (op == OP_CLOSURE ==> names_shape(C, a)) &&
  (op == OP_REC ==> 0 <= a && 0 < b && names_shape(C, a + b - 1));
*/

/*@ assigns \nothing;
    ensures \result == allowed_work(*code); */
static inline int64_t allowed_work(const Code *code) {
  int64_t rows = (int64_t)code->count + code->target_count + code->place_count + code->member_count;
  return FREE_WORK + WORK_PER_ROW * rows;
}

/*@ requires has_work(*code, pc);
    assigns \nothing;
    ensures \result == work_at(*types, *code, pc) && 4 * INT32_MIN <= \result <= 4 * INT32_MAX; */
static inline int64_t work_at(const Types *types, const Code *code, int32_t pc) {
  Instruction at = code->instructions[pc];
  switch (at.op) {
  case OP_LET: return at.a;
  case OP_SWITCH: return at.b;
  case OP_CONSTRUCT: return types->shapes[at.a].field_count;
  case OP_CALL:
  case OP_TAILCALL: return types->shapes[at.a].arity;
  case OP_CLOSURE: return types->shapes[code->members[at.a].shape].field_count;
  case OP_REC: {
    Member last = code->members[at.a + at.b - 1];
    int64_t end = (int64_t)last.first_place + types->shapes[last.shape].field_count;
    return at.b + (end - code->members[at.a].first_place);
  }
  default: return 0;
  }
}

#endif
