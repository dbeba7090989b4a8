/* The shapes and the rows of currying wrappers. Stage k belongs to row r of the function table. */
#include "proofs/logic/typing/program.h"

/*@
predicate is_stage_of(Types T, Skeleton S, Terms M, Plan P, Addresses A, Stages W, Types U, Code C,
                      integer r, integer k) =
  \let function = M.functions[r].node;
  0 <= r < M.function_count && is_stage_index(P, r, k) && P.first_stage[0] <= k &&
  P.first_stage[r + 1] == P.first_stage[r] + M.forms[function].missing &&
  stage_count(M, P, r) == M.forms[function].missing <= MAX_ARITY &&
  is_declared(S, M, P, A, U, C, function) && M.forms[function].other == r &&
  takes(T, S, M, function, k - P.first_stage[r]) && has_stage(S, M, P, W, U, C, r, k) &&
  are_sound_fields(U) && is_type(U, U.shapes[k].block) &&
  type_is(U, U.shapes[k].block, KIND_BLOCK, k, 0);

// A stage's environment holds its argument, and its own block.
predicate is_stage_env(Types U, Code C, integer env, integer k) =
  ends_in(C, env, EMPTY_LIST) && depth(C, env) == 2 &&
  variable(C, env, WRAPPER_ARGUMENT) == field_type(U, k, U.shapes[k].field_count) &&
  variable(C, env, WRAPPER_SELF) == U.shapes[k].block;
*/

#define STAGE_OF(k) is_stage_of(*T, *S, *M, *P, *A, *W, *U, *C, r, k)
#define STAGE (GENERATED && STAGE_OF(k))
#define IS_LAST (k + 1 == P->first_stage[r + 1])

