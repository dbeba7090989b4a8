/* reduce, trace and eval --untyped, against the rules. */
#include "tests/driver/classic_support.h"

#define OMEGA "((fun f -> f f) (fun f -> f f))"

typedef struct {
  const char *source, *text;
} Example;

static const char *quiet_result(Model model, const char *source) {
  return result_of(source, (ModelOptions){.model = model, .is_quiet = true});
}

static void expect_output(ModelOptions options, const char *source, const char *expected) {
  Run run = run_model(source, options);
  cr_expect_str_eq(run.out, expected, "%s gives\n%s%s", MODEL_NAMES[options.model], run.out,
                   run.err);
}

static void expect_failure(Model model, const char *source, int status, const char *message) {
  Run run = run_model(source, (ModelOptions){.model = model, .fuel = 300});
  cr_expect(run.status == status && strstr(run.err, message) != NULL, "%s, %s: exit code %d, %s",
            MODEL_NAMES[model], source, run.status, run.err);
}

Test(classic, every_model_gives_the_worked_values) {
  static const Example EXAMPLES[] = {
      {"let x = 1 in let f = fun y -> x + y in let x = 2 in f x", "3"},
      {"let incr = (+) 1 in incr 5", "6"},
      {"let f = fun x -> fun y -> x + y in f 3 4", "7"},
      {"(fun f -> f 3 4) (fun x -> fun y -> x + y)", "7"},
      {"(fun x -> (fun y -> 3 * y) x) ((fun z -> 2 + z) 5)", "21"},
      {"let rec f = fun n -> n + 1 in "
       "(let rec g = fun n -> n + 2 in let rec f = fun n -> n + 3 in f 4) + f 4",
       "12"},
      {"let rec f = fun n -> n + 1 in (fun f -> f 3) (fun m -> m + 2)", "5"},
      {"(let rec f = fun n -> if n = 0 then 7 else f (n - 1) in f) 3", "7"},
  };
  for (const Example *example = EXAMPLES; example < EXAMPLES + COUNT_OF(EXAMPLES); example++)
    for (Model model = 0; model < MODEL_COUNT; model++)
      cr_expect_str_eq(result_of(example->source, (ModelOptions){.model = model}), example->text);
}

Test(classic, every_model_takes_what_a_teacher_would_type) {
  static const Example EXAMPLES[] = {
      {"(λx y. x) ((\\z. z) 1) 2", "1"},
      {"type t = int\nlet swap (a, b) = (b, a)\nlet n : t = 2;;\nswap (n, (true, ()))",
       "((true, ()), 2)"},
      {"let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)\nlet it = odd 7",
       "true"},
      {"let x = 1 in let x = 2 and (y, _) = (x, x) in (x, y)", "(2, 1)"},
      {"let ( + ) a b = a * b and fst = snd in fst (1, 2 + 5)", "10"},
      {"let apply f = f (3, 4) in (apply fst, (fun f -> f true) not)", "(3, false)"},
      {"((1, true) < (1, false), (- (7 / 2), -7 mod 2))", "(false, (-3, -1))"},
      {"(4611686018427387903 + 1, 1 lsl 3 lor 1)", "(-4611686018427387904, 9)"},
      {"1 + 1;; let unused = 5", "2"},
  };
  for (const Example *example = EXAMPLES; example < EXAMPLES + COUNT_OF(EXAMPLES); example++)
    for (Model model = 0; model < MODEL_COUNT; model++)
      cr_expect_str_eq(quiet_result(model, example->source), example->text, "%s: %s",
                       MODEL_NAMES[model], example->source);
}

Test(classic, only_strict_loops_on_an_unused_argument) {
  expect_failure(MODEL_STRICT, "(fun x -> 42) " OMEGA, 3, "out of fuel");
  static const Model LAZY[] = {MODEL_LAZY, MODEL_NEED, MODEL_NORMAL, MODEL_KRIVINE};
  for (const Model *model = LAZY; model < LAZY + COUNT_OF(LAZY); model++) {
    cr_expect_str_eq(quiet_result(*model, "(fun x -> 42) " OMEGA), "42");
    cr_expect_str_eq(quiet_result(*model, "fst (42, " OMEGA ")"), "42");
  }
}

