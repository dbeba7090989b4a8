#include "driver/classic/reader.h"
#include "frontend/syntax/last_value.h"

#include <string.h>

/* ---- Scopes ---- */

static int32_t level_of(const Reader *reader, const char *name) {
  return (int32_t)(intptr_t)map_get(&reader->levels, name);
}

static Pure *variable_at(const Reader *reader, int32_t level, Span span) {
  return pure_variable(reader->compilation, reader->scope.count - level, span);
}

Pure *reader_variable(const Reader *reader, const char *name, Span span) {
  int32_t level = level_of(reader, name);
  return level > 0 ? variable_at(reader, level, span) : NULL;
}

static void give_name(Reader *reader, int32_t level, const char *name) {
  reader->scope.items[level - 1] = (Scoped){name, level_of(reader, name)};
  map_put(reader->compilation, &reader->levels, name, (void *)(intptr_t)level);
}

/* The printer has no way to spell an operator that is a variable. */
static const char *printable(const Reader *reader, const char *name) {
  bool is_operator = reader_is_symbolic(name);
  for (int32_t i = 0; i < OPERATOR_COUNT; i++)
    is_operator |=
        PURE_OPERATORS[i].notation != NOTATION_PREFIX && !strcmp(PURE_OPERATORS[i].symbol, name);
  if (strcmp(name, LAST_VALUE_VARIABLE) == 0) return intern_text(reader->compilation, "it");
  return intern_text(reader->compilation, is_operator ? "op" : name);
}

/* Its variables are in scope from now on, but have no names there yet. */
static Pure *open_node(Reader *reader, PureKind kind, int32_t count, const char *const *names,
                       int32_t binds, Span span) {
  Pure *node = pure_new(reader->compilation, kind, count, span);
  node->binds = binds;
  node->names = NEW_ARRAY(reader->compilation, const char *, (size_t)binds);
  for (int32_t i = 0; i < binds; i++) {
    node->names[i] = printable(reader, names[i]);
    PUSH(reader->compilation, reader->scope, (Scoped){0});
  }
  PUSH(reader->compilation, reader->open, node);
  return node;
}

Pure *reader_close(Reader *reader, int32_t count, Pure *body) {
  while (reader->open.count > count) {
    Pure *node = reader->open.items[--reader->open.count];
    for (int32_t i = 0; i < node->binds; i++) {
      Scoped scoped = reader->scope.items[--reader->scope.count];
      if (scoped.name != NULL)
        map_put(reader->compilation, &reader->levels, scoped.name,
                (void *)(intptr_t)scoped.shadowed);
    }
    node->children[node->kind == PURE_CASE ? 1 : node->count - 1] = body;
    body = pure_seal(node);
  }
  return body;
}

/* ---- Patterns ---- */

typedef VECTOR(const char *) PatternNames;

static const AstPattern *bare(const AstPattern *pattern) {
  while (pattern->kind == PATTERN_CONSTRAINT) pattern = pattern->constraint.pattern;
  return pattern;
}

static bool has_name(PatternNames names, const char *name) {
  for (int32_t i = 0; i < names.count; i++)
    if (names.items[i] == name) return true;
  return false;
}

static void add_variable(const Reader *reader, PatternNames *names, const char *name, Span span) {
  if (has_name(*names, name))
    refuse(reader->compilation, span, "the variable `%s` is bound twice here", name);
  reader_limit_width(reader, span, names->count + 1, "variables bound at once");
  PUSH(reader->compilation, *names, name);
}

static void gather(const Reader *reader, const AstPattern *pattern, PatternNames *names);

static void gather_alternatives(const Reader *reader, const AstPattern *pattern,
                                PatternNames *names) {
  PatternNames first = {0};
  gather(reader, pattern->items.items[0], &first);
  for (int32_t i = 1; i < pattern->items.count; i++) {
    PatternNames other = {0};
    gather(reader, pattern->items.items[i], &other);
    bool is_same = other.count == first.count;
    for (int32_t j = 0; is_same && j < other.count; j++) is_same = has_name(first, other.items[j]);
    if (!is_same)
      refuse(reader->compilation, pattern->span, "both sides of `|` must bind the same variables");
  }
  for (int32_t i = 0; i < first.count; i++)
    add_variable(reader, names, first.items[i], pattern->span);
}

