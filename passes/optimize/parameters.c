#include "passes/optimize/parameters.h"

#include "passes/optimize/callee.h"
#include "passes/optimize/census.h"
#include "passes/optimize/copy.h"
#include "passes/optimize/nodes.h"

typedef enum { FATE_KEPT, FATE_DROPPED, FATE_FIXED, FATE_SPREAD } Fate;
typedef enum { CALLEE_LABEL, CALLEE_LOCAL, CALLEE_GLOBAL } CalleeKind;

/* What the calls pass for one parameter. */
typedef struct {
  int32_t passed_on;    /* the parameter itself */
  int32_t built;        /* a new block */
  int32_t others_inner; /* anything else, from the callee's own body; and from outside it */
  int32_t others_outer;
  Tree *sample; /* any argument but the parameter itself */
  bool varies;  /* they are not all that one atom */
} Supply;

typedef struct {
  CalleeKind kind;
  Parameters old, new;
  Uses calls;
  int32_t order; /* of its binder */
  Fate fates[MOST_PARAMETERS];
  Tree *fixed[MOST_PARAMETERS];
  Label *label; /* what the calls go to from now on: one or the other */
  Variable *function;
} Plan;

/* ---- Planning ---- */

static void add_supply(Supply *supply, const Variable *parameter, Tree *argument, bool is_inner) {
  if (node_is_variable(argument, parameter)) {
    supply->passed_on++;
    return;
  }
  if (supply->sample == NULL) supply->sample = argument;
  supply->varies |= !node_is_same_atom(argument, supply->sample);
  if (argument->kind == TREE_CONSTRUCT)
    supply->built++;
  else if (is_inner)
    supply->others_inner++;
  else
    supply->others_outer++;
}

/* A function would have to capture a variable, which pays only if that tells it what it calls. */
static bool may_fix(Optimizer *optimizer, const Plan *plan, const Supply *supply) {
  if (plan->kind == CALLEE_GLOBAL || supply->sample == NULL || supply->varies) return false;
  const Tree *atom = supply->sample;
  if (atom->kind != TREE_VARIABLE || atom->variable->kind == VARIABLE_GLOBAL) return true;
  const Facts *facts = facts_of(optimizer, atom->variable);
  return facts->order < plan->order && (plan->kind == CALLEE_LABEL || facts->arity > 0);
}

static bool should_spread(Optimizer *optimizer, const Plan *plan, const Variable *parameter,
                          const Supply *supply) {
  if (!node_type_is_small_record(parameter->type)) return false;
  int32_t reads = census_count(optimizer, parameter, USE_FIELD);
  bool is_tuple = parameter->type->shape->name == NULL;
  if (reads == 0 || (supply->built == 0 && !(plan->kind == CALLEE_GLOBAL && is_tuple)))
    return false;
  if (reads + supply->passed_on == facts_of(optimizer, parameter)->uses.count) return true;
  /* The block is needed whole, so the body will build it: that must not happen more often. */
  if (plan->kind != CALLEE_LABEL || type_facts_of(optimizer, parameter->type).is_compared)
    return false;
  return supply->others_inner == 0 && supply->others_outer <= 1;
}

static Fate choose_fate(Optimizer *optimizer, const Plan *plan, const Variable *parameter,
                        const Supply *supply) {
  /* A unit costs a function nothing. */
  if (plan->kind != CALLEE_LABEL && parameter->type == optimizer->program->unit_type)
    return FATE_KEPT;
  if (facts_of(optimizer, parameter)->uses.count == supply->passed_on) return FATE_DROPPED;
  if (may_fix(optimizer, plan, supply)) return FATE_FIXED;
  return should_spread(optimizer, plan, parameter, supply) ? FATE_SPREAD : FATE_KEPT;
}

/* Gives whether anything is to change. */
static bool make_plan(Optimizer *optimizer, Plan *plan) {
  Supply supplies[MOST_PARAMETERS];
  int32_t count = plan->old.count, new_count = count;
  for (int32_t i = 0; i < count; i++) supplies[i] = (Supply){0};
  FOR_EACH_USE(optimizer, use, plan->calls) {
    if (use->kind != USE_CALL || use->arguments < count) return false;
    Arguments arguments = callee_arguments(use, count);
    for (int32_t i = 0; i < count; i++)
      add_supply(&supplies[i], plan->old.items[i], arguments.items[i], use->is_inner);
  }
  bool is_new = false;
  for (int32_t i = 0; i < count; i++) {
    const Variable *parameter = plan->old.items[i];
    Fate fate = choose_fate(optimizer, plan, parameter, &supplies[i]);
    int32_t width = fate == FATE_SPREAD ? parameter->type->shape->fields.count : fate == FATE_KEPT;
    int32_t total = new_count - 1 + width;
    bool fits = total <= MOST_PARAMETERS && (total > 0 || plan->kind == CALLEE_LABEL);
    plan->fates[i] = fits ? fate : FATE_KEPT;
    plan->fixed[i] = supplies[i].sample;
    if (fits) new_count = total;
    is_new |= plan->fates[i] != FATE_KEPT;
  }
  return is_new;
}

/* ---- Rewriting ---- */

static Tree *receive_fields(Optimizer *optimizer, Plan *plan, const Variable *block, Span span) {
  TreeShape *shape = block->type->shape;
  Parameters fields = {.count = shape->fields.count};
  for (int32_t i = 0; i < fields.count; i++) {
    TreeField field = shape->fields.items[i];
    fields.items[i] = optimizer_local(optimizer, field.name ? field.name : block->name, field.type);
    plan->new.items[plan->new.count++] = fields.items[i];
  }
  Arguments operands = callee_mention(optimizer, &fields, span);
  return tree_construct(optimizer->program, shape, operands.items, span);
}

