#include "frontend/lower/definitions.h"

#include "frontend/lower/builtins.h"
#include "frontend/lower/convert.h"
#include "frontend/lower/expressions.h"
#include "frontend/lower/match.h"
#include "frontend/lower/names.h"
#include "frontend/lower/once.h"
#include "frontend/lower/recursive.h"
#include "frontend/typing/typing.h"

typedef struct {
  Ground **types;       /* for the generalised variables */
  Variable **variables; /* for the values; NULL where there is no demand */
  bool is_copy;         /* it is not the definition's first */
  bool is_lowered;      /* for a definition that is not recursive */
} Instance;

typedef struct {
  Instance *instance;
  int32_t position;
} Demand;

/* One occurrence of a typed definition in the code that is being built. */
struct Definition {
  const TypedDefinition *typed;
  bool is_global;
  Span failure_span; /* if not the pattern's */
  Instance *first;
  Map copies; /* by their types */
  /* If it has effects and several instances, one of these is set. */
  Once *once;      /* how its copies share the effects */
  Ground **merged; /* the one instance that it is evaluated at, since it cannot be copied */
  VECTOR(Demand) demands;
  int32_t demands_met;
};

/* ---- Values ---- */

static Meaning *meaning_of(Lowering *lowering, const TypedValue *value) {
  while (lowering->meanings.count <= value->id)
    PUSH(lowering->compilation, lowering->meanings, (Meaning){0});
  return &lowering->meanings.items[value->id];
}

void definition_bind_value(Lowering *lowering, const TypedValue *value, Variable *variable) {
  meaning_of(lowering, value)->variable = variable;
}

int32_t definition_position(Lowering *lowering, const TypedValue *value) {
  return meaning_of(lowering, value)->position;
}

static int32_t value_count(const TypedDefinition *typed) {
  return typed->is_recursive ? typed->count : typed->bindings[0].values.count;
}

static const TypedValue *value_at(const TypedDefinition *typed, int32_t position) {
  return typed->is_recursive ? typed->bindings[position].values.items[0]
                             : typed->bindings[0].values.items[position];
}

static void enter(Lowering *lowering, Definition *definition) {
  for (int32_t i = 0; i < value_count(definition->typed); i++)
    *meaning_of(lowering, value_at(definition->typed, i)) = (Meaning){NULL, definition, i};
}

static Definition *new_definition(Lowering *lowering, const TypedDefinition *typed,
                                  bool is_global) {
  Definition *definition = NEW(lowering->compilation, Definition);
  definition->typed = typed;
  definition->is_global = is_global;
  enter(lowering, definition);
  return definition;
}

static bool is_from_library(const Lowering *lowering, const TypedDefinition *typed) {
  int32_t source = typed->bindings[0].span.source;
  return source != 0 && source_at(lowering->compilation, source)->is_library;
}

static bool is_plain_variable(const TypedPattern *pattern) {
  return pattern->kind == TYPED_PATTERN_BIND && pattern->count == 0;
}

/* ---- Demands ---- */

static Ground **same_types(Lowering *lowering, const TypedDefinition *typed, Ground *type) {
  Ground **types = NEW_ARRAY(lowering->compilation, Ground *, (size_t)typed->variables.count);
  for (int32_t i = 0; i < typed->variables.count; i++) types[i] = type;
  return types;
}

static Instance *instance_at(Lowering *lowering, Definition *definition, Ground **types) {
  int32_t count = definition->typed->variables.count;
  const void *key = ground_key(lowering, types, count);
  Instance *instance = count == 0 ? definition->first : map_get(&definition->copies, key);
  if (instance != NULL) return instance;
  instance = NEW(lowering->compilation, Instance);
  instance->types = types;
  instance->variables =
      NEW_ARRAY(lowering->compilation, Variable *, (size_t)value_count(definition->typed));
  instance->is_copy = definition->first != NULL;
  if (count > 0) map_put(lowering->compilation, &definition->copies, key, instance);
  if (definition->first == NULL) definition->first = instance;
  return instance;
}

