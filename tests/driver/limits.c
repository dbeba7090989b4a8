/* Large programs work, and those past a limit are refused by its name. */
#include "tests/support/run.h"

#include <stdio.h>

typedef struct {
  const char *text;
  int times;
} Part;

#define SOURCE(...) write_source((const Part[]){__VA_ARGS__, {NULL, 0}})

/* In a part's text, `$` stands for the number of the repetition, from 1, and `#` for one less. */
static const char *write_source(const Part *parts) {
  const char *path = scratch_path("large.ml");
  FILE *file = fopen(path, "w");
  cr_assert_not_null(file);
  for (; parts->text != NULL; parts++)
    for (int i = 1; i <= parts->times; i++)
      for (const char *c = parts->text; *c != '\0'; c++) {
        if (*c == '$' || *c == '#')
          fprintf(file, "%d", *c == '$' ? i : i - 1);
        else
          fputc(*c, file);
      }
  cr_assert_eq(fclose(file), 0);
  return path;
}

/* The sanitizers reserve terabytes of address space, so they go without the cap. */
static Run run_capped(const char *options, const char *path) {
#ifdef __SANITIZE_ADDRESS__
  const char *cap = "";
#else
  const char *cap = "ulimit -v 2000000; ";
#endif
  return SHELL(formatted("%s%s run %s %s", cap, certes_path(), options, path));
}

static void assert_prints(const char *path, const char *expected) {
  for (int optimised = 0; optimised < 2; optimised++) {
    Run run = run_capped(optimised ? "" : "-O0", path);
    cr_assert_eq(run.status, 0, "exit code %d: %.500s", run.status, run.err);
    cr_assert_str_eq(run.out, expected);
  }
}

static void assert_refused(const char *path, const char *message) {
  Run run = run_capped("", path);
  cr_assert_eq(run.status, 1, "exit code %d: %.500s", run.status, run.err);
  assert_contains(run.err, "limit");
  assert_contains(run.err, message);
}

Test(limits, many_lines_and_definitions) {
  assert_prints(SOURCE({"let f0 x = x\n", 1},
                       {"let f$ x =\n  if x < 0\n  then $\n  else f# (x + 1)\n", 50000},
                       {"let () = print_int (f50000 (Sys.opaque_identity 0))", 1}),
                "50000");
}

Test(limits, many_values) {
  assert_prints(SOURCE({"let v0 = Sys.opaque_identity 0\n", 1}, {"let v$ = v# + 1\n", 50000},
                       {"let () = print_int v50000", 1}),
                "50000");
}

Test(limits, nested_parentheses) {
  assert_prints(SOURCE({"let x = Sys.opaque_identity 1 let () = print_int ", 1}, {"(x + ", 10000},
                       {"0", 1}, {")", 10000}),
                "10000");
}

Test(limits, nested_lets) {
  assert_prints(SOURCE({"let f x0 =\n", 1}, {"let x$ = x# + x0 in\n", 10000},
                       {"x10000 let () = print_int (f (Sys.opaque_identity 1))", 1}),
                "10001");
}

Test(limits, long_list) {
  assert_prints(SOURCE({"let l = [0", 1}, {"; $", 100000},
                       {"] let () = print_int (List.fold_left (+) 0 l)", 1}),
                "5000050000");
}

Test(limits, long_sequence) {
  assert_prints(
      SOURCE({"let r = ref 0 let () =\n", 1}, {"r := !r + $;\n", 100000}, {"print_int !r", 1}),
      "5000050000");
}

Test(limits, many_constructors) {
  assert_prints(SOURCE({"type t = C0", 1}, {" | C$ of int", 1000},
                       {"\nlet f = function C0 -> 0", 1}, {" | C$ n -> n + $", 1000},
                       {"\nlet x = Sys.opaque_identity (C777 1)\n"
                        "let () = Printf.printf \"%d %d\" (f x) (compare x (C777 2))",
                        1}),
                "778 -1");
}

Test(limits, many_captures) {
  assert_prints(SOURCE({"let f x0 =\n", 1}, {"let x$ = Sys.opaque_identity (x# + 1) in\n", 1000},
                       {"Sys.opaque_identity (fun () -> 0", 1}, {" + x$", 1000},
                       {") let () = print_int (f 0 ())", 1}),
                "500500");
}

Test(limits, shared_types) {
  assert_prints(SOURCE({"let id x = x let () = print_int (", 1}, {"id ", 40}, {"5)", 1}), "5");
}

Test(limits, deep_recursion) {
  assert_prints(SOURCE({"let rec depth n = if n = 0 then 0 else 1 + depth (n - 1)\n"
                        "let () = print_int (depth 10_000_000)",
                        1}),
                "10000000");
}

Test(limits, endless_recursion) {
  assert_prints(
      SOURCE({"let rec down n = 1 + down (n + 1)\n"
              "let () = try print_int (down 0) with Stack_overflow -> print_string \"caught\"",
              1}),
      "caught");
}

Test(limits, refuses_endless_parentheses) { assert_refused(SOURCE({"(", 5000000}), "nest"); }

Test(limits, refuses_exploding_types) {
  assert_refused(SOURCE({"let f0 x = (x, x)\n", 1}, {"let f$ x = f# (f# x)\n", 40},
                        {"let () = ignore (f40 1)", 1}),
                 "definition of f");
}

#ifndef __SANITIZE_ADDRESS__
Test(limits, says_when_memory_is_too_little) {
  Run run = SHELL(formatted("ulimit -v 200000; %s run -e 'print_int 1'", certes_path()));
  cr_assert_eq(run.status, 1);
  assert_contains(run.err, "not enough memory");
}
#endif
