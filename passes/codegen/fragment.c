#include "passes/codegen/fragment.h"

#include "passes/codegen/queries.h"

/*@ assigns \nothing;
    ensures \result.op == NONE; */
static Step no_step(void) { return (Step){NONE, 0, 0, 0, 0}; }

/*@ assigns \nothing;
    ensures nothing(\result); */
static Steps no_steps(void) { return (Steps){no_step(), no_step()}; }

/*@ assigns \nothing;
    ensures just(\result, op, a, b) && stands(\result.first, env, stack); */
static Steps one_step(int32_t op, int32_t a, int32_t b, int32_t env, int32_t stack) {
  return (Steps){{op, a, b, env, stack}, no_step()};
}

/* `let` or `endlet`, unless there is nothing to move. */
/*@ assigns \nothing;
    ensures moves(\result, op, count) && stands(\result, env, stack); */
static Step move_step(int32_t op, int32_t count, int32_t env, int32_t stack) {
  return count > 0 ? (Step){op, count, 0, env, stack} : no_step();
}

/*@ requires 0 <= scope < MAX_SCOPES;
    assigns \nothing;
    ensures \result == stacks->env[scope]; */
static int32_t env_of(const Stacks *stacks, int32_t scope) { return stacks->env[scope]; }

/* Whether the node's value is its function's result. */
/*@ requires skeleton_sizes_ok(*skeleton);
    assigns \nothing;
    ensures \result <==> ends_function(*skeleton, node); */
static bool ends_function(const Skeleton *skeleton, Node node) {
  return node.tail == node.root && node.root != skeleton->node_count - 1;
}

/* ---- The node's own operation ---- */

/*@ requires at_closed_node(*skeleton, *terms, index) && plan_in_range(*skeleton, *plan);
    requires is_variable_kind(terms->forms[index].kind);
    assigns \nothing;
    ensures compiles_variable(*skeleton, *terms, *plan, index, \result);
    ensures stands(\result.first, env, stack) &&
      stands(\result.second, env, stacks->entry[index]); */
static Steps variable_steps(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                            const Stacks *stacks, int32_t index, int32_t env, int32_t stack) {
  if (parent_kind(skeleton, terms, index) == TERM_LINK) return no_steps();
  if (curried_arity(skeleton, terms, index) > 1)
    return one_step(OP_CLOSURE, rows_before(plan, index).members, 0, env, stack);
  Form form = form_at(terms, index);
  Place place = place_of(plan, node_at(skeleton, index).scope, form.other, source_named(form));
  bool is_widened = widened_row(skeleton, terms, index) != NONE;
  Step widen = is_widened ? (Step){OP_WIDEN, 0, 0, env, stacks->entry[index]} : no_step();
  return (Steps){{OP_ACCESS, place.index, place.field, env, stack}, widen};
}

/* The shape of the known function that a chain of arguments starts with. */
/*@ requires at_closed_node(*skeleton, *terms, last) && plan_in_range(*skeleton, *plan);
    assigns \nothing;
    ensures \result ==
      plan->first_shape + known_row(*skeleton, *terms, callee_of(*skeleton, *terms, last)); */
static int32_t callee_shape(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                            int32_t last) {
  int32_t index = last;
  /*@ loop invariant at_closed_node(*skeleton, *terms, index) &&
        callee_of(*skeleton, *terms, index) == callee_of(*skeleton, *terms, last);
      loop assigns index;
      loop variant index; */
  while (form_at(terms, index).kind == TERM_ARGUMENT) index = node_at(skeleton, index).a;
  return plan->first_shape + known_row(skeleton, terms, index);
}

/* Leaves the scopes opened since the label, and binds its parameters. */
/*@ requires at_closed_node(*skeleton, *terms, index) && plan_in_range(*skeleton, *plan);
    requires terms->forms[index].kind == TERM_GOTO;
    assigns \nothing;
    ensures compiles_goto(*skeleton, *terms, *plan, index, \result);
    ensures stands(\result.first, env, stack) &&
      stands(\result.second, stacks->env[terms->forms[index].other], stack); */
