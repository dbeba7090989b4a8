#include "passes/optimize/inline.h"

#include "passes/optimize/arity.h"
#include "passes/optimize/bindings.h"
#include "passes/optimize/copy.h"
#include "passes/optimize/globals.h"
#include "passes/optimize/nodes.h"

/* Sizes, in nodes. */
enum {
  TINY = 10,
  SMALL_IN_LOOP = 90,
  CONSTANT_BONUS = 10,
  BLOCK_BONUS = 30,
  LAST_USE = 400,
  LAST_USE_OF_LOOP = 120,
  SPECIALIZED = 800,

  FIRST_CREDIT = 16000,
  RESERVED_FOR_LOOPS = 9000,
  RESERVED_FOR_SPECIALIZING = 3000,
  FIRST_ALLOWANCE = 3000
};

enum { MOST_DEPTH = 10, NODES_PER_CREDIT = 4 };

/* The reason for a copy, which decides what it may be paid from. */
typedef enum { NEED_NONE, NEED_SMALL, NEED_LOOP, NEED_SPECIAL, NEED_TINY } Need;

void inline_start_program(Optimizer *optimizer) {
  optimizer->credit = optimizer->tiny_credit = FIRST_CREDIT;
}

void inline_earn(Optimizer *optimizer) {
  optimizer->credit += optimizer->size / NODES_PER_CREDIT;
  optimizer->tiny_credit += optimizer->size;
}

void inline_start_definition(Optimizer *optimizer) {
  optimizer->allowance = FIRST_ALLOWANCE + optimizer->size;
}

static bool spend(Optimizer *optimizer, int32_t size, Need need) {
  if (need == NEED_TINY) {
    if (size > optimizer->tiny_credit) return false;
    optimizer->tiny_credit -= size;
    return true;
  }
  static const int32_t reserves[] = {[NEED_SMALL] = RESERVED_FOR_LOOPS,
                                     [NEED_LOOP] = RESERVED_FOR_SPECIALIZING,
                                     [NEED_SPECIAL] = 0};
  int32_t reserve = reserves[need];
  if (size > optimizer->allowance || size > optimizer->credit - reserve) return false;
  optimizer->credit -= size;
  optimizer->allowance -= size;
  return true;
}

bool inline_afford(Optimizer *optimizer, int32_t size) { return spend(optimizer, size, NEED_LOOP); }

static bool is_known_function(Optimizer *optimizer, Tree *argument) {
  if (argument->kind == TREE_VARIABLE && facts_of(optimizer, argument->variable)->arity > 0)
    return true;
  const Tree *value = bindings_value(optimizer, argument);
  return value != NULL && (value->kind == TREE_FUN || value->kind == TREE_CONSTRUCT) &&
         node_type_holds_functions(value->type);
}

static int32_t bonus_for(Optimizer *optimizer, Tree *argument) {
  const Tree *value = bindings_value(optimizer, argument);
  if (value == NULL || value->type == optimizer->program->unit_type) return 0;
  if (value->kind == TREE_CONSTRUCT && value->operands.count > 0) return BLOCK_BONUS;
  return node_is_atom(value) ? CONSTANT_BONUS : 0;
}

/* A small function that has several callers is better left small enough for them to take. */
static bool should_stay_small(Optimizer *optimizer) {
  if (optimizer->self == NULL || optimizer->size > SMALL_IN_LOOP) return false;
  const Facts *facts = facts_of(optimizer, optimizer->self);
  return facts->global->references > 1 && !facts->is_recursive && optimizer->heat != HEAT_HOT;
}

static bool is_last_use(const Facts *callee) {
  return callee->global != NULL && callee->global->references == 1;
}

/* A loop spreads the cost of its call over its turns, and seldom gains from known arguments. */
static int32_t largest_with_loop(const Optimizer *optimizer, const Facts *callee,
                                 const Tree *call) {
  if (optimizer->heat != HEAT_HOT && !node_type_is_small_record(call->type)) return 0;
  return is_last_use(callee) ? LAST_USE_OF_LOOP : INLINE_SMALL;
}

static int32_t largest_without_loop(Optimizer *optimizer, const Facts *callee, int32_t bonus) {
  if (is_last_use(callee) && !should_stay_small(optimizer)) return LAST_USE;
  return (optimizer->heat == HEAT_HOT ? SMALL_IN_LOOP : INLINE_SMALL) + bonus;
}

static Need need_for(Optimizer *optimizer, const Facts *callee, Tree *const *applications) {
  int32_t size = callee->size - 2 * callee->arity, bonus = 0;
  if (size <= TINY && !callee->has_loop) return NEED_TINY;
  for (int32_t i = 0; i < callee->arity; i++) {
    if (is_known_function(optimizer, applications[i]->b)) return NEED_SPECIAL;
    bonus += bonus_for(optimizer, applications[i]->b);
  }
  if (optimizer->heat == HEAT_COLD) return NEED_NONE;
  int32_t largest = callee->has_loop ? largest_with_loop(optimizer, callee, applications[0])
                                     : largest_without_loop(optimizer, callee, bonus);
  if (size > largest) return NEED_NONE;
  return optimizer->heat == HEAT_HOT ? NEED_LOOP : NEED_SMALL;
}

typedef struct {
  Optimizer *optimizer;
  bool has_loop;
} LoopSearch;

static void note_loop(Tree *tree, void *data) {
  LoopSearch *search = data;
  search->has_loop |=
      tree->kind == TREE_REC ||
      (tree->kind == TREE_JOIN && label_facts_of(search->optimizer, tree->label)->is_loop);
}

static void measure(Optimizer *optimizer, Facts *function) {
  LoopSearch search = {.optimizer = optimizer};
  function->size = node_size(optimizer->compilation, function->value, SPECIALIZED);
  if (function->size <= SPECIALIZED)
    node_walk(optimizer->compilation, function->value, note_loop, &search);
  function->has_loop = search.has_loop;
}

Tree *inline_copy(Optimizer *optimizer, const Variable *callee, Tree *const *applications) {
  Facts *facts = facts_of(optimizer, callee);
  if (facts->knowledge != KNOWN_VALUE || facts->is_recursive || optimizer->depth >= MOST_DEPTH ||
      arity_keeps_frame(applications[0]))
    return NULL;
  if (facts->size == 0) measure(optimizer, facts);
  if (facts->size > SPECIALIZED) return NULL;
  Need need = need_for(optimizer, facts, applications);
  if (need == NEED_NONE || !spend(optimizer, facts->size, need)) return NULL;
  if (!is_last_use(facts)) globals_count_references(optimizer, facts->value);
  if (facts->global != NULL) facts->global->references--;
  return copy_term(optimizer, facts->value);
}
