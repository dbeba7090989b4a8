#include "passes/codegen/operands.h"

#include "passes/codegen/queries.h"

/*@ requires at_closed_node(*skeleton, *terms, index) && tags_in_range(*source, *skeleton, *terms);
    requires plan_in_range(*skeleton, *plan);
    requires builds_member(*skeleton, *terms, index);
    assigns \nothing;
    ensures is_member_of(*source, *skeleton, *terms, *plan, index, \result); */
static Member member_of(const Types *source, const Skeleton *skeleton, const Terms *terms,
                        const Plan *plan, int32_t index) {
  Node node = node_at(skeleton, index);
  Form form = form_at(terms, index);
  /* The places of a block are those of its LINKs, which come just before it. */
  if (form.kind == TERM_PACK)
    return (Member){shape_of_tag(source, node.type, form.value), node.type,
                    rows_before(plan, node.first).places};
  int32_t row = form.other;
  if (form.kind != TERM_CLOSURE) row = form_at(terms, definition_of(skeleton, form)).other;
  //@ assert 0 <= row < MAX_FUNCTIONS;
  bool is_curried = curried_arity(skeleton, terms, index) > 1;
  return (Member){is_curried ? plan->first_stage[row] : plan->first_shape + row,
                  form.missing > 0 ? plan->first_block + row : node.type,
                  rows_before(plan, index).places};
}

/*@
predicate has_place(Terms M, integer i, integer n) =
  M.forms[i].kind == TERM_CLOSURE ? 0 <= n < function_of(M, i).capture_count
                                  : is_variable_kind(M.forms[i].kind);
*/

/*@ requires at_closed_node(*skeleton, *terms, index) && plan_in_range(*skeleton, *plan);
    requires has_place(*terms, index, number);
    assigns \nothing;
    ensures is_place_of(*skeleton, *terms, *plan, index, number, \result); */
static Place numbered_place(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                            int32_t index, int32_t number) {
  int32_t scope = node_at(skeleton, index).scope;
  Form form = form_at(terms, index);
  if (form.kind != TERM_CLOSURE) return place_of(plan, scope, form.other, source_named(form));
  //@ assert is_complete_row(*skeleton, *terms, form.other);
  Capture capture = terms->captures[function_at(terms, form.other).first_capture + number];
  return place_of(plan, scope, capture.binder, capture.source);
}

/*@ requires at_closed_node(*skeleton, *terms, index) && plan_in_range(*skeleton, *plan);
    requires 0 <= first <= end <= MAX_PLACES &&
      (first < end ==> has_place(*terms, index, end - 1 - first));
    assigns code->places[first .. end - 1];
    ensures has_places(*skeleton, *terms, *plan, *code, index, first, end); */
static void write_places(const Skeleton *skeleton, const Terms *terms, const Plan *plan, Code *code,
                         int32_t index, int32_t first, int32_t end) {
  /*@ loop invariant first <= place <= end;
      loop invariant has_places(*skeleton, *terms, *plan, *code, index, first, place);
      loop assigns place, code->places[first .. end - 1];
      loop variant end - place; */
  for (int32_t place = first; place < end; place++)
    code->places[place] = numbered_place(skeleton, terms, plan, index, place - first);
}

/*@
predicate agree_up_to(Skeleton S, Terms M, integer i, integer j, integer last) =
  \forall integer tag; tag <= last ==> branch_for(S, M, i, tag) == branch_for(S, M, j, tag);
*/

/*@ ghost
/@ requires agree_up_to(*S, *M, last, i, tag);
   requires M->forms[i].kind == TERM_BRANCH ==> 0 <= S->nodes[i].a < i;
   assigns \nothing;
   ensures M->forms[i].kind == TERM_BRANCH && M->forms[i].value == tag
     ? branch_for(*S, *M, last, tag) == i && agree_up_to(*S, *M, last, S->nodes[i].a, tag - 1)
     : branch_for(*S, *M, last, tag) == branch_for(*S, *M, i, tag) &&
       agree_up_to(*S, *M, last, i, tag - 1); @/
static void lemma_next_tag(const Skeleton *S, const Terms *M, int32_t last, int32_t i,
                           int32_t tag) {}

/@ requires at_closed_node(*S, *M, i);
   requires M->forms[i].kind == TERM_BRANCH ==> M->forms[i].value < tag;
   decreases i;
   assigns \nothing;
   ensures branch_for(*S, *M, i, tag) == NONE; @/
static void lemma_no_later_branch(const Skeleton *S, const Terms *M, int32_t i, int32_t tag) {
  if (M->forms[i].kind == TERM_BRANCH) lemma_no_later_branch(S, M, S->nodes[i].a, tag);
}
*/

/*@ requires skeleton_in_range(*skeleton) && is_node(*skeleton, index) &&
      addresses_in_range(*addresses, skeleton->node_count);
    assigns \nothing;
    ensures \result == case_address(*skeleton, *addresses, index); */
