/* Gives each function of the table, and each stage of a currying wrapper, a closure shape. */
#ifndef CERTES_PASSES_CODEGEN_SHAPES_H
#define CERTES_PASSES_CODEGEN_SHAPES_H

#include "proofs/logic/codegen/functions.h"

/* `target` gets the source types, and then a shape for each function. False if they do not fit. */
/*@ requires \separated(source, target);
    requires is_closed(*skeleton, *terms) && type_table_ok(*source);
    requires plan_in_range(*skeleton, *plan) &&
      addresses_in_range(*addresses, skeleton->node_count);
    requires plan->first_shape == source->shape_count;
    assigns *target;
    ensures source: \result ==> grows(*source, *target, type_limit(*terms, *plan)) &&
      target->shape_count == source->shape_count + terms->function_count;
    ensures functions: \result ==>
      has_shapes(*skeleton, *terms, *plan, *addresses, *target, terms->function_count); */
bool declare_functions(const Types *source, const Skeleton *skeleton, const Terms *terms,
                       const Plan *plan, const Addresses *addresses, Types *target);

/* Appends the stage of `curry_k` of a row that holds `held` arguments. False if it does not fit. */
/*@ requires at_closed_row(*skeleton, *terms, row) && plan_in_range(*skeleton, *plan);
    requires type_table_ok(*target) && 0 <= held < stage_count(*terms, *plan, row);
    assigns *target;
    ensures appends: \result ==> grows(\old(*target), *target, type_limit(*terms, *plan)) &&
      target->shape_count == \old(target->shape_count) + 1;
    ensures stage: \result ==> \let stage = target->shapes[\old(target->shape_count)];
      is_stage_shape(*skeleton, *terms, *plan, *target, row, held, stage) &&
        stage.entry == entry; */
bool declare_stage(const Skeleton *skeleton, const Terms *terms, const Plan *plan, Types *target,
                   int32_t row, int32_t held, int32_t entry);

#endif
