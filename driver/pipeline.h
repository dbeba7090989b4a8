/* The way from ML source to verified code, a stage at a time. `run`, `dump` and `audit` all walk it.
 *
 * A function that fails leaves an error in the compilation. None of them needs compilation_run. */
#ifndef CERTES_DRIVER_PIPELINE_H
#define CERTES_DRIVER_PIPELINE_H

#include "frontend/options.h"
#include "ir/print/terms.h"
#include "passes/codegen/addresses.h"

/* The values are the command's exit codes. */
typedef enum {
  STATUS_OK = 0,
  STATUS_REFUSED = 1,
  STATUS_UNCAUGHT = 2,
  STATUS_EXHAUSTED = 3,
  STATUS_USAGE = 64,
  STATUS_COMPILER_FAULT = 70
} Status;

typedef struct {
  bool skips_optimizer;
  FrontendOptions frontend;
} CompileOptions;

typedef struct {
  Compilation *compilation;
  CompileOptions options;
  Stage stage;
  /* The terms of that stage, or the closed ones once it is STAGE_SECD. */
  Types *types;
  Skeleton *skeleton;
  Terms *terms;
  Span *spans; /* by node */
  /* The literals and names are there from the start, and the rest from STAGE_SECD. */
  Program program;
  Addresses *addresses;

  Terms *spare; /* for the next pass to write */
} Pipeline;

/* A rule that a stage breaks. */
typedef struct {
  const char *rule;
  const char *table; /* what `place` counts: "node", "instruction", ...; NULL if nothing */
  int32_t place;
  int32_t node; /* the term at fault, or NONE */
} Breach;

/* "core", "numbered", ... */
const char *stage_name(Stage stage);
/* The pass that produces a stage: "the front end", "constructor numbering", ... */
const char *stage_maker(const Pipeline *pipeline, Stage stage);

/* Compiles the compilation's sources to Core. Release the pipeline whatever this returns. */
Status pipeline_start(Pipeline *pipeline, Compilation *compilation, CompileOptions options);
/* Runs the next pass. */
Status pipeline_advance(Pipeline *pipeline);
/* Runs the present stage's checker. The rule is NULL if it accepts. */
Breach pipeline_find_breach(const Pipeline *pipeline);
/* The same, but a breach is an error: the compiler's fault, which names the pass. */
Status pipeline_check(Pipeline *pipeline);
/* Checks Core, advances to `stage`, and checks that too. */
Status pipeline_reach(Pipeline *pipeline, Stage stage);

TermView pipeline_view(const Pipeline *pipeline);
/* Where a node comes from; nowhere for NONE. */
Span pipeline_span(const Pipeline *pipeline, int32_t node);

/* Releases all but `program`, which is then the caller's. */
Program pipeline_take_program(Pipeline *pipeline);
void pipeline_release(Pipeline *pipeline);

#endif
