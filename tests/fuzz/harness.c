#include "tests/fuzz/harness.h"

#include "driver/save.h"
#include "machine/binary/format.h"
#include "machine/binary/secd.h"
#include "machine/text/print.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FUEL = 20000, MAX_HEAP = 1 << 24, KEPT_OUTPUT = 4096 };

int32_t fuzz_pick(uint64_t *random, int32_t count) {
  *random = *random * 6364136223846793005U + 1442695040888963407U;
  return (int32_t)((*random >> 33) % (uint64_t)count);
}

static void require(bool holds, const Compilation *compilation, const char *what) {
  if (holds) return;
  fprintf(stderr, "fuzz: it must hold that %s\n", what);
  const Diagnostic *diagnostic = compilation == NULL ? NULL : compilation_diagnostics(compilation);
  for (; diagnostic != NULL; diagnostic = diagnostic->next)
    fprintf(stderr, "%s\n", diagnostic->message);
  abort();
}

/* ---- The engines ---- */

typedef struct {
  Outcome outcome;
  size_t lengths[2];
  char streams[2][KEPT_OUTPUT];
} Run;

static bool keep_output(void *context, int stream, const char *bytes, size_t length) {
  Run *run = context;
  size_t *kept = &run->lengths[stream == STREAM_ERROR];
  if (length > KEPT_OUTPUT - *kept) length = KEPT_OUTPUT - *kept;
  memcpy(run->streams[stream == STREAM_ERROR] + *kept, bytes, length);
  *kept += length;
  return true;
}

static double stopped_clock(void *context) {
  (void)context;
  return 0;
}

static void run_on(Outcome engine(const Program *, Host *, Limits), const Program *program,
                   Run *run) {
  static const char *const arguments[] = {"fuzz"};
  Host host = {.write = keep_output,
               .clock = stopped_clock,
               .context = run,
               .argument_count = 1,
               .arguments = arguments};
  run->outcome = engine(program, &host, (Limits){FUEL, MAX_HEAP});
  require(run->outcome.ending != END_REFUSED, NULL, "an engine takes verified code");
}

static bool was_cut_short(const Run *run) {
  return run->outcome.ending == END_OUT_OF_FUEL || run->outcome.ending == END_OUT_OF_HEAP;
}

static bool same_ending(Outcome one, Outcome other) {
  if (one.ending != other.ending) return false;
  if (one.ending == END_EXITED) return one.exit_code == other.exit_code;
  return one.result == other.result &&
         (one.ending != END_HALTED || one.result_type == other.result_type);
}

/* The engines count fuel and heap differently, so either may stop first. */
static void compare_engines(const Program *program) {
  Run fast = {0}, proved = {0};
  run_on(run_fast, program, &fast);
  run_on(run_proved, program, &proved);
  for (int stream = 0; stream < 2; stream++) {
    const Run *shorter = fast.lengths[stream] < proved.lengths[stream] ? &fast : &proved;
    require(memcmp(fast.streams[stream], proved.streams[stream], shorter->lengths[stream]) == 0 &&
                (fast.lengths[stream] == proved.lengths[stream] || was_cut_short(shorter)),
            NULL, "the engines print alike");
  }
  require(was_cut_short(&fast) || was_cut_short(&proved) ||
              same_ending(fast.outcome, proved.outcome),
          NULL, "the engines end alike");
}

/* ---- The formats ---- */

static Text canonical_binary(Compilation *compilation, Program *program) {
  require(make_canonical(compilation, program) == STATUS_OK, compilation,
          "the canonical form verifies");
  return secd_encode(compilation, program);
}

static void reload(Compilation *compilation, Format format, Text file, Program *program) {
  Input input = {"again", file.bytes, file.length, format};
  program_release(program);
  require(load_code(compilation, &input, program, &(Origin){0}) == STATUS_OK, compilation,
          "certes reads what it writes");
}

static void check_round_trip(Compilation *compilation, Program *program) {
  Text binary = canonical_binary(compilation, program), text = {0};
  reload(compilation, FORMAT_SECD, binary, program);
  print_explained(compilation, &text, program, &(Origin){0});
  reload(compilation, FORMAT_SASM, text, program);
  Text again = canonical_binary(compilation, program);
  require(again.length == binary.length && memcmp(again.bytes, binary.bytes, binary.length) == 0,
          compilation, ".secd to .sasm to .secd changes no byte");
}

/* ---- One input ---- */

static void check_input(Compilation *compilation, void *data) {
  const Input *input = data;
  Program program;
  Origin origin = {0};
  Status status = input->format == FORMAT_ML
                      ? load_program(compilation, input, 1, (CompileOptions){0}, &program, &origin)
                      : load_code(compilation, input, &program, &origin);
  if (status == STATUS_OK) {
    compare_engines(&program);
    check_round_trip(compilation, &program);
  } else {
    require(status == STATUS_REFUSED, compilation, "the compiler's output passes the checkers");
    require(compilation_diagnostics(compilation) != NULL, NULL, "a refusal has a message");
    print_refused(compilation, &(Text){0}, &program, &origin);
  }
  program_release(&program);
}

void fuzz_input(Format format, const uint8_t *bytes, size_t length) {
  Compilation *compilation = compilation_new();
  Input input = {"input", bytes, length, format};
  require(compilation != NULL && compilation_run(compilation, check_input, &input), compilation,
          "the checks can be made");
  compilation_free(compilation);
}

void fuzz_resealed(const uint8_t *bytes, size_t length) {
  if (length < SECD_HEADER_BYTES) return;
  uint8_t *copy = malloc(length);
  if (copy == NULL) abort();
  secd_seal(memcpy(copy, bytes, length), (int32_t)length);
  fuzz_input(FORMAT_SECD, copy, length);
  free(copy);
}
