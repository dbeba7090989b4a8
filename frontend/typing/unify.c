#include "frontend/typing/unify.h"

/* Most comparisons are so small that remembering their pairs would cost more than it saves. */
enum { SMALL_COMPARISON = 200 };

static bool clash(Typer *typer, ClashKind kind, MlType *left, MlType *right) {
  typer->clash = (Clash){kind, left, right};
  return false;
}

static bool is_flexible(const MlType *type) {
  return type->kind == ML_VARIABLE && !type->is_rigid && type->level != ML_GENERIC;
}

static void link_to(MlType *type, MlType *target) {
  type->kind = ML_LINK;
  type->link = target;
}

/* Prepares `type` to replace `variable`: checks that it holds neither that variable nor a type out
 * of its scope, and lowers its levels. */
static bool admit(Typer *typer, MlType *variable, MlType *type, uint32_t mark) {
  type = ml_resolve(type);
  if (type->level < variable->level || type->mark == mark) return true;
  if (type == variable) return clash(typer, CLASH_CYCLE, variable, type);
  if (type->kind == ML_VARIABLE) {
    if (type->level == variable->level || variable->level == ML_MATCHING) return true;
    if (!is_flexible(type)) return clash(typer, CLASH_ESCAPE, variable, type);
    type->level = variable->level;
    return true;
  }
  ml_check_depth(typer);
  if (type->kind == ML_NAMED && type->declaration->level > variable->level) {
    if (!ml_is_abbreviation(typer, type)) return clash(typer, CLASH_ESCAPE, variable, type);
    link_to(type, ml_unfold(typer, type));
    return admit(typer, variable, type, mark);
  }
  if (type->count == 0) { /* it keeps a level, so that it may still adopt a name */
    if (type->level > variable->level) type->level = variable->level;
    return true;
  }
  for (int32_t i = 0; i < type->count; i++)
    if (!admit(typer, variable, type->parts[i], mark)) return false;
  type->mark = mark;
  ml_finish(type);
  return true;
}

static bool unify(Typer *typer, MlType *left, MlType *right);

/* All of a program's `int`s may be one node, which therefore cannot adopt a name. A variable that
 * turns out to be such a type becomes a copy of it, which can. */
static bool is_shared_scalar(const MlType *type) {
  return type->level == ML_GROUND && type->kind == ML_NAMED && type->count == 0 &&
         type->declaration->predefined != PREDEFINED_NONE;
}

static bool bind(Typer *typer, MlType *variable, MlType *type) {
  if (!admit(typer, variable, type, ml_begin_walk(typer))) {
    if (ml_is_abbreviation(typer, type)) return unify(typer, variable, ml_unfold(typer, type));
    if (typer->clash.kind == CLASH_CYCLE) typer->clash.right = type;
    return false;
  }
  if (is_flexible(type) && !type->name) type->name = variable->name;
  if (is_shared_scalar(type) && !typer->is_matching) {
    variable->kind = ML_NAMED;
    variable->declaration = type->declaration;
  } else {
    link_to(variable, type);
  }
  return true;
}

/* Whether this comparison has met the pair before, which keeps it linear on shared types. */
static bool is_repeat(Typer *typer, const MlType *left, const MlType *right, uintptr_t relation) {
  if (++typer->comparison_size < SMALL_COMPARISON) return false;
  if (typer->comparison_size > MAX_COMPARISON_SIZE)
    ml_refuse_size(typer, "in one comparison", MAX_COMPARISON_SIZE);
  ml_check_depth(typer);
  void *stamp = (void *)typer->comparison;
  uintptr_t first = (uintptr_t)left + relation;
  if (map_get_pair(&typer->compared, first, (uintptr_t)right) == stamp) return true;
  map_put_pair(typer->compilation, &typer->compared, first, (uintptr_t)right, stamp);
  return false;
}

static bool have_same_head(const MlType *left, const MlType *right) {
  if (left->kind != right->kind || left->count != right->count) return false;
  switch (left->kind) {
  case ML_ARROW: return left->label_kind == right->label_kind && left->name == right->name;
  case ML_NAMED: return left->declaration == right->declaration;
  default: return left->kind == ML_TUPLE;
  }
}

