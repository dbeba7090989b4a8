/* The evaluator's state, and what its parts share.
 *
 * It is either about to evaluate `node` in `env`, or, when `node` is NONE, about to hand `value` to
 * the frame on top of the stack. A frame is an environment and the node that is being evaluated;
 * that node's parent says what comes next. Below a frame lie the operands evaluated so far. */
#ifndef CERTES_MACHINE_EVALUATOR_STATE_H
#define CERTES_MACHINE_EVALUATOR_STATE_H

#include "machine/evaluator/evaluator.h"
#include "machine/evaluator/store.h"

#define NOTHING small(0) /* unit, the empty environment, and a constant that is not yet made */

enum { NO_HANDLER = 0, WORDS_PER_FUEL = 8 };

struct Evaluator {
  TermView view;
  const Node *nodes;
  const Form *forms;
  Stage stage;
  Host *host;

  int32_t node;
  Datum env, value;
  ptrdiff_t handler; /* the height of the stack, with the frame of the innermost TRY's body */
  Store store;
  /* At the bottom of the stack. All but the globals are made when they are first needed. */
  Datum *globals, *curried_globals, *strings, *bare_closures, *empty_array;

  bool is_running, is_followed;
  int32_t giver; /* the node that has just made `value`, or NONE if it was only passed on */
  int64_t fuel;
  Evaluation evaluation;
};

static inline void push(Evaluator *evaluator, Datum datum) { *evaluator->store.top++ = datum; }
static inline Datum pop(Evaluator *evaluator) { return *--evaluator->store.top; }

static inline void give(Evaluator *evaluator, int32_t node, Datum value) {
  evaluator->node = NONE;
  evaluator->giver = node;
  evaluator->value = value;
}

static inline void end_run(Evaluator *evaluator, Ending ending) {
  evaluator->is_running = false;
  evaluator->evaluation.outcome.ending = ending;
}

/* For work that grows with the data or the program. */
static inline void charge(Evaluator *evaluator, size_t words) {
  evaluator->evaluation.outcome.steps += (int64_t)(words / WORDS_PER_FUEL);
}

static inline Datum extend(Evaluator *evaluator, Datum env, Datum value) {
  Cell *binding = store_new(&evaluator->store, CELL_BINDING, 0, 2);
  binding->fields[0] = value;
  binding->fields[1] = env;
  return datum_of(binding);
}

/* How this stage labels the constructor with this tag; and the other way. */
static inline int32_t label_for(const Evaluator *evaluator, int32_t type, int32_t tag) {
  return evaluator->stage == STAGE_CORE ? evaluator->view.types->types[type].left + tag : tag;
}
static inline int32_t tag_in(const Evaluator *evaluator, int32_t type, Datum value) {
  return label_of(value) - label_for(evaluator, type, 0);
}

/* A number or boolean of this type, from the word that scalars.h deals in; and the other way. */
Datum evaluator_scalar(Evaluator *evaluator, int32_t type, int64_t word);
int64_t evaluator_word(const Evaluator *evaluator, int32_t type, Datum scalar);
Datum evaluator_string(Evaluator *evaluator, const void *bytes, size_t length);

/* Pops the operands of a PRIMITIVE node, and gives its result, raises or ends the run. */
void evaluator_apply_primitive(Evaluator *evaluator, int32_t node);

void evaluator_raise(Evaluator *evaluator, Datum exception);
/* Stack_overflow or Division_by_zero. */
void evaluator_raise_constant(Evaluator *evaluator, int32_t shape);
/* Makes room for a step that allocates `words`. False if it raised or ended the run instead. */
bool evaluator_make_room(Evaluator *evaluator, size_t words);

#endif
