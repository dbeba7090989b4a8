/* The machine's limits that the rules of terms do not imply. Each is a matter of counting. */
#ifndef CERTES_PASSES_CODEGEN_LIMITS_H
#define CERTES_PASSES_CODEGEN_LIMITS_H

#include "proofs/logic/code.h"
#include "proofs/logic/codegen.h"

/*@ requires type_table_ok(*source);
    assigns \nothing;
    ensures \result <==> has_no_closures(*source); */
bool has_no_closures(const Types *source);

/*@ requires skeleton_sizes_ok(*skeleton);
    assigns \nothing;
    ensures \result <==> has_few_parameters(*terms, skeleton->node_count); */
bool has_few_parameters(const Skeleton *skeleton, const Terms *terms);

/*@ requires code->list_count <= MAX_LISTS;
    assigns \nothing;
    ensures \result <==>
      \forall integer l; 0 <= l < code->list_count ==> code->lists[l].depth <= MAX_DEPTH; */
bool is_shallow(const Code *code);

/*@ requires types_ok(*target);
    assigns \nothing;
    ensures \result <==> field_total_ok(*target); */
bool has_few_fields(const Types *target);

/*@ requires runnable(*target, *literals, *code);
    assigns \nothing;
    ensures \result <==> work_ok(*target, *code); */
bool has_little_work(const Types *target, const Code *code) /*@ ghost (const Literals *literals) */;

#endif
