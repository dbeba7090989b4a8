#include "machine/proved/step.h"

#include "machine/proved/calls.h"
#include "machine/proved/outcomes.h"
#include "machine/proved/places.h"
#include "machine/proved/primitives.h"
#include "machine/proved/stacks.h"
#include "machine/proved/store.h"
#include "machine/proved/values.h"
#include "typecheck/code.h"
#include "typecheck/rows.h"

/*@ requires can_step(*types, *code, secd->memory, secd->pc);
    requires literals_ok(*literals) && members_ok(*types, *code) && entries_ok(*types, *code) &&
      secd->memory.string_count == literals->string_count;
    requires obeys_rule(*types, *literals, *code, secd->pc);
    assigns STEP_CELLS, *host;
    ensures safe(*types, *code, secd->memory, secd->pc, \result); */
static SecdStatus dispatch(const Types *types, const Literals *literals, const Code *code,
                           Secd *secd, Host *host) {
  Instruction at = instruction_row(code, secd->pc);
  switch (at.op) {
  case OP_CONST: return secd_step_const(types, code, secd, literals, at.b);
  case OP_STRING: return secd_step_string(types, code, secd, literals, at.a);
  case OP_ACCESS: return secd_step_access(types, code, secd, at.a, at.b);
  case OP_ASSIGN: return secd_step_assign(types, code, secd, at.a);
  case OP_LET: return secd_step_let(types, code, secd, at.a);
  case OP_ENDLET: return secd_step_endlet(types, code, secd, at.a);
  case OP_POP: return secd_step_pop(types, code, secd);
  case OP_GLOBAL: return secd_step_global(types, code, secd, at.a);
  case OP_DEFINE: return secd_step_define(types, code, secd, at.a);
  case OP_CONSTRUCT: return secd_step_construct(types, code, secd, at.a);
  case OP_FIELD: return secd_step_field(types, code, secd, at.a);
  case OP_SETFIELD: return secd_step_setfield(types, code, secd, at.a);
  case OP_WIDEN: return secd_step_widen(types, code, secd);
  case OP_CLOSURE: return secd_step_closure(types, code, secd, at.a);
  case OP_REC: return secd_step_rec(types, code, secd, at.a, at.b);
  case OP_APPLY: return secd_step_apply(types, code, secd);
  case OP_TAILAPPLY: return secd_step_tailapply(types, code, secd);
  case OP_CALL: return secd_step_call(types, code, secd, at.a);
  case OP_TAILCALL: return secd_step_tailcall(types, code, secd, at.a);
  case OP_RETURN: return secd_step_return(types, code, secd);
  case OP_JUMP: secd->pc = at.a; return SECD_RUNNING;
  case OP_BRANCH: return secd_step_branch(types, code, secd, at.a);
  case OP_SWITCH: return secd_step_switch(types, code, secd, at.a);
  case OP_TRY: return secd_step_try(types, code, secd, at.a);
  case OP_ENDTRY: return secd_step_endtry(types, code, secd);
  case OP_RAISE: return secd_step_raise(types, code, secd);
  case OP_PRIMITIVE: return secd_step_prim(types, code, secd, host, at.a, at.b);
  case OP_HALT: return secd_step_halt(types, code, secd);
  default: return SECD_STUCK;
  }
}

/*@ requires sound(*types, *code, secd->memory);
    assigns \nothing;
    ensures \result <==> has_room(secd->memory); */
static bool has_room(FOR_PROOF const Types *types, FOR_PROOF const Code *code, const Secd *secd) {
  return secd->memory.stack_size < secd->memory.regions.slot_capacity &&
         secd->memory.dump_size < secd->memory.regions.frame_capacity &&
         secd->memory.env_size + SECD_CALL_SLOTS <= secd->memory.regions.slot_capacity;
}

