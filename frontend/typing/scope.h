/* Names and what they mean.
 *
 * Each structure or signature has one table, which is both its scope while it is typed and its
 * list of members afterwards. Local names are pushed on the same table and popped again. An `open`
 * is one entry that refers to another table, so it costs the same however large that is. A search
 * tries a table's first few `open`s in turn, and finds the rest through an index. */
#ifndef CERTES_FRONTEND_TYPING_SCOPE_H
#define CERTES_FRONTEND_TYPING_SCOPE_H

#include "frontend/typing/typed.h"

typedef struct Entry Entry;
typedef struct Table Table;
typedef struct Module Module;
typedef struct Signature Signature;
typedef struct Unit Unit;
typedef VECTOR(Entry *) Entries;

typedef enum {
  SPACE_VALUE,
  SPACE_CONSTRUCTOR,
  SPACE_FIELD,
  SPACE_TYPE,
  SPACE_MODULE,
  SPACE_SIGNATURE,
  SPACE_OPEN
} Space;

typedef struct {
  MlType *type; /* which a signature may have made less general than the target's */
  TypedValue *target;
  MlType **instance;         /* of the target, in terms of `type`; NULL if `type` is its own */
  const TypedPattern *shape; /* the p of `p as x`, when it gives x a more general type than p's */
} ValueMeaning;

struct Entry {
  uint8_t space;        /* Space */
  bool is_hidden;       /* in scope, but not a member of the module */
  bool is_included;     /* so another of its name may replace it */
  bool is_alias;        /* MODULE: it has another name elsewhere, as after `module M = P` */
  bool continues_group; /* TYPE: declared with `and` */
  int32_t position;
  const char *name;
  Entry *shadowed; /* the table's previous entry of this name, or `open` of this table */
  union {
    ValueMeaning value;
    MlConstructor *constructor;
    MlField *field;
    struct {
      MlDeclaration *type;
      const MlPath *included_from; /* or NULL */
    };
    struct {
      Module *module; /* NULL for a file, which is typed when first mentioned */
      Unit *unit;
    };
    Signature *signature;
    struct {
      Table *opened;
      const Entry *previous_open;
      const Entry *last_unindexed; /* this `open`, or the latest before it that is not indexed */
      int32_t open_count;          /* up to and including this one */
    };
  };
};

/* A table as it was at some moment, with all that surrounds it. */
typedef struct {
  Table *table;
  int32_t visible;
  const Entry *last_open;
} Scope;

struct Table {
  Map names;
  Entries entries;
  const Entry *last_open;
  Map holders; /* the index: from a name to the opened tables that have it */
  Scope outer;
  const Unit *unit;            /* the file that it is part of, if any */
  bool is_library;             /* it is part of the library's text */
  const char *library_name;    /* if it has, or includes, all of a module of the library */
  const Table *implementation; /* if it is a signature: the structure that it was matched with */
};

Table *table_new(Compilation *compilation, Scope outer);
/* Adds an entry for the caller to fill in. */
Entry *table_add(Compilation *compilation, Table *table, Space space, const char *name);
Entry *table_add_copy(Compilation *compilation, Table *table, const Entry *original);
void table_open(Compilation *compilation, Table *table, Table *opened);
/* Forgets all but the first `count` entries. */
void table_truncate(Compilation *compilation, Table *table, int32_t count);

/* What `Module.name` means, or NULL. */
Entry *table_member(const Table *table, Space space, const char *name);
/* Whether the entry, which is in the table, can be named from outside. */
bool table_exports(const Table *table, const Entry *entry);

static inline Scope scope_of(Table *table) {
  return (Scope){table, table->entries.count, table->last_open};
}

static inline bool entry_is_exception(const Entry *entry) {
  return entry->space == SPACE_CONSTRUCTOR &&
         entry->constructor->owner->predefined == PREDEFINED_EXN;
}

/* What `name` means, or NULL. */
Entry *scope_find(Scope scope, Space space, const char *name);
/* The latest of all the meanings that the name has been given which passes the test, or NULL. */
typedef bool EntryTest(const Entry *entry, const void *data);
Entry *scope_find_where(Scope scope, Space space, const char *name, EntryTest *test,
                        const void *data);
/* Every table that the scope draws on. */
typedef VECTOR(const Table *) Tables;
Tables scope_tables(Compilation *compilation, Scope scope);

#endif
