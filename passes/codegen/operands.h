/* Fills the tables that instructions refer to: globals, members, places and targets. */
#ifndef CERTES_PASSES_CODEGEN_OPERANDS_H
#define CERTES_PASSES_CODEGEN_OPERANDS_H

#include "proofs/logic/codegen/plan.h"

/*@ requires is_closed(*skeleton, *terms) && tags_in_range(*source, *skeleton, *terms);
    requires planned(*source, *skeleton, *terms, *plan) && plan_in_range(*skeleton, *plan);
    requires addresses_in_range(*addresses, skeleton->node_count);
    assigns code->global_count, code->globals[..], code->member_count, code->members[..],
      code->place_count, code->places[..], code->target_count, code->targets[..];
    ensures rows: has_all_rows(*source, *skeleton, *terms, *plan, *addresses, *code,
                               skeleton->node_count);
    ensures globals: has_globals(*skeleton, *code, skeleton->value_count);
    ensures counts: has_counts(*code, plan->before[skeleton->node_count]); */
void write_operands(const Types *source, const Skeleton *skeleton, const Terms *terms,
                    const Plan *plan, const Addresses *addresses, Code *code);

#endif
