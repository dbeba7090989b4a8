/* certes eval. Each typed line is what OCaml 4.13's toplevel prints. */
#include "tests/driver/classic_support.h"

#define STAGED_F                                                                                   \
  "let f x = let z = print_int x in fun y -> x + y\n"                                              \
  "let test g = let h = g 1 in h 2 + h 3;;\n"

static const char *evaluated(const char *source) {
  Run run = run_model(source, (ModelOptions){.model = MODEL_EVALUATOR});
  cr_assert_eq(run.status, 0, "%s\n%s", source, run.err);
  return run.out;
}

Test(eval, gives_the_worked_values) {
  cr_expect_str_eq(evaluated("let x = 1 in let f = fun y -> x + y in let x = 2 in f x"),
                   "- : int = 3\n");
  cr_expect_str_eq(evaluated("let incr = (+) 1 in incr 5"), "- : int = 6\n");
  cr_expect_str_eq(evaluated(STAGED_F "test f"), "1\n- : int = 7\n");
  cr_expect_str_eq(evaluated(STAGED_F "test (fun x y -> f x y)"), "11\n- : int = 7\n");
}

Test(eval, runs_omega_only_untyped) {
  const char *source = "let omega = fun f -> f f in omega omega";
  Run run = CERTES("eval", "--untyped", "-e", source);
  cr_assert_eq(run.status, 3);
  assert_contains(run.err, "out of fuel");
  run = CERTES("eval", "-e", source);
  cr_assert_eq(run.status, 1);
  assert_contains(run.err, "type");
}

Test(eval, runs_the_fixed_point_combinator_untyped) {
  const char *source = "let omega = fun f -> f f in "
                       "let fix = fun g -> omega (fun h -> fun x -> g (h h) x) in "
                       "fix (fun fact n -> if n = 0 then 1 else n * fact (n - 1)) 5";
  cr_assert_str_eq(CERTES("eval", "--untyped", "-e", source).out, "- = 120\n");
}

Test(eval, prints_values_as_the_toplevel_does) {
  static const struct {
    const char *source, *line;
  } CASES[] = {
      {"1;; 2 + 2", "- : int = 4"},
      {"let x = 4", "val x : int = 4"},
      {"let ( +! ) a b = a + b", "val ( +! ) : int -> int -> int = <fun>"},
      {"let _ = 3", "- : int = 3"},
      {"[1; -2]", "- : int list = [1; -2]"},
      {"[]", "- : 'a list = []"},
      {"ref []", "- : '_weak1 list ref = {contents = []}"},
      {"fun x -> x", "- : 'a -> 'a = <fun>"},
      {"Some (Some (-1)), None = Some ()",
       "- : int option option * bool = (Some (Some (-1)), false)"},
      {"'\\n', \"a\\\"\\t\", 1l, -2L",
       "- : char * string * int32 * int64 = ('\\n', \"a\\\"\\t\", 1l, -2L)"},
      {"[|1.; 0.1 +. 0.2; 1e100; nan|]",
       "- : float array = [|1.; 0.300000000000000044; 1e+100; nan|]"},
      {"ref [Ok 1; Error \"e\"]",
       "- : (int, string) result list ref = {contents = [Ok 1; Error \"e\"]}"},
      {"type t = A | B of t * t | C of {x : int} | D of (int * int);; B (C {x = 1}, D (1, 2))",
       "- : t = B (C {x = 1}, D (1, 2))"},
      {"lazy 1, lazy (succ 1)", "- : int lazy_t * int lazy_t = (lazy 1, <lazy>)"},
      {"exception E of int;; [E 1; Failure \"f\"; Stack.Empty]",
       "- : exn list = [E 1; Failure \"f\"; Stdlib.Stack.Empty]"},
      {"Bytes.make 1 'a'", "- : bytes = Bytes.of_string \"a\""},
      {"module M = struct type t = A type r = {x : int; y : t} end;; {M.x = 1; y = M.A}",
       "- : M.r = {M.x = 1; y = M.A}"},
      {"module M : sig type t val x : t end = struct type t = int let x = 1 end;; [M.x], [1]",
       "- : M.t list * int list = ([<abstr>], [1])"},
      {"module S = Set.Make (Int);; S.singleton 1", "- : S.t = <abstr>"},
      {"let rec ones = 1 :: ones;; ones", "- : int list = [1; <cycle>]"},
      {"type t = {mutable next : t option};; let x = {next = None};; x.next <- Some x; x",
       "- : t = {next = Some <cycle>}"},
      {"let x = [1] in [x; x]", "- : int list list = [[1]; [1]]"},
  };
  for (size_t i = 0; i < COUNT_OF(CASES); i++)
    cr_expect_str_eq(evaluated(CASES[i].source), formatted("%s\n", CASES[i].line));
}

Test(eval, cuts_long_values_short) {
  assert_contains(evaluated("List.init 400 (fun i -> i)"), "297; 298; ...]\n");
  assert_contains(evaluated("List.init 200 (fun i -> (i, [i]))"), "(74, [...]); ...]\n");
  assert_contains(evaluated("String.make 400 'a'"), "a\"... (* string length 400; truncated *)\n");
}

Test(eval, ends_with_the_last_expression_on_a_line_of_its_own) {
  cr_expect_str_eq(evaluated("print_endline \"a\""), "a\n- : unit = ()\n");
  cr_expect_str_eq(evaluated("at_exit (fun () -> print_int 2);; 3;; let () = print_int 1"),
                   "12\n- : int = 3\n");
  cr_expect_str_eq(evaluated("let () = print_int 1"), "1");
}

Test(eval, ends_as_run_does) {
  Run run = CERTES("eval", "-e", "failwith \"no\"");
  cr_expect_eq(run.status, 2);
  cr_expect_str_eq(run.err, "Fatal error: exception Failure(\"no\")\n");
  cr_expect_eq(CERTES("eval", "-e", "exit 7").status, 7);
  run = CERTES("eval", "--fuel", "1000", "-e", "let rec f x = f x in f 0");
  cr_expect_eq(run.status, 3);
  assert_contains(run.err, "out of fuel");
}

Test(eval, takes_several_files_and_input) {
  Run run = CERTES_WITH_INPUT("20\n", "eval", scratch_file("a.ml", "let n = read_int ();; 0"),
                              scratch_file("b.ml", "A.n + 1"));
  cr_assert_str_eq(run.out, "- : int = 21\n");
}
