#include "machine/classic/lines.h"

static bool write_through(void *context, int stream, const char *bytes, size_t length) {
  Lines *lines = context;
  if (stream == STREAM_OUTPUT && length > 0) lines->is_inside_line = bytes[length - 1] != '\n';
  return host_write(lines->outer, stream, bytes, length) && host_flush(lines->outer, stream);
}

static size_t read_through(void *context, char *bytes, size_t capacity) {
  const Host *outer = ((Lines *)context)->outer;
  return outer->read != NULL ? outer->read(outer->context, bytes, capacity) : 0;
}

void lines_connect(Lines *lines, Host *outer) {
  *lines = (Lines){.program = {.write = write_through,
                               .read = read_through,
                               .context = lines,
                               .argument_count = outer->argument_count,
                               .arguments = outer->arguments},
                   .outer = outer};
}

bool lines_finish(Lines *lines) {
  return host_flush_all(&lines->program) &&
         (!lines->is_inside_line || write_through(lines, STREAM_OUTPUT, "\n", 1));
}
