/* `certes build`. Each C compilation takes most of a second, so the whole corpus of programs is
 * left to `make test-native`. */
#include "tests/support/native.h"

#include <unistd.h>

static Run run_native(const char *source, const char *compiler, const char *before) {
  const char *executable = native_build(scratch_file("program.ml", source), compiler, NULL);
  return SHELL(formatted("%s; exec %s one two", before, executable));
}

static Run build_with(const char *compiler, const char *path) {
  return SHELL(formatted("mkdir %s && TMPDIR=%s CC='%s' %s build -e 'print_int 1' -o %s",
                         scratch_path("tmp"), scratch_path("tmp"), compiler, certes_path(), path));
}

Test(build, every_instruction_works_with_gcc_under_stress) {
  assert_native_agrees("tests/samples/v1/tour.sasm", "gcc -DCERTES_STRESS");
}

Test(build, every_instruction_works_with_clang) {
  assert_native_agrees("tests/samples/v1/tour.sasm", "clang");
}

Test(build, every_kind_of_ending_is_as_on_the_engine) {
  static const char *const ENDINGS[] = {"const -7; halt",
                                        "const 9L; halt",
                                        "const 0.1; halt",
                                        "construct true; halt",
                                        "const 1; const 0; prim div; halt",
                                        "const 259; prim exit int; halt"};
  enum { COUNT = COUNT_OF(ENDINGS) };
  const char *code = "sasm 1\nmain {\nconstruct unit; prim read_char; let 1\n";
  for (int i = 0; i < COUNT; i++)
    code = formatted("%saccess 0; const %d; prim eq; branch next%d\n%s\nnext%d:\n", code, 'a' + i,
                     i, ENDINGS[i], i);
  const char *path = scratch_file("endings.sasm", formatted("%sconstruct unit; halt\n}\n", code));
  const char *const command[] = {native_build(path, "cc", NULL), NULL};
  for (int i = 0; i <= COUNT; i++) {
    Run engine = CERTES_WITH_INPUT(formatted("%c", 'a' + i), "run", path);
    Run native = run_program(command, formatted("%c", 'a' + i));
    cr_assert_eq(native.status, engine.status);
    cr_assert_str_eq(native.out, engine.out);
    cr_assert_str_eq(native.err, engine.err);
  }
}

Test(build, recursion_goes_deep_and_overflow_is_caught) {
  Run run =
      run_native("let rec upto n = if n = 0 then [] else let x = Some n in x :: upto (n - 1)\n"
                 "let rec endless n = 1 + endless (n + 1)\n"
                 "let () = print_int (List.length (upto 10_000_000))\n"
                 "let () = try print_int (endless 0) with Stack_overflow -> print_char '!'\n"
                 "let () = print_string Sys.argv.(2); print_int (endless 0)",
                 "cc", "ulimit -v 2000000");
  cr_assert_str_eq(run.out, "10000000!two");
  cr_assert_eq(run.status, 2);
  assert_contains(run.err, "Stack_overflow");
}

/* Thirty million frames would not fit in the memory that this leaves. */
Test(build, tail_calls_take_no_space_when_the_c_compiler_makes_no_jumps) {
  Run run = run_native("let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)\n"
                       "let next = Array.make 2 (fun n -> n)\n"
                       "let () = next.(1) <- (fun n -> next.(min 1 (n - 7)) (n - 1))\n"
                       "let () = Printf.printf \"%b %d\" (even 30_000_001) (next.(1) 30_000_000)",
                       "gcc -fno-optimize-sibling-calls -fno-inline", "ulimit -v 100000");
  cr_assert_str_eq(run.out, "false 6");
  cr_assert_eq(run.status, 0);
}

Test(build, running_out_of_memory_keeps_the_output_and_says_so) {
  Run run = run_native(
      "let keep = List.init 1000 (fun i -> ref [|i|])\n"
      "let () = print_string \"before\"; List.iter (fun r -> r := Array.make 99999 0) keep",
      "cc", "ulimit -v 200000");
  cr_assert_str_eq(run.out, "before");
  cr_assert_eq(run.status, 3);
  assert_contains(run.err, "out of heap");
}

