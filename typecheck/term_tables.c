#include "typecheck/term_tables.h"

#include "typecheck/rows.h"

/* ---- Ranges ---- */

/*@ assigns \nothing;
    ensures \result <==> term_sizes_ok(*terms); */
static bool check_sizes(const Terms *terms) {
  if (terms->stage < STAGE_CORE || terms->stage > STAGE_CLOSED) return false;
  if (terms->stage < STAGE_GLOBALIZED)
    return terms->function_count == 0 && terms->capture_count == 0;
  return is_below(terms->function_count, MAX_FUNCTIONS + 1) &&
         is_below(terms->capture_count, MAX_CAPTURE_ROWS + 1);
}

/*@ assigns \nothing;
    ensures \result <==> STAGE_CORE <= stage <= STAGE_CLOSED && stage_admits(stage, kind); */
static bool stage_admits(int32_t stage, int32_t kind) {
  // NOLINTBEGIN(bugprone-branch-clone): the table gives neighbouring kinds the same stages
  switch (kind) {
#define TERM(id, name, first, last)                                                                \
  case TERM_##id:                                                                                  \
    return STAGE_##first <= stage && stage <= STAGE_##last;
#include "ir/terms.def"
#undef TERM
  default: return false;
  }
  // NOLINTEND(bugprone-branch-clone)
}

/*@ assigns \nothing;
    ensures \result <==> references_in_range(*skeleton, function_count, node, form); */
static bool check_references(const Skeleton *skeleton, int32_t function_count, int32_t node,
                             Form form) {
  switch (form.kind) {
  case TERM_VARIABLE:
  case TERM_SELF:
  case TERM_CAPTURE:
  case TERM_ASSIGN:
  case TERM_MEMBER:
  case TERM_GOTO: return is_below(form.other, skeleton->scope_count);
  case TERM_GLOBAL:
  case TERM_DEFINE: return is_below(form.value, skeleton->global_count);
  case TERM_FUN: return is_below(form.value, node);
  case TERM_FUNCTION:
  case TERM_CLOSURE: return is_below(form.value, node) && is_below(form.other, function_count);
  case TERM_PARAMETER:
    return is_below(form.value, node) && node < form.other && form.other < skeleton->node_count;
  default: return true;
  }
}

/*@ requires term_sizes_ok(*terms);
    assigns \nothing;
    ensures \result <==> form_in_range(*skeleton, *terms, node, form); */
static bool check_form_range(const Skeleton *skeleton, const Terms *terms, int32_t node,
                             Form form) {
  return stage_admits(terms->stage, form.kind) && 0 <= form.missing &&
         check_references(skeleton, terms->function_count, node, form);
}

/*@ requires term_sizes_ok(*terms);
    assigns \nothing;
    ensures \result <==> row_in_range(*skeleton, *terms, function); */
static bool check_row_range(const Skeleton *skeleton, const Terms *terms, Function function) {
  return is_below(function.node, skeleton->node_count) && 0 <= function.first_capture &&
         is_below(function.capture_count, MAX_CAPTURES + 1) &&
         function.first_capture <= terms->capture_count - function.capture_count;
}

/*@ requires skeleton_sizes_ok(*skeleton) && term_sizes_ok(*terms);
    assigns \nothing;
    ensures \result.rule == TERM_RULE_NONE <==>
      forms_in_range(*skeleton, *terms) && rows_in_range(*skeleton, *terms); */
static Verdict check_ranges(const Skeleton *skeleton, const Terms *terms) {
  /*@ loop invariant 0 <= node <= skeleton->node_count;
      loop invariant \forall integer i; 0 <= i < node ==>
        form_in_range(*skeleton, *terms, i, terms->forms[i]);
      loop assigns node;
      loop variant skeleton->node_count - node; */
  for (int32_t node = 0; node < skeleton->node_count; node++)
    if (!check_form_range(skeleton, terms, node, terms->forms[node]))
      return (Verdict){TERM_RULE_GRAMMAR, node};
  /*@ loop invariant 0 <= row <= terms->function_count;
      loop invariant \forall integer r; 0 <= r < row ==>
        row_in_range(*skeleton, *terms, terms->functions[r]);
      loop assigns row;
      loop variant terms->function_count - row; */
  for (int32_t row = 0; row < terms->function_count; row++)
    if (!check_row_range(skeleton, terms, terms->functions[row]))
      return (Verdict){TERM_RULE_FUNCTION_ROW, row};
  return TERMS_ACCEPTED;
}

