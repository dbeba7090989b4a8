/* `compile` and `verify`, and running what they write. */
#include "machine/binary/secd.h"
#include "tests/support/programs.h"

#include <jansson.h>
#include <stdlib.h>

static const char *compile(const char *source, const char *name) {
  const char *path = scratch_path(name);
  Run run = CERTES("compile", source, "-o", path);
  cr_assert_eq(run.status, 0, "%s to %s: %s", source, name, run.err);
  return path;
}

static void assert_same_file(const char *one, const char *other) {
  size_t length, other_length;
  const char *bytes = read_whole_file(one, &length);
  const char *other_bytes = read_whole_file(other, &other_length);
  cr_assert(length == other_length && memcmp(bytes, other_bytes, length) == 0, "%s and %s differ",
            one, other);
}

ParameterizedTestParameters(code_files, run_as_their_source_does) { return accepted_programs(); }

ParameterizedTest(TestProgram *program, code_files, run_as_their_source_does) {
  const char *input = program_file(program, ".stdin", NULL);
  const char *binary = compile(program->path, "a.secd"), *text = compile(program->path, "a.sasm");
  assert_expected_run(program, CERTES_WITH_INPUT(input, "run", binary), ".secd");
  assert_expected_run(program, CERTES_WITH_INPUT(input, "run", text), ".sasm");
  assert_same_file(binary, compile(text, "b.secd"));
  assert_same_file(text, compile(binary, "b.sasm"));
}

/* These files were written by the first release, and must never change. */
Test(code_files, version_1_samples_keep_their_meaning) {
  static const char *const samples[] = {"classic", "tour", "primitives"};
  for (size_t i = 0; i < COUNT_OF(samples); i++) {
    const char *stem = formatted("tests/samples/v1/%s", samples[i]);
    const char *expected = read_whole_file(formatted("%s.expected", stem), NULL);
    const char *binary = formatted("%s.secd", stem), *text = formatted("%s.sasm", stem);
    cr_assert_str_eq(CERTES("run", binary).out, expected, "%s", binary);
    cr_assert_str_eq(CERTES("run", text).out, expected, "%s", text);
    assert_same_file(compile(text, "text.secd"), compile(binary, "binary.secd"));
  }
}

Test(code_files, the_manuals_examples_run) {
  static const char *const results[] = {"1\n", "42\n", "321"};
  const char *manual = read_whole_file("docs/formats.md", NULL);
  for (size_t i = 0; i < COUNT_OF(results); i++) {
    manual = strstr(manual, "```sasm\n") + strlen("```sasm\n");
    const char *example = formatted("%.*s", (int)(strstr(manual, "```") - manual), manual);
    cr_assert_str_eq(CERTES_WITH_INPUT(example, "run", "-").out, results[i]);
  }
}

Test(code_files, run_prints_the_value_at_halt) {
  static const char *const cases[][2] = {
      {"const -7; halt", "-7\n"},
      {"closure { access 0; return }; halt", "<fun>\n"},
      {"sasm 1; main { construct unit; halt }", ""},
      {"sasm 1; main { const 0.5; halt }", "0.5\n"},
      {"sasm 1; main { const 5L; halt }", "5L\n"},
      {"sasm 1; main { construct true; halt }", "true\n"},
      {"sasm 1; variant t = A | B (int); main { const 1; construct B; halt }", "B _\n"},
      {"sasm 1; main { string \"\"; halt }", "<abstr>\n"}};
  for (size_t i = 0; i < COUNT_OF(cases); i++)
    cr_expect_str_eq(CERTES("run", scratch_file("a.sasm", cases[i][0])).out, cases[i][1]);
}

Test(code_files, dump_prints_what_compile_writes) {
  const char *source = scratch_file("a.ml", "let rec f n = if n = 0 then [] else n :: f (n - 1)\n"
                                            "let () = List.iter print_int (f 3)");
  cr_assert_str_eq(CERTES("dump", "--stage", "secd", source).out,
                   read_whole_file(compile(source, "a.sasm"), NULL));
}

Test(code_files, compile_writes_nothing_for_bad_input) {
  const char *output = scratch_path("a.secd"), *source = scratch_file("a.ml", "print_int 1");
  cr_assert_eq(CERTES("compile", scratch_file("a.sasm", "halt"), "-o", output).status, 1);
  cr_assert_null(read_whole_file(output, NULL));
  cr_assert_eq(CERTES("compile", source).status, 64);
  cr_assert_eq(CERTES("compile", source, "-o", scratch_path("b.ml")).status, 64);
}

