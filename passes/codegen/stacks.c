#include "passes/codegen/stacks.h"

#include "ir/lists.h"
#include "passes/codegen/queries.h"

enum { MOST_LISTS_A_STEP = 3 };

/*@
predicate has_envs(Stacks K, integer n, integer list_count) =
  \forall integer s; 0 <= s < n ==> 0 <= K.env[s] < list_count;
predicate has_stacks(Stacks K, integer n, integer list_count) =
  \forall integer i; 0 <= i < n ==> 0 <= K.below[i] < list_count && 0 <= K.after[i] < list_count;

// D has at most n more lists than C, and l is one of its lists.
predicate adds_lists(Code C, Code D, integer n, integer l) =
  lists_in_range(D) && C.list_count <= D.list_count <= C.list_count + n && list_exists(D, l);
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

/* Where the handler of a TRY starts: the last instruction of its `c`. */
/*@ requires skeleton_in_range(*skeleton) && is_node(*skeleton, index) &&
      addresses_in_range(*addresses, skeleton->node_count);
    assigns \nothing; */
static int32_t handler_address(const Skeleton *skeleton, const Addresses *addresses,
                               int32_t index) {
  return start_of(addresses, node_at(skeleton, index).c + 1) - 1;
}

/* ---- Environments ---- */

/*@ requires is_closed(*skeleton, *terms) && plan_in_range(*skeleton, *plan);
    requires addresses_in_range(*addresses, skeleton->node_count) && is_scope(*skeleton, index);
    requires lists_in_range(*code) && code->list_count + 2 <= MAX_LISTS &&
      list_exists(*code, under);
    assigns code->list_count, code->lists[..];
    ensures adds_lists(\old(*code), *code, 2, \result); */
static int32_t add_env(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                       const Addresses *addresses, Code *code, int32_t index, int32_t under) {
  Scope scope = scope_at(skeleton, index);
  Form binder = form_at(terms, scope.node);
  if (scope.kind == SCOPE_LABEL) return under;
  if (scope.kind == SCOPE_GUARD)
    return add_list(code, LIST_GUARD, handler_address(skeleton, addresses, scope.node), under);
  if (binder.kind == TERM_CLOSURE)
    under = add_list(code, LIST_VALUE, plan->first_block + binder.other, EMPTY_LIST);
  return add_list(code, LIST_VALUE, variable_type(skeleton, terms, plan, index), under);
}

/*@ requires is_closed(*skeleton, *terms) && plan_in_range(*skeleton, *plan);
    requires addresses_in_range(*addresses, skeleton->node_count) && lists_in_range(*code);
    assigns *stacks, code->list_count, code->lists[..];
    ensures lists_in_range(*code); */
static bool add_envs(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                     const Addresses *addresses, Stacks *stacks, Code *code) {
  stacks->env[TOP_SCOPE] = EMPTY_LIST;
  /*@ loop invariant TOP_SCOPE < scope && lists_in_range(*code) &&
        has_envs(*stacks, scope, code->list_count);
      loop assigns scope, *stacks, code->list_count, code->lists[..];
      loop variant skeleton->scope_count - scope; */
  for (int32_t scope = TOP_SCOPE + 1; scope < skeleton->scope_count; scope++) {
    if (code->list_count > MAX_LISTS - MOST_LISTS_A_STEP) return false;
    int32_t under = stacks->env[scope_at(skeleton, scope).up];
    stacks->env[scope] = add_env(skeleton, terms, plan, addresses, code, scope, under);
  }
  return true;
}

/* ---- Stacks ---- */

/* The stack once the node's code has run, for whatever its parent evaluates next. */
/*@ requires at_closed_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \forall integer count; has_stacks(*stacks, index + 1, count) ==>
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
    return index == enter ? stacks->after[index] : stacks->below[enter];
  }
  default: return stacks->below[index];
  }
}

/*@ requires at_closed_node(*skeleton, *terms, index) &&
      has_stacks(*stacks, index, code->list_count);
    requires lists_in_range(*code) && code->list_count < MAX_LISTS;
    assigns code->list_count, code->lists[..];
    ensures adds_lists(\old(*code), *code, 1, \result); */
static int32_t add_below(const Skeleton *skeleton, const Terms *terms, const Stacks *stacks,
                         Code *code, int32_t index) {
  Node node = node_at(skeleton, index);
  Node root = node_at(skeleton, node.root);
  if (node.first < index) return stacks->below[node.first];
  if (root.first < index) return stack_left_by(skeleton, terms, stacks, index - 1);
  return root.parent == NONE ? EMPTY_LIST : add_bottom(code, root.type);
}

/*@ requires at_closed_node(*skeleton, *terms, index) && plan_in_range(*skeleton, *plan);
    assigns \nothing; */
static int32_t value_type(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                          int32_t index) {
  Form form = form_at(terms, index);
  if (form.missing == 0) return node_at(skeleton, index).type;
  return plan->first_block +
         (form.kind == TERM_CLOSURE ? form.other : known_row(skeleton, terms, index));
}

/*@ requires at_closed_node(*skeleton, *terms, index) && plan_in_range(*skeleton, *plan);
    requires addresses_in_range(*addresses, skeleton->node_count);
    requires has_stacks(*stacks, index, code->list_count) && list_exists(*code, below);
    requires lists_in_range(*code) && code->list_count < MAX_LISTS;
    assigns code->list_count, code->lists[..];
    ensures adds_lists(\old(*code), *code, 1, \result); */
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

/* The type on top of the node's `entry` stack, or NONE if it has none. */
/*@ requires at_closed_node(*skeleton, *terms, index) && tags_in_range(*source, *skeleton, *terms);
    requires plan_in_range(*skeleton, *plan);
    assigns \nothing; */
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
  if (curried_arity(skeleton, terms, index) != 1) return NONE;
  return plan->first_block + known_row(skeleton, terms, index);
}

bool plan_stacks(const Types *source, const Skeleton *skeleton, const Terms *terms,
                 const Plan *plan, const Addresses *addresses, Stacks *stacks, Code *code) {
  code->lists[EMPTY_LIST] = (List){LIST_EMPTY, 0, 0, 0, 0, 0};
  code->list_count = 1;
  if (!add_envs(skeleton, terms, plan, addresses, stacks, code)) return false;
  /*@ loop invariant 0 <= index && lists_in_range(*code) &&
        has_stacks(*stacks, index, code->list_count);
      loop assigns index, *stacks, code->list_count, code->lists[..];
      loop variant skeleton->node_count - index; */
  for (int32_t index = 0; index < skeleton->node_count; index++) {
    if (code->list_count > MAX_LISTS - MOST_LISTS_A_STEP) return false;
    int32_t type = entry_type(source, skeleton, terms, plan, index);
    int32_t below = add_below(skeleton, terms, stacks, code, index);
    int32_t after = add_after(skeleton, terms, plan, addresses, stacks, code, index, below);
    int32_t entry = type == NONE ? below : add_list(code, LIST_VALUE, type, below);
    stacks->below[index] = below;
    stacks->after[index] = after;
    stacks->entry[index] = entry;
  }
  return true;
}
