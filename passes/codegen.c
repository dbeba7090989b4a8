#include "passes/codegen.h"

#include "passes/codegen/curry.h"
#include "passes/codegen/emit.h"
#include "passes/codegen/limits.h"
#include "passes/codegen/operands.h"
#include "passes/codegen/plan.h"
#include "passes/codegen/shapes.h"
#include "passes/codegen/stacks.h"
#include "proofs/logic/typing/program.h"

/*@ requires is_closed(*skeleton, *terms) && tags_in_range(*source, *skeleton, *terms);
    requires planned(*source, *skeleton, *terms, *plan) && plan_in_range(*skeleton, *plan);
    requires has_addresses(*source, *skeleton, *terms, *plan, *addresses, skeleton->node_count);
    assigns *stacks, *code, *fragments;
    ensures \result ==> lists_are_built(*code);
    ensures \result ==>
      has_heads(*skeleton, *terms, *plan, *addresses, *code, code->list_count) &&
      has_envs(*skeleton, *terms, *plan, *addresses, *stacks, *code, skeleton->scope_count);
    ensures \result ==> has_stacks(*source, *skeleton, *terms, *plan, *addresses, *stacks, *code,
                                   skeleton->node_count);
    ensures \result ==> compiled_nodes(*source, *skeleton, *terms, *plan, *addresses, *stacks,
                                       *fragments, *code, skeleton->node_count);
    ensures \result ==>
      has_all_rows(*source, *skeleton, *terms, *plan, *addresses, *code, skeleton->node_count);
    ensures \result ==> code->count == addresses->start[skeleton->node_count] &&
      has_counts(*code, plan->before[skeleton->node_count]) &&
      has_globals(*skeleton, *code, skeleton->value_count) &&
      code->main == entry_of(*skeleton, *addresses, skeleton->node_count - 1); */
static bool write_nodes(const Types *source, const Skeleton *skeleton, const Terms *terms,
                        const Plan *plan, const Addresses *addresses, Stacks *stacks, Code *code)
/*@ ghost (Fragments \ghost *fragments) */ {
  if (!plan_stacks(source, skeleton, terms, plan, addresses, stacks, code)) return false;
  code->main = addresses->start[skeleton->nodes[skeleton->node_count - 1].first];
  write_operands(source, skeleton, terms, plan, addresses, code);
  emit_nodes(source, skeleton, terms, plan, addresses, stacks, code) /*@ ghost (fragments) */;
  return true;
}

/*@ lemma fragments_stay:
      \forall Addresses A, Code C, D, integer start, end, ready, owner, Fragment code;
      fills(A, C, start, end, code, ready, owner) && extends(C, D) ==>
      fills(A, D, start, end, code, ready, owner); */

CodegenEnd generate_code(const Types *source, const Skeleton *skeleton, const Terms *terms,
                         Plan *plan, Addresses *addresses, Stacks *stacks, Types *target,
                         Code *code)
/*@ ghost (const Literals *literals, Fragments \ghost *fragments, Stages \ghost *stages) */ {
  //@ ghost lemma_typed_is_closed(source, literals, skeleton, terms);
  if (!has_no_closures(source)) return CODEGEN_CLOSURE_IN_SOURCE;
  if (!has_few_parameters(skeleton, terms)) return CODEGEN_TOO_MANY_PARAMETERS;
  CodegenEnd end = make_plan(source, skeleton, terms, plan);
  if (end != CODEGEN_DONE) return end;
  //@ ghost lemma_groups_are_in_line(source, literals, skeleton, terms, plan);
  if (!assign_addresses(source, skeleton, terms, plan, addresses, stacks))
    return CODEGEN_TOO_MUCH_CODE;
  if (!declare_functions(source, skeleton, terms, plan, addresses, target))
    return CODEGEN_TOO_MANY_FUNCTIONS;
  if (!write_nodes(source, skeleton, terms, plan, addresses, stacks, code) /*@ ghost (fragments) */)
    return CODEGEN_TOO_MUCH_CODE;
  end = add_wrappers(skeleton, terms, plan, target, code) /*@ ghost (stages) */;
  if (end != CODEGEN_DONE) return end;
  if (!is_shallow(code)) return CODEGEN_TOO_DEEP;
  /*@ ghost lemma_generated_is_typed(source, literals, skeleton, terms, plan, addresses, stacks,
                                     fragments, stages, target, code); */
  if (!has_few_fields(target)) return CODEGEN_TOO_MANY_FUNCTIONS;
  return has_little_work(target, code) /*@ ghost (literals) */ ? CODEGEN_DONE
                                                               : CODEGEN_TOO_MUCH_CODE;
}
