#include "frontend/typing/declarations.h"

#include "frontend/typing/lookup.h"
#include "frontend/typing/matching.h"
#include "frontend/typing/unify.h"
#include "frontend/typing/variance.h"

/* ---- Type expressions ---- */

static MlType *named_variable(Typer *typer, const char *name, Span span) {
  TypeVariables *variables = &typer->context.variables;
  for (int32_t i = variables->named.count - 1; name && i >= 0; i--)
    if (variables->named.items[i].name == name) return variables->named.items[i].type;
  if (variables->is_closed)
    refuse(typer->compilation, span,
           "the type variable %s%s is unbound in this declaration\n"
           "hint: only the parameters of a type, as in `type 'a t = ...`, may appear in it",
           name ? "'" : "_", name ? name : "");
  if (!name)
    return ml_variable_at(typer,
                          variables->level == ML_GENERIC ? ML_GENERIC : typer->context.level);
  MlType *type = ml_variable_at(typer, variables->level);
  type->name = name;
  PUSH(typer->compilation, variables->named, (NamedVariable){name, type});
  return type;
}

static MlType *annotation_node(Typer *typer, MlTypeKind kind, AstTypes parts) {
  MlType *type = ml_node(typer, kind, parts.count);
  for (int32_t i = 0; i < parts.count; i++)
    type->parts[i] = declare_annotation(typer, parts.items[i]);
  return type;
}

static MlType *named_type(Typer *typer, const AstType *annotation) {
  const AstPath *path = annotation->constructor.path;
  AstTypes arguments = annotation->constructor.arguments;
  MlDeclaration *declaration = lookup(typer, SPACE_TYPE, path)->type;
  int32_t arity = declaration->parameters.count;
  if (arity > 1 && arguments.count == 1 && arguments.items[0]->kind == AST_TYPE_ANY) {
    MlType *type = ml_fresh_named(typer, declaration);
    for (int32_t i = 0; i < arity; i++)
      type->parts[i] = declare_annotation(typer, arguments.items[0]);
    return ml_finish(type);
  }
  if (arguments.count != arity)
    refuse(typer->compilation, annotation->span,
           "the type %s expects %d argument%s, but is given %d", lookup_path_text(typer, path),
           arity, arity == 1 ? "" : "s", arguments.count);
  if (arity == 0) {
    bool is_local_type =
        declaration->equation && declaration->equation->is_rigid && declaration->is_anonymous;
    return is_local_type ? declaration->equation : ml_named(typer, declaration, NULL);
  }
  MlType *type = annotation_node(typer, ML_NAMED, arguments);
  type->declaration = declaration;
  return ml_finish(type);
}

static MlType *aliased_type(Typer *typer, const AstType *annotation) {
  TypeVariables *variables = &typer->context.variables;
  if (variables->is_closed)
    refuse(typer->compilation, annotation->span, "`as` in a type declaration is not supported");
  MlType *type = declare_annotation(typer, annotation->alias.type);
  if (variables->level == ML_GENERIC)
    PUSH(typer->compilation, variables->named, (NamedVariable){annotation->alias.variable, type});
  else if (!ml_unify(typer, named_variable(typer, annotation->alias.variable, annotation->span),
                     type))
    refuse(typer->compilation, annotation->span, "'%s cannot stand for this type",
           annotation->alias.variable);
  return type;
}

MlType *declare_annotation(Typer *typer, const AstType *annotation) {
  check_depth(typer->compilation, annotation->span);
  switch (annotation->kind) {
  case AST_TYPE_ANY: return named_variable(typer, NULL, annotation->span);
  case AST_TYPE_VARIABLE: return named_variable(typer, annotation->variable, annotation->span);
  case AST_TYPE_TUPLE: return ml_finish(annotation_node(typer, ML_TUPLE, annotation->items));
  case AST_TYPE_CONSTRUCTOR: return named_type(typer, annotation);
  case AST_TYPE_ALIAS: return aliased_type(typer, annotation);
  case AST_TYPE_ARROW: break;
  }
  MlType *parameter = declare_annotation(typer, annotation->arrow.from);
  if (annotation->arrow.label.kind == LABEL_OPTIONAL)
    parameter = ml_container(typer, PREDEFINED_OPTION, parameter);
  return ml_arrow(typer, annotation->arrow.label, parameter,
                  declare_annotation(typer, annotation->arrow.to));
}

MlType *declare_scheme(Typer *typer, const AstType *annotation) {
  TypeVariables outer = typer->context.variables;
  typer->context.variables = (TypeVariables){.level = ML_GENERIC};
  MlType *type = declare_annotation(typer, annotation);
  typer->context.variables = outer;
  return type;
}

