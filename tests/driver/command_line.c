/* The command's usage, exit codes and messages. */
#include "tests/support/run.h"

#include <sys/stat.h>

static void assert_run(Run run, int status, const char *out) {
  cr_assert_eq(run.status, status, "exit code %d: %s", run.status, run.err);
  cr_assert_str_eq(run.out, out);
}

static void assert_failure(Run run, int status, const char *message) {
  assert_run(run, status, "");
  assert_contains(run.err, message);
}

Test(command_line, takes_text_and_standard_input) {
  assert_run(CERTES("run", "-e", "print_int (6 * 7)"), 0, "42");
  assert_run(CERTES_WITH_INPUT("let () = print_string \"in\"", "run", "-"), 0, "in");
  assert_run(CERTES_WITH_INPUT("const 4; halt", "run", "-"), 0, "4\n");
}

Test(command_line, knows_assembly_by_its_first_word_however_it_is_saved) {
  static const char wide[] = "\xff\xfe"
                             "c\0o\0n\0s\0t\0 \0"
                             "7\0;\0h\0a\0l\0t\0";
  assert_run(CERTES("run", scratch_bytes("wide", wide, sizeof wide - 1)), 0, "7\n");
  assert_run(CERTES_WITH_INPUT("\xef\xbb\xbf# five\rCONST 5\rHALT", "run", "-"), 0, "5\n");
  assert_failure(CERTES("run", "-e", "closures 1"), 1, "unbound value");
}

Test(command_line, takes_options_before_or_after_files) {
  const char *file = scratch_file("a.ml", "let () = print_int 1");
  assert_run(CERTES("run", "--engine", "proved", file), 0, "1");
  assert_run(CERTES("run", file, "--engine=proved", "-O0"), 0, "1");
}

Test(command_line, passes_arguments_and_input_to_the_program) {
  const char *file =
      scratch_file("echo.ml", "let () = Array.iteri (fun i a -> if i > 0 then "
                              "print_endline a) Sys.argv; print_string (read_line ())");
  assert_run(CERTES_WITH_INPUT("line\n", "run", file, "--", "--fuel", "a b"), 0,
             "--fuel\na b\nline");
}

Test(command_line, exits_as_the_program_does) {
  assert_run(CERTES("run", "-e", "print_string \"x\"; exit 7"), 7, "x");
  Run run =
      CERTES("run", "-e", "exception E of int * string;; print_string \"x\"; raise (E (1, \"a\"))");
  assert_run(run, 2, "x");
  assert_contains(run.err, "Fatal error: exception ");
  assert_contains(run.err, "E(1, \"a\")\n");
  cr_assert_str_eq(CERTES("run", "-e", "1 / 0").err, "Fatal error: exception Division_by_zero\n");
}

Test(command_line, stops_at_the_limits_on_each_engine) {
  const char *spin = "let rec spin n = spin (n + 1) let () = spin 0";
  const char *hoard = "let () = print_int (List.length (List.init 50_000_000 Fun.id))";
  for (int i = 0; i < 2; i++) {
    const char *engine = i == 0 ? "fast" : "proved";
    assert_failure(CERTES("run", "--engine", engine, "--fuel", "100000", "-e", spin), 3,
                   "out of fuel");
    assert_failure(CERTES("run", "--engine", engine, "--max-heap", "32M", "-O0", "-e", hoard), 3,
                   "out of heap");
  }
}

Test(command_line, refuses_wrong_usage) {
  assert_failure(run_program((const char *const[]){certes_path(), NULL}, NULL), 64, "Usage:");
  assert_failure(CERTES("frobnicate"), 64, "unknown command `frobnicate`");
  assert_failure(CERTES("a.ml"), 64, "certes run a.ml");
  assert_failure(CERTES("run"), 64, "needs a file");
  assert_failure(CERTES("run", "--fast", "a.ml"), 64, "unknown option `--fast`");
  assert_failure(CERTES("run", "a.ml", "--json"), 64, "`run` has no option --json");
  assert_failure(CERTES("run", "a.ml", "--fuel"), 64, "--fuel needs a value");
  assert_failure(CERTES("run", "a.ml", "--fuel", "-3"), 64, "positive whole number");
  assert_failure(CERTES("run", "a.ml", "--max-heap", "9999999999999G"), 64, "such as 64M");
  assert_failure(CERTES("run", "a.ml", "--engine", "slow"), 64, "fast|proved");
  assert_failure(CERTES("dump", "a.ml"), 64, "--stage");
}

