/* The order of a routine's blocks in the code. A test that fails goes on without a dispatch, so the
 * likelier target comes next. */
#ifndef CERTES_MACHINE_FAST_ORDER_H
#define CERTES_MACHINE_FAST_ORDER_H

#include "machine/registers/registers.h"
#include "machine/registers/scratch.h"

/* Zero it once, and use it for each routine in turn. */
typedef struct {
  Numbers blocks;  /* all of them, starting with 0 */
  Numbers sources; /* for each block, how many have it as a target */
  Numbers marks;   /* its own */
} BlockOrder;

void order_blocks(Compilation *compilation, const Registers *registers, const Routine *routine,
                  BlockOrder *order);

#endif