Test(classic, substitution_renames_to_avoid_capture) {
  static const Example EXAMPLES[] = {
      {"(fun x -> fun y -> x + y) y", "fun y' -> y + y'"},
      {"(fun x -> fun y -> x y y') y", "fun y'' -> y y'' y'"},
      {"(fun x -> fun y -> y) y", "fun y -> y"},
  };
  for (Model model = MODEL_STRICT; model <= MODEL_NORMAL; model++)
    for (const Example *example = EXAMPLES; example < EXAMPLES + COUNT_OF(EXAMPLES); example++)
      cr_expect_str_eq(quiet_result(model, example->source), example->text);
  cr_expect_str_eq(quiet_result(MODEL_NORMAL, "fun y -> (fun x -> fun y -> x y) y"),
                   "fun y -> fun y' -> y y'");
  cr_expect_str_eq(quiet_result(MODEL_NORMAL, "(fun f -> fun not -> f not) not"),
                   "fun not' -> not not'");
}

Test(classic, each_strategy_takes_its_own_steps) {
  expect_output(
      (ModelOptions){.model = MODEL_STRICT}, "(fun f -> f) (fun x -> x) (1 + 2)",
      "(fun f -> f) (fun x -> x) (1 + 2)\n(fun f -> f) (fun x -> x) 3\n(fun x -> x) 3\n3\n");
  expect_output((ModelOptions){.model = MODEL_LAZY}, "(fun x -> x * x) (1 + 2)",
                "(fun x -> x * x) (1 + 2)\n(1 + 2) * (1 + 2)\n3 * (1 + 2)\n3 * 3\n9\n");
  expect_output((ModelOptions){.model = MODEL_NORMAL}, "fun f -> f (1 + 2) + (3 + 4)",
                "fun f -> f (1 + 2) + (3 + 4)\nfun f -> f 3 + (3 + 4)\nfun f -> f 3 + 7\n");
  for (Model model = MODEL_STRICT; model <= MODEL_NEED; model++)
    expect_output((ModelOptions){.model = model}, "fun x -> 1 + 2", "fun x -> 1 + 2\n");
  cr_expect_str_eq(quiet_result(MODEL_NORMAL, "let two f x = f (f x) in two two"),
                   "fun x -> fun x' -> x (x (x (x x')))");
  cr_expect_str_eq(quiet_result(MODEL_NORMAL,
                                "fun y -> let rec f n = if n = 0 then y else g (n - 1) "
                                "and g n = (n, f n) in fun z -> f 2"),
                   "fun y -> fun z -> (1, (0, y))");
}

/* Each doubles its work forty times over unless it is shared. */
Test(classic, need_reduces_an_argument_at_most_once) {
  static const char *const DOUBLERS[] = {
      "fun x -> x + x",
      "fun x -> let p = (x + 0, 0) in fst p + fst p",
      "fun x -> match [x + 0] with (y :: _) as l -> (match l with [z] -> y + z)",
      "fun x -> match Some (x + 0) with Some y when y < 0 -> 0 | Some y -> 2 * y",
  };
  for (const char *const *doubler = DOUBLERS; doubler < DOUBLERS + COUNT_OF(DOUBLERS); doubler++) {
    const char *source =
        formatted("let d = %s in %s1%s", *doubler, repeated("d (", 40), repeated(")", 40));
    cr_expect_str_eq(quiet_result(MODEL_NEED, source), "1099511627776");
    expect_failure(MODEL_LAZY, source, 3, "out of fuel");
  }
}

Test(classic, infinite_lists_are_reduced_lazily) {
  static const char PRELUDE[] =
      "let rec from n = n :: from (n + 1)\n"
      "let rec take n l = if n = 0 then [] else match l with x :: r -> x :: take (n - 1) r\n"
      "let rec add a b = match a, b with x :: a, y :: b -> x + y :: add a b\n"
      "let rec fibs = 0 :: 1 :: add fibs (match fibs with _ :: r -> r);;\n";
  for (Model model = MODEL_LAZY; model <= MODEL_NORMAL; model++) {
    cr_expect_str_eq(quiet_result(model, formatted("%s(take 3 (from 5), from 0 = [])", PRELUDE)),
                     "([5; 6; 7], false)");
    cr_expect_str_eq(quiet_result(model, formatted("%stake 7 fibs", PRELUDE)),
                     "[0; 1; 1; 2; 3; 5; 8]");
  }
  assert_contains(quiet_result(MODEL_NEED, formatted("%stake 51 fibs", PRELUDE)), "12586269025]");
  expect_failure(MODEL_STRICT, formatted("%stake 3 (from 5)", PRELUDE), 3, "out of fuel");
  expect_failure(MODEL_NEED, "let rec x = x + 1 in x", 3, "depends on itself");
}

