/* A program's constants, which its terms and its code share. */
#ifndef CERTES_IR_LITERALS_H
#define CERTES_IR_LITERALS_H

#include <stdint.h>

enum { MAX_WORDS = 2000000, MAX_STRINGS = 1000000, MAX_LITERAL_BYTES = 1 << 25 };

#define ML_MAX_INT 4611686018427387903LL
#define ML_MIN_INT (-ML_MAX_INT - 1)

/* Strings lie in `bytes` in order, each starting where the one before ends. */
typedef struct {
  int32_t start, length;
} StringLiteral;

typedef struct {
  int32_t word_count, string_count, byte_count;
  int64_t words[MAX_WORDS]; /* an int or int64, or the bits of a float */
  StringLiteral strings[MAX_STRINGS];
  uint8_t bytes[MAX_LITERAL_BYTES];
} Literals;

#endif
