/* Reading one row of a checked table. Proved code reads through these, so that the bounds of each
 * table are proved once, and each read brings what the table's rule says of that row. */
#ifndef CERTES_TYPECHECK_ROWS_H
#define CERTES_TYPECHECK_ROWS_H

#include "proofs/logic/code_tables.h"

#include <stdbool.h>

/*@ assigns \nothing;
    ensures \result <==> 0 <= index < count; */
static inline bool is_below(int32_t index, int32_t count) { return 0 <= index && index < count; }

/*@ requires types_ok(*types) && is_type(*types, t);
    assigns \nothing;
    ensures \result == types->types[t]; */
static inline Type type_row(const Types *types, int32_t t) { return types->types[t]; }

/*@ requires types_ok(*types) && is_shape(*types, k);
    assigns \nothing;
    ensures \result == types->shapes[k] && shape_is_placed(*types, k); */
static inline Shape shape_row(const Types *types, int32_t k) { return types->shapes[k]; }

/*@ requires lists_ok(*code) && is_list(*code, l);
    assigns \nothing;
    ensures \result == code->lists[l] && is_list(*code, \result.tail); */
static inline List list_row(const Code *code, int32_t l) { return code->lists[l]; }

/*@ requires certificate_ok(*code) && is_pc(*code, pc);
    assigns \nothing;
    ensures \result == code->instructions[pc] && instruction_is_placed(*code, pc); */
static inline Instruction instruction_row(const Code *code, int32_t pc) {
  return code->instructions[pc];
}

/*@ requires lists_ok(*code) && is_list(*code, l);
    assigns \nothing;
    ensures \result <==> value_on(*code, l, type, rest); */
static inline bool check_value_on(const Code *code, int32_t l, int32_t type, int32_t rest) {
  List list = list_row(code, l);
  return list.kind == LIST_VALUE && list.head == type && list.tail == rest;
}

/*@ requires lists_ok(*code) && is_list(*code, l);
    assigns \nothing;
    ensures \result <==> awaits(*code, l, type); */
static inline bool check_awaits(const Code *code, int32_t l, int32_t type) {
  List list = list_row(code, l);
  return list.kind == LIST_RETURN && list.head == type;
}

#endif
