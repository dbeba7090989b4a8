/* The translation proper: the few instructions that each node adds after its children's code.
 *
 * Which steps there are depends on the plan alone, so they can be counted before `stacks` is known.
 * proofs/logic/codegen/fragments.h has the rules. */
#ifndef CERTES_PASSES_CODEGEN_FRAGMENT_H
#define CERTES_PASSES_CODEGEN_FRAGMENT_H

#include "proofs/logic/codegen/fragments.h"

/*@ requires at_closed_node(*skeleton, *terms, index) && tags_in_range(*source, *skeleton, *terms);
    requires plan_in_range(*skeleton, *plan) && \valid_read(stacks);
    assigns \nothing;
    ensures translation: is_fragment(*source, *skeleton, *terms, *plan, index, \result);
    ensures certificate: is_certified(*skeleton, *terms, *stacks, index, \result);
    ensures labels: labels_in_range(*skeleton, \result.own) &&
      labels_in_range(*skeleton, \result.exit) && labels_in_range(*skeleton, \result.next); */
Fragment fragment_of(const Types *source, const Skeleton *skeleton, const Terms *terms,
                     const Plan *plan, const Stacks *stacks, int32_t index);

#endif
