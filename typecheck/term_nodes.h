/* The typing rules of terms, one for each kind. */
#ifndef CERTES_TYPECHECK_TERM_NODES_H
#define CERTES_TYPECHECK_TERM_NODES_H

#include "typecheck/term_premises.h"

/* Whether the node's type follows from its children's by the rule of its kind. */
/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    requires types_ok(*types) && literal_table_ok(*literals);
    assigns \nothing;
    ensures exact: \result <==> typed_node(*types, *literals, *skeleton, *terms, index); */
bool check_node(const Types *types, const Literals *literals, const Skeleton *skeleton,
                const Terms *terms, int32_t index);

#endif
