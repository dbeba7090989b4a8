/* The end of the proof: every row of the code's tables comes from a node or from a wrapper, and so
 * satisfies the verifier's rules. */
#ifndef CERTES_PROOFS_LOGIC_TYPING_PROGRAM_H
#define CERTES_PROOFS_LOGIC_TYPING_PROGRAM_H

#include "proofs/logic/typing/rules.h"

/*@
predicate is_sound_instruction(Skeleton S, Types U, Literals L, Code C, integer pc) =
  obeys_rule(U, L, C, pc) && instruction_ok(U, C, pc) && layout_ok(U, C, pc) &&
  bottom_ok(U, C, pc) && halts_with(C, pc, program_type(S));

predicate are_sound_instructions(Skeleton S, Types U, Literals L, Code C, integer first,
                                 integer end) =
  \forall integer pc; first <= pc < end ==> is_sound_instruction(S, U, L, C, pc);
predicate are_sound_heads(Types U, Code C, integer first, integer end) =
  \forall integer l; first <= l < end ==> list_head_ok(U, C, l);
predicate are_sound_places(Code C, integer first, integer end) =
  \forall integer p; first <= p < end ==> place_ok(C, p);
predicate are_sound_targets(Code C, integer end) =
  \forall integer t; 0 <= t < end ==> target_ok(C, t);
predicate are_sound_fields(Types U) =
  \forall integer f; 0 <= f < U.field_count ==> field_type_ok(U, f);

// The first n members are sound, and own the first `places` places.
predicate are_sound_members(Types U, Code C, integer n, integer places) =
  0 <= n && places == (n == 0 ? 0 : places_end(U, C, n - 1)) && are_sound_places(C, 0, places) &&
  \forall integer m; 0 <= m < n ==> member_ok(U, C, m);

// The rows that come before the stage of shape k.
predicate is_sound_before(Skeleton S, Literals L, Stages W, Types U, Code C, integer k) =
  \let n = W.before[k];
  are_sound_shapes(U, C, k) && are_sound_instructions(S, U, L, C, 0, n.instructions) &&
  are_sound_heads(U, C, 0, n.lists) && are_sound_members(U, C, n.members, n.places);
*/

/*@ ghost
/@ requires are_sound_instructions(*S, *U, *L, *C, 0, pc) && obeys_rule(*U, *L, *C, pc);
   requires instruction_ok(*U, *C, pc) && layout_ok(*U, *C, pc) && bottom_ok(*U, *C, pc);
   requires halts_with(*C, pc, program_type(*S));
   assigns \nothing;
   ensures are_sound_instructions(*S, *U, *L, *C, 0, pc + 1); @/
void lemma_next_instruction(const Skeleton *S, const Types *U, const Literals *L, const Code *C,
                            int32_t pc);

/@ requires is_buildable(*U, *C, env, self, ready, m);
   requires are_sound_members(*U, *C, m, C->members[m].first_place);
   assigns \nothing;
   ensures are_sound_members(*U, *C, m + 1, places_end(*U, *C, m)); @/
void lemma_next_member(const Types *U, const Code *C, int32_t env, int32_t self, int32_t ready,
                       int32_t m);

/@ requires FLOWS;
   assigns \nothing;
   ensures are_sound_instructions(*S, *U, *L, *C, 0, A->start[S->node_count]); @/
void lemma_node_instructions(TABLES);

/@ requires FLOWS;
   assigns \nothing;
   ensures \let rows = P->before[S->node_count];
     are_sound_members(*U, *C, rows.members, rows.places) && are_sound_targets(*C, rows.targets); @/
void lemma_node_rows(TABLES);

/@ requires FLOWS && are_sound_fields(*U) && is_sound_before(*S, *L, *W, *U, *C, P->first_stage[0]);
   assigns \nothing;
   ensures is_sound_before(*S, *L, *W, *U, *C, U->shape_count); @/
void lemma_wrappers(TABLES);

/@ requires TYPED_INPUT && literals_ok(*L);
   requires lists_are_built(*C) && code_table_ok(*C);
   requires \forall integer l; 0 <= l < C->list_count ==> C->lists[l].depth <= MAX_DEPTH;
   requires types_ok(*T) && has_no_closures(*T) && has_few_parameters(*M, S->node_count);
   requires describes_plan(*T, *S, *M, *P);
   requires has_envs(*S, *M, *P, *A, *K, *C, S->scope_count);
   requires has_stacks(*T, *S, *M, *P, *A, *K, *C, S->node_count);
   requires compiled_nodes(*T, *S, *M, *P, *A, *K, *F, *C, S->node_count);
   requires has_all_rows(*T, *S, *M, *P, *A, *C, S->node_count);
   requires grows(*T, *U, type_limit(*M, *P));
   requires P->first_stage[0] <= U->shape_count == P->first_stage[M->function_count];
   requires has_shapes(*S, *M, *P, *A, *U, M->function_count);
   requires has_wrappers(*S, *M, *P, *W, *U, *C, M->function_count, U->shape_count);
   requires describes_ends(*S, *M, *P, *A, *W, *U, *C);
   requires has_heads(*S, *M, *P, *A, *C, W->before[P->first_stage[0]].lists);
   assigns \nothing;
   ensures runnable(*U, *L, *C) && skips_ok(*C);
   ensures instructions_ok(*U, *C) && layouts_ok(*U, *C) && bottoms_ok(*U, *C);
   ensures has_program_type(*C, program_type(*S)); @/
void lemma_generated_is_typed(TABLES);
*/

#endif
