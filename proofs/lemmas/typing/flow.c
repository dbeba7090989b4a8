#include "proofs/logic/typing/flow.h"

/*@
logic integer next_sibling(Skeleton S, integer i) =
  \let above = S.nodes[S.nodes[i].parent];
  i == above.a ? above.b : i == above.b ? above.c : i == above.c ? above.d : NONE;

// The parent of node i keeps its value on the stack, or it leaves none.
predicate has_no_sequel(Skeleton S, Terms M, integer i) =
  \let kind = parent_kind(S, M, i);
  !is_compound(kind) || M.forms[i].kind == TERM_ENTER ||
  (kind == TERM_DEFINE && M.forms[i].kind == TERM_CLOSURE);
*/

/*@ ghost
void lemma_enters(TABLES, int32_t i) {
  /@ assert starts_alike(*S, *M, *K, i); @/
}

void lemma_leaves(TABLES, int32_t i) {
  Node x = S->nodes[i];
  int32_t outer = S->nodes[x.tail].scope;
  /@ assert is_scoped(*S, *M, i); @/
  lemma_closes(ALL, x.scope, outer, outer);
}

int32_t lemma_label(TABLES, int32_t i) {
  Node x = S->nodes[i];
  int32_t label = M->forms[i].other, join = S->scopes[label].node;
  /@ assert typed_node(*T, *L, *S, *M, i); @/
  /@ assert typed_goto(*S, *M, i); @/
  /@ assert typed_node(*T, *L, *S, *M, join); @/
  /@ assert typed_join(*S, *M, join); @/
  /@ assert is_scoped(*S, *M, i) && is_scoped(*S, *M, join); @/
  lemma_seen(SOURCE, x.scope, label);
  /@ assert label == scope_of(*S, S->nodes[join].a); @/
  /@ assert agrees_with_tail(*S, *M, i) && agrees_with_tail(*S, *M, join) &&
       LEAVES_VALUE(i) && LEAVES_VALUE(join); @/
  lemma_closes(ALL, x.scope, label, S->nodes[x.tail].scope);
  return join;
}

// ---- From the end of a node's code to the start of its sequel ----

/@ requires STACKED && is_node(*S, i) && S->nodes[i].root != i;
   assigns \nothing;
   ensures \result == S->nodes[i].parent && is_node(*S, \result);
   ensures hangs(*S, *M, i) && SOUND(\result) && hangs(*S, *M, \result);
   ensures \let next = next_sibling(*S, i);
     next == NONE ? \result == i + 1 : i < next < \result && S->nodes[next].first == i + 1 &&
       S->nodes[next].parent == \result && S->nodes[next].root == S->nodes[i].root; @/
static int32_t lemma_parent(TABLES, int32_t i) {
  /@ assert hangs(*S, *M, i); @/
  /@ assert SOUND(S->nodes[i].parent); @/
  return S->nodes[i].parent;
}

/@ requires STACKED && is_node(*S, i) && S->nodes[i].root != i && S->nodes[i].tail == i;
   requires !has_no_sequel(*S, *M, i);
   assigns \nothing;
   ensures RESUMED(i); @/
static void lemma_resumes_in_sequel(TABLES, int32_t i) {
  int32_t parent = lemma_parent(ALL, i);
  /@ assert !is_silent(*S, *M, parent) && SEQUEL(i) && AFTER(i); @/
  /@ assert final_stack(*S, *M, *K, i) == K->after[i]; @/
  /@ assert final_env(*S, *M, *K, i) ==
       K->env[scope_of(*S, M->forms[parent].kind == TERM_TRY ? i : parent)]; @/
}

/@ requires STACKED && is_node(*S, i) && S->nodes[i].root != i && S->nodes[i].tail == i;
   requires has_no_sequel(*S, *M, i) && REACHED(i + 1) && next == next_sibling(*S, i) &&
     next != NONE;
   assigns \nothing;
   ensures resumes_at(*S, *M, *P, *K, *C, i, A->start[i + 1]); @/
static void lemma_resumes_in_sibling(TABLES, int32_t i, int32_t next) {
  int32_t parent = lemma_parent(ALL, i);
  /@ assert stacks_children(*S, *M, *K, parent); @/
  lemma_enters(ALL, next);
  /@ assert S->nodes[next].ready == S->nodes[i].ready; @/
  /@ assert K->below[next] == final_stack(*S, *M, *K, i); @/
  /@ assert K->env[live_scope(*S, *M, next)] == final_env(*S, *M, *K, i); @/
}

/@ requires STACKED && is_node(*S, i) && S->nodes[i].root != i && S->nodes[i].tail == i;
   requires has_no_sequel(*S, *M, i) && REACHED(i + 1) && next_sibling(*S, i) == NONE;
   assigns \nothing;
   ensures resumes_at(*S, *M, *P, *K, *C, i, A->start[i + 1]); @/
static void lemma_resumes_in_parent(TABLES, int32_t i) {
  int32_t parent = lemma_parent(ALL, i);
  /@ assert !has_no_exit(M->forms[parent].kind) && S->nodes[parent].first <= i &&
       S->nodes[parent].ready == S->nodes[i].ready; @/
  /@ assert is_silent(*S, *M, parent) <==> is_silent(*S, *M, i); @/
  /@ assert stacks_children(*S, *M, *K, parent); @/
  /@ assert is_silent(*S, *M, i) ==> K->below[i] == K->below[parent]; @/
  /@ assert K->env[live_scope(*S, *M, parent)] == final_env(*S, *M, *K, i); @/
}

/@ requires STACKED && is_node(*S, i) && S->nodes[i].root != i && P->is_last[i] != 0;
   requires S->nodes[i].tail != i || has_no_sequel(*S, *M, i);
   assigns \nothing;
   ensures sequel_start(*A, *F, i) == A->start[i + 1]; @/
static void lemma_no_sequel(TABLES, int32_t i) {
  lemma_parent(ALL, i);
  /@ assert marks_last(*S, *P, i) && SEQUEL(i); @/
}

/@ requires STACKED && is_node(*S, i) && are_reached(*S, *M, *P, *A, *K, *C, i + 1);
   assigns \nothing;
   ensures RESUMED(i); @/
static void lemma_resumes(TABLES, int32_t i) {
  Node x = S->nodes[i];
  if (x.tail == x.root || !P->is_last[i]) return;
  /@ assert REACHED(i + 1) && marks_last(*S, *P, i) && hangs(*S, *M, i); @/
  Node above = S->nodes[x.parent];
  int32_t kind = M->forms[x.parent].kind, own = M->forms[i].kind;
  bool is_dropped = kind == TERM_LET || kind == TERM_MUTABLE || kind == TERM_SEQUENCE ||
                    kind == TERM_REC || kind == TERM_IF || kind == TERM_SWITCH ||
                    kind == TERM_BRANCH || kind == TERM_JOIN || kind == TERM_TRY ||
                    (kind == TERM_DEFINE && own != TERM_CLOSURE);
  if (x.tail == i && is_dropped && own != TERM_ENTER) {
    lemma_resumes_in_sequel(ALL, i);
    return;
  }
  lemma_no_sequel(ALL, i);
  if (x.tail != i) return;
  int32_t next = i == above.a ? above.b : i == above.b ? above.c : i == above.c ? above.d : NONE;
  if (next == NONE) lemma_resumes_in_parent(ALL, i);
  else lemma_resumes_in_sibling(ALL, i, next);
}

// ---- From there to its way out, and to its operation ----

/@ requires STACKED && is_node(*S, i) && RESUMED(i);
   assigns \nothing;
   ensures LEFT(i); @/
static void lemma_left(TABLES, int32_t i) {
  /@ assert EXIT(i) && hangs(*S, *M, i) && agrees_with_tail(*S, *M, i) &&
       marks_last(*S, *P, i); @/
  lemma_leaves(ALL, i);
}

/@ requires STACKED && is_node(*S, i) && LEFT(i) && M->forms[i].kind == TERM_GOTO;
   assigns \nothing;
   ensures REACHED(i); @/
static void lemma_goto_reached(TABLES, int32_t i) {
  lemma_label(ALL, i);
  /@ assert OPERATION(i); @/
  /@ assert tiling_ok(*S, i) && node_layout_ok(*S, i); @/
  /@ assert hangs(*S, *M, i); @/
  /@ assert !is_silent(*S, *M, i); @/
}

/@ requires STACKED && is_node(*S, i) && LEFT(i) && RESUMED(i);
   assigns \nothing;
   ensures REACHED(i); @/
static void lemma_reached(TABLES, int32_t i) {
  int32_t kind = M->forms[i].kind;
  if (kind == TERM_GOTO) {
    lemma_goto_reached(ALL, i);
    return;
  }
  /@ assert OPERATION(i) && hangs(*S, *M, i); @/
  /@ assert has_no_exit(kind) ==> EXIT(i); @/
  if (kind == TERM_ARGUMENT || kind == TERM_OPERAND) {
    /@ assert SOUND(i) && AFTER(i); @/
    /@ assert K->after[i] == operand_stack(*S, *K, i); @/
  }
  /@ assert kind == TERM_CLOSURE || kind == TERM_PACK || is_variable_kind(kind) ==>
       (is_silent(*S, *M, i) <==> F->of[i].own.first.op == NONE); @/
}

void lemma_flow(TABLES) {
  /@ loop invariant 0 <= i <= S->node_count;
     loop invariant are_reached(*S, *M, *P, *A, *K, *C, i);
     loop invariant are_left(*S, *M, *P, *A, *K, *F, *C, i);
     loop invariant are_resumed(*S, *M, *P, *A, *K, *F, *C, i);
     loop assigns i;
     loop variant i; @/
  for (int32_t i = S->node_count; i > 0; i--) {
    lemma_resumes(ALL, i - 1);
    lemma_left(ALL, i - 1);
    lemma_reached(ALL, i - 1);
  }
}
*/