/* Makes room for a further instance of a definition whose effects must not be repeated. */
static void admit_instance(Lowering *lowering, Definition *definition, const TypedValue *value,
                           Ground *const *types) {
  if (definition->merged == NULL && definition->once == NULL)
    definition->once = once_plan(lowering, definition->typed);
  if (definition->once != NULL) return;
  Ground **earlier = definition->merged != NULL ? definition->merged : definition->first->types;
  definition->merged = same_types(lowering, definition->typed, NULL);
  for (int32_t i = 0; i < definition->typed->variables.count; i++) {
    definition->merged[i] = ground_merge(lowering, earlier[i], types[i]);
    if (definition->merged[i] == NULL) convert_refuse(lowering, value);
  }
}

/* At the top level `let f = g` defines nothing, so that calls of f are calls of g. */
static const Typed *aliased_value(const Definition *definition) {
  const TypedBinding *binding = &definition->typed->bindings[0];
  bool is_alias = definition->is_global && definition->typed->count == 1 &&
                  is_plain_variable(binding->pattern) && binding->body->kind == TYPED_VARIABLE &&
                  binding->body->variable.value->primitive == NULL;
  return is_alias ? binding->body : NULL;
}

static Variable *new_demand(Lowering *lowering, Definition *definition, Demand demand) {
  const Typed *alias = aliased_value(definition);
  if (alias != NULL) return definition_use(lowering, alias);
  const TypedValue *value = value_at(definition->typed, demand.position);
  TreeType *type = ground_machine_type_of(lowering, value->type);
  PUSH(lowering->compilation, definition->demands, demand);
  if (!definition->is_global) return build_local(lowering, value->name, type);
  lowering->has_new_demand = true;
  return build_global(lowering, name_for_reading(lowering, definition->typed->home, value->name),
                      type);
}

static Variable *demand_of_instance(Lowering *lowering, Definition *definition, Demand demand) {
  Variable **variable = &demand.instance->variables[demand.position];
  if (*variable != NULL) return *variable;
  lowering_step(lowering);
  Substitution substitution =
      ground_bind(lowering, &definition->typed->variables, demand.instance->types);
  *variable = new_demand(lowering, definition, demand);
  ground_unbind(lowering, substitution);
  return *variable;
}

/* The effects of a recursive group happen in the order of its text, so it is demanded whole. */
static void demand_whole(Lowering *lowering, Definition *definition, Instance *instance) {
  for (int32_t i = 0; i < value_count(definition->typed); i++)
    demand_of_instance(lowering, definition, (Demand){instance, i});
}

static Variable *demand_value(Lowering *lowering, const TypedValue *value, Ground **types) {
  if (meaning_of(lowering, value)->definition == NULL)
    new_definition(lowering, value->definition, true);
  Meaning meaning = *meaning_of(lowering, value);
  Instance *instance = instance_at(lowering, meaning.definition, types);
  Variable *known = instance->variables[meaning.position];
  if (known != NULL) return known;
  Purity purity = purity_of_bodies(lowering, value->definition);
  if (instance->is_copy && purity != PURITY_PURE)
    admit_instance(lowering, meaning.definition, value, types);
  if (value->definition->is_recursive && purity == PURITY_ACTS)
    demand_whole(lowering, meaning.definition, instance);
  return demand_of_instance(lowering, meaning.definition, (Demand){instance, meaning.position});
}

Variable *definition_use(Lowering *lowering, const Typed *use) {
  const TypedValue *value = use->variable.value;
  if (value->definition == NULL) return meaning_of(lowering, value)->variable;
  const MlTypes *variables = &value->definition->variables;
  MlType *const *instance =
      use->variable.instance != NULL ? use->variable.instance : variables->items;
  Ground **types = same_types(lowering, value->definition, NULL);
  for (int32_t i = 0; i < variables->count; i++) types[i] = ground_of(lowering, instance[i]);
  return demand_value(lowering, value, types);
}