static Steps goto_steps(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                        const Stacks *stacks, int32_t index, int32_t env, int32_t stack) {
  int32_t label = form_at(terms, index).other;
  int32_t opened = slots_between(plan, node_at(skeleton, index).scope, label);
  int32_t count = form_at(terms, scope_at(skeleton, label).node).value;
  return (Steps){move_step(OP_ENDLET, opened, env, stack),
                 move_step(OP_LET, count, env_of(stacks, label), stack)};
}

/*@ requires at_closed_node(*skeleton, *terms, index) && tags_in_range(*source, *skeleton, *terms);
    requires plan_in_range(*skeleton, *plan);
    assigns \nothing;
    ensures is_operation(*source, *skeleton, *terms, *plan, index, \result);
    ensures certifies_operation(*skeleton, *terms, *stacks, index, stack, \result);
    ensures labels_in_range(*skeleton, \result); */
static Steps own_steps(const Types *source, const Skeleton *skeleton, const Terms *terms,
                       const Plan *plan, const Stacks *stacks, int32_t index, int32_t stack) {
  Node node = node_at(skeleton, index);
  Form form = form_at(terms, index);
  int32_t env = env_of(stacks, node.scope), member = rows_before(plan, index).members;
  bool is_member = parent_kind(skeleton, terms, index) == TERM_MEMBER;
  bool is_tail = ends_function(skeleton, node);
  switch (form.kind) {
  case TERM_NUMBER: return one_step(OP_CONST, node.type, form.value, env, stack);
  case TERM_STRING: return one_step(OP_STRING, form.value, 0, env, stack);
  case TERM_VARIABLE:
  case TERM_SELF:
  case TERM_CAPTURE: return variable_steps(skeleton, terms, plan, stacks, index, env, stack);
  case TERM_GLOBAL:
    if (form.value < skeleton->value_count) return one_step(OP_GLOBAL, form.value, 0, env, stack);
    return one_step(OP_CLOSURE, member, 0, env, stack);
  case TERM_ASSIGN: {
    int32_t slot = slots_between(plan, node.scope, form.other);
    return one_step(OP_ASSIGN, slot, 0, env, stack);
  }
  case TERM_CLOSURE: {
    bool is_built_elsewhere = is_member || is_definition(skeleton, terms, index);
    return is_built_elsewhere ? no_steps() : one_step(OP_CLOSURE, member, 0, env, stack);
  }
  case TERM_APPLY: return one_step(is_tail ? OP_TAILAPPLY : OP_APPLY, 0, 0, env, stack);
  case TERM_CALL: {
    int32_t callee = callee_shape(skeleton, terms, plan, node.a);
    return one_step(is_tail ? OP_TAILCALL : OP_CALL, callee, 0, env, stack);
  }
  case TERM_PACK: {
    int32_t shape = shape_of_tag(source, node.type, form.value);
    return is_member ? no_steps() : one_step(OP_CONSTRUCT, shape, 0, env, stack);
  }
  case TERM_FIELD: return one_step(OP_FIELD, form.value, 0, env, stack);
  case TERM_SETFIELD: return one_step(OP_SETFIELD, form.value, 0, env, stack);
  case TERM_GOTO: return goto_steps(skeleton, terms, plan, stacks, index, env, stack);
  case TERM_ENTER: {
    Node above = node_at(skeleton, node.parent);
    return one_step(OP_TRY, above.c + 1, 0, env, stack);
  }
  case TERM_RAISE: return one_step(OP_RAISE, node.type, 0, env, stack);
  case TERM_PRIMITIVE: return one_step(OP_PRIMITIVE, form.value, form.other, env, stack);
  default: break;
  }
  return no_steps();
}

/* ---- The way out of a tail position ---- */