Test(classic, reduce_matches_and_compares_data) {
  static const Example EXAMPLES[] = {
      {"type t = Z | S of t let rec n = function Z -> 0 | S k -> 1 + n k;; n (S (S Z))", "2"},
      {"match (1, [2; 3]) with (0, _) | (_, []) -> 0 | (a, [b; c]) when a > b -> 1 | _ -> 2", "2"},
      {"match Some (1 + 1) with (Some 1 | None) as o -> o | Some n -> Some (-n)", "Some (-2)"},
      {"type t = B of int | C | A;; (C < A, A < B 0, B 1 < B 2, [1] < [1; 0])",
       "(true, true, true, true)"},
      {"type t = A | B let old = A type u = B | A;; (A < B, match old with (A : t) -> 1 | _ -> 2)",
       "(false, 1)"},
      {"(Error 1 < Ok 1, match None with None _ -> 1 | _ -> 2)", "(false, 1)"},
      {"let (a, b, c) = (1, 2, 3) in Node (a + b, c :: rest)", "Node (3, 3 :: rest)"},
      {"match x with [] -> 1 | _ -> 2", "match x with [] -> 1 | _ -> 2"},
  };
  for (const Example *example = EXAMPLES; example < EXAMPLES + COUNT_OF(EXAMPLES); example++)
    for (Model model = MODEL_STRICT; model <= MODEL_NORMAL; model++)
      cr_expect_str_eq(quiet_result(model, example->source), example->text);
  expect_failure(MODEL_LAZY, "\n match 1 with n when n > 1 -> 0", 2,
                 "Match_failure(\"t.ml\", 2, 1)");
}

Test(classic, terms_are_printed_as_they_are_read) {
  static const char *const TERMS[] = {
      "fun x -> a - (b - c) - d * (e + -1) / -f x lsl g lsl h",
      "fun x -> (a || b) && not (c < d) || (if a then b else c) = (e && f)",
      "fun x -> f (-1) (-x) (Some (a, b)) ((None) x) [a :: b; []] ((a :: b) :: c) (fst p x)",
      "fun x -> ((let y = x in y), (fun y -> y))",
      "fun x -> if a then (if b then c else d) else let rec f = g and g = f in f",
      "fun x -> match x with A (_ | B) as y -> (match y with -1 -> 0) | [z] when z -> fun x -> z",
  };
  for (const char *const *term = TERMS; term < TERMS + COUNT_OF(TERMS); term++)
    cr_expect_str_eq(quiet_result(MODEL_LAZY, *term), *term);
}

Test(classic, the_redex_is_marked_for_a_terminal) {
  expect_output((ModelOptions){.model = MODEL_STRICT, .has_colour = true}, "f (1 + 2) (1 + 2)",
                "f (1 + 2) (\033[1;4;31m1 + 2\033[0m)\nf (\033[1;4;31m1 + 2\033[0m) 3\nf 3 3\n");
}

Test(classic, code_is_as_the_rules_give_it) {
  expect_output((ModelOptions){.model = MODEL_KRIVINE, .shows_code = true}, "λx y. x y",
                "  @0   Grab\n  @1   Grab\n  @2   Push L1\n  @3   Access 1\nLabel L1\n"
                "  @4   Access 0\n");
  static const Example CAM[] = {
      {"λx y. x", "Cur (Cur (Fst; Snd; Return); Return)\n"},
      {"(λx. x) 1", "Push; Cur (Snd; Return); Swap; Quote 1; Cons; App\n"},
      {"if true then 1 else 2", "Push; Quote true; Branch (Quote 1; Return, Quote 2; Return)\n"},
      {"let rec f x = x in f", "AddDefs (f = Cur (Snd; Return); Return); Call f; RmDefs 1\n"},
  };
  for (const Example *example = CAM; example < CAM + COUNT_OF(CAM); example++)
    expect_output((ModelOptions){.model = MODEL_CAM, .shows_code = true}, example->source,
                  example->text);
  Run code = CERTES("trace", "--machine", "secd", "--code", "-e", "(λx. x + 1) 2");
  cr_expect_str_eq(CERTES("run", scratch_file("t.sasm", code.out)).out, "3\n");
}

