/* The code of the currying wrappers:
 *   curry_k f = fun x1 -> ... fun xk -> f [x1 ... xk]
 * Each of its k stages is a closure that holds the arguments so far. */
#ifndef CERTES_PASSES_CODEGEN_CURRY_H
#define CERTES_PASSES_CODEGEN_CURRY_H

#include "proofs/logic/codegen/functions.h"

/* Appends the shapes and the code of each wrapper that the plan has. */
/*@ requires is_closed(*skeleton, *terms) && plan_in_range(*skeleton, *plan);
    requires has_reserved_stages(*terms, *plan, terms->function_count);
    requires type_table_ok(*target) && target->shape_count == plan->first_stage[0];
    requires counts_in_range(*code) && lists_are_built(*code);
    assigns *target, code->count, code->instructions[..], code->list_count, code->lists[..],
      code->member_count, code->members[..], code->place_count, code->places[..], *stages;
    ensures wrappers: \result == CODEGEN_DONE ==>
      has_wrappers(*skeleton, *terms, *plan, *stages, *target, *code, terms->function_count,
                   target->shape_count);
    ensures appends: \result == CODEGEN_DONE ==>
      grows(\old(*target), *target, type_limit(*terms, *plan)) && extends(\old(*code), *code);
    ensures lengths: \result == CODEGEN_DONE ==>
      target->shape_count == plan->first_stage[terms->function_count] &&
      has_lengths(\old(*code), stages->before[plan->first_stage[0]]) &&
      has_lengths(*code, stages->before[target->shape_count]);
    ensures ranges: \result == CODEGEN_DONE ==> lists_are_built(*code) && counts_in_range(*code); */
CodegenEnd add_wrappers(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                        Types *target, Code *code) /*@ ghost (Stages \ghost *stages) */;

#endif
