/* TRUSTED: reserving the proved engine's memory. step.h says how to run it, and run_proved of
 * machine/engine.h does it all. */
#ifndef CERTES_MACHINE_PROVED_PROVED_H
#define CERTES_MACHINE_PROVED_PROVED_H

#include "machine/engine.h"
#include "machine/proved/step.h"

/* NULL if the system has too little memory. It may be started any number of times. */
Secd *secd_open(Limits limits);
void secd_close(Secd *secd);

/* How a run ended, given its last status, which must not be SECD_RUNNING. */
Outcome secd_outcome(const Program *program, const Secd *secd, SecdStatus status);

#endif