MlType *declare_local_type(Typer *typer, AstName name) {
  MlDeclaration *declaration = NEW(typer->compilation, MlDeclaration);
  MlType *variable = ml_variable(typer);
  variable->is_rigid = true;
  variable->name = name.text;
  *declaration = (MlDeclaration){
      .name = name.text, .span = name.span, .equation = variable, .is_anonymous = true};
  typer_add(typer, SPACE_TYPE, name.text)->type = declaration;
  /* Declarations share the list, so it is copied rather than grown. */
  MlTypes outer = typer->context.local_types, extended = {0};
  for (int32_t i = 0; i < outer.count; i++) PUSH(typer->compilation, extended, outer.items[i]);
  PUSH(typer->compilation, extended, variable);
  typer->context.local_types = extended;
  return variable;
}

/* ---- Type declarations ---- */

MlDeclaration *declare_abstract(Typer *typer, AstName name, MlTypes parameters) {
  const Context *context = &typer->context;
  MlDeclaration *declaration = NEW(typer->compilation, MlDeclaration);
  *declaration =
      (MlDeclaration){.name = name.text,
                      .span = name.span,
                      .home = context->home,
                      .parameters = parameters,
                      .variances = NEW_ARRAY(typer->compilation, uint8_t, (size_t)parameters.count),
                      .captured = context->local_types,
                      .level = context->type_level};
  for (int32_t i = 0; i < parameters.count; i++) declaration->variances[i] = OCCURS_INVARIANTLY;
  PUSH(typer->compilation, *context->declared, declaration);
  return declaration;
}

/* Refuses a name that `seen` already has. */
static void check_unique(Typer *typer, Map *seen, AstName name, const char *what) {
  if (map_get(seen, name.text))
    refuse(typer->compilation, name.span, "two %s are named %s", what, name.text);
  map_put(typer->compilation, seen, name.text, seen);
}

static MlDeclaration *begin_declaration(Typer *typer, const AstTypeDeclaration *source) {
  MlTypes parameters = {0};
  Map seen = {0};
  for (int32_t i = 0; i < source->parameters.count; i++) {
    AstName name = source->parameters.items[i].name;
    if (name.text && source->parameters.count > 1) check_unique(typer, &seen, name, "parameters");
    MlType *parameter = ml_variable_at(typer, ML_GENERIC);
    parameter->name = name.text;
    PUSH(typer->compilation, parameters, parameter);
  }
  MlDeclaration *declaration = declare_abstract(typer, source->name, parameters);
  declaration->written = source->parameters.items;
  declaration->kind = source->kind;
  declaration->is_private = source->is_private;
  declaration->is_hidden = source->is_private && source->kind == DECLARED_ABSTRACT;
  return declaration;
}

static void define_fields(Typer *typer, MlDeclaration *record, AstFieldDeclarations sources) {
  Map seen = {0};
  for (int32_t i = 0; i < sources.count; i++) {
    AstFieldDeclaration source = sources.items[i];
    check_unique(typer, &seen, source.name, "fields");
    MlField *field = NEW(typer->compilation, MlField);
    *field = (MlField){source.name.text, record, i, source.is_mutable,
                       declare_annotation(typer, source.type)};
    PUSH(typer->compilation, record->fields, field);
  }
}

static MlType *inline_record(Typer *typer, MlConstructor *constructor,
                             const AstConstructor *source) {
  const MlDeclaration *owner = constructor->owner;
  AstName name = {format_text(typer->compilation, "%s.%s", owner->name, source->name.text),
                  source->span};
  MlDeclaration *record = declare_abstract(typer, name, owner->parameters);
  record->kind = DECLARED_RECORD;
  record->is_inline = true;
  record->constructor = constructor;
  record->is_private = owner->is_private;
  define_fields(typer, record, source->fields);
  return ml_named(typer, record, owner->parameters.items);
}

static MlConstructor *define_constructor(Typer *typer, MlDeclaration *owner,
                                         const AstConstructor *source) {
  MlConstructor *constructor = NEW(typer->compilation, MlConstructor);
  *constructor = (MlConstructor){.name = source->name.text,
                                 .owner = owner,
                                 .index = owner->constructors.count,
                                 .span = source->span};
  for (int32_t i = 0; i < source->arguments.count; i++)
    PUSH(typer->compilation, constructor->arguments,
         declare_annotation(typer, source->arguments.items[i]));
  if (source->fields.count)
    PUSH(typer->compilation, constructor->arguments, inline_record(typer, constructor, source));
  return constructor;
}

