/* A program at one stage of the pipeline, for tests that look at its tables or damage them. */
#ifndef CERTES_TESTS_SUPPORT_STAGED_H
#define CERTES_TESTS_SUPPORT_STAGED_H

#include "driver/pipeline.h"

/* Compiles without the optimiser, and asserts that the stage's checker accepts the result. */
Pipeline staged(const char *text, Stage stage);
void staged_release(Pipeline *pipeline);

#endif
