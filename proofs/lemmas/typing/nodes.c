/* The instructions, members, places and targets of the nodes, row by row. */
#include "proofs/logic/typing/program.h"

/*@
// The step has a known opcode, and no stray operand.
predicate is_tidy(Step s) =
  s.op != NONE ==> 0 <= s.op < OP_COUNT && (operand_count(s.op) < 1 ==> s.a == 0) &&
    (operand_count(s.op) < 2 ==> s.b == 0);
predicate are_tidy(Steps s) = is_tidy(s.first) && is_tidy(s.second);

// Its lists end as those of its body do, and it halts only with the program's value.
predicate is_regular(Skeleton S, Code C, Step s, integer end) =
  s.op != NONE ==> ends_in(C, s.env, EMPTY_LIST) && ends_in(C, s.stack, end) &&
    (s.op == OP_HALT ==> top(C, s.stack) == program_type(S));
predicate are_regular(Skeleton S, Stacks K, Code C, integer i, Steps s) =
  is_regular(S, C, s.first, K.below[S.nodes[i].root]) &&
  is_regular(S, C, s.second, K.below[S.nodes[i].root]);

// Address pc starts the body of node i, or follows an instruction of that body.
predicate continues_body(Skeleton S, Terms M, Plan P, Addresses A, Code C, integer i, integer pc) =
  pc == entry_of(S, A, S.nodes[i].root) ||
    (pc > 0 && owner_at(C, pc - 1) == owner_shape(S, M, P, i));

// The first node of the block whose places node i is among; or else i.
logic integer group_start(Skeleton S, Terms M, integer i) =
  i >= S.node_count ? i :
  is_link(S, M, i) ? S.nodes[S.nodes[i].parent].first :
  M.forms[i].kind == TERM_LINK ||
    (M.forms[i].kind == TERM_PACK && parent_kind(S, M, i) == TERM_MEMBER) ? S.nodes[i].first : i;
*/

#define CONTINUES_BODY(pc) continues_body(*S, *M, *P, *A, *C, i, pc)

