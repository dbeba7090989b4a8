/* What `eval`, `reduce` and `trace` share. */
#ifndef CERTES_DRIVER_CLI_MODEL_H
#define CERTES_DRIVER_CLI_MODEL_H

#include "driver/classic/models.h"
#include "driver/cli/invocation.h"

/* Reads the inputs and runs them with the invocation's options. Returns the exit code. */
int invoke_model(Invocation *invocation, Model model);

#endif
