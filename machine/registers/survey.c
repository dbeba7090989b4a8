#include "machine/registers/survey.h"

#include "ir/primitives.h"

/* The instructions so far that no later one matches or undercuts in depth, oldest first. */
typedef struct {
  int32_t pc, depth;
} Low;
typedef VECTOR(Low) Lows;

typedef struct {
  Compilation *compilation;
  const Program *program;
  Survey *survey;
  Lows env_lows, stack_lows;
  bool *is_built; /* for each shape: by some instruction, as a closure of one parameter */
} Surveyor;

int32_t survey_list_drop(const Code *code, int32_t list, int32_t count) {
  int32_t depth = code->lists[list].depth - count;
  while (code->lists[list].depth > depth) {
    const List *at = &code->lists[list];
    list = at->skip != 0 && code->lists[at->skip].depth >= depth ? at->skip : at->tail;
  }
  return list;
}

bool survey_is_assigned(const Survey *survey, int32_t function, int32_t list) {
  return map_get_pair(&survey->assigned, (uintptr_t)function, (uintptr_t)list) != NULL;
}

static bool is_mutable_place(const Program *program, int32_t list, Place place) {
  if (place.field == NONE) return false;
  int32_t block = program->code->lists[survey_list_drop(program->code, list, place.index)].head;
  const Shape *shape = &program->types->shapes[program->types->types[block].left];
  return program->types->fields[shape->first_field + place.field].is_mutable;
}

static bool captures_mutable(const Program *program, const Member *members, int32_t count,
                             int32_t env) {
  for (const Member *member = members; member < members + count; member++)
    for (int32_t i = 0; i < program->types->shapes[member->shape].field_count; i++)
      if (is_mutable_place(program, env, program->code->places[member->first_place + i]))
        return true;
  return false;
}

bool survey_reads_mutable(const Program *program, const Instruction *at) {
  const Member *members = program->code->members;
  switch (at->op) {
  case OP_ACCESS: return is_mutable_place(program, at->env, (Place){at->a, at->b});
  case OP_FIELD: return is_mutable_place(program, at->stack, (Place){0, at->a});
  case OP_CLOSURE: return captures_mutable(program, &members[at->a], 1, at->env);
  case OP_REC: return captures_mutable(program, &members[at->a], at->b, at[1].env);
  default: return false;
  }
}

int32_t survey_wrapped(const Program *program, int32_t shape) {
  const Instruction *first = &program->code->instructions[program->types->shapes[shape].entry];
  if (first->op != OP_CLOSURE) return NONE;
  return first[first[1].op == OP_WIDEN ? 2 : 1].op == OP_RETURN ? first->a : NONE;
}

static void note_depth(Surveyor *surveyor, Lows *lows, int32_t pc, int32_t list) {
  int32_t depth = surveyor->program->code->lists[list].depth;
  while (lows->count > 0 && lows->items[lows->count - 1].depth >= depth) lows->count--;
  PUSH(surveyor->compilation, *lows, (Low){pc, depth});
}

static int32_t least_depth_since(const Lows *lows, int32_t pc) {
  int32_t low = 0, high = lows->count - 1;
  while (low < high) {
    int32_t middle = low + (high - low) / 2;
    if (lows->items[middle].pc < pc)
      low = middle + 1;
    else
      high = middle;
  }
  return lows->items[low].depth;
}

static void note_edge(Surveyor *surveyor, int32_t from, int32_t to) {
  Survey *survey = surveyor->survey;
  if (survey->join_numbers[to] == 0) {
    PUSH(surveyor->compilation, survey->joins, (Join){.pc = to});
    survey->join_numbers[to] = survey->joins.count;
  }
  if (to > from) return;
  Join *join = &survey->joins.items[survey->join_numbers[to] - 1];
  join->is_loop = true;
  join->kept_env = least_depth_since(&surveyor->env_lows, to);
  /* An instruction can replace the top of the stack and leave its depth as it was. */
  join->kept_stack = least_depth_since(&surveyor->stack_lows, to) - 1;
}

