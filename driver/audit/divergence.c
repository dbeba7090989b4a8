#include "driver/audit/divergence.h"

#include "machine/proved/proved.h"
#include "machine/runtime/numbers.h"
#include "machine/runtime/value.h"

#include <inttypes.h>

/* A run of terms by the evaluator, or of code by the proved engine. */
typedef struct {
  const Pipeline *pipeline;
  Replay replay;
  Evaluator *evaluator;
  Secd *secd;
  int32_t *observed; /* by instruction: the node whose value it pushes, or NONE */
  int64_t fuel;
  Divergence place; /* of the latest observation */
} Follower;

static int32_t *observed_instructions(const Pipeline *pipeline) {
  int32_t count = pipeline->program.code->count;
  int32_t *observed = NEW_ARRAY(pipeline->compilation, int32_t, (size_t)count);
  for (int32_t pc = 0; pc < count; pc++) observed[pc] = NONE;
  for (int32_t node = 0; node < pipeline->skeleton->node_count; node++)
    if (evaluator_observes(pipeline_view(pipeline), node))
      observed[pipeline->addresses->start[node]] = node;
  return observed;
}

/* Follows these terms, or the code if they are NULL. */
static void start_following(Follower *follower, const Pipeline *pipeline, const Terms *terms,
                            Recording *recording, Limits limits) {
  *follower = (Follower){.pipeline = pipeline, .fuel = limits.fuel, .place.node = NONE};
  replay_start(&follower->replay, recording);
  if (terms != NULL) {
    TermView view = pipeline_view(pipeline);
    view.terms = terms;
    follower->evaluator = evaluator_open(view, &follower->replay.host, limits);
    return;
  }
  const Program *program = &pipeline->program;
  follower->observed = observed_instructions(pipeline);
  follower->secd = secd_open(limits);
  if (follower->secd != NULL)
    secd_start(program->types, program->literals, program->code, follower->secd);
}

static void follow_present_stage(Follower *follower, const Pipeline *pipeline, Recording *recording,
                                 Limits limits) {
  const Terms *terms = pipeline->stage == STAGE_SECD ? NULL : pipeline->terms;
  start_following(follower, pipeline, terms, recording, limits);
}

static void stop_following(Follower *follower) {
  if (follower->evaluator != NULL) evaluator_close(follower->evaluator);
  if (follower->secd != NULL) secd_close(follower->secd);
  replay_release(&follower->replay);
}

/* ---- Observations ---- */

static bool is_stack_full(const SecdMemory *memory) {
  return memory->stack_size >= memory->regions.slot_capacity ||
         memory->dump_size >= memory->regions.frame_capacity ||
         memory->env_size + SECD_CALL_SLOTS > memory->regions.slot_capacity;
}

static int64_t shown_top(const Follower *follower, int32_t type) {
  const SecdMemory *memory = &follower->secd->memory;
  int64_t word = memory->regions.stack[memory->stack_size - 1];
  if (follower->pipeline->types->types[type].kind == KIND_VARIANT)
    return memory->regions.objects[word].header;
  return type == TYPE_INT || type == TYPE_FLOAT || type == TYPE_INT64 ? word : 0;
}

static bool next_of_code(Follower *follower, Observation *observation) {
  const Program *program = &follower->pipeline->program;
  Secd *secd = follower->secd;
  while (follower->fuel-- > 0) {
    int32_t pc = secd->pc, node = follower->observed[pc];
    if (is_stack_full(&secd->memory)) follower->place.has_overflowed = true;
    if (secd_step(program->types, program->literals, program->code, secd, &follower->replay.host) !=
        SECD_RUNNING)
      break;
    /* The instruction may be anything that is well typed, so its own stack type is what counts. */
    List stack = program->code->lists[program->code->instructions[secd->pc].stack];
    if (node == NONE || secd->pc != pc + 1 || stack.kind != LIST_VALUE ||
        stack.head != follower->pipeline->skeleton->nodes[node].type)
      continue;
    *observation = (Observation){node, shown_top(follower, stack.head)};
    return true;
  }
  return false;
}

/* Its node is NONE once the run has ended. */
static Observation next(Follower *follower) {
  Observation observation;
  bool goes_on = follower->secd != NULL ? next_of_code(follower, &observation)
                                        : follower->evaluator != NULL &&
                                              evaluator_next(follower->evaluator, &observation);
  if (!goes_on) return (Observation){NONE, 0};
  Span span = follower->pipeline->spans[observation.node];
  follower->place.node = observation.node;
  follower->place.is_in_library = !is_in_program(follower->pipeline->compilation, span);
  if (!follower->place.is_in_library) follower->place.span = span;
  return observation;
}

static const char *value_text(const Pipeline *pipeline, Observation observation) {
  int32_t type = pipeline->skeleton->nodes[observation.node].type;
  if (type == TYPE_FLOAT) {
    char text[NUMBER_TEXT_SIZE];
    size_t length = number_spell_float(text, float_of_value((Value)observation.word));
    return intern(pipeline->compilation, text, length);
  }
  const char *name =
      pipeline->types->types[type].kind == KIND_VARIANT
          ? name_text(&pipeline->program.names, pipeline->types->shapes[observation.word].name)
          : NULL;
  return name != NULL ? name : format_text(pipeline->compilation, "%" PRId64, observation.word);
}

static const char *explain(const Pipeline *pipeline, Observation expected, Observation actual) {
  Compilation *compilation = pipeline->compilation;
  if (actual.node == NONE) return expected.node == NONE ? NULL : "is the last that it evaluates";
  if (expected.node == NONE) return "is evaluated after the stage before has ended";
  if (actual.node != expected.node)
    return format_text(compilation, "is evaluated in place of node %d", expected.node);
  return format_text(compilation, "gives %s in place of %s", value_text(pipeline, actual),
                     value_text(pipeline, expected));
}

Divergence divergence_from_previous(const Pipeline *pipeline, Recording *recording, Limits limits) {
  Follower *before = NEW(pipeline->compilation, Follower);
  Follower *after = NEW(pipeline->compilation, Follower);
  follow_present_stage(after, pipeline, recording, limits);
  start_following(before, pipeline,
                  pipeline->stage == STAGE_SECD ? pipeline->terms : pipeline->spare, recording,
                  limits);
  Observation expected, actual;
  do {
    expected = next(before);
    actual = next(after);
  } while (actual.node != NONE && actual.node == expected.node && actual.word == expected.word);
  stop_following(before);
  stop_following(after);
  after->place.detail = explain(pipeline, expected, actual);
  return after->place;
}

Divergence divergence_at_output(const Pipeline *pipeline, Recording *recording, Limits limits,
                                Difference difference) {
  Follower *follower = NEW(pipeline->compilation, Follower);
  follow_present_stage(follower, pipeline, recording, limits);
  bool has_written = false;
  while (!has_written && next(follower).node != NONE)
    has_written = difference.stream != 0 &&
                  replay_written(&follower->replay, difference.stream) > difference.offset;
  stop_following(follower);
  follower->place.detail = has_written ? "writes there" : "is the last that it evaluates";
  return follower->place;
}
