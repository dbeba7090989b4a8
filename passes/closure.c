#include "passes/closure.h"

/*@
predicate can_reach(Skeleton S, Terms M, integer i, integer binder) =
  is_scope(S, binder) && can_find(S, M, owner_of(S, M, i), binder);
predicate is_globalized(Skeleton S, Terms M) = well_formed(S, M) && M.stage == STAGE_GLOBALIZED;
*/

/*@ requires is_globalized(*skeleton, *source) && is_node(*skeleton, node) &&
      owner == owner_of(*skeleton, *source, node) && can_reach(*skeleton, *source, node, binder);
    assigns \nothing;
    ensures finds(*skeleton, *source, owner, binder, \result); */
static int32_t source_in(const Skeleton *skeleton, const Terms *source, int32_t owner,
                         int32_t binder) /*@ ghost (int32_t node) */ {
  //@ ghost lemma_owner(skeleton, source, node);
  return source_of(skeleton, source, owner, binder);
}

/*@ requires is_globalized(*skeleton, *source) && is_node(*skeleton, node);
    assigns \nothing;
    ensures \result == owner_of(*skeleton, *source, node); */
static int32_t owner_at(const Skeleton *skeleton, const Terms *source, int32_t node) {
  //@ ghost lemma_owner(skeleton, source, node);
  return owner_of(skeleton, source, node);
}

/*@ requires is_globalized(*skeleton, *source) && is_node(*skeleton, node) &&
      owner == owner_of(*skeleton, *source, node) &&
      (source->forms[node].kind == TERM_VARIABLE ==>
         can_reach(*skeleton, *source, node, source->forms[node].other));
    assigns \nothing;
    ensures closes(*skeleton, *source, node, \result); */
static Form close_form(const Skeleton *skeleton, const Terms *source, int32_t node, int32_t owner) {
  Form form = source->forms[node];
  if (form.kind == TERM_FUNCTION) return (Form){TERM_CLOSURE, form.value, form.other, form.missing};
  if (form.kind != TERM_VARIABLE) return form;
  int32_t found = source_in(skeleton, source, owner, form.other) /*@ ghost (node) */;
  switch (found) {
  case SOURCE_LOCAL: return form;
  case SOURCE_SELF: return (Form){TERM_SELF, 0, form.other, form.missing};
  default: return (Form){TERM_CAPTURE, found, form.other, form.missing};
  }
}

/*@ requires \valid(target) && \separated(target, source) && \separated(target, skeleton);
    requires is_globalized(*skeleton, *source) && row_in_range(*skeleton, *source, row) &&
      can_capture_all(*skeleton, *source, row.node, row);
    assigns target->captures[row.first_capture .. row.first_capture + row.capture_count - 1];
    ensures
      closes_captures(*skeleton, *source, *target, row.node, row.first_capture, row_end(row)); */
static void close_captures(const Skeleton *skeleton, const Terms *source, Terms *target,
                           Function row) {
  if (row.capture_count == 0) return;
  int32_t end = row.first_capture + row.capture_count, owner = owner_at(skeleton, source, row.node);
  /*@ loop invariant row.first_capture <= k <= end;
      loop invariant closes_captures(*skeleton, *source, *target, row.node, row.first_capture, k);
      loop assigns k, target->captures[row.first_capture .. end - 1];
      loop variant end - k; */
  for (int32_t k = row.first_capture; k < end; k++) {
    int32_t binder = source->captures[k].binder;
    int32_t found = source_in(skeleton, source, owner, binder) /*@ ghost (row.node) */;
    target->captures[k] = (Capture){binder, found};
  }
}

void construct_closures(const Skeleton *skeleton, const Terms *source, Terms *target)
/*@ ghost (const Types *types, const Literals *literals) */ {
  /*@ loop invariant 0 <= row <= source->function_count;
      loop invariant \forall integer r; 0 <= r < row ==>
        row_end(source->functions[r]) <= row_end(source->functions[row - 1]);
      loop invariant \forall integer r; 0 <= r < row ==>
        closes_row(*skeleton, *source, *target, r, target->functions[r]);
      loop assigns row, *target;
      loop variant source->function_count - row; */
  for (int32_t row = 0; row < source->function_count; row++) {
    Function function = source->functions[row];
    //@ assert function_row_ok(*source, row);
    //@ assert typed_node(*types, *literals, *skeleton, *source, function.node);
    target->functions[row] = function;
    close_captures(skeleton, source, target, function);
  }
  /* The nodes of a body lie together, and have one owner. */
  int32_t root = skeleton->nodes[0].root, owner = owner_at(skeleton, source, 0);
  /*@ loop invariant 0 <= node <= skeleton->node_count;
      loop invariant \forall integer i; skeleton->nodes[i].root == root ==>
        owner == owner_of(*skeleton, *source, i);
      loop invariant \forall integer i; 0 <= i < node ==>
        closes(*skeleton, *source, i, target->forms[i]);
      loop assigns node, root, owner, target->forms[..];
      loop variant skeleton->node_count - node; */
  for (int32_t node = 0; node < skeleton->node_count; node++) {
    //@ assert typed_node(*types, *literals, *skeleton, *source, node);
    if (skeleton->nodes[node].root != root) {
      root = skeleton->nodes[node].root;
      owner = owner_at(skeleton, source, node);
    }
    target->forms[node] = close_form(skeleton, source, node, owner);
  }
  target->stage = STAGE_CLOSED;
  target->function_count = source->function_count;
  target->capture_count = source->capture_count;
  //@ assert closed(*skeleton, *source, *target);
  //@ ghost lemma_closing_preserves(types, literals, skeleton, source, target);
}
