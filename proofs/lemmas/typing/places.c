#include "proofs/logic/typing/places.h"

/*@ ghost
int32_t self_slot(TABLES, int32_t i) {
  return owner_node(SOURCE, i) == NONE ? NONE : P->height[S->nodes[i].scope] - 1;
}

// ---- Variables ----

/@ requires FLOWS && is_node(*S, i) && is_scope(*S, binder) && sees(*S, scope_of(*S, i), binder);
   requires binder != TOP_SCOPE;
   assigns \nothing;
   ensures DEFINED(i, binder); @/
static void lemma_defined(TABLES, int32_t i, int32_t binder) {
  Scope e = S->scopes[binder];
  if (e.definition == NONE) return;
  /@ assert is_scoped(*S, *M, i) && binder_ok(*S, *M, binder) && SOUND(e.node); @/
  lemma_seen(SOURCE, S->nodes[i].scope, binder);
  /@ assert S->nodes[e.definition].ready == S->nodes[e.node].ready; @/
  if (M->forms[e.definition].kind == TERM_CLOSURE) lemma_declared(ALL, e.definition);
}

/@ requires FLOWS && is_scope(*S, s) && is_scope(*S, binder) && covers(*P, *K, *C, s, binder);
   requires S->scopes[binder].kind == SCOPE_VARIABLE || S->scopes[binder].kind == SCOPE_MUTABLE;
   assigns \nothing;
   ensures \let index = P->height[s] - P->height[binder]; index < MAX_DEPTH &&
     variable(*C, K->env[s], index) == variable_type(*S, *M, *P, binder); @/
static void lemma_local(TABLES, int32_t s, int32_t binder) {
  /@ assert ENV_FITS(s) && ENV_FITS(binder) && ENV(binder); @/
}

Place lemma_place(TABLES, int32_t i, int32_t binder, int32_t source) {
  int32_t s = S->nodes[i].scope;
  /@ assert is_scoped(*S, *M, i) && ENV_FITS(s); @/
  lemma_defined(ALL, i, binder);
  Place place = {P->height[s] - 1, source == SOURCE_SELF ? NONE : source};
  if (source == SOURCE_LOCAL) {
    lemma_covers(ALL, s, binder);
    lemma_local(ALL, s, binder);
    place.index = P->height[s] - P->height[binder];
    return place;
  }
  int32_t owner = owner_node(SOURCE, i);
  lemma_declared(ALL, owner);
  /@ assert variable(*C, K->env[s], place.index) == block_of(*M, *P, owner); @/
  /@ assert source != SOURCE_SELF ==>
       field_of(*U, block_of(*M, *P, owner), source) == variable_type(*S, *M, *P, binder); @/
  return place;
}

Place lemma_variable(TABLES, int32_t i) {
  Form form = M->forms[i];
  /@ assert typed_node(*T, *L, *S, *M, i); @/
  if (form.kind == TERM_CAPTURE) return lemma_place(ALL, i, form.other, form.value);
  return lemma_place(ALL, i, form.other, form.kind == TERM_SELF ? SOURCE_SELF : SOURCE_LOCAL);
}

int32_t lemma_global(TABLES, int32_t i) {
  int32_t global = M->forms[i].value, function = S->globals[global].node;
  /@ assert typed_node(*T, *L, *S, *M, i) && definition_ok(*S, *M, global); @/
  /@ assert typed_node(*T, *L, *S, *M, S->nodes[function].parent); @/
  if (global < S->value_count) return function;
  lemma_declared(ALL, function);
  /@ assert typed_node(*T, *L, *S, *M, function); @/
  /@ assert scope_of(*S, function) == TOP_SCOPE; @/
  /@ assert \let row = function_of(*M, function);
       row.capture_count > 0 ==> can_capture(*S, *M, function, M->captures[row.first_capture]); @/
  return function;
}

// ---- Members ----

/@ requires FLOWS && DECLARED(i) && 0 <= n < function_of(*M, i).capture_count;
   requires is_place_of(*S, *M, *P, i, n, C->places[p]);
   assigns \nothing;
   ensures supplies(*U, *C, K->env[scope_of(*S, i)], self_slot(*S, *M, *P, i), C->places[p],
                    field_type(*U, shape_of(*M, *P, i), n)); @/
static void lemma_capture(TABLES, int32_t i, int32_t n, int32_t p) {
  Capture capture = M->captures[M->functions[M->forms[i].other].first_capture + n];
  /@ assert typed_node(*T, *L, *S, *M, i); @/
  /@ assert can_capture(*S, *M, i, capture); @/
  /@ assert field_type(*U, shape_of(*M, *P, i), n) == variable_type(*S, *M, *P, capture.binder); @/
  lemma_place(ALL, i, capture.binder, capture.source);
}

/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind == TERM_CLOSURE &&
     !is_definition(*S, *M, i);
   assigns \nothing;
   ensures MEMBER(i); @/
static void lemma_closure_member(TABLES, int32_t i) {
  lemma_declared(ALL, i);
  /@ assert ROWS(i); @/
  int32_t first = P->before[i].places, end = P->before[i + 1].places;
  /@ loop invariant first <= p <= end;
     loop invariant supply(*U, *C, K->env[scope_of(*S, i)], self_slot(*S, *M, *P, i), first, p,
                           U->shapes[shape_of(*M, *P, i)].first_field);
     loop assigns p;
     loop variant end - p; @/
  for (int32_t p = first; p < end; p++) lemma_capture(ALL, i, p - first, p);
}

// The first stage of the wrapper that node i stands for.
/@ requires FLOWS && is_node(*S, i) && DECLARED(function) && curried_arity(*S, *M, i) > 1;
   requires function == definition_of(*S, M->forms[i]);
   assigns \nothing;
   ensures \let r = M->forms[function].other; \let k = P->first_stage[r]; \let stage = U->shapes[k];
     is_shape(*U, k) && stage.arity == 1 && stage.type == type_of(*S, function) &&
     stage.field_count == held_functions(*M, r) &&
     needed_globals(*U, *C, k) == S->nodes[function].ready &&
     (stage.field_count == 1 ==> U->fields[stage.first_field].type == P->first_block + r); @/
static void lemma_first_stage(TABLES, int32_t i, int32_t function) {
  int32_t r = M->forms[function].other;
  /@ assert marks_curried(*S, *M, *P, i) && reserves_stages(*M, *P, r); @/
  /@ assert is_stage_index(*P, r, P->first_stage[r]); @/
  /@ assert has_stage(*S, *M, *P, *W, *U, *C, r, P->first_stage[r]); @/
}

/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind == TERM_GLOBAL &&
     M->forms[i].value >= S->value_count;
   assigns \nothing;
   ensures MEMBER(i); @/
static void lemma_global_member(TABLES, int32_t i) {
  int32_t function = lemma_global(ALL, i);
  /@ assert ROWS(i); @/
  if (M->forms[i].missing == 0 && M->forms[function].missing > 1)
    lemma_first_stage(ALL, i, function);
}

/@ requires FLOWS && is_node(*S, i) && is_wrapped(*S, *M, i);
   assigns \nothing;
   ensures MEMBER(i); @/
static void lemma_wrapped_member(TABLES, int32_t i) {
  lemma_variable(ALL, i);
  lemma_first_stage(ALL, i, S->scopes[M->forms[i].other].definition);
  /@ assert ROWS(i); @/
  /@ assert \let p = P->before[i].places; p < P->before[i + 1].places ==>
       is_place_of(*S, *M, *P, i, 0, C->places[p]); @/
  /@ assert \let p = P->before[i].places; p < P->before[i + 1].places ==>
       supplies(*U, *C, K->env[scope_of(*S, i)], self_slot(*S, *M, *P, i), C->places[p],
                P->first_block + known_row(*S, *M, i)); @/
}

/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind == TERM_LINK &&
     p == P->before[i - 1].places;
   assigns \nothing;
   ensures \let x = S->nodes[i];
     P->before[i + 1].places == p + 1 <= C->place_count &&
     (x.a == NONE ? x.first == i - 1 : x.a == i - 2 && S->nodes[x.a].first == x.first);
   ensures supplies(*U, *C, K->env[scope_of(*S, i)], self_slot(*S, *M, *P, i), C->places[p],
                    type_of(*S, i)); @/
static void lemma_link(TABLES, int32_t i, int32_t p) {
  int32_t b = S->nodes[i].b;
  /@ assert SOUND(i); @/
  /@ assert b == i - 1 >= 0 && SOUND(b); @/
  /@ assert is_link(*S, *M, b); @/
  lemma_variable(ALL, b);
  /@ assert ROWS(i) && ROWS(b); @/
  /@ assert is_place_of(*S, *M, *P, b, 0, C->places[p]); @/
  /@ assert \let d = definition_of(*S, M->forms[b]);
       known_arity(*M, d) > 0 ==> typed_node(*T, *L, *S, *M, d); @/
  /@ assert known_arity(*M, definition_of(*S, M->forms[b])) <= 1; @/
  /@ assert \let f = M->forms[b];
       fits(*U, held_type(*S, *M, *P, f.other, source_named(f)), type_of(*S, i)); @/
}

/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind == TERM_LINK;
   requires lists_fields(*T, *S, i, field, n) && 0 <= field && field + n <= T->field_count;
   decreases i;
   assigns \nothing;
   ensures \let first = P->before[S->nodes[i].first].places;
     P->before[i + 1].places == first + n &&
     supply(*U, *C, K->env[scope_of(*S, i)], self_slot(*S, *M, *P, i), first, first + n, field); @/
static void lemma_links(TABLES, int32_t i, int32_t field, int32_t n) {
  int32_t rest = S->nodes[i].a;
  /@ assert SOUND(i); @/
  /@ assert n > 0 && i > 0; @/
  lemma_link(ALL, i, P->before[i - 1].places);
  if (rest == NONE) return;
  /@ assert self_slot(*S, *M, *P, rest) == self_slot(*S, *M, *P, i); @/
  lemma_links(ALL, rest, field, n - 1);
}

/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind == TERM_PACK &&
     parent_kind(*S, *M, i) == TERM_MEMBER;
   assigns \nothing;
   ensures MEMBER(i); @/
static void lemma_block_member(TABLES, int32_t i) {
  int32_t links = S->nodes[i].a;
  Shape shape = T->shapes[lemma_constructor(ALL, i)];
  /@ assert SOUND(i) && ROWS(i); @/
  if (links == NONE) return;
  /@ assert links == i - 1 && self_slot(*S, *M, *P, links) == self_slot(*S, *M, *P, i); @/
  lemma_links(ALL, links, shape.first_field, shape.field_count);
}

void lemma_member(TABLES, int32_t i) {
  switch (M->forms[i].kind) {
  case TERM_CLOSURE: lemma_closure_member(ALL, i); break;
  case TERM_GLOBAL: lemma_global_member(ALL, i); break;
  case TERM_PACK: lemma_block_member(ALL, i); break;
  default: lemma_wrapped_member(ALL, i);
  }
}

void lemma_can_build(const Types *U, const Code *C, int32_t pc, int32_t env, int32_t n, int32_t m,
                     int32_t self) {
  lemma_drops(C, env, n);
  /@ assert \let first = C->members[m].first_place; \let k = C->members[m].shape;
       \forall integer p; first <= p < places_end(*U, *C, m) ==>
         supplies(*U, *C, env, self, C->places[p], field_type(*U, k, p - first)); @/
  /@ assert \forall integer p; C->members[m].first_place <= p < places_end(*U, *C, m) ==>
         source_type(*U, *C, env_at(*C, pc), env, n, p) ==
           place_type(*U, *C, env, C->places[p].index, C->places[p].field); @/
}
*/
