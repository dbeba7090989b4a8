#include "frontend/syntax/names.h"

#include "ir/collections.h"

#include <string.h>

const char *syntax_value_name(Compilation *compilation, const char *name) {
  static const char *const KEYWORDS[] = {"or", "mod", "land", "lor", "lxor", "lsl", "lsr", "asr"};
  bool is_operator = strpbrk(name, "!$%&*+-./:<=>?@^|~#") != NULL;
  for (size_t i = 0; i < COUNT_OF(KEYWORDS); i++) is_operator |= strcmp(name, KEYWORDS[i]) == 0;
  return is_operator ? format_text(compilation, "( %s )", name) : name;
}
