/* The pieces of a program as .sasm spells them, for listings, traces and messages.
 *
 * The tables of types, literals and lists must have passed the verifier. Instructions need not
 * have: an operand that is out of range is spelt `?`. Large types are spelt by a name and long
 * lists are cut short, so that the text of a type or list has a bounded size. */
#ifndef CERTES_MACHINE_TEXT_LISTING_H
#define CERTES_MACHINE_TEXT_LISTING_H

#include "ir/program.h"

typedef struct Listing Listing;

/* Gives everything in the program a distinct name, in linear time. */
Listing *listing_new(Compilation *compilation, const Program *program);

/* Each adds to `text`, without a line end: `int -> [Some]`, `Some`, `(int, bool, ?int)` with the
 * newest first, and `branch L12`, where 12 is the number of an instruction. */
void listing_add_type(const Listing *listing, Text *text, int32_t type);
void listing_add_shape(const Listing *listing, Text *text, int32_t shape);
void listing_add_list(const Listing *listing, Text *text, int32_t list);
void listing_add_instruction(const Listing *listing, Text *text, int32_t pc);

#endif
