/* Running the classic models in the test's own process. */
#ifndef CERTES_TESTS_DRIVER_CLASSIC_SUPPORT_H
#define CERTES_TESTS_DRIVER_CLASSIC_SUPPORT_H

#include "driver/classic/models.h"
#include "tests/support/run.h"
#include "tests/support/samples.h"

extern const char *const MODEL_NAMES[MODEL_COUNT];

/* `err` has what went to standard error, and then each error's message. */
Run run_model(const char *source, ModelOptions options);

/* Without its line end. */
const char *last_line(const char *text);
/* The last line of a run that must succeed, less the `- : type = ` of an evaluator. */
const char *result_of(const char *source, ModelOptions options);

/* Takes the first line off the text. NULL when there are no more. */
const char *take_line(const char **text);

#endif
