/* Inference for `let` and `let rec`, where types are generalised. */
#include "frontend/typing/build.h"
#include "frontend/typing/declarations.h"
#include "frontend/typing/infer.h"
#include "frontend/typing/type_text.h"
#include "frontend/typing/unify.h"

/* What `let f : 'a. t = e` adds to a binding. */
typedef struct {
  MlTypes quantifiers;
  MlType *type;   /* t, as e sees it */
  MlType *scheme; /* t, as the recursive uses of f see it */
  int32_t level;
  VECTOR(Typed *) uses;
} Annotated;

/* ---- Explicit polymorphism ---- */

/* Brings the quantifiers into scope as type names or as 'variables, and returns the annotation. */
static MlType *open_annotation(Typer *typer, const AstBinding *source, MlTypes *quantifiers,
                               int32_t level) {
  TypeVariables *variables = &typer->context.variables;
  int32_t first = variables->named.count;
  for (int32_t i = 0; i < source->quantifiers.count; i++) {
    AstName name = source->quantifiers.items[i];
    MlType *variable =
        source->is_locally_abstract ? declare_local_type(typer, name) : ml_variable(typer);
    variable->name = name.text;
    variable->level = level;
    if (!source->is_locally_abstract)
      PUSH(typer->compilation, variables->named, (NamedVariable){name.text, variable});
    PUSH(typer->compilation, *quantifiers, variable);
  }
  int32_t end = variables->named.count;
  MlType *type = declare_annotation(typer, source->annotation);
  for (int32_t i = first; i < end; i++) variables->named.items[i].name = NULL;
  return type;
}

static MlType *annotation_scheme(Typer *typer, const AstBinding *source) {
  int32_t mark = typer_mark(typer);
  MlTypes outer = typer->context.local_types, quantifiers = {0};
  MlType *scheme = open_annotation(typer, source, &quantifiers, ML_GENERIC);
  typer->context.local_types = outer;
  typer_release(typer, mark);
  return scheme;
}

static bool are_distinct_variables(Typer *typer, MlTypes quantifiers, int32_t level) {
  uint32_t mark = ml_begin_walk(typer);
  for (int32_t i = 0; i < quantifiers.count; i++) {
    MlType *variable = ml_resolve(quantifiers.items[i]);
    if (variable->kind != ML_VARIABLE || variable->level < level || variable->mark == mark)
      return false;
    variable->mark = mark;
  }
  return true;
}

static _Noreturn void refuse_less_general(Typer *typer, const AstBinding *source,
                                          const Annotated *annotated) {
  const char *actual = type_text(type_printer_new(typer), annotated->type);
  refuse(typer->compilation, source->value->span,
         "this definition has type %s, which is less general than its annotation %s", actual,
         type_text(type_printer_new(typer), annotated->scheme));
}

static Typed *infer_annotated(Typer *typer, const AstBinding *source, Annotated *annotated,
                              MlType *declared) {
  int32_t mark = typer_mark(typer);
  MlTypes outer = typer->context.local_types;
  annotated->type = open_annotation(typer, source, &annotated->quantifiers, annotated->level);
  Typed *body = infer_expression(typer, source->value, expect(annotated->type));
  for (int32_t i = 0; i < annotated->quantifiers.count; i++)
    annotated->quantifiers.items[i]->is_rigid = false;
  typer->context.local_types = outer;
  typer_release(typer, mark);
  infer_require(typer, source->value, annotated->type, expect(declared));
  if (!are_distinct_variables(typer, annotated->quantifiers, annotated->level))
    refuse_less_general(typer, source, annotated);
  return body;
}

Typed *infer_annotated_use(Typer *typer, TypedValue *value, Span span) {
  Annotated *annotated = map_get(&typer->annotated, value);
  if (!annotated) return NULL;
  /* No inner `let` may generalise this instance: it has yet to be made equal to the definition. */
  int32_t level = typer->context.level;
  typer->context.level = annotated->level;
  Typed *use = typed_use(typer, value, span);
  use->type = ml_instantiate(typer, annotated->scheme);
  typer->context.level = level;
  PUSH(typer->compilation, annotated->uses, use);
  return use;
}

/* A recursive use must be at the definition's own type, or specialisation might never end. */
static void tie_recursive_uses(Typer *typer, const TypedBinding *binding, Annotated *annotated) {
  TypedValue *value = binding->pattern->value;
  map_put(typer->compilation, &typer->annotated, value, NULL);
  for (int32_t i = 0; i < annotated->uses.count; i++) {
    const Typed *use = annotated->uses.items[i];
    if (!ml_unify(typer, use->type, value->type) ||
        !are_distinct_variables(typer, annotated->quantifiers, annotated->level))
      refuse(typer->compilation, use->span,
             "polymorphic recursion is not supported: %s is used here at another type than the one "
             "that it is being defined at",
             value->name);
  }
}

/* ---- Recursion ---- */

