#include "typecheck/code_lists.h"

/*@ requires code_table_ok(*code) && is_list(*code, l);
    requires \forall integer m; 0 <= m < l ==> list_ok(*code, m);
    assigns \nothing;
    ensures \result <==> list_ok(*code, l); */
static bool check_list(const Code *code, int32_t l) {
  List list = code->lists[l];
  bool is_bottom = list.tail == 0 && list.depth == 0 && list.run == 0;
  if (l == EMPTY_LIST) return is_bottom && list.kind == LIST_EMPTY && list.head == 0;
  if (list.head < 0) return false;
  if (list.kind == LIST_RETURN) return is_bottom;
  if (list.tail < 0 || list.tail >= l) return false;
  List below = code->lists[list.tail];
  if (list.depth != below.depth + 1 || list.depth > MAX_DEPTH) return false;
  if (list.kind == LIST_GUARD) return list.run == 0;
  return list.kind == LIST_VALUE && list.run == below.run + 1;
}

/*@ requires lists_ok(*code) && is_list(*code, l);
    requires \forall integer m; 0 <= m < l ==> skip_ok(*code, m);
    assigns \nothing;
    ensures \result <==> skip_ok(*code, l); */
static bool check_skip(const Code *code, int32_t l) {
  List list = code->lists[l];
  if (l == EMPTY_LIST) return list.skip == 0;
  List below = code->lists[list.tail];
  List far = code->lists[below.skip];
  List farther = code->lists[far.skip];
  bool is_even = below.depth - far.depth == far.depth - farther.depth;
  return list.skip == (is_even ? far.skip : list.tail);
}

/*@ requires lists_ok(*code);
    assigns \nothing;
    ensures \result.rule == RULE_NONE <==> skips_ok(*code); */
static Verdict check_skips(const Code *code) {
  /*@ loop invariant 0 <= l <= code->list_count;
      loop invariant \forall integer m; 0 <= m < l ==> skip_ok(*code, m);
      loop assigns l;
      loop variant code->list_count - l; */
  for (int32_t l = 0; l < code->list_count; l++)
    if (!check_skip(code, l)) return (Verdict){RULE_LIST, l};
  return ACCEPTED;
}

Verdict check_lists(const Types *types, const Code *code) {
  /*@ loop invariant 0 <= l <= code->list_count;
      loop invariant \forall integer m; 0 <= m < l ==> list_ok(*code, m);
      loop invariant \forall integer m; 0 <= m < l ==> list_head_ok(*types, *code, m);
      loop assigns l;
      loop variant code->list_count - l; */
  for (int32_t l = 0; l < code->list_count; l++) {
    List list = code->lists[l];
    int32_t limit = list.kind == LIST_GUARD ? code->count : types->type_count;
    if (!check_list(code, l) || list.head >= limit) return (Verdict){RULE_LIST, l};
  }
  return check_skips(code);
}

/*@ ghost
/@ requires 0 <= first && 0 <= second;
   assigns \nothing;
   ensures drop(*code, drop(*code, list, first), second) == drop(*code, list, first + second); @/
static void lemma_drops_add(const Code *code, int32_t list, int32_t first, int32_t second) {
  /@ loop invariant 0 <= n <= second;
     loop invariant drop(*code, drop(*code, list, first), n) == drop(*code, list, first + n);
     loop assigns n;
     loop variant second - n; @/
  for (int32_t n = 0; n < second; n++) {}
}
*/

/*@ predicate skips_down(Code C, integer l) =
      \let far = skip(C, l);
      far != 0 ==> is_list(C, far) && 0 < depth(C, far) < depth(C, l) &&
        far == drop(C, l, depth(C, l) - depth(C, far)); */