Test(command_line, has_help_for_every_command) {
  Run overview = CERTES("--help");
  cr_assert_eq(overview.status, 0);
  int commands = 0;
  for (const char *line = overview.out; (line = strstr(line, "\n  ")) != NULL; line++, commands++) {
    const char *command = formatted("%.*s", (int)strcspn(line + 3, " "), line + 3);
    Run help = CERTES(command, "--help");
    cr_assert_eq(help.status, 0);
    assert_contains(help.out, formatted("Usage: certes %s ", command));
    assert_contains(help.out, "\n  -e TEXT");
  }
  cr_assert_geq(commands, 3);
  assert_contains(CERTES("--version").out, "code format version 1");
}

Test(command_line, underlines_the_place_of_an_error) {
  const char *file = scratch_file("bad.ml", "let x = 1\n\tlet y = \"\xc3\xa9\" ^ missing\n");
  Run run = CERTES("run", file);
  assert_failure(run, 1, formatted("%s:2:16: error: ", file));
  assert_contains(run.err,
                  "    2 | \tlet y = \"\xc3\xa9\" ^ missing\n      | \t              ^^^^^^^\n");
  cr_assert_null(strchr(run.err, '\033'), "colour, though not on a terminal");
}

Test(command_line, shows_only_part_of_a_very_long_line) {
  Run run = CERTES("run", "-e", formatted("let x = %*s missing %*s", 5000, "", 5000, ""));
  assert_failure(run, 1, "^^^^^^^");
  cr_assert_lt(strlen(run.err), 1000);
}

Test(command_line, warns_and_still_runs) {
  Run run = CERTES("run", "-e", "let f = function Some n -> n let () = print_int (f (Some 3))");
  assert_run(run, 0, "3");
  assert_contains(run.err, "<text>:1:9: warning: ");
  assert_contains(run.err, "None");
}

Test(command_line, prints_types) {
  assert_run(CERTES("check", "-e", "let id x = x let pair = (id 1, id \"a\")"), 0,
             "val id : 'a -> 'a\nval pair : int * string\n");
}

Test(command_line, names_a_file_that_it_cannot_read) {
  assert_failure(CERTES("run", "absent.ml"), 1, "cannot read absent.ml: No such file");
  cr_assert_eq(mkdir(scratch_path("folder.ml"), 0700), 0);
  assert_failure(CERTES("run", scratch_path("folder.ml")), 1, "folder.ml: it is a folder");
  assert_failure(CERTES("check", scratch_bytes("a.ml", "\177ELF\2\1\1\0\0\0\0\0\0", 13)), 1,
                 "binary");
  assert_failure(CERTES("check", scratch_file("a.sasm", "const 1; halt")), 1,
                 "ML source is needed");
}

Test(command_line, reads_odd_paths) {
  assert_run(CERTES("run", scratch_file("mon \xc3\xa9t\xc3\xa9 (2).ML", "print_int 5")), 0, "5");
  assert_run(CERTES("run", scratch_file("A B.SASM", "\xef\xbb\xbf"
                                                    "CONST 5\r\nHALT")),
             0, "5\n");
}

Test(command_line, ends_cleanly_when_output_fails) {
  const char *endless = "while true do print_endline \"y\" done";
  assert_failure(SHELL(formatted("%s run -e '%s' >/dev/full", certes_path(), endless)), 1,
                 "No space left");
  assert_failure(SHELL(formatted("%s dump --stage core -e 1 >/dev/full", certes_path())), 1,
                 "No space left");
  Run piped =
      SHELL(formatted("{ %s run -e '%s'; echo $? >&2; } | head -n 1", certes_path(), endless));
  cr_assert_str_eq(piped.out, "y\n");
  cr_assert_str_eq(piped.err, "1\n");
}

Test(command_line, keeps_an_old_file_when_a_write_fails) {
  const char *output = scratch_file("out.sasm", "old");
  Run run =
      SHELL(formatted("ulimit -f 1; %s compile examples/demo.ml -o %s", certes_path(), output));
  assert_failure(run, 1, "cannot write");
  cr_assert_str_eq(read_whole_file(output, NULL), "old");
  cr_assert_null(strstr(SHELL(formatted("ls -A %s", scratch_path(""))).out, ".certes-"));
}
