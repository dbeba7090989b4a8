#include "passes/globalize.h"

/*@
// The captures from `first` to the end of the table are those found so far for function i.
predicate collects(Skeleton S, Terms M, Terms N, integer i, integer first) =
  0 <= i < MAX_NODES && 0 <= first <= N.capture_count <= MAX_CAPTURE_ROWS &&
  N.capture_count <= first + MAX_CAPTURES && are_unresolved(S, N, first, N.capture_count) &&
  lists_only_free(S, M, N, i, first, N.capture_count);
predicate has_found(Terms N, integer first, integer binder) =
  is_captured(N, first, N.capture_count - first, binder);
predicate finds_more(Terms N, Terms P, integer first) =
  \forall integer binder; has_found(N, first, binder) ==> has_found(P, first, binder);
predicate has_no_room(Terms N, integer first) =
  N.capture_count == MAX_CAPTURE_ROWS || N.capture_count == first + MAX_CAPTURES;

// What is free in node j, of the body of function i, has been found or need not be.
predicate covers(Skeleton S, Terms M, Terms N, integer i, integer first, integer j) =
  \forall integer binder; is_free_in(S, M, j, binder) && is_free(S, i, binder) ==>
    has_found(N, first, binder);
predicate is_in_body(Skeleton S, Terms M, integer i, integer j) =
  0 <= j < i && M.forms[i].kind == TERM_FUN && S.nodes[j].root == M.forms[i].value;

// The first n nodes have their forms, and each row is complete.
predicate has_forms(Terms M, Terms N, integer n) =
  \forall integer i; 0 <= i < n ==> globalizes(M, N, i, N.forms[i]);
predicate has_rows(Skeleton S, Terms M, Terms N) =
  0 <= N.function_count <= MAX_FUNCTIONS && 0 <= N.capture_count <= MAX_CAPTURE_ROWS &&
  \forall integer r; 0 <= r < N.function_count ==> lists_captures(S, M, N, N.functions[r]);
predicate is_source(Skeleton S, Terms M) =
  skeleton_in_range(S) && forms_in_range(S, M) && M.stage == STAGE_DECURRIED;
*/

/*@ requires \valid(target) && \separated(target, skeleton) && \separated(target, source);
    requires collects(*skeleton, *source, *target, function, first);
    requires skeleton_sizes_ok(*skeleton) && is_scope(*skeleton, binder) &&
      (is_free(*skeleton, function, binder) ==> is_free_in(*skeleton, *source, function, binder));
    assigns target->capture_count, target->captures[first ..];
    ensures collects(*skeleton, *source, *target, function, first);
    ensures finds_more(\old(*target), *target, first);
    ensures \result ? is_free(*skeleton, function, binder) ==> has_found(*target, first, binder)
                    : has_no_room(*target, first); */
static bool need_variable(const Skeleton *skeleton, Terms *target, int32_t function, int32_t first,
                          int32_t binder) /*@ ghost (const Terms *source) */ {
  int32_t end = target->capture_count, count = end - first;
  if (!is_free(skeleton, function, binder)) return true;
  if (capture_position(target, first, count, binder) < count) return true;
  if (count == MAX_CAPTURES || end == MAX_CAPTURE_ROWS) return false;
  target->captures[end] = (Capture){binder, SOURCE_UNRESOLVED};
  target->capture_count = end + 1;
  //@ assert target->captures[end].binder == binder;
  return true;
}

/* A function needs all that an inner one captures. */
/*@ requires \valid(target) && \separated(target, skeleton) && \separated(target, source);
    requires collects(*skeleton, *source, *target, function, first);
    requires skeleton_sizes_ok(*skeleton) && is_in_body(*skeleton, *source, function, inner.node);
    requires lists_captures(*skeleton, *source, *target, inner) && row_end(inner) <= first;
    assigns target->capture_count, target->captures[first ..];
    ensures collects(*skeleton, *source, *target, function, first);
    ensures finds_more(\old(*target), *target, first);
    ensures \result ? covers(*skeleton, *source, *target, function, first, inner.node)
                    : has_no_room(*target, first); */
static bool need_captures(const Skeleton *skeleton, Terms *target, int32_t function, int32_t first,
                          Function inner) /*@ ghost (const Terms *source) */ {
  int32_t end = inner.first_capture + inner.capture_count;
  /*@ loop invariant inner.first_capture <= k <= end;
      loop invariant collects(*skeleton, *source, *target, function, first);
      loop invariant finds_more(\at(*target, Pre), *target, first);
      loop invariant \forall integer l; inner.first_capture <= l < k ==>
        \let binder = \at(*target, Pre).captures[l].binder;
        is_free(*skeleton, function, binder) ==> has_found(*target, first, binder);
      loop assigns k, target->capture_count, target->captures[first ..];
      loop variant end - k; */
  for (int32_t k = inner.first_capture; k < end; k++)
    if (!need_variable(skeleton, target, function, first, target->captures[k].binder)
        /*@ ghost (source) */)
      return false;
  return true;
}

