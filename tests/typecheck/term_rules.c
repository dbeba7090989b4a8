/* For each rule of the term checker, well-typed tables are damaged so as to break it. */
#include "ir/term_queries.h"
#include "tests/support/run.h"
#include "tests/support/staged.h"
#include "typecheck/terms.h"

/* It has every kind of term but MUTABLE and ASSIGN. term_trees.c covers those, and JOIN. */
static const char PROGRAM[] = "type t = A | B of int | C of string\n"
                              "type cell = { mutable now : int; fixed : int }\n"
                              "let cell = { now = 1; fixed = 2 }\n"
                              "let weigh = function A -> 0 | B n -> n | C s -> String.length s\n"
                              "let sum x y z = if x < y then x + y + z else cell.now\n"
                              "let walk k =\n"
                              "  let rec ring = k :: ring in\n"
                              "  let rec down n = if n = 0 then List.hd ring else down (n - k) in\n"
                              "  for i = 1 to 3 do cell.now <- (fun j -> j + i) (down 0) done\n"
                              "let () =\n"
                              "  walk (sum 1 2 3);\n"
                              "  try print_int (weigh (C \"c\")); raise Exit with Exit -> ()\n";

static Verdict verdict_of(const Pipeline *pipeline) {
  return check_terms(pipeline->types, pipeline->program.literals, pipeline->skeleton,
                     pipeline->terms);
}

static const char *broken_rule(const Pipeline *pipeline) {
  return term_rule_name(verdict_of(pipeline).rule);
}

typedef void (*Damage)(Node *node, Form *form);

static void retype(Node *node, Form *form) {
  (void)form;
  node->type = node->type == TYPE_TRUE ? TYPE_FALSE : TYPE_TRUE;
}

static void renumber(Node *node, Form *form) {
  (void)node;
  form->value += 1000000;
}

static void miscount(Node *node, Form *form) {
  (void)node;
  form->missing += 7;
}

static void become_enter(Node *node, Form *form) {
  (void)node;
  form->kind = TERM_ENTER;
}

static void become_raise(Node *node, Form *form) {
  (void)node;
  form->kind = TERM_RAISE;
}

/* Damages each node of one kind in turn. The checker must refuse every time. A node's neighbours
 * may notice first, but at least once it must name `rule`, at that very node. */
static void assert_breaks(Stage stage, TermKind kind, Damage damage, const char *rule) {
  Pipeline pipeline = staged(PROGRAM, stage);
  int named = 0;
  for (int32_t i = 0; i < pipeline.skeleton->node_count; i++) {
    Node node = pipeline.skeleton->nodes[i];
    Form form = pipeline.terms->forms[i];
    if (form.kind != (int32_t)kind) continue;
    damage(&pipeline.skeleton->nodes[i], &pipeline.terms->forms[i]);
    Verdict verdict = verdict_of(&pipeline);
    cr_assert_neq(verdict.rule, TERM_RULE_NONE, "damaged node %d passed `%s`", i, rule);
    named += verdict.place == i && strcmp(term_rule_name(verdict.rule), rule) == 0;
    pipeline.skeleton->nodes[i] = node;
    pipeline.terms->forms[i] = form;
  }
  cr_assert_gt(named, 0, "the rule `%s` was never named", rule);
  staged_release(&pipeline);
}

