/* certes reduce */
#include "driver/cli/model.h"

int command_reduce(Invocation *invocation) {
  return invoke_model(invocation, (Model)(MODEL_STRICT + invocation->choices[OPTION_STRATEGY]));
}
