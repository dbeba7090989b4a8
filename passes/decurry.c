#include "passes/decurry.h"

/* ---- Analysis, from the leaves up ---- */

/*@
// All that the pass needs of its source, to stay within its tables.
predicate has_inner_term(Skeleton S, Terms M, integer i) =
  M.forms[i].kind == TERM_FUN || M.forms[i].kind == TERM_APPLY ==> S.nodes[i].a != NONE;
predicate can_analyse(Skeleton S, Terms M) =
  skeleton_in_range(S) && forms_in_range(S, M) &&
  \forall integer i; 0 <= i < S.node_count ==> has_inner_term(S, M, i);

predicate funs_counted(Skeleton S, Terms M, Arities A, integer n) =
  \forall integer i; 0 <= i < n ==> 0 <= A.funs[i] && counts_funs(S, M, A, i);
predicate awaits_counted(Skeleton S, Terms M, Arities A, integer n) =
  \forall integer i; 0 <= i < n ==> A.awaits[i] == awaited(S, M, A, i);
*/

/*@ requires can_analyse(*skeleton, *source);
    assigns *arities;
    ensures funs_in_range(*arities, skeleton->node_count);
    ensures funs_counted(*skeleton, *source, *arities, skeleton->node_count); */
static void count_funs(const Skeleton *skeleton, const Terms *source, Arities *arities) {
  /*@ loop invariant 0 <= node <= skeleton->node_count;
      loop invariant funs_in_range(*arities, node);
      loop invariant funs_counted(*skeleton, *source, *arities, node);
      loop assigns node, *arities;
      loop variant skeleton->node_count - node; */
  for (int32_t node = 0; node < skeleton->node_count; node++) {
    //@ assert has_inner_term(*skeleton, *source, node);
    bool is_fun = source->forms[node].kind == TERM_FUN;
    int32_t inner = skeleton->nodes[node].a;
    int32_t funs = is_fun ? arities->funs[inner] + 1 : 0;
    int32_t body = is_fun ? arities->body[inner] : node;
    arities->funs[node] = funs;
    arities->body[node] = body;
  }
}

/*@ requires can_analyse(*skeleton, *source) && is_node(*skeleton, node);
    assigns \nothing;
    ensures \result == awaited(*skeleton, *source, *arities, node); */
static int32_t awaited(const Skeleton *skeleton, const Terms *source, const Arities *arities,
                       int32_t node) {
  Form form = source->forms[node];
  if (form.kind == TERM_APPLY) {
    //@ assert has_inner_term(*skeleton, *source, node);
    int32_t before = arities->awaits[skeleton->nodes[node].a];
    return before > 0 ? before - 1 : 0;
  }
  int32_t definition = definition_of(skeleton, form);
  return definition == NONE ? 0 : arities->funs[definition];
}

/*@ requires can_analyse(*skeleton, *source);
    assigns *arities;
    ensures analysed(*skeleton, *source, *arities); */
static void analyse(const Skeleton *skeleton, const Terms *source, Arities *arities) {
  count_funs(skeleton, source, arities);
  /*@ loop invariant 0 <= node <= skeleton->node_count;
      loop invariant funs_in_range(*arities, skeleton->node_count);
      loop invariant funs_counted(*skeleton, *source, *arities, skeleton->node_count);
      loop invariant awaits_counted(*skeleton, *source, *arities, node);
      loop assigns node, *arities;
      loop variant skeleton->node_count - node; */
  for (int32_t node = 0; node < skeleton->node_count; node++)
    arities->awaits[node] = awaited(skeleton, source, arities, node);
}

/* ---- Translation, from the root down: a node's parent is in the target already ---- */

/*@ requires skeleton_in_range(*skeleton) && is_node(*skeleton, node);
    assigns \nothing;
    ensures \result == kind_of(*target, skeleton->nodes[node].parent); */
static int32_t kind_above(const Skeleton *skeleton, const Terms *target, int32_t node) {
  int32_t parent = skeleton->nodes[node].parent;
  return parent == NONE ? NONE : target->forms[parent].kind;
}

/*@ requires skeleton_in_range(*skeleton) && is_node(*skeleton, node);
    assigns \nothing;
    ensures \result <==> heads_call(*skeleton, *target, node); */
static bool heads_call(const Skeleton *skeleton, const Terms *target, int32_t node) {
  int32_t above = kind_above(skeleton, target, node);
  return (above == TERM_CALL || above == TERM_ARGUMENT) &&
         skeleton->nodes[skeleton->nodes[node].parent].a == node;
}