/*@ ghost
/@ requires FLOWS && are_sound_fields(*U) && 0 <= r < M->function_count;
   requires is_stage_index(*P, r, k) && P->first_stage[0] <= k;
   assigns \nothing;
   ensures STAGE_OF(k); @/
static void lemma_stage_of(TABLES, int32_t r, int32_t k) {
  int32_t function = M->functions[r].node;
  /@ assert function_row_ok(*M, r) && reserves_stages(*M, *P, r) &&
       has_stage(*S, *M, *P, *W, *U, *C, r, k); @/
  lemma_declared(ALL, function);
  /@ assert is_narrow(M->forms[function]); @/
  lemma_binder(SOURCE, function, k - P->first_stage[r]);
}

// ---- What all stages share ----

/@ requires STAGE;
   assigns \nothing;
   ensures \result == W->before[k].lists + 1 && is_stage_env(*U, *C, \result, k);
   ensures entry_ok(*U, *C, k); @/
static int32_t lemma_stage_env(TABLES, int32_t r, int32_t k) {
  int32_t self = W->before[k].lists;
  /@ assert is_list(*C, self) && is_list(*C, self + 1); @/
  lemma_tail(C, EMPTY_LIST);
  lemma_tail(C, self);
  lemma_tail(C, self + 1);
  return self + 1;
}

/@ requires STAGE;
   assigns \nothing;
   ensures shape_ok(*U, k); @/
static void lemma_stage_shape(TABLES, int32_t r, int32_t k) {
  /@ assert shape_is_placed(*U, k); @/
}

/@ requires STAGE && W->before[k].lists <= l < W->before[k + 1].lists;
   assigns \nothing;
   ensures list_head_ok(*U, *C, l); @/
static void lemma_stage_head(TABLES, int32_t r, int32_t k, int32_t l) {
  /@ assert \let stage = U->shapes[k]; \let end = first_parameter(*U, k);
       field_type_ok(*U, end) &&
       (IS_LAST && l >= W->before[k + 1].lists - stage.field_count - 1 ==>
          field_type_ok(*U, end + l + 1 - W->before[k + 1].lists)); @/
}

/@ requires STAGE && W->before[k].lists + 2 <= l < W->before[k + 1].lists;
   decreases l;
   assigns \nothing;
   ensures ends_in(*C, l, W->before[k].lists + 2); @/
static void lemma_stage_stack(TABLES, int32_t r, int32_t k, int32_t l) {
  /@ assert is_list(*C, l); @/
  int32_t end = W->before[k].lists + 2;
  if (l == end) {
    lemma_tail(C, l);
    return;
  }
  lemma_stage_stack(ALL, r, k, l - 1);
  lemma_same_end(C, l, l - 1, end);
}

// ---- Building the next stage, or the function ----

/@ requires STAGE && STAGE_OF(k + 1);
   assigns \nothing;
   ensures is_buildable(*U, *C, W->before[k].lists + 1, WRAPPER_SELF,
                        S->nodes[M->functions[r].node].ready, W->before[k].members);
   ensures \let m = W->before[k].members;
     places_end(*U, *C, m) == W->before[k + 1].places && is_closure(*U, C->members[m].shape); @/
static void lemma_next_stage(TABLES, int32_t r, int32_t k) {
  int32_t env = lemma_stage_env(ALL, r, k);
  int32_t first = W->before[k].places, end = W->before[k + 1].places;
  /@ loop invariant first <= p <= end;
     loop invariant supply(*U, *C, env, WRAPPER_SELF, first, p, U->shapes[k + 1].first_field);
     loop assigns p;
     loop variant end - p; @/
  for (int32_t p = first; p < end; p++) {
    /@ assert field_type_ok(*U, U->shapes[k].first_field + p - first); @/
    /@ assert field_type(*U, k + 1, p - first) == field_type(*U, k, p - first); @/
    /@ assert supplies(*U, *C, env, WRAPPER_SELF, C->places[p], field_type(*U, k + 1,
                                                                           p - first)); @/
  }
}

/@ requires FLOWS && STAGE_OF(k) && m == W->before[k].members < W->before[k + 1].members;
   assigns \nothing;
   ensures is_buildable(*U, *C, W->before[k].lists + 1, WRAPPER_SELF,
                        S->nodes[M->functions[r].node].ready, m);
   ensures places_end(*U, *C, m) == W->before[k + 1].places &&
     is_closure(*U, C->members[m].shape); @/
static void lemma_stage_member(TABLES, int32_t r, int32_t k, int32_t m) {
  if (IS_LAST) return;
  lemma_stage_of(ALL, r, k + 1);
  lemma_next_stage(ALL, r, k);
}

/@ requires FLOWS && STAGE_OF(k) && W->before[k].members < W->before[k + 1].members;
   requires pc == W->before[k].instructions;
   assigns \nothing;
   ensures obeys_rule(*U, *L, *C, pc); @/
static void lemma_stage_closure(TABLES, int32_t r, int32_t k, int32_t pc) {
  Lengths from = W->before[k];
  int32_t env = lemma_stage_env(ALL, r, k);
  /@ assert op_at(*C, pc) == OP_CLOSURE && env_at(*C, pc) == env &&
       yields(*C, pc, C->members[from.members].type, stack_at(*C, pc)); @/
  lemma_stage_member(ALL, r, k, from.members);
  lemma_can_build(U, C, pc, env, 0, from.members, WRAPPER_SELF);
}

/@ requires STAGE && !IS_LAST && pc == W->before[k].instructions + 1;
   assigns \nothing;
   ensures obeys_rule(*U, *L, *C, pc); @/
static void lemma_stage_return(TABLES, int32_t r, int32_t k, int32_t pc) {
  /@ assert op_at(*C, pc) == OP_RETURN && return_rule(*C, pc); @/
}

// ---- Calling the function ----

// The stack with the function's block and its first n arguments.
/@ requires STAGE && IS_LAST && 0 <= n <= k + 1 - P->first_stage[r];
   requires first == first_parameter(*U, P->first_shape + r) && base == W->before[k].lists + 3;
   decreases n;
   assigns \nothing;
   ensures holds_fields(*U, *C, base + n, first, n) && drop(*C, base + n, n) == base; @/
static void lemma_stage_arguments(TABLES, int32_t r, int32_t k, int32_t base, int32_t first,
                                  int32_t n) {
  /@ assert is_list(*C, base + n); @/
  if (n == 0) return;
  /@ assert pushes(*C, base + n, U->fields[first + n - 1].type, base + n - 1); @/
  lemma_stage_arguments(ALL, r, k, base, first, n - 1);
  lemma_one_more_field(U, C, base + n, base + n - 1, first, n);
}

/@ requires STAGE && IS_LAST && pc == W->before[k + 1].instructions - 1;
   assigns \nothing;
   ensures obeys_rule(*U, *L, *C, pc); @/
static void lemma_stage_call(TABLES, int32_t r, int32_t k, int32_t pc) {
  Shape callee = U->shapes[P->first_shape + r];
  int32_t base = W->before[k].lists + 3;
  /@ assert op_at(*C, pc) == OP_TAILCALL && a_at(*C, pc) == P->first_shape + r &&
       stack_at(*C, pc) == base + callee.arity && value_on(*C, base, callee.block, base - 1) &&
       awaits(*C, base - 1, callee.result); @/
  lemma_stage_arguments(ALL, r, k, base, callee.first_field + callee.field_count, callee.arity);
}

/@ requires STAGE && IS_LAST && \let end = W->before[k + 1].instructions - 1;
     end - U->shapes[k].field_count - 1 <= pc < end;
   assigns \nothing;
   ensures obeys_rule(*U, *L, *C, pc); @/
static void lemma_stage_access(TABLES, int32_t r, int32_t k, int32_t pc) {
  int32_t env = lemma_stage_env(ALL, r, k);
  /@ assert \let n = U->shapes[k].field_count + 2 + pc - W->before[k + 1].instructions;
       op_at(*C, pc) == OP_ACCESS && env_at(*C, pc) == env &&
       place_type(*U, *C, env, a_at(*C, pc), b_at(*C, pc)) == field_type(*U, k, n); @/
  /@ assert \let n = U->shapes[k].field_count + 2 + pc - W->before[k + 1].instructions;
       yields(*C, pc, field_type(*U, k, n), stack_at(*C, pc)); @/
}

// ---- All together ----

/@ requires FLOWS && STAGE_OF(k) && W->before[k].instructions <= pc < W->before[k + 1].instructions;
   assigns \nothing;
   ensures obeys_rule(*U, *L, *C, pc); @/
static void lemma_stage_rule(TABLES, int32_t r, int32_t k, int32_t pc) {
  Lengths from = W->before[k], to = W->before[k + 1];
  if (pc < from.instructions + (to.members - from.members)) lemma_stage_closure(ALL, r, k, pc);
  else if (pc < to.instructions - 1) lemma_stage_access(ALL, r, k, pc);
  else if (IS_LAST) lemma_stage_call(ALL, r, k, pc);
  else lemma_stage_return(ALL, r, k, pc);
}

/@ requires STAGE && W->before[k].instructions <= pc < W->before[k + 1].instructions;
   assigns \nothing;
   ensures instruction_ok(*U, *C, pc);
   ensures layout_ok(*U, *C, pc);
   ensures bottom_ok(*U, *C, pc);
   ensures op_at(*C, pc) != OP_HALT; @/
static void lemma_stage_instruction(TABLES, int32_t r, int32_t k, int32_t pc) {
  /@ assert \let it = C->instructions[pc];
       it.op == OP_ACCESS || (it.op == OP_RETURN && it.a == 0 && it.b == 0) ||
       ((it.op == OP_CLOSURE || it.op == OP_TAILCALL) && it.b == 0); @/
  /@ assert \let it = C->instructions[pc];
       it.env == W->before[k].lists + 1 && it.function == k && 0 <= it.ready <= C->global_count; @/
  /@ assert is_shape(*U, k) && is_closure(*U, k) &&
       awaits(*C, W->before[k].lists + 2, U->shapes[k].result); @/
  lemma_stage_env(ALL, r, k);
  lemma_stage_stack(ALL, r, k, C->instructions[pc].stack);
}

/@ requires FLOWS && STAGE_OF(k) && is_sound_before(*S, *L, *W, *U, *C, k);
   assigns \nothing;
   ensures is_sound_before(*S, *L, *W, *U, *C, k + 1); @/
static void lemma_stage(TABLES, int32_t r, int32_t k) {
  Lengths from = W->before[k], to = W->before[k + 1];
  lemma_stage_shape(ALL, r, k);
  int32_t env = lemma_stage_env(ALL, r, k);
  /@ loop invariant from.instructions <= pc <= to.instructions;
     loop invariant are_sound_instructions(*S, *U, *L, *C, 0, pc);
     loop assigns pc;
     loop variant to.instructions - pc; @/
  for (int32_t pc = from.instructions; pc < to.instructions; pc++) {
    lemma_stage_rule(ALL, r, k, pc);
    lemma_stage_instruction(ALL, r, k, pc);
    lemma_next_instruction(S, U, L, C, pc);
  }
  /@ loop invariant from.lists <= l <= to.lists && are_sound_heads(*U, *C, 0, l);
     loop assigns l;
     loop variant to.lists - l; @/
  for (int32_t l = from.lists; l < to.lists; l++) lemma_stage_head(ALL, r, k, l);
  if (from.members == to.members) return;
  lemma_stage_member(ALL, r, k, from.members);
  lemma_next_member(U, C, env, WRAPPER_SELF, S->nodes[M->functions[r].node].ready, from.members);
}

void lemma_wrappers(TABLES) {
  /@ loop invariant 0 <= r <= M->function_count && P->first_stage[0] <= P->first_stage[r];
     loop invariant is_sound_before(*S, *L, *W, *U, *C, P->first_stage[r]);
     loop assigns r;
     loop variant M->function_count - r; @/
  for (int32_t r = 0; r < M->function_count; r++) {
    /@ assert reserves_stages(*M, *P, r); @/
    int32_t end = P->first_stage[r + 1];
    /@ loop invariant P->first_stage[r] <= k <= end && is_sound_before(*S, *L, *W, *U, *C, k);
       loop assigns k;
       loop variant end - k; @/
    for (int32_t k = P->first_stage[r]; k < end; k++) {
      lemma_stage_of(ALL, r, k);
      lemma_stage(ALL, r, k);
    }
  }
}
*/
