/* How the values of each type are held: their class, and where a block keeps each field. */
#ifndef CERTES_MACHINE_REGISTERS_LAYOUT_H
#define CERTES_MACHINE_REGISTERS_LAYOUT_H

#include "machine/registers/registers.h"
#include "machine/registers/survey.h"

typedef struct {
  uint8_t class;
  uint8_t switch_kind; /* of a variant */
  bool is_single;      /* it has at most one value, which need not be held anywhere */
} TypeLayout;

typedef struct {
  int32_t *positions; /* of each field in the object, or NONE if its type is single */
  int32_t stored, references;
  bool is_shareable; /* no program can tell a block from a copy of it */
} ShapeLayout;

typedef struct {
  TypeLayout *types;
  ShapeLayout *shapes;
} Layout;

Layout layout_program(Compilation *compilation, const Types *types, const Survey *survey);

#endif