static void define_declaration(Typer *typer, MlDeclaration *declaration,
                               const AstTypeDeclaration *source) {
  TypeVariables outer = typer->context.variables;
  typer->context.variables = (TypeVariables){.is_closed = true};
  for (int32_t i = 0; i < declaration->parameters.count; i++) {
    MlType *parameter = declaration->parameters.items[i];
    PUSH(typer->compilation, typer->context.variables.named,
         (NamedVariable){parameter->name, parameter});
  }
  if (source->manifest) declaration->equation = declare_annotation(typer, source->manifest);
  define_fields(typer, declaration, source->fields);
  Map seen = {0};
  for (int32_t i = 0; i < source->constructors.count; i++) {
    check_unique(typer, &seen, source->constructors.items[i]->name, "constructors");
    PUSH(typer->compilation, declaration->constructors,
         define_constructor(typer, declaration, source->constructors.items[i]));
  }
  typer->context.variables = outer;
}

MlDeclaration *declare_constraint(Typer *typer, const AstTypeDeclaration *source) {
  MlDeclaration *declaration = begin_declaration(typer, source);
  define_declaration(typer, declaration, source);
  variance_infer(typer, &declaration, (AstTypeDeclaration *const *)&source, 1);
  return declaration;
}

void declare_members(Typer *typer, Table *table, const MlDeclaration *declaration) {
  for (int32_t i = 0; i < declaration->constructors.count; i++) {
    MlConstructor *constructor = declaration->constructors.items[i];
    table_add(typer->compilation, table, SPACE_CONSTRUCTOR, constructor->name)->constructor =
        constructor;
  }
  for (int32_t i = 0; i < declaration->fields.count; i++) {
    MlField *field = declaration->fields.items[i];
    table_add(typer->compilation, table, SPACE_FIELD, field->name)->field = field;
  }
}

static void add_group(Typer *typer, MlDeclaration *const *group, int32_t count, bool is_hidden) {
  int32_t mark = typer_mark(typer);
  for (int32_t i = 0; i < count; i++) {
    Entry *entry = typer_add(typer, SPACE_TYPE, group[i]->name);
    entry->type = group[i];
    entry->continues_group = i > 0;
    entry->is_hidden = group[i]->is_anonymous = is_hidden;
    if (entry->shadowed && entry->shadowed->position >= mark)
      refuse(typer->compilation, group[i]->span, "two types are named %s", entry->name);
  }
}

void declare_types(Typer *typer, const AstItem *item) {
  AstTypeDeclaration *const *sources = item->types.declarations.items;
  int32_t count = item->types.declarations.count;
  MlDeclaration **group = NEW_ARRAY(typer->compilation, MlDeclaration *, (size_t)count);
  for (int32_t i = 0; i < count; i++) group[i] = begin_declaration(typer, sources[i]);
  if (item->types.is_recursive) add_group(typer, group, count, item->is_destructive);
  for (int32_t i = 0; i < count; i++) define_declaration(typer, group[i], sources[i]);
  if (!item->types.is_recursive) add_group(typer, group, count, item->is_destructive);
  variance_check_cycles(typer, group, count);
  variance_infer(typer, group, sources, count);
  for (int32_t i = 0; i < count; i++)
    if (group[i]->equation && group[i]->kind != DECLARED_ABSTRACT)
      matching_check_reexport(typer, group[i], sources[i]->span);
  /* Of two constructors or fields of one name in a group, OCaml prefers the first. */
  for (int32_t i = count - 1; i >= 0; i--) declare_members(typer, typer->context.table, group[i]);
}

/* ---- Exceptions ---- */

static MlConstructor *renamed_exception(Typer *typer, const AstException *source) {
  MlConstructor *original =
      lookup_constructor(typer, source->original, typer->simple_types[PREDEFINED_EXN]);
  if (original->owner->predefined != PREDEFINED_EXN)
    refuse(typer->compilation, source->original->span, "the constructor %s is not an exception",
           original->name);
  MlConstructor *constructor = NEW(typer->compilation, MlConstructor);
  *constructor = *original;
  constructor->name = source->constructor->name.text;
  constructor->original = declared_original(original);
  return constructor;
}

static MlConstructor *new_exception(Typer *typer, const AstConstructor *source) {
  TypeVariables outer = typer->context.variables;
  typer->context.variables = (TypeVariables){.is_closed = true};
  MlConstructor *constructor =
      define_constructor(typer, typer->program->predefined[PREDEFINED_EXN], source);
  typer->context.variables = outer;
  constructor->home = typer->context.exception_home;
  constructor->is_local = typer->context.is_local;
  return constructor;
}

MlConstructor *declare_exception(Typer *typer, const AstException *source) {
  MlConstructor *constructor = source->original ? renamed_exception(typer, source)
                                                : new_exception(typer, source->constructor);
  typer_add(typer, SPACE_CONSTRUCTOR, constructor->name)->constructor = constructor;
  return constructor;
}
