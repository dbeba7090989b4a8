/* Matches that name only a few of a large type's constructors.
 *
 * The machine's switch has a target for each of n constructors, so many such matches would take
 * quadratic space. They can search among tags instead. Only a switch shows a constructor's fields,
 * though, so the constructors are divided into about sqrt n groups. Each group has a small variant
 * of its own, and one function that moves a value into it:
 *
 *   let narrow v = match v with A as block -> A' block | B as block -> B' block | _ -> Other
 *
 * That is slower than a switch, and so it is done only in a program whose switches are too
 * large. */
#ifndef CERTES_FRONTEND_LOWER_SPARSE_H
#define CERTES_FRONTEND_LOWER_SPARSE_H

#include "frontend/lower/lowering.h"

/* For the finished program, in which `exn` has all its constructors. */
void sparse_shrink_matches(Lowering *lowering);

#endif