Test(classic, secd_traces_assembly) {
  Run run = CERTES("trace", "--machine", "secd",
                   scratch_file("t.sasm", "closure { access 0; return }; const 1; apply; halt"));
  cr_expect_str_eq(run.out, "L0: closure %1; const 1; apply; halt / [] / []\n"
                            "L1: const 1; apply; halt / [] / [%1[] : int -> int]\n"
                            "L2: apply; halt / [] / [1 : int, %1[] : int -> int]\n"
                            "L4: access 0; return / [1 : int, %1[] : [%1]] / [(L3, []) : ?int]\n"
                            "L5: return / [1 : int, %1[] : [%1]] / [1 : int, (L3, []) : ?int]\n"
                            "L3: halt / [] / [1 : int]\n1\n");
  run = CERTES("trace", "--machine", "secd", "tests/samples/v1/tour.sasm");
  cr_expect_eq(run.status, 0);
  assert_contains(run.out, "guard L");
  cr_expect_eq(CERTES("trace", "-e", "const 1; const 2; apply; halt").status, 1);
}

Test(classic, secd_bounds_long_instructions_and_busy_primitives) {
  const char *text =
      formatted("sasm 1; main { string \"%s\"; pop; const 1; halt }", repeated("a", 5000));
  Run run = CERTES("trace", "--machine", "secd", scratch_file("long.sasm", text));
  assert_contains(run.out, "aaa...; pop; const 1; halt");
  cr_expect_lt(run.out_length, 1000);
  text = "sasm 1; main { const 1000000; const 0; prim string_make; let 1\n"
         "l: access 0; const 0; access 0; const 1; const 999999; prim string_blit; pop; jump l }";
  run = CERTES("trace", "--machine", "secd", "--quiet", scratch_file("busy.sasm", text));
  cr_expect_eq(run.status, 3);
  assert_contains(run.err, "out of fuel: the primitives");
}

Test(classic, the_rest_of_the_language_is_refused_by_name) {
  static const Example ANYWHERE[] = {
      {"\"a\"", "strings"},
      {"1.5", "floats"},
      {"ref 0", "references"},
      {"print_int 1", "`print_int`"},
      {"try 1 with _ -> 2", "`try`"},
      {"while true do () done", "`while`"},
      {"[|1|]", "arrays"},
      {"{x = 1}", "records"},
      {"List.length", "`List.length`"},
      {"fun ~a -> a", "labelled"},
      {"(); 1", "sequences"},
      {"exception E;; 1", "exceptions"},
      {"fun a -> a @ a", "`@`"},
      {"type t = A", "no term"},
  };
  static const Example ON_MACHINES[] = {{"match 1 with x -> x", "`match`"},
                                        {"[1]", "lists"},
                                        {"Some 1", "`Some`"},
                                        {"(1, 2, 3)", "tuples"},
                                        {"x + 1", "unbound variable `x`"}};
  for (Model model = MODEL_UNTYPED; model < MODEL_COUNT; model++) {
    for (const Example *example = ANYWHERE; example < ANYWHERE + COUNT_OF(ANYWHERE); example++)
      expect_failure(model, example->source, 1, example->text);
    if (model >= MODEL_STRICT && model <= MODEL_NORMAL) continue;
    for (const Example *example = ON_MACHINES; example < ON_MACHINES + COUNT_OF(ON_MACHINES);
         example++)
      expect_failure(model, example->source, 1, example->text);
  }
  assert_contains(CERTES("reduce", "-e", "1 +\n  'a'").err, "<text>:2:3: error: characters");
}

Test(classic, faults_are_explained) {
  for (Model model = MODEL_UNTYPED; model < MODEL_COUNT; model++) {
    expect_failure(model, "1 + 1 / 0", 2, "Fatal error: exception Division_by_zero");
    expect_failure(model, "not = not", 2, "Invalid_argument");
    expect_failure(model, "let rec f n = 1 + f n in f 0", 3, "no result after 300 steps");
    if (model == MODEL_SECD) continue;
    expect_failure(model, "1 2", 1, "stuck: `1` is not a function");
    expect_failure(model, "1 + true", 1, "stuck: `true` is not an integer");
    expect_failure(model, "if 0 then 1 else 2", 1, "stuck: `0` is not a boolean");
    expect_failure(model, "fst 3", 1, "stuck: `3` is not a pair");
    expect_failure(model, "(1, 2) = 3", 1, "stuck: `3` is not a pair");
  }
  expect_failure(MODEL_SECD, "1 2", 1, "function");
}

