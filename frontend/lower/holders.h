/* Holders: places for a value that does not exist yet. Core has no null, so a holder has an array,
 * which is empty until the holder is filled. */
#ifndef CERTES_FRONTEND_LOWER_HOLDERS_H
#define CERTES_FRONTEND_LOWER_HOLDERS_H

#include "frontend/lower/build.h"

/* Adds the making of an empty holder to `steps`. */
Variable *holder_new(Lowering *lowering, Steps *steps, const char *name, TreeType *content);

Tree *holder_is_empty(Lowering *lowering, Variable *holder);
Tree *holder_fill(Lowering *lowering, Variable *holder, Tree *value);
Tree *holder_read(Lowering *lowering, Variable *holder);

#endif
