/* The fast engine, for tests of the collector. Other callers use run_fast of machine/engine.h. */
#ifndef CERTES_MACHINE_FAST_FAST_H
#define CERTES_MACHINE_FAST_FAST_H

#include "machine/engine.h"

/* As run_fast, with a collection at every allocation. */
Outcome run_fast_stressed(const Program *program, Host *host, Limits limits);

#endif
