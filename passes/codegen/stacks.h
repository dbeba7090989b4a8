/* Works out the environment and stack types of the certificate.
 * proofs/logic/codegen/certificate.h has their equations. */
#ifndef CERTES_PASSES_CODEGEN_STACKS_H
#define CERTES_PASSES_CODEGEN_STACKS_H

#include "proofs/logic/codegen/functions.h"

/* Each returns the new list. */

/*@ requires lists_are_built(*code) && code->list_count < MAX_LISTS && is_list(*code, tail);
    requires kind == LIST_VALUE || kind == LIST_GUARD;
    assigns code->list_count, code->lists[code->list_count];
    ensures lists_are_built(*code);
    ensures \result == \old(code->list_count) && code->list_count == \result + 1;
    ensures \let list = code->lists[\result];
      list.kind == kind && list.head == head && list.tail == tail; */
int32_t add_list(Code *code, int32_t kind, int32_t head, int32_t tail);

/*@ requires lists_are_built(*code) && code->list_count < MAX_LISTS;
    assigns code->list_count, code->lists[code->list_count];
    ensures lists_are_built(*code);
    ensures \result == \old(code->list_count) && code->list_count == \result + 1;
    ensures awaits(*code, \result, result); */
int32_t add_bottom(Code *code, int32_t result);

/* False if the table of lists is full. */
/*@ requires is_closed(*skeleton, *terms) && tags_in_range(*source, *skeleton, *terms);
    requires plan_in_range(*skeleton, *plan) &&
      addresses_in_range(*addresses, skeleton->node_count);
    requires plan->first_block == source->type_count;
    assigns *stacks, code->list_count, code->lists[..];
    ensures lists: lists_are_built(*code) &&
      has_heads(*skeleton, *terms, *plan, *addresses, *code, code->list_count);
    ensures environments: \result ==>
      has_envs(*skeleton, *terms, *plan, *addresses, *stacks, *code, skeleton->scope_count);
    ensures stacks: \result ==>
      has_stacks(*source, *skeleton, *terms, *plan, *addresses, *stacks, *code,
                 skeleton->node_count); */
bool plan_stacks(const Types *source, const Skeleton *skeleton, const Terms *terms,
                 const Plan *plan, const Addresses *addresses, Stacks *stacks, Code *code);

#endif
