/* Finds where a run goes wrong, by running it again a step at a time. */
#ifndef CERTES_DRIVER_AUDIT_DIVERGENCE_H
#define CERTES_DRIVER_AUDIT_DIVERGENCE_H

#include "driver/audit/behaviour.h"

/* Whether the span is in one of the user's own files. */
static inline bool is_in_program(const Compilation *compilation, Span span) {
  return span.source != 0 && !source_at(compilation, span.source)->is_library;
}

typedef struct {
  int32_t node; /* NONE if the run gave no value at all */
  Span span;    /* the node's; for one of the library, that of the program's latest before it */
  const char *detail; /* what the node did there, or NULL */
  bool is_in_library;
  bool has_overflowed; /* the engine's stack filled up first, which is no pass's fault */
} Divergence;

/* Follows the pipeline's stage beside the one before, which has the same nodes, as far as the first
 * value in which they differ. */
Divergence divergence_from_previous(const Pipeline *pipeline, Recording *recording, Limits limits);

/* For a run with no such twin. Follows the pipeline's stage until it writes the byte that differs,
 * or else to its end. */
Divergence divergence_at_output(const Pipeline *pipeline, Recording *recording, Limits limits,
                                Difference difference);

#endif
