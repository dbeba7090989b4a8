#include "proofs/logic/typing/operands.h"

/*@
// The stack holds the block of `function` and its first n arguments, on the stack of node i.
predicate holds_arguments(Skeleton S, Terms M, Plan P, Stacks K, Types U, Code C, integer i,
                          integer stack, integer function, integer n) =
  0 <= n <= M.forms[function].missing && type_of(S, i) == type_of(S, inner_node(S, function, n)) &&
  holds_fields(U, C, stack, first_parameter(U, shape_of(M, P, function)), n) &&
  pushes(C, drop(C, stack, n), block_of(M, P, function), K.below[i]);
*/

#define HOLDS_ARGUMENTS(i, stack, function)                                                        \
  holds_arguments(*S, *M, *P, *K, *U, *C, i, stack, function,                                      \
                  M->forms[function].missing - M->forms[i].missing)

/*@ ghost
// ---- Lists of operands ----

/@ requires STACKED && is_node(*S, i) && M->forms[i].kind == TERM_OPERAND;
   assigns \nothing;
   ensures pushes(*C, K->after[i], type_of(*S, i), listed_stack(*S, *K, i)); @/
static void lemma_operand(TABLES, int32_t i) {
  /@ assert SOUND(i) && AFTER(i) && stacks_children(*S, *M, *K, i); @/
  /@ assert LEAVES_VALUE(S->nodes[i].b); @/
}

int32_t lemma_listed(TABLES, int32_t i) {
  int32_t rest = S->nodes[i].a;
  /@ assert SOUND(i) && stacks_children(*S, *M, *K, i) && is_grounded(*S, *K, *C, i); @/
  if (rest == NONE) return K->below[i];
  lemma_operand(ALL, rest);
  return K->after[rest];
}

void lemma_fields(TABLES, int32_t i, int32_t first, int32_t n) {
  int32_t stack = lemma_listed(ALL, i), rest = S->nodes[i].a;
  if (n == 0) return;
  lemma_fields(ALL, rest, first, n - 1);
  lemma_one_more_field(U, C, stack, lemma_listed(ALL, rest), first, n);
}

void lemma_slots(TABLES, int32_t i, Primitive row, int32_t instance, int32_t n) {
  int32_t stack = lemma_listed(ALL, i);
  if (n == 0) return;
  lemma_slots(ALL, S->nodes[i].a, row, instance, n - 1);
  lemma_tail(C, stack);
}

/@ requires are_chained(*C) && 0 < n && same_values(*C, tail(*C, l), tail(*C, m), n - 1);
   requires pushes(*C, l, head(*C, m), tail(*C, l)) && pushes(*C, m, head(*C, m), tail(*C, m));
   assigns \nothing;
   ensures same_values(*C, l, m, n);
   ensures drop(*C, l, n) == drop(*C, tail(*C, l), n - 1);
   ensures drop(*C, m, n) == drop(*C, tail(*C, m), n - 1); @/
static void lemma_one_more_value(const Code *C, int32_t l, int32_t m, int32_t n) {
  lemma_tail(C, l);
  lemma_tail(C, m);
}

void lemma_label_operands(TABLES, int32_t i, int32_t join, int32_t label, int32_t s, int32_t n) {
  int32_t stack = lemma_listed(ALL, i);
  /@ assert ENV(s); @/
  if (n == 0) return;
  lemma_label_operands(ALL, S->nodes[i].a, join, label, S->scopes[s].up, n - 1);
  lemma_one_more_value(C, stack, K->env[s], n);
}

// ---- Calls ----

// Each gives the function that is called.

/@ requires FLOWS && is_node(*S, i) && M->forms[i].missing > 0 && S->nodes[i].tail == i;
   requires is_variable_kind(M->forms[i].kind) || M->forms[i].kind == TERM_GLOBAL;
   assigns \nothing;
   ensures DECLARED(\result) && M->forms[\result].other == known_row(*S, *M, i);
   ensures HOLDS_ARGUMENTS(i, K->after[i], \result); @/
static int32_t lemma_callee(TABLES, int32_t i) {
  /@ assert LEAVES_VALUE(i); @/
  if (M->forms[i].kind == TERM_GLOBAL) return lemma_global(ALL, i);
  lemma_variable(ALL, i);
  return S->scopes[M->forms[i].other].definition;
}

/@ requires FLOWS && is_node(*S, i) && continues_call(*T, *S, *M, i) && DECLARED(function);
   requires M->forms[i].kind == TERM_ARGUMENT || M->forms[i].kind == TERM_CALL;
   requires HOLDS_ARGUMENTS(S->nodes[i].a, K->after[S->nodes[i].a], function);
   assigns \nothing;
   ensures HOLDS_ARGUMENTS(i, K->after[S->nodes[i].b], function); @/
static void lemma_argument(TABLES, int32_t i, int32_t function) {
  Node x = S->nodes[i];
  Form form = M->forms[function];
  Shape shape = U->shapes[P->first_shape + form.other];
  int32_t n = form.missing - M->forms[i].missing;
  /@ assert stacks_children(*S, *M, *K, i) && LEAVES_VALUE(x.b); @/
  lemma_binder(SOURCE, function, n - 1);
  /@ assert type_of(*S, i) == type_of(*S, inner_node(*S, function, n)); @/
  /@ assert K->below[x.a] == K->below[i] && 0 < n <= form.missing; @/
  lemma_one_more_field(U, C, K->after[x.b], K->after[x.a], shape.first_field + shape.field_count,
                       n);
  /@ assert pushes(*C, drop(*C, K->after[x.b], n), block_of(*M, *P, function), K->below[i]); @/
  /@ assert holds_fields(*U, *C, K->after[x.b], first_parameter(*U, shape_of(*M, *P, function)),
                         n); @/
}

/@ requires FLOWS && is_node(*S, i);
   requires M->forms[i].kind == TERM_ARGUMENT || M->forms[i].kind == TERM_CALL;
   decreases i;
   assigns \nothing;
   ensures DECLARED(\result) &&
     M->forms[\result].other == known_row(*S, *M, callee_of(*S, *M, S->nodes[i].a));
   ensures M->forms[i].missing < M->forms[\result].missing;
   ensures HOLDS_ARGUMENTS(i, K->after[S->nodes[i].b], \result); @/
static int32_t lemma_arguments(TABLES, int32_t i) {
  int32_t rest = S->nodes[i].a;
  /@ assert typed_node(*T, *L, *S, *M, i); @/
  /@ assert continues_call(*T, *S, *M, i); @/
  /@ assert AFTER(rest) && typed_node(*T, *L, *S, *M, rest); @/
  bool is_first = M->forms[rest].kind != TERM_ARGUMENT;
  int32_t function = is_first ? lemma_callee(ALL, rest) : lemma_arguments(ALL, rest);
  lemma_argument(ALL, i, function);
  return function;
}

void lemma_call_operands(TABLES, int32_t i) {
  int32_t function = lemma_arguments(ALL, i);
  /@ assert SOUND(i); @/
  /@ assert operand_stack(*S, *K, i) == K->after[S->nodes[i].b]; @/
  lemma_binder(SOURCE, function, M->forms[function].missing - 1);
}
*/