static void note_members(Surveyor *surveyor, int32_t first, int32_t count) {
  const Program *program = surveyor->program;
  for (int32_t i = 0; i < count; i++) {
    int32_t shape = program->code->members[first + i].shape;
    if (program->types->shapes[shape].arity != 1) continue;
    TypeUse *use = &surveyor->survey->uses[program->types->shapes[shape].type];
    use->has_several |= use->shape != NONE && use->shape != shape;
    use->shape = shape;
    surveyor->is_built[shape] = true;
  }
}

static void note_application(Surveyor *surveyor, int32_t pc, int32_t type) {
  if (pc > 0 && surveyor->program->code->instructions[pc - 1].op == OP_CONSTRUCT)
    surveyor->survey->uses[type].is_given_tuples = true;
}

static void note_instruction(Surveyor *surveyor, int32_t pc) {
  const Code *code = surveyor->program->code;
  const Instruction *at = &code->instructions[pc];
  Survey *survey = surveyor->survey;
  switch (at->op) {
  case OP_BRANCH:
    note_edge(surveyor, pc, pc + 1);
    note_edge(surveyor, pc, at->a);
    break;
  case OP_JUMP:
  case OP_TRY: note_edge(surveyor, pc, at->a); break;
  case OP_SWITCH:
    for (int32_t tag = 0; tag < at->b; tag++) note_edge(surveyor, pc, code->targets[at->a + tag]);
    break;
  case OP_ASSIGN:
    map_put_pair(surveyor->compilation, &survey->assigned, (uintptr_t)at->function,
                 (uintptr_t)survey_list_drop(code, at->env, at->a), survey);
    break;
  case OP_DEFINE: survey->definitions[at->a] = survey->definitions[at->a] == 0 ? 1 : 2; break;
  case OP_CLOSURE: note_members(surveyor, at->a, 1); break;
  case OP_REC: note_members(surveyor, at->a, at->b); break;
  case OP_APPLY:
  case OP_TAILAPPLY:
    note_application(surveyor, pc, code->lists[code->lists[at->stack].tail].head);
    break;
  case OP_CALL:
  case OP_TAILCALL:
    survey->calls_itself[at->a] |= at->op == OP_TAILCALL && at->a == at->function;
    note_application(surveyor, pc, surveyor->program->types->shapes[at->a].type);
    break;
  case OP_PRIMITIVE: survey->uses[at->b].is_compared |= at->a == PRIM_SAME; break;
  default: break;
  }
}

static bool does_work(const Program *program, int32_t shape) {
  const Instruction *first = &program->code->instructions[program->types->shapes[shape].entry];
  return survey_wrapped(program, shape) == NONE || survey_reads_mutable(program, first);
}

void survey_program(Compilation *compilation, const Program *program, Survey *survey) {
  const Code *code = program->code;
  const Types *types = program->types;
  *survey = (Survey){
      .join_numbers = NEW_ARRAY(compilation, int32_t, (size_t)code->count),
      .uses = NEW_ARRAY(compilation, TypeUse, (size_t)types->type_count),
      .calls_itself = NEW_ARRAY(compilation, bool, (size_t)types->shape_count),
      .definitions = NEW_ARRAY(compilation, uint8_t, (size_t)code->global_count),
  };
  for (int32_t type = 0; type < types->type_count; type++) survey->uses[type].shape = NONE;
  Surveyor surveyor = {.compilation = compilation,
                       .program = program,
                       .survey = survey,
                       .is_built = NEW_ARRAY(compilation, bool, (size_t)types->shape_count)};
  for (int32_t pc = 0; pc < code->count; pc++) {
    note_depth(&surveyor, &surveyor.env_lows, pc, code->instructions[pc].env);
    note_depth(&surveyor, &surveyor.stack_lows, pc, code->instructions[pc].stack);
    note_instruction(&surveyor, pc);
  }
  for (int32_t shape = 0; shape < types->shape_count; shape++)
    if (surveyor.is_built[shape] && does_work(program, shape))
      survey->uses[types->shapes[shape].type].does_work = true;
}
