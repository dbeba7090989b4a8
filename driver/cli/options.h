/* Parsing a command's options, and describing them. */
#ifndef CERTES_DRIVER_CLI_OPTIONS_H
#define CERTES_DRIVER_CLI_OPTIONS_H

#include "driver/cli/invocation.h"

#include <stdio.h>

typedef uint32_t OptionSet;
#define TAKES(id) ((OptionSet)1 << OPTION_##id)

/* `words` are those after the command's name. `files` and `arguments` have room for them all. */
Status parse_options(Invocation *invocation, OptionSet accepted, char **words, int count);

void describe_options(FILE *stream, OptionSet options);

#endif
