#include "passes/codegen/stacks.h"

#include "ir/lists.h"

enum { MOST_LISTS_A_STEP = 3 };

int32_t add_list(Code *code, int32_t kind, int32_t head, int32_t tail) {
  code->lists[code->list_count] = list_on(code, kind, head, tail);
  return code->list_count++;
}

int32_t add_bottom(Code *code, int32_t result) {
  code->lists[code->list_count] = (List){LIST_RETURN, result, 0, 0, 0, 0};
  return code->list_count++;
}

static int32_t add_env(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                       const Addresses *addresses, const Stacks *stacks, Code *code,
                       int32_t index) {
  Scope scope = skeleton->scopes[index];
  Form binder = terms->forms[scope.node];
  int32_t under = stacks->env[scope.up];
  if (scope.kind == SCOPE_LABEL) return under;
  if (scope.kind == SCOPE_GUARD)
    return add_list(code, LIST_GUARD, handler_address(skeleton, addresses, scope.node), under);
  if (binder.kind == TERM_CLOSURE)
    under = add_list(code, LIST_VALUE, plan->first_block + binder.other, EMPTY_LIST);
  return add_list(code, LIST_VALUE, variable_type(skeleton, terms, plan, index), under);
}

/* The stack once the node's code has run, for whatever its parent evaluates next. */
static int32_t stack_left_by(const Skeleton *skeleton, const Terms *terms, const Stacks *stacks,
                             int32_t index) {
  switch (parent_kind(skeleton, terms, index)) {
  case TERM_APPLY:
  case TERM_ARGUMENT:
  case TERM_CALL:
  case TERM_OPERAND:
  case TERM_SETFIELD: return stacks->after[index];
  case TERM_TRY:
    if (terms->forms[index].kind == TERM_ENTER) return stacks->after[index];
    return stacks->below[skeleton->nodes[skeleton->nodes[index].parent].first];
  default: return stacks->below[index];
  }
}

static int32_t add_below(const Skeleton *skeleton, const Terms *terms, const Stacks *stacks,
                         Code *code, int32_t index) {
  Node node = skeleton->nodes[index];
  Node root = skeleton->nodes[node.root];
  if (node.first < index) return stacks->below[node.first];
  if (root.first < index) return stack_left_by(skeleton, terms, stacks, index - 1);
  return root.parent == NONE ? EMPTY_LIST : add_bottom(code, root.type);
}

static int32_t value_type(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                          int32_t index) {
  Form form = terms->forms[index];
  if (form.missing == 0) return skeleton->nodes[index].type;
  return plan->first_block +
         (form.kind == TERM_CLOSURE ? form.other : known_row(skeleton, terms, form));
}

static int32_t add_after(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                         const Addresses *addresses, const Stacks *stacks, Code *code,
                         int32_t index) {
  Node node = skeleton->nodes[index];
  int32_t below = stacks->below[index];
  switch (terms->forms[index].kind) {
  case TERM_ARGUMENT:
  case TERM_OPERAND: return stacks->after[node.b];
  case TERM_ENTER:
    return add_list(code, LIST_GUARD, handler_address(skeleton, addresses, node.parent), below);
  case TERM_PARAMETER:
  case TERM_MEMBER:
  case TERM_LINK:
  case TERM_BRANCH: return below;
  default:
    if (node.tail != index) return below;
    return add_list(code, LIST_VALUE, value_type(skeleton, terms, plan, index), below);
  }
}

/* The type on top of the node's `entry` stack, or NONE if it has none. */
static int32_t entry_type(const Types *source, const Skeleton *skeleton, const Terms *terms,
                          const Plan *plan, int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  switch (form.kind) {
  case TERM_BRANCH:
    if (skeleton->nodes[node.b].scope == node.scope) return form.other;
    return source->shapes[shape_of_tag(source, form.other, form.value)].block;
  case TERM_SWITCH: return form.other;
  case TERM_TRY: return skeleton->nodes[node.b].type;
  case TERM_ENTER: return TYPE_EXN;
  default:
    if (curried_arity(skeleton, terms, form) != 1) return NONE;
    return plan->first_block + known_row(skeleton, terms, form);
  }
}

bool plan_stacks(const Types *source, const Skeleton *skeleton, const Terms *terms,
                 const Plan *plan, const Addresses *addresses, Stacks *stacks, Code *code) {
  code->lists[EMPTY_LIST] = (List){LIST_EMPTY, 0, 0, 0, 0, 0};
  code->list_count = 1;
  stacks->env[TOP_SCOPE] = EMPTY_LIST;
  for (int32_t scope = TOP_SCOPE + 1; scope < skeleton->scope_count; scope++) {
    if (code->list_count > MAX_LISTS - MOST_LISTS_A_STEP) return false;
    stacks->env[scope] = add_env(skeleton, terms, plan, addresses, stacks, code, scope);
  }
  for (int32_t node = 0; node < skeleton->node_count; node++) {
    if (code->list_count > MAX_LISTS - MOST_LISTS_A_STEP) return false;
    int32_t below = stacks->below[node] = add_below(skeleton, terms, stacks, code, node);
    stacks->after[node] = add_after(skeleton, terms, plan, addresses, stacks, code, node);
    int32_t type = entry_type(source, skeleton, terms, plan, node);
    stacks->entry[node] = type == NONE ? below : add_list(code, LIST_VALUE, type, below);
  }
  return true;
}
