/* What the operators and `if` do with values. Each stops the trace if it is stuck or raises. */
#ifndef CERTES_MACHINE_CLASSIC_OPERATE_H
#define CERTES_MACHINE_CLASSIC_OPERATE_H

#include "machine/classic/trace.h"

/* The value of the PURE_OPERATE `site` on these operands. `b` is ignored if it takes one. Only a
 * comparison looks past the head of an operand, and it pays a step for each layer. */
Pure *operate_on(Trace *trace, const Pure *site, Pure *a, Pure *b);

bool operate_test(Trace *trace, const Pure *site, Pure *value);

/* The trace is stuck unless `value` is the same kind of thing as `model`, which is an integer or a
 * construction. */
void operate_expect_like(Trace *trace, const Pure *site, Pure *value, const Pure *model);

#endif
