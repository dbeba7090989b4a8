/* Which expressions count as values: for generalisation, and on the right of `let rec`. */
#include <string.h>

#include "frontend/typing/build.h"
#include "frontend/typing/infer.h"
#include "frontend/typing/type_graph.h"

/* ---- Generalisation ---- */

static bool is_call_of(const Typed *application, const char *primitive) {
  const Typed *function = application->items[0];
  return application->count == 2 && function->kind == TYPED_VARIABLE &&
         function->variable.value->primitive &&
         strcmp(function->variable.value->primitive, primitive) == 0;
}

static bool are_nonexpansive(Typer *typer, const Typed *expression, int32_t first) {
  for (int32_t i = first; i < expression->count; i++)
    if (!infer_is_nonexpansive(typer, expression->items[i])) return false;
  return true;
}

static bool is_nonexpansive_match(Typer *typer, const Typed *match) {
  if (match->match.handlers.count || !are_nonexpansive(typer, match, 0)) return false;
  for (int32_t i = 0; i < match->match.cases.count; i++) {
    const TypedCase *one = &match->match.cases.items[i];
    if (one->guard && !infer_is_nonexpansive(typer, one->guard)) return false;
    if (!infer_is_nonexpansive(typer, one->body)) return false;
  }
  return true;
}

static bool is_nonexpansive_record(Typer *typer, const Typed *record) {
  const MlDeclaration *declaration = ml_expand_to_data(typer, record->type)->declaration;
  for (int32_t i = 0; i < declaration->fields.count; i++)
    if (declaration->fields.items[i]->is_mutable) return false;
  return (!record->record.base || infer_is_nonexpansive(typer, record->record.base)) &&
         are_nonexpansive(typer, record, 0);
}

bool infer_is_nonexpansive(Typer *typer, const Typed *expression) {
  check_depth(typer->compilation, expression->span);
  switch (expression->kind) {
  case TYPED_VARIABLE:
  case TYPED_CONSTANT:
  case TYPED_FUNCTION:
  case TYPED_RETYPE:
  case TYPED_UNREACHABLE: return true;
  case TYPED_TUPLE:
  case TYPED_CONSTRUCT:
  case TYPED_LIST:
  case TYPED_FIELD:
  case TYPED_ASSERT:
  case TYPED_LAZY: return are_nonexpansive(typer, expression, 0);
  case TYPED_ARRAY: return expression->count == 0;
  case TYPED_LET:
    return expression->definition->is_nonexpansive && are_nonexpansive(typer, expression, 0);
  case TYPED_APPLY:
    return is_call_of(expression, "%raise") && are_nonexpansive(typer, expression, 1);
  case TYPED_MATCH: return is_nonexpansive_match(typer, expression);
  case TYPED_RECORD: return is_nonexpansive_record(typer, expression);
  case TYPED_IF: return are_nonexpansive(typer, expression, 1);
  case TYPED_SEQUENCE: return are_nonexpansive(typer, expression, expression->count - 1);
  default: return false;
  }
}

/* ---- Recursive definitions ----
 *
 * After Reynaud, Scherer and Yallop, "A practical mode system for recursive definitions" (2021). */

/* How much an expression needs of a variable, from least to most. */
typedef enum {
  NEED_NOTHING,
  NEED_LATER,   /* under `fun` or `lazy` */
  NEED_ADDRESS, /* stored in a block */
  NEED_RESULT,  /* returned as it is */
  NEED_CONTENT  /* read or called */
} Need;

typedef struct {
  Typer *typer;
  const TypedDefinition *group;
  Map needs;           /* from values */
  TypedValues members; /* of the group, that have been met */
} Uses;

static Need within(Need outer, Need inner) {
  if (outer == NEED_LATER || outer == NEED_CONTENT) return outer;
  return inner == NEED_RESULT ? outer : inner;
}

static Need need_of(const Uses *uses, const TypedValue *value) {
  return (Need)(uintptr_t)map_get(&uses->needs, value);
}

static Need greater(Need a, Need b) { return a > b ? a : b; }

/* What binding the pattern needs of its subject, given the uses seen so far. */
static Need need_of_pattern(const Uses *uses, const TypedPattern *pattern, Need context) {
  if (pattern->kind == TYPED_PATTERN_ANY) return within(context, NEED_ADDRESS);
  if (pattern->kind != TYPED_PATTERN_BIND || pattern->count) return within(context, NEED_CONTENT);
  return greater(within(context, NEED_ADDRESS), need_of(uses, pattern->value));
}

static void visit(Uses *uses, const Typed *expression, Need need);

static void visit_items(Uses *uses, const Typed *expression, int32_t first, int32_t end,
                        Need need) {
  for (int32_t i = first; i < end; i++) visit(uses, expression->items[i], need);
}