/* What the text of a recursive definition shows of its type, for the uses that come before it. */
static MlType *approximate(Typer *typer, const AstExpr *source) {
  check_depth(typer->compilation, source->span);
  switch (source->kind) {
  case EXPR_FUN: {
    MlType *parameter = ml_variable(typer);
    if (source->fun.label.kind == LABEL_OPTIONAL)
      parameter = ml_container(typer, PREDEFINED_OPTION, parameter);
    return ml_arrow(typer, source->fun.label, parameter, approximate(typer, source->fun.body));
  }
  case EXPR_FUNCTION:
    return ml_arrow(typer, NO_LABEL, ml_variable(typer),
                    approximate(typer, source->match.cases.items[0].body));
  case EXPR_TUPLE: {
    MlType *tuple = ml_node(typer, ML_TUPLE, source->items.count);
    for (int32_t i = 0; i < tuple->count; i++)
      tuple->parts[i] = approximate(typer, source->items.items[i]);
    return ml_finish(tuple);
  }
  case EXPR_LET: return approximate(typer, source->let.body);
  case EXPR_MATCH: return approximate(typer, source->match.cases.items[0].body);
  case EXPR_TRY: return approximate(typer, source->match.subject);
  case EXPR_IF: return approximate(typer, source->branch.then);
  case EXPR_SEQUENCE: return approximate(typer, source->items.items[source->items.count - 1]);
  case EXPR_CONSTRAINT: return declare_annotation(typer, source->constraint.type);
  default: return ml_variable(typer);
  }
}

static void prepare_recursive(Typer *typer, const AstBinding *source, const TypedBinding *binding,
                              Annotated *annotated) {
  const TypedPattern *pattern = binding->pattern;
  if (pattern->kind != TYPED_PATTERN_BIND || pattern->count)
    refuse(typer->compilation, source->pattern->span,
           "only a variable can be defined by `let rec`, not a pattern");
  if (annotated)
    map_put(typer->compilation, &typer->annotated, pattern->value, annotated);
  else
    infer_require(typer, source->value, approximate(typer, source->value), expect(pattern->type));
}

/* ---- Groups of bindings ---- */

typedef struct {
  AstBindings sources;
  TypedBinding *bindings;
  Annotated **annotated; /* for each binding, NULL if it has no quantifiers; or NULL if none has */
} Group;

static Annotated *annotated_at(const Group *group, int32_t index) {
  return group->annotated ? group->annotated[index] : NULL;
}

static void infer_left_side(Typer *typer, Group *group, int32_t index) {
  Compilation *compilation = typer->compilation;
  const AstBinding *source = group->sources.items[index];
  TypedBinding *binding = &group->bindings[index];
  int32_t first = typer->bound.count;
  binding->span = source->span;
  binding->pattern = infer_pattern(typer, source->pattern,
                                   binding->body ? binding->body->type : ml_variable(typer));
  int32_t count = typer->bound.count - first;
  binding->values =
      (TypedValues){NEW_ARRAY(compilation, TypedValue *, (size_t)count), count, count};
  for (int32_t i = 0; i < count; i++) {
    binding->values.items[i] = typer->bound.items[first + i].value;
    typer->bound.items[first + i].shape = NULL;
  }
  if (!source->annotation) return;
  if (!group->annotated)
    group->annotated = NEW_ARRAY(compilation, Annotated *, (size_t)group->sources.count);
  group->annotated[index] = NEW(compilation, Annotated);
  *group->annotated[index] =
      (Annotated){.scheme = annotation_scheme(typer, source), .level = typer->context.level};
}

static void infer_right_sides(Typer *typer, const Group *group, bool is_top_level) {
  for (int32_t i = 0; i < group->sources.count; i++) {
    const AstBinding *source = group->sources.items[i];
    TypedBinding *binding = &group->bindings[i];
    if (is_top_level && binding->values.count)
      typer->context.definition = (AstName){binding->values.items[0]->name, source->pattern->span};
    if (binding->body) continue;
    MlType *type = binding->pattern->type;
    binding->body = annotated_at(group, i)
                        ? infer_annotated(typer, source, annotated_at(group, i), type)
                        : infer_expression(typer, source->value, expect(type));
  }
}

static void restrict_to_values(Typer *typer, const Group *group, TypedDefinition *definition) {
  definition->is_nonexpansive = true;
  for (int32_t i = 0; i < definition->count; i++) {
    const TypedBinding *binding = &definition->bindings[i];
    if (infer_is_nonexpansive(typer, binding->body)) continue;
    definition->is_nonexpansive = false;
    ml_weaken(typer, binding->pattern->type);
    int32_t index = (int32_t)(binding - group->bindings);
    const Annotated *annotated = annotated_at(group, index);
    if (annotated && !are_distinct_variables(typer, annotated->quantifiers, annotated->level))
      refuse_less_general(typer, group->sources.items[index], annotated);
  }
}

