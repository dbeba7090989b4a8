#include "frontend/typing/scope.h"

Table *table_new(Compilation *compilation, Scope outer) {
  Table *table = NEW(compilation, Table);
  table->outer = outer;
  table->is_library = !outer.table || outer.table->is_library;
  table->unit = outer.table ? outer.table->unit : NULL;
  return table;
}

static Entry *latest(const Table *table, Space space, const char *name) {
  return map_get_pair(&table->names, (uintptr_t)name, space);
}

static Entry *append(Compilation *compilation, Table *table, Entry *entry) {
  entry->position = table->entries.count;
  PUSH(compilation, table->entries, entry);
  if (entry->space == SPACE_OPEN) {
    entry->shadowed = table->last_open;
    table->last_open = entry;
  } else {
    entry->shadowed = latest(table, entry->space, entry->name);
    map_put_pair(compilation, &table->names, (uintptr_t)entry->name, entry->space, entry);
  }
  return entry;
}

Entry *table_add(Compilation *compilation, Table *table, Space space, const char *name) {
  Entry *entry = NEW(compilation, Entry);
  entry->space = (uint8_t)space;
  entry->name = name;
  return append(compilation, table, entry);
}

Entry *table_add_copy(Compilation *compilation, Table *table, const Entry *original) {
  Entry *entry = NEW(compilation, Entry);
  *entry = *original;
  return append(compilation, table, entry);
}

void table_open(Compilation *compilation, Table *table, Table *opened) {
  table_add(compilation, table, SPACE_OPEN, NULL)->opened = opened;
}

void table_truncate(Compilation *compilation, Table *table, int32_t count) {
  while (table->entries.count > count) {
    Entry *entry = table->entries.items[--table->entries.count];
    if (entry->space == SPACE_OPEN)
      table->last_open = entry->shadowed;
    else
      map_put_pair(compilation, &table->names, (uintptr_t)entry->name, entry->space,
                   entry->shadowed);
  }
}

Entry *table_member(const Table *table, Space space, const char *name) {
  Entry *entry = latest(table, space, name);
  while (entry && entry->is_hidden) entry = entry->shadowed;
  return entry;
}

bool table_exports(const Table *table, const Entry *entry) {
  return entry->space != SPACE_OPEN && table_member(table, entry->space, entry->name) == entry;
}

static Entry *latest_visible(Scope scope, Space space, const char *name) {
  Entry *entry = latest(scope.table, space, name);
  while (entry && entry->position >= scope.visible) entry = entry->shadowed;
  return entry;
}

static bool comes_after(const Entry *open, const Entry *own) {
  return open && (!own || open->position > own->position);
}

Entry *scope_find(Scope scope, Space space, const char *name) {
  for (; scope.table; scope = scope.table->outer) {
    Entry *own = latest_visible(scope, space, name);
    for (Entry *open = scope.last_open; comes_after(open, own); open = open->shadowed) {
      Entry *member = table_member(open->opened, space, name);
      if (member) return member;
    }
    if (own) return own;
  }
  return NULL;
}

Entries scope_find_all(Compilation *compilation, Scope scope, Space space, const char *name) {
  Entries found = {0};
  for (; scope.table; scope = scope.table->outer) {
    Entry *own = latest_visible(scope, space, name);
    Entry *open = scope.last_open;
    while (own || open) {
      if (!own || comes_after(open, own)) {
        for (Entry *entry = table_member(open->opened, space, name); entry; entry = entry->shadowed)
          PUSH(compilation, found, entry);
        open = open->shadowed;
      } else {
        PUSH(compilation, found, own);
        own = own->shadowed;
      }
    }
  }
  return found;
}

Tables scope_tables(Compilation *compilation, Scope scope) {
  Tables tables = {0};
  for (; scope.table; scope = scope.table->outer) {
    PUSH(compilation, tables, scope.table);
    for (Entry *open = scope.last_open; open; open = open->shadowed)
      PUSH(compilation, tables, open->opened);
  }
  return tables;
}
