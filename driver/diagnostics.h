/* Diagnostics as text: `file:line:column: error: message`, then the line with the span underlined. */
#ifndef CERTES_DRIVER_DIAGNOSTICS_H
#define CERTES_DRIVER_DIAGNOSTICS_H

#include "ir/compilation.h"

#include <stdio.h>

/* Writes those after `last`, or all if that is NULL, and returns the last of all. */
const Diagnostic *write_diagnostics(FILE *stream, const Compilation *compilation,
                                    const Diagnostic *last, bool in_colour);

#endif