Tree *definition_call_library(Lowering *lowering, const char *path, Ground *instance,
                              Tree *const *arguments) {
  path = intern_text(lowering->compilation, path);
  TypedValue *value = map_get(&lowering->library_values, path);
  if (value == NULL) {
    value = typing_library_value(lowering->typed, path)->variable.value;
    map_put(lowering->compilation, &lowering->library_values, path, value);
  }
  if (value->primitive != NULL) return builtin_apply(lowering, value, value->type, arguments);
  Ground **types = same_types(lowering, value->definition,
                              instance != NULL ? instance : ground_unconstrained(lowering));
  return build_call(lowering, build_use(lowering, demand_value(lowering, value, types)), arguments);
}

/* ---- Meeting demands ---- */

/* What is set aside while one instance is lowered. */
typedef struct {
  Substitution substitution;
  bool is_copying;
  const char *culprit;
  Span culprit_span, span;
} Visit;

static Visit start_visit(Lowering *lowering, const Definition *definition, Demand demand) {
  const TypedDefinition *typed = definition->typed;
  Visit visit = {ground_bind(lowering, &typed->variables, demand.instance->types),
                 lowering->is_copying, lowering->culprit, lowering->culprit_span, lowering->span};
  lowering->is_copying |= demand.instance->is_copy;
  const TypedPattern *pattern = typed->bindings[typed->is_recursive ? demand.position : 0].pattern;
  if (pattern->span.source != 0) lowering->span = pattern->span;
  if (!is_from_library(lowering, typed)) {
    lowering->culprit =
        value_count(typed) > 0 ? value_at(typed, demand.position)->name : "this definition";
    lowering->culprit_span = lowering->span;
  }
  return visit;
}

static void end_visit(Lowering *lowering, Visit visit) {
  ground_unbind(lowering, visit.substitution);
  lowering->is_copying = visit.is_copying;
  lowering->span = visit.span;
  /* The user's last definition takes the blame for the library's, which come after all of them. */
  if (visit.culprit_span.source == 0) return;
  lowering->culprit = visit.culprit;
  lowering->culprit_span = visit.culprit_span;
}

/* For a definition whose patterns are plain variables. Its bodies may add demands. */
static Steps meet_demands(Lowering *lowering, Definition *definition) {
  const TypedDefinition *typed = definition->typed;
  Steps bindings = {0};
  while (definition->demands_met < definition->demands.count) {
    Demand demand = definition->demands.items[definition->demands_met++];
    Visit visit = start_visit(lowering, definition, demand);
    Tree *value = lower_expression(lowering, typed->bindings[demand.position].body);
    steps_add(lowering, &bindings, demand.instance->variables[demand.position], value);
    end_visit(lowering, visit);
  }
  return bindings;
}

static Tree *bind_pattern(Lowering *lowering, Definition *definition, Demand demand, Tree *body) {
  const TypedBinding *binding = &definition->typed->bindings[0];
  Visit visit = start_visit(lowering, definition, demand);
  if (definition->failure_span.source != 0) lowering->span = definition->failure_span;
  if (binding->values.count == 0 && purity_always_matches(lowering, binding->pattern))
    body = build_then(lowering, lower_expression(lowering, binding->body), body);
  else
    body = match_binding(lowering, binding, demand.instance->variables, body);
  end_visit(lowering, visit);
  demand.instance->is_lowered = true;
  return body;
}

static bool must_run(Lowering *lowering, Definition *definition) {
  const TypedDefinition *typed = definition->typed;
  if (typed->is_top_level && is_from_library(lowering, typed)) return false;
  return purity_of_bodies(lowering, typed) == PURITY_ACTS ||
         !purity_always_matches(lowering, typed->bindings[0].pattern);
}

