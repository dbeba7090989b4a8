/* The instructions of a node's own operation, and of its way out. */
#include "proofs/logic/typing/rules.h"

/*@
// The operation of node i is one instruction, which leaves the node's value.
predicate computes(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Code C, integer i) =
  \let pc = A.start[i];
  is_at(S, M, P, C, i, pc, op_at(C, pc), K.env[scope_of(S, i)], operand_stack(S, K, i)) &&
  yields(C, pc, value_type(S, M, P, i), K.below[i]);

// Operand `child` has left its value.
predicate is_stacked(Skeleton S, Stacks K, Code C, integer child, integer rest) =
  pushes(C, K.after[child], type_of(S, child), rest);
*/

#define OF_KIND(kind_) (FLOWS && is_node(*S, i) && M->forms[i].kind == (kind_))
#define OPERATION_OBEYS OBEYS(A->start[i], F->of[i].own)

/*@ ghost
// ---- What many kinds share ----

/@ requires FLOWS && is_node(*S, i) && has_value(M->forms[i].kind);
   requires !has_no_exit(M->forms[i].kind) && M->forms[i].kind != TERM_GOTO;
   assigns \nothing;
   ensures SOUND(i) && OPERATION(i) && is_plain_enough(*S, *M, i);
   ensures !is_silent(*S, *M, i) && !is_tail_call(*S, *M, i) ==>
     expects(*S, *M, *P, *C, i, exit_start(*A, *F, i), K->env[scope_of(*S, i)],
             K->after[S->nodes[i].tail]) &&
     pushes(*C, K->after[S->nodes[i].tail], value_type(*S, *M, *P, i), K->below[i]); @/
static void lemma_result(TABLES, int32_t i) {
  /@ assert LEFT(i) && LEAVES_VALUE(i) && hangs(*S, *M, i) && agrees_with_tail(*S, *M, i); @/
}

/@ requires FLOWS && is_node(*S, i) && \let kind = M->forms[i].kind;
     kind == TERM_ASSIGN || kind == TERM_FIELD || kind == TERM_RAISE || kind == TERM_APPLY ||
     kind == TERM_SETFIELD;
   assigns \nothing;
   ensures \let x = S->nodes[i];
     is_stacked(*S, *K, *C, x.a, K->below[i]) &&
     (x.b != NONE ==> is_stacked(*S, *K, *C, x.b, K->after[x.a])) &&
     operand_stack(*S, *K, i) == K->after[x.b != NONE ? x.b : x.a]; @/
static void lemma_operands(TABLES, int32_t i) {
  /@ assert SOUND(i) && stacks_children(*S, *M, *K, i); @/
  /@ assert LEAVES_VALUE(S->nodes[i].a); @/
  /@ assert (S->nodes[i].b != NONE ==> LEAVES_VALUE(S->nodes[i].b)); @/
}

// A call in tail position has just its function's continuation beneath it.
/@ requires FLOWS && is_node(*S, i);
   assigns \nothing;
   ensures \let x = S->nodes[i]; x.tail == x.root ==>
     (x.root == S->node_count - 1 ? K->below[i] == EMPTY_LIST : awaits(*C, K->below[i], x.type)); @/
static void lemma_continuation(TABLES, int32_t i) {
  /@ assert LEAVES_VALUE(i) && is_grounded(*S, *K, *C, i) && agrees_with_tail(*S, *M, i); @/
}

// ---- Constants and variables ----

/@ requires FLOWS && is_node(*S, i);
   requires M->forms[i].kind == TERM_NUMBER || M->forms[i].kind == TERM_STRING;
   assigns \nothing;
   ensures OPERATION_OBEYS; @/
static void lemma_constant(TABLES, int32_t i) { lemma_result(ALL, i); }

/@ requires FLOWS && is_node(*S, i) && builds_member(*S, *M, i) && !is_silent(*S, *M, i);
   assigns \nothing;
   ensures OPERATION_OBEYS; @/
static void lemma_closure(TABLES, int32_t i) {
  lemma_result(ALL, i);
  /@ assert builds(*P, i, F->of[i].own) && S->nodes[i].first == i; @/
  /@ assert computes(*S, *M, *P, *A, *K, *C, i); @/
  lemma_member(ALL, i);
  int32_t env = K->env[S->nodes[i].scope];
  /@ assert ENV_FITS(scope_of(*S, i)) && is_scoped(*S, *M, i); @/
  lemma_can_build(U, C, A->start[i], env, 0, P->before[i].members, self_slot(ALL, i));
}

// A variable is held at the type of its value, or at a block that widens to it.
/@ requires FLOWS && is_node(*S, i) && is_variable_kind(M->forms[i].kind);
   requires curried_arity(*S, *M, i) <= 1;
   assigns \nothing;
   ensures \let f = M->forms[i];
     widened_row(*S, *M, i) == NONE ==>
       held_type(*S, *M, *P, f.other, source_named(f)) == value_type(*S, *M, *P, i);
   ensures \let f = M->forms[i]; \let t = held_type(*S, *M, *P, f.other, source_named(f));
     widened_row(*S, *M, i) != NONE ==> t == entry_type(*T, *S, *M, *P, i) && t != NONE &&
       U->types[t].kind == KIND_BLOCK && widened(*U, t) == value_type(*S, *M, *P, i); @/
static void lemma_widening(TABLES, int32_t i) {
  /@ assert M->forms[i].kind == TERM_CAPTURE ==> typed_node(*T, *L, *S, *M, i); @/
  /@ assert source_named(M->forms[i]) == SOURCE_SELF <==> M->forms[i].kind == TERM_SELF; @/
  lemma_variable(ALL, i);
}

/@ requires FLOWS && is_node(*S, i) && is_variable_kind(M->forms[i].kind);
   requires !is_silent(*S, *M, i) && curried_arity(*S, *M, i) <= 1;
   assigns \nothing;
   ensures OPERATION_OBEYS; @/
static void lemma_access(TABLES, int32_t i) {
  lemma_result(ALL, i);
  Place place = lemma_variable(ALL, i);
  /@ assert ENTRY(i); @/
  /@ assert S->nodes[i].first == i; @/
  /@ assert \let pc = A->start[i]; a_at(*C, pc) == place.index && b_at(*C, pc) == place.field &&
       is_at(*S, *M, *P, *C, i, pc, OP_ACCESS, K->env[scope_of(*S, i)], K->below[i]); @/
  lemma_widening(ALL, i);
  /@ assert \let f = M->forms[i];
       yields(*C, A->start[i], held_type(*S, *M, *P, f.other, source_named(f)), K->below[i]); @/
  /@ assert access_rule(*U, *C, A->start[i]); @/
  /@ assert widened_row(*S, *M, i) != NONE ==> widen_rule(*U, *C, A->start[i] + 1); @/
}

/@ requires OF_KIND(TERM_GLOBAL) && M->forms[i].value < S->value_count;
   assigns \nothing;
   ensures OPERATION_OBEYS; @/
static void lemma_global_value(TABLES, int32_t i) {
  lemma_result(ALL, i);
  lemma_global(ALL, i);
  /@ assert computes(*S, *M, *P, *A, *K, *C, i) && S->nodes[i].first == i; @/
}

/@ requires OF_KIND(TERM_ASSIGN);
   assigns \nothing;
   ensures OPERATION_OBEYS; @/
static void lemma_assign(TABLES, int32_t i) {
  lemma_result(ALL, i);
  lemma_operands(ALL, i);
  /@ assert computes(*S, *M, *P, *A, *K, *C, i); @/
  /@ assert node_layout_ok(*S, i) && is_scoped(*S, *M, S->nodes[i].root); @/
  lemma_place(ALL, i, M->forms[i].other, SOURCE_LOCAL);
}

// ---- Blocks and primitives ----

/@ requires OF_KIND(TERM_PACK) && !is_silent(*S, *M, i);
   assigns \nothing;
   ensures OPERATION_OBEYS; @/
static void lemma_construct(TABLES, int32_t i) {
  lemma_result(ALL, i);
  /@ assert computes(*S, *M, *P, *A, *K, *C, i); @/
  Shape shape = T->shapes[lemma_constructor(ALL, i)];
  lemma_listed(ALL, i);
  lemma_fields(ALL, i, shape.first_field, shape.field_count);
  /@ assert construct_rule(*U, *C, A->start[i]); @/
}

/@ requires FLOWS && is_node(*S, i);
   requires M->forms[i].kind == TERM_FIELD || M->forms[i].kind == TERM_SETFIELD;
   assigns \nothing;
   ensures OPERATION_OBEYS; @/
static void lemma_field(TABLES, int32_t i) {
  lemma_result(ALL, i);
  lemma_operands(ALL, i);
  /@ assert computes(*S, *M, *P, *A, *K, *C, i); @/
  int32_t t = S->nodes[S->nodes[i].a].type;
  /@ assert type_ok(*T, t); @/
  /@ assert shape_ok(*T, T->types[t].left); @/
  /@ assert \let n = M->forms[i].value; \let row = field_row(*T, t, n);
       field_type_ok(*T, row) && field_row(*U, t, n) == row && U->fields[row] == T->fields[row]; @/
}

/@ requires OF_KIND(TERM_PRIMITIVE);
   assigns \nothing;
   ensures OPERATION_OBEYS; @/
static void lemma_primitive(TABLES, int32_t i) {
  lemma_result(ALL, i);
  /@ assert computes(*S, *M, *P, *A, *K, *C, i); @/
  Form form = M->forms[i];
  lemma_arity(form.value);
  Primitive row = PRIMITIVES[form.value];
  lemma_listed(ALL, i);
  lemma_slots(ALL, i, row, form.other, row.arity);
  /@ assert admits(*U, row, form.other) && \forall integer slot;
       type_of_slot(*U, row, form.other, slot) == type_of_slot(*T, row, form.other, slot); @/
  /@ assert prim_rule(*U, *C, A->start[i]); @/
}

// ---- Calls ----

/@ requires OF_KIND(TERM_APPLY);
   assigns \nothing;
   ensures OPERATION_OBEYS; @/
static void lemma_apply(TABLES, int32_t i) {
  lemma_result(ALL, i);
  lemma_operands(ALL, i);
  lemma_continuation(ALL, i);
  /@ assert \let stack = stack_at(*C, A->start[i]);
       is_application(*U, *C, stack) && applied_rest(*C, stack) == K->below[i] &&
       applied_result(*U, *C, stack) == type_of(*S, i); @/
}

/@ requires OF_KIND(TERM_CALL);
   assigns \nothing;
   ensures OPERATION_OBEYS; @/
static void lemma_call(TABLES, int32_t i) {
  lemma_result(ALL, i);
  lemma_call_operands(ALL, i);
  lemma_continuation(ALL, i);
}

// ---- Control ----

/@ requires OF_KIND(TERM_RAISE);
   assigns \nothing;
   ensures OPERATION_OBEYS; @/
static void lemma_raise(TABLES, int32_t i) {
  lemma_result(ALL, i);
  lemma_operands(ALL, i);
}

/@ requires OF_KIND(TERM_GOTO);
   assigns \nothing;
   ensures OPERATION_OBEYS; @/
static void lemma_goto(TABLES, int32_t i) {
  int32_t join = lemma_label(ALL, i);
  lemma_listed(ALL, i);
  lemma_label_operands(ALL, i, join, M->forms[i].other, S->nodes[S->nodes[join].b].scope,
                       M->forms[join].value);
  /@ assert OPERATION(i) && LEFT(i) && is_narrow(M->forms[join]); @/
  /@ assert F->of[i].own.first.op != NONE ==> endlet_rule(*C, A->start[i]); @/
  int32_t count = M->forms[join].value;
  if (count == 0) return;
  int32_t pc = A->start[i] + (F->of[i].own.first.op == NONE ? 0 : 1);
  /@ assert op_at(*C, pc) == OP_LET && a_at(*C, pc) == count && follows(*C, pc, pc + 1) &&
       env_at(*C, pc) == K->env[M->forms[i].other] && stack_at(*C, pc) == listed_stack(*S, *K, i) &&
       env_at(*C, pc + 1) == K->env[scope_of(*S, S->nodes[join].b)] &&
       stack_at(*C, pc + 1) == K->below[i]; @/
  /@ assert let_rule(*C, pc); @/
}

/@ requires OF_KIND(TERM_ENTER);
   assigns \nothing;
   ensures OPERATION_OBEYS; @/
static void lemma_enter(TABLES, int32_t i) {
  int32_t parent = S->nodes[i].parent;
  /@ assert hangs(*S, *M, i) && SOUND(i) && SOUND(parent); @/
  lemma_handler(ALL, parent);
  /@ assert OPERATION(i) && LEFT(i) && AFTER(i) && stacks_children(*S, *M, *K, parent) &&
       ENV(scope_of(*S, S->nodes[parent].b)); @/
  /@ assert try_rule(*C, A->start[i]); @/
}

void lemma_operation_obeys(TABLES, int32_t i) {
  /@ assert OPERATION(i) && hangs(*S, *M, i); @/
  if (F->of[i].own.first.op == NONE && F->of[i].own.second.op == NONE) return;
  /@ assert !is_silent(*S, *M, i); @/
  Form form = M->forms[i];
  switch (form.kind) {
  case TERM_NUMBER:
  case TERM_STRING: lemma_constant(ALL, i); break;
  case TERM_GLOBAL:
    if (form.value < S->value_count) lemma_global_value(ALL, i);
    else lemma_closure(ALL, i);
    break;
  case TERM_ASSIGN: lemma_assign(ALL, i); break;
  case TERM_CLOSURE: lemma_closure(ALL, i); break;
  case TERM_PACK: lemma_construct(ALL, i); break;
  case TERM_FIELD:
  case TERM_SETFIELD: lemma_field(ALL, i); break;
  case TERM_PRIMITIVE: lemma_primitive(ALL, i); break;
  case TERM_APPLY: lemma_apply(ALL, i); break;
  case TERM_CALL: lemma_call(ALL, i); break;
  case TERM_RAISE: lemma_raise(ALL, i); break;
  case TERM_GOTO: lemma_goto(ALL, i); break;
  case TERM_ENTER: lemma_enter(ALL, i); break;
  default:
    if (F->of[i].own.first.op == OP_CLOSURE) lemma_closure(ALL, i);
    else lemma_access(ALL, i);
  }
}

// ---- The way out of a tail position ----

/@ requires OF_KIND(TERM_GOTO);
   assigns \nothing;
   ensures OBEYS(exit_start(*A, *F, i), F->of[i].exit); @/
static void lemma_jump_to_label(TABLES, int32_t i) {
  int32_t join = lemma_label(ALL, i), body = S->nodes[join].b;
  /@ assert SOUND(join) && stacks_children(*S, *M, *K, join); @/
  /@ assert !is_silent(*S, *M, body); @/
  lemma_enters(ALL, body);
  /@ assert EXIT(i); @/
  /@ assert jump_rule(*C, exit_start(*A, *F, i)); @/
}

/@ requires FLOWS && is_node(*S, i) && S->nodes[i].tail == S->nodes[i].root;
   requires leaves(*S, *P, i, F->of[i].exit) && M->forms[i].kind != TERM_GOTO;
   assigns \nothing;
   ensures OBEYS(exit_start(*A, *F, i), F->of[i].exit); @/
static void lemma_return(TABLES, int32_t i) {
  /@ assert EXIT(i) && LEAVES_VALUE(i) && hangs(*S, *M, i); @/
  /@ assert is_plain(*M, i); @/
  lemma_continuation(ALL, i);
}

/@ requires FLOWS && is_node(*S, i) && S->nodes[i].tail != S->nodes[i].root;
   requires leaves(*S, *P, i, F->of[i].exit) && M->forms[i].kind != TERM_GOTO;
   assigns \nothing;
   ensures OBEYS(exit_start(*A, *F, i), F->of[i].exit); @/
static void lemma_skip(TABLES, int32_t i) {
  int32_t end = S->nodes[i].tail;
  /@ assert marks_last(*S, *P, end); @/
  if (end == i) return;
  /@ assert EXIT(i) && RESUMED(i) && REACHED(end) && agrees_with_tail(*S, *M, i); @/
  lemma_leaves(ALL, i);
  /@ assert final_env(*S, *M, *K, end) == K->env[scope_of(*S, end)] &&
       final_stack(*S, *M, *K, end) == K->after[end] && P->is_last[end] != 0; @/
  /@ assert F->of[i].exit.first.op != NONE ==> endlet_rule(*C, exit_start(*A, *F, i)); @/
  /@ assert F->of[i].exit.second.op != NONE ==> jump_rule(*C, sequel_start(*A, *F, i) - 1); @/
}

void lemma_exit_obeys(TABLES, int32_t i) {
  /@ assert EXIT(i); @/
  if (F->of[i].exit.first.op == NONE && F->of[i].exit.second.op == NONE) return;
  if (M->forms[i].kind == TERM_GOTO) lemma_jump_to_label(ALL, i);
  else if (S->nodes[i].tail == S->nodes[i].root) lemma_return(ALL, i);
  else lemma_skip(ALL, i);
}
*/