Test(classic, fuel_is_a_count_of_steps) {
  cr_expect_str_eq(CERTES("reduce", "--fuel", "2", "--quiet", "-e", "1 + 2 + 3").out, "6\n");
  Run run = CERTES("reduce", "--fuel", "1", "-e", "1 + 2 + 3");
  cr_expect_eq(run.status, 3);
  cr_expect_str_eq(run.out, "1 + 2 + 3\n3 + 3\n");
  cr_expect_eq(CERTES("reduce", "--quiet", "-e", OMEGA).status, 3);
  cr_expect_eq(CERTES("trace", "--machine", "cam", "--quiet", "-e", OMEGA).status, 3);
}

Test(classic, a_term_may_start_as_assembly_does) {
  cr_expect_str_eq(CERTES("reduce", "--quiet", "-e", "const (1 + 1)").out, "const 2\n");
}

Test(classic, wrong_usage) {
  cr_expect_eq(CERTES("trace", "--machine", "cam", "--read-back", "-e", "1").status, 64);
  cr_expect_eq(CERTES("reduce", "a.ml", "b.ml").status, 64);
}

static void expect_bounded(const char *source, ModelOptions options, int status) {
  enum { LONGEST_LINE = 10000 };
  Run run = run_model(source, options);
  cr_assert_eq(run.status, status, "%s: %d, %s", MODEL_NAMES[options.model], run.status, run.err);
  size_t longest = 0;
  for (const char *line = run.out; *line != '\0'; line = strchr(line, '\n') + 1)
    if (strcspn(line, "\n") > longest) longest = strcspn(line, "\n");
  cr_expect_lt(longest, LONGEST_LINE, "%s", MODEL_NAMES[options.model]);
  assert_contains(run.out, "...");
}

Test(classic, exploding_terms_are_shared_and_elided) {
  const char *pairs = formatted("let p = 1 in %sp", repeated("let p = (p, p) in ", 100));
  static const Model SHARING[] = {MODEL_UNTYPED, MODEL_STRICT, MODEL_LAZY,
                                  MODEL_NEED,    MODEL_NORMAL, MODEL_CAM};
  for (const Model *model = SHARING; model < SHARING + COUNT_OF(SHARING); model++) {
    expect_bounded(pairs, (ModelOptions){.model = *model}, 0);
    Run run = run_model(formatted("%s = p", pairs),
                        (ModelOptions){.model = *model, .fuel = 5000, .is_quiet = true});
    cr_expect_eq(run.status, 3);
  }
  expect_bounded(pairs, (ModelOptions){.model = MODEL_KRIVINE, .fuel = 500, .reads_back = true}, 3);
  expect_bounded(formatted("fun x -> %sx", repeated("let x = fun y -> x x y in ", 100)),
                 (ModelOptions){.model = MODEL_NORMAL, .fuel = 300}, 3);
}

Test(classic, deep_terms_and_deep_recursion) {
  const char *sum = formatted("0%s", repeated(" + 1", 20000));
  const char *recursion = "let rec f n = if n = 0 then 0 else 1 + f (n - 1) in f 20000";
  for (Model model = MODEL_UNTYPED; model < MODEL_COUNT; model++) {
    ModelOptions options = {.model = model, .fuel = 1000000, .is_quiet = true};
    cr_expect_str_eq(result_of(sum, options), "20000");
    bool is_by_name = model == MODEL_LAZY || model == MODEL_NORMAL || model == MODEL_KRIVINE;
    if (!is_by_name) cr_expect_str_eq(result_of(recursion, options), "20000");
    if (model != MODEL_UNTYPED) expect_bounded(sum, (ModelOptions){.model = model, .fuel = 50}, 3);
  }
}

Test(classic, every_variable_of_a_deep_environment_is_found) {
  enum { DEPTH = 300 };
  const char *bindings = "", *check = "true";
  for (int i = 0; i < DEPTH; i++) {
    bindings = formatted("%slet x%d = %d in ", bindings, i, i);
    check = formatted("x%d = %d && %s", i, i, check);
  }
  cr_expect_str_eq(quiet_result(MODEL_UNTYPED, formatted("%s%s", bindings, check)), "true");
  cr_expect_str_eq(quiet_result(MODEL_KRIVINE, formatted("%s%s", bindings, check)), "true");
}
