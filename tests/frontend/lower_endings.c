/* How a program ends: an uncaught exception, as an executable from ocamlc reports it, and the last
 * value, as OCaml's toplevel prints it. */
#include "driver/load.h"
#include "tests/support/engine_run.h"
#include "tests/support/run.h"

static Run run_as_t(const char *source) { return CERTES("run", scratch_file("t.ml", source)); }

Test(endings, uncaught_exceptions) {
  static const struct {
    const char *source, *report;
  } CASES[] = {
      {"raise Not_found", "Not_found"},
      {"raise Exit", "Stdlib.Exit"},
      {"raise Queue.Empty", "Stdlib.Queue.Empty"},
      {"print_int (1 / 0)", "Division_by_zero"},
      {"[|1|].(1)", "Invalid_argument(\"index out of bounds\")"},
      {"failwith \"a\\\"b\"", "Failure(\"a\"b\")"},
      {"ignore (Printexc.to_string Exit); failwith \"a\\\"b\"", "Failure(\"a\\\"b\")"},
      {"exception E of int * float * char * bool * int list * int option * unit;;\n"
       "raise (E (1, 1.5, 'c', true, [], Some 1, ()))",
       "T.E(1, _, 99, 1, 0, _, 0)"},
      {"exception E of (int * string);; raise (E (1, \"a\"))", "T.E(_)"},
      {"module M = struct exception E of {a : int; b : string} end;; raise (M.E {a = 1; b = "
       "\"x\"})",
       "T.M.E(1, \"x\")"},
      {"let exception L of int in raise (L 1)", "L(1)"},
      {"let rec x = lazy (Lazy.force x + 1) in Lazy.force x", "CamlinternalLazy.Undefined"},
  };
  for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
    Run run = run_as_t(CASES[i].source);
    cr_expect_eq(run.status, 2, "%s", CASES[i].source);
    cr_expect_str_eq(run.err, formatted("Fatal error: exception %s\n", CASES[i].report));
  }
}

Test(endings, a_failed_assertion_gives_its_place) {
  assert_contains(run_as_t("let () =\n  assert false").err,
                  formatted("exception Assert_failure(\"%s\", 2, 2)\n", scratch_path("t.ml")));
}

Test(endings, at_exit_runs_before_the_report) {
  const char *path =
      scratch_file("t.ml", "at_exit (fun () -> print_string \"hook \"; raise Exit);;\n"
                           "print_string \"body \"; raise Not_found");
  Run run = SHELL(formatted("%s run %s 2>&1", certes_path(), path));
  cr_assert_str_eq(run.out, "body hook Fatal error: exception Not_found\n");
}

static const char *with_last_value(const char *source) {
  Compilation *compilation = compilation_new();
  Input input = {"t.ml", source, strlen(source), FORMAT_ML};
  Program program;
  Origin origin = {0};
  Status status = load_program(compilation, &input, 1, (CompileOptions){.prints_last_value = true},
                               &program, &origin);
  cr_assert_eq(status, STATUS_OK, "%s", source);
  const char *output = engine_run(run_fast, &program, (Limits){0}).output;
  program_release(&program);
  compilation_free(compilation);
  return output;
}

Test(endings, the_last_value) {
  static const struct {
    const char *source, *line;
  } CASES[] = {
      {"1;; 2 + 2", "- : int = 4"},
      {"print_string \"out \"", "out - : unit = ()"},
      {"[1; -2]", "- : int list = [1; -2]"},
      {"[]", "- : 'a list = []"},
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
      {"exception E of int;; [E 1; Failure \"f\"]", "- : exn list = [E 1; Failure \"f\"]"},
      {"Bytes.make 1 'a'", "- : bytes = Bytes.of_string \"a\""},
  };
  for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
    cr_expect_str_eq(with_last_value(CASES[i].source), formatted("%s\n", CASES[i].line));
  cr_expect_str_empty(with_last_value("let x = 1"));
  assert_contains(with_last_value("let rec ones = 1 :: ones;; ones"), "1; 1; ...]\n");
}
