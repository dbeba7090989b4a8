/* A program's tables, together, and the way to reserve and fill them. */
#ifndef CERTES_IR_PROGRAM_H
#define CERTES_IR_PROGRAM_H

#include "ir/code.h"
#include "ir/collections.h"
#include "ir/literals.h"

/* Source names, for people to read. They need not be distinct. */
typedef struct {
  VECTOR(const char *) texts;
  Map numbers;
} Names;

/* The names live in the compilation that made the program. */
typedef struct {
  Types *types;
  Literals *literals;
  Code *code;
  Names names;
} Program;

/* Zeroed address space, backed only where it is touched. NULL when the system has too little. */
void *table_reserve(size_t size);
void table_release(void *table, size_t size);
/* Says that megabytes of the table are about to be filled, which is quicker in huge pages. */
void table_expect_large(void *table, size_t size);

/* Reserves the three tables, all empty. False, holding nothing, when that fails. */
bool program_reserve(Program *program);
void program_release(Program *program);

/* NONE for NULL. */
int32_t name_add(Compilation *compilation, Names *names, const char *text);
/* NULL for NONE, or any other number out of range. */
const char *name_text(const Names *names, int32_t name);

#endif
