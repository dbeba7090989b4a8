/* The command's output. A function that fails says why on standard error, and gives
 * STATUS_REFUSED; a closed pipe needs no saying. */
#ifndef CERTES_DRIVER_CLI_OUTPUT_H
#define CERTES_DRIVER_CLI_OUTPUT_H

#include "driver/cli/invocation.h"

/* Whether this descriptor is a terminal that should get colour. */
bool wants_colour(int descriptor);

/* Says that `what` could not be written, for the reason in errno. */
Status cannot_write(const char *what);

Status write_output(const void *bytes, size_t length);

/* Replaces the file whole, or leaves it as it was. `-` is standard output. It refuses to replace
 * one of the inputs. */
Status write_file(const Invocation *invocation, const char *path, const void *bytes, size_t length,
                  bool is_executable);

/* A host on the process's own streams, with the program's arguments. It explains a failed write. */
void connect_host(Host *host, const Invocation *invocation);

#endif
