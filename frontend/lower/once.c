#include "frontend/lower/once.h"

#include "frontend/lower/holders.h"
#include "frontend/lower/lazy.h"

typedef struct {
  Once *owner;
  const Typed *typed;
  bool is_statement; /* its value, which may have any type, is not wanted */
  bool is_delayed;   /* under a `lazy` */
} Part;

struct Once {
  VECTOR(Part) parts;
  bool reads_state, forces; /* some pattern does */
  Map holders;              /* (part, machine type) -> Variable */
  Steps new_holders;
};

/* ---- Finding the parts ---- */

static bool is_mutable_field(Lowering *lowering, MlType *record, int32_t index) {
  return ground_form(lowering, record, NULL)->shape->fields.items[index].is_mutable;
}

static void scan_pattern(Lowering *lowering, Once *once, const TypedPattern *pattern) {
  lowering_step(lowering);
  once->forces |= pattern->kind == TYPED_PATTERN_LAZY;
  for (int32_t i = 0; i < pattern->count; i++) {
    if (pattern->items[i]->kind == TYPED_PATTERN_ANY) continue;
    once->reads_state |=
        pattern->kind == TYPED_PATTERN_ARRAY ||
        (pattern->kind == TYPED_PATTERN_RECORD && is_mutable_field(lowering, pattern->type, i));
    scan_pattern(lowering, once, pattern->items[i]);
  }
}

static void scan(Lowering *lowering, Once *once, const Typed *typed, bool is_delayed);

static void scan_definition(Lowering *lowering, Once *once, const TypedDefinition *definition,
                            bool is_delayed) {
  for (int32_t i = 0; i < definition->count; i++) {
    scan_pattern(lowering, once, definition->bindings[i].pattern);
    scan(lowering, once, definition->bindings[i].body, is_delayed);
  }
}

static void scan_cases(Lowering *lowering, Once *once, const TypedCases *cases, bool is_delayed) {
  for (int32_t i = 0; i < cases->count; i++) {
    scan_pattern(lowering, once, cases->items[i].pattern);
    if (cases->items[i].guard != NULL) scan(lowering, once, cases->items[i].guard, is_delayed);
    scan(lowering, once, cases->items[i].body, is_delayed);
  }
}

/* How many of the node's first items are shared whole. */
static int32_t shared_item_count(const Typed *typed) {
  return typed->kind == TYPED_SEQUENCE ? typed->count - 1 : typed->kind == TYPED_IF;
}

static void scan(Lowering *lowering, Once *once, const Typed *typed, bool is_delayed) {
  lowering_step(lowering);
  bool is_read =
      typed->kind == TYPED_FIELD && is_mutable_field(lowering, typed->items[0]->type, typed->index);
  if (is_read || typed->kind == TYPED_LAZY)
    PUSH(lowering->compilation, once->parts, (Part){once, typed, false, is_delayed});
  if (is_read) return;
  if (typed->kind == TYPED_LET) scan_definition(lowering, once, typed->definition, is_delayed);
  if (typed->kind == TYPED_MATCH) scan_cases(lowering, once, &typed->match.cases, is_delayed);
  if (typed->kind == TYPED_RECORD && typed->record.base != NULL)
    scan(lowering, once, typed->record.base, is_delayed);
  for (int32_t i = 0; i < typed->count; i++)
    if (i < shared_item_count(typed))
      PUSH(lowering->compilation, once->parts,
           (Part){once, typed->items[i], typed->kind == TYPED_SEQUENCE, is_delayed});
    else
      scan(lowering, once, typed->items[i], is_delayed || typed->kind == TYPED_LAZY);
}

Once *once_plan(Lowering *lowering, const TypedDefinition *definition) {
  if (!definition->is_nonexpansive) return NULL;
  Once *once = NEW(lowering->compilation, Once);
  scan_definition(lowering, once, definition, false);
  return once->reads_state && (once->forces || once->parts.count > 0) ? NULL : once;
}

/* ---- Sharing them ---- */

/* A part that an enclosing definition shares already stays with that one. */
void once_begin(Lowering *lowering, Once *once) {
  for (int32_t i = 0; i < once->parts.count; i++) {
    Part *part = &once->parts.items[i];
    if (map_get(&lowering->shared_parts, part->typed) == NULL)
      map_put(lowering->compilation, &lowering->shared_parts, part->typed, part);
  }
}

Tree *once_end(Lowering *lowering, Once *once, Tree *body) {
  for (int32_t i = 0; i < once->parts.count; i++) {
    const Part *part = &once->parts.items[i];
    if (map_get(&lowering->shared_parts, part->typed) == part)
      map_put(lowering->compilation, &lowering->shared_parts, part->typed, NULL);
  }
  return steps_finish(lowering, &once->new_holders, body);
}

/* Copies can share only a value of one type. So a polymorphic `lazy` is made again for each type,
 * though the parts within it are still shared. */
static Tree *remember(Lowering *lowering, const Part *part, Tree *value) {
  Once *once = part->owner;
  Variable *holder = map_get_pair(&once->holders, (uintptr_t)part, (uintptr_t)value->type);
  if (holder == NULL) {
    holder = holder_new(lowering, &once->new_holders, "once", value->type);
    map_put_pair(lowering->compilation, &once->holders, (uintptr_t)part, (uintptr_t)value->type,
                 holder);
  }
  Tree *fill = build_if(lowering, holder_is_empty(lowering, holder),
                        holder_fill(lowering, holder, value), build_unit(lowering));
  return build_then(lowering, fill, holder_read(lowering, holder));
}

Tree *once_share(Lowering *lowering, const Typed *typed, Tree *tree) {
  const Part *part = map_get(&lowering->shared_parts, typed);
  if (part == NULL) return tree;
  if (part->is_statement) tree = build_then(lowering, tree, build_unit(lowering));
  if (!part->is_delayed) return remember(lowering, part, tree);
  /* Here the program can survive an exception and come back, so that is remembered too. */
  Ground *lazy =
      ground_lazy(lowering, part->is_statement ? ground_predefined(lowering, PREDEFINED_UNIT)
                                               : ground_of(lowering, typed->type));
  Tree *delayed = lazy_delay(lowering, ground_machine_type(lowering, lazy), tree);
  return lazy_force(lowering, lazy, remember(lowering, part, delayed));
}
