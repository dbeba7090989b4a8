/* The instructions by which a node goes on from one child to the next. */
#include "proofs/logic/typing/rules.h"

/*@
// Nodes i and j are cases of one switch, or the switch itself.
predicate are_alike(Skeleton S, Terms M, Stacks K, integer i, integer j) =
  \let x = S.nodes[i]; \let y = S.nodes[j];
  is_node(S, j) && is_dispatch(M.forms[j].kind) && M.forms[i].other == M.forms[j].other &&
  x.scope == y.scope && x.ready == y.ready && x.root == y.root && K.below[i] == K.below[j];

// Instruction pc adds n members to make `env`, and the MEMBER i is one of them.
predicate builds_group(Skeleton S, Terms M, Plan P, Stacks K, Code C, integer i, integer pc,
                       integer env, integer n, integer self) =
  \let x = S.nodes[i]; \let f = M.forms[i];
  is_node(S, i) && f.kind == TERM_MEMBER && 0 < f.value <= n <= MAX_DEPTH &&
  a_at(C, pc) == P.before[x.first].members && b_at(C, pc) == n && ready_at(C, pc) == x.ready &&
  is_list(C, env) && env_at(C, pc + 1) == env == K.env[x.scope] &&
  drop(C, env, n - f.value) == K.env[f.other] && drop(C, env, n) == env_at(C, pc) &&
  depth(C, env) == depth(C, env_at(C, pc)) + n &&
  self == self_slot(S, M, P, i) && (self == NONE || self >= n);
*/

#define FIRST_CHILD(kind_)                                                                         \
  (FLOWS && is_node(*S, parent) && M->forms[parent].kind == (kind_) && i == S->nodes[parent].a)
#define SEQUEL_OBEYS OBEYS(sequel_start(*A, *F, i), F->of[i].next)

