/* certes build */
#include "driver/cli/output.h"
#include "machine/native/emit.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SHELL_NOT_FOUND = 127, READ_SIZE = 1 << 16 };

typedef struct {
  const Program *program;
  Text source, executable;
  /* In a temporary folder, and NULL until that exists. */
  const char *folder, *source_path, *executable_path;
} Build;

static void emit(Compilation *compilation, void *data) {
  Build *build = data;
  native_emit(compilation, &build->source, build->program);
}

static const char *variable_or(const char *name, const char *usual) {
  const char *value = getenv(name);
  return value != NULL && value[0] != '\0' ? value : usual;
}

static void write_source(Compilation *compilation, Build *build) {
  const char *parent = variable_or("TMPDIR", "/tmp");
  char *folder = format_text(compilation, "%s/certes-XXXXXX", parent);
  if (mkdtemp(folder) == NULL)
    refuse(compilation, NOWHERE, "cannot make a folder in %s: %s", parent, strerror(errno));
  build->source_path = format_text(compilation, "%s/program.c", folder);
  build->executable_path = format_text(compilation, "%s/program", folder);
  build->folder = folder;

  FILE *file = fopen(build->source_path, "w");
  bool is_written = file != NULL && fputs(build->source.bytes, file) != EOF;
  if ((file != NULL && fclose(file) != 0) || !is_written)
    refuse(compilation, NOWHERE, "cannot write %s: %s", build->source_path, strerror(errno));
}

/* $CC may hold options after the command, as it may for make. The folder's name reaches the shell
 * in a variable, so it needs no quoting; and `system` outlasts an interrupt, so it is removed. */
static void run_compiler(Compilation *compilation, const Build *build) {
  const char *command =
      format_text(compilation,
                  "set -f -- ${CC:-cc}; command -v \"$1\" >/dev/null || exit %d\n"
                  "tuning='%s'; \"$@\" $tuning -E - </dev/null >/dev/null 2>&1 || tuning=\n"
                  "exec \"$@\" %s $tuning -o \"$CERTES_FOLDER/program\" "
                  "\"$CERTES_FOLDER/program.c\" -lm >&2",
                  SHELL_NOT_FOUND, NATIVE_GCC_FLAGS, NATIVE_FLAGS);
  int status = setenv("CERTES_FOLDER", build->folder, 1) == 0 ? system(command) : -1;

  const char *compiler = variable_or("CC", "cc");
  if (status == -1)
    refuse(compilation, NOWHERE, "cannot start the C compiler: %s", strerror(errno));
  if (WIFSIGNALED(status))
    refuse(compilation, NOWHERE, "the C compiler `%s` was stopped: %s", compiler,
           strsignal(WTERMSIG(status)));
  if (WEXITSTATUS(status) == SHELL_NOT_FOUND)
    refuse(compilation, NOWHERE,
           "no C compiler: `%s` was not found\n"
           "Install gcc or clang, or name one in $CC. `certes run` and `--emit-c` need none.",
           compiler);
  if (WEXITSTATUS(status) != 0)
    refuse(compilation, NOWHERE,
           "the C compiler `%s` failed, with exit code %d\n`--emit-c` writes what it was given.",
           compiler, WEXITSTATUS(status));
}

static void read_executable(Compilation *compilation, Build *build) {
  char *bytes = NEW_ARRAY(compilation, char, READ_SIZE);
  FILE *file = fopen(build->executable_path, "r");
  bool is_read = file != NULL;
  for (size_t length = READ_SIZE; is_read && length == READ_SIZE; is_read = !ferror(file)) {
    length = fread(bytes, 1, READ_SIZE, file);
    text_add_bytes(compilation, &build->executable, bytes, length);
  }
  if (file != NULL) fclose(file);
  if (!is_read)
    refuse(compilation, NOWHERE, "the C compiler `%s` left no executable", variable_or("CC", "cc"));
}

static void compile(Compilation *compilation, void *data) {
  write_source(compilation, data);
  run_compiler(compilation, data);
  read_executable(compilation, data);
}

static Status write_executable(Invocation *invocation, Build *build, const char *path) {
  bool is_compiled = compilation_run(invocation->compilation, compile, build);
  if (build->folder != NULL) {
    unlink(build->source_path);
    unlink(build->executable_path);
    rmdir(build->folder);
  }
  if (!is_compiled) return STATUS_REFUSED;
  return write_file(invocation, path, build->executable.bytes, build->executable.length, true);
}

int command_build(Invocation *invocation) {
  const char *path = invocation->options[OPTION_OUTPUT];
  bool is_c_wanted = invocation->options[OPTION_EMIT_C] != NULL;
  if (path == NULL && !is_c_wanted)
    return (int)usage_error(invocation, "name the executable with -o FILE");

  Program program;
  Origin origin;
  Status status = read_program(invocation, FORMAT_ML, &program, &origin);
  if (status != STATUS_OK) return (int)status;
  Build build = {.program = &program};
  bool is_emitted = compilation_run(invocation->compilation, emit, &build);
  program_release(&program);
  show_diagnostics(invocation);
  if (!is_emitted) return STATUS_REFUSED;
  if (!is_c_wanted) return (int)write_executable(invocation, &build, path);
  return (int)write_file(invocation, path != NULL ? path : "-", build.source.bytes,
                         build.source.length, false);
}
