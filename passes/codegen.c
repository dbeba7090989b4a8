#include "passes/codegen.h"

#include "passes/codegen/curry.h"
#include "passes/codegen/emit.h"
#include "passes/codegen/operands.h"
#include "passes/codegen/plan.h"
#include "passes/codegen/shapes.h"
#include "passes/codegen/stacks.h"

/*@ requires code->list_count <= MAX_LISTS;
    assigns \nothing;
    ensures \result <==>
      \forall integer l; 0 <= l < code->list_count ==> code->lists[l].depth <= MAX_DEPTH; */
static bool is_shallow(const Code *code) {
  /*@ loop invariant 0 <= list;
      loop invariant \forall integer l; 0 <= l < list ==> code->lists[l].depth <= MAX_DEPTH;
      loop assigns list;
      loop variant code->list_count - list; */
  for (int32_t list = 0; list < code->list_count; list++)
    if (code->lists[list].depth > MAX_DEPTH) return false;
  return true;
}

/*@ lemma fragments_stay: \forall Addresses A, Code C, D, integer start, end, Fragment code;
      fills(A, C, start, end, code) && extends(C, D) ==> fills(A, D, start, end, code); */

CodegenEnd generate_code(const Types *source, const Skeleton *skeleton, const Terms *terms,
                         Plan *plan, Addresses *addresses, Stacks *stacks, Types *target,
                         Code *code) /*@ ghost (const Literals *literals) */ {
  //@ ghost lemma_typed_is_closed(source, literals, skeleton, terms);
  CodegenEnd end = make_plan(source, skeleton, terms, plan);
  if (end != CODEGEN_DONE) return end;
  //@ ghost lemma_groups_are_in_line(source, literals, skeleton, terms, plan);
  if (!assign_addresses(source, skeleton, terms, plan, addresses, stacks))
    return CODEGEN_TOO_MUCH_CODE;
  if (!declare_functions(source, skeleton, terms, plan, addresses, target))
    return CODEGEN_TOO_MANY_FUNCTIONS;
  if (!plan_stacks(source, skeleton, terms, plan, addresses, stacks, code))
    return CODEGEN_TOO_MUCH_CODE;
  code->main = addresses->start[skeleton->nodes[skeleton->node_count - 1].first];
  write_operands(source, skeleton, terms, plan, addresses, code);
  emit_nodes(source, skeleton, terms, plan, addresses, stacks, code);
  end = add_wrappers(skeleton, terms, plan, target, code);
  if (end != CODEGEN_DONE) return end;
  return is_shallow(code) ? CODEGEN_DONE : CODEGEN_TOO_DEEP;
}
