/* Following the proved engine, a step at a time. Its values carry no tags, so each is read at the
 * type that the certificate gives it. */
#ifndef CERTES_MACHINE_CLASSIC_SECD_H
#define CERTES_MACHINE_CLASSIC_SECD_H

#include "machine/classic/trace.h"
#include "machine/proved/proved.h"

/* Writes each state of the program, and then the value at `halt` if it gets there. `secd` is open.
 * Unless the trace stops, it returns how the engine ended. */
Outcome secd_trace(Trace *trace, const Program *program, Secd *secd);

#endif
