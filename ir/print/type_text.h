/* Types as an ML programmer writes them. */
#ifndef CERTES_IR_PRINT_TYPE_TEXT_H
#define CERTES_IR_PRINT_TYPE_TEXT_H

#include "ir/program.h"

/* Types share structure and may be huge when written out, so a large one is cut short by `...`. */
void text_add_type(Compilation *compilation, Text *text, const Types *types, const Names *names,
                   int32_t type);

#endif
