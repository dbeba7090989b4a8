/* From a verified program to the bytes of its file. */
#ifndef CERTES_DRIVER_SAVE_H
#define CERTES_DRIVER_SAVE_H

#include "driver/load.h"

/* Gives a verified program the form that files hold, and verifies that too. */
Status make_canonical(Compilation *compilation, Program *program);

/* The file of a canonical program, in the compilation's memory: text for FORMAT_SASM, and otherwise
 * binary. */
Status save_program(Compilation *compilation, const Program *program, Format format, Text *file);

#endif