#define BREAKS(test, stage, kind, damage, rule)                                                    \
  Test(term_rules, test) { assert_breaks(STAGE_##stage, TERM_##kind, damage, rule); }

/* clang-format off */
BREAKS(number_has_a_numeric_type, CORE, NUMBER, retype, "number")
BREAKS(number_exists, CORE, NUMBER, renumber, "number")
BREAKS(string_is_a_string, CORE, STRING, retype, "string")
BREAKS(string_exists, CORE, STRING, renumber, "string")
BREAKS(variable_has_its_binders_type, CORE, VARIABLE, retype, "variable")
BREAKS(variable_has_the_right_index, CORE, VARIABLE, renumber, "variable")
BREAKS(variable_has_its_known_arity, DECURRIED, VARIABLE, miscount, "variable")
BREAKS(global_has_its_definitions_type, CORE, GLOBAL, retype, "global")
BREAKS(global_has_its_known_arity, DECURRIED, GLOBAL, miscount, "global")
BREAKS(self_has_its_functions_type, CLOSED, SELF, retype, "self")
BREAKS(capture_has_its_variables_type, CLOSED, CAPTURE, retype, "capture")
BREAKS(capture_has_the_right_position, CLOSED, CAPTURE, renumber, "capture")
BREAKS(fun_is_an_arrow, CORE, FUN, retype, "fun")
BREAKS(fun_is_unary_in_core, CORE, FUN, miscount, "fun")
BREAKS(function_is_an_arrow, GLOBALIZED, FUNCTION, retype, "function")
BREAKS(closure_is_an_arrow, CLOSED, CLOSURE, retype, "closure")
BREAKS(parameter_is_an_arrow, DECURRIED, PARAMETER, retype, "parameter")
BREAKS(parameter_counts_down, DECURRIED, PARAMETER, miscount, "parameter")
BREAKS(apply_has_the_result_type, CORE, APPLY, retype, "apply")
BREAKS(argument_has_the_remaining_type, DECURRIED, ARGUMENT, retype, "argument")
BREAKS(argument_counts_down, DECURRIED, ARGUMENT, miscount, "argument")
BREAKS(call_has_the_result_type, DECURRIED, CALL, retype, "call")
BREAKS(call_is_total, DECURRIED, CALL, miscount, "call")
BREAKS(let_has_its_bodys_type, CORE, LET, retype, "let")
BREAKS(sequence_has_its_last_type, CORE, SEQUENCE, retype, "sequence")
BREAKS(define_has_its_rests_type, CORE, DEFINE, retype, "define")
BREAKS(rec_has_its_bodys_type, CORE, REC, retype, "rec")
BREAKS(member_counts_up, CORE, MEMBER, renumber, "member")
BREAKS(link_has_its_variables_type, CORE, LINK, retype, "link")
BREAKS(operand_has_its_terms_type, CORE, OPERAND, retype, "operand")
BREAKS(construct_has_its_shapes_type, CORE, CONSTRUCT, retype, "construct")
BREAKS(construct_names_a_shape_of_its_type, CORE, CONSTRUCT, renumber, "construct")
BREAKS(pack_has_a_tag_of_its_type, NUMBERED, PACK, renumber, "pack")
BREAKS(field_has_the_fields_type, CORE, FIELD, retype, "field")
BREAKS(field_exists, CORE, FIELD, renumber, "field")
BREAKS(setfield_is_unit, CORE, SETFIELD, retype, "setfield")
BREAKS(setfield_exists, CORE, SETFIELD, renumber, "setfield")
BREAKS(if_has_its_branches_type, CORE, IF, retype, "if")
BREAKS(match_has_its_cases_type, CORE, MATCH, retype, "match")
BREAKS(case_names_a_constructor_of_the_subject, CORE, CASE, renumber, "case")
BREAKS(case_counts_those_left_out, CORE, CASE, miscount, "case")
BREAKS(switch_has_its_branches_type, NUMBERED, SWITCH, retype, "switch")
BREAKS(branch_has_a_tag_of_the_subject, NUMBERED, BRANCH, renumber, "branch")
BREAKS(goto_has_its_joins_type, CORE, GOTO, retype, "goto")
BREAKS(goto_has_the_right_index, CORE, GOTO, renumber, "goto")
BREAKS(try_has_its_branches_type, CORE, TRY, retype, "try")
BREAKS(enter_has_no_children, CORE, FIELD, become_enter, "enter")
BREAKS(raise_takes_an_exception, CORE, FIELD, become_raise, "raise")
BREAKS(primitive_exists, CORE, PRIMITIVE, renumber, "primitive")
/* clang-format on */

static int32_t first_of(const Pipeline *pipeline, TermKind kind) {
  int32_t node = 0;
  while (pipeline->terms->forms[node].kind != (int32_t)kind)
    cr_assert_lt(++node, pipeline->skeleton->node_count);
  return node;
}

/* Sets one word of the tables, sees the rule named, and puts the word back. */
static void assert_word_breaks(const Pipeline *pipeline, int32_t *word, int32_t value,
                               const char *rule) {
  int32_t old = *word;
  *word = value;
  cr_expect_str_eq(broken_rule(pipeline), rule);
  *word = old;
}

Test(term_rules, tables) {
  Pipeline pipeline = staged(PROGRAM, STAGE_GLOBALIZED);
  Skeleton *skeleton = pipeline.skeleton;
  Terms *terms = pipeline.terms;
  assert_word_breaks(&pipeline, &pipeline.types->types[TYPE_INT].kind, KIND_FLOAT, "types");
  assert_word_breaks(&pipeline, &skeleton->node_count, MAX_NODES + 1, "sizes");
  assert_word_breaks(&pipeline, &terms->stage, STAGE_SECD, "sizes");
  assert_word_breaks(&pipeline, &skeleton->scopes[1].up, 1, "scope");
  assert_word_breaks(&pipeline, &skeleton->nodes[0].parent, 0, "layout");
  assert_word_breaks(&pipeline, &skeleton->nodes[0].a, 0, "layout");
  assert_word_breaks(&pipeline, &skeleton->globals[0].node, skeleton->globals[1].node,
                     "definition");
  assert_word_breaks(&pipeline, &terms->functions[1].first_capture, -1, "function-row");
  assert_word_breaks(&pipeline, &terms->forms[skeleton->node_count - 1].missing, 1, "main");
  staged_release(&pipeline);
}

Test(term_rules, each_stage_has_its_own_grammar) {
  static const struct {
    Stage stage;
    TermKind present, foreign;
  } cases[] = {
      {STAGE_CORE, TERM_CONSTRUCT, TERM_PACK},     {STAGE_NUMBERED, TERM_PACK, TERM_CONSTRUCT},
      {STAGE_NUMBERED, TERM_APPLY, TERM_CALL},     {STAGE_DECURRIED, TERM_FUN, TERM_FUNCTION},
      {STAGE_GLOBALIZED, TERM_FUNCTION, TERM_FUN}, {STAGE_GLOBALIZED, TERM_VARIABLE, TERM_CAPTURE},
      {STAGE_CLOSED, TERM_CLOSURE, TERM_FUNCTION}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    Pipeline pipeline = staged(PROGRAM, cases[i].stage);
    assert_word_breaks(&pipeline,
                       &pipeline.terms->forms[first_of(&pipeline, cases[i].present)].kind,
                       (int32_t)cases[i].foreign, "grammar");
    staged_release(&pipeline);
  }
}

Test(term_rules, a_function_lists_each_free_variable) {
  Pipeline pipeline =
      staged("let f x = Sys.opaque_identity (fun () -> x + 1) let _ = f 1", STAGE_GLOBALIZED);
  cr_assert_eq(pipeline.terms->capture_count, 1);
  assert_word_breaks(&pipeline, &pipeline.terms->captures[0].binder, TOP_SCOPE, "variable");
  staged_release(&pipeline);
}

Test(term_rules, a_closed_function_reads_no_outer_variable) {
  Pipeline pipeline = staged(PROGRAM, STAGE_CLOSED);
  int32_t node = first_of(&pipeline, TERM_CAPTURE);
  Form *form = &pipeline.terms->forms[node];
  const Scope *scopes = pipeline.skeleton->scopes;
  form->value = scopes[pipeline.skeleton->nodes[node].scope].depth - scopes[form->other].depth;
  assert_word_breaks(&pipeline, &form->kind, TERM_VARIABLE, "variable");
  staged_release(&pipeline);
}

/* Whatever one word becomes, the checker returns; the sanitizers see any read out of bounds. */
Test(term_rules, survives_random_damage) {
  uint64_t seed = 1;
  int refusals = 0;
  for (Stage stage = STAGE_CORE; stage <= STAGE_CLOSED; stage++) {
    Pipeline pipeline = staged(PROGRAM, stage);
    for (int round = 0; round < 1000; round++) {
      seed = seed * 6364136223846793005U + 1442695040888963407U;
      size_t node = (seed >> 40) % (size_t)pipeline.skeleton->node_count, slot = (seed >> 20) % 15;
      int32_t *word = slot < 4 ? &((int32_t *)&pipeline.terms->forms[node])[slot]
                               : &((int32_t *)&pipeline.skeleton->nodes[node])[slot - 4];
      const int32_t values[] = {-2,        NONE,      0,         *word + 1,
                                *word - 1, INT32_MAX, INT32_MIN, (int32_t)node};
      int32_t old = *word;
      *word = values[seed >> 61];
      refusals += verdict_of(&pipeline).rule != TERM_RULE_NONE;
      *word = old;
    }
    staged_release(&pipeline);
  }
  cr_assert_gt(refusals, 2500);
}