static void gather(const Reader *reader, const AstPattern *pattern, PatternNames *names) {
  check_depth(reader->compilation, pattern->span);
  pattern = bare(pattern);
  if (pattern->kind == PATTERN_VARIABLE) {
    add_variable(reader, names, pattern->variable, pattern->span);
  } else if (pattern->kind == PATTERN_ALIAS) {
    gather(reader, pattern->alias.pattern, names);
    add_variable(reader, names, pattern->alias.name.text, pattern->alias.name.span);
  } else if (pattern->kind == PATTERN_OR) {
    gather_alternatives(reader, pattern, names);
  } else if (pattern->kind == PATTERN_TUPLE || pattern->kind == PATTERN_LIST) {
    for (int32_t i = 0; i < pattern->items.count; i++)
      gather(reader, pattern->items.items[i], names);
  } else if (pattern->kind == PATTERN_CONSTRUCT && pattern->construct.argument != NULL) {
    gather(reader, pattern->construct.argument, names);
  }
}

static Pure *read_pattern(Reader *reader, const AstPattern *pattern);

static Pure *fill(Reader *reader, Pure *node, AstPattern *const *parts) {
  for (int32_t i = 0; i < node->count; i++) node->children[i] = read_pattern(reader, parts[i]);
  return pure_seal(node);
}

static Pure *read_construction(Reader *reader, const AstPattern *pattern) {
  const AstPath *path = pattern->construct.path;
  const AstPattern *argument = pattern->construct.argument;
  bool is_cons = argument && argument->kind == PATTERN_TUPLE && !strcmp(path->name, "::");
  int32_t count = is_cons ? argument->items.count : argument != NULL;
  return fill(reader, reader_construction(reader, path, count, pattern->span),
              is_cons ? argument->items.items : &pattern->construct.argument);
}

static Pure *read_list(Reader *reader, const AstPattern *pattern) {
  Pure *list = pure_constant(reader->compilation, &PURE_NIL, pattern->span);
  for (int32_t i = pattern->items.count - 1; i >= 0; i--)
    list = pure_pair(reader->compilation, &PURE_CONS, read_pattern(reader, pattern->items.items[i]),
                     list, pattern->span);
  return list;
}

static Pure *read_alias(Reader *reader, const AstPattern *pattern) {
  Pure *node = pure_new(reader->compilation, PURE_ALIAS, 2, pattern->span);
  node->children[0] = read_pattern(reader, pattern->alias.pattern);
  node->children[1] = reader_variable(reader, pattern->alias.name.text, pattern->span);
  return pure_seal(node);
}

/* Its variables are in scope. */
static Pure *read_pattern(Reader *reader, const AstPattern *pattern) {
  Compilation *compilation = reader->compilation;
  pattern = bare(pattern);
  Span span = pattern->span;
  check_depth(compilation, span);
  switch (pattern->kind) {
  case PATTERN_ANY: return pure_seal(pure_new(compilation, PURE_ANY, 0, span));
  case PATTERN_VARIABLE: return reader_variable(reader, pattern->variable, span);
  case PATTERN_ALIAS: return read_alias(reader, pattern);
  case PATTERN_CONSTANT: return reader_constant(reader, pattern->constant, span);
  case PATTERN_TUPLE:
    return fill(reader, reader_tuple(reader, pattern->items.count, span), pattern->items.items);
  case PATTERN_LIST: return read_list(reader, pattern);
  case PATTERN_CONSTRUCT: return read_construction(reader, pattern);
  case PATTERN_OR:
    return fill(reader, pure_new(compilation, PURE_EITHER, pattern->items.count, span),
                pattern->items.items);
  case PATTERN_RANGE: reader_refuse(reader, span, "characters");
  case PATTERN_ARRAY: reader_refuse(reader, span, "arrays");
  case PATTERN_RECORD: reader_refuse(reader, span, "records");
  case PATTERN_LAZY: reader_refuse(reader, span, "`lazy` patterns");
  case PATTERN_EXCEPTION: reader_refuse(reader, span, "exceptions");
  default: reader_refuse(reader, span, "modules");
  }
}