static bool have_same_parts(MlType *left, MlType *right) {
  for (int32_t i = 0; i < left->count; i++)
    if (ml_resolve(left->parts[i]) != ml_resolve(right->parts[i])) return false;
  return true;
}

/* Lets a type that is still being inferred take the name of an abbreviation that it equals. */
static void adopt_name(const Typer *typer, MlType *type, MlType *abbreviation) {
  if (typer->is_matching || type->kind == ML_LINK || type->kind == ML_VARIABLE ||
      abbreviation->kind != ML_NAMED || abbreviation->declaration->level != ML_GROUND ||
      type->level <= TOP_LEVEL || type->level == ML_GENERIC || abbreviation->level == ML_GENERIC)
    return;
  /* An argument that the abbreviation ignores could be the type itself. */
  for (int32_t i = 0; i < abbreviation->count; i++)
    if (!abbreviation->declaration->variances[i] || abbreviation->declaration->is_anonymous) return;
  link_to(type, abbreviation);
}

static bool unify_abbreviations(Typer *typer, MlType *left, MlType *right) {
  MlType *left_meaning = ml_expand(typer, left), *right_meaning = ml_expand(typer, right);
  if (left_meaning == right_meaning) return true;
  bool are_structures = left_meaning->kind != ML_VARIABLE && right_meaning->kind != ML_VARIABLE;
  if (!unify(typer, left_meaning, right_meaning)) return false;
  if (are_structures && left == left_meaning) adopt_name(typer, left, right);
  if (are_structures && right == right_meaning) adopt_name(typer, right, left);
  return true;
}

static bool unify(Typer *typer, MlType *left, MlType *right) {
  left = ml_resolve(left);
  right = ml_resolve(right);
  if (left == right) return true;
  if (is_flexible(left)) return bind(typer, left, right);
  if (is_flexible(right)) return bind(typer, right, left);
  bool is_alike = have_same_head(left, right);
  if ((is_alike && have_same_parts(left, right)) || is_repeat(typer, left, right, 0)) return true;
  if (ml_is_abbreviation(typer, left) || ml_is_abbreviation(typer, right))
    return unify_abbreviations(typer, left, right);
  if (!is_alike) return clash(typer, CLASH_DIFFERENT, left, right);
  for (int32_t i = 0; i < left->count; i++)
    if (!unify(typer, left->parts[i], right->parts[i])) return false;
  return true;
}

static void begin_comparison(Typer *typer) {
  typer->comparison++;
  typer->comparison_size = 0;
}

bool ml_unify(Typer *typer, MlType *left, MlType *right) {
  begin_comparison(typer);
  return unify(typer, left, right);
}

static bool is_private_abbreviation(const MlType *type) {
  return type->kind == ML_NAMED && type->declaration->is_private &&
         type->declaration->kind == DECLARED_ABSTRACT;
}

static bool coerce(Typer *typer, MlType *from, MlType *to) {
  from = ml_expand(typer, from);
  to = ml_expand(typer, to);
  if (is_repeat(typer, from, to, 1)) return true;
  if (!have_same_head(from, to)) {
    if (is_private_abbreviation(from) && to->kind != ML_VARIABLE)
      return coerce(typer, ml_unfold(typer, from), to);
    return unify(typer, from, to);
  }
  for (int32_t i = 0; i < from->count; i++) {
    uint8_t variance = ml_variance_of_part(from, i);
    if ((variance & OCCURS_POSITIVELY) && !coerce(typer, from->parts[i], to->parts[i]))
      return false;
    if ((variance & OCCURS_NEGATIVELY) && !coerce(typer, to->parts[i], from->parts[i]))
      return false;
    /* A phantom parameter stays as it is: the two types must be one type at run time. */
    if (!variance && !unify(typer, from->parts[i], to->parts[i])) return false;
  }
  return true;
}

bool ml_coerce(Typer *typer, MlType *from, MlType *to) {
  begin_comparison(typer);
  return coerce(typer, from, to);
}
