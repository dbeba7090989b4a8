/* An example of a value, for a warning about a match. */
#ifndef CERTES_FRONTEND_LOWER_EXAMPLE_H
#define CERTES_FRONTEND_LOWER_EXAMPLE_H

#include "frontend/lower/rows.h"

/* A pattern for values that give the outcomes which coverage.c has noted in `subject` and its
 * parts. A long one is cut short. */
const char *example_text(Compilation *compilation, const Place *subject);

#endif
