/* Reading the command's files. */
#include "driver/cli/invocation.h"

#include "frontend/source.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_CAPACITY = 1 << 16 };

typedef struct {
  Invocation *invocation;
  Format usual;
} Reading;

static void read_all(Compilation *compilation, int descriptor, Input *input) {
  struct stat status;
  bool is_sized = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
                  status.st_size > 0 && status.st_size <= MAX_SOURCE_BYTES;
  size_t capacity = is_sized ? (size_t)status.st_size + 1 : FIRST_CAPACITY;
  char *bytes = allocate(compilation, capacity, 1);
  for (ssize_t count = 1; count != 0;) {
    if (input->length > MAX_SOURCE_BYTES)
      refuse(compilation, NOWHERE, "cannot read %s: it is past the size limit of %d MiB",
             input->path, MAX_SOURCE_BYTES >> 20);
    if (input->length == capacity) {
      capacity = 2 * capacity <= MAX_SOURCE_BYTES ? 2 * capacity : MAX_SOURCE_BYTES + 1;
      bytes = memcpy(allocate(compilation, capacity, 1), bytes, input->length);
    }
    count = read(descriptor, bytes + input->length, capacity - input->length);
    if (count < 0 && errno != EINTR)
      refuse(compilation, NOWHERE, "cannot read %s: %s", input->path,
             errno == EISDIR ? "it is a folder (a directory), not a file" : strerror(errno));
    if (count > 0) input->length += (size_t)count;
  }
  input->bytes = bytes;
}

static Input read_file(Compilation *compilation, const char *path) {
  bool is_standard = strcmp(path, "-") == 0;
  Input input = {.path = is_standard ? "<stdin>" : path};
  int descriptor = is_standard ? STDIN_FILENO : open(path, O_RDONLY);
  if (descriptor < 0) refuse(compilation, NOWHERE, "cannot read %s: %s", path, strerror(errno));
  read_all(compilation, descriptor, &input);
  if (!is_standard) close(descriptor);
  return input;
}

static void read_each(Compilation *compilation, void *data) {
  const Reading *reading = data;
  Invocation *invocation = reading->invocation;
  const char *text = invocation->options[OPTION_TEXT];
  Input *inputs = NEW_ARRAY(compilation, Input, (size_t)invocation->file_count + 1);
  int32_t count = 0;
  for (; count < invocation->file_count; count++)
    inputs[count] = read_file(compilation, invocation->files[count]);
  if (text != NULL)
    inputs[count++] = (Input){.path = "<text>", .bytes = text, .length = strlen(text)};
  for (Input *input = inputs; input < inputs + count; input++)
    input->format = format_of_input(input->path, input->bytes, input->length, reading->usual);
  invocation->inputs = inputs;
  invocation->input_count = count;
}

Status read_inputs(Invocation *invocation, Format usual) {
  Reading reading = {invocation, usual};
  return compilation_try(invocation->compilation, read_each, &reading) ? STATUS_OK : STATUS_REFUSED;
}

Status read_ml_sources(Invocation *invocation) {
  Status status = read_inputs(invocation, FORMAT_ML);
  if (status != STATUS_OK) return status;
  return add_ml_sources(invocation->compilation, invocation->inputs, invocation->input_count);
}

Status read_program(Invocation *invocation, Format usual, Program *program, Origin *origin) {
  *program = (Program){0};
  *origin = (Origin){0};
  Status status = read_inputs(invocation, usual);
  if (status != STATUS_OK) return status;
  return load_program(invocation->compilation, invocation->inputs, invocation->input_count,
                      invocation->compile, program, origin);
}
