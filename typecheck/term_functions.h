/* The typing rules of variables, functions and calls. */
#ifndef CERTES_TYPECHECK_TERM_FUNCTIONS_H
#define CERTES_TYPECHECK_TERM_FUNCTIONS_H

#include "typecheck/term_premises.h"

/*@ requires at_node(*skeleton, *terms, index);
    requires terms->forms[index].kind == TERM_VARIABLE;
    assigns \nothing;
    ensures \result <==> typed_variable(*skeleton, *terms, index); */
bool check_term_variable(const Skeleton *skeleton, const Terms *terms, int32_t index);

/*@ requires at_node(*skeleton, *terms, index);
    requires terms->forms[index].kind == TERM_SELF;
    assigns \nothing;
    ensures \result <==> typed_self(*skeleton, *terms, index); */
bool check_term_self(const Skeleton *skeleton, const Terms *terms, int32_t index);

/*@ requires at_node(*skeleton, *terms, index);
    requires terms->forms[index].kind == TERM_CAPTURE;
    assigns \nothing;
    ensures \result <==> typed_capture(*skeleton, *terms, index); */
bool check_term_capture(const Skeleton *skeleton, const Terms *terms, int32_t index);

/*@ requires at_node(*skeleton, *terms, index);
    requires terms->forms[index].kind == TERM_GLOBAL;
    assigns \nothing;
    ensures \result <==> typed_global(*skeleton, *terms, index); */
bool check_term_global(const Skeleton *skeleton, const Terms *terms, int32_t index);

/*@ requires at_node(*skeleton, *terms, index);
    requires terms->forms[index].kind == TERM_ASSIGN;
    assigns \nothing;
    ensures \result <==> typed_assign(*skeleton, *terms, index); */
bool check_term_assign(const Skeleton *skeleton, const Terms *terms, int32_t index);

/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    assigns \nothing;
    ensures \result <==> typed_fun(*types, *skeleton, *terms, index); */
bool check_term_fun(const Types *types, const Skeleton *skeleton, const Terms *terms,
                    int32_t index);

/* FUNCTION and CLOSURE. */
/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    requires terms->forms[index].kind == TERM_FUNCTION || terms->forms[index].kind == TERM_CLOSURE;
    assigns \nothing;
    ensures \result <==> typed_function(*types, *skeleton, *terms, index); */
bool check_term_function(const Types *types, const Skeleton *skeleton, const Terms *terms,
                         int32_t index);

/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    requires terms->forms[index].kind == TERM_PARAMETER;
    assigns \nothing;
    ensures \result <==> typed_parameter(*types, *skeleton, *terms, index); */
bool check_term_parameter(const Types *types, const Skeleton *skeleton, const Terms *terms,
                          int32_t index);

/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    assigns \nothing;
    ensures \result <==> typed_apply(*types, *skeleton, *terms, index); */
bool check_term_apply(const Types *types, const Skeleton *skeleton, const Terms *terms,
                      int32_t index);

/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    assigns \nothing;
    ensures \result <==> typed_argument(*types, *skeleton, *terms, index); */
bool check_term_argument(const Types *types, const Skeleton *skeleton, const Terms *terms,
                         int32_t index);

/*@ requires at_node(*skeleton, *terms, index) && types_in_range(*types, *skeleton);
    assigns \nothing;
    ensures \result <==> typed_call(*types, *skeleton, *terms, index); */
bool check_term_call(const Types *types, const Skeleton *skeleton, const Terms *terms,
                     int32_t index);

#endif
