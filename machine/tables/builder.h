/* Filling a program's tables row by row. Equal arrays, arrows, numbers and lists get one row.
 * A table that is full is refused by the name of its limit. */
#ifndef CERTES_MACHINE_TABLES_BUILDER_H
#define CERTES_MACHINE_TABLES_BUILDER_H

#include "ir/program.h"

/* As .sasm spells them. */
extern const char *const PREDEFINED_TYPE_NAMES[TYPE_EXN + 1];
extern const char *const PREDEFINED_SHAPE_NAMES[PREDEFINED_SHAPES];

typedef struct {
  Compilation *compilation;
  Program *program;
  Span span; /* where a refusal points */
  Map types, words, lists;
} Builder;

/* Puts the predefined rows into a freshly reserved program. Its own exceptions must come next. */
Builder builder_start(Compilation *compilation, Program *program);

/* Refuses if `count` is above `limit`. `what` is plural, as in "instructions". */
void builder_check_limit(const Builder *builder, int64_t count, int32_t limit, const char *what);

int32_t builder_array(Builder *builder, int32_t element);
int32_t builder_arrow(Builder *builder, int32_t parameter, int32_t result);
int32_t builder_variant(Builder *builder, const char *name);

/* A variant's constructors must be added one after another. `variant` is NONE for a record or a
 * closure. Shapes may refer to each other, so their fields come later. */
int32_t builder_shape(Builder *builder, int32_t variant, const char *name);

/* Call builder_field for each field of a shape and then each parameter, and then builder_finish_shape;
 * and take the shapes in order. `result` is NONE unless the shape has parameters. */
void builder_field(Builder *builder, int32_t type, bool is_mutable, const char *name);
void builder_finish_shape(Builder *builder, int32_t shape, int32_t field_count, int32_t arity,
                          int32_t result);

int32_t builder_word(Builder *builder, int64_t word);
/* A new string each time: strings are mutable, so equal ones are not the same. */
int32_t builder_string(Builder *builder, const void *bytes, int32_t length);
int32_t builder_global(Builder *builder, int32_t type, const char *name);

/* `tail` is EMPTY_LIST for a LIST_RETURN. */
int32_t builder_list(Builder *builder, ListKind kind, int32_t head, int32_t tail);
/* Sets the environment and stack with which `entry->function`, or the main code, starts. */
void builder_entry_lists(Builder *builder, Instruction *entry);
void builder_target(Builder *builder, int32_t pc);
void builder_place(Builder *builder, Place place);
/* Its places are those added next. */
int32_t builder_member(Builder *builder, int32_t shape, int32_t type);
int32_t builder_instruction(Builder *builder, Instruction instruction);

/* An array of NONE. */
int32_t *new_indices(Compilation *compilation, int32_t count);

#endif