Test(code_files, code_passes_through_a_pipe) {
  Run run = SHELL(
      formatted("'%s' compile -e 'print_int 6' -o - | '%s' run -", certes_path(), certes_path()));
  cr_assert_str_eq(run.out, "6");
}

static const json_t *json_error(const char *path) {
  Run run = CERTES("verify", "--json", path);
  cr_assert_eq(run.status, 1);
  const json_t *json = kept_until_exit(json_loads(run.out, 0, NULL));
  cr_assert(json_is_false(json_object_get(json, "ok")), "%s", run.out);
  return json_object_get(json, "error");
}

static const char *member(const json_t *object, const char *key) {
  const json_t *value = json_object_get(object, key);
  cr_assert_not_null(value, "no member %s", key);
  return json_is_string(value) ? json_string_value(value)
                               : kept_until_exit(json_dumps(value, JSON_ENCODE_ANY));
}

static const char BAD_SUM[] = "sasm 1\nmain {\n  const 1\n  const 2.0\n  prim add\n  halt\n}\n";

Test(code_files, verify_reports_in_json) {
  cr_assert_str_eq(CERTES("verify", "--json", "tests/samples/v1/tour.secd").out,
                   "{\"ok\": true}\n");
  static const char *const members[][2] = {{"pc", "2"},
                                           {"rule", "prim"},
                                           {"line", "5"},
                                           {"column", "3"},
                                           {"subject", "stack"},
                                           {"expected", "(int, int, ...)"},
                                           {"actual", "(float, int)"}};
  const json_t *error = json_error(scratch_file("a.sasm", BAD_SUM));
  for (size_t i = 0; i < COUNT_OF(members); i++)
    cr_expect_str_eq(member(error, members[i][0]), members[i][1]);

  error = json_error(scratch_file("caf\xe9.secd", "SECD"));
  cr_assert_str_eq(member(error, "pc"), "null");
  cr_assert_str_eq(member(error, "rule"), "truncated");
  assert_contains(member(error, "message"), "caf\xc3\xa9.secd");
  cr_assert_str_eq(member(json_error(scratch_path("missing.sasm")), "rule"), "input");
}

Test(code_files, verify_explains_each_instruction) {
  const char *path = scratch_file("a.sasm", "closure { access 0; return }; const 1; apply; halt");
  Run run = CERTES("verify", "--explain", path);
  cr_assert_eq(run.status, 0);
  assert_contains(run.out, "# 2  env (int, [%1])  stack (int, ?int)\n");
  assert_contains(run.out, "# 4  env ()  stack (int, int -> int)\n");

  const json_t *json =
      kept_until_exit(json_loads(CERTES("verify", "--explain", "--json", path).out, 0, NULL));
  const json_t *apply = json_array_get(json_object_get(json, "instructions"), 2);
  cr_assert_str_eq(member(apply, "pc"), "4");
  cr_assert_str_eq(member(apply, "stack"), "(int, int -> int)");
}

Test(code_files, verify_explains_as_far_as_a_refusal) {
  Run run = CERTES("verify", "--explain", scratch_file("bad.sasm", BAD_SUM));
  cr_assert_eq(run.status, 1);
  assert_contains(run.out, "# 2  env ()  stack (float, int)\n");
  const char *message = strstr(read_whole_file("docs/formats.md", NULL), "bad.sasm:5:3:");
  assert_contains(run.err, formatted("%.*s", (int)(strstr(message, "```") - message), message));
}

/* Each change is put under a new checksum, so that it meets the decoder, verifier and engine. */
Test(code_files, no_changed_bit_ends_in_a_signal) {
  enum { CHANGES = 300, FIRST_SIGNAL = 128 };
  const char *source =
      scratch_file("a.ml", "let rec f n = if n < 2 then [n] else f (n - 1) @ f (n - 2)\n"
                           "let () = List.iter (Printf.printf \"%d \") (f 6)");
  size_t length;
  const char *original = read_whole_file(compile(source, "a.secd"), &length);
  uint8_t *changed = malloc(length);
  int refused = 0;
  for (size_t i = 0; i < CHANGES; i++) {
    size_t offset = length - 1 - i * length / CHANGES;
    memcpy(changed, original, length);
    changed[offset] ^= (uint8_t)(1U << i % 8);
    secd_seal(changed, (int32_t)length);
    Run run = CERTES("run", "--fuel", "1000000", "--max-heap", "64M",
                     scratch_bytes("b.secd", changed, length));
    cr_assert_lt(run.status, FIRST_SIGNAL, "byte %zu, bit %zu: %s", offset, i % 8, run.err);
    refused += run.status == 1;
  }
  free(changed);
  cr_assert(refused > CHANGES / 2 && refused < CHANGES, "%d were refused", refused);
}
