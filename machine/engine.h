/* What every way of running a program takes and gives back. */
#ifndef CERTES_MACHINE_ENGINE_H
#define CERTES_MACHINE_ENGINE_H

#include "ir/program.h"
#include "machine/runtime/host.h"

/* Zero means no limit beyond the engine's own. A unit of fuel pays for a bounded amount of work:
 * every loop and call costs some, and a primitive pays in proportion to the memory it touches. */
typedef struct {
  int64_t fuel;
  size_t max_heap; /* bytes of heap and stack together */
} Limits;

typedef enum {
  END_HALTED,   /* with `result_type` and `result` */
  END_EXITED,   /* by the `exit` primitive, with `exit_code` */
  END_UNCAUGHT, /* an exception of shape `result` met no handler */
  END_OUT_OF_FUEL,
  END_OUT_OF_HEAP,
  END_OUTPUT_FAILED, /* the host could not take the program's output */
  END_REFUSED        /* the verifier refused the code, so nothing ran */
} Ending;

typedef struct {
  Ending ending;
  int32_t exit_code; /* 0 .. 255 */
  int32_t result_type;
  int64_t result; /* an int or int64, a float's bits, or the shape of a variant's value; else 0 */
  /* Each is -1 where an engine does not count it. */
  int64_t steps, closures_allocated, bytes_allocated, minor_collections, major_collections;
} Outcome;

/* Each verifies the program, runs it, flushes the host and releases all that it took. */
Outcome run_fast(const Program *program, Host *host, Limits limits);
Outcome run_proved(const Program *program, Host *host, Limits limits);

#endif
