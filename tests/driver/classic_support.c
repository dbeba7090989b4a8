#include "tests/driver/classic_support.h"

const char *const MODEL_NAMES[MODEL_COUNT] = {"eval",   "untyped", "strict",  "lazy", "need",
                                              "normal", "secd",    "krivine", "cam"};

typedef struct {
  Compilation *compilation;
  Text out, err;
} Streams;

static bool capture(void *context, int stream, const char *bytes, size_t length) {
  Streams *streams = context;
  text_add_bytes(streams->compilation, stream == STREAM_ERROR ? &streams->err : &streams->out,
                 bytes, length);
  return true;
}

Run run_model(const char *source, ModelOptions options) {
  Compilation *compilation = compilation_new();
  Streams streams = {.compilation = compilation};
  text_add(compilation, &streams.out, "");
  text_add(compilation, &streams.err, "");
  Host host = {.write = capture, .context = &streams};
  Input input = {"t.ml", source, strlen(source), FORMAT_ML};
  int status = model_run(compilation, &input, 1, &host, options);
  for (const Diagnostic *d = compilation_diagnostics(compilation); d != NULL; d = d->next)
    if (d->severity == SEVERITY_ERROR) text_add(compilation, &streams.err, d->message);
  Run run = {status, formatted("%s", streams.out.bytes), formatted("%s", streams.err.bytes),
             streams.out.length};
  compilation_free(compilation);
  return run;
}

const char *last_line(const char *text) {
  size_t length = strlen(text);
  if (length > 0) length--;
  const char *before = memrchr(text, '\n', length);
  const char *start = before != NULL ? before + 1 : text;
  return formatted("%.*s", (int)(text + length - start), start);
}

const char *result_of(const char *source, ModelOptions options) {
  Run run = run_model(source, options);
  if (run.status != 0)
    cr_assert_fail("%s: exit code %d for\n%.2000s\n%s", MODEL_NAMES[options.model], run.status,
                   source, run.err);
  const char *line = last_line(run.out);
  return options.model <= MODEL_UNTYPED ? strstr(line, "= ") + 2 : line;
}

const char *take_line(const char **text) {
  if (**text == '\0') return NULL;
  size_t length = strcspn(*text, "\n");
  const char *line = formatted("%.*s", (int)length, *text);
  *text += length + 1;
  return line;
}
