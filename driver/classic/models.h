/* One program under each textbook model: what `eval`, `reduce` and `trace` do. */
#ifndef CERTES_DRIVER_CLASSIC_MODELS_H
#define CERTES_DRIVER_CLASSIC_MODELS_H

#include "driver/load.h"
#include "machine/engine.h"

/* The strategies and the machines are in the order of the choices of --strategy and --machine. */
typedef enum {
  MODEL_EVALUATOR,
  MODEL_UNTYPED,
  MODEL_STRICT,
  MODEL_LAZY,
  MODEL_NEED,
  MODEL_NORMAL,
  MODEL_SECD,
  MODEL_KRIVINE,
  MODEL_CAM,
  MODEL_COUNT
} Model;

typedef struct {
  Model model;
  int64_t fuel; /* 0 for the model's default */
  bool is_quiet, has_colour;
  bool shows_code; /* of a machine, which then does not run */
  bool reads_back; /* the Krivine machine's states */
  /* Called, if set, once the program is accepted and before it runs, to show the warnings. */
  void (*before_running)(void *context);
  void *context;
} ModelOptions;

/* Writes to the host, leaves any error in the compilation, and returns the exit code. Only the
 * evaluator takes several inputs, and only the SECD machine takes compiled code. */
int model_run(Compilation *compilation, const Input *inputs, int32_t count, Host *host,
              ModelOptions options);

#endif