/* Makes sure that a definition with effects is evaluated. */
static void demand_effects(Lowering *lowering, Definition *definition) {
  const TypedDefinition *typed = definition->typed;
  if (definition->demands.count > 0 || !must_run(lowering, definition)) return;
  Instance *instance = instance_at(lowering, definition,
                                   same_types(lowering, typed, ground_unconstrained(lowering)));
  if (value_count(typed) == 0)
    PUSH(lowering->compilation, definition->demands, (Demand){instance, 0});
  demand_whole(lowering, definition, instance);
}

static Ground *type_at(Lowering *lowering, const TypedValue *value, Ground *const *types) {
  Substitution substitution = ground_bind(lowering, &value->definition->variables, types);
  Ground *type = ground_of(lowering, value->type);
  ground_unbind(lowering, substitution);
  return type;
}

/* Leaves only demands of the merged instance, and meets the others from those, before `body`. */
static Tree *convert_demands(Lowering *lowering, Definition *definition, Tree *body) {
  Instance *merged = instance_at(lowering, definition, definition->merged);
  Ground **general = same_types(lowering, definition->typed, ground_unconstrained(lowering));
  merged->is_copy = false;
  if (definition->typed->is_recursive) demand_whole(lowering, definition, merged);
  Steps steps = {0};
  int32_t kept = 0;
  for (int32_t i = 0; i < definition->demands.count; i++) {
    Demand demand = definition->demands.items[i];
    if (demand.instance == merged) {
      definition->demands.items[kept++] = demand;
      continue;
    }
    const TypedValue *value = value_at(definition->typed, demand.position);
    Variable *source = demand_of_instance(lowering, definition, (Demand){merged, demand.position});
    Retyping types = {type_at(lowering, value, general), type_at(lowering, value, merged->types),
                      type_at(lowering, value, demand.instance->types)};
    steps_add(lowering, &steps, demand.instance->variables[demand.position],
              convert_value(lowering, value, types, source));
  }
  definition->demands.count = kept;
  return steps_finish(lowering, &steps, body);
}

static Tree *bind_demands(Lowering *lowering, Definition *definition, Tree *body) {
  const TypedDefinition *typed = definition->typed;
  if (typed->is_recursive || is_plain_variable(typed->bindings[0].pattern)) {
    Steps bindings = meet_demands(lowering, definition);
    return (typed->is_recursive ? recursive_bind : steps_finish)(lowering, &bindings, body);
  }
  for (int32_t i = 0; i < definition->demands.count; i++) {
    Demand demand = definition->demands.items[i];
    if (!demand.instance->is_lowered) body = bind_pattern(lowering, definition, demand, body);
  }
  return body;
}

/* Wraps the local definition around its scope. */
static Tree *close_definition(Lowering *lowering, Definition *definition, Tree *body) {
  demand_effects(lowering, definition);
  if (definition->merged != NULL) body = convert_demands(lowering, definition, body);
  if (definition->once == NULL) return bind_demands(lowering, definition, body);
  once_begin(lowering, definition->once);
  return once_end(lowering, definition->once, bind_demands(lowering, definition, body));
}

static bool mentions_constructor(Lowering *lowering, const TypedPattern *pattern) {
  lowering_step(lowering);
  for (int32_t i = 0; i < pattern->count; i++)
    if (mentions_constructor(lowering, pattern->items[i])) return true;
  return pattern->kind == TYPED_PATTERN_CONSTRUCT;
}

/* The parts of a `let ... and` are nested, and all have its span. */
static bool is_followed_by_and(const Typed *let) {
  const Typed *body = let->items[0];
  return body->kind == TYPED_LET && body->span.start == let->span.start &&
         body->span.end == let->span.end;
}

