/* The clock behind the times that `--stats` and the audit report. */
#ifndef CERTES_DRIVER_CLOCK_H
#define CERTES_DRIVER_CLOCK_H

#include <time.h>

/* Since some fixed moment. */
static inline double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

#endif
