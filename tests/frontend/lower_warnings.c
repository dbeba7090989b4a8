/* Warnings about matches: what is missed, and what is unused. */
#include "tests/support/run.h"

static const char *warnings_of(const char *source) {
  Run run = CERTES("check", "-e", source);
  cr_assert_eq(run.status, 0, "%s", run.err);
  return run.err;
}

static int count_of(const char *text, const char *part) {
  int count = 0;
  for (; (text = strstr(text, part)) != NULL; text++) count++;
  return count;
}

Test(match_warnings, a_missed_value_is_shown) {
  static const struct {
    const char *source, *example;
  } CASES[] = {
      {"let f = function Some x -> x", "None"},
      {"let f = function None -> 0", "Some _"},
      {"let f = function [] -> 0 | [_] -> 1", "_ :: _ :: _"},
      {"let f = function [] -> 0 | [] :: _ -> 1", "(_ :: _) :: _"},
      {"let f = function true, _ -> 0 | _, true -> 1", "(false, false)"},
      {"let f = function 0 | 1 | 3 -> 0", "2"},
      {"let f = function 0L -> 0", "1L"},
      {"let f = function 0. -> 0", "1."},
      {"let f = function \"\" | \"*\" | \"a\" -> 0", "\"**\""},
      {"let f = function 'a' .. 'y' -> 0", "'z'"},
      {"let f = function '\\001' .. '\\255' -> 0", "'\\000'"},
      {"let f = function [||] | [|_|] -> 0", "[|_; _|]"},
      {"let f = function lazy true -> 0", "lazy (false)"},
      {"let f = function None | Some None | Some (Some 0) -> 0", "Some (Some 1)"},
      {"type t = A of int * bool let f = function A (_, true) -> 0", "A (_, false)"},
      {"type r = {a : int; b : bool} let f {b = true; _} = 0", "{b = false; _}"},
      {"let f = function Exit -> 0", "_"},
      {"let f x = let Some y = x in y", "None"},
      {"let f = function Some x when x -> 0 | None -> 1", "Some _"},
  };
  for (size_t i = 0; i < COUNT_OF(CASES); i++)
    assert_contains(warnings_of(CASES[i].source), formatted("for example: %s\n", CASES[i].example));
}

Test(match_warnings, sound_matches_get_none) {
  cr_assert_str_empty(warnings_of("let f = function '\\000' .. 'a' -> 0 | 'b' .. '\\255' -> 1\n"
                                  "let g = function (true | false), () -> 0\n"
                                  "let h x = try x () with Exit -> 0\n"
                                  "let i = function x when x -> 0 | true -> 1 | false -> 2\n"
                                  "type empty = |\n"
                                  "let j : empty -> int = function _ -> .\n"
                                  "let k = List.hd, Option.get, Printf.sprintf \"%d\""));
}

#define EMPTY "type empty = | type 'a box = {item : 'a} type 'a sum = (int, 'a) result\n"

Test(match_warnings, a_refutation_case_is_checked) {
  static const struct {
    const char *source, *example;
  } CASES[] = {
      {"let f : int -> int = function _ -> .", "_"},
      {"let f = function Some x -> x | _ -> .", "None"},
      {"let f = function Some x when x -> 0 | None -> 1 | Some _ -> .", "Some _"},
      {"let f : empty list -> int = function _ :: _ -> . | _ -> .", "[]"},
      {"type t = A | B of empty | C of int let f = function A -> 0 | _ -> .", "C _"},
      {"type t = Loop of t let f : t -> int = function _ -> .", "_"},
  };
  for (size_t i = 0; i < COUNT_OF(CASES); i++) {
    const char *warnings = warnings_of(formatted(EMPTY "%s", CASES[i].source));
    cr_assert_eq(count_of(warnings, "cannot be refuted"), 1, "%s", CASES[i].source);
    assert_contains(warnings, formatted("for example: %s\n", CASES[i].example));
  }
}

Test(match_warnings, values_that_cannot_exist_need_no_case) {
  cr_assert_str_empty(warnings_of(EMPTY
                                  "let a : empty option -> int = function None -> 0 | Some _ -> .\n"
                                  "let b : empty sum -> int = function Ok n -> n | _ -> .\n"
                                  "let c : int * empty box box -> int = function _ -> .\n"
                                  "let d : (empty, empty) result -> int = function _ -> .\n"
                                  "let e : empty sum -> int = function Ok n -> n\n"
                                  "let f = function true -> 0 | false -> 1 | _ -> ."));
}

Test(match_warnings, an_unused_case_is_pointed_at) {
  const char *warnings = warnings_of("let f = function\n"
                                     "  | true, _ -> 0\n"
                                     "  | _, true -> 1\n"
                                     "  | true, false -> 2\n"
                                     "  | _ -> 3\n"
                                     "let g x = try x () with _ -> 0\n"
                                     "  | Exit -> 1");
  cr_assert_eq(count_of(warnings, "warning:"), 2, "%s", warnings);
  assert_contains(warnings, ":4:5: warning: this case is unused");
  assert_contains(warnings, ":7:5: warning: this case is unused");
}

Test(match_warnings, each_match_is_reported_once) {
  Run run = CERTES("run", "-e",
                   "let first (x :: _) = x\n"
                   "module F (X : sig end) = struct let get (Some x) = x end\n"
                   "module A = F (struct end) module B = F (struct end)\n"
                   "let unreached true = 0\n"
                   "let () = print_int (first [1]); print_string (first [\"a\"])");
  cr_assert_str_eq(run.out, "1a");
  cr_assert_eq(count_of(run.err, "not exhaustive"), 3, "%s", run.err);
}
