/* What the optimiser removes, seen in the dump of Core. That it keeps a program's meaning is for
 * tests/programs/optimizer and the generated programs. */
#include "tests/support/run.h"

#include <stdio.h>

/* Up to the handler of uncaught exceptions, which every program has. */
static const char *core_of(const char *option, const char *source) {
  Run run = CERTES("dump", "--stage=core", scratch_file("program.ml", source), option);
  cr_assert_eq(run.status, 0, "exit code %d: %.500s", run.status, run.err);
  const char *handler = strstr(run.out, "\nwith exn ->");
  return handler == NULL ? run.out : formatted("%.*s", (int)(handler - run.out), run.out);
}

static const char *optimized(const char *source) { return core_of(NULL, source); }

static int occurrences(const char *text, const char *part) {
  int count = 0;
  for (; (text = strstr(text, part)) != NULL; text++) count++;
  return count;
}

static void assert_removes(const char *source, const char *part) {
  assert_contains(core_of("-O0", source), part);
  const char *core = optimized(source);
  cr_assert_eq(occurrences(core, part), 0, "\"%s\" remains in:\n%s", part, core);
}

static void assert_brings(const char *source, const char *part) {
  cr_assert_eq(occurrences(core_of("-O0", source), part), 0, "\"%s\" is there already", part);
  const char *core = optimized(source);
  assert_contains(core, part);
}

#define N "let n = Sys.opaque_identity 5\n"

Test(optimize, folds_constants_through_calls_and_globals) {
  assert_brings("let base = 6 let scale x = x * (base + 1) let () = print_int (scale base)",
                "(42)");
}

Test(optimize, does_not_see_through_opaque) {
  const char *core = optimized("let () = print_int (Sys.opaque_identity 6 * 7)");
  assert_contains(core, "%opaque (6) * 7");
}

Test(optimize, takes_the_arm_of_a_known_constructor) {
  assert_removes(N "let () = print_int (match Some n with Some x -> x | None -> 0)", "Some");
}

Test(optimize, threads_a_match_through_branches) {
  assert_removes(N "let () = match (if n > 0 then Some n else None) with\n"
                   "  Some x -> print_int x | None -> print_string \"none\"",
                 "Some");
}

Test(optimize, tests_ints_without_compare) {
  assert_removes(N "let () = let c = compare n 3 in\n"
                   "  print_int (if c = 0 then 1 else if c < 0 then 2 else 3)",
                 "%compare");
}

Test(optimize, makes_a_loop_of_a_fold_with_a_closure) {
  const char *source = "let () = let k = Sys.opaque_identity 2 in\n"
                       "  print_int (List.fold_left (fun s x -> s + k * x) 0 [1; 2; 3])";
  assert_removes(source, "fun ");
  assert_brings(source, "goto");
}

Test(optimize, specialises_a_recursion_that_is_not_a_loop) {
  assert_brings("let l = Sys.opaque_identity [1] let () = let k = Sys.opaque_identity 2 in\n"
                "  ignore (Sys.opaque_identity (List.map (fun x -> x * k) l))",
                "List.map : int list -> int -> int list");
}

Test(optimize, makes_a_label_of_a_continuation) {
  assert_removes(N "let () = let finish x = for i = 1 to x do print_int i done in\n"
                   "  if n > 0 then finish n else finish 3",
                 "fun ");
}

Test(optimize, makes_variables_of_refs_that_stay_local) {
  const char *source = N "let () = let r = ref 0 in Array.iter (fun x -> r := !r + x) [| n |];\n"
                         "  print_int !r";
  assert_removes(source, "contents");
  assert_brings(source, "let mutable r");
}

Test(optimize, keeps_a_ref_that_escapes) {
  const char *core = optimized("let () = let r = ref 0 in\n"
                               "  Sys.opaque_identity (fun () -> incr r) (); print_int !r");
  assert_contains(core, "r.contents");
}

Test(optimize, passes_tuples_as_their_fields) {
  assert_brings(N "let rec ack (m, k) = if m = 0 then k + 1 else if k = 0 then ack (m - 1, 1)\n"
                  "  else ack (m - 1, ack (m, k - 1)) let () = print_int (ack (2, n))",
                "ack : int -> int -> int");
}

Test(optimize, drops_an_unused_parameter) {
  assert_removes(N "let rec depth spare k = if k = 0 then 0 else 1 + depth spare (k - 1)\n"
                   "let () = print_int (depth \"spare\" n)",
                 "spare");
}

