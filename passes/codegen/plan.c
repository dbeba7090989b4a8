#include "passes/codegen/plan.h"

#include "passes/codegen/queries.h"

/*@ requires is_closed(*skeleton, *terms);
    assigns plan->height[..];
    ensures heights_in_range(*plan, skeleton->scope_count);
    ensures has_heights(*skeleton, *terms, *plan, skeleton->scope_count); */
static void measure_scopes(const Skeleton *skeleton, const Terms *terms, Plan *plan) {
  plan->height[TOP_SCOPE] = 0;
  /*@ loop invariant TOP_SCOPE < index <= skeleton->scope_count && heights_in_range(*plan, index);
      loop invariant has_heights(*skeleton, *terms, *plan, index);
      loop assigns index, plan->height[..];
      loop variant skeleton->scope_count - index; */
  for (int32_t index = TOP_SCOPE + 1; index < skeleton->scope_count; index++) {
    Scope scope = scope_at(skeleton, index);
    int32_t extended = plan->height[scope.up] + (scope.kind == SCOPE_LABEL ? 0 : 1);
    plan->height[index] = form_at(terms, scope.node).kind == TERM_CLOSURE ? 2 : extended;
  }
}

/*@ requires skeleton_in_range(*skeleton);
    assigns plan->is_last[..];
    ensures has_last_marks(*skeleton, *plan, 0); */
static void mark_last(const Skeleton *skeleton, Plan *plan) {
  /*@ loop invariant -1 <= index < skeleton->node_count;
      loop invariant has_last_marks(*skeleton, *plan, index + 1);
      loop assigns index, plan->is_last[..];
      loop variant index; */
  for (int32_t index = skeleton->node_count - 1; index >= 0; index--) {
    Node node = node_at(skeleton, index);
    int32_t next = index + 1;
    plan->is_last[index] = node.tail == index || (node.parent == next && plan->is_last[next]);
  }
}

/* ---- Members, places and targets ---- */

/*@ requires at_closed_node(*skeleton, *terms, index) && tags_in_range(*source, *skeleton, *terms);
    assigns \nothing;
    ensures counts_rows(*source, *skeleton, *terms, index, \result.members, \result.places,
                        \result.targets);
    ensures rows_fit(\result); */
static Rows count_rows(const Types *source, const Skeleton *skeleton, const Terms *terms,
                       int32_t index) {
  Form form = form_at(terms, index);
  switch (form.kind) {
  case TERM_VARIABLE:
  case TERM_SELF:
  case TERM_CAPTURE:
    if (parent_kind(skeleton, terms, index) == TERM_LINK) return (Rows){0, 1, 0};
    if (curried_arity(skeleton, terms, index) <= 1) return (Rows){0, 0, 0};
    return (Rows){1, held_functions(terms, known_row(skeleton, terms, index)), 0};
  case TERM_GLOBAL: return (Rows){form.value >= skeleton->value_count ? 1 : 0, 0, 0};
  case TERM_CLOSURE:
    if (is_definition(skeleton, terms, index)) return (Rows){0, 0, 0};
    return (Rows){1, function_at(terms, form.other).capture_count, 0};
  case TERM_PACK: return (Rows){parent_kind(skeleton, terms, index) == TERM_MEMBER ? 1 : 0, 0, 0};
  case TERM_SWITCH: return (Rows){0, 0, source->types[form.other].right};
  default: return (Rows){0, 0, 0};
  }
}

/*@ requires is_closed(*skeleton, *terms) && tags_in_range(*source, *skeleton, *terms);
    assigns plan->before[..];
    ensures \result ==> reserved_in_range(*plan, skeleton->node_count);
    ensures \result ==>
      has_reserved_rows(*source, *skeleton, *terms, *plan, skeleton->node_count); */
static bool reserve_rows(const Types *source, const Skeleton *skeleton, const Terms *terms,
                         Plan *plan) {
  plan->before[0] = (Rows){0, 0, 0};
  /*@ loop invariant 0 <= index <= skeleton->node_count && reserved_in_range(*plan, index);
      loop invariant has_reserved_rows(*source, *skeleton, *terms, *plan, index);
      loop assigns index, plan->before[..];
      loop variant skeleton->node_count - index; */
  for (int32_t index = 0; index < skeleton->node_count; index++) {
    Rows own = count_rows(source, skeleton, terms, index), sum = rows_before(plan, index);
    sum = (Rows){sum.members + own.members, sum.places + own.places, sum.targets + own.targets};
    if (sum.members > MAX_MEMBERS || sum.places > MAX_PLACES || sum.targets > MAX_TARGETS)
      return false;
    plan->before[index + 1] = sum;
  }
  return true;
}

/* ---- Wrappers ---- */

/*@ requires is_closed(*skeleton, *terms);
    assigns plan->is_curried[..];
    ensures has_curried_marks(*skeleton, *terms, *plan, skeleton->node_count); */
static void mark_curried(const Skeleton *skeleton, const Terms *terms, Plan *plan) {
  /*@ loop invariant 0 <= row;
      loop assigns row, plan->is_curried[..];
      loop variant terms->function_count - row; */
  for (int32_t row = 0; row < terms->function_count; row++) plan->is_curried[row] = false;
  /*@ loop invariant 0 <= index <= skeleton->node_count;
      loop invariant has_curried_marks(*skeleton, *terms, *plan, index);
      loop assigns index, plan->is_curried[..];
      loop variant skeleton->node_count - index; */
  for (int32_t index = 0; index < skeleton->node_count; index++)
    if (curried_arity(skeleton, terms, index) > 1)
      plan->is_curried[known_row(skeleton, terms, index)] = true;
}

/*@ requires is_closed(*skeleton, *terms) && 0 <= plan->first_shape <= MAX_SHAPES;
    assigns plan->first_stage[..];
    ensures \result ==> has_reserved_stages(*terms, *plan, terms->function_count); */
static bool reserve_stages(const Terms *terms, Plan *plan) /*@ ghost (const Skeleton *skeleton) */ {
  int32_t next = plan->first_shape + terms->function_count;
  plan->first_stage[0] = next;
  /*@ loop invariant 0 <= row <= terms->function_count && 0 <= next == plan->first_stage[row];
      loop invariant has_reserved_stages(*terms, *plan, row);
      loop assigns row, next, plan->first_stage[..];
      loop variant terms->function_count - row; */
  for (int32_t row = 0; row < terms->function_count; row++) {
    int32_t count = stage_count(terms, plan, row) /*@ ghost (skeleton) */;
    if (count > MAX_SHAPES - next) return false;
    next += count;
    plan->first_stage[row + 1] = next;
  }
  return true;
}

CodegenEnd make_plan(const Types *source, const Skeleton *skeleton, const Terms *terms,
                     Plan *plan) {
  plan->first_shape = source->shape_count;
  plan->first_block = source->type_count;
  measure_scopes(skeleton, terms, plan);
  mark_last(skeleton, plan);
  mark_curried(skeleton, terms, plan);
  if (!reserve_stages(terms, plan) /*@ ghost (skeleton) */) return CODEGEN_TOO_MANY_FUNCTIONS;
  return reserve_rows(source, skeleton, terms, plan) ? CODEGEN_DONE : CODEGEN_TOO_MUCH_CODE;
}
