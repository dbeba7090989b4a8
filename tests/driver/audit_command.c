/* certes audit, as its users meet it. */
#include "tests/support/programs.h"

#include <jansson.h>

static const char *const STAGES[] = {"core",       "numbered", "decurried",
                                     "globalized", "closed",   "secd"};
enum { CORE, NUMBERED, DECURRIED, GLOBALIZED, CLOSED, SECD, STAGE_COUNT };

static json_t *report_of(Run run, int status) {
  cr_assert_eq(run.status, status, "exit code %d: %s%s", run.status, run.out, run.err);
  json_t *report = json_loads(run.out, 0, NULL);
  cr_assert_not_null(report, "%s", run.out);
  cr_assert_eq(json_is_true(json_object_get(report, "ok")), status == 0);
  return report;
}

static json_t *of_stage(json_t *report, int stage, const char *key) {
  return json_object_get(json_array_get(json_object_get(report, "stages"), (size_t)stage), key);
}

static json_t *of_part(json_t *report, const char *part, const char *key) {
  return json_object_get(json_object_get(report, part), key);
}

#define assert_figure(report, stage, key, expected)                                                \
  cr_assert_eq(json_integer_value(of_stage(report, stage, key)), expected, "%s is %lld", key,      \
               json_integer_value(of_stage(report, stage, key)))

/* These take over a minute between them, so `make test-audit-long` audits them. */
static bool is_long(const char *path) {
  return strcmp(path, "tests/programs/core/tail_calls.ml") == 0 ||
         strcmp(path, "tests/programs/lowering/comparison.ml") == 0;
}

/* The sanitizers take the quarter of the programs whose paths' lengths are multiples of four. */
ParameterizedTestParameters(audit_command, test_programs_pass) { return accepted_programs(); }
ParameterizedTest(TestProgram *program, audit_command, test_programs_pass) {
  if (is_long(program->path)) cr_skip_test("%s is left to make test-audit-long", program->path);
#ifdef __SANITIZE_ADDRESS__
  if (strlen(program->path) % 4 != 0) cr_skip_test();
#endif
  Run run =
      CERTES_WITH_INPUT(program_file(program, ".stdin", NULL), "audit", "--json", program->path);
  if (run.status == 3 && strstr(run.err, "inconclusive: secd: out of heap") != NULL)
    cr_skip_test("%s does not fit the heap of an engine with no collector", program->path);
  cr_assert_eq(run.status, 0, "%s: %s", program->path, run.err);
  size_t length = 0;
  program_file(program, ".expected", &length);
  json_t *report = report_of(run, 0);
  cr_assert_eq((size_t)json_integer_value(of_part(report, "result", "output_bytes")), length, "%s",
               program->path);
  json_decref(report);
}

Test(audit_command, json_has_the_six_stages_in_order) {
  json_t *report = report_of(CERTES("audit", "--json", "-e", "let () = print_int (6 * 7)"), 0);
  cr_assert_eq(json_array_size(json_object_get(report, "stages")), STAGE_COUNT);
  for (int stage = CORE; stage < STAGE_COUNT; stage++) {
    cr_assert_str_eq(json_string_value(of_stage(report, stage, "name")), STAGES[stage]);
    cr_assert(json_is_true(of_stage(report, stage, "well_typed")));
    cr_assert(json_is_true(of_stage(report, stage, "same_result")));
  }
  cr_assert(json_is_true(of_part(report, "optimiser", "same_result")));
  cr_assert(json_is_true(of_part(report, "fast_engine", "same_result")));
  json_decref(report);
}

/* Core makes `add`, `fun y` twice and `fun z`. Decurried, `add 1 2` makes nothing, but `add 3` makes
 * curry_2 add and its first stage. Once closed, only what captures something is allocated. */
Test(audit_command, figures_say_what_each_pass_did) {
  const char *program = "let add x y = x + y\n"
                        "let a = add 1 2\n"
                        "let f = add 3\n"
                        "let g = let n = f a in fun z -> z + n";
  json_t *report = report_of(CERTES("audit", "--json", "-O0", "-e", program), 0);
  assert_figure(report, CORE, "direct_calls", 0);
  assert_figure(report, CORE, "unary_calls", 4);
  assert_figure(report, CORE, "closures", 3);
  assert_figure(report, CORE, "closures_allocated", 4);
  assert_figure(report, DECURRIED, "closures_allocated", 4);
  cr_assert(json_is_null(of_stage(report, DECURRIED, "captured_variables")));
  for (int stage = DECURRIED; stage < STAGE_COUNT; stage++) {
    assert_figure(report, stage, "direct_calls", 1);
    assert_figure(report, stage, "unary_calls", 2);
    assert_figure(report, stage, "currying_wrappers", 1);
    assert_figure(report, stage, "closures", 2);
    if (stage >= GLOBALIZED) assert_figure(report, stage, "captured_variables", 1);
    if (stage >= CLOSED) assert_figure(report, stage, "closures_allocated", 2);
  }
  cr_assert(json_is_null(of_part(report, "optimiser", "same_result")));
  json_decref(report);
}

