#include "passes/codegen/limits.h"

bool has_no_closures(const Types *source) {
  /*@ loop invariant 0 <= shape;
      loop invariant \forall integer k; 0 <= k < shape ==> source->shapes[k].arity == 0;
      loop assigns shape;
      loop variant source->shape_count - shape; */
  for (int32_t shape = 0; shape < source->shape_count; shape++)
    if (source->shapes[shape].arity != 0) return false;
  return true;
}

bool has_few_parameters(const Skeleton *skeleton, const Terms *terms) {
  /*@ loop invariant 0 <= index && has_few_parameters(*terms, index);
      loop assigns index;
      loop variant skeleton->node_count - index; */
  for (int32_t index = 0; index < skeleton->node_count; index++) {
    Form form = terms->forms[index];
    //@ assert is_narrow(form) ==> has_few_parameters(*terms, index + 1);
    if (form.kind == TERM_CLOSURE && form.missing > MAX_ARITY) return false;
    if (form.kind == TERM_JOIN && form.value > MAX_ARITY) return false;
  }
  return true;
}

bool is_shallow(const Code *code) {
  /*@ loop invariant 0 <= list;
      loop invariant \forall integer l; 0 <= l < list ==> code->lists[l].depth <= MAX_DEPTH;
      loop assigns list;
      loop variant code->list_count - list; */
  for (int32_t list = 0; list < code->list_count; list++)
    if (code->lists[list].depth > MAX_DEPTH) return false;
  return true;
}

bool has_few_fields(const Types *target) {
  int32_t total = 0;
  /*@ loop invariant 0 <= shape && 0 <= total == fields_before(*target, shape) <= MAX_FIELDS;
      loop invariant \forall integer k; 0 < k <= shape ==> fields_before(*target, k) <= MAX_FIELDS;
      loop assigns shape, total;
      loop variant target->shape_count - shape; */
  for (int32_t shape = 0; shape < target->shape_count; shape++) {
    //@ assert shape_ok(*target, shape);
    total += target->shapes[shape].field_count + target->shapes[shape].arity;
    //@ assert total == fields_before(*target, shape + 1);
    if (total > MAX_FIELDS) return false;
  }
  return true;
}

bool has_little_work(const Types *target, const Code *code)
/*@ ghost (const Literals *literals) */ {
  int64_t allowed = allowed_work(code), work = 0;
  /*@ loop invariant 0 <= pc <= code->count;
      loop invariant work == work_before(*target, *code, pc) &&
        4 * pc * INT32_MIN <= work <= allowed;
      loop invariant \forall integer j; 0 < j <= pc ==> work_before(*target, *code, j) <= allowed;
      loop assigns pc, work;
      loop variant code->count - pc; */
  for (int32_t pc = 0; pc < code->count; pc++) {
    //@ assert obeys_rule(*target, *literals, *code, pc);
    /*@ assert \let it = code->instructions[pc];
          (it.op == OP_CLOSURE ==> member_ok(*target, *code, it.a)) &&
          (it.op == OP_REC ==> member_ok(*target, *code, it.a + it.b - 1)); */
    work += work_at(target, code, pc);
    //@ assert work == work_before(*target, *code, pc + 1);
    if (work > allowed) return false;
  }
  return true;
}
