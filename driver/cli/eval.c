/* certes eval */
#include "driver/cli/model.h"

int command_eval(Invocation *invocation) {
  bool is_untyped = invocation->options[OPTION_UNTYPED] != NULL;
  return invoke_model(invocation, is_untyped ? MODEL_UNTYPED : MODEL_EVALUATOR);
}
