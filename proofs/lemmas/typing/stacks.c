#include "proofs/logic/typing/stacks.h"

/*@ ghost
// ---- Environments ----

/@ requires GENERATED && is_scope(*S, s) && envs_fit(*S, *M, *P, *K, *C, s);
   assigns \nothing;
   ensures ENV_FITS(s); @/
static void lemma_env(TABLES, int32_t s) {
  /@ assert ENV(s) && measures(*S, *M, *P, s); @/
  int32_t env = K->env[s];
  lemma_tail(C, EMPTY_LIST);
  lemma_tail(C, env);
  if (s == TOP_SCOPE) return;
  /@ assert ENV_FITS(S->scopes[s].up); @/
  lemma_tail(C, C->lists[env].tail);
}

/@ requires STACKED && is_scope(*S, s) && s != TOP_SCOPE && \let e = S->scopes[s];
     M->forms[e.node].kind != TERM_CLOSURE && covers(*P, *K, *C, e.up, outer);
   requires is_scope(*S, outer);
   assigns \nothing;
   ensures covers(*P, *K, *C, s, outer);
   ensures S->scopes[s].kind != SCOPE_GUARD && can_close(*P, *K, *C, S->scopes[s].up, outer) ==>
     can_close(*P, *K, *C, s, outer); @/
static void lemma_one_more_entry(TABLES, int32_t s, int32_t outer) {
  /@ assert ENV(s) && measures(*S, *M, *P, s) && ENV_FITS(s); @/
  /@ assert \let e = S->scopes[s]; e.kind != SCOPE_GUARD ==>
       run(*C, K->env[s]) - P->height[s] == run(*C, K->env[e.up]) - P->height[e.up]; @/
  lemma_tail(C, K->env[s]);
}

void lemma_covers(TABLES, int32_t s, int32_t binder) {
  if (s == binder) return;
  /@ assert M->forms[S->scopes[s].node].kind != TERM_CLOSURE; @/
  lemma_covers(ALL, S->scopes[s].up, binder);
  lemma_one_more_entry(ALL, s, binder);
}

void lemma_closes(TABLES, int32_t s, int32_t middle, int32_t outer) {
  /@ assert ENV_FITS(s); @/
  if (s == middle) return;
  lemma_closes(ALL, S->scopes[s].up, middle, outer);
  lemma_one_more_entry(ALL, s, middle);
}

// ---- Stacks ----

/@ requires GENERATED && is_node(*S, i) && \let x = S->nodes[i];
     x.first < i && child == (x.a != NONE ? x.a : x.b);
   assigns \nothing;
   ensures 0 <= child < i && \let x = S->nodes[i]; \let y = S->nodes[child];
     y.first == x.first && y.root == x.root && y.ready == x.ready && y.parent == i &&
     M->forms[child].kind != TERM_PARAMETER;
   ensures K->env[live_scope(*S, *M, child)] == K->env[live_scope(*S, *M, i)]; @/
static void lemma_first_child(TABLES, int32_t i, int32_t child) {
  /@ assert SOUND(i) && hangs(*S, *M, i); @/
  /@ assert 0 <= child < i && S->nodes[child].parent == i && !is_abstraction(M->forms[i].kind); @/
  /@ assert ENV(scope_of(*S, child)); @/
}

/@ requires GENERATED && is_node(*S, i) && start_alike(*S, *M, *K, i);
   assigns \nothing;
   ensures starts_alike(*S, *M, *K, i); @/
static void lemma_start(TABLES, int32_t i) {
  Node x = S->nodes[i];
  if (x.first == i) {
    /@ assert SOUND(i); @/
    /@ assert !is_compound(M->forms[i].kind); @/
    return;
  }
  int32_t child = x.a != NONE ? x.a : x.b;
  lemma_first_child(ALL, i, child);
  /@ assert starts_alike(*S, *M, *K, child) && has_below(*S, *M, *K, *C, i); @/
}

/@ requires GENERATED && start_alike(*S, *M, *K, S->node_count) && is_node(*S, i);
   requires next != NONE ==> is_node(*S, next) && S->nodes[next].first == i + 1 &&
     S->nodes[next].root == S->nodes[i].root;
   assigns \nothing;
   ensures next != NONE ==> K->below[next] == stack_left_by(*S, *M, *K, i); @/
static void lemma_sibling(TABLES, int32_t i, int32_t next) {
  if (next == NONE) return;
  /@ assert starts_alike(*S, *M, *K, next) && has_below(*S, *M, *K, *C, i + 1) &&
       node_layout_ok(*S, i); @/
}

/@ requires GENERATED && start_alike(*S, *M, *K, S->node_count) && is_node(*S, i);
   assigns \nothing;
   ensures stacks_children(*S, *M, *K, i); @/
static void lemma_children(TABLES, int32_t i) {
  Node x = S->nodes[i];
  /@ assert SOUND(i) && starts_alike(*S, *M, *K, i); @/
  /@ assert x.a != NONE ==> starts_alike(*S, *M, *K, x.a); @/
  if (x.b == NONE) return;
  /@ assert starts_alike(*S, *M, *K, x.b) && !is_abstraction(M->forms[i].kind); @/
  if (x.a != NONE) lemma_sibling(ALL, x.a, x.b);
  lemma_sibling(ALL, x.b, x.c);
  if (x.c != NONE) lemma_sibling(ALL, x.c, x.d);
}

/@ requires GENERATED && is_node(*S, i) && are_grounded(*S, *K, *C, i + 1);
   assigns \nothing;
   ensures is_grounded(*S, *K, *C, i);
   ensures ends_in(*C, stack_left_by(*S, *M, *K, i), K->below[S->nodes[i].root]); @/
static void lemma_left_stack(TABLES, int32_t i) {
  int32_t parent = S->nodes[i].parent;
  /@ assert is_grounded(*S, *K, *C, i) && hangs(*S, *M, i); @/
  if (parent == NONE || M->forms[parent].kind != TERM_TRY) return;
  int32_t enter = S->nodes[parent].a;
  if (enter >= i) return;
  /@ assert SOUND(parent); @/
  /@ assert S->nodes[enter].root == S->nodes[i].root && is_grounded(*S, *K, *C, enter); @/
  /@ assert stack_left_by(*S, *M, *K, i) == K->below[enter]; @/
}

/@ requires GENERATED && start_alike(*S, *M, *K, S->node_count) && is_node(*S, i);
   requires are_grounded(*S, *K, *C, i);
   assigns \nothing;
   ensures \let root = S->nodes[S->nodes[i].root]; \let end = K->below[S->nodes[i].root];
     ends_in(*C, K->below[i], end) &&
     (root.parent == NONE ? end == EMPTY_LIST : awaits(*C, end, root.type)); @/
static void lemma_ground(TABLES, int32_t i) {
  Node x = S->nodes[i];
  /@ assert has_below(*S, *M, *K, *C, i) && body_ok(*S, i) && node_layout_ok(*S, i); @/
  if (x.first < i) {
    /@ assert starts_alike(*S, *M, *K, i) && is_grounded(*S, *K, *C, x.first); @/
  } else if (S->nodes[x.root].first < i) {
    lemma_left_stack(ALL, i - 1);
  } else {
    /@ assert starts_alike(*S, *M, *K, x.root); @/
    lemma_tail(C, K->below[i]);
  }
}

/@ requires GENERATED && start_alike(*S, *M, *K, S->node_count) && is_node(*S, i);
   requires are_grounded(*S, *K, *C, i);
   assigns \nothing;
   ensures is_grounded(*S, *K, *C, i); @/
static void lemma_grounded(TABLES, int32_t i) {
  lemma_ground(ALL, i);
  /@ assert AFTER(i) && ENTRY(i); @/
  int32_t kind = M->forms[i].kind, end = K->below[S->nodes[i].root];
  if (kind == TERM_ARGUMENT || kind == TERM_OPERAND) {
    /@ assert SOUND(i); @/
    /@ assert \let x = S->nodes[i]; S->nodes[x.b].root == x.root && is_grounded(*S, *K, *C, x.b); @/
  } else {
    lemma_same_end(C, K->after[i], K->below[i], end);
  }
  lemma_same_end(C, K->entry[i], K->below[i], end);
}

/@ requires GENERATED && stack_children(*S, *M, *K, S->node_count) && is_node(*S, i);
   requires leave_values(*S, *M, *P, *K, *C, i + 1);
   assigns \nothing;
   ensures LEAVES_VALUE(i); @/
static void lemma_value(TABLES, int32_t i) {
  Node x = S->nodes[i];
  /@ assert AFTER(x.tail); @/
  if (x.tail == i) return;
  /@ assert hangs(*S, *M, i) && agrees_with_tail(*S, *M, i); @/
  /@ assert SOUND(x.parent) && stacks_children(*S, *M, *K, x.parent) && LEAVES_VALUE(x.parent); @/
  /@ assert K->below[i] == K->below[x.parent]; @/
}

void lemma_stacks(TABLES) {
  /@ loop invariant 0 <= s <= S->scope_count && envs_fit(*S, *M, *P, *K, *C, s);
     loop assigns s;
     loop variant S->scope_count - s; @/
  for (int32_t s = 0; s < S->scope_count; s++) lemma_env(ALL, s);
  /@ loop invariant 0 <= i <= S->node_count && start_alike(*S, *M, *K, i);
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++) lemma_start(ALL, i);
  /@ loop invariant 0 <= i <= S->node_count;
     loop invariant stack_children(*S, *M, *K, i);
     loop invariant are_grounded(*S, *K, *C, i);
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++) {
    lemma_children(ALL, i);
    lemma_grounded(ALL, i);
  }
  /@ loop invariant 0 <= i <= S->node_count && leave_values(*S, *M, *P, *K, *C, i);
     loop assigns i;
     loop variant i; @/
  for (int32_t i = S->node_count; i > 0; i--) lemma_value(ALL, i - 1);
}
*/
