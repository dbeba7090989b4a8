/* The typing rules of terms. `typed_K` is the rule of kind K: it says that node i has its type, in
 * its scope, if its children have theirs. docs/terms.md gives the same rules in words.
 *
 * T is the table of types, L of literals, S the skeleton and M one stage's terms; x is node i, and
 * f its form. */
#ifndef CERTES_PROOFS_LOGIC_TERMS_H
#define CERTES_PROOFS_LOGIC_TERMS_H

#include "proofs/logic/primitives.h"
#include "proofs/logic/term_tables.h"

/*@
// ---- Premises that many rules share ----

predicate has_at_most(Node x, integer children) =
  (children > 0 || x.a == NONE) && (children > 1 || x.b == NONE) &&
  (children > 2 || x.c == NONE) && (children > 3 || x.d == NONE);

// Node i gives a value of its type: it is no part of a list, of a call or of a known function.
predicate is_plain(Terms M, integer i) =
  \let kind = kind_of(M, i);
  kind != NONE && kind != TERM_PARAMETER && kind != TERM_ARGUMENT && kind != TERM_MEMBER &&
  kind != TERM_LINK && kind != TERM_OPERAND && kind != TERM_CASE && kind != TERM_BRANCH &&
  kind != TERM_ENTER && M.forms[i].missing == 0;

// The child is evaluated in `scope`, and x then goes on.
predicate is_inside(Skeleton S, Node x, integer child, integer scope) =
  child != NONE && S.nodes[child].tail == child && S.nodes[child].scope == scope &&
  S.nodes[child].ready == x.ready;
predicate is_operand(Skeleton S, Terms M, Node x, integer child) =
  is_inside(S, x, child, x.scope) && is_plain(M, child);

// The child's value is that of x.
predicate is_in_tail(Skeleton S, Node x, integer child, integer ready) =
  child != NONE && S.nodes[child].tail == x.tail && S.nodes[child].type == x.type &&
  S.nodes[child].ready == ready;
predicate is_result(Skeleton S, Terms M, Node x, integer child) =
  is_in_tail(S, x, child, x.ready) && is_plain(M, child);
predicate is_branch(Skeleton S, Terms M, Node x, integer child) =
  is_result(S, M, x, child) && scope_of(S, child) == x.scope;

// The scope of the child is that of node i and one more entry, which i binds.
predicate binds(Skeleton S, integer i, integer child, integer kind, integer t, integer definition) =
  \let e = S.scopes[scope_of(S, child)];
  e.kind == kind && e.up == scope_of(S, i) && e.type == t && e.node == i &&
  e.definition == definition;

// Scope `other` is entry number `value` of the scope of x.
predicate is_indexed(Skeleton S, Node x, Form f) =
  sees(S, x.scope, f.other) && f.value == S.scopes[x.scope].depth - S.scopes[f.other].depth;

// Child a is the end of a list of this kind, or there is none.
predicate has_list(Skeleton S, Terms M, Node x, integer kind) =
  x.a == NONE || (kind_of(M, x.a) == kind && is_inside(S, x, x.a, x.scope));

// ---- Constants ----

predicate typed_number(Literals L, Skeleton S, Terms M, integer i) =
  has_at_most(S.nodes[i], 0) && is_number_literal(L, type_of(S, i), M.forms[i].value);

predicate typed_string(Literals L, Skeleton S, Terms M, integer i) =
  has_at_most(S.nodes[i], 0) && 0 <= M.forms[i].value < L.string_count &&
  type_of(S, i) == TYPE_STRING;

// ---- Variables ----

// A mutable variable belongs to the one body that binds it, so no closure ever copies it.
predicate is_own_mutable(Skeleton S, Node x, integer binder) =
  S.scopes[binder].kind == SCOPE_MUTABLE && binder > scope_of(S, x.root);

predicate has_known_arity(Skeleton S, Terms M, Form f) =
  f.missing == 0 || f.missing == known_arity(M, definition_of(S, f));

predicate is_use(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let f = M.forms[i];
  has_at_most(x, 0) && x.type == S.scopes[f.other].type && has_known_arity(S, M, f) &&
  (S.scopes[f.other].kind == SCOPE_VARIABLE || is_own_mutable(S, x, f.other));

predicate typed_variable(Skeleton S, Terms M, integer i) =
  \let f = M.forms[i];
  is_use(S, M, i) && is_indexed(S, S.nodes[i], f) &&
  (M.stage == STAGE_GLOBALIZED ==> can_find(S, M, owner_of(S, M, i), f.other)) &&
  (M.stage == STAGE_CLOSED ==> is_local(S, owner_of(S, M, i), f.other));

predicate reads_block(Skeleton S, Terms M, integer i, integer source) =
  \let binder = M.forms[i].other;
  is_use(S, M, i) && sees(S, scope_of(S, i), binder) &&
  finds(S, M, owner_of(S, M, i), binder, source);

predicate typed_self(Skeleton S, Terms M, integer i) = reads_block(S, M, i, SOURCE_SELF);

predicate typed_capture(Skeleton S, Terms M, integer i) =
  M.forms[i].value >= 0 && reads_block(S, M, i, M.forms[i].value);

predicate typed_global(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let f = M.forms[i]; \let definition = S.nodes[S.globals[f.value].node];
  has_at_most(x, 0) && x.type == definition.type && has_known_arity(S, M, f) &&
  (f.value < S.value_count ? f.value < x.ready : definition.ready <= x.ready);

predicate typed_assign(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let f = M.forms[i];
  has_at_most(x, 1) && is_indexed(S, x, f) && is_own_mutable(S, x, f.other) &&
  is_operand(S, M, x, x.a) && type_of(S, x.a) == S.scopes[f.other].type && x.type == TYPE_UNIT;

// ---- Functions and calls ----

// Node i binds one parameter of the function `owner`; its child is the next, or else the body.
predicate abstracts(Types T, Skeleton S, Terms M, integer i, integer owner) =
  \let x = S.nodes[i]; \let f = M.forms[i]; \let inner = S.nodes[x.a]; \let next = M.forms[x.a];
  \let parameter = S.scopes[inner.scope].type;
  has_at_most(x, 1) && x.a != NONE && inner.root == x.a && inner.ready == x.ready &&
  binds(S, i, x.a, SCOPE_VARIABLE, parameter, NONE) &&
  type_is(T, x.type, KIND_ARROW, parameter, inner.type) &&
  (f.missing <= 1 ? is_plain(M, x.a) && f.value == x.a :
     next.kind == TERM_PARAMETER && next.missing == f.missing - 1 && next.other == owner &&
     next.value == f.value);

predicate typed_fun(Types T, Skeleton S, Terms M, integer i) =
  abstracts(T, S, M, i, i) && (M.stage < STAGE_DECURRIED ==> M.forms[i].missing == 0);

predicate typed_parameter(Types T, Skeleton S, Terms M, integer i) =
  \let f = M.forms[i];
  abstracts(T, S, M, i, f.other) && f.missing >= 1 && f.value == M.forms[f.other].value &&
  sees(S, scope_of(S, i), scope_of(S, f.other));

// The code that builds function i can supply the capture.
predicate can_capture(Skeleton S, Terms M, integer i, Capture c) =
  is_scope(S, c.binder) && S.scopes[c.binder].kind == SCOPE_VARIABLE &&
  sees(S, scope_of(S, i), c.binder) &&
  (M.stage == STAGE_CLOSED ? finds(S, M, owner_of(S, M, i), c.binder, c.source) :
     can_find(S, M, owner_of(S, M, i), c.binder) && c.source == SOURCE_UNRESOLVED);

predicate can_capture_all(Skeleton S, Terms M, integer i, Function row) =
  \forall integer k; row.first_capture <= k < row.first_capture + row.capture_count ==>
    can_capture(S, M, i, M.captures[k]);

predicate typed_function(Types T, Skeleton S, Terms M, integer i) =
  abstracts(T, S, M, i, i) && function_of(M, i).node == i &&
  can_capture_all(S, M, i, function_of(M, i));

predicate typed_closure(Types T, Skeleton S, Terms M, integer i) = typed_function(T, S, M, i);

predicate applies(Types T, Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i];
  has_at_most(x, 2) && is_inside(S, x, x.a, x.scope) && is_operand(S, M, x, x.b) &&
  type_is(T, type_of(S, x.a), KIND_ARROW, type_of(S, x.b), x.type);

predicate typed_apply(Types T, Skeleton S, Terms M, integer i) =
  applies(T, S, M, i) && is_plain(M, S.nodes[i].a);

// Node i gives the next argument to a known function.
predicate continues_call(Types T, Skeleton S, Terms M, integer i) =
  \let callee = M.forms[S.nodes[i].a];
  applies(T, S, M, i) && callee.missing == M.forms[i].missing + 1 &&
  (is_variable_kind(callee.kind) || callee.kind == TERM_GLOBAL || callee.kind == TERM_ARGUMENT);

predicate typed_argument(Types T, Skeleton S, Terms M, integer i) =
  continues_call(T, S, M, i) && M.forms[i].missing > 0;

predicate typed_call(Types T, Skeleton S, Terms M, integer i) =
  continues_call(T, S, M, i) && M.forms[i].missing == 0;

// ---- Bindings ----

predicate typed_let(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i];
  has_at_most(x, 2) && is_inside(S, x, x.a, x.scope) &&
  (is_plain(M, x.a) || is_function_kind(kind_of(M, x.a))) &&
  is_result(S, M, x, x.b) && binds(S, i, x.b, SCOPE_VARIABLE, type_of(S, x.a), x.a);

predicate typed_mutable(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i];
  has_at_most(x, 2) && is_operand(S, M, x, x.a) &&
  is_result(S, M, x, x.b) && binds(S, i, x.b, SCOPE_MUTABLE, type_of(S, x.a), NONE);

predicate typed_sequence(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i];
  has_at_most(x, 2) && is_operand(S, M, x, x.a) && is_branch(S, M, x, x.b);

predicate typed_define(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let g = M.forms[i].value;
  has_at_most(x, 2) && x.root == S.node_count - 1 && S.globals[g].node == x.a &&
  is_plain(M, x.b) && scope_of(S, x.b) == x.scope &&
  (g < S.value_count
     ? !is_function_kind(kind_of(M, x.a)) && is_operand(S, M, x, x.a) && g == x.ready &&
       is_in_tail(S, x, x.b, x.ready + 1)
     : is_function_kind(kind_of(M, x.a)) && is_inside(S, x, x.a, TOP_SCOPE) &&
       is_in_tail(S, x, x.b, x.ready));

predicate typed_rec(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let inner = scope_of(S, x.b); \let last = M.forms[x.a];
  has_at_most(x, 2) && is_result(S, M, x, x.b) &&
  kind_of(M, x.a) == TERM_MEMBER && is_inside(S, x, x.a, inner) && last.other == inner &&
  sees(S, inner, x.scope) && last.value == S.scopes[inner].depth - S.scopes[x.scope].depth;

predicate typed_member(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let f = M.forms[i]; \let e = S.scopes[f.other]; \let kind = kind_of(M, x.b);
  has_at_most(x, 2) && has_list(S, M, x, TERM_MEMBER) && is_inside(S, x, x.b, x.scope) &&
  (is_function_kind(kind) || kind == TERM_CONSTRUCT || kind == TERM_PACK) &&
  e.kind == SCOPE_VARIABLE && e.node == i && e.definition == x.b && e.type == type_of(S, x.b) &&
  (x.a == NONE ? f.value == 1 :
     f.value > 1 && M.forms[x.a].value == f.value - 1 && M.forms[x.a].other == e.up);

// ---- Blocks ----

predicate is_item(Skeleton S, Terms M, integer i, integer kind) =
  \let x = S.nodes[i];
  has_at_most(x, 2) && has_list(S, M, x, kind) && is_operand(S, M, x, x.b) &&
  x.type == type_of(S, x.b);

predicate typed_operand(Skeleton S, Terms M, integer i) = is_item(S, M, i, TERM_OPERAND);

// Such a function needs a currying wrapper to be a plain value, so it cannot be just stored.
predicate has_several_parameters(Skeleton S, Terms M, integer definition) =
  \let inner = kind_of(M, S.nodes[definition].a);
  is_function_kind(kind_of(M, definition)) && (is_function_kind(inner) || inner == TERM_PARAMETER);

predicate typed_link(Skeleton S, Terms M, integer i) =
  \let f = M.forms[S.nodes[i].b];
  is_item(S, M, i, TERM_LINK) && is_variable_kind(f.kind) &&
  !has_several_parameters(S, M, definition_of(S, f));

// The list has n items, with the types of the n fields from `first` on.
predicate lists_fields(Types T, Skeleton S, integer list, integer first, integer n) =
  n <= 0 ? list == NONE :
    list != NONE && type_of(S, list) == T.fields[first + n - 1].type &&
    lists_fields(T, S, S.nodes[list].a, first, n - 1);

// How many shapes the values of type t may have.
logic integer tag_count(Types T, integer t) =
  T.types[t].kind == KIND_VARIANT ? T.types[t].right : T.types[t].kind == KIND_BLOCK ? 1 : 0;

// The tag that f names for a value of type t: by its shape in Core, and as it is afterwards.
logic integer named_tag(Types T, integer t, Form f) =
  f.kind == TERM_CONSTRUCT || f.kind == TERM_CASE ? f.value - T.types[t].left : f.value;

predicate typed_construct(Types T, Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let tag = named_tag(T, x.type, M.forms[i]);
  \let shape = T.shapes[T.types[x.type].left + tag];
  has_at_most(x, 1) && M.forms[i].missing == 0 &&
  has_list(S, M, x, kind_of(M, x.parent) == TERM_MEMBER ? TERM_LINK : TERM_OPERAND) &&
  0 <= tag < tag_count(T, x.type) && shape.arity == 0 && shape.type == x.type &&
  lists_fields(T, S, x.a, shape.first_field, shape.field_count);

predicate typed_pack(Types T, Skeleton S, Terms M, integer i) = typed_construct(T, S, M, i);

// The row of field n of the type t, or NONE.
logic integer field_row(Types T, integer t, integer n) =
  \let shape = T.shapes[T.types[t].left];
  T.types[t].kind == KIND_BLOCK && 0 <= n < shape.field_count ? shape.first_field + n : NONE;

predicate typed_field(Types T, Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let row = field_row(T, type_of(S, x.a), M.forms[i].value);
  has_at_most(x, 1) && is_operand(S, M, x, x.a) && row != NONE && x.type == T.fields[row].type;

predicate typed_setfield(Types T, Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let row = field_row(T, type_of(S, x.a), M.forms[i].value);
  has_at_most(x, 2) && is_operand(S, M, x, x.a) && is_operand(S, M, x, x.b) && row != NONE &&
  T.fields[row].is_mutable != 0 && type_of(S, x.b) == T.fields[row].type && x.type == TYPE_UNIT;

// ---- Matches ----

logic boolean is_case_kind(integer kind) = kind == TERM_CASE || kind == TERM_BRANCH;

// Child a is the subject, of the variant type `other`, or earlier cases on it.
predicate has_subject(Types T, Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let variant = M.forms[i].other;
  is_type(T, variant) && T.types[variant].kind == KIND_VARIANT &&
  (is_case_kind(kind_of(M, x.a))
     ? is_in_tail(S, x, x.a, x.ready) && scope_of(S, x.a) == x.scope &&
       M.forms[x.a].other == variant
     : is_operand(S, M, x, x.a) && type_of(S, x.a) == variant);

// The cases that end in `last` all come before `tag`, and leave `count` of the earlier tags out.
predicate leaves_out(Types T, integer variant, Form last, integer tag, integer count) =
  \let previous = named_tag(T, variant, last);
  is_case_kind(last.kind) ? previous < tag && count == last.missing + tag - previous - 1
                          : count == tag;

predicate typed_case(Types T, Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let f = M.forms[i]; \let tag = named_tag(T, f.other, f);
  has_at_most(x, 2) && has_subject(T, S, M, i) && is_result(S, M, x, x.b) &&
  0 <= tag < T.types[f.other].right && leaves_out(T, f.other, M.forms[x.a], tag, f.missing) &&
  (scope_of(S, x.b) == x.scope ||
   binds(S, i, x.b, SCOPE_VARIABLE, T.shapes[T.types[f.other].left + tag].block, NONE));

predicate typed_branch(Types T, Skeleton S, Terms M, integer i) = typed_case(T, S, M, i);

predicate typed_match(Types T, Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let variant = M.forms[i].other;
  has_at_most(x, 2) && has_subject(T, S, M, i) &&
  (x.b == NONE ? leaves_out(T, variant, M.forms[x.a], T.types[variant].right, 0)
               : is_branch(S, M, x, x.b));

predicate typed_switch(Types T, Skeleton S, Terms M, integer i) = typed_match(T, S, M, i);

// ---- Control ----

predicate typed_if(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i];
  has_at_most(x, 3) && is_operand(S, M, x, x.a) && type_of(S, x.a) == TYPE_BOOL &&
  is_branch(S, M, x, x.b) && is_branch(S, M, x, x.c);

// `scope` is `outer` and n more variables, which node i binds.
predicate binds_parameters(Skeleton S, integer i, integer outer, integer scope, integer n) =
  \let e = S.scopes[scope];
  n <= 0 ? scope == outer :
    e.kind == SCOPE_VARIABLE && e.node == i && e.definition == NONE &&
    binds_parameters(S, i, outer, e.up, n - 1);

predicate typed_join(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let count = M.forms[i].value;
  has_at_most(x, 2) && is_result(S, M, x, x.a) && binds(S, i, x.a, SCOPE_LABEL, TYPE_INT, NONE) &&
  is_result(S, M, x, x.b) && count >= 0 &&
  binds_parameters(S, i, scope_of(S, x.a), scope_of(S, x.b), count);

// The list has n items, with the types of the last n entries of `scope`.
predicate lists_parameters(Skeleton S, integer list, integer scope, integer n) =
  n <= 0 ? list == NONE :
    list != NONE && type_of(S, list) == S.scopes[scope].type &&
    lists_parameters(S, S.nodes[list].a, S.scopes[scope].up, n - 1);

predicate typed_goto(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let f = M.forms[i]; \let e = S.scopes[f.other]; \let join = S.nodes[e.node];
  has_at_most(x, 1) && has_list(S, M, x, TERM_OPERAND) && is_indexed(S, x, f) &&
  e.kind == SCOPE_LABEL && M.forms[e.node].kind == TERM_JOIN && join.b != NONE &&
  x.tail == join.tail && x.type == join.type &&
  lists_parameters(S, x.a, scope_of(S, join.b), M.forms[e.node].value);

predicate typed_try(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i];
  kind_of(M, x.a) == TERM_ENTER && is_inside(S, x, x.a, x.scope) &&
  is_plain(M, x.b) && is_inside(S, x, x.b, scope_of(S, x.b)) &&
  binds(S, i, x.b, SCOPE_GUARD, TYPE_INT, NONE) &&
  is_result(S, M, x, x.c) && binds(S, i, x.c, SCOPE_VARIABLE, type_of(S, x.b), NONE) &&
  is_result(S, M, x, x.d) && binds(S, i, x.d, SCOPE_VARIABLE, TYPE_EXN, NONE);

predicate typed_enter(Skeleton S, integer i) = has_at_most(S.nodes[i], 0);

predicate typed_raise(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i];
  has_at_most(x, 1) && is_operand(S, M, x, x.a) && type_of(S, x.a) == TYPE_EXN;

// ---- Primitives ----

// The list has n items, with the types of the primitive's first n operands.
predicate lists_slots(Types T, Skeleton S, integer list, Primitive row, integer t, integer n) =
  n <= 0 ? list == NONE :
    list != NONE && type_of(S, list) == type_of_slot(T, row, t, row.operands[n - 1]) &&
    lists_slots(T, S, S.nodes[list].a, row, t, n - 1);

predicate typed_primitive(Types T, Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let f = M.forms[i]; \let row = PRIMITIVES[f.value];
  has_at_most(x, 1) && has_list(S, M, x, TERM_OPERAND) &&
  is_primitive(f.value) && admits(T, row, f.other) &&
  lists_slots(T, S, x.a, row, f.other, row.arity) &&
  x.type == type_of_slot(T, row, f.other, row.result);

// ---- All together ----

predicate typed_node(Types T, Literals L, Skeleton S, Terms M, integer i) =
  \let kind = M.forms[i].kind;
  (kind == TERM_NUMBER ==> typed_number(L, S, M, i)) &&
  (kind == TERM_STRING ==> typed_string(L, S, M, i)) &&
  (kind == TERM_VARIABLE ==> typed_variable(S, M, i)) &&
  (kind == TERM_GLOBAL ==> typed_global(S, M, i)) &&
  (kind == TERM_SELF ==> typed_self(S, M, i)) &&
  (kind == TERM_CAPTURE ==> typed_capture(S, M, i)) &&
  (kind == TERM_ASSIGN ==> typed_assign(S, M, i)) &&
  (kind == TERM_FUN ==> typed_fun(T, S, M, i)) &&
  (kind == TERM_FUNCTION ==> typed_function(T, S, M, i)) &&
  (kind == TERM_CLOSURE ==> typed_closure(T, S, M, i)) &&
  (kind == TERM_PARAMETER ==> typed_parameter(T, S, M, i)) &&
  (kind == TERM_APPLY ==> typed_apply(T, S, M, i)) &&
  (kind == TERM_ARGUMENT ==> typed_argument(T, S, M, i)) &&
  (kind == TERM_CALL ==> typed_call(T, S, M, i)) &&
  (kind == TERM_LET ==> typed_let(S, M, i)) &&
  (kind == TERM_MUTABLE ==> typed_mutable(S, M, i)) &&
  (kind == TERM_SEQUENCE ==> typed_sequence(S, M, i)) &&
  (kind == TERM_DEFINE ==> typed_define(S, M, i)) &&
  (kind == TERM_REC ==> typed_rec(S, M, i)) &&
  (kind == TERM_MEMBER ==> typed_member(S, M, i)) &&
  (kind == TERM_LINK ==> typed_link(S, M, i)) &&
  (kind == TERM_OPERAND ==> typed_operand(S, M, i)) &&
  (kind == TERM_CONSTRUCT ==> typed_construct(T, S, M, i)) &&
  (kind == TERM_PACK ==> typed_pack(T, S, M, i)) &&
  (kind == TERM_FIELD ==> typed_field(T, S, M, i)) &&
  (kind == TERM_SETFIELD ==> typed_setfield(T, S, M, i)) &&
  (kind == TERM_IF ==> typed_if(S, M, i)) &&
  (kind == TERM_MATCH ==> typed_match(T, S, M, i)) &&
  (kind == TERM_CASE ==> typed_case(T, S, M, i)) &&
  (kind == TERM_SWITCH ==> typed_switch(T, S, M, i)) &&
  (kind == TERM_BRANCH ==> typed_branch(T, S, M, i)) &&
  (kind == TERM_JOIN ==> typed_join(S, M, i)) &&
  (kind == TERM_GOTO ==> typed_goto(S, M, i)) &&
  (kind == TERM_TRY ==> typed_try(S, M, i)) &&
  (kind == TERM_ENTER ==> typed_enter(S, i)) &&
  (kind == TERM_RAISE ==> typed_raise(S, M, i)) &&
  (kind == TERM_PRIMITIVE ==> typed_primitive(T, S, M, i));

// The rule `binder`: a scope's definition is what its LET or MEMBER binds it to.
predicate binder_ok(Skeleton S, Terms M, integer s) =
  \let e = S.scopes[s];
  e.definition == NONE ||
  (S.nodes[e.definition].parent == e.node && type_of(S, e.definition) == e.type &&
   is_bound(S, e.definition, M.forms[e.node].kind));

// The rule `main`.
predicate main_term_ok(Skeleton S, Terms M) =
  \let last = S.node_count - 1;
  is_plain(M, last) && S.nodes[last].scope == TOP_SCOPE && S.nodes[last].ready == 0;

predicate typed_nodes(Types T, Literals L, Skeleton S, Terms M) =
  \forall integer i; 0 <= i < S.node_count ==> typed_node(T, L, S, M, i);
predicate binders_ok(Skeleton S, Terms M) =
  \forall integer s; 0 <= s < S.scope_count ==> binder_ok(S, M, s);

// What no pass changes. It holds the type of every node, and so the program's.
predicate shared_tables_ok(Types T, Literals L, Skeleton S) =
  types_ok(T) && field_total_ok(T) && literals_ok(L) && skeleton_ok(T, S);

// What each pass must establish anew.
predicate stage_ok(Types T, Literals L, Skeleton S, Terms M) =
  term_tables_ok(S, M) && typed_nodes(T, L, S, M) && binders_ok(S, M) && main_term_ok(S, M);

predicate well_typed_terms(Types T, Literals L, Skeleton S, Terms M) =
  shared_tables_ok(T, L, S) && stage_ok(T, L, S, M);
*/

#endif