static void generalise(Typer *typer, TypedDefinition *definition) {
  ml_begin_walk(typer);
  for (int32_t i = 0; i < definition->count; i++) {
    const TypedBinding *binding = &definition->bindings[i];
    ml_generalise(typer, binding->pattern->type, &definition->variables);
    for (int32_t j = 0; j < binding->values.count; j++) {
      binding->values.items[j]->definition = definition;
      ml_generalise(typer, binding->values.items[j]->type, &definition->variables);
    }
  }
}

static Definitions close_group(Typer *typer, const Group *group, bool is_recursive) {
  int32_t count = is_recursive ? 1 : group->sources.count;
  TypedDefinition *definitions = NEW_ARRAY(typer->compilation, TypedDefinition, (size_t)count);
  for (int32_t i = 0; i < count; i++) {
    definitions[i] = (TypedDefinition){.bindings = &group->bindings[i],
                                       .count = is_recursive ? group->sources.count : 1,
                                       .is_recursive = is_recursive};
    restrict_to_values(typer, group, &definitions[i]);
  }
  for (int32_t i = 0; i < count; i++) generalise(typer, &definitions[i]);
  if (is_recursive) infer_check_recursion(typer, definitions);
  return (Definitions){definitions, count};
}

static bool has_constructor(Typer *typer, const AstPattern *pattern) {
  check_depth(typer->compilation, pattern->span);
  switch (pattern->kind) {
  case PATTERN_CONSTRUCT:
  case PATTERN_LIST: return true;
  case PATTERN_ALIAS: return has_constructor(typer, pattern->alias.pattern);
  case PATTERN_CONSTRAINT: return has_constructor(typer, pattern->constraint.pattern);
  case PATTERN_OPEN: return has_constructor(typer, pattern->open.pattern);
  case PATTERN_LAZY: return has_constructor(typer, pattern->inner);
  case PATTERN_RECORD:
    for (int32_t i = 0; i < pattern->fields.count; i++)
      if (has_constructor(typer, pattern->fields.items[i].pattern)) return true;
    return false;
  case PATTERN_TUPLE:
  case PATTERN_ARRAY:
  case PATTERN_OR:
    for (int32_t i = 0; i < pattern->items.count; i++)
      if (has_constructor(typer, pattern->items.items[i])) return true;
    return false;
  default: return false;
  }
}

Definitions infer_bindings(Typer *typer, AstBindings sources, bool is_recursive, bool has_body) {
  Context *context = &typer->context;
  Group group = {sources, NEW_ARRAY(typer->compilation, TypedBinding, (size_t)sources.count), NULL};
  bool is_top_level = context->level == TOP_LEVEL && !context->is_checked;
  int32_t first = typer->bound.count;
  context->level++;
  /* OCaml reads `let C x = e in ...` as a match, so that the type of e can choose C. */
  if (has_body && !is_recursive && sources.count == 1 &&
      has_constructor(typer, sources.items[0]->pattern))
    group.bindings[0].body = infer_expression(typer, sources.items[0]->value, ANY_TYPE);
  for (int32_t i = 0; i < sources.count; i++) infer_left_side(typer, &group, i);
  int32_t end = typer->bound.count;
  if (is_recursive) {
    for (int32_t i = 0; i < sources.count; i++)
      prepare_recursive(typer, sources.items[i], &group.bindings[i], annotated_at(&group, i));
    infer_declare_bound(typer, first, end);
  }
  OpenLet let = {sources, context->open_lets};
  context->open_lets = &let;
  infer_right_sides(typer, &group, is_top_level);
  context->open_lets = let.outer;
  for (int32_t i = 0; is_recursive && i < sources.count; i++)
    if (annotated_at(&group, i))
      tie_recursive_uses(typer, &group.bindings[i], annotated_at(&group, i));
  context->level--;
  Definitions definitions = close_group(typer, &group, is_recursive);
  if (!is_recursive) infer_declare_bound(typer, first, end);
  typer->bound.count = first;
  return definitions;
}

Typed *infer_statement(Typer *typer, const AstExpr *source) {
  typer->context.level++;
  Typed *node = infer_expression(typer, source, ANY_TYPE);
  typer->context.level--;
  if (!infer_is_nonexpansive(typer, node)) ml_weaken(typer, node->type);
  ml_begin_walk(typer);
  ml_generalise(typer, node->type, NULL);
  return node;
}

void infer_reconcile_shared_uses(Typer *typer) {
  Map first_uses = {0};
  for (int32_t i = 0; i < typer->shared_uses.count; i++) {
    Typed *use = typer->shared_uses.items[i];
    const TypedDefinition *definition = use->variable.value->definition;
    const Typed *first = map_get(&first_uses, definition);
    if (!first) map_put(typer->compilation, &first_uses, definition, use);
    for (int32_t j = 0; first && j < definition->variables.count; j++)
      ml_unify(typer, first->variable.instance[j], use->variable.instance[j]);
  }
}
