/* A running program's only contact with the world: two buffered output streams, one input stream,
 * its arguments and a clock. Native executables carry this module too, so it needs only libc. */
#ifndef CERTES_MACHINE_RUNTIME_HOST_H
#define CERTES_MACHINE_RUNTIME_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { STREAM_OUTPUT = 1, STREAM_ERROR = 2, HOST_BUFFER_SIZE = 8192 };

typedef struct {
  size_t start, end;
  char bytes[HOST_BUFFER_SIZE];
} HostBuffer;

/* Zero it, then fill in the first group. */
typedef struct {
  /* Takes all the bytes, or returns false. NULL discards them. */
  bool (*write)(void *context, int stream, const char *bytes, size_t length);
  /* Returns how many bytes it stored, 0 at the end of input. NULL is empty input. */
  size_t (*read)(void *context, char *bytes, size_t capacity);
  /* NULL is the processor time of the process. */
  double (*clock)(void *context);
  void *context;
  int argument_count;
  const char *const *arguments;

  bool failed; /* a write was refused, and the engine should stop */
  HostBuffer output, error, input;
} Host;

/* Each returns false once any write has failed. */
bool host_write(Host *host, int64_t stream, const char *bytes, size_t length);
bool host_write_char(Host *host, int64_t stream, int64_t character);
bool host_flush(Host *host, int64_t stream);
bool host_flush_all(Host *host);

/* -1 at the end of input. */
int host_read_char(Host *host);
double host_time(Host *host);

/* Callbacks for the process's own standard streams. After a failed write, errno says why. */
bool host_write_standard(void *context, int stream, const char *bytes, size_t length);
size_t host_read_standard(void *context, char *bytes, size_t capacity);

#endif
