/* The little of typing that code generation relies on, and the questions that it asks of terms.
 * T is the table of types, S the skeleton and M the closed terms; x is node i, and f its form. */
#ifndef CERTES_PROOFS_LOGIC_CODEGEN_INPUT_H
#define CERTES_PROOFS_LOGIC_CODEGEN_INPUT_H

#include "passes/codegen/tables.h"
#include "proofs/logic/term_tables.h"

/*@
// True of every node, scope and row. Provers apply a fact about every index to each index that a
// goal names so, even if a table has changed in between.
predicate is_index(integer i) = 0 <= i < MAX_NODES;

// ---- Questions ----

logic integer parent_kind(Skeleton S, Terms M, integer i) = kind_of(M, S.nodes[i].parent);

// Node i is what a DEFINE binds.
logic boolean is_definition(Skeleton S, Terms M, integer i) =
  parent_kind(S, M, i) == TERM_DEFINE && S.nodes[S.nodes[i].parent].a == i;

// The value of x is its function's result.
logic boolean ends_function(Skeleton S, Node x) = x.tail == x.root && x.root != S.node_count - 1;

// The row of the known function that a variable or global names, or NONE.
logic integer known_row(Skeleton S, Terms M, integer i) =
  \let definition = definition_of(S, M.forms[i]);
  known_arity(M, definition) > 0 ? M.forms[definition].other : NONE;

// k if node i stands for `curry_k` of a known function; else 0.
logic integer curried_arity(Skeleton S, Terms M, integer i) =
  M.forms[i].missing == 0 ? known_arity(M, definition_of(S, M.forms[i])) : 0;

// The row of the function that variable i holds as a block but gives as an arrow, or NONE. That is
// a known function of one parameter, or any other function seen from its own body.
logic integer widened_row(Skeleton S, Terms M, integer i) =
  \let f = M.forms[i]; \let definition = S.scopes[f.other].definition; \let g = M.forms[definition];
  is_variable_kind(f.kind) && f.missing == 0 && kind_of(M, definition) == TERM_CLOSURE &&
  (g.missing == 1 || (g.missing == 0 && f.kind == TERM_SELF)) ? g.other : NONE;

// What is left of a function after n parameters, and the type of the next one.
logic integer inner_node(Skeleton S, integer i, integer n) =
  n <= 0 ? i : S.nodes[inner_node(S, i, n - 1)].a;
logic integer parameter_type(Skeleton S, integer i, integer n) =
  S.scopes[scope_of(S, S.nodes[inner_node(S, i, n)].a)].type;

logic integer parameter_count(Form f) = f.missing > 0 ? f.missing : 1;

// The function that a chain of arguments starts with. The recursion decreases i.
logic integer callee_of(Skeleton S, Terms M, integer i) =
  M.forms[i].kind == TERM_ARGUMENT && 0 <= S.nodes[i].a < i ? callee_of(S, M, S.nodes[i].a) : i;

// The switch that a chain of branches ends in. The recursion decreases node_count - i.
logic integer switch_of(Skeleton S, Terms M, integer i) =
  M.forms[i].kind == TERM_BRANCH && i < S.nodes[i].parent < S.node_count
    ? switch_of(S, M, S.nodes[i].parent) : i;

// The branch for a tag, among those that end in i; or NONE. The recursion decreases i.
logic integer branch_for(Skeleton S, Terms M, integer i, integer tag) =
  M.forms[i].kind != TERM_BRANCH ? NONE :
  M.forms[i].value == tag ? i :
  0 <= S.nodes[i].a < i ? branch_for(S, M, S.nodes[i].a, tag) : NONE;

// ---- Consequences of typing ----

predicate is_abstraction(integer kind) = kind == TERM_CLOSURE || kind == TERM_PARAMETER;
predicate is_dispatch(integer kind) = kind == TERM_BRANCH || kind == TERM_SWITCH;

predicate has_children(Node x, integer kind) =
  (is_abstraction(kind) || is_dispatch(kind) || kind == TERM_ARGUMENT || kind == TERM_CALL ==>
     x.a != NONE) &&
  (kind == TERM_ARGUMENT || kind == TERM_OPERAND || kind == TERM_BRANCH || kind == TERM_TRY ==>
     x.b != NONE) &&
  (kind == TERM_ENTER || kind == TERM_BRANCH ==> x.parent != NONE);

predicate fits_parent(Skeleton S, Terms M, integer i) =
  \let above = S.nodes[S.nodes[i].parent];
  (parent_kind(S, M, i) == TERM_LET ==> above.b != NONE) &&
  (parent_kind(S, M, i) == TERM_TRY ==> 0 <= above.a <= i) &&
  (M.forms[i].kind == TERM_ENTER ==> parent_kind(S, M, i) == TERM_TRY);

predicate fits_references(Skeleton S, Terms M, integer i) =
  \let f = M.forms[i]; \let rest = M.forms[S.nodes[i].a];
  (is_abstraction(f.kind) && f.missing > 1 ==>
     rest.kind == TERM_PARAMETER && rest.missing == f.missing - 1) &&
  (is_dispatch(f.kind) && rest.kind == TERM_BRANCH ==>
     rest.other == f.other && (f.kind == TERM_BRANCH ==> rest.value < f.value)) &&
  (f.kind == TERM_GOTO ==> S.nodes[S.scopes[f.other].node].b != NONE) &&
  (f.kind == TERM_GLOBAL && f.value >= S.value_count ==>
     M.forms[S.globals[f.value].node].kind == TERM_CLOSURE);

predicate is_complete(Skeleton S, Terms M, integer i) =
  has_children(S.nodes[i], M.forms[i].kind) && fits_parent(S, M, i) && fits_references(S, M, i);

predicate is_owned(Skeleton S, Terms M, integer i) =
  \let owner = owner_of(S, M, i);
  owner == NONE || (is_node(S, owner) && M.forms[owner].kind == TERM_CLOSURE);

predicate is_complete_row(Skeleton S, Terms M, integer r) =
  \let row = M.functions[r];
  M.forms[row.node].kind == TERM_CLOSURE &&
  \forall integer k; row.first_capture <= k < row.first_capture + row.capture_count ==>
    is_scope(S, M.captures[k].binder);

predicate is_closed(Skeleton S, Terms M) =
  skeleton_in_range(S) && M.stage == STAGE_CLOSED && term_sizes_ok(M) &&
  forms_in_range(S, M) && rows_in_range(S, M) &&
  (\forall integer i; 0 <= i < S.node_count ==> is_complete(S, M, i)) &&
  (\forall integer i; 0 <= i < S.node_count ==> is_owned(S, M, i)) &&
  (\forall integer r; 0 <= r < M.function_count ==> is_complete_row(S, M, r));

predicate at_closed_node(Skeleton S, Terms M, integer i) =
  is_closed(S, M) && is_node(S, i) && is_complete(S, M, i);
predicate at_closed_row(Skeleton S, Terms M, integer r) =
  is_closed(S, M) && 0 <= r < M.function_count && is_complete_row(S, M, r);

// The tags that a form of type t names exist.
predicate names_tags(Types T, integer t, Form f) =
  (f.kind == TERM_PACK ==> 0 <= t < MAX_TYPES && 0 <= T.types[t].left + f.value < MAX_SHAPES) &&
  (is_dispatch(f.kind) ==> is_type(T, f.other) && 0 <= T.types[f.other].right <= MAX_SHAPES) &&
  (f.kind == TERM_BRANCH ==>
     f.value < T.types[f.other].right && 0 <= T.types[f.other].left + f.value < MAX_SHAPES &&
     is_type(T, T.shapes[T.types[f.other].left + f.value].block));

predicate tags_in_range(Types T, Skeleton S, Terms M) =
  types_in_range(T, S) && T.type_count >= PREDEFINED_TYPES &&
  \forall integer i; 0 <= i < S.node_count ==> names_tags(T, S.nodes[i].type, M.forms[i]);
*/

#endif
