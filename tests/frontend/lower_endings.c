/* How a program ends: an uncaught exception, as an executable from ocamlc reports it. */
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
  for (size_t i = 0; i < COUNT_OF(CASES); i++) {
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
