/* Pure terms as ML text, on one line. The text parses back as the same term, unless a part is
 * left out as `...`. */
#ifndef CERTES_MACHINE_CLASSIC_PRINT_H
#define CERTES_MACHINE_CLASSIC_PRINT_H

#include "machine/classic/excerpt.h"

void pure_print(Excerpt *excerpt, Text *text, PureView view);

#endif
