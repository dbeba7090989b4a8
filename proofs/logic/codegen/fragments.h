/* The translation of terms into instructions, with one rule a kind. The code of node i follows that
 * of its children, and has three parts (see Fragment), each of which is some steps s. */
#ifndef CERTES_PROOFS_LOGIC_CODEGEN_FRAGMENTS_H
#define CERTES_PROOFS_LOGIC_CODEGEN_FRAGMENTS_H

#include "proofs/logic/codegen/certificate.h"

/*@
predicate is_step(Step s, integer op, integer a, integer b) = s.op == op && s.a == a && s.b == b;
predicate step_if(Step s, boolean wanted, integer op, integer a, integer b) =
  wanted ? is_step(s, op, a, b) : s.op == NONE;
predicate nothing(Steps s) = s.first.op == NONE && s.second.op == NONE;
predicate just(Steps s, integer op, integer a, integer b) =
  is_step(s.first, op, a, b) && s.second.op == NONE;

// `let` or `endlet`, unless there is nothing to move.
predicate moves(Step s, integer op, integer count) = step_if(s, count > 0, op, count, 0);

// ---- The node's own operation ----

predicate builds(Plan P, integer i, Steps s) = just(s, OP_CLOSURE, P.before[i].members, 0);

predicate compiles_variable(Skeleton S, Terms M, Plan P, integer i, Steps s) =
  \let f = M.forms[i]; \let height = P.height[scope_of(S, i)]; \let source = source_named(f);
  is_link(S, M, i) ? nothing(s) :
  is_wrapped(S, M, i) ? builds(P, i, s) :
  s.first.op == OP_ACCESS &&
  s.first.a == (source == SOURCE_LOCAL ? height - P.height[f.other] : height - 1) &&
  s.first.b == (source == SOURCE_LOCAL || source == SOURCE_SELF ? NONE : source) &&
  step_if(s.second, widened_row(S, M, i) != NONE, OP_WIDEN, 0, 0);

predicate compiles_global(Skeleton S, Terms M, Plan P, integer i, Steps s) =
  M.forms[i].value < S.value_count ? just(s, OP_GLOBAL, M.forms[i].value, 0) : builds(P, i, s);

predicate compiles_assign(Skeleton S, Terms M, Plan P, integer i, Steps s) =
  just(s, OP_ASSIGN, P.height[scope_of(S, i)] - P.height[M.forms[i].other], 0);

// `rec` builds its members itself.
predicate compiles_closure(Skeleton S, Terms M, Plan P, integer i, Steps s) =
  parent_kind(S, M, i) == TERM_MEMBER || is_definition(S, M, i) ? nothing(s) : builds(P, i, s);

predicate compiles_pack(Types T, Skeleton S, Terms M, integer i, Steps s) =
  parent_kind(S, M, i) == TERM_MEMBER ? nothing(s) :
    just(s, OP_CONSTRUCT, T.types[type_of(S, i)].left + M.forms[i].value, 0);

predicate compiles_apply(Skeleton S, integer i, Steps s) =
  just(s, ends_function(S, S.nodes[i]) ? OP_TAILAPPLY : OP_APPLY, 0, 0);

predicate compiles_call(Skeleton S, Terms M, Plan P, integer i, Steps s) =
  just(s, ends_function(S, S.nodes[i]) ? OP_TAILCALL : OP_CALL,
       P.first_shape + known_row(S, M, callee_of(S, M, S.nodes[i].a)), 0);

// It leaves the scopes opened since the label, and binds the label's parameters.
predicate compiles_goto(Skeleton S, Terms M, Plan P, integer i, Steps s) =
  \let label = M.forms[i].other;
  moves(s.first, OP_ENDLET, P.height[scope_of(S, i)] - P.height[label]) &&
  moves(s.second, OP_LET, M.forms[S.scopes[label].node].value);

predicate compiles_enter(Skeleton S, integer i, Steps s) =
  just(s, OP_TRY, S.nodes[S.nodes[i].parent].c + 1, 0);

predicate is_operation(Types T, Skeleton S, Terms M, Plan P, integer i, Steps s) =
  \let f = M.forms[i];
  f.kind == TERM_NUMBER ? just(s, OP_CONST, type_of(S, i), f.value) :
  f.kind == TERM_STRING ? just(s, OP_STRING, f.value, 0) :
  is_variable_kind(f.kind) ? compiles_variable(S, M, P, i, s) :
  f.kind == TERM_GLOBAL ? compiles_global(S, M, P, i, s) :
  f.kind == TERM_ASSIGN ? compiles_assign(S, M, P, i, s) :
  f.kind == TERM_CLOSURE ? compiles_closure(S, M, P, i, s) :
  f.kind == TERM_APPLY ? compiles_apply(S, i, s) :
  f.kind == TERM_CALL ? compiles_call(S, M, P, i, s) :
  f.kind == TERM_PACK ? compiles_pack(T, S, M, i, s) :
  f.kind == TERM_FIELD ? just(s, OP_FIELD, f.value, 0) :
  f.kind == TERM_SETFIELD ? just(s, OP_SETFIELD, f.value, 0) :
  f.kind == TERM_GOTO ? compiles_goto(S, M, P, i, s) :
  f.kind == TERM_ENTER ? compiles_enter(S, i, s) :
  f.kind == TERM_RAISE ? just(s, OP_RAISE, type_of(S, i), 0) :
  f.kind == TERM_PRIMITIVE ? just(s, OP_PRIMITIVE, f.value, f.other) :
  nothing(s);

// ---- The way out of a tail position ----

// These end in one of their children, or are no terms.
predicate has_no_exit(integer kind) =
  kind == TERM_LET || kind == TERM_MUTABLE || kind == TERM_SEQUENCE || kind == TERM_DEFINE ||
  kind == TERM_REC || kind == TERM_IF || kind == TERM_SWITCH || kind == TERM_BRANCH ||
  kind == TERM_JOIN || kind == TERM_TRY || kind == TERM_PARAMETER;

// A body returns and the main term halts. Any other term closes its scopes and skips to its end.
predicate leaves(Skeleton S, Plan P, integer i, Steps s) =
  \let x = S.nodes[i];
  x.tail == x.root ? just(s, ends_function(S, x) ? OP_RETURN : OP_HALT, 0, 0) :
    moves(s.first, OP_ENDLET, P.height[x.scope] - P.height[scope_of(S, x.tail)]) &&
    step_if(s.second, P.is_last[i] == 0, OP_JUMP, x.tail, 0);

predicate is_exit(Skeleton S, Terms M, Plan P, integer i, Steps s) =
  \let f = M.forms[i];
  has_no_exit(f.kind) ? nothing(s) :
  f.kind == TERM_GOTO ? just(s, OP_JUMP, S.nodes[S.scopes[f.other].node].a + 1, 0) :
  (f.kind == TERM_APPLY || f.kind == TERM_CALL) && ends_function(S, S.nodes[i]) ? nothing(s) :
  leaves(S, P, i, s);

// ---- What the parent does next ----

// After the subject comes the switch. A case, or the default, starts by binding or dropping it.
predicate continues_switch(Types T, Skeleton S, Terms M, Plan P, integer i, Steps s) =
  \let parent = S.nodes[i].parent; \let above = S.nodes[parent];
  step_if(s.first, M.forms[i].kind != TERM_BRANCH, OP_SWITCH,
          P.before[switch_of(S, M, parent)].targets, T.types[M.forms[parent].other].right) &&
  (above.b == NONE ? s.second.op == NONE :
   scope_of(S, above.b) == above.scope ? is_step(s.second, OP_POP, 0, 0) :
   is_step(s.second, OP_LET, 1, 0));

// The body's result is bound outside the handler; the handler starts by binding the exception.
predicate continues_try(Node above, integer i, Steps s) =
  i == above.c ? just(s, OP_LET, 1, 0) :
  i == above.b ? is_step(s.first, OP_ENDTRY, 0, 0) && is_step(s.second, OP_LET, 1, 0) :
  nothing(s);

predicate is_sequel(Types T, Skeleton S, Terms M, Plan P, integer i, Steps s) =
  \let x = S.nodes[i]; \let above = S.nodes[x.parent]; \let f = M.forms[x.parent];
  x.parent == NONE ? nothing(s) :
  f.kind == TERM_TRY ? continues_try(above, i, s) :
  i != above.a ? nothing(s) :
  f.kind == TERM_LET || f.kind == TERM_MUTABLE ? just(s, OP_LET, 1, 0) :
  f.kind == TERM_SEQUENCE ? just(s, OP_POP, 0, 0) :
  f.kind == TERM_DEFINE && f.value < S.value_count ? just(s, OP_DEFINE, f.value, 0) :
  f.kind == TERM_REC ? just(s, OP_REC, P.before[x.first].members, M.forms[i].value) :
  f.kind == TERM_IF ? just(s, OP_BRANCH, above.b + 1, 0) :
  is_dispatch(f.kind) ? continues_switch(T, S, M, P, i, s) :
  nothing(s);

predicate is_fragment(Types T, Skeleton S, Terms M, Plan P, integer i, Fragment code) =
  is_operation(T, S, M, P, i, code.own) && is_exit(S, M, P, i, code.exit) &&
  is_sequel(T, S, M, P, i, code.next);

// ---- From steps to instructions ----

logic integer step_size(Step s) = s.op == NONE ? 0 : 1;
logic integer steps_size(Steps s) = step_size(s.first) + step_size(s.second);
logic integer fragment_size(Fragment code) =
  steps_size(code.own) + steps_size(code.exit) + steps_size(code.next);

logic boolean names_node(Step s) = s.op == OP_JUMP || s.op == OP_BRANCH || s.op == OP_TRY;
logic integer first_operand(Addresses A, Step s) =
  s.op == OP_TRY ? A.start[s.a] - 1 : names_node(s) ? A.start[s.a] : s.a;

predicate is_instruction(Instruction it, integer op, integer a, integer b) =
  it.op == op && it.a == a && it.b == b;
predicate step_lies_at(Addresses A, Code C, integer pc, Step s, integer ready, integer owner) =
  \let it = C.instructions[pc];
  s.op != NONE ==> is_instruction(it, s.op, first_operand(A, s), s.b) &&
    it.env == s.env && it.stack == s.stack && it.ready == ready && it.function == owner;
predicate steps_lie_at(Addresses A, Code C, integer pc, Steps s, integer ready, integer owner) =
  step_lies_at(A, C, pc, s.first, ready, owner) &&
  step_lies_at(A, C, pc + step_size(s.first), s.second, ready, owner);

predicate fills(Addresses A, Code C, integer start, integer end, Fragment code, integer ready,
                integer owner) =
  0 <= start && end == start + fragment_size(code) && end <= C.count &&
  steps_lie_at(A, C, start, code.own, ready, owner) &&
  steps_lie_at(A, C, start + steps_size(code.own), code.exit, ready, owner) &&
  steps_lie_at(A, C, start + steps_size(code.own) + steps_size(code.exit), code.next, ready, owner);

predicate compiled_node(Types T, Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Code C,
                        integer i, Fragment code) =
  is_fragment(T, S, M, P, i, code) && is_certified(S, M, K, i, code) &&
  fills(A, C, A.start[i], A.start[i + 1], code, S.nodes[i].ready, owner_shape(S, M, P, i));

predicate compiled_nodes(Types T, Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Fragments F,
                         Code C, integer n) =
  \forall integer i; is_index(i) && i < n ==> compiled_node(T, S, M, P, A, K, C, i, F.of[i]);

// ---- For the proof ----

predicate label_in_range(Skeleton S, Step s) = names_node(s) ==> 0 <= s.a <= S.node_count;
predicate labels_in_range(Skeleton S, Steps s) =
  label_in_range(S, s.first) && label_in_range(S, s.second);

predicate has_size(Types T, Skeleton S, Terms M, Plan P, integer i, integer size) =
  \forall Fragment code; is_fragment(T, S, M, P, i, code) ==> fragment_size(code) == size;
predicate has_room(Types T, Skeleton S, Terms M, Plan P, Addresses A, integer i) =
  has_size(T, S, M, P, i, A.start[i + 1] - A.start[i]);
predicate has_addresses(Types T, Skeleton S, Terms M, Plan P, Addresses A, integer n) =
  A.start[0] == 0 && addresses_in_range(A, n) &&
  \forall integer i; is_index(i) && i < n ==> has_room(T, S, M, P, A, i);
*/

#endif
