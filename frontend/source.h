/* From the bytes of a file, as people really save them, to a source of the compilation. */
#ifndef CERTES_FRONTEND_SOURCE_H
#define CERTES_FRONTEND_SOURCE_H

#include "ir/compilation.h"

enum { MAX_SOURCE_BYTES = 1 << 28 };

/* Registers a copy of the path and the text, and returns the source's number. The copy has no
 * byte-order mark, is UTF-8 if the file was UTF-16, and ends its lines with LF alone. Other bytes
 * stay as they are, so that Latin-1 in a string literal prints as it does under OCaml.
 * Refuses a binary file, and one of more than MAX_SOURCE_BYTES. Serves ML and assembly alike. */
int32_t source_decode(Compilation *compilation, const char *path, const void *bytes, size_t length);

#endif
