#include "machine/runtime/host.h"

#include <errno.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static HostBuffer *host_buffer(Host *host, int64_t stream) {
  return stream == STREAM_ERROR ? &host->error : &host->output;
}

static bool host_send(Host *host, int64_t stream, const char *bytes, size_t length) {
  if (host->failed || length == 0 || host->write == NULL) return !host->failed;
  int named = stream == STREAM_ERROR ? STREAM_ERROR : STREAM_OUTPUT;
  host->failed = !host->write(host->context, named, bytes, length);
  return !host->failed;
}

bool host_flush(Host *host, int64_t stream) {
  HostBuffer *buffer = host_buffer(host, stream);
  size_t length = buffer->end;
  buffer->end = 0;
  return host_send(host, stream, buffer->bytes, length);
}

bool host_flush_all(Host *host) {
  return host_flush(host, STREAM_OUTPUT) && host_flush(host, STREAM_ERROR);
}

bool host_write(Host *host, int64_t stream, const char *bytes, size_t length) {
  HostBuffer *buffer = host_buffer(host, stream);
  if (length > HOST_BUFFER_SIZE - buffer->end && !host_flush(host, stream)) return false;
  if (length > HOST_BUFFER_SIZE) return host_send(host, stream, bytes, length);
  if (length > 0) memcpy(buffer->bytes + buffer->end, bytes, length);
  buffer->end += length;
  return !host->failed;
}

bool host_write_char(Host *host, int64_t stream, int64_t character) {
  HostBuffer *buffer = host_buffer(host, stream);
  if (buffer->end == HOST_BUFFER_SIZE && !host_flush(host, stream)) return false;
  buffer->bytes[buffer->end++] = (char)(unsigned char)character;
  return !host->failed;
}

int host_read_char(Host *host) {
  HostBuffer *input = &host->input;
  if (input->start == input->end) {
    size_t length = host->read ? host->read(host->context, input->bytes, HOST_BUFFER_SIZE) : 0;
    input->start = 0;
    input->end = length < HOST_BUFFER_SIZE ? length : HOST_BUFFER_SIZE;
    if (length == 0) return -1;
  }
  return (unsigned char)input->bytes[input->start++];
}

double host_time(Host *host) {
  return host->clock ? host->clock(host->context) : (double)clock() / CLOCKS_PER_SEC;
}

bool host_write_standard(void *context, int stream, const char *bytes, size_t length) {
  (void)context;
  while (length > 0) {
    ssize_t written = write(stream, bytes, length);
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) return false;
    bytes += written;
    length -= (size_t)written;
  }
  return true;
}

size_t host_read_standard(void *context, char *bytes, size_t capacity) {
  (void)context;
  ssize_t length = read(STDIN_FILENO, bytes, capacity);
  while (length < 0 && errno == EINTR) length = read(STDIN_FILENO, bytes, capacity);
  return length < 0 ? 0 : (size_t)length;
}