/* ---- Relations between rows ---- */

/*@ requires skeleton_in_range(*skeleton) && forms_in_range(*skeleton, *terms);
    requires is_node(*skeleton, index);
    assigns \nothing;
    ensures \result <==> grammar_ok(*skeleton, *terms, index); */
static bool check_grammar(const Skeleton *skeleton, const Terms *terms, int32_t index) {
  Node node = skeleton->nodes[index];
  Form form = terms->forms[index];
  if (form.kind == TERM_PARAMETER && !is_function_kind(terms->forms[form.other].kind)) return false;
  if (node.root != index || node.parent == NONE) return true;
  int32_t above = terms->forms[node.parent].kind;
  return is_function_kind(above) || above == TERM_PARAMETER;
}

/*@ requires skeleton_in_range(*skeleton) && 0 <= global < skeleton->global_count;
    assigns \nothing;
    ensures \result <==> definition_ok(*skeleton, *terms, global); */
static bool check_definition(const Skeleton *skeleton, const Terms *terms, int32_t global) {
  int32_t node = skeleton->globals[global].node;
  int32_t parent = skeleton->nodes[node].parent;
  Form above = terms->forms[parent];
  return above.kind == TERM_DEFINE && above.value == global && skeleton->nodes[parent].a == node;
}

/*@ requires 0 <= row < MAX_FUNCTIONS && 0 <= terms->functions[row].node < MAX_NODES;
    assigns \nothing;
    ensures \result <==> function_row_ok(*terms, row); */
static bool check_function_row(const Terms *terms, int32_t row) {
  Function function = terms->functions[row];
  Form form = terms->forms[function.node];
  if (!is_function_kind(form.kind) || form.other != row) return false;
  if (row == 0) return function.first_capture == 0;
  Function before = terms->functions[row - 1];
  return function.first_capture == (int64_t)before.first_capture + before.capture_count;
}

/*@ requires skeleton_in_range(*skeleton) && term_sizes_ok(*terms);
    requires forms_in_range(*skeleton, *terms) && rows_in_range(*skeleton, *terms);
    assigns \nothing;
    ensures \result.rule == TERM_RULE_NONE <==> term_tables_ok(*skeleton, *terms); */
static Verdict check_relations(const Skeleton *skeleton, const Terms *terms) {
  /*@ loop invariant 0 <= node <= skeleton->node_count;
      loop invariant \forall integer i; 0 <= i < node ==> grammar_ok(*skeleton, *terms, i);
      loop assigns node;
      loop variant skeleton->node_count - node; */
  for (int32_t node = 0; node < skeleton->node_count; node++)
    if (!check_grammar(skeleton, terms, node)) return (Verdict){TERM_RULE_GRAMMAR, node};
  /*@ loop invariant 0 <= global <= skeleton->global_count;
      loop invariant \forall integer g; 0 <= g < global ==> definition_ok(*skeleton, *terms, g);
      loop assigns global;
      loop variant skeleton->global_count - global; */
  for (int32_t global = 0; global < skeleton->global_count; global++)
    if (!check_definition(skeleton, terms, global)) return (Verdict){TERM_RULE_DEFINITION, global};
  /*@ loop invariant 0 <= row <= terms->function_count;
      loop invariant \forall integer r; 0 <= r < row ==> function_row_ok(*terms, r);
      loop assigns row;
      loop variant terms->function_count - row; */
  for (int32_t row = 0; row < terms->function_count; row++)
    if (!check_function_row(terms, row)) return (Verdict){TERM_RULE_FUNCTION_ROW, row};
  return TERMS_ACCEPTED;
}

Verdict check_term_tables(const Skeleton *skeleton, const Terms *terms) {
  if (!check_sizes(terms)) return (Verdict){TERM_RULE_SIZES, NONE};
  Verdict verdict = check_ranges(skeleton, terms);
  return verdict.rule == TERM_RULE_NONE ? check_relations(skeleton, terms) : verdict;
}
