#include "passes/codegen.h"

#include "passes/codegen/curry.h"
#include "passes/codegen/fragment.h"
#include "passes/codegen/operands.h"
#include "passes/codegen/shapes.h"
#include "passes/codegen/stacks.h"

static int32_t step_count(Steps steps) {
  return (steps.first.op != NONE ? 1 : 0) + (steps.second.op != NONE ? 1 : 0);
}

static bool assign_addresses(const Types *source, const Skeleton *skeleton, const Terms *terms,
                             const Plan *plan, Addresses *addresses, const Stacks *stacks) {
  addresses->start[0] = 0;
  for (int32_t node = 0; node < skeleton->node_count; node++) {
    Steps own = own_steps(source, skeleton, terms, plan, addresses, stacks, node);
    Steps exit = exit_steps(skeleton, terms, plan, addresses, stacks, node);
    Steps next = parent_steps(source, skeleton, terms, plan, addresses, stacks, node);
    int32_t end = addresses->start[node] + step_count(own) + step_count(exit) + step_count(next);
    if (end > MAX_INSTRUCTIONS) return false;
    addresses->start[node + 1] = end;
  }
  return true;
}

static void emit_step(Code *code, Step step, int32_t ready, int32_t function) {
  if (step.op == NONE) return;
  code->instructions[code->count++] =
      (Instruction){step.op, step.a, step.b, step.env, step.stack, ready, function};
}

static void emit(Code *code, Steps steps, int32_t ready, int32_t function) {
  emit_step(code, steps.first, ready, function);
  emit_step(code, steps.second, ready, function);
}

static void emit_node(const Types *source, const Skeleton *skeleton, const Terms *terms,
                      const Plan *plan, const Addresses *addresses, const Stacks *stacks,
                      Code *code, int32_t node) {
  int32_t owner = owner_of(skeleton, terms, node), ready = skeleton->nodes[node].ready;
  int32_t function = owner == NONE ? NONE : plan->first_shape + terms->forms[owner].other;
  emit(code, own_steps(source, skeleton, terms, plan, addresses, stacks, node), ready, function);
  emit(code, exit_steps(skeleton, terms, plan, addresses, stacks, node), ready, function);
  emit(code, parent_steps(source, skeleton, terms, plan, addresses, stacks, node), ready, function);
}

/* Where a case or the default starts: the last instruction of what comes before it. */
static int32_t case_address(const Skeleton *skeleton, const Addresses *addresses, int32_t node) {
  return addresses->start[skeleton->nodes[node].a + 1] - 1;
}

/* Every tag goes to its own branch if it has one, and else to the default. */
static void set_targets(const Types *source, const Skeleton *skeleton, const Terms *terms,
                        const Plan *plan, const Addresses *addresses, Code *code, int32_t node) {
  int32_t branch = skeleton->nodes[node].a;
  for (int32_t tag = source->types[terms->forms[node].other].right - 1; tag >= 0; tag--) {
    bool has_own = terms->forms[branch].kind == TERM_BRANCH && terms->forms[branch].value == tag;
    code->targets[plan->operand[node] + tag] =
        case_address(skeleton, addresses, has_own ? branch : node);
    if (has_own) branch = skeleton->nodes[branch].a;
  }
}

static int32_t entry_of(const Skeleton *skeleton, const Addresses *addresses, int32_t body) {
  return addresses->start[skeleton->nodes[body].first];
}

static bool is_shallow(const Code *code) {
  for (int32_t list = 0; list < code->list_count; list++)
    if (code->lists[list].depth > MAX_DEPTH) return false;
  return true;
}

CodegenEnd generate_code(const Types *source, const Skeleton *skeleton, const Terms *terms,
                         Plan *plan, Addresses *addresses, Stacks *stacks, Types *target,
                         Code *code) {
  if (!declare_shapes(source, skeleton, terms, plan, target)) return CODEGEN_TOO_MANY_FUNCTIONS;
  if (!plan_operands(source, skeleton, terms, plan, code) ||
      !assign_addresses(source, skeleton, terms, plan, addresses, stacks) ||
      !plan_stacks(source, skeleton, terms, plan, addresses, stacks, code))
    return CODEGEN_TOO_MUCH_CODE;

  code->count = 0;
  for (int32_t node = 0; node < skeleton->node_count; node++)
    emit_node(source, skeleton, terms, plan, addresses, stacks, code, node);
  for (int32_t node = 0; node < skeleton->node_count; node++)
    if (terms->forms[node].kind == TERM_SWITCH)
      set_targets(source, skeleton, terms, plan, addresses, code, node);
  for (int32_t row = 0; row < terms->function_count; row++)
    target->shapes[plan->first_shape + row].entry =
        entry_of(skeleton, addresses, terms->forms[terms->functions[row].node].value);
  code->main = entry_of(skeleton, addresses, skeleton->node_count - 1);

  if (!add_wrappers(skeleton, terms, plan, target, code)) return CODEGEN_TOO_MUCH_CODE;
  return is_shallow(code) ? CODEGEN_DONE : CODEGEN_TOO_DEEP;
}
