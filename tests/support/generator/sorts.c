#include "tests/support/generator/sorts.h"

#include <string.h>

int sort_variable(char letter) {
  const char *found = strchr(SORT_VARIABLES, letter);
  return found == NULL ? -1 : (int)(found - SORT_VARIABLES);
}

const char *sort_end(const char *sort) {
  if (strchr("PF", *sort) != NULL) return sort_end(sort_end(sort + 1));
  return strchr("LOTRA", *sort) != NULL ? sort_end(sort + 1) : sort + 1;
}

Sort sort_at(Compilation *memory, const char *sort) {
  return intern(memory, sort, (size_t)(sort_end(sort) - sort));
}

bool sort_is_comparable(Sort sort) { return strpbrk(sort, "Fq") == NULL; }

bool sort_matches(Compilation *memory, const char *pattern, Sort sort, Bindings *bindings) {
  Bindings extended = *bindings;
  for (const char *end = sort_end(pattern); pattern < end; pattern++) {
    int variable = sort_variable(*pattern);
    if (variable < 0) {
      if (*sort++ != *pattern) return false;
      continue;
    }
    Sort part = sort_at(memory, sort);
    if (extended.of[variable] != NULL && extended.of[variable] != part) return false;
    if (*pattern == 'e' && !sort_is_comparable(part)) return false;
    extended.of[variable] = part;
    sort = sort_end(sort);
  }
  *bindings = extended;
  return true;
}

void text_add_sort(Compilation *memory, Text *text, const char *sort) {
  static const char *const words[] = {
      ['i'] = "int",   ['b'] = "bool",  ['s'] = "string", ['f'] = "float", ['u'] = "unit",
      ['v'] = "shape", ['r'] = "point", ['q'] = "_",      ['L'] = " list", ['O'] = " option",
      ['T'] = " tree", ['R'] = " ref",  ['A'] = " array", ['P'] = " * ",   ['F'] = " -> "};
  bool is_infix = *sort == 'P' || *sort == 'F';
  if (is_infix) text_add(memory, text, "(");
  if (sort_end(sort) > sort + 1) text_add_sort(memory, text, sort + 1);
  text_add(memory, text, words[(unsigned char)*sort]);
  if (!is_infix) return;
  text_add_sort(memory, text, sort_end(sort + 1));
  text_add(memory, text, ")");
}
