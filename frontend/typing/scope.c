#include "frontend/typing/scope.h"

/* Few programs have more `open`s than this in force, and indexing one costs the module's size. */
enum { UNINDEXED_OPENS = 8 };

typedef struct Holder {
  const Table *table;
  const struct Holder *next;
} Holder;

Table *table_new(Compilation *compilation, Scope outer) {
  Table *table = NEW(compilation, Table);
  table->outer = outer;
  table->is_library = !outer.table || outer.table->is_library;
  table->unit = outer.table ? outer.table->unit : NULL;
  return table;
}

/* An entry's key is its name, or for an `open` the opened table. */
static Entry *latest(const Table *table, Space space, const void *key) {
  return map_get_pair(&table->names, (uintptr_t)key, space);
}

static const void *key_of(const Entry *entry) {
  return entry->space == SPACE_OPEN ? (const void *)entry->opened : entry->name;
}

static Entry *append(Compilation *compilation, Table *table, Entry *entry) {
  entry->position = table->entries.count;
  PUSH(compilation, table->entries, entry);
  entry->shadowed = latest(table, entry->space, key_of(entry));
  map_put_pair(compilation, &table->names, (uintptr_t)key_of(entry), entry->space, entry);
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

/* Each table is indexed once, and stays so even if its `open` is forgotten. */
static void index_members(Compilation *compilation, Table *table, Table *opened) {
  if (map_get_pair(&table->holders, (uintptr_t)opened, SPACE_OPEN)) return;
  map_put_pair(compilation, &table->holders, (uintptr_t)opened, SPACE_OPEN, opened);
  for (int32_t i = 0; i < opened->entries.count; i++) {
    const Entry *member = opened->entries.items[i];
    if (!table_exports(opened, member)) continue;
    uintptr_t name = (uintptr_t)member->name;
    Holder *holder = NEW(compilation, Holder);
    *holder = (Holder){opened, map_get_pair(&table->holders, name, member->space)};
    map_put_pair(compilation, &table->holders, name, member->space, holder);
  }
}

void table_open(Compilation *compilation, Table *table, Table *opened) {
  const Entry *previous = table->last_open;
  Entry *open = NEW(compilation, Entry);
  *open = (Entry){.space = SPACE_OPEN,
                  .opened = opened,
                  .previous_open = previous,
                  .last_unindexed = open,
                  .open_count = previous ? previous->open_count + 1 : 1};
  if (previous && previous->open_count >= UNINDEXED_OPENS) {
    open->last_unindexed = previous->last_unindexed;
    index_members(compilation, table, opened);
  }
  table->last_open = append(compilation, table, open);
}

void table_truncate(Compilation *compilation, Table *table, int32_t count) {
  while (table->entries.count > count) {
    Entry *entry = table->entries.items[--table->entries.count];
    if (entry->space == SPACE_OPEN) table->last_open = entry->previous_open;
    map_put_pair(compilation, &table->names, (uintptr_t)key_of(entry), entry->space,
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

static Entry *latest_visible(Scope scope, Space space, const void *key) {
  Entry *entry = latest(scope.table, space, key);
  while (entry && entry->position >= scope.visible) entry = entry->shadowed;
  return entry;
}

static bool comes_after(const Entry *open, const Entry *own) {
  return open && (!own || open->position > own->position);
}

/* The latest `open`, of those after `own`, that provides the name; or NULL. Many tables may hold
 * the name, or many `open`s lack it, so this goes down both lists in step until one decides. */
static const Entry *find_open(Scope scope, Space space, const char *name, const Entry *own) {
  const Entry *open = scope.last_open, *best = own;
  const Holder *holder = map_get_pair(&scope.table->holders, (uintptr_t)name, space);
  while (comes_after(open, best)) {
    if (!holder && open != open->last_unindexed) {
      open = open->last_unindexed;
      continue;
    }
    if (table_member(open->opened, space, name)) return open;
    open = open->previous_open;
    if (!holder) continue;
    const Entry *candidate = latest_visible(scope, SPACE_OPEN, holder->table);
    if (comes_after(candidate, best)) best = candidate;
    holder = holder->next;
  }
  return best == own ? NULL : best;
}

Entry *scope_find(Scope scope, Space space, const char *name) {
  for (; scope.table; scope = scope.table->outer) {
    Entry *own = latest_visible(scope, space, name);
    const Entry *open = scope.last_open ? find_open(scope, space, name, own) : NULL;
    if (open) return table_member(open->opened, space, name);
    if (own) return own;
  }
  return NULL;
}

Entry *scope_find_where(Scope scope, Space space, const char *name, EntryTest *test,
                        const void *data) {
  for (; scope.table; scope = scope.table->outer) {
    Entry *own = latest_visible(scope, space, name);
    const Entry *open = scope.last_open;
    while (own || open) {
      if (!own || comes_after(open, own)) {
        for (Entry *entry = table_member(open->opened, space, name); entry; entry = entry->shadowed)
          if (test(entry, data)) return entry;
        open = open->previous_open;
      } else {
        if (test(own, data)) return own;
        own = own->shadowed;
      }
    }
  }
  return NULL;
}

Tables scope_tables(Compilation *compilation, Scope scope) {
  Tables tables = {0};
  for (; scope.table; scope = scope.table->outer) {
    PUSH(compilation, tables, scope.table);
    for (const Entry *open = scope.last_open; open; open = open->previous_open)
      PUSH(compilation, tables, open->opened);
  }
  return tables;
}
