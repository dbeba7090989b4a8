#include "ir/print/spelling.h"

#include <ctype.h>
#include <string.h>

/* The names that entries without one take. They are counted after the program's own. */
enum { ANY_VARIABLE, ANY_LABEL, DEFAULT_NAMES };

typedef struct {
  Compilation *compilation;
  const Names *names;
  int32_t *uses; /* by name: how many entries in scope have it */
} Speller;

static int32_t name_or(const Speller *speller, int32_t name, int32_t fallback) {
  return name_text(speller->names, name) != NULL ? name : speller->names->texts.count + fallback;
}

static const char *take(Speller *speller, int32_t name) {
  const char *text = name_text(speller->names, name);
  if (text == NULL) text = name - speller->names->texts.count == ANY_LABEL ? "_join" : "_v";
  if (ispunct((unsigned char)text[0]) && strchr("_(", text[0]) == NULL)
    text = format_text(speller->compilation, "( %s )", text);
  int32_t count = ++speller->uses[name];
  return count == 1 ? text : format_text(speller->compilation, "%s/%d", text, count);
}

static int32_t scope_name(const Speller *speller, Scope scope) {
  return name_or(speller, scope.name, scope.kind == SCOPE_LABEL ? ANY_LABEL : ANY_VARIABLE);
}

/* Walks the tree of scopes depth first, without recursion. */
static void spell_scopes(Speller *speller, const Skeleton *skeleton, const char **spelt) {
  int32_t *child = NEW_ARRAY(speller->compilation, int32_t, (size_t)skeleton->scope_count);
  int32_t *sibling = NEW_ARRAY(speller->compilation, int32_t, (size_t)skeleton->scope_count);
  for (int32_t scope = TOP_SCOPE + 1; scope < skeleton->scope_count; scope++) {
    sibling[scope] = child[skeleton->scopes[scope].up];
    child[skeleton->scopes[scope].up] = scope;
  }
  for (int32_t scope = TOP_SCOPE; scope != TOP_SCOPE || child[scope] != 0;) {
    int32_t next = child[scope];
    if (next != 0) {
      child[scope] = sibling[next];
      scope = next;
      if (skeleton->scopes[scope].kind != SCOPE_GUARD)
        spelt[scope] = take(speller, scope_name(speller, skeleton->scopes[scope]));
    } else {
      if (spelt[scope] != NULL) speller->uses[scope_name(speller, skeleton->scopes[scope])]--;
      scope = skeleton->scopes[scope].up;
    }
  }
}

Spelling spell_variables(Compilation *compilation, const Skeleton *skeleton, const Names *names) {
  Speller speller = {compilation, names,
                     NEW_ARRAY(compilation, int32_t, (size_t)names->texts.count + DEFAULT_NAMES)};
  Spelling spelling = {NEW_ARRAY(compilation, const char *, (size_t)skeleton->scope_count),
                       NEW_ARRAY(compilation, const char *, (size_t)skeleton->global_count)};
  for (int32_t global = 0; global < skeleton->global_count; global++)
    spelling.globals[global] =
        take(&speller, name_or(&speller, skeleton->globals[global].name, ANY_VARIABLE));
  spell_scopes(&speller, skeleton, spelling.scopes);
  return spelling;
}
