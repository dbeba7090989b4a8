/* From source text to a term of the pure fragment. It runs under compilation_run, and refuses
 * anything outside the fragment by name. Type annotations are ignored. */
#ifndef CERTES_DRIVER_CLASSIC_FRAGMENT_H
#define CERTES_DRIVER_CLASSIC_FRAGMENT_H

#include "machine/classic/pure.h"

typedef enum {
  FRAGMENT_MACHINES, /* closed terms. A pattern on a pair becomes `fst` and `snd` */
  FRAGMENT_REDUCE    /* also free variables, constructors, larger tuples and `match` */
} Fragment;

/* The source's last value, inside its top-level definitions. */
Pure *fragment_read(Compilation *compilation, int32_t source, Fragment fragment);

#endif
