/* Every test program on the fast engine, with a collection at every allocation. */
#include "driver/load.h"
#include "machine/fast/fast.h"
#include "tests/support/programs.h"

typedef struct {
  Compilation *compilation;
  Text output;
  const char *input;
  size_t input_length;
} Streams;

static bool keep_output(void *context, int stream, const char *bytes, size_t length) {
  Streams *streams = context;
  if (stream == STREAM_OUTPUT)
    text_add_bytes(streams->compilation, &streams->output, bytes, length);
  return true;
}

static size_t give_input(void *context, char *bytes, size_t capacity) {
  Streams *streams = context;
  size_t length = streams->input_length < capacity ? streams->input_length : capacity;
  if (length == 0) return 0;
  memcpy(bytes, streams->input, length);
  streams->input += length;
  streams->input_length -= length;
  return length;
}

ParameterizedTestParameters(fast_programs, survive_stress) { return accepted_programs(); }

ParameterizedTest(TestProgram *test, fast_programs, survive_stress) {
  Streams streams = {.compilation = compilation_new()};
  text_add(streams.compilation, &streams.output, "");
  streams.input = program_file(test, ".stdin", &streams.input_length);
  Input source = {.path = test->path, .format = FORMAT_ML};
  source.bytes = read_whole_file(test->path, &source.length);
  Program program;
  Origin origin = {0};
  cr_assert_eq(
      load_program(streams.compilation, &source, 1, (CompileOptions){0}, &program, &origin),
      STATUS_OK);

  Host host = {.write = keep_output,
               .read = give_input,
               .context = &streams,
               .argument_count = 1,
               .arguments = &source.path};
  Outcome outcome = run_fast_stressed(&program, &host, (Limits){0, 0});
  int status =
      outcome.ending == END_HALTED || outcome.ending == END_EXITED ? outcome.exit_code : -1;
  if (outcome.ending == END_UNCAUGHT) status = STATUS_UNCAUGHT;
  assert_expected_run(test, (Run){status, streams.output.bytes, "", streams.output.length},
                      "under stress");
  program_release(&program);
  compilation_free(streams.compilation);
}
