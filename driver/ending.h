/* What the end of a run means to whoever asked for it. */
#ifndef CERTES_DRIVER_ENDING_H
#define CERTES_DRIVER_ENDING_H

#include "driver/pipeline.h"
#include "machine/engine.h"

/* Writes to the host what the ending calls for: the value at `halt`, or an exception that no
 * handler met. Records an error in the compilation if the run was cut short. Returns the exit
 * code. A failure of the host's output gives STATUS_REFUSED, and is the caller's to explain. */
int conclude_run(Compilation *compilation, const Program *program, Host *host, Limits limits,
                 const Outcome *outcome);

#endif
