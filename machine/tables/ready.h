/* Working out how many globals each instruction may count on. */
#ifndef CERTES_MACHINE_TABLES_READY_H
#define CERTES_MACHINE_TABLES_READY_H

#include "ir/program.h"

/* Sets `ready` throughout code whose operands and successors are in range. A function asks for as
 * few globals as it and the closures that it builds need; the main code offers as many as every
 * path has defined. So if any choice satisfies the verifier, this one does. */
void infer_ready(Compilation *compilation, Program *program);

#endif