Test(audit_command, the_report_names_each_stage_and_hides_the_output) {
  Run run = CERTES("audit", "-e", "let () = print_string \"hello\"; raise Not_found");
  cr_assert_eq(run.status, 0, "%s", run.err);
  for (int stage = CORE; stage < STAGE_COUNT; stage++) assert_contains(run.out, STAGES[stage]);
  assert_contains(run.out,
                  "wrote 5 bytes, and ended with exit code 2 on the exception Not_found\n");
  assert_contains(run.out, "audit passed");
  cr_assert_null(strstr(run.out, "hello"));
}

Test(audit_command, input_clock_and_arguments_are_replayed) {
  const char *program = "let a = read_int ()\n"
                        "let b = read_int ()\n"
                        "let () = Printf.printf \"%.9f\" (Sys.time ())\n"
                        "let () = exit (a + b + String.length Sys.argv.(1))";
  Run run = CERTES_WITH_INPUT("30\n11\n", "audit", "-e", program, "--", "x");
  cr_assert_eq(run.status, 0, "%s", run.err);
  assert_contains(run.out, "exit code 42");
}

Test(audit_command, endless_input_is_read_only_as_far_as_needed) {
  Run run = SHELL(formatted("yes 7 | %s audit -e 'let () = exit (read_int ())'", certes_path()));
  cr_assert_eq(run.status, 0, "%s", run.err);
  assert_contains(run.out, "exit code 7");
}

static void assert_inconclusive(Run run, const char *reason) {
  json_t *report = report_of(run, 3);
  cr_assert_str_eq(json_string_value(json_object_get(report, "verdict")), "inconclusive");
  assert_contains(json_string_value(json_object_get(report, "reason")), reason);
  assert_contains(run.err, reason);
  for (int stage = CORE; stage < STAGE_COUNT; stage++)
    cr_assert(json_is_true(of_stage(report, stage, "well_typed")));
  cr_assert(json_is_null(of_stage(report, SECD, "same_result")));
  cr_assert(json_is_null(of_part(report, "fast_engine", "same_result")));
  json_decref(report);
}

Test(audit_command, out_of_fuel_is_inconclusive) {
  assert_inconclusive(
      CERTES("audit", "--json", "--fuel", "10000", "-e", "let () = while true do () done"),
      "core: out of fuel");
}

Test(audit_command, out_of_heap_is_inconclusive) {
  assert_inconclusive(CERTES("audit", "--json", "--max-heap", "2M", "-e",
                             "let rec hoard l = hoard (1 :: l) let () = hoard []"),
                      "core: out of heap");
}

Test(audit_command, endless_output_is_inconclusive) {
  assert_inconclusive(CERTES("audit", "--json", "--max-heap", "2M", "-e",
                             "let () = while true do print_string \"again and again\" done"),
                      "core: out of heap");
}

/* The evaluator collects the garbage that the proved engine keeps. */
Test(audit_command, a_program_too_big_for_the_proved_engine_is_inconclusive) {
  assert_inconclusive(
      CERTES("audit", "--json", "--max-heap", "2M", "-e",
             "let () = for i = 1 to 3000 do ignore (Sys.opaque_identity (Array.make 100 i)) done"),
      "secd: out of heap");
}

Test(audit_command, no_pass_is_blamed_for_a_full_stack) {
  const char *program = "let rec sum n = if n = 0 then 0 else let rest = sum (n - 1) in rest + 1\n"
                        "let () = print_int (try sum 30000 with Stack_overflow -> -1)";
  assert_inconclusive(CERTES("audit", "--json", "-O0", "--max-heap", "4M", "-e", program),
                      "secd: the result depends on where the stack overflows");
}

Test(audit_command, no_pass_is_blamed_for_the_identity_of_functions) {
  const char *program = "let make r = incr r; fun x -> x + 1 let r = ref 0\n"
                        "let () = print_string (if make r == make r then \"same\" else \"other\")";
  assert_inconclusive(CERTES("audit", "--json", "-O0", "-e", program), "compares functions");
}

Test(audit_command, a_source_error_is_refused) {
  const char *page = scratch_path("page.html");
  Run run = CERTES("audit", "--json", "--html", page, "-e", "let x = 1\nlet y = x + \"s\"");
  json_t *report = report_of(run, 1);
  cr_assert_eq(json_integer_value(of_part(report, "error", "line")), 2);
  assert_contains(run.err, "<text>:2:");
  cr_assert_null(read_whole_file(page, NULL));
  json_decref(report);
}

Test(audit_command, a_warning_is_given_once) {
  Run run = CERTES("audit", "-e", "let f (Some x) = x let () = f (Some ())");
  const char *warning = strstr(run.err, "warning:");
  cr_assert_not_null(warning);
  cr_assert_null(strstr(warning + 1, "warning:"));
}

Test(audit_command, the_page_holds_the_program_as_text_and_needs_nothing_else) {
  const char *page = scratch_path("page.html");
  const char *source = scratch_file("<b>.ml", "let () = print_string \"</script><img src=x>&lt;\"");
  cr_assert_eq(CERTES("audit", "--html", page, source).status, 0);
  const char *html = read_whole_file(page, NULL);
  assert_contains(html, "&#60;/script&#62;&#60;img src=x&#62;&#38;lt;");
  assert_contains(html, "&#60;b&#62;.ml");
  const char *const foreign[] = {"<img", "<link", "<script src", "http:", "https:", "url("};
  for (size_t i = 0; i < COUNT_OF(foreign); i++)
    cr_assert_null(strstr(html, foreign[i]), "%s", foreign[i]);
}
