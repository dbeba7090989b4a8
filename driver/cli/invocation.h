/* The command line, parsed, and what the commands share. */
#ifndef CERTES_DRIVER_CLI_INVOCATION_H
#define CERTES_DRIVER_CLI_INVOCATION_H

#include "driver/load.h"
#include "machine/engine.h"

typedef enum {
#define OPTION(id, ...) OPTION_##id,
#include "driver/cli/options.def"
#undef OPTION
  OPTION_COUNT
} Option;

typedef struct {
  const char *command;
  /* NULL if absent; else the value, or the option itself if it takes none. An option whose value is
   * one of `a|b|c` has been checked, and `choices` has its position there; 0 if it is absent. */
  const char *options[OPTION_COUNT];
  int choices[OPTION_COUNT];
  Limits limits;
  CompileOptions compile;
  /* At least one, unless there is -e. */
  const char **files;
  int file_count;
  /* For the program: its name, and what follows `--`. */
  const char **arguments;
  int argument_count;

  /* main prints its diagnostics after the command, and frees it. */
  Compilation *compilation;
  const Diagnostic *last_shown;
  Input *inputs; /* once they have been read */
  int32_t input_count;
} Invocation;

/* Each returns the exit code. */
#define COMMAND(name, ...) int command_##name(Invocation *invocation);
#include "driver/cli/commands.def"
#undef COMMAND

/* Prints the message and a pointer to --help, and returns STATUS_USAGE. */
Status usage_error(const Invocation *invocation, const char *format, ...) PRINTF_LIKE(2, 3);

/* Reads the files, standard input or -e. `usual` is the format of one that does not show its own. */
Status read_inputs(Invocation *invocation, Format usual);
/* Reads them, and adds them to the compilation as ML. */
Status read_ml_sources(Invocation *invocation);
/* Reads them, and gives the verified program, as load_program does. */
Status read_program(Invocation *invocation, Format usual, Program *program, Origin *origin);

/* Prints the diagnostics that are new, such as the warnings before a run. */
void show_diagnostics(Invocation *invocation);

#endif
