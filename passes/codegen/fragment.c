#include "passes/codegen/fragment.h"

static Step no_step(void) { return (Step){NONE, 0, 0, 0, 0}; }

static Steps no_steps(void) { return (Steps){no_step(), no_step()}; }

static Steps one_step(int32_t op, int32_t a, int32_t b, int32_t env, int32_t stack) {
  return (Steps){{op, a, b, env, stack}, no_step()};
}

/* `let` or `endlet`, unless there is nothing to move. */
static Step move_step(int32_t op, int32_t count, int32_t env, int32_t stack) {
  return count > 0 ? (Step){op, count, 0, env, stack} : no_step();
}

/* Whether the node's value is its function's result. */
static bool ends_function(const Skeleton *skeleton, Node node) {
  return node.tail == node.root && node.root != skeleton->node_count - 1;
}

/* ---- The node's own operation ---- */

static Steps variable_steps(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                            const Stacks *stacks, int32_t index) {
  Form form = terms->forms[index];
  int32_t scope = skeleton->nodes[index].scope, arity = curried_arity(skeleton, terms, form);
  int32_t env = stacks->env[scope], below = stacks->below[index];
  if (parent_kind(skeleton, terms, index) == TERM_LINK) return no_steps();
  if (arity > 1) return one_step(OP_CLOSURE, plan->operand[index], 0, env, below);
  Place place = variable_place(plan, scope, form);
  Step widen = arity == 1 ? (Step){OP_WIDEN, 0, 0, env, stacks->entry[index]} : no_step();
  return (Steps){{OP_ACCESS, place.index, place.field, env, below}, widen};
}

/* Leaves the scopes opened since the label, and binds its parameters. */
static Steps goto_steps(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                        const Stacks *stacks, int32_t index, int32_t stack) {
  int32_t scope = skeleton->nodes[index].scope, label = terms->forms[index].other;
  int32_t count = terms->forms[skeleton->scopes[label].node].value;
  return (Steps){
      move_step(OP_ENDLET, plan->height[scope] - plan->height[label], stacks->env[scope], stack),
      move_step(OP_LET, count, stacks->env[label], stack)};
}

Steps own_steps(const Types *source, const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                const Addresses *addresses, const Stacks *stacks, int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  int32_t env = stacks->env[node.scope], operand = plan->operand[index];
  int32_t stack = node.first == index ? stacks->below[index] : stacks->after[index - 1];
  bool is_member = parent_kind(skeleton, terms, index) == TERM_MEMBER;
  bool is_tail = ends_function(skeleton, node);
  switch (form.kind) {
  case TERM_NUMBER: return one_step(OP_CONST, node.type, form.value, env, stack);
  case TERM_STRING: return one_step(OP_STRING, form.value, 0, env, stack);
  case TERM_VARIABLE:
  case TERM_SELF:
  case TERM_CAPTURE: return variable_steps(skeleton, terms, plan, stacks, index);
  case TERM_GLOBAL:
    if (form.value < skeleton->value_count) return one_step(OP_GLOBAL, form.value, 0, env, stack);
    return one_step(OP_CLOSURE, operand, 0, env, stack);
  case TERM_ASSIGN:
    return one_step(OP_ASSIGN, variable_place(plan, node.scope, form).index, 0, env, stack);
  case TERM_CLOSURE:
    if (is_member || is_definition(skeleton, terms, index)) return no_steps();
    return one_step(OP_CLOSURE, operand, 0, env, stack);
  case TERM_APPLY: return one_step(is_tail ? OP_TAILAPPLY : OP_APPLY, 0, 0, env, stack);
  case TERM_CALL: return one_step(is_tail ? OP_TAILCALL : OP_CALL, operand, 0, env, stack);
  case TERM_PACK:
    if (is_member) return no_steps();
    return one_step(OP_CONSTRUCT, shape_of_tag(source, node.type, form.value), 0, env, stack);
  case TERM_FIELD: return one_step(OP_FIELD, form.value, 0, env, stack);
  case TERM_SETFIELD: return one_step(OP_SETFIELD, form.value, 0, env, stack);
  case TERM_GOTO: return goto_steps(skeleton, terms, plan, stacks, index, stack);
  case TERM_ENTER:
    return one_step(OP_TRY, handler_address(skeleton, addresses, node.parent), 0, env, stack);
  case TERM_RAISE: return one_step(OP_RAISE, node.type, 0, env, stack);
  case TERM_PRIMITIVE: return one_step(OP_PRIMITIVE, form.value, form.other, env, stack);
  default: return no_steps();
  }
}

/* ---- The way out of a tail position ---- */

static Steps jump_to_label(const Skeleton *skeleton, const Addresses *addresses,
                           const Stacks *stacks, int32_t index, int32_t label) {
  Node join = skeleton->nodes[skeleton->scopes[label].node];
  return one_step(OP_JUMP, addresses->start[join.a + 1], 0,
                  stacks->env[skeleton->nodes[join.b].scope], stacks->below[index]);
}

