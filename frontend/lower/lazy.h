/* Lazy values. Each is a record of one mutable field, its state:
 *
 *   type 'a state = Value of 'a | Delayed of (unit -> 'a) | Forcing */
#ifndef CERTES_FRONTEND_LOWER_LAZY_H
#define CERTES_FRONTEND_LOWER_LAZY_H

#include "frontend/lower/ground.h"

TreeType *lazy_machine_type(Lowering *lowering, const char *name, TreeType *content);

/* `type` is the machine type of the result. */
Tree *lazy_from_value(Lowering *lowering, TreeType *type, Tree *value);
Tree *lazy_delay(Lowering *lowering, TreeType *type, Tree *computation);

Tree *lazy_force(Lowering *lowering, Ground *type, Tree *lazy);
Tree *lazy_is_value(Lowering *lowering, Tree *lazy);

#endif
