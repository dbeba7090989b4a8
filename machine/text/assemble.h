/* The assembler: from .sasm text, typed or classic, to a program and its certificate.
 * docs/formats.md defines both forms. It is not trusted: verify what it gives. */
#ifndef CERTES_MACHINE_TEXT_ASSEMBLE_H
#define CERTES_MACHINE_TEXT_ASSEMBLE_H

#include "machine/text/refusal.h"

enum { SASM_VERSION = 1 };

/* Fills a freshly reserved program from a registered source, and `origin` with the place of each
 * instruction. Refuses bad text; code that has no typing is refused through refuse_code. */
void assemble(Compilation *compilation, int32_t source, Program *program, Origin *origin);

#endif
