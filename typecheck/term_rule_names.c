#include "typecheck/terms.h"

#include <stddef.h>

static const struct {
  const char *name, *place;
} TERM_RULES[TERM_RULE_COUNT] = {
    {"none", NULL},
#define TERM_RULE(id, name, place) {name, place},
#include "typecheck/term_rules.def"
#undef TERM_RULE
#define TERM(id, name, ...) {name, "node"},
#include "ir/terms.def"
#undef TERM
};

const char *term_rule_name(int32_t rule) { return TERM_RULES[rule].name; }

const char *term_rule_place(int32_t rule) { return TERM_RULES[rule].place; }
