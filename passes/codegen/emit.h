/* Lays the fragments end to end: once to learn their addresses, and then to write them. */
#ifndef CERTES_PASSES_CODEGEN_EMIT_H
#define CERTES_PASSES_CODEGEN_EMIT_H

#include "proofs/logic/codegen/fragments.h"

/* False if there are too many instructions. What `stacks` holds does not matter yet. */
/*@ requires is_closed(*skeleton, *terms) && tags_in_range(*source, *skeleton, *terms);
    requires plan_in_range(*skeleton, *plan) && \valid_read(stacks);
    assigns *addresses;
    ensures sizes: \result ==>
      has_addresses(*source, *skeleton, *terms, *plan, *addresses, skeleton->node_count); */
bool assign_addresses(const Types *source, const Skeleton *skeleton, const Terms *terms,
                      const Plan *plan, Addresses *addresses, const Stacks *stacks);

/*@ requires is_closed(*skeleton, *terms) && tags_in_range(*source, *skeleton, *terms);
    requires plan_in_range(*skeleton, *plan) && \valid_read(stacks);
    requires has_addresses(*source, *skeleton, *terms, *plan, *addresses, skeleton->node_count);
    assigns code->count, code->instructions[..], *fragments;
    ensures translation: compiled_nodes(*source, *skeleton, *terms, *plan, *addresses, *stacks,
                                        *fragments, *code, skeleton->node_count);
    ensures count: code->count == addresses->start[skeleton->node_count]; */
void emit_nodes(const Types *source, const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                const Addresses *addresses, const Stacks *stacks, Code *code)
    /*@ ghost (Fragments \ghost *fragments) */;

#endif
