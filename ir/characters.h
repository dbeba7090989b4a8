/* The characters of source text, and what to say about one that does not belong there. */
#ifndef CERTES_IR_CHARACTERS_H
#define CERTES_IR_CHARACTERS_H

#include "ir/collections.h"

typedef struct {
  uint32_t code_point;
  int32_t length; /* in bytes */
} Character;

/* The character that starts NUL-terminated text: UTF-8 if it is valid, or else one byte of
 * Latin-1. */
Character character_at(const char *text);

/* Whether UTF-8 can encode this: it is in Unicode's range, and no surrogate. */
bool character_is_scalar(uint32_t code_point);

/* Adds a scalar, as UTF-8. */
void character_add(Compilation *compilation, Text *text, uint32_t code_point);

/* Refuses the character at this offset of a source, giving its code point. If it is one that word
 * processors and slides put in place of ASCII, the message says what to type instead. */
_Noreturn void refuse_character(Compilation *compilation, int32_t source, int32_t offset);

#endif
