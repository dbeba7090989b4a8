/* Closed terms that the term checker accepts, though the earlier passes never make them. */
#include "passes/codegen.h"

#include "passes/codegen/limits.h"
#include "tests/support/run.h"
#include "tests/support/staged.h"
#include "typecheck/code.h"
#include "typecheck/terms.h"

/* `again` is never called by name, and uses itself as a value. */
static const char PROGRAM[] = "let keep = ref (fun n -> n + 1)\n"
                              "let start k =\n"
                              "  let rec again n = keep := again; n + k in keep := again\n"
                              "let () = start 1";

/* Whatever it does not refuse must pass the verifier. */
static CodegenEnd generate_and_verify(const Pipeline *pipeline) {
  const Literals *literals = pipeline->program.literals;
  cr_assert_eq(check_terms(pipeline->types, literals, pipeline->skeleton, pipeline->terms).rule,
               TERM_RULE_NONE);
  Types *target = table_reserve(sizeof(Types));
  Code *code = table_reserve(sizeof(Code));
  CodegenEnd end = generate_code(pipeline->types, pipeline->skeleton, pipeline->terms,
                                 table_reserve(sizeof(Plan)), table_reserve(sizeof(Addresses)),
                                 table_reserve(sizeof(Stacks)), target, code);
  if (end == CODEGEN_DONE) cr_assert_eq(verify_code(target, literals, code).rule, RULE_NONE);
  return end;
}

/* The form of the last function that names itself. */
static Form *recursive_function(const Pipeline *pipeline) {
  Form *forms = pipeline->terms->forms;
  int32_t node = pipeline->skeleton->node_count - 1;
  while (forms[node].kind != TERM_SELF) cr_assert_geq(--node, 0);
  return &forms[definition_of(pipeline->skeleton, forms[node])];
}

Test(codegen, a_recursive_function_need_not_be_known) {
  Pipeline pipeline = staged(PROGRAM, STAGE_CLOSED);
  recursive_function(&pipeline)->missing = 0;
  cr_assert_eq(generate_and_verify(&pipeline), CODEGEN_DONE);
  staged_release(&pipeline);
}

Test(codegen, refuses_a_closure_among_the_sources_shapes) {
  Pipeline pipeline = staged(PROGRAM, STAGE_CLOSED);
  Types *types = pipeline.types;
  int32_t shape = types->shape_count++, block = types->type_count++;
  types->types[block] = (Type){KIND_BLOCK, shape, 0, NONE};
  types->shapes[shape] =
      (Shape){.type = block, .block = block, .arity = 2, .result = TYPE_INT, .name = NONE};
  cr_assert_eq(generate_and_verify(&pipeline), CODEGEN_CLOSURE_IN_SOURCE);
  staged_release(&pipeline);
}

Test(codegen, allows_as_many_parameters_as_the_verifier) {
  Pipeline pipeline = staged(PROGRAM, STAGE_CLOSED);
  Form *function = recursive_function(&pipeline);
  function->missing = MAX_ARITY;
  cr_assert(has_few_parameters(pipeline.skeleton, pipeline.terms));
  function->missing++;
  cr_assert_not(has_few_parameters(pipeline.skeleton, pipeline.terms));
  staged_release(&pipeline);
}