SecdStatus secd_step(const Types *types, const Literals *literals, const Code *code, Secd *secd,
                     Host *host) {
  if (!has_room(types, code, secd))
    return secd_raise_constant(types, code, secd, SHAPE_STACK_OVERFLOW);
  return dispatch(types, literals, code, secd, host);
}

/*@ requires type_table_ok(*types) && literal_table_ok(*literals);
    assigns secd->memory.shared, secd->memory.strings;
    ensures \forall integer t; 0 <= t < types->type_count ==> secd->memory.shared.at[t] == NONE;
    ensures \forall integer s; 0 <= s < literals->string_count ==>
      secd->memory.strings.at[s] == NONE; */
static void forget_constants(const Types *types, const Literals *literals, Secd *secd) {
  /*@ loop invariant 0 <= t <= types->type_count;
      loop invariant \forall integer u; 0 <= u < t ==> secd->memory.shared.at[u] == NONE;
      loop assigns t, secd->memory.shared;
      loop variant types->type_count - t; */
  for (int32_t t = 0; t < types->type_count; t++) secd->memory.shared.at[t] = NONE;
  /*@ loop invariant 0 <= s <= literals->string_count;
      loop invariant \forall integer r; 0 <= r < s ==> secd->memory.strings.at[r] == NONE;
      loop assigns s, secd->memory.strings;
      loop variant literals->string_count - s; */
  for (int32_t s = 0; s < literals->string_count; s++) secd->memory.strings.at[s] = NONE;
}

/*@ requires tables_ok(*types, *code) && literal_table_ok(*literals);
    requires regions_ok(secd->memory.regions);
    assigns STEP_CELLS, secd->memory.string_count;
    ensures sound(*types, *code, secd->memory);
    ensures secd->memory.unfilled == 0 && secd->memory.string_count == literals->string_count &&
      stack_type == EMPTY_LIST && env_type == EMPTY_LIST && ready_globals == 0; */
static void clear(const Types *types, const Literals *literals, FOR_PROOF const Code *code,
                  Secd *secd) {
  forget_constants(types, literals, secd);
  secd->counts = (SecdCounts){0, 0, 0};
  secd->memory.string_count = literals->string_count;
  secd->memory.object_count = secd->memory.word_count = secd->memory.unfilled = 0;
  secd->memory.stack_size = secd->memory.env_size = secd->memory.dump_size = 1;
  /*@ ghost
    stack_types.at[0] = env_types.at[0] = stack_type = env_type = EMPTY_LIST;
    dump.at[0].stack_size = dump.at[0].env_size = 0;
    store.count = ready_globals = 0;
  */
  //@ assert list_ok(*code, EMPTY_LIST);
  //@ assert tops_ok(*code, secd->memory);
  /*@ assert pile_ok(*code, stack_types, 1) &&
        pile_typed(*code, stack_types, secd->memory.regions.stack, 1); */
  /*@ assert pile_ok(*code, env_types, 1) && pile_typed(*code, env_types, secd->memory.regions.env,
        1); */
}

SecdStatus secd_start(const Types *types, const Literals *literals, const Code *code, Secd *secd) {
  if (verify_code(types, literals, code).rule != RULE_NONE) return SECD_REFUSED;
  clear(types, literals, code, secd);
  secd->pc = code->main;
  return SECD_RUNNING;
}

SecdStatus secd_run(const Types *types, const Literals *literals, const Code *code, Secd *secd,
                    Host *host) {
  if (secd_start(types, literals, code, secd) == SECD_REFUSED) return SECD_REFUSED;
  secd->steps = 0;
  /*@ loop invariant is_running(*types, *literals, *code, secd->memory, secd->pc);
      loop assigns STEP_CELLS, secd->steps, *host;
      loop variant secd->fuel - secd->steps; */
  while (secd->steps < secd->fuel && secd->counts.charged < secd->fuel - secd->steps) {
    secd->steps++;
    SecdStatus status = secd_step(types, literals, code, secd, host);
    if (status != SECD_RUNNING) return status;
  }
  return SECD_OUT_OF_FUEL;
}
