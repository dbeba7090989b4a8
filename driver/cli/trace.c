/* certes trace */
#include "driver/cli/model.h"

int command_trace(Invocation *invocation) {
  Model model = (Model)(MODEL_SECD + invocation->choices[OPTION_MACHINE]);
  if (invocation->options[OPTION_READ_BACK] != NULL && model != MODEL_KRIVINE)
    return (int)usage_error(invocation, "--read-back needs --machine krivine");
  return invoke_model(invocation, model);
}
