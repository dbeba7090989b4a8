/* The Krivine machine: call by name.
 *
 * Besides arguments, its stack holds the operators, conditionals and pairs that await a value. A
 * pair is taken apart unevaluated by `fst` and `snd`, and anything else needs both its parts. */
#ifndef CERTES_MACHINE_CLASSIC_KRIVINE_H
#define CERTES_MACHINE_CLASSIC_KRIVINE_H

#include "machine/classic/trace.h"

/* Compiles and assembles the term, and writes each state and then the result. With `reads_back`
 * it writes the terms that they stand for. */
void krivine_trace(Trace *trace, Pure *term, bool reads_back);

#endif
