/* What a stage is made of, counted. The library functions that the program uses count too. */
#ifndef CERTES_DRIVER_AUDIT_MEASURES_H
#define CERTES_DRIVER_AUDIT_MEASURES_H

#include "driver/pipeline.h"

typedef enum {
#define MEASURE(id, ...) MEASURE_##id,
#include "driver/audit/measures.def"
#undef MEASURE
  MEASURE_COUNT
} Measure;

/* -1 where a stage has no such figure. */
typedef struct {
  int64_t of[MEASURE_COUNT];
} Measures;

const char *measure_key(Measure measure);
const char *measure_heading(Measure measure);

Measures measures_unknown(void);
/* Of the present stage, which has passed its checker. It leaves MEASURE_ALLOCATED unknown. */
Measures measure_stage(const Pipeline *pipeline);

#endif
