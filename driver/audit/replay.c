#include "driver/audit/replay.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

static bool append(Replay *replay, Tape *tape, const void *bytes, size_t length) {
  size_t needed = tape->length + length;
  if (needed > tape->capacity) {
    char *grown = needed > replay->recording->max_bytes ? NULL : realloc(tape->bytes, 2 * needed);
    if (grown == NULL) {
      replay->is_full = true;
      return false;
    }
    *tape = (Tape){grown, tape->length, 2 * needed};
  }
  memcpy(tape->bytes + tape->length, bytes, length);
  tape->length = needed;
  return true;
}

static bool keep_output(void *context, int stream, const char *bytes, size_t length) {
  Replay *replay = context;
  return append(replay, stream == STREAM_ERROR ? &replay->error : &replay->output, bytes, length);
}

static size_t replay_input(void *context, char *bytes, size_t capacity) {
  Replay *replay = context;
  Recording *recording = replay->recording;
  const Host *real = recording->real;
  if (replay->input_position == recording->input.length && !recording->is_at_end) {
    size_t length = real->read == NULL ? 0 : real->read(real->context, bytes, capacity);
    recording->is_at_end = length == 0 || !append(replay, &recording->input, bytes, length);
  }
  size_t left = recording->input.length - replay->input_position;
  size_t length = left < capacity ? left : capacity;
  if (length > 0) memcpy(bytes, recording->input.bytes + replay->input_position, length);
  replay->input_position += length;
  return length;
}

static double replay_clock(void *context) {
  Replay *replay = context;
  Tape *times = &replay->recording->times;
  const Host *real = replay->recording->real;
  double time;
  if (replay->time_position == times->length) {
    time = real->clock ? real->clock(real->context) : (double)clock() / CLOCKS_PER_SEC;
    if (!append(replay, times, &time, sizeof time)) return time;
  }
  memcpy(&time, times->bytes + replay->time_position, sizeof time);
  replay->time_position += sizeof time;
  return time;
}

void replay_start(Replay *replay, Recording *recording) {
  *replay = (Replay){.host = {.write = keep_output,
                              .read = replay_input,
                              .clock = replay_clock,
                              .context = replay,
                              .argument_count = recording->real->argument_count,
                              .arguments = recording->real->arguments},
                     .recording = recording};
}

size_t replay_written(const Replay *replay, int stream) {
  return stream == STREAM_ERROR ? replay->error.length + replay->host.error.end
                                : replay->output.length + replay->host.output.end;
}

static void erase(Tape *tape) {
  free(tape->bytes);
  *tape = (Tape){0};
}

void replay_release(Replay *replay) {
  erase(&replay->output);
  erase(&replay->error);
}

void recording_release(Recording *recording) {
  erase(&recording->input);
  erase(&recording->times);
}
