#include "tests/support/engine_run.h"

#include "tests/support/run.h"

typedef struct {
  Compilation *compilation;
  Text text;
} Capture;

static bool capture_write(void *context, int stream, const char *bytes, size_t length) {
  (void)stream;
  Capture *capture = context;
  text_add_bytes(capture->compilation, &capture->text, bytes, length);
  return true;
}

EngineRun engine_run(EngineFunction *engine, const Program *program, Limits limits) {
  Capture capture = {.compilation = compilation_new()};
  text_add(capture.compilation, &capture.text, "");
  Host host = {.write = capture_write, .context = &capture};
  Outcome outcome = engine(program, &host, limits);
  EngineRun run = {outcome, formatted("%s", capture.text.bytes)};
  compilation_free(capture.compilation);
  return run;
}
