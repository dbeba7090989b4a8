/* The reference evaluator, on each of the five stages of terms. */
#include "machine/evaluator/evaluator.h"
#include "tests/support/run.h"
#include "tests/support/staged.h"

static bool keep(void *context, int stream, const char *bytes, size_t length) {
  const char **output = context;
  if (stream == STREAM_OUTPUT) *output = formatted("%s%.*s", *output, (int)length, bytes);
  return true;
}

static Evaluation evaluate(const char *text, Stage stage, Limits limits, const char **output) {
  Pipeline pipeline = staged(text, stage);
  *output = "";
  Host host = {.write = keep, .context = (void *)output};
  Evaluation evaluation = evaluate_terms(pipeline_view(&pipeline), &host, limits);
  staged_release(&pipeline);
  return evaluation;
}

static void assert_prints(const char *text, Limits limits, const char *expected) {
  for (Stage stage = STAGE_CORE; stage <= STAGE_CLOSED; stage++) {
    const char *output;
    cr_assert_eq(evaluate(text, stage, limits, &output).outcome.ending, END_HALTED, "%s",
                 stage_name(stage));
    cr_assert_str_eq(output, expected, "%s prints %s", stage_name(stage), output);
  }
}

static void assert_ends(const char *text, Limits limits, Ending ending) {
  const char *output;
  for (Stage stage = STAGE_CORE; stage <= STAGE_CLOSED; stage++)
    cr_assert_eq(evaluate(text, stage, limits, &output).outcome.ending, ending, "%s",
                 stage_name(stage));
}

static const Limits NO_LIMITS = {0, 0}, SMALL_HEAP = {0, 1 << 18};

Test(evaluator, scope_is_lexical) {
  assert_prints("let () = print_int (let x = 1 in let f = fun y -> x + y in let x = 2 in f x)",
                NO_LIMITS, "3");
}

Test(evaluator, a_partial_application_has_its_effects_once) {
  assert_prints("let f x = let z = print_int x in fun y -> x + y\n"
                "let test g = let h = g 1 in h 2 + h 3\n"
                "let () = print_int (test f); print_char ' '; print_int (test (fun x y -> f x y))",
                NO_LIMITS, "17 117");
}

Test(evaluator, operands_go_from_left_to_right) {
  assert_prints("let say n = print_int n; n\n"
                "let f a b = print_char '.'; fun c -> a + b + c\n"
                "let _ = (say 1 + say 2, f (say 3) (say 4) (say 5), [say 6; say 7])",
                NO_LIMITS, "1234.567");
}

Test(evaluator, recursive_closures_and_blocks_reach_each_other) {
  assert_prints("let test step =\n"
                "  let rec even n a = if n = 0 then a else odd (n - step) (a + 1)\n"
                "  and odd n = (fun m -> even m) (n - step) in\n"
                "  let rec ones = step :: twos and twos = 2 :: ones in\n"
                "  match ones with _ :: _ :: n :: _ -> even 10 n | _ -> 0\n"
                "let () = print_int (test 1)",
                NO_LIMITS, "6");
}

Test(evaluator, tail_calls_take_no_space) {
  assert_prints("let rec direct n a = if n = 0 then a else unknown direct n a\n"
                "and unknown f n a = try raise Exit with Exit -> f (n - 1) (a + 2)\n"
                "let () = print_int (direct 100000 0)",
                SMALL_HEAP, "200000");
}

Test(evaluator, what_is_live_survives_collections) {
  assert_prints(
      "let table = Array.make 100 (\"\", 0.)\n"
      "let () = for i = 1 to 20000 do\n"
      "  table.(i mod 100) <- (string_of_int i ^ \"!\", snd table.(i mod 100) +. 0.5) done\n"
      "let () = print_string (fst table.(7)); print_float (snd table.(7))",
      SMALL_HEAP, "19907!100.");
}

Test(evaluator, fuel_and_heap_run_out) {
  assert_ends("let rec spin n = spin n let () = spin 0", (Limits){1000, 0}, END_OUT_OF_FUEL);
  assert_ends("let rec hoard l = hoard (l ^ l) let () = hoard \"x\"", SMALL_HEAP, END_OUT_OF_HEAP);
  assert_ends("let rec dive n = 1 + dive n let _ = dive 0", SMALL_HEAP, END_OUT_OF_HEAP);
  assert_ends("let _ = Array.make (1 lsl 40) 0", NO_LIMITS, END_OUT_OF_HEAP);
}

Test(evaluator, recursion_goes_ten_million_deep_and_then_overflows) {
  const char *output;
  Evaluation evaluation =
      evaluate("let rec count n = if n = 0 then 0 else 1 + count (n - 1)\n"
               "let () = print_int (count 10_000_000)\n"
               "let () = try ignore (count (-1)) with Stack_overflow -> print_string \" caught\"",
               STAGE_CORE, NO_LIMITS, &output);
  cr_assert_str_eq(output, "10000000 caught");
  cr_assert(evaluation.has_overflowed);
}