/* Returns what the cases need of their subject. */
static Need visit_cases(Uses *uses, TypedCases cases, Need need) {
  Need subject = NEED_NOTHING;
  for (int32_t i = 0; i < cases.count; i++) {
    if (cases.items[i].guard) visit(uses, cases.items[i].guard, within(need, NEED_CONTENT));
    visit(uses, cases.items[i].body, need);
    subject = greater(subject, need_of_pattern(uses, cases.items[i].pattern, need));
  }
  return subject;
}

/* The members of an inner recursive group may hold each other, so each is needed as all are. */
static void visit_definition(Uses *uses, const TypedDefinition *definition, Need context) {
  Need need = NEED_NOTHING;
  for (int32_t i = 0; i < definition->count; i++)
    need = greater(need, need_of_pattern(uses, definition->bindings[i].pattern, context));
  for (int32_t i = 0; i < definition->count; i++) visit(uses, definition->bindings[i].body, need);
}

static bool is_new_reference(Typer *typer, const Typed *application) {
  return application->count == 2 && typed_is_library_value(typer, application->items[0], "ref");
}

static void visit(Uses *uses, const Typed *expression, Need need) {
  check_depth(uses->typer->compilation, expression->span);
  Need content = within(need, NEED_CONTENT), address = within(need, NEED_ADDRESS);
  int32_t count = expression->count;
  switch (expression->kind) {
  case TYPED_VARIABLE: {
    TypedValue *value = expression->variable.value;
    if (value->definition == uses->group) PUSH(uses->typer->compilation, uses->members, value);
    map_put(uses->typer->compilation, &uses->needs, value,
            (void *)(uintptr_t)greater(need, need_of(uses, value)));
    break;
  }
  case TYPED_FUNCTION: visit_cases(uses, expression->match.cases, within(need, NEED_LATER)); break;
  case TYPED_LAZY: visit(uses, expression->items[0], within(need, NEED_LATER)); break;
  case TYPED_LET:
    visit(uses, expression->items[0], need);
    visit_definition(uses, expression->definition, need);
    break;
  case TYPED_MATCH:
  case TYPED_TRY:
    visit_cases(uses, expression->match.handlers, need);
    visit(uses, expression->items[0],
          expression->kind == TYPED_TRY ? need : visit_cases(uses, expression->match.cases, need));
    break;
  case TYPED_RECORD:
    if (expression->record.base) visit(uses, expression->record.base, content);
    visit_items(uses, expression, 0, count, address);
    break;
  case TYPED_TUPLE:
  case TYPED_CONSTRUCT:
  case TYPED_LIST:
  case TYPED_ARRAY: visit_items(uses, expression, 0, count, address); break;
  case TYPED_IF:
    visit(uses, expression->items[0], content);
    visit_items(uses, expression, 1, count, need);
    break;
  case TYPED_SEQUENCE:
  case TYPED_LET_EXCEPTION:
    visit_items(uses, expression, 0, count - 1, address);
    visit(uses, expression->items[count - 1], need);
    break;
  default:
    visit_items(uses, expression, 0, count,
                expression->kind == TYPED_APPLY && is_new_reference(uses->typer, expression)
                    ? address
                    : content);
  }
}

/* Whether the value's block can be set aside before the expression is evaluated. */
static bool has_known_size(Typer *typer, const Typed *expression, Map *sized) {
  check_depth(typer->compilation, expression->span);
  switch (expression->kind) {
  case TYPED_LET:
    for (int32_t i = 0; i < expression->definition->count; i++) {
      const TypedBinding *binding = &expression->definition->bindings[i];
      if (binding->pattern->kind == TYPED_PATTERN_BIND &&
          has_known_size(typer, binding->body, sized))
        map_put(typer->compilation, sized, binding->pattern->value, sized);
    }
    return has_known_size(typer, expression->items[0], sized);
  case TYPED_SEQUENCE:
  case TYPED_LET_EXCEPTION:
    return has_known_size(typer, expression->items[expression->count - 1], sized);
  case TYPED_VARIABLE: return map_get(sized, expression->variable.value) != NULL;
  case TYPED_APPLY: return is_new_reference(typer, expression);
  case TYPED_MATCH:
  case TYPED_TRY:
  case TYPED_IF:
  case TYPED_FIELD:
  case TYPED_ASSERT:
  case TYPED_RETYPE: return false;
  default: return true;
  }
}

void infer_check_recursion(Typer *typer, const TypedDefinition *definition) {
  for (int32_t i = 0; i < definition->count; i++) {
    const Typed *body = definition->bindings[i].body;
    if (body->kind == TYPED_FUNCTION) continue;
    Uses uses = {.typer = typer, .group = definition};
    Map sized = {0};
    visit(&uses, body, NEED_RESULT);
    Need allowed = has_known_size(typer, body, &sized) ? NEED_ADDRESS : NEED_NOTHING;
    for (int32_t j = 0; j < uses.members.count; j++) {
      const TypedValue *value = uses.members.items[j];
      if (need_of(&uses, value) > allowed)
        refuse(typer->compilation, body->span,
               "this kind of expression is not allowed on the right of `let rec`: it may need %s "
               "before that is defined\nhint: if it is a function, give it a parameter",
               value->name);
    }
  }
}