/*@ requires at_closed_node(*skeleton, *terms, index) && plan_in_range(*skeleton, *plan);
    assigns \nothing;
    ensures leaves(*skeleton, *plan, index, \result);
    ensures certifies_leaving(*skeleton, *stacks, index, \result); */
static Steps leave(const Skeleton *skeleton, const Plan *plan, const Stacks *stacks, int32_t index)
/*@ ghost (const Terms *terms) */ {
  Node node = node_at(skeleton, index);
  int32_t env = env_of(stacks, node.scope), stack = stacks->after[node.tail];
  if (node.tail == node.root)
    return one_step(ends_function(skeleton, node) ? OP_RETURN : OP_HALT, 0, 0, env, stack);
  int32_t outer = node_at(skeleton, node.tail).scope;
  Step jump = {OP_JUMP, node.tail, 0, env_of(stacks, outer), stack};
  return (Steps){move_step(OP_ENDLET, slots_between(plan, node.scope, outer), env, stack),
                 plan->is_last[index] ? no_step() : jump};
}

/*@ requires at_closed_node(*skeleton, *terms, index) && plan_in_range(*skeleton, *plan);
    assigns \nothing;
    ensures is_exit(*skeleton, *terms, *plan, index, \result);
    ensures certifies_exit(*skeleton, *terms, *stacks, index, \result);
    ensures labels_in_range(*skeleton, \result); */
static Steps exit_steps(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                        const Stacks *stacks, int32_t index) {
  Form form = form_at(terms, index);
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
  case TERM_GOTO: {
    Node join = node_at(skeleton, scope_at(skeleton, form.other).node);
    int32_t env = env_of(stacks, node_at(skeleton, join.b).scope);
    return one_step(OP_JUMP, join.a + 1, 0, env, stacks->below[index]);
  }
  case TERM_APPLY:
  case TERM_CALL:
    if (ends_function(skeleton, node_at(skeleton, index))) return no_steps();
    break;
  default: break;
  }
  return leave(skeleton, plan, stacks, index) /*@ ghost (terms) */;
}

/* ---- What the parent does next ---- */

/* The first target of the switch that a chain of branches ends in. */
/*@ requires at_closed_node(*skeleton, *terms, first);
    assigns \nothing;
    ensures \result == plan->before[switch_of(*skeleton, *terms, first)].targets; */
static int32_t first_target(const Skeleton *skeleton, const Terms *terms, const Plan *plan,
                            int32_t first) {
  int32_t index = first;
  /*@ loop invariant at_closed_node(*skeleton, *terms, index) &&
        switch_of(*skeleton, *terms, index) == switch_of(*skeleton, *terms, first);
      loop assigns index;
      loop variant skeleton->node_count - index; */
  while (form_at(terms, index).kind == TERM_BRANCH) index = node_at(skeleton, index).parent;
  return rows_before(plan, index).targets;
}

/* After the subject comes the switch. A case, or the default, starts by binding or dropping it. */
/*@ requires at_closed_node(*skeleton, *terms, index) && tags_in_range(*source, *skeleton, *terms);
    requires is_dispatch(parent_kind(*skeleton, *terms, index));
    assigns \nothing;
    ensures continues_switch(*source, *skeleton, *terms, *plan, index, \result);
    ensures stands(\result.first, env, stack) &&
      stands(\result.second, env, stacks->entry[skeleton->nodes[index].parent]); */
static Steps continue_switch(const Types *source, const Skeleton *skeleton, const Terms *terms,
                             const Plan *plan, const Stacks *stacks, int32_t index, int32_t env,
                             int32_t stack) {
  int32_t parent = node_at(skeleton, index).parent;
  Node above = node_at(skeleton, parent);
  Step dispatch = no_step();
  if (form_at(terms, index).kind != TERM_BRANCH)
    dispatch = (Step){OP_SWITCH, first_target(skeleton, terms, plan, parent),
                      source->types[form_at(terms, parent).other].right, env, stack};
  if (above.b == NONE) return (Steps){dispatch, no_step()};
  bool binds = node_at(skeleton, above.b).scope != above.scope;
  return (Steps){dispatch, {binds ? OP_LET : OP_POP, binds ? 1 : 0, 0, env, stacks->entry[parent]}};
}

