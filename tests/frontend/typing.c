/* The type checker, through `certes check`. Its refusals are in tests/programs/reject-types. */
#include <glob.h>
#include <stdio.h>

#include "tests/support/run.h"

/* `count` copies of the line, in which # is the number of the copy, from 0, and $ is the next. */
static const char *numbered(const char *line, int count) {
  char *text = NULL;
  size_t length = 0;
  FILE *stream = open_memstream(&text, &length);
  for (int i = 0; i < count; i++) {
    for (const char *at = line; *at; at++) {
      if (*at == '#' || *at == '$')
        fprintf(stream, "%d", *at == '#' ? i : i + 1);
      else
        fputc(*at, stream);
    }
  }
  fclose(stream);
  return kept_until_exit(text);
}

static Run check(const char *text) { return CERTES("check", scratch_file("main.ml", text)); }

static void assert_accepted(Run run, const char *part) {
  cr_assert_eq(run.status, 0, "%.2000s", run.err);
  assert_contains(run.out, part);
}

static void assert_refused(Run run, const char *part) {
  cr_assert_eq(run.status, 1, "%.2000s", run.err);
  assert_contains(run.err, part);
}

/* Each .expected is what `ocamlc -i` prints. */
Test(typing, signatures_are_printed_as_ocaml_prints_them) {
  glob_t found;
  cr_assert_eq(glob("tests/frontend/signatures/*.ml", 0, NULL, &found), 0);
  for (size_t i = 0; i < found.gl_pathc; i++) {
    const char *path = found.gl_pathv[i];
    const char *expected =
        read_whole_file(formatted("%.*s.expected", (int)strlen(path) - 3, path), NULL);
    Run run = CERTES("check", path);
    cr_expect_eq(run.status, 0, "%s", run.err);
    cr_expect_str_eq(run.out, expected, "%s printed:\n%s", path, run.out);
  }
  globfree(&found);
}

Test(typing, a_discarded_partial_application_is_a_warning) {
  Run run = check("let f a b = print_int (a + b)\nlet () = f 1; f 1 2");
  cr_assert_eq(run.status, 0);
  assert_contains(run.err, "main.ml:2:10: warning: this call is missing an argument");
}

Test(typing, a_type_defined_again_is_told_from_the_first) {
  assert_refused(check("type t = A\nlet a = A\ntype t = B\nlet same = a = B"),
                 "two different types named t, defined on line 3 and on line 1");
}

/* ---- Several files ---- */

Test(typing_files, run_after_those_they_mention) {
  Run run = CERTES("run", scratch_file("main.ml", "let () = print_int Util.answer"),
                   scratch_file("other.ml", "let () = print_string \"other\""),
                   scratch_file("util.ml", "let () = print_string \"util\" let answer = 42"));
  cr_assert_str_eq(run.out, "util42other");
}

Test(typing_files, an_interface_hides) {
  const char *interface = scratch_file("id.mli", "type t val make : int -> t");
  const char *body = scratch_file("id.ml", "type t = int let make n = n let secret = 1");
  assert_refused(CERTES("check", body, interface, scratch_file("a.ml", "let n = Id.make 1 + 1")),
                 "has type Id.t");
  assert_refused(CERTES("check", body, interface, scratch_file("b.ml", "let n = Id.secret")),
                 "unbound value Id.secret");
}

Test(typing_files, an_interface_constrains) {
  assert_refused(CERTES("check", scratch_file("a.mli", "val size : int"),
                        scratch_file("a.ml", "let size = 1.5")),
                 "val size : float");
}

Test(typing_files, an_interface_alone_serves_only_for_types) {
  const char *types = scratch_file("shape.mli", "type t = Dot | Line of int");
  Run run = CERTES("run", types,
                   scratch_file("a.ml", "let () = match Shape.Line 3 with "
                                        "Line n -> print_int n | Dot -> ()"));
  cr_assert_str_eq(run.out, "3");
  assert_refused(CERTES("run", scratch_file("v.mli", "val x : int"),
                        scratch_file("b.ml", "let () = print_int V.x")),
                 "the module V has no implementation");
}

Test(typing_files, a_cycle_is_named) {
  assert_refused(CERTES("check", scratch_file("a.ml", "let x = B.y"),
                        scratch_file("b.ml", "let y = C.z"), scratch_file("c.ml", "let z = A.x")),
                 "cycle: A -> B -> C -> A");
}

Test(typing_files, two_files_cannot_be_one_module) {
  assert_refused(CERTES("check", scratch_file("a.ml", ""), scratch_file("A.ml", "")),
                 "both be the module A");
}

Test(typing_files, a_file_may_take_the_name_of_a_library_module) {
  Run run = CERTES("run", scratch_file("list.ml", "let size l = 10 * List.length l"),
                   scratch_file("main.ml", "let () = print_int (List.size [1] + "
                                           "Stdlib.List.length [1; 2])"));
  cr_assert_str_eq(run.out, "12");
}

/* ---- Size ---- */

Test(typing_size, shared_types_are_not_unshared) {
  assert_accepted(check(formatted("let id x = x let five = %s 5", numbered("id ", 40))),
                  "val five : int");
  const char *towers =
      formatted("let x0 = 1 let y0 = 2 %s", numbered("let x$ = (x#, x#) let y$ = (y#, y#)\n", 60));
  assert_accepted(check(formatted("module M : sig val n : int end = struct %s "
                                  "let _ = fun () -> [x60; y60] let n = 1 end",
                                  towers)),
                  "val n : int");
  assert_refused(check(formatted("%s let wrong = x60 + 1", towers)), "...");
}

Test(typing_size, an_exploding_type_names_its_definition) {
  Run run = check(formatted("let f0 x = (x, x)\n%s", numbered("let f$ x = f# (f# x)\n", 40)));
  assert_refused(run, "the definition of f18 are too large: the limit is 100000 nodes");
}

Test(typing_size, exploding_abbreviations_are_refused) {
  assert_refused(
      check(formatted("type 'a t0 = 'a type 'a u0 = 'a %s let f (x : int t40) : int u40 = x",
                      numbered("type 'a t$ = 'a t# * 'a t# type 'a u$ = 'a u# * 'a u#\n", 40))),
      "the limit is 1000000 nodes in one comparison");
}

Test(typing_size, exploding_functors_are_refused) {
  assert_refused(check(formatted("module type S = sig end module F0 (X : S) = X %s",
                                 numbered("module F$ (X : S) = F# (F# (X))\n", 40))),
                 "the limit is 200000 expansions");
}

Test(typing_size, repeated_includes_do_not_double) {
  assert_accepted(check(formatted("module M0 = struct let x = 1 end %s",
                                  numbered("module M$ = struct include M# include M# end\n", 60))),
                  "module M60 : sig val x : int end");
}

Test(typing_size, many_opens_are_accepted) {
  assert_accepted(check(numbered("module M# = struct let x# = # end open M# open List\n"
                                 "let y# = length [x0; x#]\n",
                                 20000)),
                  "val y19999 : int");
}

Test(typing_size, large_programs_are_accepted) {
  assert_accepted(check(numbered("let f# x = x + #\n", 50000)), "val f49999 : int -> int");
  assert_accepted(
      check(formatted("let x0 = 0 let v = %s x10000", numbered("let x$ = x# + 1 in\n", 10000))),
      "val v : int");
  assert_accepted(check(formatted("type t = %s let f = function %s", numbered("| C# of int", 1000),
                                  numbered("| C# n -> n", 1000))),
                  "val f : t -> int");
}
