/* Whole programs, and their results, as text. */
#ifndef CERTES_MACHINE_TEXT_PRINT_H
#define CERTES_MACHINE_TEXT_PRINT_H

#include "machine/engine.h"
#include "machine/text/refusal.h"

/* Adds a verified program as .sasm, which assembles to one with the same canonical form. */
void print_program(Compilation *compilation, Text *text, const Program *program);

/* The same, with each instruction's number, environment and stack in a comment beside it. */
void print_explained(Compilation *compilation, Text *text, const Program *program,
                     const Origin *origin);

/* Adds the refused function in the same way, as far as the instruction in origin->refusal; or
 * nothing, if the program is too broken for that. */
void print_refused(Compilation *compilation, Text *text, const Program *program,
                   const Origin *origin);

/* Adds the value at `halt` and a line end: `1`, `<fun>`, or nothing at all for unit. */
void print_result(Compilation *compilation, Text *text, const Program *program,
                  const Outcome *outcome);

/* Adds the line for an outcome of END_UNCAUGHT. */
void print_uncaught(Compilation *compilation, Text *text, const Program *program,
                    const Outcome *outcome);

#endif
