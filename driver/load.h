/* From files of any kind, already read, to a verified program. */
#ifndef CERTES_DRIVER_LOAD_H
#define CERTES_DRIVER_LOAD_H

#include "driver/pipeline.h"
#include "machine/text/refusal.h"

typedef enum { FORMAT_UNKNOWN, FORMAT_ML, FORMAT_SASM, FORMAT_SECD } Format;

typedef struct {
  const char *path;
  const void *bytes;
  size_t length;
  Format format;
} Input;

/* By the extension, in either letter case. */
Format format_of_path(const char *path);
/* By the extension if it says, else by the contents, else `usual`. */
Format format_of_input(const char *path, const void *bytes, size_t length, Format usual);

/* Adds ML inputs to the compilation's sources, and refuses any other. */
Status add_ml_sources(Compilation *compilation, const Input *inputs, int32_t count);

/* Reads one file of code, and verifies it. Release `program` whatever this returns. */
Status load_code(Compilation *compilation, const Input *input, Program *program, Origin *origin);

/* Compiles ML, or reads one file of code; and verifies the result. Then `program` is the caller's
 * to release, before the compilation. `origin` tells where in a file of code each instruction was,
 * and why the file was refused. */
Status load_program(Compilation *compilation, const Input *inputs, int32_t count,
                    CompileOptions options, Program *program, Origin *origin);

#endif
