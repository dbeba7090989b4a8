/* The four reduction strategies, on terms that may be open. */
#ifndef CERTES_MACHINE_CLASSIC_REDUCE_H
#define CERTES_MACHINE_CLASSIC_REDUCE_H

#include "machine/classic/trace.h"

typedef enum { STRATEGY_STRICT, STRATEGY_LAZY, STRATEGY_NEED, STRATEGY_NORMAL } Strategy;

/* Writes the term and each of its reducts, one a line. Every strategy goes on into the parts of a
 * result that is a pair or a construction. */
void reduce_term(Trace *trace, Pure *term, Strategy strategy);

#endif
