#include "machine/proved/calls.h"

#include "machine/proved/outcomes.h"
#include "machine/proved/stacks.h"
#include "machine/proved/store.h"
#include "typecheck/rows.h"

typedef struct {
  int64_t closure;
  int32_t shape;
} Callee;

/* The closure has shape k, and the operands are arguments for it. */
/*@ predicate callable{L}(Types T, Code C, SecdOperands operands, integer closure, integer k) =
      is_shape(T, k) && is_closure(T, k) && has_type(closure, T.shapes[k].block) &&
      needed_globals(T, C, k) <= ready_globals &&
      operands_are_fields(T, operands, first_parameter(T, k), T.shapes[k].arity); */

/*@ requires sound(*types, *code, secd->memory);
    requires is_application(*types, *code, stack_type);
    assigns STACK_TOP, secd->operands;
    ensures sound(*types, *code, secd->memory);
    ensures callable(*types, *code, secd->operands, \result.closure, \result.shape);
    ensures types->shapes[\result.shape].result ==
      applied_result(*types, *code, \old(stack_type)) &&
      stack_type == applied_rest(*code, \old(stack_type)) &&
      secd->memory.stack_size <= \old(secd->memory.stack_size); */
static Callee pop_application(const Types *types, const Code *code, Secd *secd) {
  secd->operands.at[0] = secd_pop(types, code, secd);
  //@ ghost int32_t arrow = code->lists[stack_type].head;
  int64_t closure = secd_pop(types, code, secd);
  int32_t shape = store_shape(types, code, secd, closure) /*@ ghost (arrow) */;
  /*@ assert types->shapes[shape].arity == 1 && type_is(*types, arrow, KIND_ARROW,
        types->fields[first_parameter(*types, shape)].type, types->shapes[shape].result); */
  //@ assert has_type(secd->operands.at[0], types->types[arrow].left);
  //@ assert operands_are_fields(*types, secd->operands, first_parameter(*types, shape), 1);
  return (Callee){closure, shape};
}

/*@ requires sound(*types, *code, secd->memory);
    requires is_call(*types, *code, stack_type, shape);
    assigns STACK_TOP, secd->operands;
    ensures sound(*types, *code, secd->memory);
    ensures callable(*types, *code, secd->operands, \result.closure, shape);
    ensures \result.shape == shape &&
      stack_type == called_rest(*types, *code, \old(stack_type), shape) &&
      secd->memory.stack_size <= \old(secd->memory.stack_size); */
static Callee pop_call(const Types *types, const Code *code, Secd *secd, int32_t shape) {
  Shape row = shape_row(types, shape);
  secd_pop_operands(types, code, secd, row.arity);
  //@ assert operands_are_fields(*types, secd->operands, first_parameter(*types, shape), row.arity);
  int64_t closure = secd_pop(types, code, secd);
  return (Callee){closure, store_shape(types, code, secd, closure) /*@ ghost (row.block) */};
}

/* Starts the callee's code, with a continuation that goes on at `next`. */
/*@ requires awaiting(*types, *code, secd->memory, next, types->shapes[callee.shape].result) &&
      has_room(secd->memory) && entries_ok(*types, *code);
    requires callable(*types, *code, secd->operands, callee.closure, callee.shape);
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
static SecdStatus enter(const Types *types, const Code *code, Secd *secd, Callee callee,
                        int32_t next) {
  Shape row = shape_row(types, callee.shape);
  //@ assert entry_ok(*types, *code, callee.shape);
  //@ assert instruction_is_placed(*code, row.entry);
  //@ ghost Instruction first = code->instructions[row.entry];
  //@ assert operands_are(*code, secd->operands, first.env, row.arity);
  //@ ghost int32_t self = lemma_drop(code, first.env, row.arity);
  secd_suspend(types, code, secd, next, false) /*@ ghost (first.stack, EMPTY_LIST) */;
  secd_bind(types, code, secd, callee.closure) /*@ ghost (self) */;
  secd_bind_operands(types, code, secd, row.arity) /*@ ghost (first.env) */;
  secd->pc = row.entry;
  return SECD_RUNNING;
}

SecdStatus secd_step_apply(const Types *types, const Code *code, Secd *secd) {
  Callee callee = pop_application(types, code, secd);
  return enter(types, code, secd, callee, secd->pc + 1);
}

SecdStatus secd_step_tailapply(const Types *types, const Code *code, Secd *secd) {
  Callee callee = pop_application(types, code, secd);
  return enter(types, code, secd, callee, secd_resume(types, code, secd).pc);
}

SecdStatus secd_step_call(const Types *types, const Code *code, Secd *secd, int32_t shape) {
  Callee callee = pop_call(types, code, secd, shape);
  return enter(types, code, secd, callee, secd->pc + 1);
}

SecdStatus secd_step_tailcall(const Types *types, const Code *code, Secd *secd, int32_t shape) {
  Callee callee = pop_call(types, code, secd, shape);
  return enter(types, code, secd, callee, secd_resume(types, code, secd).pc);
}

SecdStatus secd_step_return(const Types *types, const Code *code, Secd *secd) {
  int64_t value = secd_pop(types, code, secd);
  return secd_deliver(types, code, secd, secd_resume(types, code, secd).pc, value);
}

SecdStatus secd_step_try(const Types *types, const Code *code, Secd *secd, int32_t handler) {
  //@ assert instruction_is_placed(*code, secd->pc + 1);
  //@ ghost Instruction next = code->instructions[secd->pc + 1];
  secd_suspend(types, code, secd, handler, true) /*@ ghost (next.stack, next.env) */;
  secd->pc++;
  return SECD_RUNNING;
}

SecdStatus secd_step_endtry(const Types *types, const Code *code, Secd *secd) {
  int64_t value = secd_pop(types, code, secd);
  secd_resume(types, code, secd);
  return secd_yield(types, code, secd, value);
}
