#include "passes/codegen/stacks.h"

#include "ir/lists.h"
#include "passes/codegen/queries.h"

enum { MOST_LISTS_A_STEP = 3 };

/*@
predicate are_lists(Stacks K, integer n, integer list_count) =
  \forall integer i; 0 <= i < n ==> 0 <= K.below[i] < list_count && 0 <= K.after[i] < list_count;

// The lists are sound, and there is room for n more.
predicate has_lists(Skeleton S, Terms M, Plan P, Addresses A, Code C, integer n) =
  lists_are_built(C) && has_heads(S, M, P, A, C, C.list_count) && C.list_count + n <= MAX_LISTS;

predicate adds_lists(Code C, Code D, integer n) = C.list_count <= D.list_count <= C.list_count + n;
*/

int32_t add_list(Code *code, int32_t kind, int32_t head, int32_t tail) {
  int32_t list = code->list_count;
  code->lists[list] = list_on(code, kind, head, tail);
  code->list_count = list + 1;
  return list;
}

int32_t add_bottom(Code *code, int32_t result) {
  int32_t list = code->list_count;
  code->lists[list] = (List){LIST_RETURN, result, 0, 0, 0, 0};
  code->list_count = list + 1;
  return list;
}

/*@ requires skeleton_in_range(*skeleton) && is_node(*skeleton, index) &&
      addresses_in_range(*addresses, skeleton->node_count);
    assigns \nothing;
    ensures \result == handler_address(*skeleton, *addresses, index); */
static int32_t handler_address(const Skeleton *skeleton, const Addresses *addresses,
                               int32_t index) {
  return start_of(addresses, node_at(skeleton, index).c + 1) - 1;
}

/* ---- Environments ---- */

/*@ requires is_closed(*skeleton, *terms) && plan_in_range(*skeleton, *plan);
    requires addresses_in_range(*addresses, skeleton->node_count) && is_scope(*skeleton, index);
    requires has_lists(*skeleton, *terms, *plan, *addresses, *code, 2);
    requires index != TOP_SCOPE && is_list(*code, under);
    assigns code->list_count, code->lists[code->list_count ..];
    ensures adds_lists(\old(*code), *code, 2);
    ensures has_lists(*skeleton, *terms, *plan, *addresses, *code, 0);
    ensures is_env(*skeleton, *terms, *plan, *addresses, *code, index, \result, under); */
static int32_t add_env(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                       const Addresses *addresses, Code *code, int32_t index, int32_t under) {
  Scope scope = scope_at(skeleton, index);
  Form binder = form_at(terms, scope.node);
  if (binder.kind == TERM_CLOSURE)
    under = add_list(code, LIST_VALUE, plan->first_block + binder.other, EMPTY_LIST);
  else if (scope.kind == SCOPE_LABEL)
    return under;
  else if (scope.kind == SCOPE_GUARD && binder.kind == TERM_TRY)
    return add_list(code, LIST_GUARD, handler_address(skeleton, addresses, scope.node), under);
  return add_list(code, LIST_VALUE, variable_type(skeleton, terms, plan, index), under);
}

/*@ requires is_closed(*skeleton, *terms) && plan_in_range(*skeleton, *plan);
    requires addresses_in_range(*addresses, skeleton->node_count);
    requires has_lists(*skeleton, *terms, *plan, *addresses, *code, 0);
    assigns *stacks, code->list_count, code->lists[..];
    ensures has_lists(*skeleton, *terms, *plan, *addresses, *code, 0);
    ensures \result ==>
      has_envs(*skeleton, *terms, *plan, *addresses, *stacks, *code, skeleton->scope_count); */
static bool add_envs(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                     const Addresses *addresses, Stacks *stacks, Code *code) {
  stacks->env[TOP_SCOPE] = EMPTY_LIST;
  /*@ loop invariant TOP_SCOPE < scope <= skeleton->scope_count;
      loop invariant has_lists(*skeleton, *terms, *plan, *addresses, *code, 0);
      loop invariant has_envs(*skeleton, *terms, *plan, *addresses, *stacks, *code, scope);
      loop assigns scope, *stacks, code->list_count, code->lists[..];
      loop variant skeleton->scope_count - scope; */
  for (int32_t scope = TOP_SCOPE + 1; scope < skeleton->scope_count; scope++) {
    if (code->list_count > MAX_LISTS - MOST_LISTS_A_STEP) return false;
    int32_t up = scope_at(skeleton, scope).up;
    //@ assert is_index(up);
    stacks->env[scope] = add_env(skeleton, terms, plan, addresses, code, scope, stacks->env[up]);
  }
  return true;
}

