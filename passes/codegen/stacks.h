/* Works out the environment and stack types of the certificate. The contracts say only that this
 * stays within its tables: the verifier checks the result. */
#ifndef CERTES_PASSES_CODEGEN_STACKS_H
#define CERTES_PASSES_CODEGEN_STACKS_H

#include "proofs/logic/codegen/functions.h"

/* Each returns the new list. */

/*@ requires lists_in_range(*code) && code->list_count < MAX_LISTS && list_exists(*code, tail);
    assigns code->list_count, code->lists[..];
    ensures lists_in_range(*code);
    ensures \result == \old(code->list_count) && code->list_count == \result + 1; */
int32_t add_list(Code *code, int32_t kind, int32_t head, int32_t tail);

/*@ requires lists_in_range(*code) && code->list_count < MAX_LISTS;
    assigns code->list_count, code->lists[..];
    ensures lists_in_range(*code);
    ensures \result == \old(code->list_count) && code->list_count == \result + 1; */
int32_t add_bottom(Code *code, int32_t result);

/* False if the table of lists is full. */
/*@ requires is_closed(*skeleton, *terms) && tags_in_range(*source, *skeleton, *terms);
    requires plan_in_range(*skeleton, *plan) &&
      addresses_in_range(*addresses, skeleton->node_count);
    assigns *stacks, code->list_count, code->lists[..];
    ensures lists_in_range(*code); */
bool plan_stacks(const Types *source, const Skeleton *skeleton, const Terms *terms,
                 const Plan *plan, const Addresses *addresses, Stacks *stacks, Code *code);

#endif
