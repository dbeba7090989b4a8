/* The categorical abstract machine.
 *
 * Recursive definitions live in a fourth component, and are lexical. Each keeps the environment
 * and the definitions that were in force where it was added. A closure, and saved code, keep their
 * definitions too. `Call f` finds f by its distance, which the compiler works out. */
#ifndef CERTES_MACHINE_CLASSIC_CAM_H
#define CERTES_MACHINE_CLASSIC_CAM_H

#include "machine/classic/trace.h"

/* A variable takes an instruction for each binder on the way to it. */
enum { CAM_MAX_INSTRUCTIONS = 2000000 };

/* For both, the term is closed, and has no constructors but pairs, booleans and (). */
void cam_write_code(Trace *trace, Pure *term);
/* Writes each state, and then the result. */
void cam_trace(Trace *trace, Pure *term);

#endif
