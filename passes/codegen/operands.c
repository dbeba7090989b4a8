#include "passes/codegen/operands.h"

bool add_place(Code *code, Place place) {
  if (code->place_count == MAX_PLACES) return false;
  code->places[code->place_count++] = place;
  return true;
}

bool add_member(Code *code, int32_t shape, int32_t type, int32_t first_place) {
  if (code->member_count == MAX_MEMBERS) return false;
  code->members[code->member_count++] = (Member){shape, type, first_place};
  return true;
}

static void measure_scopes(const Skeleton *skeleton, const Terms *terms, Plan *plan) {
  plan->height[TOP_SCOPE] = 0;
  for (int32_t index = TOP_SCOPE + 1; index < skeleton->scope_count; index++) {
    Scope scope = skeleton->scopes[index];
    int32_t under = terms->forms[scope.node].kind == TERM_CLOSURE ? 1 : plan->height[scope.up];
    plan->height[index] = scope.kind == SCOPE_LABEL ? under : under + 1;
  }
}

static void mark_last(const Skeleton *skeleton, Plan *plan) {
  for (int32_t index = skeleton->node_count - 1; index >= 0; index--) {
    Node node = skeleton->nodes[index];
    plan->is_last[index] =
        node.tail == index || (node.parent == index + 1 && plan->is_last[index + 1]);
  }
}

static bool add_closure(const Terms *terms, const Plan *plan, Code *code, Node node, Form form) {
  Function function = terms->functions[form.other];
  int32_t first_place = code->place_count;
  for (int32_t i = 0; i < function.capture_count; i++) {
    Capture capture = terms->captures[function.first_capture + i];
    if (!add_place(code, place_of(plan, node.scope, capture.binder, capture.source))) return false;
  }
  int32_t type = form.missing > 0 ? plan->first_block + form.other : node.type;
  return add_member(code, plan->first_shape + form.other, type, first_place);
}

/* A top-level function captures nothing, so each use of it builds its closure, at no cost. */
static bool add_global(const Skeleton *skeleton, const Terms *terms, const Plan *plan, Code *code,
                       Node node, Form form) {
  if (form.value < skeleton->value_count) return true;
  int32_t row = terms->forms[definition_of(skeleton, form)].other;
  int32_t shape =
      curried_arity(skeleton, terms, form) > 1 ? plan->wrapper[row] : plan->first_shape + row;
  return add_member(code, shape, form.missing > 0 ? plan->first_block + row : node.type,
                    code->place_count);
}

static bool add_variable(const Skeleton *skeleton, const Terms *terms, const Plan *plan, Code *code,
                         int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  Place place = variable_place(plan, node.scope, form);
  if (parent_kind(skeleton, terms, index) == TERM_LINK) return add_place(code, place);
  if (curried_arity(skeleton, terms, form) <= 1) return true;
  int32_t row = known_row(skeleton, terms, form), first_place = code->place_count;
  return (terms->functions[row].capture_count == 0 || add_place(code, place)) &&
         add_member(code, plan->wrapper[row], node.type, first_place);
}

/* Its LINKs come just before it, and have added its places. */
static bool add_block(const Types *source, Code *code, Node node, Form form) {
  int32_t shape = shape_of_tag(source, node.type, form.value);
  return add_member(code, shape, node.type, code->place_count - source->shapes[shape].field_count);
}

static bool reserve_targets(const Types *source, Code *code, Form form) {
  int32_t count = source->types[form.other].right;
  if (count > MAX_TARGETS - code->target_count) return false;
  code->target_count += count;
  return true;
}

static int32_t operand_of(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                          const Code *code, int32_t index) {
  Node node = skeleton->nodes[index];
  switch (terms->forms[index].kind) {
  case TERM_ARGUMENT:
  case TERM_CALL:
    if (terms->forms[node.a].kind == TERM_ARGUMENT) return plan->operand[node.a];
    return plan->first_shape + known_row(skeleton, terms, terms->forms[node.a]);
  case TERM_BRANCH:
  case TERM_SWITCH:
    return terms->forms[node.a].kind == TERM_BRANCH ? plan->operand[node.a] : code->target_count;
  case TERM_MEMBER: return plan->operand[node.a == NONE ? node.b : node.a];
  default: return code->member_count;
  }
}

static bool add_rows(const Types *source, const Skeleton *skeleton, const Terms *terms,
                     const Plan *plan, Code *code, int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  int32_t above = parent_kind(skeleton, terms, index);
  switch (form.kind) {
  case TERM_VARIABLE:
  case TERM_SELF:
  case TERM_CAPTURE: return add_variable(skeleton, terms, plan, code, index);
  case TERM_GLOBAL: return add_global(skeleton, terms, plan, code, node, form);
  case TERM_CLOSURE:
    return is_definition(skeleton, terms, index) || add_closure(terms, plan, code, node, form);
  case TERM_PACK: return above != TERM_MEMBER || add_block(source, code, node, form);
  case TERM_BRANCH:
  case TERM_SWITCH:
    return terms->forms[node.a].kind == TERM_BRANCH || reserve_targets(source, code, form);
  default: return true;
  }
}

bool plan_operands(const Types *source, const Skeleton *skeleton, const Terms *terms, Plan *plan,
                   Code *code) {
  measure_scopes(skeleton, terms, plan);
  mark_last(skeleton, plan);
  code->member_count = code->place_count = code->target_count = 0;
  code->global_count = skeleton->value_count;
  for (int32_t global = 0; global < skeleton->value_count; global++) {
    Definition definition = skeleton->globals[global];
    code->globals[global] = (Global){skeleton->nodes[definition.node].type, definition.name};
  }
  for (int32_t index = 0; index < skeleton->node_count; index++) {
    plan->operand[index] = operand_of(skeleton, terms, plan, code, index);
    if (!add_rows(source, skeleton, terms, plan, code, index)) return false;
  }
  return true;
}