/*@ ghost
// ---- What many kinds share ----

// Child i of a compound node, and the child that comes next.
/@ requires FLOWS && is_node(*S, parent) && is_compound(M->forms[parent].kind);
   requires \let x = S->nodes[parent];
     (i == x.a && next == x.b) || (i == x.b && next == x.c) || (i == x.c && next == x.d);
   requires i != NONE && next != NONE;
   assigns \nothing;
   ensures SOUND(parent) && stacks_children(*S, *M, *K, parent);
   ensures is_node(*S, i) && S->nodes[i].parent == parent && SEQUEL(i) && LEAVES_VALUE(i);
   ensures S->nodes[i].root == S->nodes[next].root == S->nodes[parent].root;
   ensures expects(*S, *M, *P, *C, next, A->start[i + 1], K->env[scope_of(*S, next)],
                   K->below[next]); @/
static void lemma_next(TABLES, int32_t parent, int32_t i, int32_t next) {
  /@ assert SOUND(parent); @/
  /@ assert S->nodes[next].first == i + 1 && S->nodes[next].parent == parent &&
       is_plain(*M, next) && !is_silent(*S, *M, next); @/
  lemma_enters(ALL, next);
}

/@ requires are_chained(*C) && follows(*C, pc, pc + 1) && a_at(*C, pc) == 1;
   requires \let env = env_at(*C, pc + 1);
     pushes(*C, stack_at(*C, pc), head(*C, env), stack_at(*C, pc + 1)) &&
     pushes(*C, env, head(*C, env), env_at(*C, pc));
   assigns \nothing;
   ensures let_rule(*C, pc); @/
static void lemma_binds(const Code *C, int32_t pc) {}

// ---- Bindings ----

/@ requires FLOWS && is_node(*S, parent) && i == S->nodes[parent].a;
   requires M->forms[parent].kind == TERM_LET || M->forms[parent].kind == TERM_MUTABLE;
   assigns \nothing;
   ensures SEQUEL_OBEYS; @/
static void lemma_let(TABLES, int32_t parent, int32_t i) {
  int32_t body = S->nodes[parent].b;
  /@ assert SOUND(parent); @/
  lemma_next(ALL, parent, i, body);
  /@ assert ENV(scope_of(*S, body)); @/
  /@ assert variable_type(*S, *M, *P, scope_of(*S, body)) == value_type(*S, *M, *P, i); @/
  lemma_binds(C, A->start[i + 1] - 1);
}

/@ requires FLOWS && is_node(*S, parent) && i == S->nodes[parent].a;
   requires M->forms[parent].kind == TERM_SEQUENCE || M->forms[parent].kind == TERM_DEFINE;
   assigns \nothing;
   ensures SEQUEL_OBEYS; @/
static void lemma_sequence(TABLES, int32_t parent, int32_t i) {
  /@ assert SOUND(parent); @/
  /@ assert M->forms[S->nodes[parent].b].kind != NONE; @/
  /@ assert i != NONE && S->nodes[parent].b != NONE; @/
  lemma_next(ALL, parent, i, S->nodes[parent].b);
  /@ assert F->of[i].next.first.op == OP_POP ==> pop_rule(*C, A->start[i + 1] - 1); @/
  /@ assert F->of[i].next.first.op == OP_DEFINE ==> define_rule(*C, A->start[i + 1] - 1); @/
}

// The environment with the members up to i.
/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind == TERM_MEMBER;
   decreases i;
   assigns \nothing;
   ensures \let f = M->forms[i]; \let base = base_scope(*S, *M, i);
     is_scope(*S, base) && can_close(*P, *K, *C, f.other, base) &&
     P->height[f.other] - P->height[base] == f.value > 0; @/
static void lemma_group(TABLES, int32_t i) {
  int32_t s = M->forms[i].other;
  /@ assert typed_node(*T, *L, *S, *M, i) && ENV(s) && measures(*S, *M, *P, s); @/
  lemma_tail(C, K->env[s]);
  if (S->nodes[i].a != NONE) lemma_group(ALL, S->nodes[i].a);
}

/@ requires FLOWS && builds_group(*S, *M, *P, *K, *C, i, pc, env, n, self);
   assigns \nothing;
   ensures \let m = a_at(*C, pc) + M->forms[i].value - 1;
     m < C->member_count && binds_member(*U, *C, pc, m); @/
static void lemma_bound_member(TABLES, int32_t i, int32_t pc, int32_t env, int32_t n,
                               int32_t self) {
  int32_t b = S->nodes[i].b, s = M->forms[i].other;
  /@ assert SOUND(i) && is_in_line(*S, *M, *P, i) && ENV(s); @/
  /@ assert is_node(*S, b) && builds_member(*S, *M, b) && self == self_slot(*S, *M, *P, b); @/
  /@ assert typed_node(*T, *L, *S, *M, b); @/
  /@ assert head(*C, K->env[s]) == value_type(*S, *M, *P, b); @/
  lemma_member(ALL, b);
  lemma_can_build(U, C, pc, env, n, P->before[b].members, self);
}

/@ requires FLOWS && builds_group(*S, *M, *P, *K, *C, i, pc, env, n, self);
   decreases i;
   assigns \nothing;
   ensures \let end = a_at(*C, pc) + M->forms[i].value; end <= C->member_count &&
     \forall integer m; a_at(*C, pc) <= m < end ==> binds_member(*U, *C, pc, m); @/
static void lemma_bound_members(TABLES, int32_t i, int32_t pc, int32_t env, int32_t n,
                                int32_t self) {
  int32_t rest = S->nodes[i].a;
  lemma_bound_member(ALL, i, pc, env, n, self);
  /@ assert SOUND(i) && ENV(M->forms[i].other); @/
  if (rest == NONE) return;
  /@ assert drop(*C, env, n - M->forms[rest].value) == K->env[M->forms[rest].other]; @/
  lemma_bound_members(ALL, rest, pc, env, n, self);
}

// Gives the address of the `rec`.
/@ requires FIRST_CHILD(TERM_REC);
   assigns \nothing;
   ensures is_node(*S, i) && typed_rec(*S, *M, parent) &&
     owner_of(*S, *M, i) == owner_of(*S, *M, parent);
   ensures \result == sequel_start(*A, *F, i) && F->of[i].next.second.op == NONE &&
     is_at(*S, *M, *P, *C, i, \result, OP_REC, K->env[scope_of(*S, parent)], K->after[i]);
   ensures 0 <= a_at(*C, \result) == P->before[S->nodes[i].first].members &&
     b_at(*C, \result) == M->forms[i].value;
   ensures goes_to(*C, \result, \result + 1, K->env[scope_of(*S, i)], K->after[i]); @/
static int32_t lemma_rec_instruction(TABLES, int32_t parent, int32_t i) {
  /@ assert SOUND(parent); @/
  lemma_next(ALL, parent, i, S->nodes[parent].b);
  /@ assert AFTER(i); @/
  /@ assert just(F->of[i].next, OP_REC, P->before[S->nodes[i].first].members, M->forms[i].value); @/
  return A->start[i + 1] - 1;
}

/@ requires FIRST_CHILD(TERM_REC);
   assigns \nothing;
   ensures SEQUEL_OBEYS; @/
static void lemma_rec(TABLES, int32_t parent, int32_t i) {
  int32_t pc = lemma_rec_instruction(ALL, parent, i), inner = S->nodes[i].scope;
  /@ assert ENV_FITS(scope_of(*S, parent)) && ENV_FITS(inner) && is_scoped(*S, *M, parent); @/
  lemma_base_scope(SOURCE, parent);
  lemma_group(ALL, i);
  /@ assert \let n = M->forms[i].value; \let env = K->env[inner];
       0 < n <= run(*C, env) && drop(*C, env, n) == env_at(*C, pc) &&
       depth(*C, env) == depth(*C, env_at(*C, pc)) + n; @/
  /@ assert \let self = self_slot(*S, *M, *P, i); self == NONE || self >= M->forms[i].value; @/
  lemma_bound_members(ALL, i, pc, K->env[inner], M->forms[i].value, self_slot(ALL, i));
  /@ assert rec_rule(*U, *C, pc); @/
}

// ---- Conditions and handlers ----

/@ requires FIRST_CHILD(TERM_IF);
   assigns \nothing;
   ensures SEQUEL_OBEYS; @/
static void lemma_if(TABLES, int32_t parent, int32_t i) {
  Node x = S->nodes[parent];
  /@ assert SOUND(parent); @/
  lemma_next(ALL, parent, i, x.b);
  lemma_next(ALL, parent, x.b, x.c);
  /@ assert branch_rule(*C, A->start[i + 1] - 1); @/
}

void lemma_handler(TABLES, int32_t i) {
  Node x = S->nodes[i];
  /@ assert SOUND(i); @/
  /@ assert x.a != NONE && ENTRY(x.a); @/
  lemma_next(ALL, i, x.c, x.d);
  /@ assert is_at(*S, *M, *P, *C, i, handler_address(*S, *A, i), OP_LET, K->env[x.scope],
                  K->entry[x.a]); @/
}

/@ requires FLOWS && is_node(*S, parent) && M->forms[parent].kind == TERM_TRY;
   requires i == S->nodes[parent].c;
   assigns \nothing;
   ensures SEQUEL_OBEYS; @/
static void lemma_catch(TABLES, int32_t parent, int32_t i) {
  Node x = S->nodes[parent];
  /@ assert SOUND(parent); @/
  /@ assert x.a != NONE && ENTRY(x.a) && ENV(scope_of(*S, x.d)); @/
  lemma_next(ALL, parent, i, x.d);
  lemma_binds(C, A->start[i + 1] - 1);
}

/@ requires FLOWS && is_node(*S, parent) && M->forms[parent].kind == TERM_TRY;
   requires i == S->nodes[parent].b;
   assigns \nothing;
   ensures SEQUEL_OBEYS; @/
static void lemma_end_try(TABLES, int32_t parent, int32_t i) {
  Node x = S->nodes[parent];
  /@ assert SOUND(parent); @/
  /@ assert x.a != NONE && AFTER(x.a) && ENTRY(parent); @/
  lemma_next(ALL, parent, i, x.c);
  /@ assert ENV(scope_of(*S, i)) && ENV(scope_of(*S, x.c)); @/
  /@ assert endtry_rule(*C, A->start[i + 1] - 2); @/
  lemma_binds(C, A->start[i + 1] - 1);
}

// ---- Switches ----

// The case or default of node i starts by binding its `entry`, or dropping it.
/@ requires FLOWS && is_node(*S, i) && is_dispatch(M->forms[i].kind) && S->nodes[i].b != NONE;
   assigns \nothing;
   ensures starts_with(*S, *M, *P, *K, *C, i, case_address(*S, *A, i), entry_type(*T, *S, *M, *P,
                                                                                  i));
   ensures obeys_rule(*U, *L, *C, case_address(*S, *A, i)); @/
static void lemma_case(TABLES, int32_t i) {
  Node x = S->nodes[i];
  /@ assert SOUND(i); @/
  /@ assert x.a != NONE && ENTRY(i) && ENV(scope_of(*S, x.b)); @/
  /@ assert type_ok(*T, M->forms[i].other); @/
  /@ assert \let f = M->forms[i];
       f.kind == TERM_BRANCH ==> shape_ok(*T, T->types[f.other].left + f.value); @/
  lemma_next(ALL, i, x.a, x.b);
  int32_t pc = A->start[x.a + 1] - 1;
  /@ assert S->nodes[x.a].ready == x.ready &&
       owner_shape(*S, *M, *P, x.a) == owner_shape(*S, *M, *P, i); @/
  /@ assert continues_switch(*T, *S, *M, *P, x.a, F->of[x.a].next); @/
  /@ assert F->of[x.a].next.second.op != NONE && step_lies_at(*A, *C, pc, F->of[x.a].next.second,
                                                          x.ready, owner_shape(*S, *M, *P, i)); @/
  bool binds = S->nodes[x.b].scope != x.scope;
  /@ assert is_at(*S, *M, *P, *C, i, pc, binds ? OP_LET : OP_POP, K->env[x.scope], K->entry[i]); @/
  /@ assert pushes(*C, K->entry[i], entry_type(*T, *S, *M, *P, i), K->below[i]); @/
  if (binds) lemma_binds(C, pc);
}

/@ requires FLOWS && is_node(*S, i) && is_dispatch(M->forms[i].kind);
   assigns \nothing;
   ensures \let rest = S->nodes[i].a; typed_node(*T, *L, *S, *M, i) && is_node(*S, rest) &&
     (M->forms[rest].kind == TERM_BRANCH ==> are_alike(*S, *M, *K, i, rest)); @/
static void lemma_earlier_case(TABLES, int32_t i) {
  /@ assert SOUND(i) && stacks_children(*S, *M, *K, i); @/
}

// Gives the branch for a tag among those that end in i, or NONE.
/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind == TERM_BRANCH && 0 <= tag;
   decreases i;
   assigns \nothing;
   ensures \result == branch_for(*S, *M, i, tag);
   ensures \result == NONE ? tag > M->forms[i].value || M->forms[i].missing > 0 :
     are_alike(*S, *M, *K, i, \result) && M->forms[\result].kind == TERM_BRANCH &&
     M->forms[\result].value == tag && S->nodes[\result].b != NONE; @/
static int32_t lemma_branch(TABLES, int32_t i, int32_t tag) {
  lemma_earlier_case(ALL, i);
  if (M->forms[i].value == tag) return i;
  int32_t rest = S->nodes[i].a;
  return M->forms[rest].kind == TERM_BRANCH ? lemma_branch(ALL, rest, tag) : NONE;
}

/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind == TERM_SWITCH;
   requires 0 <= tag < T->types[M->forms[i].other].right && is_target_of(*S, *M, *A, i, tag, pc);
   assigns \nothing;
   ensures is_case_target(*T, *S, *M, *P, *K, *C, i, tag, pc); @/
static void lemma_target(TABLES, int32_t i, int32_t tag, int32_t pc) {
  lemma_earlier_case(ALL, i);
  int32_t last = S->nodes[i].a;
  int32_t branch = M->forms[last].kind == TERM_BRANCH ? lemma_branch(ALL, last, tag) : NONE;
  lemma_case(ALL, branch == NONE ? i : branch);
}

void lemma_targets(TABLES, int32_t i) {
  /@ assert ROWS(i) && typed_node(*T, *L, *S, *M, i) && type_ok(*T, M->forms[i].other); @/
  int32_t first = P->before[i].targets, end = P->before[i + 1].targets;
  /@ loop invariant first <= next <= end;
     loop invariant \forall integer t; first <= t < next ==>
       is_case_target(*T, *S, *M, *P, *K, *C, i, t - first, C->targets[t]);
     loop assigns next;
     loop variant end - next; @/
  for (int32_t next = first; next < end; next++)
    lemma_target(ALL, i, next - first, C->targets[next]);
}

// Gives the switch that case i is part of.
/@ requires FLOWS && is_node(*S, i) && is_dispatch(M->forms[i].kind);
   decreases S->node_count - i;
   assigns \nothing;
   ensures \result == switch_of(*S, *M, i) && M->forms[\result].kind == TERM_SWITCH &&
     are_alike(*S, *M, *K, i, \result); @/
static int32_t lemma_switch_of(TABLES, int32_t i) {
  if (M->forms[i].kind == TERM_SWITCH) return i;
  int32_t parent = S->nodes[i].parent;
  /@ assert hangs(*S, *M, i); @/
  lemma_earlier_case(ALL, parent);
  return lemma_switch_of(ALL, parent);
}

/@ requires FLOWS && is_node(*S, parent) && is_dispatch(M->forms[parent].kind);
   requires i == S->nodes[parent].a && M->forms[i].kind != TERM_BRANCH;
   assigns \nothing;
   ensures obeys_rule(*U, *L, *C, sequel_start(*A, *F, i)); @/
static void lemma_switch(TABLES, int32_t parent, int32_t i) {
  /@ assert SOUND(parent) && stacks_children(*S, *M, *K, parent); @/
  /@ assert is_node(*S, i) && S->nodes[i].parent == parent && SEQUEL(i) && LEAVES_VALUE(i); @/
  int32_t whole = lemma_switch_of(ALL, parent), variant = M->forms[parent].other;
  /@ assert type_ok(*T, variant); @/
  /@ assert pushes(*C, K->after[i], variant, K->below[whole]); @/
  /@ assert \let pc = sequel_start(*A, *F, i);
       is_at(*S, *M, *P, *C, whole, pc, OP_SWITCH, K->env[scope_of(*S, whole)], K->after[i]) &&
       a_at(*C, pc) == P->before[whole].targets && b_at(*C, pc) == T->types[variant].right; @/
  lemma_targets(ALL, whole);
  /@ assert switch_rule(*U, *C, sequel_start(*A, *F, i)); @/
}

/@ requires FLOWS && is_node(*S, parent) && is_dispatch(M->forms[parent].kind);
   requires is_node(*S, i) && i == S->nodes[parent].a && S->nodes[i].parent == parent;
   assigns \nothing;
   ensures SEQUEL_OBEYS; @/
static void lemma_dispatch(TABLES, int32_t parent, int32_t i) {
  /@ assert SEQUEL(i); @/
  if (M->forms[i].kind != TERM_BRANCH) lemma_switch(ALL, parent, i);
  if (S->nodes[parent].b != NONE) lemma_case(ALL, parent);
}

void lemma_sequel_obeys(TABLES, int32_t i) {
  /@ assert SEQUEL(i); @/
  if (F->of[i].next.first.op == NONE && F->of[i].next.second.op == NONE) return;
  int32_t parent = S->nodes[i].parent;
  switch (M->forms[parent].kind) {
  case TERM_LET:
  case TERM_MUTABLE: lemma_let(ALL, parent, i); break;
  case TERM_SEQUENCE:
  case TERM_DEFINE: lemma_sequence(ALL, parent, i); break;
  case TERM_REC: lemma_rec(ALL, parent, i); break;
  case TERM_IF: lemma_if(ALL, parent, i); break;
  case TERM_TRY:
    if (i == S->nodes[parent].c) lemma_catch(ALL, parent, i);
    else lemma_end_try(ALL, parent, i);
    break;
  default: lemma_dispatch(ALL, parent, i);
  }
}
*/
