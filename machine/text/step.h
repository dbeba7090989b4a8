/* The typing rules, run forwards: from the types before an instruction to those after it.
 *
 * The assembler writes the certificate with this, and a refusal is explained with it. Neither is
 * trusted, and `ready` plays no part. The tables must be as listing.h requires. */
#ifndef CERTES_MACHINE_TEXT_STEP_H
#define CERTES_MACHINE_TEXT_STEP_H

#include "machine/text/refusal.h"
#include "machine/text/spelling.h"

typedef struct {
  int32_t pc;
  Sketch env, stack;
} Successor;

typedef VECTOR(Entry) Entries;

/* Zero all but the first three. What a step gives lasts until the next. */
typedef struct {
  Compilation *compilation;
  const Program *program;
  const Span *spans; /* by instruction, for messages; or NULL */
  int32_t pc;
  Instruction instruction;
  VECTOR(Successor) successors;
  Entries pushed, bound;
  /* What the rule looked for on the stack, and the list below that; or NONE for any. */
  Entries wanted;
  int32_t wanted_base;
  /* After a failure: the index in `wanted` that was not met, or else a problem and its subject. */
  int32_t unmet;
  const char *problem;
  bool blames_env;
} Step;

/* False if the instruction's rule does not apply to its environment and stack. */
bool step_take(Step *step, int32_t pc);

/* Gives a case of the switch just taken the variant's type, in place of its constructor's. */
void step_widen_case(Step *step, int32_t tag);

/* Why step_take failed. */
Refusal step_refusal(const Step *step);
/* Why the types that a step gives a successor are not those that the code has there.
 * Its rule is NULL if they are. */
Refusal step_disagreement(const Step *step, Successor successor);

#endif
