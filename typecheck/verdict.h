/* A checker's answer: acceptance, or the first rule that it found broken and where. */
#ifndef CERTES_TYPECHECK_VERDICT_H
#define CERTES_TYPECHECK_VERDICT_H

#include "ir/code.h"

/* The rule of opcode `op` is RULE_OF_OPCODE + op. */
typedef enum {
  RULE_NONE, /* none is broken */
#define RULE(id, ...) RULE_##id,
#include "typecheck/rules.def"
#undef RULE
  RULE_OF_OPCODE,
  RULE_COUNT = RULE_OF_OPCODE + OP_COUNT
} Rule;

typedef struct {
  int32_t rule;  /* a Rule */
  int32_t place; /* a row of the table that rule_place names, or NONE */
} Verdict;

#define ACCEPTED ((Verdict){RULE_NONE, NONE})

/* "apply", "shape", ... No two rules share a name. */
const char *rule_name(int32_t rule);
/* What a verdict's place counts: "pc", "type", "list", ... NULL if the rule has no place. */
const char *rule_place(int32_t rule);
/* What the rule demands, as a clause for an error message. */
const char *rule_demand(int32_t rule);

#endif
