#include "proofs/logic/typing/shapes.h"

/*@ ghost
// ---- The source's types and shapes ----

void lemma_types(TABLES) {
  /@ loop invariant 0 <= t <= U->type_count;
     loop invariant \forall integer j; 0 <= j < t ==> type_ok(*U, j);
     loop assigns t;
     loop variant U->type_count - t; @/
  for (int32_t t = 0; t < U->type_count; t++) {
    /@ assert t < T->type_count ==> type_ok(*T, t); @/
    /@ assert type_ok(*U, t); @/
  }
  /@ loop invariant 0 <= f <= U->field_count;
     loop invariant \forall integer j; 0 <= j < f ==> field_type_ok(*U, j);
     loop assigns f;
     loop variant U->field_count - f; @/
  for (int32_t f = 0; f < U->field_count; f++) {
    /@ assert f < T->field_count ==> field_type_ok(*T, f); @/
  }
}

/@ requires GENERATED && is_shape(*T, k);
   assigns \nothing;
   ensures is_sound_shape(*U, *C, k); @/
static void lemma_source_shape(TABLES, int32_t k) {
  /@ assert shape_ok(*T, k); @/
  /@ assert T->shapes[k].arity == 0; @/
}

int32_t lemma_constructor(TABLES, int32_t i) {
  int32_t type = S->nodes[i].type;
  /@ assert typed_node(*T, *L, *S, *M, i) && type_ok(*T, type); @/
  int32_t k = T->types[type].left + M->forms[i].value;
  /@ assert shape_ok(*T, k); @/
  return k;
}

// ---- Functions ----

// Gives the function's body.
/@ requires FLOWS && is_node(*S, i) && M->forms[i].kind == TERM_CLOSURE;
   assigns \nothing;
   ensures \result == M->forms[i].value == inner_node(*S, i, parameter_count(M->forms[i]));
   ensures \let body = S->nodes[\result];
     is_node(*S, \result) && body.root == \result && body.parent != NONE &&
     body.ready == S->nodes[i].ready && owner_of(*S, *M, \result) == i &&
     !is_silent(*S, *M, \result) && ENTERED(\result); @/
static int32_t lemma_body(TABLES, int32_t i) {
  Form form = M->forms[i];
  int32_t binder = lemma_binder(SOURCE, i, form.missing > 0 ? form.missing - 1 : 0);
  /@ assert SOUND(binder); @/
  /@ assert S->nodes[form.value].parent == binder && hangs(*S, *M, form.value); @/
  lemma_enters(ALL, form.value);
  return form.value;
}

void lemma_declared(TABLES, int32_t i) {
  /@ assert typed_node(*T, *L, *S, *M, i); @/
  /@ assert function_of(*M, i).node == i; @/
  /@ assert has_shape(*S, *M, *P, *A, *U, M->forms[i].other); @/
  lemma_body(ALL, i);
}

// The environment that has the function's block and its first n parameters.
/@ requires FLOWS && DECLARED(i) && 0 < n <= parameter_count(M->forms[i]);
   requires first == first_parameter(*U, shape_of(*M, *P, i));
   decreases n;
   assigns \nothing;
   ensures \result == K->env[scope_of(*S, inner_node(*S, i, n))];
   ensures holds_fields(*U, *C, \result, first, n);
   ensures pushes(*C, drop(*C, \result, n), block_of(*M, *P, i), EMPTY_LIST); @/
static int32_t lemma_parameters(TABLES, int32_t i, int32_t n, int32_t first) {
  int32_t scope = S->nodes[S->nodes[lemma_binder(SOURCE, i, n - 1)].a].scope;
  int32_t env = K->env[scope];
  /@ assert ENV(scope); @/
  /@ assert pushes(*C, env, U->fields[first + n - 1].type, tail(*C, env)); @/
  int32_t rest = C->lists[env].tail;
  if (n > 1) lemma_parameters(ALL, i, n - 1, first);
  lemma_one_more_field(U, C, env, rest, first, n);
  return env;
}

/@ requires FLOWS && DECLARED(i) && k == shape_of(*M, *P, i);
   assigns \nothing;
   ensures entry_ok(*U, *C, k); @/
static void lemma_entry(TABLES, int32_t i, int32_t k) {
  Shape shape = U->shapes[k];
  int32_t body = lemma_body(ALL, i);
  /@ assert is_grounded(*S, *K, *C, body); @/
  lemma_parameters(ALL, i, shape.arity, shape.first_field + shape.field_count);
}

/@ requires FLOWS && DECLARED(i) && k == shape_of(*M, *P, i);
   assigns \nothing;
   ensures shape_ok(*U, k); @/
static void lemma_shape(TABLES, int32_t i, int32_t k) {
  lemma_binder(SOURCE, i, 0);
  /@ assert is_narrow(M->forms[i]); @/
  /@ assert shape_is_placed(*U, k); @/
}

/@ requires FLOWS && 0 <= r < M->function_count;
   assigns \nothing;
   ensures is_sound_shape(*U, *C, P->first_shape + r); @/
static void lemma_function(TABLES, int32_t r) {
  int32_t i = M->functions[r].node, k = P->first_shape + r;
  /@ assert function_row_ok(*M, r); @/
  lemma_declared(ALL, i);
  lemma_shape(ALL, i, k);
  lemma_entry(ALL, i, k);
}

void lemma_shapes(TABLES) {
  /@ loop invariant 0 <= k <= P->first_stage[0] && are_sound_shapes(*U, *C, k);
     loop assigns k;
     loop variant P->first_stage[0] - k; @/
  for (int32_t k = 0; k < P->first_stage[0]; k++) {
    if (k < P->first_shape) lemma_source_shape(ALL, k);
    else lemma_function(ALL, k - P->first_shape);
  }
}
*/
