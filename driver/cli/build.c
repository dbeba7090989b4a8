/* certes build */
#include "driver/cli/output.h"
#include "machine/native/emit.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SHELL_NOT_FOUND = 127, READ_SIZE = 1 << 16, UNIT_BYTES = 100000, MOST_UNITS = 8 };

typedef struct {
  const Program *program;
  Text source, executable;
  const char *folder; /* temporary, and NULL until it exists */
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
  build->folder = folder;

  const char *path = format_text(compilation, "%s/program.c", folder);
  FILE *file = fopen(path, "w");
  bool is_written = file != NULL && fputs(build->source.bytes, file) != EOF;
  if ((file != NULL && fclose(file) != 0) || !is_written)
    refuse(compilation, NOWHERE, "cannot write %s: %s", path, strerror(errno));
}

/* A short program is compiled whole, which lets the C compiler see all of it. */
static long unit_count(const Build *build) {
  long worthwhile = (long)(build->source.length / UNIT_BYTES);
  long processors = sysconf(_SC_NPROCESSORS_ONLN);
  if (processors > MOST_UNITS) processors = MOST_UNITS;
  return worthwhile < processors ? worthwhile : processors;
}

/* $CC may hold options after the command, as it may for make. The folder's name reaches the shell
 * in a variable, so it needs no quoting. */
static const char *compiler_script(Compilation *compilation, const Build *build) {
  Text script = {0};
  text_printf(compilation, &script,
              "set -f -- ${CC:-cc}; command -v \"$1\" >/dev/null || exit %d\n"
              "tuning='%s'; \"$@\" $tuning -E - </dev/null >/dev/null 2>&1 || tuning=\n"
              "set -e -- \"$@\" %s $tuning; program=$CERTES_FOLDER/program; exec >&2\n",
              SHELL_NOT_FOUND, NATIVE_GCC_FLAGS, NATIVE_FLAGS);
  long units = unit_count(build);
  if (units <= 1) {
    text_add(compilation, &script, "exec \"$@\" -o \"$program\" \"$program.c\" -lm");
    return script.bytes;
  }
  for (long unit = 0; unit < units; unit++)
    text_printf(compilation, &script,
                "\"$@\" -DCERTES_UNITS=%ld -DCERTES_UNIT=%ld -c -o \"$program.%ld.o\" "
                "\"$program.c\" & job%ld=$!\n",
                units, unit, unit, unit);
  text_add(compilation, &script, "trap wait EXIT\n");
  for (long unit = 0; unit < units; unit++)
    text_printf(compilation, &script, "wait $job%ld\n", unit);
  text_add(compilation, &script, "set +f; \"$@\" -o \"$program\" \"$program\"*.o -lm");
  return script.bytes;
}

/* `system` outlasts an interrupt, so the folder is still removed. */
static void run_compiler(Compilation *compilation, const Build *build) {
  const char *script = compiler_script(compilation, build);
  int status = setenv("CERTES_FOLDER", build->folder, 1) == 0 ? system(script) : -1;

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
  FILE *file = fopen(format_text(compilation, "%s/program", build->folder), "r");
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

static void remove_folder(const char *path) {
  DIR *folder = opendir(path);
  if (folder == NULL) return;
  for (const struct dirent *file = readdir(folder); file != NULL; file = readdir(folder))
    unlinkat(dirfd(folder), file->d_name, 0);
  closedir(folder);
  rmdir(path);
}

static Status write_executable(Invocation *invocation, Build *build, const char *path) {
  bool is_compiled = compilation_run(invocation->compilation, compile, build);
  if (build->folder != NULL) remove_folder(build->folder);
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