static Steps leave(const Skeleton *skeleton, const Plan *plan, const Addresses *addresses,
                   const Stacks *stacks, int32_t index) {
  Node node = skeleton->nodes[index];
  int32_t env = stacks->env[node.scope], stack = stacks->after[node.tail];
  if (node.tail == node.root)
    return one_step(ends_function(skeleton, node) ? OP_RETURN : OP_HALT, 0, 0, env, stack);
  int32_t outer = skeleton->nodes[node.tail].scope;
  Step jump = {OP_JUMP, addresses->start[node.tail], 0, stacks->env[outer], stack};
  return (Steps){move_step(OP_ENDLET, plan->height[node.scope] - plan->height[outer], env, stack),
                 plan->is_last[index] ? no_step() : jump};
}

Steps exit_steps(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                 const Addresses *addresses, const Stacks *stacks, int32_t index) {
  Form form = terms->forms[index];
  switch (form.kind) {
  /* These end in one of their children, or are no terms. */
  case TERM_LET:
  case TERM_MUTABLE:
  case TERM_SEQUENCE:
  case TERM_DEFINE:
  case TERM_REC:
  case TERM_IF:
  case TERM_SWITCH:
  case TERM_BRANCH:
  case TERM_JOIN:
  case TERM_TRY:
  case TERM_PARAMETER: return no_steps();
  case TERM_GOTO: return jump_to_label(skeleton, addresses, stacks, index, form.other);
  case TERM_APPLY:
  case TERM_CALL:
    if (ends_function(skeleton, skeleton->nodes[index])) return no_steps();
    return leave(skeleton, plan, addresses, stacks, index);
  default: return leave(skeleton, plan, addresses, stacks, index);
  }
}

/* ---- What the parent does next ---- */

/* After the subject comes the switch. A case, or the default, starts by binding or dropping it. */
static Steps open_case(const Types *source, const Skeleton *skeleton, const Terms *terms,
                       const Plan *plan, const Stacks *stacks, int32_t index) {
  int32_t parent = skeleton->nodes[index].parent;
  Node above = skeleton->nodes[parent];
  int32_t env = stacks->env[above.scope], count = source->types[terms->forms[parent].other].right;
  Step dispatch = {OP_SWITCH, plan->operand[parent], count, env, stacks->after[index]};
  Steps steps = {terms->forms[index].kind == TERM_BRANCH ? no_step() : dispatch, no_step()};
  if (above.b == NONE) return steps;
  bool binds = skeleton->nodes[above.b].scope != above.scope;
  steps.second = (Step){binds ? OP_LET : OP_POP, binds ? 1 : 0, 0, env, stacks->entry[parent]};
  return steps;
}

/* The body's result is bound outside the handler; the handler starts by binding the exception. */
static Steps continue_try(const Skeleton *skeleton, const Stacks *stacks, int32_t index) {
  Node node = skeleton->nodes[index];
  Node above = skeleton->nodes[node.parent];
  int32_t env = stacks->env[above.scope];
  if (index == above.c) return one_step(OP_LET, 1, 0, env, stacks->entry[above.a]);
  if (index != above.b) return no_steps();
  return (Steps){{OP_ENDTRY, 0, 0, stacks->env[node.scope], stacks->after[index]},
                 {OP_LET, 1, 0, env, stacks->entry[node.parent]}};
}

Steps parent_steps(const Types *source, const Skeleton *skeleton, const Terms *terms,
                   const Plan *plan, const Addresses *addresses, const Stacks *stacks,
                   int32_t index) {
  int32_t parent = skeleton->nodes[index].parent;
  if (parent == NONE) return no_steps();
  Node above = skeleton->nodes[parent];
  Form form = terms->forms[parent];
  if (form.kind == TERM_TRY) return continue_try(skeleton, stacks, index);
  if (index != above.a) return no_steps();
  int32_t env = stacks->env[above.scope], stack = stacks->after[index];
  switch (form.kind) {
  case TERM_LET:
  case TERM_MUTABLE: return one_step(OP_LET, 1, 0, env, stack);
  case TERM_SEQUENCE: return one_step(OP_POP, 0, 0, env, stack);
  case TERM_DEFINE:
    if (form.value >= skeleton->value_count) return no_steps();
    return one_step(OP_DEFINE, form.value, 0, env, stack);
  case TERM_REC:
    return one_step(OP_REC, plan->operand[index], terms->forms[index].value, env, stack);
  case TERM_IF: return one_step(OP_BRANCH, addresses->start[above.b + 1], 0, env, stack);
  case TERM_BRANCH:
  case TERM_SWITCH: return open_case(source, skeleton, terms, plan, stacks, index);
  default: return no_steps();
  }
}
