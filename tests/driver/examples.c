/* examples/knuth_bendix.ml and examples/imp.ml. programs.c runs each example on its own input. */
#include "tests/driver/classic_support.h"

/* Compiled once a test. */
static const char *compiled(const char *name) {
  const char *path = scratch_path(formatted("%s.secd", name));
  if (read_whole_file(path, NULL) == NULL)
    cr_assert_eq(CERTES("compile", formatted("examples/%s.ml", name), "-o", path).status, 0);
  return path;
}

static Run complete(const char *input) {
  return CERTES_WITH_INPUT(input, "run", compiled("knuth_bendix"));
}

static Run run_imp(const char *input) { return CERTES_WITH_INPUT(input, "run", compiled("imp")); }

static const char *hoisted(const char *input) {
  Run run = CERTES_WITH_INPUT(input, "run", compiled("imp"), "--", "hoist");
  cr_assert_eq(run.status, 0, "%s\n%s", input, run.err);
  return run.out;
}

static void expect_refusal(Run run, const char *message) {
  cr_expect_eq(run.status, 1);
  cr_expect_str_eq(run.err, formatted("%s\n", message));
}

Test(knuth_bendix, completes_the_worked_example) {
  Run run = complete("vars x\norder f g\nf(f(x)) = f(x)\nf(f(x)) = g(x)\ng(g(x)) = x\n"
                     "? f(f(a)) = g(f(a))\n? f(a) = g(f(b))\n");
  cr_assert_str_eq(run.out, "f(x) -> x\ng(x) -> x\nyes\nno\n");
}

Test(knuth_bendix, completes_a_group_to_ten_rules) {
  Run run = complete("vars x y z\norder i * 1\n*(1,x) = x\n*(i(x),x) = 1\n"
                     "*(x,*(y,z)) = *(*(x,y),z)\n");
  cr_assert_str_eq(run.out, "i(1) -> 1\n*(1, x) -> x\n*(x, 1) -> x\ni(i(x)) -> x\n"
                            "*(i(x), x) -> 1\n*(x, i(x)) -> 1\ni(*(x, y)) -> *(i(y), i(x))\n"
                            "*(*(x, y), z) -> *(x, *(y, z))\n*(i(x), *(x, y)) -> y\n"
                            "*(x, *(i(x), y)) -> y\n");
}

Test(knuth_bendix, puts_off_an_equation_that_a_later_rule_removes) {
  cr_assert_str_eq(complete("vars x y\nf(x) = f(y)\ng(g(g(a))) = a\nf(x) = g(g(g(a)))\n").out,
                   "f(x) -> a\ng(g(g(a))) -> a\n");
}

Test(knuth_bendix, fails_or_gives_up) {
  expect_refusal(complete("vars x y\n\nf(x, y) = f(y, x)\n"),
                 "line 3: cannot orient f(x, y) = f(y, x)");
  Run run = complete("vars x\norder f g\nf(g(f(x))) = g(f(x))\n");
  cr_expect_eq(run.status, 3);
  assert_contains(run.err, "gave up");
}

Test(knuth_bendix, reports_bad_input_with_its_line) {
  expect_refusal(complete("vars x\nf(x = x\n"), "line 2: expected `,` or `)`, but found `=`");
  expect_refusal(complete("a = b\n# note\n? a\n"), "line 3: expected `=`, but the line ends");
  expect_refusal(complete("f(a) = a\nf(a, a) = a\n"),
                 "line 2: `f` has 2 arguments here, but had 1 before");
  expect_refusal(complete("vars x\nx(a) = a\n"), "line 2: `x` is a variable, not a symbol");
  expect_refusal(complete("order f g f\n"), "line 1: `f` is in the order twice");
}

Test(knuth_bendix, reads_files_as_editors_save_them) {
  cr_expect_str_eq(complete("\xef\xbb\xbfvars x\r\nf(x) = x\r\n").out, "f(x) -> x\n");
  expect_refusal(complete("# note\rf(a) = a\r"), "line 1: unexpected character '\\r'");
}

Test(imp, reads_files_as_editors_save_them) {
  cr_expect_str_eq(run_imp("\xef\xbb\xbfx := 1; # one\r\ny := 2\r\n").out, "x = 1\ny = 2\n");
  cr_expect_str_eq(run_imp("# note\rx := 1\r").out, "x = 1\n");
}

Test(imp, prints_the_final_state_sorted) {
  cr_expect_str_eq(run_imp("x := 1 + 2 * (9 - 5); b := a - x").out, "a = 0\nb = -9\nx = 9\n");
  cr_expect_str_eq(run_imp("f := 1; for (i := 1; i < 6; i := i + 1) { f := f * i };\n"
                           "do { n := n + 1 } while (false);\n"
                           "if (not (f < 100) and (f = 120)) { t := 1 } if (false) { t := 2 }")
                       .out,
                   "f = 120\ni = 6\nn = 1\nt = 1\n");
}

