/* Gives each function of the table, and each stage of a currying wrapper, a closure shape. */
#ifndef CERTES_PASSES_CODEGEN_SHAPES_H
#define CERTES_PASSES_CODEGEN_SHAPES_H

#include "proofs/logic/codegen/functions.h"

/* `target` gets the source types, and then a shape for each function. False if they do not fit. */
/*@ requires \separated(source, target);
    requires is_closed(*skeleton, *terms) && type_table_ok(*source);
    requires plan_in_range(*skeleton, *plan) &&
      addresses_in_range(*addresses, skeleton->node_count);
    assigns *target;
    ensures ranges: \result ==> type_table_ok(*target) &&
      target->shape_count == source->shape_count + terms->function_count;
    ensures source: \result ==> keeps_shapes(*source, *target);
    ensures functions: \result ==> has_shapes(*skeleton, *terms, *addresses, *target,
                                              source->shape_count, terms->function_count); */
bool declare_functions(const Types *source, const Skeleton *skeleton, const Terms *terms,
                       const Plan *plan, const Addresses *addresses, Types *target);

/*@
// V has one more shape than U, with these numbers. Its fields and parameters lie in the table.
predicate adds_shape(Types U, Types V, integer field_count, integer arity, integer entry) =
  \let shape = V.shapes[U.shape_count];
  type_table_ok(V) && V.shape_count == U.shape_count + 1 &&
  shape.field_count == field_count && shape.arity == arity && shape.entry == entry &&
  0 <= shape.first_field && shape.first_field + field_count + arity <= MAX_FIELDS;
*/

/* Appends the stage of `curry_k` of a row that holds `held` arguments. False if it does not fit. */
/*@ requires at_closed_row(*skeleton, *terms, row) && plan_in_range(*skeleton, *plan);
    requires type_table_ok(*target) && 0 <= held < stage_count(*terms, *plan, row);
    assigns target->type_count, target->types[..], target->field_count, target->fields[..],
      target->shape_count, target->shapes[target->shape_count];
    ensures stage: \result ==>
      adds_shape(\old(*target), *target, held_functions(*terms, row) + held, 1, entry); */
bool declare_stage(const Skeleton *skeleton, const Terms *terms, const Plan *plan, Types *target,
                   int32_t row, int32_t held, int32_t entry);

#endif