Test(build, the_c_names_the_source_and_compiles_alone_in_any_folder) {
  const char *source = "let rec depth n = if n = 0 then 0 else 1 + depth (n - 1)\n"
                       "let () = print_int (depth 42); print_string \"?\?/\\\"\\0001\"";
  Run emit = CERTES("build", "-e", source, "--emit-c", "-o", scratch_path("program.c"));
  cr_assert_eq(emit.status, 0, "%s", emit.err);
  assert_contains(read_whole_file(scratch_path("program.c"), NULL), "_depth(Value");
  Run run = SHELL(formatted("cd %s && cc program.c -lm && ./a.out", scratch_path(".")));
  cr_assert_eq(run.out_length, 8, "%s", run.err);
  cr_assert_arr_eq(run.out, "42?\?/\"\0001", 8);
}

Test(build, a_long_program_works_when_compiled_in_several_units) {
  const char *source = "exception Stop of string let seen = ref [ \"\" ]\n";
  for (int i = 0; i < 150; i++)
    source = formatted("%slet rec f%d n = if n = 0 then raise (Stop \"%d\") else n :: f%d (n - 1)\n"
                       "let () = try ignore (f%d 9) with Stop s -> seen := s :: !seen\n",
                       source, i, i, i, i);
  const char *path =
      scratch_file("long.ml", formatted("%s;; List.iter print_string !seen", source));
  cr_assert_gt(CERTES("build", "--emit-c", path).out_length, 200000);
  assert_native_agrees(path, "cc -DCERTES_STRESS");
}

/* So many live references that the register form gives up on liveness; and a block too large for
 * the nursery's margin. */
Test(build, a_function_with_a_thousand_live_references_keeps_them) {
  const char *bindings = "", *sum = "0";
  for (int i = 0; i < 1000; i++) {
    bindings = formatted("%slet v%d = string_of_int (n * %d) in\n", bindings, i, i);
    sum = formatted("%s + String.length v%d", sum, i);
  }
  const char *path =
      scratch_file("wide.ml", formatted("let rec wide n = if n = 0 then fun () -> 0 else\n%s"
                                        "let rest = wide (n - 1) in fun () -> %s + rest ()\n"
                                        "let () = print_int (Sys.opaque_identity (wide 5) ())",
                                        bindings, sum));
  assert_contains(CERTES("build", "--emit-c", path).out, "frame[999]");
  assert_native_agrees(path, "cc -DCERTES_STRESS");
}

Test(build, an_unknown_function_takes_any_number_of_words) {
  assert_native_agrees("tests/programs/native/wide_applications.ml", "cc -DCERTES_STRESS");
}

static const char *literal_of(const char *start, int count) {
  const char *items = "";
  for (int i = 0; i < count; i++) items = formatted("%s%s%d); ", items, start, i);
  return items;
}

/* Constant items come from a table, and the later of the others are stored by a call. */
Test(build, long_literals_keep_their_items) {
  const char *source = formatted(
      "let f n = ([|%s n; %s|], [%s], [|%s|], [|%s|])\n"
      "let numbers, texts, truths, options = Sys.opaque_identity f 7\n"
      "let () = Array.iter print_int numbers; List.iter print_string texts;\n"
      "  Array.iter (Printf.printf \"%%b\") truths; Array.iter (Option.iter print_int) options",
      literal_of("(", 40), literal_of("(-", 40), literal_of("string_of_int (n + ", 300),
      literal_of("(20 < ", 40), literal_of("Some (", 40));
  const char *path = scratch_file("literals.ml", source);
  const char *emitted = CERTES("build", "--emit-c", path).out;
  assert_contains(emitted, "= items[i];");
  assert_contains(emitted, "  store_element(r");
  assert_native_agrees(path, "cc -DCERTES_STRESS");
}

Test(build, says_when_there_is_no_c_compiler) {
  Run build = build_with("no-such-compiler -g", scratch_path("out"));
  cr_assert_eq(build.status, 1);
  assert_contains(build.err, "no C compiler: `no-such-compiler -g` was not found");
  cr_assert_neq(access(scratch_path("out"), F_OK), 0);
}

Test(build, a_failed_compilation_leaves_the_old_file_and_nothing_else) {
  const char *path = scratch_file("out", "old");
  Run build = build_with("false", path);
  cr_assert_eq(build.status, 1);
  assert_contains(build.err, "the C compiler `false` failed");
  cr_assert_str_eq(read_whole_file(path, NULL), "old");
  cr_assert_eq(rmdir(scratch_path("tmp")), 0);
}

Test(build, refuses_ill_typed_code_and_a_missing_output) {
  const char *path = scratch_file("bad.sasm", "const 1; const 2; apply; halt");
  cr_assert_eq(CERTES("build", path, "--emit-c").status, 1);
  cr_assert_eq(CERTES("build", "-e", "print_int 1").status, 64);
}