/*@ requires skeleton_in_range(*skeleton) && is_node(*skeleton, node);
    assigns \nothing;
    ensures decurries_use(*skeleton, *arities, *target, node, form, \result); */
static Form decurry_use(const Skeleton *skeleton, const Arities *arities, const Terms *target,
                        int32_t node, Form form) {
  int32_t awaits = arities->awaits[node];
  int32_t missing = awaits != 0 && heads_call(skeleton, target, node) ? awaits : 0;
  return (Form){form.kind, form.value, form.other, missing};
}

/*@ requires skeleton_in_range(*skeleton) && is_node(*skeleton, node);
    requires skeleton->nodes[node].a != NONE;
    assigns \nothing;
    ensures decurries_apply(*skeleton, *arities, *target, node, form, \result); */
static Form decurry_apply(const Skeleton *skeleton, const Arities *arities, const Terms *target,
                          int32_t node, Form form) {
  if (arities->awaits[skeleton->nodes[node].a] == 1)
    return (Form){TERM_CALL, form.value, form.other, 0};
  if (!heads_call(skeleton, target, node)) return form;
  return (Form){TERM_ARGUMENT, form.value, form.other, arities->awaits[node]};
}

/*@ requires skeleton_in_range(*skeleton) && is_node(*skeleton, node);
    assigns \nothing;
    ensures decurries_fun(*skeleton, *arities, *target, node, form, \result); */
static Form decurry_fun(const Skeleton *skeleton, const Arities *arities, const Terms *target,
                        int32_t node, Form form) {
  int32_t parent = skeleton->nodes[node].parent, above = kind_above(skeleton, target, node);
  int32_t funs = arities->funs[node], body = arities->body[node];
  if (is_bound(skeleton, node, above)) return (Form){TERM_FUN, body, form.other, funs};
  if (known_arity(target, parent) > 0) return (Form){TERM_PARAMETER, body, parent, funs};
  if (above != TERM_PARAMETER) return form;
  return (Form){TERM_PARAMETER, body, target->forms[parent].other, funs};
}

/*@ requires can_analyse(*skeleton, *source) && is_node(*skeleton, node);
    assigns \nothing;
    ensures decurries(*skeleton, *arities, *target, node, source->forms[node], \result); */
static Form decurry_form(const Skeleton *skeleton, const Terms *source, const Arities *arities,
                         const Terms *target, int32_t node) {
  Form form = source->forms[node];
  //@ assert has_inner_term(*skeleton, *source, node);
  switch (form.kind) {
  case TERM_VARIABLE:
  case TERM_GLOBAL: return decurry_use(skeleton, arities, target, node, form);
  case TERM_APPLY: return decurry_apply(skeleton, arities, target, node, form);
  case TERM_FUN: return decurry_fun(skeleton, arities, target, node, form);
  default: return form;
  }
}

/*@ requires can_analyse(*skeleton, *source) && analysed(*skeleton, *source, *arities);
    assigns *target;
    ensures decurried(*skeleton, *source, *arities, *target); */
static void translate(const Skeleton *skeleton, const Terms *source, const Arities *arities,
                      Terms *target) {
  target->stage = STAGE_DECURRIED;
  target->function_count = 0;
  target->capture_count = 0;
  /*@ loop invariant -1 <= node < skeleton->node_count;
      loop invariant target->stage == STAGE_DECURRIED;
      loop invariant target->function_count == 0 && target->capture_count == 0;
      loop invariant \forall integer i; node < i < skeleton->node_count ==>
        decurries(*skeleton, *arities, *target, i, source->forms[i], target->forms[i]);
      loop assigns node, *target;
      loop variant node; */
  for (int32_t node = skeleton->node_count - 1; node >= 0; node--)
    target->forms[node] = decurry_form(skeleton, source, arities, target, node);
}

void decurry(const Skeleton *skeleton, const Terms *source, Arities *arities, Terms *target)
/*@ ghost (const Types *types, const Literals *literals) */ {
  /*@ assert \forall integer i; typed_node(*types, *literals, *skeleton, *source, i) ==>
        has_inner_term(*skeleton, *source, i); */
  analyse(skeleton, source, arities);
  translate(skeleton, source, arities, target);
  //@ ghost lemma_decurrying_preserves(types, literals, skeleton, source, arities, target);
}
