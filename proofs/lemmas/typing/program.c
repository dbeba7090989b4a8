#include "proofs/logic/typing/program.h"

/*@ ghost
/@ requires FLOWS && is_type(*U, type_limit(*M, *P) - 1);
   requires has_heads(*S, *M, *P, *A, *C, n);
   assigns \nothing;
   ensures are_sound_heads(*U, *C, 0, n); @/
static void lemma_heads(TABLES, int32_t n) {
  /@ loop invariant 0 <= i <= S->node_count;
     loop invariant \forall integer j; 0 <= j < i && M->forms[j].kind == TERM_TRY ==>
       is_pc(*C, handler_address(*S, *A, j));
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++)
    if (M->forms[i].kind == TERM_TRY) lemma_handler(ALL, i);
}

// The verifier states each rule of all rows at once.
/@ requires are_chained(*C) && are_sound_shapes(*U, *C, U->shape_count);
   requires are_sound_instructions(*S, *U, *L, *C, 0, C->count);
   requires are_sound_heads(*U, *C, 0, C->list_count);
   assigns \nothing;
   ensures \forall integer k; is_shape(*U, k) ==> shape_ok(*U, k);
   ensures entries_ok(*U, *C) && certificate_ok(*C) && rules_ok(*U, *L, *C);
   ensures instructions_ok(*U, *C) && layouts_ok(*U, *C) && bottoms_ok(*U, *C);
   ensures has_program_type(*C, program_type(*S)); @/
static void lemma_unpack(const Skeleton *S, const Types *U, const Literals *L, const Code *C) {
  /@ assert \forall integer k; is_shape(*U, k) ==> is_sound_shape(*U, *C, k); @/
  /@ assert \forall integer l; is_list(*C, l) ==> list_head_ok(*U, *C, l); @/
  /@ assert \forall integer pc; is_pc(*C, pc) ==> is_sound_instruction(*S, *U, *L, *C, pc); @/
}

/@ requires FLOWS && certificate_ok(*C);
   assigns \nothing;
   ensures main_ok(*C); @/
static void lemma_main(TABLES) {
  int32_t last = S->node_count - 1;
  /@ assert is_grounded(*S, *K, *C, last) && ENV(TOP_SCOPE); @/
  /@ assert !is_silent(*S, *M, last); @/
  lemma_enters(ALL, last);
  /@ assert starts_alike(*S, *M, *K, last); @/
  /@ assert is_pc(*C, C->main); @/
  /@ assert ready_at(*C, C->main) <= 0; @/
}

/@ requires FLOWS && literals_ok(*L) && skips_ok(*C);
   requires has_heads(*S, *M, *P, *A, *C, W->before[P->first_stage[0]].lists);
   assigns \nothing;
   ensures runnable(*U, *L, *C);
   ensures instructions_ok(*U, *C) && layouts_ok(*U, *C) && bottoms_ok(*U, *C);
   ensures has_program_type(*C, program_type(*S)); @/
static void lemma_rows(TABLES) {
  lemma_types(ALL);
  lemma_shapes(ALL);
  lemma_heads(ALL, W->before[P->first_stage[0]].lists);
  lemma_node_instructions(ALL);
  lemma_node_rows(ALL);
  lemma_wrappers(ALL);
  lemma_unpack(S, U, L, C);
  lemma_main(ALL);
  /@ assert side_tables_ok(*U, *C); @/
}

/@ requires skeleton_sizes_ok(*S) && compiled_nodes(*T, *S, *M, *P, *A, *K, *F, *C, S->node_count);
   requires has_all_rows(*T, *S, *M, *P, *A, *C, S->node_count);
   assigns \nothing;
   ensures describes_code(*T, *S, *M, *P, *A, *K, *F, *C); @/
static void lemma_parts(TABLES) {
  /@ loop invariant 0 <= i <= S->node_count;
     loop invariant \forall integer j; 0 <= j < i ==> OPERATION(j);
     loop invariant \forall integer j; 0 <= j < i ==> EXIT(j);
     loop invariant \forall integer j; 0 <= j < i ==> SEQUEL(j);
     loop assigns i;
     loop variant S->node_count - i; @/
  for (int32_t i = 0; i < S->node_count; i++) {
    /@ assert compiled_node(*T, *S, *M, *P, *A, *K, *C, i, F->of[i]); @/
  }
}

void lemma_generated_is_typed(TABLES) {
  /@ assert \forall integer l; is_list(*C, l) ==> is_built(*C, l); @/
  /@ assert are_chained(*C) && skips_ok(*C); @/
  lemma_tree(SOURCE);
  lemma_parts(ALL);
  /@ assert generated(*T, *L, *S, *M, *P, *A, *K, *F, *W, *U, *C); @/
  lemma_stacks(ALL);
  lemma_flow(ALL);
  lemma_rows(ALL);
}
*/
