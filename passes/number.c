#include "passes/number.h"

/*@ requires 0 <= type < MAX_TYPES;
    requires 0 <= shape - types->types[type].left < tag_count(*types, type);
    assigns \nothing;
    ensures is_position(*types, type, shape, \result); */
static int32_t tag_of(const Types *types, int32_t type, int32_t shape) {
  return shape - types->types[type].left;
}

/*@ requires skeleton_sizes_ok(*skeleton) && types_in_range(*types, *skeleton);
    requires is_node(*skeleton, node);
    requires \let kind = source->forms[node].kind;
      (kind == TERM_CONSTRUCT ==> typed_construct(*types, *skeleton, *source, node)) &&
      (kind == TERM_CASE ==> typed_case(*types, *skeleton, *source, node));
    assigns \nothing;
    ensures numbers(*types, type_of(*skeleton, node), source->forms[node], \result); */
static Form number_form(const Types *types, const Skeleton *skeleton, const Terms *source,
                        int32_t node) {
  Form form = source->forms[node];
  int32_t type = skeleton->nodes[node].type;
  switch (form.kind) {
  case TERM_CONSTRUCT:
    return (Form){TERM_PACK, tag_of(types, type, form.value), form.other, form.missing};
  case TERM_CASE:
    return (Form){TERM_BRANCH, tag_of(types, form.other, form.value), form.other, form.missing};
  case TERM_MATCH: return (Form){TERM_SWITCH, form.value, form.other, form.missing};
  default: return form;
  }
}

void number_constructors(const Types *types, const Skeleton *skeleton, const Terms *source,
                         Terms *target) /*@ ghost (const Literals *literals) */ {
  /*@ loop invariant 0 <= node <= skeleton->node_count;
      loop invariant \forall integer i; 0 <= i < node ==>
        numbers(*types, type_of(*skeleton, i), source->forms[i], target->forms[i]);
      loop assigns node, *target;
      loop variant skeleton->node_count - node; */
  for (int32_t node = 0; node < skeleton->node_count; node++) {
    //@ assert typed_node(*types, *literals, *skeleton, *source, node);
    target->forms[node] = number_form(types, skeleton, source, node);
  }
  target->stage = STAGE_NUMBERED;
  target->function_count = 0;
  target->capture_count = 0;
  //@ ghost lemma_numbering_preserves(types, literals, skeleton, source, target);
}
