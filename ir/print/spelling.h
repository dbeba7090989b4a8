/* Spells each variable, label and global by its source name, made unambiguous. */
#ifndef CERTES_IR_PRINT_SPELLING_H
#define CERTES_IR_PRINT_SPELLING_H

#include "ir/program.h"
#include "ir/terms.h"

/* A second global of one name is `x/2`, and so is a variable that would hide another, or a global.
 * An operator is in parentheses. */
typedef struct {
  const char **scopes, **globals;
} Spelling;

Spelling spell_variables(Compilation *compilation, const Skeleton *skeleton, const Names *names);

#endif