Test(imp, reports_bad_input_with_its_line) {
  expect_refusal(run_imp("x := 1;\ny := ;"), "line 2: expected an expression, but found `;`");
  expect_refusal(run_imp("x := 1\ny := 2"), "line 2: expected `;`, but found `y`");
  expect_refusal(run_imp("\n\nif (x) { skip }"), "line 3: expected a test, but found a number");
  expect_refusal(run_imp("while (true) {\nskip\n"), "line 2: expected `}`, but the input ends");
  expect_refusal(run_imp("x := 4 / 2"), "line 1: unexpected character '/'");
}

Test(imp, hoists_only_what_is_safe) {
  cr_expect_str_eq(hoisted("if (x < 1) { y := 2; x := 3 } else { y := 2; x := 3 }"),
                   "y := 2;\nif (x < 1) {\n  x := 3\n} else {\n  x := 3\n}\n");
  cr_expect_str_eq(hoisted("while (i < n) { y := 2; i := i + y }"),
                   "if (i < n) {\n  y := 2;\n  while (i < n) {\n    i := i + y\n  }\n}\n");
  static const char READ_FIRST[] = "while (i < n) {\n  i := i + y;\n  y := 2\n}\n";
  cr_expect_str_eq(hoisted(READ_FIRST), READ_FIRST);
}

/* ---- Random programs. Each loop has a counter of its own, so all end ---- */

static const char *random_number(uint64_t *seed, int depth) {
  int choice = choose_below(seed, depth > 0 ? 5 : 2);
  if (choice == 0) return formatted("%d", choose_below(seed, 4));
  if (choice == 1) return formatted("%c", 'a' + choose_below(seed, 5));
  const char *left = random_number(seed, depth - 1);
  return formatted("(%s %c %s)", left, "+-*"[choice - 2], random_number(seed, depth - 1));
}

static const char *random_test(uint64_t *seed) {
  const char *left = random_number(seed, 0), *right = random_number(seed, 1);
  int choice = choose_below(seed, 3);
  return formatted("%s%s %c %s", choice == 0 ? "not " : "", left, choice == 1 ? '=' : '<', right);
}

static const char *random_commands(uint64_t *seed, int depth);

static const char *random_command(uint64_t *seed, int depth) {
  int choice = depth > 0 ? choose_below(seed, 5) : 0, small = choose_below(seed, 5);
  if (choice <= 1) return formatted("%c := %s", 'a' + small, random_number(seed, 1));
  const char *test = random_test(seed), *body = random_commands(seed, depth - 1);
  if (choice == 2) {
    const char *yes = random_command(seed, 0);
    return formatted("if (%s) { %s; %s } else { %s; %s }", test, body, yes, body,
                     random_command(seed, depth - 1));
  }
  return formatted("for (i%d := 0; i%d < %d and %s; i%d := i%d + 1) { %s }", depth, depth, small,
                   choice == 3 ? "true" : test, depth, depth, body);
}

static const char *random_commands(uint64_t *seed, int depth) {
  const char *first = random_command(seed, depth);
  return choose_below(seed, 2) ? first : formatted("%s; %s", first, random_commands(seed, depth));
}

typedef struct {
  const char *input, *output;
} Exchange;

static size_t give_input(void *context, char *bytes, size_t capacity) {
  Exchange *exchange = context;
  size_t length = strnlen(exchange->input, capacity);
  memcpy(bytes, exchange->input, length);
  exchange->input += length;
  return length;
}

static bool take_output(void *context, int stream, const char *bytes, size_t length) {
  Exchange *exchange = context;
  exchange->output = formatted("%s%.*s", exchange->output, (int)length, bytes);
  return stream == STREAM_OUTPUT;
}

static const char *output_of(const Program *imp, const char *input, bool hoists) {
  Exchange exchange = {input, ""};
  Host host = {.write = take_output,
               .read = give_input,
               .context = &exchange,
               .argument_count = hoists ? 2 : 1,
               .arguments = (const char *const[]){"imp", "hoist"}};
  if (run_fast(imp, &host, (Limits){0}).ending != END_HALTED)
    cr_assert_fail("%s\n%s", input, exchange.output);
  return exchange.output;
}

static int count_of(const char *text, const char *part) {
  int count = 0;
  for (; (text = strstr(text, part)) != NULL; text++) count++;
  return count;
}

Test(imp, hoisted_random_programs_end_in_the_same_state) {
  Compilation *compilation = compilation_new();
  Input input = {.path = "imp.ml", .format = FORMAT_ML};
  input.bytes = read_whole_file("examples/imp.ml", &input.length);
  Program imp;
  Origin origin;
  cr_assert_eq(load_program(compilation, &input, 1, (CompileOptions){0}, &imp, &origin), STATUS_OK);
  int from_branches = 0, from_loops = 0;
  for (uint64_t seed = 1; seed <= 150; seed++) {
    uint64_t state = seed;
    const char *program = formatted("a := 1; b := 2; %s", random_commands(&state, 3));
    const char *moved = output_of(&imp, program, true);
    cr_assert_str_eq(output_of(&imp, moved, false), output_of(&imp, program, false), "%s", program);
    from_branches += count_of(moved, ":=") < count_of(program, ":=");
    from_loops += count_of(moved, "if (i") > 0; /* a copy of a loop's test */
  }
  cr_expect_gt(from_branches, 25);
  cr_expect_gt(from_loops, 25);
  program_release(&imp);
  compilation_free(compilation);
}
