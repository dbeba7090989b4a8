/* The certificate that code generation writes: which list each scope and node has in K, and which
 * of those lists stand before each step. */
#ifndef CERTES_PROOFS_LOGIC_CODEGEN_CERTIFICATE_H
#define CERTES_PROOFS_LOGIC_CODEGEN_CERTIFICATE_H

#include "proofs/logic/code_tables.h"
#include "proofs/logic/codegen/plan.h"

/*@
// ---- The table of lists ----

predicate list_in_range(integer l, List list) =
  0 <= list.skip <= l && 0 <= list.run <= list.depth <= l;

// The verifier's rules for a list, but for its head and the limit on its depth.
predicate is_chained(Code C, integer l) =
  (l == EMPTY_LIST || is_return(C, l)
     ? tail(C, l) == 0 && depth(C, l) == 0 &&
       (l == EMPTY_LIST ==> C.lists[l].kind == LIST_EMPTY && head(C, l) == 0)
     : (is_value(C, l) || is_guard(C, l)) && 0 <= tail(C, l) < l &&
       depth(C, l) == depth(C, tail(C, l)) + 1 &&
       (is_value(C, l) ? run(C, l) == run(C, tail(C, l)) + 1 : run(C, l) == 0));
predicate is_built(Code C, integer l) = is_chained(C, l) && skip_ok(C, l);

// As is_index, for lists.
predicate is_list_index(integer l) = 0 <= l < MAX_LISTS;

predicate lists_are_built(Code C) =
  0 < C.list_count <= MAX_LISTS &&
  (\forall integer l; 0 <= l < C.list_count ==> list_in_range(l, C.lists[l])) &&
  (\forall integer l; is_list_index(l) && l < C.list_count ==> is_built(C, l));

// Where the handler of a TRY starts: the last instruction of its `c`.
logic integer handler_address(Skeleton S, Addresses A, integer i) = A.start[S.nodes[i].c + 1] - 1;

predicate is_handler(Skeleton S, Terms M, Addresses A, integer pc) =
  \exists integer i; is_node(S, i) && M.forms[i].kind == TERM_TRY && pc == handler_address(S, A, i);

predicate has_head(Skeleton S, Terms M, Plan P, Addresses A, List list) =
  list.kind == LIST_GUARD ? is_handler(S, M, A, list.head) : 0 <= list.head < type_limit(M, P);
predicate has_heads(Skeleton S, Terms M, Plan P, Addresses A, Code C, integer n) =
  \forall integer l; 0 <= l < n ==> has_head(S, M, P, A, C.lists[l]);

// l is a list of the table, and is t.rest; or is guard(pc).rest
predicate pushes(Code C, integer l, integer t, integer rest) =
  is_list(C, l) && is_list(C, rest) && value_on(C, l, t, rest);
predicate guards(Code C, integer l, integer pc, integer rest) =
  is_list(C, l) && is_list(C, rest) && guard_on(C, l, pc, rest);

// ---- Environments ----

// l is the environment of scope s, if `under` is that of the scope that s extends.
predicate is_env(Skeleton S, Terms M, Plan P, Addresses A, Code C, integer s, integer l,
                 integer under) =
  \let e = S.scopes[s]; \let binder = M.forms[e.node]; \let t = variable_type(S, M, P, s);
  is_list(C, l) &&
  (s == TOP_SCOPE ? l == EMPTY_LIST :
   binder.kind == TERM_CLOSURE ? pushes(C, l, t, tail(C, l)) &&
     pushes(C, tail(C, l), P.first_block + binder.other, EMPTY_LIST) :
   e.kind == SCOPE_LABEL ? l == under :
   e.kind == SCOPE_GUARD && binder.kind == TERM_TRY
     ? guards(C, l, handler_address(S, A, e.node), under) : pushes(C, l, t, under));

predicate has_env(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Code C, integer s) =
  is_env(S, M, P, A, C, s, K.env[s], K.env[S.scopes[s].up]);
predicate has_envs(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Code C, integer n) =
  \forall integer s; is_index(s) && s < n ==> has_env(S, M, P, A, K, C, s);

// ---- Stacks ----

// The value of a stays on the stack while b is evaluated.
logic boolean keeps_operand(integer kind) =
  kind == TERM_APPLY || kind == TERM_ARGUMENT || kind == TERM_CALL || kind == TERM_OPERAND ||
  kind == TERM_SETFIELD;

// The stack once the code of node i has run, for whatever its parent evaluates next.
logic integer stack_left_by(Skeleton S, Terms M, Stacks K, integer i) =
  \let kind = parent_kind(S, M, i); \let enter = S.nodes[S.nodes[i].parent].a;
  kind == TERM_TRY ? (enter < i ? K.below[enter] : K.after[i]) :
  keeps_operand(kind) ? K.after[i] : K.below[i];

predicate is_below(Skeleton S, Terms M, Stacks K, Code C, integer i, integer l) =
  \let x = S.nodes[i]; \let root = S.nodes[x.root];
  is_list(C, l) &&
  (x.first < i ? l == K.below[x.first] :
   root.first < i ? l == stack_left_by(S, M, K, i - 1) :
   root.parent == NONE ? l == EMPTY_LIST : awaits(C, l, root.type));

predicate is_after(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Code C, integer i,
                   integer l, integer below) =
  \let x = S.nodes[i]; \let kind = M.forms[i].kind;
  is_list(C, l) &&
  (kind == TERM_ARGUMENT || kind == TERM_OPERAND ? l == K.after[x.b] :
   kind == TERM_ENTER ? guards(C, l, handler_address(S, A, x.parent), below) :
   kind == TERM_PARAMETER || kind == TERM_MEMBER || kind == TERM_LINK || kind == TERM_BRANCH ||
     x.tail != i ? l == below :
   pushes(C, l, value_type(S, M, P, i), below));

// The type on top of the `entry` stack of node i, or NONE if it has none.
logic integer entry_type(Types T, Skeleton S, Terms M, Plan P, integer i) =
  \let x = S.nodes[i]; \let f = M.forms[i];
  f.kind == TERM_BRANCH && scope_of(S, x.b) != x.scope
    ? T.shapes[T.types[f.other].left + f.value].block :
  f.kind == TERM_BRANCH || f.kind == TERM_SWITCH ? f.other :
  f.kind == TERM_TRY ? type_of(S, x.b) :
  f.kind == TERM_ENTER ? TYPE_EXN :
  widened_row(S, M, i) == NONE ? NONE : P.first_block + widened_row(S, M, i);

predicate has_below(Skeleton S, Terms M, Stacks K, Code C, integer i) =
  is_below(S, M, K, C, i, K.below[i]);
predicate has_after(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Code C, integer i) =
  is_after(S, M, P, A, K, C, i, K.after[i], K.below[i]);
predicate has_entry(Types T, Skeleton S, Terms M, Plan P, Stacks K, Code C, integer i) =
  \let t = entry_type(T, S, M, P, i);
  t == NONE ? K.entry[i] == K.below[i] : pushes(C, K.entry[i], t, K.below[i]);

predicate has_belows(Skeleton S, Terms M, Stacks K, Code C, integer n) =
  \forall integer i; is_index(i) && i < n ==> has_below(S, M, K, C, i);
predicate has_afters(Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Code C, integer n) =
  \forall integer i; is_index(i) && i < n ==> has_after(S, M, P, A, K, C, i);
predicate has_entries(Types T, Skeleton S, Terms M, Plan P, Stacks K, Code C, integer n) =
  \forall integer i; is_index(i) && i < n ==> has_entry(T, S, M, P, K, C, i);

predicate has_stacks(Types T, Skeleton S, Terms M, Plan P, Addresses A, Stacks K, Code C,
                     integer n) =
  has_belows(S, M, K, C, n) && has_afters(S, M, P, A, K, C, n) && has_entries(T, S, M, P, K, C, n);

// ---- The lists before each step ----

predicate stands(Step s, integer env, integer stack) =
  s.op != NONE ==> s.env == env && s.stack == stack;

// The stack with the operands of node i.
logic integer operand_stack(Skeleton S, Stacks K, integer i) =
  S.nodes[i].first == i ? K.below[i] : K.after[i - 1];

// The JOIN of a GOTO.
logic integer join_of(Skeleton S, Terms M, integer i) = S.scopes[M.forms[i].other].node;

predicate certifies_operation(Skeleton S, Terms M, Stacks K, integer i, integer stack, Steps s) =
  \let f = M.forms[i]; \let env = K.env[scope_of(S, i)];
  stands(s.first, env, stack) &&
  (f.kind == TERM_GOTO ? stands(s.second, K.env[f.other], stack)
                       : stands(s.second, env, K.entry[i]));

predicate certifies_leaving(Skeleton S, Stacks K, integer i, Steps s) =
  \let x = S.nodes[i];
  stands(s.first, K.env[x.scope], K.after[x.tail]) &&
  stands(s.second, K.env[scope_of(S, x.tail)], K.after[x.tail]);

predicate certifies_exit(Skeleton S, Terms M, Stacks K, integer i, Steps s) =
  M.forms[i].kind == TERM_GOTO
    ? stands(s.first, K.env[scope_of(S, S.nodes[join_of(S, M, i)].b)], K.below[i])
    : certifies_leaving(S, K, i, s);

predicate certifies_sequel(Skeleton S, Terms M, Stacks K, integer i, integer stack, Steps s) =
  \let x = S.nodes[i]; \let above = S.nodes[x.parent]; \let env = K.env[above.scope];
  (parent_kind(S, M, i) != TERM_TRY ? stands(s.first, env, stack) :
   i == above.c ? stands(s.first, env, K.entry[above.a]) :
     stands(s.first, K.env[x.scope], stack)) &&
  stands(s.second, env, K.entry[x.parent]);

predicate is_certified(Skeleton S, Terms M, Stacks K, integer i, Fragment code) =
  certifies_operation(S, M, K, i, operand_stack(S, K, i), code.own) &&
  certifies_exit(S, M, K, i, code.exit) && certifies_sequel(S, M, K, i, K.after[i], code.next);
*/

#endif
