/* What specialisation leaves out, what it copes with, and what it refuses. */
#include <stdio.h>

#include "tests/support/run.h"

/* `before`, then `count` lines of `format` given i and i + 1, then `after`. */
static const char *generated(const char *before, const char *format, int count, const char *after) {
  const char *path = scratch_path("generated.ml");
  FILE *file = fopen(path, "w");
  cr_assert_not_null(file);
  fputs(before, file);
  for (int i = 0; i < count; i++) {
    for (const char *next = format; *next != '\0'; next++) {
      if (*next == '#' || *next == '$')
        fprintf(file, "%d", i + (*next == '$'));
      else
        fputc(*next, file);
    }
    fputc('\n', file);
  }
  fputs(after, file);
  cr_assert_eq(fclose(file), 0);
  return path;
}

static void assert_prints(const char *path, const char *output) {
  Run run = CERTES("run", path);
  cr_assert_eq(run.status, 0, "%.2000s", run.err);
  cr_assert_str_eq(run.out, output);
}

static const char *core_of(const char *source) {
  Run run = CERTES("dump", "--stage", "core", "-O0", "-e", source);
  cr_assert_eq(run.status, 0, "%s", run.err);
  return run.out;
}

Test(specialising, only_what_is_reached_appears) {
  const char *core = core_of("let wanted = List.map succ [1]\n"
                             "let spare x = List.rev x\n"
                             "let table = ref (spare, List.iter ignore)");
  assert_contains(core, "List.map");
  cr_assert_null(strstr(core, "spare"), "%s", core);
  cr_assert_null(strstr(core, "List.iter"), "%s", core);
}

Test(specialising, a_matched_tuple_is_not_built) {
  const char *core = core_of("let f a b = match a, b with 0, \"\" -> 1 | _ -> 2;; f 1 \"a\"");
  cr_assert_null(strstr(core, "int * string"), "%s", core);
}

Test(specialising, types_share_structure) {
  assert_prints(generated("let id x = x;; print_int (", "id", 40, "5)"), "5");
  assert_prints(generated("let x0 = ref 1\n", "let x$ = ref (x#, x#)", 60,
                          "let () = print_int (compare x60 x60)"),
                "0");
}

Test(specialising, an_explosion_is_refused_by_name) {
  Run run = CERTES(
      "run", generated("let f0 _ = ()\n", "let f$ x = f# (x, 1); f# [x]", 60, "let () = f60 ()"));
  cr_assert_eq(run.status, 1);
  assert_contains(run.err, "error: specialising f");
  assert_contains(run.err, "passes the limit of");
}

Test(large_input, literals_and_sequences) {
  assert_prints(generated("let l = [", "succ #;", 100000,
                          "];; Printf.printf \"%d %d\" (List.hd l) (List.nth l 99999)"),
                "1 100000");
  assert_prints(generated("let a = [|", "#;", 100000, "|];; print_int a.(77777)"), "77777");
  assert_prints(generated("let r = ref 0;; ", "assert (!r = #); incr r;", 50000, "print_int !r"),
                "50000");
}

Test(large_input, nested_lets) {
  assert_prints(generated("let x0 = 0 in ", "let x$ = x# + 1 in", 10000, "print_int x10000"),
                "10000");
}

Test(large_input, many_constructors) {
  const char *type = read_whole_file(generated("type t = ", "| C# of int", 1000, ""), NULL);
  assert_prints(generated(formatted("%s let f = function ", type), "| C# a, C# b -> a + b + #",
                          1000,
                          "| _ -> 0;; Printf.printf \"%d %d %d\" (f (C999 1, C999 2))"
                          " (f (C1 1, C2 2)) (compare (C7 0) (C500 0))"),
                "1002 0 -1");
}

/* As switches, these would have 25 and 9 million targets. */
Test(large_input, many_matches_on_many_constructors) {
  const char *exceptions =
      read_whole_file(generated("let sum = ref 0\n", "exception E# of int", 5000, ""), NULL);
  assert_prints(
      generated(exceptions, "let () = try raise (E# #) with E# n -> sum := !sum + n | Exit -> ()",
                5000, "let () = try try raise (E7 0) with E8 _ -> () with E7 _ -> print_int !sum"),
      "12497500");
  assert_prints(
      generated("type t = ", "| C# of int", 3000,
                "let c, d = Sys.opaque_identity (C2999 1, C5 1)\n"
                "let () = Printf.printf \"%b %b %b\" (c = C2999 1) (c = C2999 2) (c = d)"),
      "true false false");
}

/* Row i tests columns i and 30 + i, so a decision tree has 2 to the 30 leaves. */
Test(large_input, a_match_whose_decision_tree_explodes) {
  const char *fields = read_whole_file(generated("", "a# : bool; b# : bool;", 30, ""), NULL);
  const char *value =
      read_whole_file(generated("", "a# = # > 20; b# = # mod 5 = 0;", 30, ""), NULL);
  assert_prints(generated(formatted("type r = {%s} let f = function ", fields),
                          "| {a# = true; b# = true; _} -> #", 30,
                          formatted("| _ -> -1;; print_int (f {%s})", value)),
                "25");
}

Test(large_input, a_row_of_many_or_patterns) {
  const char *value =
      read_whole_file(generated("", "(if # = 7 then Error # else Ok #),", 30, ""), NULL);
  assert_prints(generated("let f (", "(Ok x# | Error x#),", 30,
                          formatted("()) = x7 + x29;; print_int (f (%s ()))", value)),
                "36");
}