/* Makes the new parameters, and gives the body with the old ones bound. */
static Tree *receive(Optimizer *optimizer, Plan *plan, Tree *body) {
  plan->new.count = 0;
  for (int32_t i = 0; i < plan->old.count; i++) {
    Variable *parameter = plan->old.items[i];
    Tree *value = NULL;
    if (plan->fates[i] == FATE_KEPT) plan->new.items[plan->new.count++] = parameter;
    if (plan->fates[i] == FATE_FIXED) value = copy_term(optimizer, plan->fixed[i]);
    if (plan->fates[i] == FATE_SPREAD)
      value = receive_fields(optimizer, plan, parameter, body->span);
    if (value != NULL) body = tree_let(optimizer->program, parameter, value, body, body->span);
  }
  return body;
}

/* What replaces `call`: its arguments are evaluated in order, and then passed the new way. */
static Tree *pass(Optimizer *optimizer, const Plan *plan, const Arguments *old, const Tree *call) {
  TreeProgram *program = optimizer->program;
  Parameters values = callee_fresh(optimizer, &plan->old);
  Arguments new = {0};
  for (int32_t i = 0; i < values.count; i++) {
    Variable *value = values.items[i];
    if (plan->fates[i] == FATE_KEPT)
      new.items[new.count++] = tree_variable(program, value, call->span);
    for (int32_t j = 0; plan->fates[i] == FATE_SPREAD && j < value->type->shape->fields.count; j++)
      new.items[new.count++] =
          tree_field(program, tree_variable(program, value, call->span), j, call->span);
  }
  Tree *result = plan->label != NULL
                     ? tree_goto(program, plan->label, new.items, call->type, call->span)
                     : callee_apply(optimizer, plan->function, &new, call->span);
  for (int32_t i = values.count - 1; i >= 0; i--)
    if (plan->fates[i] != FATE_DROPPED || !node_is_atom(old->items[i]))
      result = tree_let(program, values.items[i], old->items[i], result, call->span);
  return result;
}

static void redirect_calls(Optimizer *optimizer, const Plan *plan) {
  FOR_EACH_USE(optimizer, use, plan->calls) {
    Arguments arguments = callee_arguments(use, plan->old.count);
    Tree *call = callee_call(use, plan->old.count);
    *call = *pass(optimizer, plan, &arguments, call);
  }
}

static bool rewrite_label(Optimizer *optimizer, Tree *join) {
  const Label *label = join->label;
  const LabelFacts *facts = label_facts_of(optimizer, label);
  int32_t count = label->parameters.count;
  if (count == 0 || count > MOST_PARAMETERS || facts->uses.count == 1) return false;
  Plan plan = {.kind = CALLEE_LABEL, .calls = facts->uses, .order = facts->order};
  for (int32_t i = 0; i < count; i++) plan.old.items[plan.old.count++] = label->parameters.items[i];
  if (!make_plan(optimizer, &plan)) return false;
  join->b = receive(optimizer, &plan, join->b);
  join->label = plan.label = callee_label(optimizer, &plan.new);
  redirect_calls(optimizer, &plan);
  return true;
}

bool parameters_of_labels(Optimizer *optimizer) {
  bool has_changed = false;
  for (int32_t i = 0; i < optimizer->binders.count; i++)
    if (optimizer->binders.items[i]->kind == TREE_JOIN)
      has_changed |= rewrite_label(optimizer, optimizer->binders.items[i]);
  return has_changed;
}

/* Gives the function with its new parameters, which `plan->function` is to name; or NULL. */
static Tree *rewrite_function(Optimizer *optimizer, const NamedFunction *named, Plan *plan) {
  plan->old = named->parameters;
  plan->calls = named->uses;
  plan->order = facts_of(optimizer, *named->binder)->order;
  if (!make_plan(optimizer, plan)) return NULL;
  Tree *body = receive(optimizer, plan, *named->body);
  Tree *function = callee_function(optimizer, &plan->new, body, named->function->span);
  plan->function = optimizer_local(optimizer, (*named->binder)->name, function->type);
  redirect_calls(optimizer, plan);
  return function;
}

static bool rewrite_local(Optimizer *optimizer, const NamedFunction *named) {
  if (*named->binder == optimizer->self) return false;
  Plan plan = {.kind = CALLEE_LOCAL};
  const Tree *function = rewrite_function(optimizer, named, &plan);
  if (function == NULL) return false;
  *named->function = *function;
  *named->binder = plan.function;
  return true;
}

bool parameters_of_local_functions(Optimizer *optimizer) {
  return callee_rewrite_functions(optimizer, rewrite_local);
}

Variable *parameters_split_definition(Optimizer *optimizer) {
  NamedFunction named;
  if (!callee_describe(optimizer, &optimizer->self, optimizer->root, &named)) return NULL;
  Plan plan = {.kind = CALLEE_GLOBAL};
  Tree *worker = rewrite_function(optimizer, &named, &plan);
  if (worker == NULL) return NULL;
  optimizer_add_function(optimizer, plan.function, worker);
  Span span = worker->span;
  Parameters outer = callee_fresh(optimizer, &plan.old);
  Arguments arguments = callee_mention(optimizer, &outer, span);
  Tree *call = pass(optimizer, &plan, &arguments, *named.body);
  *optimizer->root = *callee_function(optimizer, &outer, call, span);
  return plan.function;
}