/* ---- Stacks ---- */

/*@ requires at_closed_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result == stack_left_by(*skeleton, *terms, *stacks, index);
    ensures \forall integer count; are_lists(*stacks, index + 1, count) ==>
      0 <= \result < count; */
static int32_t stack_left_by(const Skeleton *skeleton, const Terms *terms, const Stacks *stacks,
                             int32_t index) {
  switch (parent_kind(skeleton, terms, index)) {
  case TERM_APPLY:
  case TERM_ARGUMENT:
  case TERM_CALL:
  case TERM_OPERAND:
  case TERM_SETFIELD: return stacks->after[index];
  case TERM_TRY: {
    int32_t enter = node_at(skeleton, node_at(skeleton, index).parent).a;
    return enter < index ? stacks->below[enter] : stacks->after[index];
  }
  default: return stacks->below[index];
  }
}

/*@ requires at_closed_node(*skeleton, *terms, index) && plan_in_range(*skeleton, *plan);
    requires are_lists(*stacks, index, code->list_count);
    requires has_lists(*skeleton, *terms, *plan, *addresses, *code, 1);
    assigns code->list_count, code->lists[code->list_count ..];
    ensures adds_lists(\old(*code), *code, 1);
    ensures has_lists(*skeleton, *terms, *plan, *addresses, *code, 0);
    ensures is_below(*skeleton, *terms, *stacks, *code, index, \result); */
static int32_t add_below(const Skeleton *skeleton, const Terms *terms, const Stacks *stacks,
                         Code *code, int32_t index)
/*@ ghost (const Plan *plan, const Addresses *addresses) */ {
  Node node = node_at(skeleton, index);
  Node root = node_at(skeleton, node.root);
  if (node.first < index) return stacks->below[node.first];
  if (root.first < index) return stack_left_by(skeleton, terms, stacks, index - 1);
  return root.parent == NONE ? EMPTY_LIST : add_bottom(code, root.type);
}

/*@ requires at_closed_node(*skeleton, *terms, index) && plan_in_range(*skeleton, *plan);
    assigns \nothing;
    ensures \result == value_type(*skeleton, *terms, *plan, index) &&
      0 <= \result < type_limit(*terms, *plan); */
static int32_t value_type(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                          int32_t index) {
  Form form = form_at(terms, index);
  if (form.missing == 0) return node_at(skeleton, index).type;
  return plan->first_block +
         (form.kind == TERM_CLOSURE ? form.other : known_row(skeleton, terms, index));
}

/*@ requires at_closed_node(*skeleton, *terms, index) && plan_in_range(*skeleton, *plan);
    requires addresses_in_range(*addresses, skeleton->node_count);
    requires are_lists(*stacks, index, code->list_count) && is_list(*code, below);
    requires has_lists(*skeleton, *terms, *plan, *addresses, *code, 1);
    assigns code->list_count, code->lists[code->list_count ..];
    ensures adds_lists(\old(*code), *code, 1);
    ensures has_lists(*skeleton, *terms, *plan, *addresses, *code, 0);
    ensures is_after(*skeleton, *terms, *plan, *addresses, *stacks, *code, index, \result,
                     below); */
static int32_t add_after(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                         const Addresses *addresses, const Stacks *stacks, Code *code,
                         int32_t index, int32_t below) {
  Node node = node_at(skeleton, index);
  switch (form_at(terms, index).kind) {
  case TERM_ARGUMENT:
  case TERM_OPERAND: return stacks->after[node.b];
  case TERM_ENTER: {
    int32_t handler = handler_address(skeleton, addresses, node.parent);
    return add_list(code, LIST_GUARD, handler, below);
  }
  case TERM_PARAMETER:
  case TERM_MEMBER:
  case TERM_LINK:
  case TERM_BRANCH: return below;
  default: break;
  }
  if (node.tail != index) return below;
  return add_list(code, LIST_VALUE, value_type(skeleton, terms, plan, index), below);
}

