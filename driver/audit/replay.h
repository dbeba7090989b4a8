/* One world for many runs: each reads the same input and the same clock, and its output is kept. */
#ifndef CERTES_DRIVER_AUDIT_REPLAY_H
#define CERTES_DRIVER_AUDIT_REPLAY_H

#include "machine/runtime/host.h"

typedef struct {
  char *bytes;
  size_t length, capacity;
} Tape;

/* What the real host has given so far. It is asked only when a run wants more than that. Zero it,
 * then fill in the first group. */
typedef struct {
  const Host *real; /* for its input, clock and arguments. Nothing is written to it */
  size_t max_bytes; /* of any one tape */

  Tape input, times;
  bool is_at_end;
} Recording;

typedef struct {
  Host host;
  Recording *recording;
  size_t input_position, time_position;
  Tape output, error;
  bool is_full; /* a tape could not grow, so the run was not shown the same world, or not kept */
} Replay;

/* The replay must not move afterwards. */
void replay_start(Replay *replay, Recording *recording);
/* How much the run has written to a stream, flushed or not. */
size_t replay_written(const Replay *replay, int stream);

/* A zeroed one may be released too. */
void replay_release(Replay *replay);
void recording_release(Recording *recording);

#endif
