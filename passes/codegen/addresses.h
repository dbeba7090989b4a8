/* Where code generation has put the code of each node. */
#ifndef CERTES_PASSES_CODEGEN_ADDRESSES_H
#define CERTES_PASSES_CODEGEN_ADDRESSES_H

#include "ir/terms.h"

/* The code of node i is the instructions [start[i], start[i + 1]). It follows its children's. */
typedef struct {
  int32_t start[MAX_NODES + 1];
} Addresses;

#endif
