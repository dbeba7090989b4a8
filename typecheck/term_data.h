/* The typing rules of blocks, matches and primitives. */
#ifndef CERTES_TYPECHECK_TERM_DATA_H
#define CERTES_TYPECHECK_TERM_DATA_H

#include "typecheck/term_premises.h"

/*@ requires at_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result <==> typed_operand(*skeleton, *terms, index); */
bool check_term_operand(const Skeleton *skeleton, const Terms *terms, int32_t index);

/*@ requires at_node(*skeleton, *terms, index);
    assigns \nothing;
    ensures \result <==> typed_link(*skeleton, *terms, index); */
bool check_term_link(const Skeleton *skeleton, const Terms *terms, int32_t index);

/* CONSTRUCT and PACK. */
/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    requires types_ok(*types);
    assigns \nothing;
    ensures \result <==> typed_construct(*types, *skeleton, *terms, index); */
bool check_term_construct(const Types *types, const Skeleton *skeleton, const Terms *terms,
                          int32_t index);

/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    requires types_ok(*types);
    assigns \nothing;
    ensures \result <==> typed_field(*types, *skeleton, *terms, index); */
bool check_term_field(const Types *types, const Skeleton *skeleton, const Terms *terms,
                      int32_t index);

/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    requires types_ok(*types);
    assigns \nothing;
    ensures \result <==> typed_setfield(*types, *skeleton, *terms, index); */
bool check_term_setfield(const Types *types, const Skeleton *skeleton, const Terms *terms,
                         int32_t index);

/* CASE and BRANCH. */
/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    requires types_ok(*types);
    assigns \nothing;
    ensures \result <==> typed_case(*types, *skeleton, *terms, index); */
bool check_term_case(const Types *types, const Skeleton *skeleton, const Terms *terms,
                     int32_t index);

/* MATCH and SWITCH. */
/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    assigns \nothing;
    ensures \result <==> typed_match(*types, *skeleton, *terms, index); */
bool check_term_match(const Types *types, const Skeleton *skeleton, const Terms *terms,
                      int32_t index);

/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    assigns \nothing;
    ensures \result <==> typed_primitive(*types, *skeleton, *terms, index); */
bool check_term_primitive(const Types *types, const Skeleton *skeleton, const Terms *terms,
                          int32_t index);

#endif
