/* The native back end: verified code to one file of C, which needs only libc and libm.
 *
 * The file holds the runtime's headers, the program, and then the runtime. docs/native.md
 * describes it. */
#ifndef CERTES_MACHINE_NATIVE_EMIT_H
#define CERTES_MACHINE_NATIVE_EMIT_H

#include "ir/program.h"

/* Verifies the program, and refuses if the verifier does. Runs under compilation_run. */
void native_emit(Compilation *compilation, Text *text, const Program *program);

/* What a C compiler must be told, for the program to mean what it means on the engines and to run
 * fast; and what makes gcc quicker, which other compilers would refuse. */
extern const char NATIVE_FLAGS[], NATIVE_GCC_FLAGS[];

#endif
