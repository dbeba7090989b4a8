#include "driver/cli/model.h"

#include "driver/cli/output.h"

#include <unistd.h>

static void show_warnings(void *invocation) { show_diagnostics(invocation); }

int invoke_model(Invocation *invocation, Model model) {
  const char *const *given = invocation->options;
  if (model != MODEL_EVALUATOR && invocation->file_count + (given[OPTION_TEXT] != NULL) > 1)
    return (int)usage_error(invocation, "`%s%s` takes one file", invocation->command,
                            model == MODEL_UNTYPED ? " --untyped" : "");
  Status status = read_inputs(invocation, FORMAT_ML);
  if (status != STATUS_OK) return (int)status;
  /* Text that starts as assembly does, such as `const x y`, may be a term. */
  Input *first = invocation->inputs;
  if (model != MODEL_SECD && first->format == FORMAT_SASM &&
      format_of_path(first->path) == FORMAT_UNKNOWN)
    first->format = FORMAT_ML;
  Host host;
  connect_host(&host, invocation);
  ModelOptions options = {.model = model,
                          .fuel = invocation->limits.fuel,
                          .is_quiet = given[OPTION_QUIET] != NULL,
                          .has_colour = wants_colour(STDOUT_FILENO),
                          .shows_code = given[OPTION_CODE] != NULL,
                          .reads_back = given[OPTION_READ_BACK] != NULL,
                          .before_running = show_warnings,
                          .context = invocation};
  return model_run(invocation->compilation, invocation->inputs, invocation->input_count, &host,
                   options);
}
