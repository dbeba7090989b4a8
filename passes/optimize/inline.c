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
  SPECIALIZED = 800,

  FIRST_CREDIT = 16000,
  RESERVED_FOR_LOOPS = 10000,
  FIRST_ALLOWANCE = 3000
};

enum { MOST_DEPTH = 10, NODES_PER_CREDIT = 4 };

/* The reason for a copy, which decides what it may be paid from. */
typedef enum { NEED_NONE, NEED_SMALL, NEED_LOOP, NEED_TINY } Need;

void inline_start_program(Optimizer *optimizer) {
  optimizer->credit = optimizer->tiny_credit = FIRST_CREDIT;
}

void inline_start_definition(Optimizer *optimizer) {
  optimizer->credit += optimizer->size / NODES_PER_CREDIT;
  optimizer->tiny_credit += optimizer->size;
  optimizer->allowance = FIRST_ALLOWANCE + optimizer->size;
}

static bool spend(Optimizer *optimizer, int32_t size, Need need) {
  if (need == NEED_TINY) {
    if (size > optimizer->tiny_credit) return false;
    optimizer->tiny_credit -= size;
    return true;
  }
  int32_t reserve = need == NEED_LOOP ? 0 : RESERVED_FOR_LOOPS;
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
         type_holds_functions(value->type);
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

static Need need_for(Optimizer *optimizer, const Facts *callee, Tree *const *applications) {
  int32_t size = callee->size - 2 * callee->arity, bonus = 0;
  if (size <= TINY) return NEED_TINY;
  for (int32_t i = 0; i < callee->arity; i++) {
    if (is_known_function(optimizer, applications[i]->b)) return NEED_LOOP;
    bonus += bonus_for(optimizer, applications[i]->b);
  }
  if (optimizer->heat == HEAT_COLD) return NEED_NONE;
  bool is_hot = optimizer->heat == HEAT_HOT;
  bool is_worthwhile = size <= (is_hot ? SMALL_IN_LOOP : INLINE_SMALL) + bonus ||
                       (size <= LAST_USE && is_last_use(callee) && !should_stay_small(optimizer));
  if (!is_worthwhile) return NEED_NONE;
  return is_hot ? NEED_LOOP : NEED_SMALL;
}

Tree *inline_copy(Optimizer *optimizer, const Variable *callee, Tree *const *applications) {
  Facts *facts = facts_of(optimizer, callee);
  if (facts->knowledge != KNOWN_VALUE || facts->is_recursive || optimizer->depth >= MOST_DEPTH ||
      arity_keeps_frame(applications[0]))
    return NULL;
  if (facts->size == 0) facts->size = node_size(optimizer->compilation, facts->value, SPECIALIZED);
  if (facts->size > SPECIALIZED) return NULL;
  Need need = need_for(optimizer, facts, applications);
  if (need == NEED_NONE || !spend(optimizer, facts->size, need)) return NULL;
  if (!is_last_use(facts)) globals_count_references(optimizer, facts->value);
  if (facts->global != NULL) facts->global->references--;
  return copy_term(optimizer, facts->value);
}
