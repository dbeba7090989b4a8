/* The types and exceptions that exist before the library does. */
#include "frontend/typing/declarations.h"
#include "frontend/typing/type_graph.h"

static const struct {
  const char *name;
  uint8_t variance; /* of its one parameter, or 0 if it has none */
} TYPES[PREDEFINED_COUNT] = {
    [PREDEFINED_INT] = {"int", 0},
    [PREDEFINED_CHAR] = {"char", 0},
    [PREDEFINED_STRING] = {"string", 0},
    [PREDEFINED_BYTES] = {"bytes", 0},
    [PREDEFINED_FLOAT] = {"float", 0},
    [PREDEFINED_INT32] = {"int32", 0},
    [PREDEFINED_INT64] = {"int64", 0},
    [PREDEFINED_EXN] = {"exn", 0},
    [PREDEFINED_ARRAY] = {"array", OCCURS_INVARIANTLY},
    [PREDEFINED_LAZY] = {"lazy_t", OCCURS_POSITIVELY},
    [PREDEFINED_UNIT] = {"unit", 0},
    [PREDEFINED_BOOL] = {"bool", 0},
    [PREDEFINED_LIST] = {"list", OCCURS_POSITIVELY},
    [PREDEFINED_OPTION] = {"option", OCCURS_POSITIVELY},
};

static const char *const EXCEPTIONS[EXCEPTION_PREDEFINED_COUNT] = {
    [EXCEPTION_MATCH_FAILURE] = "Match_failure",
    [EXCEPTION_ASSERT_FAILURE] = "Assert_failure",
    [EXCEPTION_INVALID_ARGUMENT] = "Invalid_argument",
    [EXCEPTION_FAILURE] = "Failure",
    [EXCEPTION_SYS_ERROR] = "Sys_error",
    [EXCEPTION_NOT_FOUND] = "Not_found",
    [EXCEPTION_STACK_OVERFLOW] = "Stack_overflow",
    [EXCEPTION_OUT_OF_MEMORY] = "Out_of_memory",
    [EXCEPTION_END_OF_FILE] = "End_of_file",
    [EXCEPTION_DIVISION_BY_ZERO] = "Division_by_zero",
};

static void add_type(Typer *typer, Predefined which) {
  MlTypes parameters = {0};
  if (TYPES[which].variance)
    PUSH(typer->compilation, parameters, ml_variable_at(typer, ML_GENERIC));
  AstName name = {intern_text(typer->compilation, TYPES[which].name), NOWHERE};
  MlDeclaration *declaration = declare_abstract(typer, name, parameters);
  declaration->predefined = which;
  if (parameters.count)
    declaration->variances[0] = TYPES[which].variance;
  else
    typer->simple_types[which] = ml_named(typer, declaration, NULL);
  typer->program->predefined[which] = declaration;
  typer_add(typer, SPACE_TYPE, name.text)->type = declaration;
}

/* Either argument may be NULL. */
static MlConstructor *add_constructor(Typer *typer, Predefined type, const char *name,
                                      MlType *first, MlType *second) {
  Compilation *compilation = typer->compilation;
  MlDeclaration *owner = typer->program->predefined[type];
  MlConstructor *constructor = NEW(compilation, MlConstructor);
  *constructor = (MlConstructor){
      .name = intern_text(compilation, name), .owner = owner, .index = owner->constructors.count};
  if (first) PUSH(compilation, constructor->arguments, first);
  if (second) PUSH(compilation, constructor->arguments, second);
  if (type != PREDEFINED_EXN) {
    owner->kind = DECLARED_VARIANT;
    PUSH(compilation, owner->constructors, constructor);
  }
  typer_add(typer, SPACE_CONSTRUCTOR, constructor->name)->constructor = constructor;
  return constructor;
}

static MlType *exception_argument(Typer *typer, PredefinedException which) {
  if (which > EXCEPTION_SYS_ERROR) return NULL;
  if (which > EXCEPTION_ASSERT_FAILURE) return typer->simple_types[PREDEFINED_STRING];
  MlType *place = ml_node(typer, ML_TUPLE, 3);
  place->parts[0] = typer->simple_types[PREDEFINED_STRING];
  place->parts[1] = place->parts[2] = typer->simple_types[PREDEFINED_INT];
  return ml_finish(place);
}

void declare_predefined(Typer *typer) {
  for (Predefined which = PREDEFINED_INT; which < PREDEFINED_COUNT; which++) add_type(typer, which);
  MlType *element = typer->program->predefined[PREDEFINED_LIST]->parameters.items[0];
  MlType *content = typer->program->predefined[PREDEFINED_OPTION]->parameters.items[0];
  add_constructor(typer, PREDEFINED_UNIT, "()", NULL, NULL);
  add_constructor(typer, PREDEFINED_BOOL, "false", NULL, NULL);
  add_constructor(typer, PREDEFINED_BOOL, "true", NULL, NULL);
  add_constructor(typer, PREDEFINED_LIST, "[]", NULL, NULL);
  add_constructor(typer, PREDEFINED_LIST, "::", element,
                  ml_container(typer, PREDEFINED_LIST, element));
  add_constructor(typer, PREDEFINED_OPTION, "None", NULL, NULL);
  add_constructor(typer, PREDEFINED_OPTION, "Some", content, NULL);
  for (PredefinedException which = 0; which < EXCEPTION_PREDEFINED_COUNT; which++)
    typer->program->exceptions[which] = add_constructor(typer, PREDEFINED_EXN, EXCEPTIONS[which],
                                                        exception_argument(typer, which), NULL);
}