/* Its body lies before it, so the functions in there have their rows already. */
/*@ requires \valid(target) && \separated(target, skeleton) && \separated(target, source);
    requires is_source(*skeleton, *source) && is_node(*skeleton, function) &&
      source->forms[function].kind == TERM_FUN && source->forms[function].value == body;
    requires spans_its_nodes(*skeleton, body) && first == target->capture_count;
    requires has_forms(*source, *target, function) && has_rows(*skeleton, *source, *target);
    assigns target->capture_count, target->captures[first ..];
    ensures collects(*skeleton, *source, *target, function, first);
    ensures !\result ==> has_no_room(*target, first);
    ensures \result ==> \forall integer binder;
      is_free_in(*skeleton, *source, function, binder) ==> has_found(*target, first, binder); */
static bool list_captures(const Skeleton *skeleton, Terms *target, int32_t function, int32_t first,
                          int32_t body) /*@ ghost (const Terms *source) */ {
  int32_t start = skeleton->nodes[body].first;
  /*@ loop invariant start <= node <= body + 1;
      loop invariant collects(*skeleton, *source, *target, function, first);
      loop invariant \forall integer j, binder; start <= j < node &&
        is_free_in(*skeleton, *source, j, binder) && is_free(*skeleton, function, binder) ==>
        has_found(*target, first, binder);
      loop assigns node, target->capture_count, target->captures[first ..];
      loop variant body - node; */
  for (int32_t node = start; node <= body; node++) {
    Form form = target->forms[node];
    //@ assert globalizes(*source, \at(*target, Pre), node, form);
    //@ assert is_in_body(*skeleton, *source, function, node);
    if (form.kind == TERM_VARIABLE) {
      //@ assert is_free_in(*skeleton, *source, node, form.other);
      if (!need_variable(skeleton, target, function, first, form.other) /*@ ghost (source) */)
        return false;
    } else if (form.kind == TERM_FUNCTION) {
      Function inner = target->functions[form.other];
      //@ assert lists_captures(*skeleton, *source, \at(*target, Pre), inner);
      if (!need_captures(skeleton, target, function, first, inner) /*@ ghost (source) */)
        return false;
    }
    //@ assert covers(*skeleton, *source, *target, function, first, node);
  }
  return true;
}

/*@ requires \valid(target) && \separated(target, skeleton) && \separated(target, source);
    requires is_source(*skeleton, *source) && is_node(*skeleton, function) &&
      source->forms[function].kind == TERM_FUN && source->forms[function].value == body;
    requires spans_its_nodes(*skeleton, body);
    requires has_forms(*source, *target, function) && has_rows(*skeleton, *source, *target);
    requires target->capture_count == rows_end(*target, target->function_count);
    assigns target->function_count, target->functions[target->function_count],
      target->capture_count, target->captures[..];
    ensures !\result ==> has_full_table(*target);
    ensures \result ==> has_rows(*skeleton, *source, *target);
    ensures \result ==> \let r = \old(target->function_count); \let row = target->functions[r];
      target->function_count == r + 1 && row.node == function &&
      row.first_capture == \old(target->capture_count) && row_end(row) == target->capture_count; */
static bool add_function(const Skeleton *skeleton, Terms *target, int32_t function, int32_t body)
/*@ ghost (const Terms *source) */ {
  int32_t row = target->function_count, first = target->capture_count;
  if (row == MAX_FUNCTIONS) return false;
  if (!list_captures(skeleton, target, function, first, body) /*@ ghost (source) */) return false;
  target->functions[row] = (Function){function, first, target->capture_count - first};
  target->function_count = row + 1;
  //@ assert lists_captures(*skeleton, *source, *target, target->functions[row]);
  /*@ assert \forall Function old; lists_captures(*skeleton, *source, \at(*target, Pre), old) ==>
        lists_captures(*skeleton, *source, *target, old); */
  return true;
}

bool globalize(const Skeleton *skeleton, const Terms *source, Terms *target)
/*@ ghost (const Types *types, const Literals *literals) */ {
  target->stage = STAGE_GLOBALIZED;
  target->function_count = 0;
  target->capture_count = 0;
  /*@ loop invariant 0 <= node <= skeleton->node_count && target->stage == STAGE_GLOBALIZED;
      loop invariant has_forms(*source, *target, node);
      loop invariant has_rows(*skeleton, *source, *target);
      loop invariant target->capture_count == rows_end(*target, target->function_count);
      loop invariant \forall integer r; 0 <= r < target->function_count ==>
        target->functions[r].node < node &&
        names_function(*source, *target, r, target->functions[r]);
      loop invariant \forall integer r; 0 <= r < target->function_count ==> follows_on(*target, r);
      loop assigns node, *target;
      loop variant skeleton->node_count - node; */
  for (int32_t node = 0; node < skeleton->node_count; node++) {
    Form form = source->forms[node];
    if (form.kind == TERM_FUN) {
      //@ ghost lemma_body_is_a_range(types, literals, skeleton, source, node);
      if (!add_function(skeleton, target, node, form.value) /*@ ghost (source) */) return false;
      form = (Form){TERM_FUNCTION, form.value, target->function_count - 1, form.missing};
    }
    //@ ghost listed:;
    target->forms[node] = form;
    /*@ assert \forall Function row;
          lists_captures(*skeleton, *source, \at(*target, listed), row) ==>
          lists_captures(*skeleton, *source, *target, row); */
    /*@ assert \forall integer r; 0 <= r < \at(target->function_count, LoopCurrent) &&
          follows_on(\at(*target, LoopCurrent), r) ==> follows_on(*target, r); */
  }
  //@ assert globalized(*skeleton, *source, *target);
  //@ ghost lemma_globalizing_preserves(types, literals, skeleton, source, target);
  return true;
}
