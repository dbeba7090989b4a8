#include "frontend/typing/variance.h"

#include "frontend/typing/type_graph.h"

/* ---- Cycles ---- */

typedef enum { OUTSIDE_GROUP, UNVISITED, VISITING, VISITED } Progress;

static void set_progress(Typer *typer, Map *progress, const void *key, Progress value) {
  map_put(typer->compilation, progress, key, (void *)(uintptr_t)value);
}

static void visit_declaration(Typer *typer, Map *progress, const MlDeclaration *declaration);

static void visit_type(Typer *typer, Map *progress, MlType *type) {
  type = ml_resolve(type);
  if (type->kind == ML_VARIABLE || type->mark == typer->mark) return;
  ml_check_depth(typer);
  if (type->kind == ML_NAMED) visit_declaration(typer, progress, type->declaration);
  for (int32_t i = 0; i < type->count; i++) visit_type(typer, progress, type->parts[i]);
  type->mark = typer->mark;
}

static void visit_declaration(Typer *typer, Map *progress, const MlDeclaration *declaration) {
  Progress state = (Progress)(uintptr_t)map_get(progress, declaration);
  if (state == VISITING)
    refuse(typer->compilation, declaration->span,
           "the type abbreviation %s is cyclic\n"
           "hint: a recursive type needs a constructor or a record",
           declaration->name);
  if (state != UNVISITED) return;
  set_progress(typer, progress, declaration, VISITING);
  visit_type(typer, progress, declaration->equation);
  set_progress(typer, progress, declaration, VISITED);
}

void variance_check_cycles(Typer *typer, MlDeclaration *const *group, int32_t count) {
  Map progress = {0};
  for (int32_t i = 0; i < count; i++)
    if (group[i]->equation) set_progress(typer, &progress, group[i], UNVISITED);
  ml_begin_walk(typer);
  for (int32_t i = 0; i < count; i++) visit_declaration(typer, &progress, group[i]);
}

/* ---- Variance ---- */

typedef struct {
  Typer *typer;
  MlDeclaration *declaration;
  bool has_changed;
} Survey;

static uint8_t compose(uint8_t outer, uint8_t inner) {
  uint8_t flipped = (uint8_t)((inner & OCCURS_POSITIVELY ? OCCURS_NEGATIVELY : 0) |
                              (inner & OCCURS_NEGATIVELY ? OCCURS_POSITIVELY : 0));
  return (uint8_t)((outer & OCCURS_POSITIVELY ? inner : 0) |
                   (outer & OCCURS_NEGATIVELY ? flipped : 0));
}

static void survey_fields(Survey *survey, const MlDeclaration *record);

/* The types of a declaration are trees as large as their text, so this needs no marks. */
static void survey_type(Survey *survey, MlType *type, uint8_t variance) {
  type = ml_resolve(type);
  if (type->level != ML_GENERIC || !variance) return;
  ml_check_depth(survey->typer);
  if (type->kind == ML_NAMED && type->declaration->is_inline) {
    survey_fields(survey, type->declaration);
    return;
  }
  MlDeclaration *declaration = survey->declaration;
  for (int32_t i = 0; type->kind == ML_VARIABLE && i < declaration->parameters.count; i++) {
    if (declaration->parameters.items[i] != type) continue;
    survey->has_changed |= (variance & ~declaration->variances[i]) != 0;
    declaration->variances[i] |= variance;
  }
  for (int32_t i = 0; i < type->count; i++)
    survey_type(survey, type->parts[i], compose(variance, ml_variance_of_part(type, i)));
}

static void survey_fields(Survey *survey, const MlDeclaration *record) {
  for (int32_t i = 0; i < record->fields.count; i++) {
    const MlField *field = record->fields.items[i];
    survey_type(survey, field->type, field->is_mutable ? OCCURS_INVARIANTLY : OCCURS_POSITIVELY);
  }
}

static void survey_declaration(Survey *survey, MlDeclaration *declaration) {
  if (declaration->parameters.count == 0) return;
  survey->declaration = declaration;
  if (declaration->equation) survey_type(survey, declaration->equation, OCCURS_POSITIVELY);
  survey_fields(survey, declaration);
  for (int32_t i = 0; i < declaration->constructors.count; i++) {
    MlTypes arguments = declaration->constructors.items[i]->arguments;
    for (int32_t j = 0; j < arguments.count; j++)
      survey_type(survey, arguments.items[j], OCCURS_POSITIVELY);
  }
}

static uint8_t stated_variance(AstTypeParameter parameter) {
  switch (parameter.variance) {
  case VARIANCE_COVARIANT: return OCCURS_POSITIVELY;
  case VARIANCE_CONTRAVARIANT: return OCCURS_NEGATIVELY;
  default: return OCCURS_INVARIANTLY;
  }
}

static void check_stated(Typer *typer, const MlDeclaration *declaration,
                         const AstTypeDeclaration *source) {
  for (int32_t i = 0; i < source->parameters.count; i++) {
    AstTypeParameter parameter = source->parameters.items[i];
    if (declaration->variances[i] & ~stated_variance(parameter))
      refuse(typer->compilation, parameter.name.span,
             "this parameter is declared %s, but the definition of %s does not use it that way",
             parameter.variance == VARIANCE_COVARIANT ? "covariant" : "contravariant",
             declaration->name);
  }
}

void variance_infer(Typer *typer, MlDeclaration *const *group, AstTypeDeclaration *const *sources,
                    int32_t count) {
  for (int32_t i = 0; i < count; i++) {
    bool is_opaque =
        group[i]->is_private || (group[i]->kind == DECLARED_ABSTRACT && !group[i]->equation);
    for (int32_t j = 0; j < group[i]->parameters.count; j++) {
      AstTypeParameter parameter = sources[i]->parameters.items[j];
      bool is_stated = parameter.variance != VARIANCE_UNSTATED || !group[i]->is_private;
      group[i]->variances[j] = is_opaque && is_stated ? stated_variance(parameter) : 0;
    }
  }
  Survey survey = {.typer = typer};
  do {
    survey.has_changed = false;
    /* Both ways, so that one round settles a chain of types whichever way it runs. */
    for (int32_t i = 0; i < count; i++) survey_declaration(&survey, group[i]);
    for (int32_t i = count - 2; i >= 0; i--) survey_declaration(&survey, group[i]);
  } while (survey.has_changed);
  for (int32_t i = 0; i < count; i++) check_stated(typer, group[i], sources[i]);
}
