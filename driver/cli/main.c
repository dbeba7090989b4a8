/* The certes command: finds the subcommand, parses its options and reports its diagnostics. */
#include "driver/certes.h"
#include "driver/cli/options.h"
#include "driver/cli/output.h"
#include "driver/diagnostics.h"
#include "machine/text/assemble.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
  const char *name, *arguments, *summary;
  OptionSet options;
  int (*perform)(Invocation *);
} Command;

static const Command COMMANDS[] = {
#define COMMAND(name, arguments, summary, options)                                                 \
  {#name, arguments, summary, (options) | TAKES(TEXT) | TAKES(HELP), command_##name},
#include "driver/cli/commands.def"
#undef COMMAND
};

enum { COMMAND_COUNT = COUNT_OF(COMMANDS) };

static void describe_commands(FILE *stream) {
  fputs("Usage: certes COMMAND [OPTION]... FILE...\n"
        "Compiles a subset of OCaml to typed SECD code, verifies it and runs it.\n\n",
        stream);
  for (const Command *command = COMMANDS; command < COMMANDS + COMMAND_COUNT; command++)
    fprintf(stream, "  %-9s %s\n", command->name, command->summary);
  fputs(
      "\n`certes COMMAND --help` lists a command's options, and `certes --version` the release.\n",
      stream);
}

static void describe_command(const Command *command) {
  printf("Usage: certes %s [OPTION]... %s\n%c%s. A FILE of `-` is standard input.\n\n",
         command->name, command->arguments, command->summary[0] - 'a' + 'A', command->summary + 1);
  describe_options(stdout, command->options);
}

void show_diagnostics(Invocation *invocation) {
  invocation->last_shown = write_diagnostics(stderr, invocation->compilation,
                                             invocation->last_shown, wants_colour(STDERR_FILENO));
  fflush(stderr);
}

static int perform(const Command *command, Invocation *invocation, char **words, int count) {
  invocation->command = command->name;
  Status status = parse_options(invocation, command->options, words, count);
  if (status != STATUS_OK) return (int)status;
  if (invocation->options[OPTION_HELP] != NULL) {
    describe_command(command);
    return STATUS_OK;
  }
  if (invocation->file_count == 0 && invocation->options[OPTION_TEXT] == NULL)
    return (int)usage_error(invocation, "`%s` needs a file, `-` or -e TEXT", command->name);
  int exit_code = command->perform(invocation);
  show_diagnostics(invocation);
  return exit_code;
}

static int dispatch(Invocation *invocation, char **words, int count) {
  if (count == 0) {
    describe_commands(stderr);
    return STATUS_USAGE;
  }
  const char *name = words[0];
  if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0) {
    describe_commands(stdout);
    return STATUS_OK;
  }
  if (strcmp(name, "--version") == 0) {
    printf("certes %s (code format version %d)\n", CERTES_VERSION, SASM_VERSION);
    return STATUS_OK;
  }
  for (const Command *command = COMMANDS; command < COMMANDS + COMMAND_COUNT; command++)
    if (strcmp(name, command->name) == 0) return perform(command, invocation, words + 1, count - 1);
  if (format_of_path(name) != FORMAT_UNKNOWN)
    return (int)usage_error(invocation, "a command comes first, as in `certes run %s`", name);
  return (int)usage_error(invocation, "unknown command `%s`", name);
}

int main(int count, char **words) {
  /* A closed pipe, or a file past its size limit, then shows as a failed write. */
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  setvbuf(stderr, NULL, _IOLBF, 0);
  Invocation invocation = {.compilation = compilation_new(),
                           .files = calloc((size_t)count + 1, sizeof(char *)),
                           .arguments = calloc((size_t)count + 1, sizeof(char *))};
  int exit_code = STATUS_REFUSED;
  if (invocation.compilation != NULL && invocation.files != NULL && invocation.arguments != NULL)
    exit_code = dispatch(&invocation, words + 1, count > 0 ? count - 1 : 0);
  else
    fputs("certes: error: not enough memory to start\n", stderr);
  if (fflush(stdout) != 0) exit_code = (int)cannot_write("to standard output");
  compilation_free(invocation.compilation);
  free(invocation.files);
  free(invocation.arguments);
  return exit_code;
}
