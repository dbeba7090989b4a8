/* Running a program on an engine, in the test's own process. Nothing is freed. */
#ifndef CERTES_TESTS_SUPPORT_ENGINE_RUN_H
#define CERTES_TESTS_SUPPORT_ENGINE_RUN_H

#include "machine/engine.h"

typedef Outcome EngineFunction(const Program *program, Host *host, Limits limits);

typedef struct {
  Outcome outcome;
  const char *output; /* both streams */
} EngineRun;

EngineRun engine_run(EngineFunction *engine, const Program *program, Limits limits);

#endif
