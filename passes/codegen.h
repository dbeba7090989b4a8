/* Code generation: from closed terms to SECD code and its typing certificate.
 *
 * Nodes lie in order of evaluation, and so does their code: each adds a few instructions after its
 * children's. proofs/logic/codegen/fragments.h says which. */
#ifndef CERTES_PASSES_CODEGEN_H
#define CERTES_PASSES_CODEGEN_H

#include "proofs/logic/code.h"
#include "proofs/logic/codegen.h"

/* `target` gets the types of `source`, and a closure shape for each function. */
/*@ requires \valid_read(source) && \valid_read(literals) && \valid_read(skeleton);
    requires \valid_read(terms) && \valid(plan) && \valid(addresses) && \valid(stacks);
    requires \valid(target) && \valid(code) && \valid(fragments) && \valid(stages);
    requires \separated(source, literals, skeleton, terms, plan, addresses, stacks, target, code,
                        fragments, stages);
    requires well_typed_terms(*source, *literals, *skeleton, *terms) &&
      terms->stage == STAGE_CLOSED;
    terminates \true;
    assigns *plan, *addresses, *stacks, *target, *code, *fragments, *stages;
    ensures preservation: \result == CODEGEN_DONE ==> well_typed_code(*target, *literals, *code);
    ensures program_type: \result == CODEGEN_DONE ==>
      has_program_type(*code, program_type(*skeleton));
    ensures plan: \result == CODEGEN_DONE ==> planned(*source, *skeleton, *terms, *plan);
    ensures instructions: \result == CODEGEN_DONE ==> addresses->start[0] == 0 &&
      compiled_nodes(*source, *skeleton, *terms, *plan, *addresses, *stacks, *fragments, *code,
                     skeleton->node_count);
    ensures operands: \result == CODEGEN_DONE ==>
      has_all_rows(*source, *skeleton, *terms, *plan, *addresses, *code, skeleton->node_count);
    ensures groups: \result == CODEGEN_DONE ==> all_in_line(*skeleton, *terms, *plan);
    ensures functions: \result == CODEGEN_DONE ==> keeps_types(*source, *target) &&
      has_shapes(*skeleton, *terms, *plan, *addresses, *target, terms->function_count);
    ensures wrappers: \result == CODEGEN_DONE ==>
      has_wrappers(*skeleton, *terms, *plan, *stages, *target, *code, terms->function_count,
                   target->shape_count);
    ensures main: \result == CODEGEN_DONE ==>
      code->main == entry_of(*skeleton, *addresses, skeleton->node_count - 1); */
CodegenEnd generate_code(const Types *source, const Skeleton *skeleton, const Terms *terms,
                         Plan *plan, Addresses *addresses, Stacks *stacks, Types *target,
                         Code *code)
    /*@ ghost (const Literals *literals, Fragments \ghost *fragments, Stages \ghost *stages) */;

#endif
