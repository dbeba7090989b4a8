/* The generator's types, written in prefix notation with one letter a constructor.
 *
 *   i int    b bool     s string   f float    u unit   v shape   r point   q a function's own 'a
 *   L list   O option   T tree     R ref      A array                      of one type
 *   P pair   F function                                                    of two
 *
 * So "FLii" is int list -> int. In a pattern, x, y and z stand for any type, and e for one that
 * `compare` accepts. */
#ifndef CERTES_TESTS_SUPPORT_GENERATOR_SORTS_H
#define CERTES_TESTS_SUPPORT_GENERATOR_SORTS_H

#include "ir/collections.h"

/* Interned, so that equal types are equal pointers. */
typedef const char *Sort;

#define SORT_VARIABLES "xyze"

/* By position in SORT_VARIABLES; NULL while unbound. */
typedef struct {
  Sort of[sizeof SORT_VARIABLES - 1];
} Bindings;

/* Its position in SORT_VARIABLES, or -1. */
int sort_variable(char letter);
/* Just past the type or pattern that starts here. */
const char *sort_end(const char *sort);
/* The type that starts here. */
Sort sort_at(Compilation *memory, const char *sort);

/* Extends the bindings, which stay as they were if the type does not match. */
bool sort_matches(Compilation *memory, const char *pattern, Sort sort, Bindings *bindings);
bool sort_is_comparable(Sort sort);

/* As ML writes it. */
void text_add_sort(Compilation *memory, Text *text, const char *sort);

#endif
