#include "machine/proved/values.h"

#include "machine/proved/outcomes.h"
#include "machine/proved/stacks.h"
#include "machine/proved/store.h"
#include "typecheck/rows.h"

SecdStatus secd_step_const(const Types *types, const Code *code, Secd *secd,
                           const Literals *literals, int32_t word) {
  return secd_yield(types, code, secd, literals->words[word]);
}

SecdStatus secd_step_string(const Types *types, const Code *code, Secd *secd,
                            const Literals *literals, int32_t literal) {
  return secd_yield_new(types, code, secd, store_literal(types, code, secd, literals, literal));
}

SecdStatus secd_step_assign(const Types *types, const Code *code, Secd *secd, int32_t index) {
  //@ assert list_ok(*code, stack_type);
  secd_assign(types, code, secd, index, secd_pop(types, code, secd));
  return secd_yield_unit(types, code, secd);
}

SecdStatus secd_step_let(const Types *types, const Code *code, Secd *secd, int32_t count) {
  //@ assert instruction_is_placed(*code, secd->pc + 1);
  secd_pop_operands(types, code, secd, count);
  secd_bind_operands(types, code, secd, count) /*@ ghost (code->instructions[secd->pc + 1].env) */;
  secd->pc++;
  return SECD_RUNNING;
}

SecdStatus secd_step_endlet(const Types *types, const Code *code, Secd *secd, int32_t count) {
  secd_unbind(types, code, secd, count);
  secd->pc++;
  return SECD_RUNNING;
}

SecdStatus secd_step_pop(const Types *types, const Code *code, Secd *secd) {
  secd_pop(types, code, secd);
  secd->pc++;
  return SECD_RUNNING;
}

SecdStatus secd_step_global(const Types *types, const Code *code, Secd *secd, int32_t global) {
  return secd_yield(types, code, secd, secd->memory.globals.at[global]);
}

SecdStatus secd_step_define(const Types *types, const Code *code, Secd *secd, int32_t global) {
  //@ assert instruction_is_placed(*code, secd->pc);
  store_define(types, code, secd, global, secd_pop(types, code, secd));
  secd->pc++;
  return SECD_RUNNING;
}

SecdStatus secd_step_construct(const Types *types, const Code *code, Secd *secd, int32_t shape) {
  Shape row = shape_row(types, shape);
  //@ assert shape_ok(*types, shape);
  secd_pop_operands(types, code, secd, row.field_count);
  return secd_yield_new(types, code, secd, store_construct(types, code, secd, shape));
}

SecdStatus secd_step_field(const Types *types, const Code *code, Secd *secd, int32_t index) {
  //@ assert instruction_is_placed(*code, secd->pc + 1);
  //@ assert list_ok(*code, stack_at(*code, secd->pc + 1));
  //@ ghost int32_t type = code->lists[stack_type].head;
  int64_t block = secd_pop(types, code, secd);
  int64_t value = store_get(types, code, secd, block, index) /*@ ghost (type) */;
  return secd_yield(types, code, secd, value);
}

SecdStatus secd_step_setfield(const Types *types, const Code *code, Secd *secd, int32_t index) {
  int64_t value = secd_pop(types, code, secd);
  //@ ghost int32_t type = code->lists[stack_type].head;
  int64_t block = secd_pop(types, code, secd);
  store_set(types, code, secd, block, index, value) /*@ ghost (type) */;
  return secd_yield_unit(types, code, secd);
}

SecdStatus secd_step_widen(const Types *types, const Code *code, Secd *secd) {
  //@ ghost int32_t type = code->lists[stack_type].head;
  int64_t value = secd_pop(types, code, secd);
  //@ ghost lemma_widen(types, code, secd, value, type);
  return secd_yield(types, code, secd, value);
}

SecdStatus secd_step_branch(const Types *types, const Code *code, Secd *secd, int32_t otherwise) {
  int64_t truth = secd_pop(types, code, secd);
  int32_t shape = store_shape(types, code, secd, truth) /*@ ghost (TYPE_BOOL) */;
  secd->pc = shape == SHAPE_FALSE ? otherwise : secd->pc + 1;
  return SECD_RUNNING;
}

/* From the certificate, not from the value. */
/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    assigns \nothing;
    ensures \result == head(*code, stack_type); */
static int32_t top_type(FOR_PROOF const Types *types, const Code *code, const Secd *secd) {
  return list_row(code, instruction_row(code, secd->pc).stack).head;
}

SecdStatus secd_step_switch(const Types *types, const Code *code, Secd *secd, int32_t first) {
  int32_t variant = top_type(types, code, secd);
  int64_t value = secd_pop(types, code, secd);
  int32_t shape = store_shape(types, code, secd, value) /*@ ghost (variant) */;
  int32_t tag = shape - type_row(types, variant).left;
  //@ assert 0 <= tag < types->types[variant].right;
  //@ assert is_case(*types, *code, secd->pc, code->targets[first + tag], shape);
  return secd_deliver(types, code, secd, code->targets[first + tag], value);
}

SecdStatus secd_step_raise(const Types *types, const Code *code, Secd *secd) {
  return secd_raise(types, code, secd, secd_pop(types, code, secd));
}

SecdStatus secd_step_halt(const Types *types, const Code *code, Secd *secd) {
  int32_t type = top_type(types, code, secd);
  int64_t value = secd_pop(types, code, secd);
  bool is_number = type == TYPE_INT || type == TYPE_FLOAT || type == TYPE_INT64;
  secd->result = is_number ? value : 0;
  if (type_row(types, type).kind == KIND_VARIANT)
    secd->result = store_shape(types, code, secd, value) /*@ ghost (type) */;
  return SECD_HALTED;
}