static int32_t case_address(const Skeleton *skeleton, const Addresses *addresses, int32_t index) {
  return start_of(addresses, node_at(skeleton, index).a + 1) - 1;
}

/* The branches are in order of their tags, so one walk back serves all tags. */
/*@ requires at_closed_node(*skeleton, *terms, index);
    requires addresses_in_range(*addresses, skeleton->node_count);
    requires 0 <= first < end <= MAX_TARGETS && terms->forms[index].kind == TERM_SWITCH &&
      \let last = terms->forms[skeleton->nodes[index].a];
      last.kind == TERM_BRANCH ==> last.value < end - first;
    assigns code->targets[first .. end - 1];
    ensures has_targets(*skeleton, *terms, *addresses, *code, index, first, end); */
static void write_targets(const Skeleton *skeleton, const Terms *terms, const Addresses *addresses,
                          Code *code, int32_t index, int32_t first, int32_t end) {
  int32_t last = node_at(skeleton, index).a, branch = last;
  /*@ loop invariant -1 <= tag < end - first && at_closed_node(*skeleton, *terms, branch);
      loop invariant terms->forms[branch].kind == TERM_BRANCH ==> terms->forms[branch].value <= tag;
      loop invariant agree_up_to(*skeleton, *terms, last, branch, tag);
      loop invariant \forall integer t; first + tag < t < end ==>
        is_target_of(*skeleton, *terms, *addresses, index, t - first, code->targets[t]);
      loop assigns tag, branch, code->targets[first .. end - 1];
      loop variant tag; */
  for (int32_t tag = end - first - 1; tag >= 0; tag--) {
    //@ ghost lemma_next_tag(skeleton, terms, last, branch, tag);
    Form form = form_at(terms, branch);
    bool has_own = form.kind == TERM_BRANCH && form.value == tag;
    int32_t address = case_address(skeleton, addresses, has_own ? branch : index);
    if (has_own) branch = skeleton->nodes[branch].a;
    //@ ghost lemma_no_later_branch(skeleton, terms, branch, tag);
    //@ assert is_target_of(*skeleton, *terms, *addresses, index, tag, address);
    code->targets[first + tag] = address;
  }
}

/*@ requires at_closed_node(*skeleton, *terms, index) && tags_in_range(*source, *skeleton, *terms);
    requires plan_in_range(*skeleton, *plan) &&
      addresses_in_range(*addresses, skeleton->node_count);
    requires reserves_rows(*source, *skeleton, *terms, *plan, index);
    requires has_counts(*code, plan->before[index]);
    assigns code->member_count, code->members[code->member_count], code->place_count,
      code->places[code->place_count ..], code->target_count, code->targets[code->target_count ..];
    ensures has_counts(*code, plan->before[index + 1]);
    ensures \old(code->member_count) <= code->member_count &&
      \old(code->place_count) <= code->place_count &&
      \old(code->target_count) <= code->target_count;
    ensures has_own_rows(*source, *skeleton, *terms, *plan, *addresses, *code, index); */
static void write_rows(const Types *source, const Skeleton *skeleton, const Terms *terms,
                       const Plan *plan, const Addresses *addresses, Code *code, int32_t index) {
  Rows from = rows_before(plan, index), to = rows_before(plan, index + 1);
  if (from.members < to.members)
    code->members[from.members] = member_of(source, skeleton, terms, plan, index);
  write_places(skeleton, terms, plan, code, index, from.places, to.places);
  if (from.targets < to.targets)
    write_targets(skeleton, terms, addresses, code, index, from.targets, to.targets);
  code->member_count = to.members;
  code->place_count = to.places;
  code->target_count = to.targets;
}

/*@ requires skeleton_in_range(*skeleton);
    assigns code->global_count, code->globals[..];
    ensures has_globals(*skeleton, *code, skeleton->value_count); */
static void write_globals(const Skeleton *skeleton, Code *code) {
  code->global_count = skeleton->value_count;
  /*@ loop invariant 0 <= global && has_globals(*skeleton, *code, global);
      loop assigns global, code->globals[..];
      loop variant skeleton->value_count - global; */
  for (int32_t global = 0; global < skeleton->value_count; global++) {
    Definition definition = skeleton->globals[global];
    code->globals[global] = (Global){node_at(skeleton, definition.node).type, definition.name};
  }
}

void write_operands(const Types *source, const Skeleton *skeleton, const Terms *terms,
                    const Plan *plan, const Addresses *addresses, Code *code) {
  write_globals(skeleton, code);
  code->member_count = code->place_count = code->target_count = 0;
  /*@ loop invariant 0 <= index <= skeleton->node_count && has_counts(*code, plan->before[index]);
      loop invariant has_all_rows(*source, *skeleton, *terms, *plan, *addresses, *code, index);
      loop assigns index, code->member_count, code->members[..], code->place_count,
        code->places[..], code->target_count, code->targets[..];
      loop variant skeleton->node_count - index; */
  for (int32_t index = 0; index < skeleton->node_count; index++)
    write_rows(source, skeleton, terms, plan, addresses, code, index);
}