Test(optimize, drops_a_value_that_is_no_longer_used) {
  assert_removes("let table = [3; 4] let debug = false\n"
                 "let () = if debug then List.iter print_int table",
                 "table");
}

Test(optimize, raises_the_arity_of_a_state_monad) {
  const char *core = optimized(
      N
      "let bind m f s = let x, s = m s in f x s let tick s = ((), s + 1)\n"
      "let rec count k = if k = 0 then fun s -> ((), s) else bind tick (fun () -> count (k - 1))\n"
      "let () = print_int (snd (count n 0))");
  cr_assert_eq(occurrences(core, "fun "), 2, "only the parameters of count should remain:\n%s",
               core);
  assert_contains(core, "goto");
}

Test(optimize, merges_functions_across_cheap_work) {
  assert_brings("let f = Sys.opaque_identity (fun a -> let d = 2 * a in fun b -> d + b)\n"
                "let () = print_int (f 1 2)",
                "fun a -> fun ");
}

Test(optimize, tests_for_the_base_case_before_a_call) {
  const char *core = optimized(N "let rec fib k = if k < 2 then k else fib (k - 1) + fib (k - 2)\n"
                                 "let () = print_int (fib n)");
  cr_assert_eq(occurrences(core, " < 2"), 7, "1 + 2 unrolled + 4 guards:\n%s", core);
}

Test(optimize, hoists_invariants) {
  const char *core = optimized(N "let () = for i = 1 to 9 do print_int (i + n * n) done");
  const char *product = strstr(core, "n * n"), *loop = strstr(core, "label");
  cr_assert(product != NULL && loop != NULL && product < loop, "%s", core);
}

Test(optimize, reads_a_field_where_it_is_needed) {
  assert_brings("type t = E | T of t * int * t\n"
                "let rec mem x = function E -> false | T (l, y, r) ->\n"
                "  if x < y then mem x l else x = y || mem x r\n"
                "let () = if mem 1 (Sys.opaque_identity E) then exit 1",
                "(block.0)");
}

/* Inlining all of it would give 2^40 additions. */
Test(optimize, bounds_the_growth_of_code) {
  const char *source = "let f0 g x = g (g x)\n";
  for (int i = 1; i <= 40; i++)
    source = formatted("%slet f%d g x = f%d (f%d g) x\n", source, i, i - 1, i - 1);
  const char *core =
      optimized(formatted("%s" N "let () = print_int (f40 (fun x -> x * n + 1) n)", source));
  cr_assert_lt(occurrences(core, " * "), 10000);
}

static void assert_prints(const char *source, const char *expected) {
  Run run = CERTES("run", "-e", source);
  cr_assert_eq(run.status, 0, "exit code %d: %.500s", run.status, run.err);
  cr_assert_str_eq(run.out, expected);
}

#define OVERFLOWS(call)                                                                            \
  "let () = try print_int (" call ") with Stack_overflow -> print_string \"so\""

Test(optimize, keeps_the_frame_of_a_call_under_an_identity) {
  assert_prints("let id x = x let rec f n = id (f (n + 1)) + 0\n" OVERFLOWS("f 0"), "so");
}

Test(optimize, keeps_the_frame_of_a_call_that_builds_a_function) {
  assert_prints("let rec f n = let g = f (n + 1) in fun k -> g k\n" OVERFLOWS("f 0 1"), "so");
}

/* A frame for each turn would not fit in the memory allowed. */
Test(optimize, keeps_tail_calls) {
  Run run =
      CERTES("run", "--max-heap", "16M", "-e",
             "let apply f x = f x\n"
             "let rec ping n = if n = 0 then 1 else apply pong (n - 1)\n"
             "and pong n = if n = 0 then 2 else (if n land 1 = 0 then ping else pong) (n - 1)\n"
             "let bind m f s = let x, s = m s in f x s let tick s = ((), s + 1)\n"
             "let rec count n = if n = 0 then fun s -> ((), s)\n"
             "  else bind (Sys.opaque_identity tick) (fun () -> count (n - 1))\n"
             "let () = print_int (ping 4_000_001 + snd (count 4_000_000 0))");
  cr_assert_eq(run.status, 0, "exit code %d: %.500s", run.status, run.err);
  cr_assert_str_eq(run.out, "4000002");
}
