/* The inside of a Listing, for the modules of this folder that print. */
#ifndef CERTES_MACHINE_TEXT_SPELLING_H
#define CERTES_MACHINE_TEXT_SPELLING_H

#include "machine/text/listing.h"

/* Each name is ready to print: quoted if it must be, and with a suffix if it is taken. */
struct Listing {
  Compilation *compilation;
  const Program *program;
  const char **types; /* NULL for a block, and for an array or arrow small enough to spell out */
  const char **shapes, **globals;
  const char **strings; /* NULL unless several instructions share it */
  Map fields;           /* a shape and a name to the first field that has it */
};

/* The entries after these are spelt `...`. */
enum { LONGEST_SPELT_LIST = 12 };

/* In place of a type, for what a rule accepts many types of. */
enum { ANY_TYPE = -2, ANY_ARROW = -3, ANY_ARRAY = -4, ANY_BLOCK = -5, ANY_VARIANT = -6 };

/* The head of a list. A guard's `head` may be ANY_TYPE too. */
typedef struct {
  int32_t kind, head;
} Entry;

/* A list that need not be in the table: `count` entries, the newest first, on the list `base`,
 * or on any list at all if that is NONE. */
typedef struct {
  const Entry *entries;
  int32_t count, base;
} Sketch;

void listing_add_text(const Listing *listing, Text *text, const char *string);
void listing_add_entry(const Listing *listing, Text *text, Entry entry);
void listing_add_sketch(const Listing *listing, Text *text, Sketch sketch);
/* An array or arrow spelt out, even if it has a name. */
void listing_add_structure(const Listing *listing, Text *text, int32_t type);
void listing_add_literal(const Listing *listing, Text *text, int32_t string);

/* An int, float or int64, as `const` takes it. */
void sasm_add_number(Compilation *compilation, Text *text, int32_t type, int64_t word);
/* Quoted unless it is a plain name. */
void sasm_add_name(Compilation *compilation, Text *text, const char *name);

#endif
