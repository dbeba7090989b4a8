#include "driver/cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool wants_colour(int descriptor) {
  const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
  return isatty(descriptor) && (refusal == NULL || refusal[0] == '\0') &&
         (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

Status cannot_write(const char *what) {
  if (errno != EPIPE)
    fprintf(stderr, "certes: error: cannot write %s: %s\n", what, strerror(errno));
  return STATUS_REFUSED;
}

static bool write_stream(void *context, int stream, const char *bytes, size_t length) {
  if (host_write_standard(context, stream, bytes, length)) return true;
  cannot_write(stream == STREAM_ERROR ? "to standard error" : "to standard output");
  return false;
}

Status write_output(const void *bytes, size_t length) {
  return write_stream(NULL, STREAM_OUTPUT, bytes, length) ? STATUS_OK : STATUS_REFUSED;
}

void connect_host(Host *host, const Invocation *invocation) {
  *host = (Host){.write = write_stream,
                 .read = host_read_standard,
                 .argument_count = invocation->argument_count,
                 .arguments = invocation->arguments};
}

static bool is_input(const Invocation *invocation, const struct stat *file) {
  struct stat input;
  for (int i = 0; i < invocation->file_count; i++)
    if (stat(invocation->files[i], &input) == 0 && input.st_dev == file->st_dev &&
        input.st_ino == file->st_ino)
      return true;
  return false;
}

static bool write_and_close(int descriptor, const void *bytes, size_t length) {
  bool is_written = host_write_standard(NULL, descriptor, bytes, length);
  int cause = errno;
  if (close(descriptor) != 0) return false;
  errno = cause;
  return is_written;
}

/* Writes beside the target, and renames. */
static bool replace_file(const char *target, const void *bytes, size_t length, mode_t mode) {
  const char *slash = strrchr(target, '/');
  char temporary[PATH_MAX + sizeof ".certes-XXXXXX"];
  snprintf(temporary, sizeof temporary, "%.*s.certes-XXXXXX", slash ? (int)(slash + 1 - target) : 0,
           target);
  int descriptor = mkstemp(temporary);
  if (descriptor < 0) return false;
  fchmod(descriptor, mode); /* some file systems keep no modes */
  if (write_and_close(descriptor, bytes, length) && rename(temporary, target) == 0) return true;
  int cause = errno;
  unlink(temporary);
  errno = cause;
  return false;
}

Status write_file(const Invocation *invocation, const char *path, const void *bytes, size_t length,
                  bool is_executable) {
  if (strcmp(path, "-") == 0) return write_output(bytes, length);
  struct stat existing;
  bool exists = stat(path, &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) { /* a device or a pipe must stay what it is */
    int descriptor = open(path, O_WRONLY);
    return descriptor >= 0 && write_and_close(descriptor, bytes, length) ? STATUS_OK
                                                                         : cannot_write(path);
  }
  if (exists && is_input(invocation, &existing)) {
    fprintf(stderr, "certes: error: cannot write %s: it is also an input\n", path);
    return STATUS_REFUSED;
  }
  mode_t mask = umask(0);
  umask(mask);
  mode_t mode =
      exists && !is_executable ? existing.st_mode & 0777 : (is_executable ? 0777 : 0666) & ~mask;
  char resolved[PATH_MAX]; /* a symbolic link stays one */
  const char *target = exists && realpath(path, resolved) != NULL ? resolved : path;
  return replace_file(target, bytes, length, mode) ? STATUS_OK : cannot_write(path);
}