static Tree *lower_let(Lowering *lowering, const Typed *let, bool follows_and) {
  lowering_step(lowering);
  Definition *local = new_definition(lowering, let->definition, false);
  /* OCaml treats such a `let` as a `match`, which shows in where its Match_failure points. */
  if (!follows_and && !is_followed_by_and(let) &&
      mentions_constructor(lowering, let->definition->bindings[0].pattern))
    local->failure_span = let->span;
  Tree *body = is_followed_by_and(let) ? lower_let(lowering, let->items[0], true)
                                       : lower_expression(lowering, let->items[0]);
  return close_definition(lowering, local, body);
}

Tree *definition_lower_local(Lowering *lowering, const Typed *let) {
  return lower_let(lowering, let, false);
}

/* ---- At the top level ---- */

/* Coq writes `let rec add = (+)`, where the `rec` is idle. */
static bool binds_globals_directly(const Definition *global) {
  const TypedDefinition *typed = global->typed;
  if (global->once != NULL || global->merged != NULL) return false;
  if (typed->count == 1 && typed->bindings[0].body->kind == TYPED_VARIABLE)
    return is_plain_variable(typed->bindings[0].pattern);
  for (int32_t i = 0; typed->is_recursive && i < typed->count; i++)
    if (typed->bindings[i].body->kind != TYPED_FUNCTION) return false;
  return typed->is_recursive || is_plain_variable(typed->bindings[0].pattern);
}

static Tree *tuple_of(Lowering *lowering, Tree *const *members, int32_t count) {
  if (count == 1) return members[0];
  TreeType **types = NEW_ARRAY(lowering->compilation, TreeType *, (size_t)count);
  for (int32_t i = 0; i < count; i++) types[i] = members[i]->type;
  return build_construct(lowering, tree_tuple_type(lowering->program, types, count)->shape,
                         members);
}

/* A pattern, a recursive value or a definition whose instances share their effects becomes a local
 * definition, whose scope is the tuple of what is demanded of it. The globals are that tuple's
 * members. */
static void export_through_tuple(Lowering *lowering, Definition *global, Steps *values) {
  const Demand *demands = global->demands.items;
  int32_t first = global->demands_met;
  int32_t count = global->demands.count - first;
  global->demands_met = global->demands.count;
  Definition *local = new_definition(lowering, global->typed, false);
  Tree **members = NEW_ARRAY(lowering->compilation, Tree *, (size_t)count);
  for (int32_t i = 0; i < count; i++) {
    const TypedValue *value = value_at(global->typed, demands[first + i].position);
    members[i] =
        build_use(lowering, demand_value(lowering, value, demands[first + i].instance->types));
  }
  Tree *tuple = close_definition(lowering, local, tuple_of(lowering, members, count));
  enter(lowering, global);
  Variable *whole = count > 1 ? build_global(lowering, "values", tuple->type) : NULL;
  if (count != 1) steps_add(lowering, values, whole, tuple);
  for (int32_t i = 0; i < count; i++) {
    Demand demand = demands[first + i];
    Variable *variable = demand.instance->variables[demand.position];
    steps_add(lowering, values, variable, count == 1 ? tuple : build_field(lowering, whole, i));
  }
}

void definition_lower_top(Lowering *lowering, const TypedDefinition *definition, Steps *values) {
  Definition *global = value_count(definition) > 0
                           ? meaning_of(lowering, value_at(definition, 0))->definition
                           : NULL;
  bool is_library = is_from_library(lowering, definition);
  if (global == NULL && is_library) return;
  if (global == NULL) global = new_definition(lowering, definition, true);
  lowering->span = definition->bindings[0].span;
  if (!binds_globals_directly(global)) {
    if (global->demands_met < global->demands.count || must_run(lowering, global))
      export_through_tuple(lowering, global, values);
    return;
  }
  demand_effects(lowering, global);
  Steps bindings = meet_demands(lowering, global);
  for (int32_t i = 0; i < bindings.count; i++) {
    Binding binding = bindings.items[i];
    if (binding.value->kind == TREE_FUN)
      PUSH(lowering->compilation, lowering->program->functions, binding);
    else
      PUSH(lowering->compilation, *values, binding);
  }
}