/*@ ghost
/@ requires code_table_ok(*code) && is_list(*code, l) && list_ok(*code, l) && skip_ok(*code, l);
   requires list_ok(*code, tail(*code, l)) && skip(*code, 0) == 0 && depth(*code, 0) == 0;
   requires skips_down(*code, tail(*code, l));
   requires skips_down(*code, skip(*code, tail(*code, l)));
   assigns \nothing;
   ensures skips_down(*code, l); @/
static void lemma_next_skip(const Code *code, int32_t l) {
  int32_t below = code->lists[l].tail;
  int32_t far = code->lists[below].skip;
  int32_t farther = code->lists[far].skip;
  /@ assert below == drop(*code, l, 1); @/
  if (farther == 0) return;
  int32_t to_far = code->lists[below].depth - code->lists[far].depth;
  int32_t to_farther = code->lists[far].depth - code->lists[farther].depth;
  lemma_drops_add(code, l, 1, to_far);
  lemma_drops_add(code, l, 1 + to_far, to_farther);
}

/@ requires lists_ok(*code) && skips_ok(*code) && is_list(*code, l);
   decreases l;
   assigns \nothing;
   ensures skips_down(*code, l); @/
static void lemma_skips_down(const Code *code, int32_t l) {
  if (l == EMPTY_LIST) return;
  int32_t below = code->lists[l].tail;
  lemma_skips_down(code, below);
  lemma_skips_down(code, code->lists[below].skip);
  lemma_next_skip(code, l);
}
*/

/* One hop towards the list of depth `wanted`. Skips never tell the two bottoms apart. */
/*@ requires lists_ok(*code) && skips_ok(*code);
    requires is_list(*code, list) && 0 <= wanted < depth(*code, list);
    assigns \nothing;
    ensures is_list(*code, \result) && wanted <= depth(*code, \result) < depth(*code, list);
    ensures \result == drop(*code, list, depth(*code, list) - depth(*code, \result)); */
static int32_t hop(const Code *code, int32_t list, int32_t wanted) {
  List from = code->lists[list];
  //@ ghost lemma_skips_down(code, list);
  //@ assert from.tail == drop(*code, list, 1);
  return from.skip != 0 && code->lists[from.skip].depth >= wanted ? from.skip : from.tail;
}

/*@ requires lists_ok(*code) && is_list(*code, list);
    assigns \nothing;
    ensures \result == depth(*code, list) && 0 <= \result <= MAX_DEPTH; */
static int32_t depth_of(const Code *code, int32_t list) { return code->lists[list].depth; }

int32_t list_drop(const Code *code, int32_t list, int32_t count) {
  int32_t start = depth_of(code, list);
  int32_t rest = list;
  int32_t dropped = 0;
  /*@ loop invariant is_list(*code, rest) && 0 <= dropped <= count;
      loop invariant depth(*code, rest) == start - dropped && rest == drop(*code, list, dropped);
      loop assigns rest, dropped;
      loop variant count - dropped; */
  while (dropped < count) {
    rest = hop(code, rest, start - count);
    int32_t reached = start - depth_of(code, rest);
    //@ ghost lemma_drops_add(code, list, dropped, reached - dropped);
    dropped = reached;
  }
  return rest;
}

bool lists_meet(const Code *code, int32_t one, int32_t other) {
  if (one == other) return true;
  int32_t one_depth = depth_of(code, one);
  int32_t other_depth = depth_of(code, other);
  int32_t shared = one_depth < other_depth ? one_depth : other_depth;
  if (shared > 0) shared--;
  //@ ghost lemma_drops_add(code, one, one_depth - shared, shared);
  //@ ghost lemma_drops_add(code, other, other_depth - shared, shared);
  return list_drop(code, one, one_depth - shared) == list_drop(code, other, other_depth - shared);
}

int32_t list_variable(const Code *code, int32_t env, int32_t index) {
  if (index < 0 || index >= depth_of(code, env)) return NONE;
  List found = code->lists[list_drop(code, env, index)];
  return found.kind == LIST_VALUE ? found.head : NONE;
}

int32_t list_under_fields(const Types *types, const Code *code, int32_t list, int32_t first,
                          int32_t count) {
  if (count > code->lists[list].run) return NONE;
  int32_t rest = list;
  /*@ loop invariant 0 <= n <= count && is_list(*code, rest) && rest == drop(*code, list, n);
      loop invariant \forall integer i; 0 <= i < n ==>
        head(*code, drop(*code, list, i)) == types->fields[first + count - 1 - i].type;
      loop assigns n, rest;
      loop variant count - n; */
  for (int32_t n = 0; n < count; n++) {
    List value = code->lists[rest];
    if (value.head != types->fields[first + count - 1 - n].type) return NONE;
    rest = value.tail;
  }
  return rest;
}
