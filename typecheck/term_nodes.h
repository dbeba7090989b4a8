/* The typing rules of terms, one for each kind. */
#ifndef CERTES_TYPECHECK_TERM_NODES_H
#define CERTES_TYPECHECK_TERM_NODES_H

#include "ir/literals.h"
#include "ir/terms.h"

#include <stdbool.h>

/* Whether the node gives a value of its type: it is no part of a list, a call or a function. */
bool check_plain(const Terms *terms, int32_t node);

/* Whether the node's type follows from its children's by the rule of its kind. The skeleton, the
 * grammar and the function table have been checked. */
bool check_node(const Types *types, const Literals *literals, const Skeleton *skeleton,
                const Terms *terms, int32_t index);

#endif
