/* Each variable is where the code looks for it, so each member can be built from its places. */
#ifndef CERTES_PROOFS_LOGIC_TYPING_PLACES_H
#define CERTES_PROOFS_LOGIC_TYPING_PLACES_H

#include "proofs/logic/typing/shapes.h"

/*@
// The slot of the function's own block at node i, or NONE.
logic integer self_slot(Skeleton S, Terms M, Plan P, integer i) =
  owner_of(S, M, i) == NONE ? NONE : P.height[scope_of(S, i)] - 1;

// The place has type t in `env`, and reads no fields but those of slot `self`.
predicate reads(Types U, Code C, integer env, integer self, Place p, integer t) =
  0 <= p.index < MAX_DEPTH && NONE <= p.field < MAX_CAPTURES &&
  (p.field != NONE ==> p.index == self) && place_type(U, C, env, p.index, p.field) == t;

// The type that a variable is held at: a function sees itself as its block.
logic integer held_type(Skeleton S, Terms M, Plan P, integer binder, integer source) =
  source == SOURCE_SELF ? block_of(M, P, S.scopes[binder].definition)
                        : variable_type(S, M, P, binder);

predicate supplies(Types U, Code C, integer env, integer self, Place p, integer wanted) =
  \let t = place_type(U, C, env, p.index, p.field);
  reads(U, C, env, self, p, t) && fits(U, t, wanted);

// The places [first, end) supply the fields from `field` on.
predicate supply(Types U, Code C, integer env, integer self, integer first, integer end,
                 integer field) =
  \forall integer p; first <= p < end ==>
    supplies(U, C, env, self, C.places[p], U.fields[field + p - first].type);

predicate is_buildable(Types U, Code C, integer env, integer self, integer ready, integer m) =
  \let k = C.members[m].shape;
  0 <= m < C.member_count && member_is_placed(U, C, m) && needed_globals(U, C, k) <= ready &&
  supply(U, C, env, self, C.members[m].first_place, places_end(U, C, m), U.shapes[k].first_field);

// The member of node i can be built there, has its type, and owns the places reserved for it.
predicate has_member(Skeleton S, Terms M, Plan P, Stacks K, Types U, Code C, integer i) =
  \let x = S.nodes[i]; \let m = P.before[i].members; \let member = C.members[m];
  is_buildable(U, C, K.env[x.scope], self_slot(S, M, P, i), x.ready, m) &&
  member.type == value_type(S, M, P, i) && places_end(U, C, m) == P.before[i + 1].places &&
  member.first_place == P.before[M.forms[i].kind == TERM_PACK ? x.first : i].places &&
  (M.forms[i].kind != TERM_PACK ==> is_closure(U, member.shape));

// What a variable that node i sees has in common with its definition.
predicate is_defined(Skeleton S, Terms M, Plan P, Addresses A, Types U, Code C, integer i,
                     integer binder) =
  \let e = S.scopes[binder];
  e.definition != NONE ==> e.kind != SCOPE_MUTABLE && type_of(S, e.definition) == e.type &&
    S.nodes[e.definition].ready <= S.nodes[i].ready &&
    (is_function_kind(M.forms[e.definition].kind) ==> is_declared(S, M, P, A, U, C, e.definition));
*/

#define MEMBER(i) has_member(*S, *M, *P, *K, *U, *C, i)
#define DEFINED(i, binder) is_defined(*S, *M, *P, *A, *U, *C, i, binder)

/*@ ghost
// Gives the place.
/@ requires FLOWS && is_node(*S, i) && is_scope(*S, binder) && sees(*S, scope_of(*S, i), binder);
   requires S->scopes[binder].kind == SCOPE_VARIABLE || S->scopes[binder].kind == SCOPE_MUTABLE;
   requires finds(*S, *M, owner_of(*S, *M, i), binder, source);
   assigns \nothing;
   ensures is_place(*P, scope_of(*S, i), binder, source, \result);
   ensures reads(*U, *C, K->env[scope_of(*S, i)], self_slot(*S, *M, *P, i), \result,
                 held_type(*S, *M, *P, binder, source));
   ensures DEFINED(i, binder);
   ensures source == SOURCE_SELF ==> DECLARED(S->scopes[binder].definition); @/
Place lemma_place(TABLES, int32_t i, int32_t binder, int32_t source);

// The same for the variable that node i is.
/@ requires FLOWS && is_node(*S, i) && is_variable_kind(M->forms[i].kind);
   assigns \nothing;
   ensures \let f = M->forms[i];
     is_place(*P, scope_of(*S, i), f.other, source_named(f), \result) &&
     reads(*U, *C, K->env[scope_of(*S, i)], self_slot(*S, *M, *P, i), \result,
           held_type(*S, *M, *P, f.other, source_named(f)));
   ensures is_use(*S, *M, i) && DEFINED(i, M->forms[i].other);
   ensures M->forms[i].kind == TERM_SELF ==> DECLARED(definition_of(*S, M->forms[i])); @/
Place lemma_variable(TABLES, int32_t i);

// Gives the term that defines the GLOBAL i.
/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind == TERM_GLOBAL;
   assigns \nothing;
   ensures \result == definition_of(*S, M->forms[i]) && typed_global(*S, *M, i);
   ensures M->forms[i].value < S->value_count ? !is_function_kind(M->forms[\result].kind) :
     DECLARED(\result) && function_of(*M, \result).capture_count == 0; @/
int32_t lemma_global(TABLES, int32_t i);

/@ requires FLOWS && is_node(*S, i) && builds_member(*S, *M, i);
   assigns \nothing;
   ensures MEMBER(i); @/
void lemma_member(TABLES, int32_t i);

// Instruction pc builds member m, among the n new variables of `env`.
/@ requires are_chained(*C) && is_buildable(*U, *C, env, self, ready_at(*C, pc), m);
   requires 0 <= n <= MAX_DEPTH && drop(*C, env, n) == env_at(*C, pc) &&
     depth(*C, env) == depth(*C, env_at(*C, pc)) + n && is_list(*C, env);
   requires self == NONE || self >= n;
   assigns \nothing;
   ensures can_build(*U, *C, pc, env, n, m); @/
void lemma_can_build(const Types *U, const Code *C, int32_t pc, int32_t env, int32_t n, int32_t m,
                     int32_t self);

/@ requires GENERATED && is_node(*S, i);
   assigns \nothing;
   ensures \result == self_slot(*S, *M, *P, i); @/
int32_t self_slot(TABLES, int32_t i);
*/

#endif
