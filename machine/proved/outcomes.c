#include "machine/proved/outcomes.h"

#include "machine/proved/stacks.h"
#include "machine/proved/store.h"

enum { ITEMS_PER_FUEL = 16 };

SecdStatus secd_deliver(const Types *types, const Code *code, Secd *secd, int32_t next,
                        int64_t value) {
  //@ assert instruction_is_placed(*code, next);
  secd_push(types, code, secd, value) /*@ ghost (code->instructions[next].stack) */;
  secd->pc = next;
  return SECD_RUNNING;
}

SecdStatus secd_yield(const Types *types, const Code *code, Secd *secd, int64_t value) {
  return secd_deliver(types, code, secd, secd->pc + 1, value);
}

SecdStatus secd_yield_new(const Types *types, const Code *code, Secd *secd, int32_t object) {
  return object == NONE ? SECD_OUT_OF_HEAP : secd_yield(types, code, secd, object);
}

/*@ logic integer predefined_type(integer k) =
      k == SHAPE_UNIT ? TYPE_UNIT : k <= SHAPE_TRUE ? TYPE_BOOL : TYPE_EXN; */

/*@ ghost
/@ requires types_ok(*types) && 0 <= shape < PREDEFINED_SHAPES;
   assigns \nothing;
   ensures is_shape(*types, shape) && !is_closure(*types, shape) &&
     types->shapes[shape].type == predefined_type(shape);
   ensures types->shapes[shape].field_count == (shape == SHAPE_INVALID_ARGUMENT ? 1 : 0); @/
static void lemma_predefined(const Types *types, int32_t shape) {
  /@ assert type_ok(*types, TYPE_BOOL) && type_ok(*types, TYPE_EXN) && shape_ok(*types, shape); @/
  /@ assert types->shapes[shape].type == predefined_type(shape); @/
}
*/

/*@ requires 0 <= shape <= SHAPE_TRUE &&
      awaiting(*types, *code, secd->memory, secd->pc + 1, predefined_type(shape));
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
static SecdStatus yield_constant(const Types *types, const Code *code, Secd *secd, int32_t shape) {
  //@ ghost lemma_predefined(types, shape);
  return secd_yield_new(types, code, secd, store_construct(types, code, secd, shape));
}

SecdStatus secd_yield_unit(const Types *types, const Code *code, Secd *secd) {
  return yield_constant(types, code, secd, SHAPE_UNIT);
}

SecdStatus secd_yield_bool(const Types *types, const Code *code, Secd *secd, bool truth) {
  return yield_constant(types, code, secd, truth ? SHAPE_TRUE : SHAPE_FALSE);
}

SecdStatus secd_raise(const Types *types, const Code *code, Secd *secd, int64_t exception) {
  /*@ loop invariant sound(*types, *code, secd->memory);
      loop assigns STACK_TOP, ENV_TOP, secd->memory.dump_size;
      loop variant secd->memory.dump_size; */
  while (secd->memory.dump_size > 1) {
    SecdFrame frame = secd_resume(types, code, secd);
    if (frame.is_guard) return secd_deliver(types, code, secd, frame.pc, exception);
  }
  secd->result = store_shape(types, code, secd, exception) /*@ ghost (TYPE_EXN) */;
  return SECD_UNCAUGHT;
}

/*@ requires sound(*types, *code, secd->memory) && secd->memory.unfilled == 0 &&
      SHAPE_STACK_OVERFLOW <= shape < PREDEFINED_SHAPES &&
      (shape == SHAPE_INVALID_ARGUMENT ==> has_type(secd->operands.at[0], TYPE_STRING));
    assigns STEP_CELLS;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
static SecdStatus raise_predefined(const Types *types, const Code *code, Secd *secd,
                                   int32_t shape) {
  //@ ghost lemma_predefined(types, shape);
  int32_t exception = store_construct(types, code, secd, shape);
  return exception == NONE ? SECD_OUT_OF_HEAP : secd_raise(types, code, secd, exception);
}

SecdStatus secd_raise_constant(const Types *types, const Code *code, Secd *secd, int32_t shape) {
  return raise_predefined(types, code, secd, shape);
}

SecdStatus secd_raise_out_of_bounds(const Types *types, const Code *code, Secd *secd) {
  static const uint8_t TEXT[] = "index out of bounds";
  enum { LENGTH = sizeof TEXT - 1 };
  int32_t message = store_new_string(types, code, secd, LENGTH);
  if (message == NONE) return SECD_OUT_OF_HEAP;
  /*@ loop invariant 0 <= i <= LENGTH;
      loop assigns i, BYTE_CELLS;
      loop variant LENGTH - i; */
  for (int32_t i = 0; i < LENGTH; i++) store_set_byte(types, code, secd, message, i, TEXT[i]);
  secd->operands.at[0] = message;
  return raise_predefined(types, code, secd, SHAPE_INVALID_ARGUMENT);
}

bool secd_pay(Secd *secd, int64_t items) {
  secd->counts.charged += (uint64_t)items / ITEMS_PER_FUEL;
  return secd->counts.charged <= secd->fuel - secd->steps;
}
