/* What a user can see of one run, and whether two runs show the same. */
#ifndef CERTES_DRIVER_AUDIT_BEHAVIOUR_H
#define CERTES_DRIVER_AUDIT_BEHAVIOUR_H

#include "driver/audit/replay.h"
#include "driver/pipeline.h"
#include "machine/evaluator/evaluator.h"

typedef enum { RUNNER_EVALUATOR, RUNNER_PROVED, RUNNER_FAST } Runner;

typedef struct {
  Replay replay; /* with its output */
  Evaluation evaluation;
  const char *shortage;  /* "out of fuel" or "out of heap"; NULL if it ran to its end */
  const char *exception; /* the one that ended it, as printed; or NULL */
  int exit_code;
} Behaviour;

/* Runs the pipeline's present stage, which has passed its checker. `behaviour` is zeroed, or holds
 * an earlier run; release its replay in the end. The texts live in `compilation`. */
void behaviour_observe(Compilation *compilation, Behaviour *behaviour, const Pipeline *pipeline,
                       Runner runner, Recording *recording, Limits limits);

typedef struct {
  const char *rule; /* "output", "exception" or "exit-code"; NULL if no difference showed */
  const char *message;
  int stream; /* whose bytes differ first at `offset`; or 0 */
  size_t offset;
} Difference;

/* A run that was cut short can still differ in the output that it got as far as. */
Difference behaviour_compare(Compilation *compilation, const Behaviour *expected,
                             const Behaviour *actual);

#endif
