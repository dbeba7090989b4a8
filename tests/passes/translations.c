/* What each pass makes of the small programs whose translations its definition gives. */
#include "tests/support/run.h"

static const char *dumped(const char *stage, const char *text) {
  Run run = CERTES("dump", "-O0", "--stage", stage, "-e", text);
  cr_assert_eq(run.status, 0, "%s", run.err);
  return run.out;
}

static void assert_prints(const char *text, const char *expected) {
  cr_assert_str_eq(CERTES("run", "-O0", "-e", text).out, expected);
  cr_assert_str_eq(CERTES("run", "-e", text).out, expected);
  cr_assert_str_eq(CERTES("run", "--engine", "proved", "-e", text).out, expected);
}

Test(numbering, a_tag_is_the_position_in_the_definition) {
  const char *text =
      "type t = A | B of int | C | D of int let v = Sys.opaque_identity (D 7, C, B 8, A)";
  assert_contains(dumped("core", text), "(D (7), C, B (8), A)");
  assert_contains(dumped("numbered", text), "(#3 (7), #2, #1 (8), #0)");
}

Test(numbering, a_switch_has_a_branch_for_every_tag) {
  const char *dump =
      dumped("numbered", "type t = A | B | C | D let f = function C -> 10 | _ -> 20 let _ = f A");
  assert_contains(dump, "| #2 -> 10");
  assert_contains(dump, "| #0 | #1 | #3 -> 20");
}

#define ADD "let f = fun x -> fun y -> x + y in "

Test(decurrying, a_total_call_is_one_call) {
  const char *dump = dumped("decurried", "print_int (" ADD "f 3 4)");
  assert_contains(dump, "let f = fun [x; y] -> x + y in");
  assert_contains(dump, "f [3; 4]");
}

Test(decurrying, any_other_use_is_curried) {
  assert_contains(dumped("decurried", "Sys.opaque_identity (" ADD "f 3)"), "(curry_2 f) 3");
  assert_contains(dumped("decurried", "Sys.opaque_identity (" ADD "(f, 1))"), "(curry_2 f, 1)");
}

Test(decurrying, further_arguments_follow_one_at_a_time) {
  assert_contains(
      dumped("decurried", "let f x y = print_int x; fun z w -> y + z + w let _ = f 1 2 3 4"),
      "(f [1; 2]) 3 4");
}

Test(decurrying, a_parameter_is_unknown) {
  const char *dump = dumped("decurried", "print_int ((fun f -> f 3 4) (fun x -> fun y -> x + y))");
  assert_contains(dump, "f 3 4");
  assert_contains(dump, "fun x -> fun y -> x + y");
}

Test(decurrying, a_recursive_function_is_known_in_itself) {
  assert_contains(
      dumped("decurried",
             "let g k = let rec f x y = if x = 0 then y else f 0 k in f 1 2 let _ = g 0"),
      "else f [0; k]");
}

#define NESTED                                                                                     \
  "let f a b unused = print_int unused; fun c -> print_int a; fun d -> d + b + c + b let _ = f 1 " \
  "2 3 4 5"

Test(globalization, a_row_lists_exactly_the_free_variables) {
  const char *dump = dumped("globalized", NESTED);
  assert_contains(dump, " d free {b, c} =");
  assert_contains(dump, " c free {a, b} =");
  assert_contains(dump, "[a; b; unused] =");
  cr_assert_null(strstr(dump, "fun "));
}

Test(closures, a_body_reads_its_block) {
  const char *dump = dumped("closed", NESTED);
  assert_contains(dump, "((d + self.b) + self.c) + self.b");
  assert_contains(dump, " {self.b, c}");
}

Test(closures, a_function_with_no_free_variables_allocates_nothing) {
  const char *text = "for i = 1 to 100 do let rec down n = if n > 0 then down (n - 1) in "
                     "List.iter down [i]; List.iter (fun n -> ignore n) [i] done";
  Run run = CERTES("run", "-O0", "--engine", "proved", "--stats", "-e", text);
  assert_contains(run.err, "closures allocated     0\n");
}

Test(evaluation, is_lexical) {
  assert_prints("print_int (let x = 1 in let f = fun y -> x + y in let x = 2 in f x)", "3");
  assert_prints("print_int (let incr = (+) 1 in incr 5)", "6");
}

#define STAGED                                                                                     \
  "let f x = let z = print_int x in fun y -> x + y let test g = let h = g 1 in h 2 + h 3 "

Test(evaluation, runs_an_effect_when_its_argument_arrives) {
  assert_prints(STAGED "let () = print_int (test f)", "17");
  assert_prints(STAGED "let () = print_int (test (fun x y -> f x y))", "117");
}

Test(evaluation, goes_from_left_to_right) {
  assert_prints("let p n = print_int n; n let f a = ignore (p 2); fun b -> a + b\n"
                "let _ = (f (p 1) (p 3), p 4 + p 5, [p 6; p 7], [|p 8; p 9|])",
                "123456789");
}