/*@ ghost
// ---- Instructions ----

/@ requires OPERATION(i) && EXIT(i) && SEQUEL(i);
   assigns \nothing;
   ensures are_tidy(F->of[i].own);
   ensures are_tidy(F->of[i].exit);
   ensures are_tidy(F->of[i].next); @/
static void lemma_tidy(TABLES, int32_t i) {}

void lemma_next_instruction(const Skeleton *S, const Types *U, const Literals *L, const Code *C,
                            int32_t pc) {}

/@ requires FLOWS && is_node(*S, i);
   assigns \nothing;
   ensures ends_in(*C, operand_stack(*S, *K, i), K->below[S->nodes[i].root]); @/
static void lemma_operand_stack(TABLES, int32_t i) {
  /@ assert node_layout_ok(*S, i) && is_grounded(*S, *K, *C, i); @/
  if (S->nodes[i].first == i) return;
  /@ assert S->nodes[i - 1].root == S->nodes[i].root && is_grounded(*S, *K, *C, i - 1); @/
}

/@ requires FLOWS && is_node(*S, i);
   assigns \nothing;
   ensures are_regular(*S, *K, *C, i, F->of[i].own); @/
static void lemma_regular_operation(TABLES, int32_t i) {
  /@ assert OPERATION(i) && is_grounded(*S, *K, *C, i) && ENV_FITS(scope_of(*S, i)); @/
  lemma_operand_stack(ALL, i);
  /@ assert M->forms[i].kind == TERM_GOTO ==> ENV_FITS(M->forms[i].other); @/
}

/@ requires FLOWS && is_node(*S, i) && certifies_leaving(*S, *K, i, F->of[i].exit);
   requires F->of[i].exit.first.op == OP_HALT ==> S->nodes[i].tail == S->node_count - 1;
   requires F->of[i].exit.second.op != OP_HALT;
   assigns \nothing;
   ensures are_regular(*S, *K, *C, i, F->of[i].exit); @/
static void lemma_regular_leaving(TABLES, int32_t i) {
  int32_t end = S->nodes[i].tail;
  /@ assert agrees_with_tail(*S, *M, i) && is_grounded(*S, *K, *C, end) && LEAVES_VALUE(end) &&
       ENV_FITS(scope_of(*S, i)) && ENV_FITS(scope_of(*S, end)); @/
  /@ assert ends_in(*C, K->after[end], K->below[S->nodes[i].root]); @/
  /@ assert end == S->node_count - 1 ==> top(*C, K->after[end]) == program_type(*S); @/
}

/@ requires FLOWS && is_node(*S, i);
   assigns \nothing;
   ensures are_regular(*S, *K, *C, i, F->of[i].exit); @/
static void lemma_regular_exit(TABLES, int32_t i) {
  /@ assert EXIT(i) && is_grounded(*S, *K, *C, i); @/
  if (M->forms[i].kind != TERM_GOTO) {
    lemma_regular_leaving(ALL, i);
    return;
  }
  int32_t join = lemma_label(ALL, i);
  /@ assert ENV_FITS(scope_of(*S, S->nodes[join].b)); @/
}

// A step may have the environment of any scope, and the stacks of any node of the same body.
/@ requires FLOWS && is_scope(*S, s) && is_node(*S, j) && S->nodes[j].root == S->nodes[i].root;
   requires stands(step, K->env[s], K->after[j]) || stands(step, K->env[s], K->entry[j]);
   requires step.op != OP_HALT;
   assigns \nothing;
   ensures is_regular(*S, *C, step, K->below[S->nodes[i].root]); @/
static void lemma_regular_step(TABLES, int32_t i, Step step, int32_t s, int32_t j) {
  /@ assert ENV_FITS(s) && is_grounded(*S, *K, *C, j); @/
}

/@ requires FLOWS && is_node(*S, i);
   assigns \nothing;
   ensures are_regular(*S, *K, *C, i, F->of[i].next); @/
static void lemma_regular_sequel(TABLES, int32_t i) {
  Node x = S->nodes[i];
  Steps steps = F->of[i].next;
  /@ assert SEQUEL(i) && hangs(*S, *M, i); @/
  if (x.root == i) return;
  Node above = S->nodes[x.parent];
  bool is_try = M->forms[x.parent].kind == TERM_TRY, is_handler = is_try && i == above.c;
  /@ assert is_handler ==> SOUND(x.parent); @/
  lemma_regular_step(ALL, i, steps.first, is_try && !is_handler ? x.scope : above.scope,
                     is_handler ? above.a : i);
  lemma_regular_step(ALL, i, steps.second, above.scope, x.parent);
}

// What the instructions of node i need to know of their function.
/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind != TERM_PARAMETER;
   assigns \nothing;
   ensures \let k = owner_shape(*S, *M, *P, i); \let root = S->nodes[i].root;
     k == NONE ? C->main == entry_of(*S, *A, root) && K->below[root] == EMPTY_LIST :
       is_shape(*U, k) && is_closure(*U, k) && U->shapes[k].entry == entry_of(*S, *A, root) &&
       awaits(*C, K->below[root], U->shapes[k].result); @/
static void lemma_function_of(TABLES, int32_t i) {
  int32_t root = S->nodes[i].root, owner = owner_node(SOURCE, i);
  lemma_owner(S, M, i);
  /@ assert node_layout_ok(*S, i) && is_grounded(*S, *K, *C, i) && hangs(*S, *M, root); @/
  /@ assert M->forms[root].kind == TERM_PARAMETER ==> SOUND(root); @/
  /@ assert M->forms[root].kind != TERM_PARAMETER && S->nodes[root].root == root; @/
  if (owner == NONE) {
    /@ assert root == S->node_count - 1; @/
    return;
  }
  /@ assert M->forms[owner].value == root && S->nodes[root].parent != NONE; @/
  lemma_declared(ALL, owner);
  /@ assert owner_shape(*S, *M, *P, i) == shape_of(*M, *P, owner) >= 0; @/
}

/@ requires FLOWS && is_node(*S, i) && CONTINUES_BODY(pc) && is_pc(*C, pc) && step.op != NONE;
   requires M->forms[i].kind != TERM_PARAMETER && is_tidy(step);
   requires step_lies_at(*A, *C, pc, step, S->nodes[i].ready, owner_shape(*S, *M, *P, i));
   requires is_regular(*S, *C, step, K->below[S->nodes[i].root]);
   assigns \nothing;
   ensures instruction_ok(*U, *C, pc);
   ensures layout_ok(*U, *C, pc);
   ensures bottom_ok(*U, *C, pc);
   ensures halts_with(*C, pc, program_type(*S));
   ensures CONTINUES_BODY(pc + 1); @/
static void lemma_step(TABLES, int32_t i, int32_t pc, Step step) { lemma_function_of(ALL, i); }

// Each gives the address that follows.

/@ requires FLOWS && is_node(*S, i) && CONTINUES_BODY(pc) && M->forms[i].kind != TERM_PARAMETER;
   requires 0 <= pc && pc + step_size(step) <= C->count && is_tidy(step);
   requires step_lies_at(*A, *C, pc, step, S->nodes[i].ready, owner_shape(*S, *M, *P, i));
   requires is_regular(*S, *C, step, K->below[S->nodes[i].root]);
   requires step.op != NONE ==> obeys_rule(*U, *L, *C, pc);
   requires are_sound_instructions(*S, *U, *L, *C, 0, pc);
   assigns \nothing;
   ensures \result == pc + step_size(step) && CONTINUES_BODY(\result);
   ensures are_sound_instructions(*S, *U, *L, *C, 0, \result); @/
static int32_t lemma_any_step(TABLES, int32_t i, int32_t pc, Step step) {
  if (step.op == NONE) return pc;
  lemma_step(ALL, i, pc, step);
  lemma_next_instruction(S, U, L, C, pc);
  return pc + 1;
}

/@ requires FLOWS && is_node(*S, i) && CONTINUES_BODY(pc) && M->forms[i].kind != TERM_PARAMETER;
   requires has_steps(*S, *M, *P, *A, *C, i, pc, steps) && OBEYS(pc, steps) && are_tidy(steps);
   requires are_regular(*S, *K, *C, i, steps) && are_sound_instructions(*S, *U, *L, *C, 0, pc);
   assigns \nothing;
   ensures \result == pc + steps_size(steps) && CONTINUES_BODY(\result);
   ensures are_sound_instructions(*S, *U, *L, *C, 0, \result); @/
static int32_t lemma_steps(TABLES, int32_t i, int32_t pc, Steps steps) {
  return lemma_any_step(ALL, i, lemma_any_step(ALL, i, pc, steps.first), steps.second);
}

/@ requires FLOWS && is_node(*S, i) && CONTINUES_BODY(A->start[i]);
   requires are_sound_instructions(*S, *U, *L, *C, 0, A->start[i]);
   assigns \nothing;
   ensures CONTINUES_BODY(A->start[i + 1]);
   ensures are_sound_instructions(*S, *U, *L, *C, 0, A->start[i + 1]); @/
static void lemma_fragment(TABLES, int32_t i) {
  /@ assert OPERATION(i) && EXIT(i) && SEQUEL(i); @/
  if (M->forms[i].kind == TERM_PARAMETER) {
    /@ assert hangs(*S, *M, i); @/
    /@ assert A->start[i + 1] == A->start[i]; @/
    return;
  }
  lemma_tidy(ALL, i);
  lemma_operation_obeys(ALL, i);
  lemma_regular_operation(ALL, i);
  int32_t pc = lemma_steps(ALL, i, A->start[i], F->of[i].own);
  lemma_exit_obeys(ALL, i);
  lemma_regular_exit(ALL, i);
  pc = lemma_steps(ALL, i, pc, F->of[i].exit);
  lemma_sequel_obeys(ALL, i);
  lemma_regular_sequel(ALL, i);
  lemma_steps(ALL, i, pc, F->of[i].next);
}

void lemma_node_instructions(TABLES) {
  /@ loop invariant 0 <= i <= S->node_count;
     loop invariant i > 0 ==> continues_body(*S, *M, *P, *A, *C, i - 1, A->start[i]);
     loop invariant are_sound_instructions(*S, *U, *L, *C, 0, A->start[i]);
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++) {
    /@ assert node_layout_ok(*S, i); @/
    lemma_fragment(ALL, i);
  }
}

// ---- Members, places and targets ----

// A link leads on to the next link, or to the block.
/@ requires FLOWS && is_node(*S, i) && (is_link(*S, *M, i) || M->forms[i].kind == TERM_LINK);
   assigns \nothing;
   ensures group_start(*S, *M, i + 1) == group_start(*S, *M, i); @/
static void lemma_in_group(TABLES, int32_t i) {
  int32_t parent = S->nodes[i].parent;
  /@ assert hangs(*S, *M, i); @/
  /@ assert SOUND(parent); @/
  /@ assert M->forms[parent].kind == TERM_LINK ==> SOUND(S->nodes[parent].b); @/
}

/@ requires FLOWS && is_node(*S, i) && !is_link(*S, *M, i) && M->forms[i].kind != TERM_LINK;
   assigns \nothing;
   ensures group_start(*S, *M, i + 1) == i + 1; @/
static void lemma_out_of_group(TABLES, int32_t i) {
  if (i + 1 == S->node_count) return;
  /@ assert SOUND(i + 1); @/
  /@ assert is_link(*S, *M, i + 1) ==> SOUND(S->nodes[i + 1].parent); @/
}

void lemma_next_member(const Types *U, const Code *C, int32_t env, int32_t self, int32_t ready,
                       int32_t m) {}

/@ requires FLOWS && is_node(*S, i);
   requires are_sound_members(*U, *C, P->before[i].members, P->before[group_start(*S, *M,
                                                                                  i)].places);
   assigns \nothing;
   ensures are_sound_members(*U, *C, P->before[i + 1].members,
                             P->before[group_start(*S, *M, i + 1)].places); @/
static void lemma_members_of(TABLES, int32_t i) {
  Node x = S->nodes[i];
  /@ assert reserves_rows(*T, *S, *M, *P, i) && hangs(*S, *M, i); @/
  if (M->forms[i].kind == TERM_LINK || (x.parent != NONE && M->forms[x.parent].kind == TERM_LINK)) {
    lemma_in_group(ALL, i);
    return;
  }
  lemma_out_of_group(ALL, i);
  int32_t m = P->before[i].members;
  if (P->before[i + 1].members == m) return;
  lemma_member(ALL, i);
  lemma_next_member(U, C, K->env[x.scope], self_slot(ALL, i), x.ready, m);
}

/@ requires FLOWS && is_node(*S, i) && are_sound_targets(*C, P->before[i].targets);
   assigns \nothing;
   ensures are_sound_targets(*C, P->before[i + 1].targets); @/
static void lemma_targets_of(TABLES, int32_t i) {
  /@ assert reserves_rows(*T, *S, *M, *P, i); @/
  if (M->forms[i].kind == TERM_SWITCH) lemma_targets(ALL, i);
}

void lemma_node_rows(TABLES) {
  /@ assert SOUND(0); @/
  /@ assert (is_link(*S, *M, 0) ==> SOUND(S->nodes[0].parent)); @/
  /@ loop invariant 0 <= i <= S->node_count && are_sound_targets(*C, P->before[i].targets);
     loop invariant
       are_sound_members(*U, *C, P->before[i].members, P->before[group_start(*S, *M, i)].places);
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++) {
    lemma_members_of(ALL, i);
    lemma_targets_of(ALL, i);
  }
}
*/
