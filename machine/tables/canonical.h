/* The canonical form of a program, which both file formats hold.
 *
 * It has the same instructions in the same order, and the same behaviour. All else follows from
 * them: each table holds only the rows that are used, in the order of first use; equal arrows,
 * arrays, numbers and lists are one row; `ready` is as machine/tables/ready.h infers it; and only
 * the names that .sasm can spell remain. So two programs that print alike have one form. */
#ifndef CERTES_MACHINE_TABLES_CANONICAL_H
#define CERTES_MACHINE_TABLES_CANONICAL_H

#include "ir/program.h"

/* Replaces the tables of a verified program. If it is refused for want of memory, they stay. */
void program_canonicalize(Compilation *compilation, Program *program);

#endif
