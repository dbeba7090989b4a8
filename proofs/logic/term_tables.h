/* The rules about one stage's tables that come before typing: every row names rows that exist, and
 * every kind belongs to the stage. A predicate ending in _ok is the rule of that name in
 * typecheck/term_rules.def. */
#ifndef CERTES_PROOFS_LOGIC_TERM_TABLES_H
#define CERTES_PROOFS_LOGIC_TERM_TABLES_H

#include "ir/term_queries.h"
#include "proofs/logic/skeleton.h"

/*@
logic integer kind_of(Terms M, integer i) = i == NONE ? NONE : M.forms[i].kind;

predicate is_form(Form f, integer kind, integer value, integer other, integer missing) =
  f.kind == kind && f.value == value && f.other == other && f.missing == missing;
predicate same_form(Form f, Form g) = is_form(g, f.kind, f.value, f.other, f.missing);

predicate term_sizes_ok(Terms M) =
  STAGE_CORE <= M.stage <= STAGE_CLOSED &&
  0 <= M.function_count <= MAX_FUNCTIONS && 0 <= M.capture_count <= MAX_CAPTURE_ROWS &&
  (M.stage < STAGE_GLOBALIZED ==> M.function_count == 0 && M.capture_count == 0);

// ---- The rule `grammar` ----

predicate stage_admits(integer stage, integer kind) =
  0 <= kind < TERM_KIND_COUNT &&
  (kind == TERM_CONSTRUCT || kind == TERM_MATCH || kind == TERM_CASE ==> stage == STAGE_CORE) &&
  (kind == TERM_PACK || kind == TERM_SWITCH || kind == TERM_BRANCH ==> stage >= STAGE_NUMBERED) &&
  (kind == TERM_PARAMETER || kind == TERM_ARGUMENT || kind == TERM_CALL ==>
     stage >= STAGE_DECURRIED) &&
  (kind == TERM_FUN ==> stage <= STAGE_DECURRIED) &&
  (kind == TERM_FUNCTION ==> stage == STAGE_GLOBALIZED) &&
  (kind == TERM_CLOSURE || kind == TERM_SELF || kind == TERM_CAPTURE ==> stage == STAGE_CLOSED);

predicate references_in_range(Skeleton S, integer function_count, integer i, Form f) =
  (is_variable_kind(f.kind) || f.kind == TERM_ASSIGN || f.kind == TERM_MEMBER ||
   f.kind == TERM_GOTO ==> is_scope(S, f.other)) &&
  (f.kind == TERM_GLOBAL || f.kind == TERM_DEFINE ==> 0 <= f.value < S.global_count) &&
  (is_function_kind(f.kind) || f.kind == TERM_PARAMETER ==> 0 <= f.value < i) &&
  (f.kind == TERM_FUNCTION || f.kind == TERM_CLOSURE ==> 0 <= f.other < function_count) &&
  (f.kind == TERM_PARAMETER ==> i < f.other < S.node_count);

predicate form_in_range(Skeleton S, Terms M, integer i, Form f) =
  stage_admits(M.stage, f.kind) && 0 <= f.missing && references_in_range(S, M.function_count, i, f);

// Only a function has a body, or parameters.
predicate grammar_ok(Skeleton S, Terms M, integer i) =
  \let x = S.nodes[i]; \let f = M.forms[i];
  (x.root == i && x.parent != NONE ==>
     is_function_kind(M.forms[x.parent].kind) || M.forms[x.parent].kind == TERM_PARAMETER) &&
  (f.kind == TERM_PARAMETER ==> is_function_kind(M.forms[f.other].kind));

// ---- The rule `definition` ----

predicate definition_ok(Skeleton S, Terms M, integer g) =
  \let term = S.globals[g].node; \let parent = S.nodes[term].parent;
  M.forms[parent].kind == TERM_DEFINE && M.forms[parent].value == g && S.nodes[parent].a == term;

// ---- The rule `function-row` ----

predicate row_in_range(Skeleton S, Terms M, Function row) =
  is_node(S, row.node) && 0 <= row.first_capture && 0 <= row.capture_count <= MAX_CAPTURES &&
  row.first_capture + row.capture_count <= M.capture_count;

predicate function_row_ok(Terms M, integer r) =
  \let row = M.functions[r]; \let before = M.functions[r - 1];
  is_function_kind(M.forms[row.node].kind) && M.forms[row.node].other == r &&
  row.first_capture == (r == 0 ? 0 : before.first_capture + before.capture_count);

// ---- All together ----

predicate forms_in_range(Skeleton S, Terms M) =
  \forall integer i; 0 <= i < S.node_count ==> form_in_range(S, M, i, M.forms[i]);
predicate rows_in_range(Skeleton S, Terms M) =
  \forall integer r; 0 <= r < M.function_count ==> row_in_range(S, M, M.functions[r]);
predicate grammars_ok(Skeleton S, Terms M) =
  \forall integer i; 0 <= i < S.node_count ==> grammar_ok(S, M, i);
predicate definitions_ok(Skeleton S, Terms M) =
  \forall integer g; 0 <= g < S.global_count ==> definition_ok(S, M, g);
predicate function_rows_ok(Terms M) =
  \forall integer r; 0 <= r < M.function_count ==> function_row_ok(M, r);

predicate term_tables_ok(Skeleton S, Terms M) =
  term_sizes_ok(M) && forms_in_range(S, M) && rows_in_range(S, M) &&
  grammars_ok(S, M) && definitions_ok(S, M) && function_rows_ok(M);

predicate well_formed(Skeleton S, Terms M) = tree_ok(S) && term_tables_ok(S, M);
*/

/* Proved in proofs/lemmas/terms.c. */

/*@ ghost
/@ requires well_formed(*skeleton, *terms) && is_node(*skeleton, node);
   assigns \nothing;
   ensures \let owner = owner_of(*skeleton, *terms, node);
     owner == NONE ||
     (node < owner < skeleton->node_count && is_function_kind(terms->forms[owner].kind) &&
      (terms->stage >= STAGE_GLOBALIZED ==> has_row(*terms, owner))); @/
void lemma_owner(const Skeleton *skeleton, const Terms *terms, int32_t node);
*/

#endif