static void name_last(Reader *reader, PatternNames names) {
  for (int32_t i = 0; i < names.count; i++)
    give_name(reader, reader->scope.count - names.count + 1 + i, names.items[i]);
}

Pure *reader_open_case(Reader *reader, const AstPattern *pattern, bool has_guard) {
  PatternNames names = {0};
  gather(reader, pattern, &names);
  Pure *node =
      open_node(reader, PURE_CASE, has_guard ? 3 : 2, names.items, names.count, pattern->span);
  name_last(reader, names);
  node->children[0] = read_pattern(reader, pattern);
  return node;
}

/* ---- Binders ---- */

static bool is_ignored(const AstPattern *pattern) {
  return pattern->kind == PATTERN_ANY ||
         (pattern->kind == PATTERN_CONSTRUCT && pattern->construct.argument == NULL &&
          strcmp(pattern->construct.path->name, "()") == 0);
}

static const char *name_for(const AstPattern *pattern) {
  pattern = bare(pattern);
  if (pattern->kind == PATTERN_VARIABLE) return pattern->variable;
  return is_ignored(pattern) ? "_" : "p";
}

static void open_match(Reader *reader, const AstPattern *pattern, Pure *subject) {
  open_node(reader, PURE_MATCH, 2, NULL, 0, pattern->span)->children[0] = subject;
  reader_open_case(reader, pattern, false);
}

static bool needs_match(const Reader *reader, const AstPattern *pattern) {
  pattern = bare(pattern);
  if (pattern->kind == PATTERN_VARIABLE || is_ignored(pattern)) return false;
  if (pattern->kind != PATTERN_TUPLE || pattern->items.count > 2)
    reader_need_data(reader, pattern->span, "patterns other than variables and pairs");
  return reader->fragment == FRAGMENT_REDUCE;
}

int32_t reader_open_let(Reader *reader, const AstPattern *pattern, Pure *value, Span span) {
  const char *name = name_for(pattern);
  open_node(reader, PURE_LET, 2, &name, 1, span)->children[0] = value;
  return reader->scope.count;
}

void reader_reveal(Reader *reader, const AstPattern *pattern, int32_t level) {
  pattern = bare(pattern);
  Span span = pattern->span;
  check_depth(reader->compilation, span);
  if (needs_match(reader, pattern)) {
    open_match(reader, pattern, variable_at(reader, level, span));
  } else if (pattern->kind == PATTERN_VARIABLE) {
    give_name(reader, level, pattern->variable);
  } else if (pattern->kind == PATTERN_TUPLE) {
    for (int32_t i = 0; i < 2; i++) {
      Pure *part = pure_operate(reader->compilation, i == 0 ? OPERATOR_FST : OPERATOR_SND,
                                variable_at(reader, level, span), NULL, span);
      reader_open_definition(reader, pattern->items.items[i], part, span);
    }
  }
}

void reader_open_definition(Reader *reader, const AstPattern *pattern, Pure *value, Span span) {
  if (needs_match(reader, pattern))
    open_match(reader, pattern, value);
  else
    reader_reveal(reader, pattern, reader_open_let(reader, pattern, value, span));
}

void reader_open_function(Reader *reader, const AstPattern *pattern, Span span) {
  const char *name = name_for(pattern);
  open_node(reader, PURE_FUN, 1, &name, 1, span);
  reader_reveal(reader, pattern, reader->scope.count);
}

Pure *reader_open_anonymous_function(Reader *reader, Span span) {
  open_node(reader, PURE_FUN, 1, (const char *[]){"v"}, 1, span);
  return variable_at(reader, reader->scope.count, span);
}

Pure *reader_open_group(Reader *reader, AstBindings bindings, Span span) {
  PatternNames names = {0};
  for (int32_t i = 0; i < bindings.count; i++) {
    const AstPattern *pattern = bare(bindings.items[i]->pattern);
    if (pattern->kind != PATTERN_VARIABLE)
      refuse(reader->compilation, pattern->span, "`let rec` can define only variables");
    add_variable(reader, &names, pattern->variable, pattern->span);
  }
  Pure *node = open_node(reader, PURE_REC, names.count + 1, names.items, names.count, span);
  name_last(reader, names);
  return node;
}