/* The body's result is bound outside the handler; the handler starts by binding the exception. */
/*@ requires at_closed_node(*skeleton, *terms, index);
    requires parent_kind(*skeleton, *terms, index) == TERM_TRY;
    requires env == stacks->env[scope_of(*skeleton, skeleton->nodes[index].parent)];
    assigns \nothing;
    ensures continues_try(skeleton->nodes[skeleton->nodes[index].parent], index, \result);
    ensures certifies_sequel(*skeleton, *terms, *stacks, index, stack, \result); */
static Steps continue_try(const Skeleton *skeleton, const Stacks *stacks, int32_t index,
                          int32_t env, int32_t stack) /*@ ghost (const Terms *terms) */ {
  Node node = node_at(skeleton, index);
  Node above = node_at(skeleton, node.parent);
  if (index == above.c) return one_step(OP_LET, 1, 0, env, stacks->entry[above.a]);
  if (index != above.b) return no_steps();
  return (Steps){{OP_ENDTRY, 0, 0, env_of(stacks, node.scope), stack},
                 {OP_LET, 1, 0, env, stacks->entry[node.parent]}};
}

/*@ requires at_closed_node(*skeleton, *terms, index) && tags_in_range(*source, *skeleton, *terms);
    assigns \nothing;
    ensures is_sequel(*source, *skeleton, *terms, *plan, index, \result);
    ensures certifies_sequel(*skeleton, *terms, *stacks, index, stack, \result);
    ensures labels_in_range(*skeleton, \result); */
static Steps parent_steps(const Types *source, const Skeleton *skeleton, const Terms *terms,
                          const Plan *plan, const Stacks *stacks, int32_t index, int32_t stack) {
  Node node = node_at(skeleton, index);
  if (node.parent == NONE) return no_steps();
  Node above = node_at(skeleton, node.parent);
  Form form = form_at(terms, node.parent);
  int32_t env = env_of(stacks, above.scope);
  if (form.kind == TERM_TRY)
    return continue_try(skeleton, stacks, index, env, stack) /*@ ghost (terms) */;
  if (index != above.a) return no_steps();
  switch (form.kind) {
  case TERM_LET:
  case TERM_MUTABLE: return one_step(OP_LET, 1, 0, env, stack);
  case TERM_SEQUENCE: return one_step(OP_POP, 0, 0, env, stack);
  case TERM_DEFINE:
    if (form.value >= skeleton->value_count) return no_steps();
    return one_step(OP_DEFINE, form.value, 0, env, stack);
  case TERM_REC: {
    int32_t first = rows_before(plan, node.first).members, count = form_at(terms, index).value;
    return one_step(OP_REC, first, count, env, stack);
  }
  case TERM_IF: return one_step(OP_BRANCH, above.b + 1, 0, env, stack);
  case TERM_BRANCH:
  case TERM_SWITCH:
    return continue_switch(source, skeleton, terms, plan, stacks, index, env, stack);
  default: break;
  }
  return no_steps();
}

Fragment fragment_of(const Types *source, const Skeleton *skeleton, const Terms *terms,
                     const Plan *plan, const Stacks *stacks, int32_t index) {
  bool is_leaf = node_at(skeleton, index).first == index;
  int32_t before = is_leaf ? stacks->below[index] : stacks->after[index - 1];
  Steps own = own_steps(source, skeleton, terms, plan, stacks, index, before);
  Steps out = exit_steps(skeleton, terms, plan, stacks, index);
  Steps next = parent_steps(source, skeleton, terms, plan, stacks, index, stacks->after[index]);
  return (Fragment){own, out, next};
}