/*@ requires at_closed_node(*skeleton, *terms, index) && tags_in_range(*source, *skeleton, *terms);
    requires plan_in_range(*skeleton, *plan) && plan->first_block == source->type_count;
    assigns \nothing;
    ensures \result == entry_type(*source, *skeleton, *terms, *plan, index);
    ensures NONE <= \result < type_limit(*terms, *plan); */
static int32_t entry_type(const Types *source, const Skeleton *skeleton, const Terms *terms,
                          const Plan *plan, int32_t index) {
  Node node = node_at(skeleton, index);
  Form form = form_at(terms, index);
  switch (form.kind) {
  case TERM_BRANCH: {
    if (node_at(skeleton, node.b).scope == node.scope) return form.other;
    int32_t shape = shape_of_tag(source, form.other, form.value);
    return source->shapes[shape].block;
  }
  case TERM_SWITCH: return form.other;
  case TERM_TRY: return skeleton->nodes[node.b].type;
  case TERM_ENTER: return TYPE_EXN;
  default: break;
  }
  int32_t row = widened_row(skeleton, terms, index);
  return row == NONE ? NONE : plan->first_block + row;
}

/*@ requires at_closed_node(*skeleton, *terms, index) && tags_in_range(*source, *skeleton, *terms);
    requires plan_in_range(*skeleton, *plan) && plan->first_block == source->type_count;
    requires addresses_in_range(*addresses, skeleton->node_count);
    requires are_lists(*stacks, index, code->list_count);
    requires has_lists(*skeleton, *terms, *plan, *addresses, *code, MOST_LISTS_A_STEP);
    assigns code->list_count, code->lists[code->list_count ..], stacks->below[index],
      stacks->after[index], stacks->entry[index];
    ensures \old(code->list_count) <= code->list_count;
    ensures are_lists(*stacks, index + 1, code->list_count);
    ensures has_lists(*skeleton, *terms, *plan, *addresses, *code, 0);
    ensures has_below(*skeleton, *terms, *stacks, *code, index);
    ensures has_after(*skeleton, *terms, *plan, *addresses, *stacks, *code, index);
    ensures has_entry(*source, *skeleton, *terms, *plan, *stacks, *code, index); */
static void add_stacks(const Types *source, const Skeleton *skeleton, const Terms *terms,
                       const Plan *plan, const Addresses *addresses, Stacks *stacks, Code *code,
                       int32_t index) {
  int32_t type = entry_type(source, skeleton, terms, plan, index);
  int32_t below = add_below(skeleton, terms, stacks, code, index) /*@ ghost (plan, addresses) */;
  int32_t after = add_after(skeleton, terms, plan, addresses, stacks, code, index, below);
  int32_t entry = type == NONE ? below : add_list(code, LIST_VALUE, type, below);
  stacks->below[index] = below;
  stacks->after[index] = after;
  stacks->entry[index] = entry;
}

bool plan_stacks(const Types *source, const Skeleton *skeleton, const Terms *terms,
                 const Plan *plan, const Addresses *addresses, Stacks *stacks, Code *code) {
  code->lists[EMPTY_LIST] = (List){LIST_EMPTY, 0, 0, 0, 0, 0};
  code->list_count = 1;
  if (!add_envs(skeleton, terms, plan, addresses, stacks, code)) return false;
  /*@ loop invariant 0 <= index <= skeleton->node_count;
      loop invariant are_lists(*stacks, index, code->list_count);
      loop invariant has_lists(*skeleton, *terms, *plan, *addresses, *code, 0);
      loop invariant
        has_envs(*skeleton, *terms, *plan, *addresses, *stacks, *code, skeleton->scope_count);
      loop invariant has_belows(*skeleton, *terms, *stacks, *code, index);
      loop invariant has_afters(*skeleton, *terms, *plan, *addresses, *stacks, *code, index);
      loop invariant has_entries(*source, *skeleton, *terms, *plan, *stacks, *code, index);
      loop assigns index, stacks->below[..], stacks->after[..], stacks->entry[..], code->list_count,
        code->lists[..];
      loop variant skeleton->node_count - index; */
  for (int32_t index = 0; index < skeleton->node_count; index++) {
    if (code->list_count > MAX_LISTS - MOST_LISTS_A_STEP) return false;
    add_stacks(source, skeleton, terms, plan, addresses, stacks, code, index);
  }
  return true;
}
