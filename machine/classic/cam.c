#include "machine/classic/cam.h"

#include "machine/classic/operate.h"

typedef enum {
  CAM_OPERATE, /* Fst, Snd, Add, ... */
  CAM_QUOTE,
  CAM_PUSH,
  CAM_SWAP,
  CAM_CONS,
  CAM_CUR,
  CAM_APP,
  CAM_RETURN,
  CAM_BRANCH,
  CAM_ADD_DEFS,
  CAM_CALL,
  CAM_RM_DEFS
} CamOp;

/* Code is a list of these, and NULL is the empty code. */
typedef struct CamCode {
  CamOp op;
  int32_t number; /* of the blocks; for Call the distance, and for RmDefs the count */
  Pure *term;     /* that it was compiled from */
  const char *name;
  const struct CamCode **blocks, *next;
} CamCode;

/* ---- Compiling ---- */

/* A variable in scope, and how many of its own sort were in scope before it. */
typedef struct {
  const char *definition; /* its name, if it is in the fourth component */
  int32_t level;
} Bound;

typedef struct {
  Trace *trace;
  VECTOR(Bound) scope;
  int32_t variables, definitions, instructions;
  Pure *first, *second; /* the projections that a variable is made of */
} Compiler;

static const CamCode *compile(Compiler *compiler, Pure *term, const CamCode *next);

static CamCode *emit(Compiler *compiler, CamOp op, Pure *term, const CamCode *next) {
  if (++compiler->instructions > CAM_MAX_INSTRUCTIONS)
    trace_fail(compiler->trace, END_REFUSED, NOWHERE,
               "the term is too large: its CAM code is past the limit of %d instructions",
               CAM_MAX_INSTRUCTIONS);
  CamCode *code = NEW(compiler->trace->compilation, CamCode);
  *code = (CamCode){.op = op, .term = term, .next = next};
  return code;
}

/* An instruction with a block for each of `count` children of the term, from `first` on. */
static CamCode *emit_blocks(Compiler *compiler, CamOp op, Pure *term, int32_t first, int32_t count,
                            const CamCode *next) {
  CamCode *code = emit(compiler, op, term, next);
  code->number = count;
  code->blocks = NEW_ARRAY(compiler->trace->compilation, const CamCode *, (size_t)count);
  for (int32_t i = 0; i < count; i++)
    code->blocks[i] =
        compile(compiler, term->children[first + i], emit(compiler, CAM_RETURN, term, NULL));
  return code;
}

static const CamCode *compile_variable(Compiler *compiler, Pure *term, const CamCode *next) {
  Bound bound = compiler->scope.items[compiler->scope.count - 1 - term->index];
  if (bound.definition != NULL) {
    CamCode *call = emit(compiler, CAM_CALL, term, next);
    call->number = compiler->definitions - 1 - bound.level;
    call->name = bound.definition;
    return call;
  }
  next = emit(compiler, CAM_OPERATE, compiler->second, next);
  for (int32_t i = bound.level + 1; i < compiler->variables; i++)
    next = emit(compiler, CAM_OPERATE, compiler->first, next);
  return next;
}

/* The `fun`, or the body of the `let`. */
static const CamCode *compile_scope(Compiler *compiler, Pure *term, const CamCode *next) {
  PUSH(compiler->trace->compilation, compiler->scope, (Bound){NULL, compiler->variables++});
  next = term->kind == PURE_FUN ? emit_blocks(compiler, CAM_CUR, term, 0, 1, next)
                                : compile(compiler, term->children[1], next);
  compiler->variables--;
  compiler->scope.count--;
  return next;
}

static const CamCode *compile_group(Compiler *compiler, Pure *term, const CamCode *next) {
  for (int32_t i = 0; i < term->binds; i++)
    PUSH(compiler->trace->compilation, compiler->scope,
         (Bound){term->names[i], compiler->definitions++});
  CamCode *removal = emit(compiler, CAM_RM_DEFS, term, next);
  removal->number = term->binds;
  next = compile(compiler, term->children[term->binds], removal);
  next = emit_blocks(compiler, CAM_ADD_DEFS, term, 0, term->binds, next);
  compiler->definitions -= term->binds;
  compiler->scope.count -= term->binds;
  return next;
}

/* Push; the first child; `next`. */
static const CamCode *compile_first(Compiler *compiler, Pure *term, const CamCode *next) {
  return emit(compiler, CAM_PUSH, term, compile(compiler, term->children[0], next));
}

static const CamCode *compile_pair(Compiler *compiler, Pure *term, const CamCode *next) {
  next = compile(compiler, term->children[1], emit(compiler, CAM_CONS, term, next));
  return compile_first(compiler, term, emit(compiler, CAM_SWAP, term, next));
}

/* The code of the term, followed by `next`. */
static const CamCode *compile(Compiler *compiler, Pure *term, const CamCode *next) {
  check_depth(compiler->trace->compilation, term->span);
  switch (term->kind) {
  case PURE_VARIABLE: return compile_variable(compiler, term, next);
  case PURE_FUN: return compile_scope(compiler, term, next);
  case PURE_APPLY: return compile_pair(compiler, term, emit(compiler, CAM_APP, term, next));
  case PURE_LET:
    next = compile_scope(compiler, term, next);
    return compile_first(compiler, term, emit(compiler, CAM_CONS, term, next));
  case PURE_REC: return compile_group(compiler, term, next);
  case PURE_IF:
    return compile_first(compiler, term, emit_blocks(compiler, CAM_BRANCH, term, 1, 2, next));
  case PURE_OPERATE:
    next = emit(compiler, CAM_OPERATE, term, next);
    return term->count == 1 ? compile(compiler, term->children[0], next)
                            : compile_pair(compiler, term, next);
  default:
    return term->count == 0 ? emit(compiler, CAM_QUOTE, term, next)
                            : compile_pair(compiler, term, next);
  }
}

static const CamCode *compile_program(Trace *trace, Pure *term) {
  Compiler compiler = {.trace = trace,
                       .first = pure_operate(trace->compilation, OPERATOR_FST, term, NULL, NOWHERE),
                       .second =
                           pure_operate(trace->compilation, OPERATOR_SND, term, NULL, NOWHERE)};
  return compile(&compiler, term, NULL);
}

/* ---- Running ---- */

typedef struct Definition Definition;

/* Code with what it needs: a closure, or a recursive definition. Saved code has no `environment`,
 * and a value on the stack has nothing else. */
typedef struct {
  const CamCode *code;
  Pure *environment;
  const Definition *definitions;
} Suspension;

struct Definition {
  const char *name;
  Suspension body;
  const Definition *rest;
};

typedef struct {
  Trace *trace;
  Pure *term;
  const CamCode *code;
  VECTOR(Suspension) stack;
  const Definition *definitions;
} Cam;

static Suspension pop(Cam *cam) { return cam->stack.items[--cam->stack.count]; }

static Pure *pair(const Cam *cam, Pure *first, Pure *second) {
  return pure_pair(cam->trace->compilation, &PURE_TUPLE, first, second, NOWHERE);
}

static const Definition *definition_at(const Cam *cam, int32_t distance) {
  const Definition *definition = cam->definitions;
  for (; distance > 0; distance--) definition = definition->rest;
  return definition;
}

/* Saves the remaining code. */
static void enter(Cam *cam, Suspension callee) {
  PUSH(cam->trace->compilation, cam->stack, (Suspension){cam->code, NULL, cam->definitions});
  cam->term = callee.environment;
  cam->code = callee.code;
  cam->definitions = callee.definitions;
}

static Pure *close_over(const Cam *cam, const CamCode *body) {
  Suspension *suspension = NEW(cam->trace->compilation, Suspension);
  *suspension = (Suspension){body, cam->term, cam->definitions};
  Pure *closure = pure_new(cam->trace->compilation, PURE_CLOSURE, 0, NOWHERE);
  closure->code = suspension;
  return closure;
}

static void apply(Cam *cam, const Pure *site) {
  Pure *function = cam->term->children[0];
  if (function->kind != PURE_CLOSURE) trace_stuck(cam->trace, site, function, "a function");
  Suspension callee = *(const Suspension *)function->code;
  callee.environment = pair(cam, callee.environment, cam->term->children[1]);
  enter(cam, callee);
}

static void add_definitions(Cam *cam, const CamCode *instruction) {
  Definition *group = NEW_ARRAY(cam->trace->compilation, Definition, (size_t)instruction->number);
  for (int32_t i = 0; i < instruction->number; i++) {
    Suspension body = {instruction->blocks[i], cam->term, &group[instruction->number - 1]};
    group[i] = (Definition){instruction->term->names[i], body, cam->definitions};
    cam->definitions = &group[i];
  }
}

static void step(Cam *cam) {
  const CamCode *instruction = cam->code;
  Pure *site = instruction->term, *term = cam->term;
  cam->code = instruction->next;
  switch (instruction->op) {
  case CAM_OPERATE:
    cam->term = site->count == 1
                    ? operate_on(cam->trace, site, term, NULL)
                    : operate_on(cam->trace, site, term->children[0], term->children[1]);
    break;
  case CAM_QUOTE: cam->term = site; break;
  case CAM_PUSH:
    PUSH(cam->trace->compilation, cam->stack, (Suspension){.environment = term});
    break;
  case CAM_SWAP:
    cam->term = pop(cam).environment;
    cam->stack.items[cam->stack.count++].environment = term;
    break;
  case CAM_CONS: cam->term = pair(cam, pop(cam).environment, term); break;
  case CAM_CUR: cam->term = close_over(cam, instruction->blocks[0]); break;
  case CAM_APP: apply(cam, site); break;
  case CAM_RETURN: {
    Suspension saved = pop(cam);
    cam->code = saved.code;
    cam->definitions = saved.definitions;
    break;
  }
  case CAM_BRANCH: {
    const CamCode *branch = instruction->blocks[operate_test(cam->trace, site, term) ? 0 : 1];
    enter(cam, (Suspension){branch, pop(cam).environment, cam->definitions});
    break;
  }
  case CAM_ADD_DEFS: add_definitions(cam, instruction); break;
  case CAM_CALL: enter(cam, definition_at(cam, instruction->number)->body); break;
  case CAM_RM_DEFS: cam->definitions = definition_at(cam, instruction->number); break;
  }
}

/* ---- Showing code and states ---- */

enum { SAVED_INSTRUCTIONS = 3 };

static void add_code(Trace *trace, const CamCode *code, int32_t most);

static void add_instruction(Trace *trace, const CamCode *code, int32_t most) {
  static const char *const names[] = {
      [CAM_QUOTE] = "Quote ",  [CAM_PUSH] = "Push",     [CAM_SWAP] = "Swap",
      [CAM_CONS] = "Cons",     [CAM_CUR] = "Cur",       [CAM_APP] = "App",
      [CAM_RETURN] = "Return", [CAM_BRANCH] = "Branch", [CAM_ADD_DEFS] = "AddDefs",
      [CAM_CALL] = "Call ",    [CAM_RM_DEFS] = "RmDefs"};
  trace_add(trace, code->op == CAM_OPERATE ? PURE_OPERATORS[code->term->operation].instruction
                                           : names[code->op]);
  if (code->op == CAM_QUOTE) trace_add_value(trace, code->term);
  if (code->op == CAM_CALL) trace_add(trace, code->name);
  if (code->op == CAM_RM_DEFS) trace_add_number(trace, " ", code->number);
  if (code->blocks == NULL) return;
  trace_add(trace, " (");
  for (int32_t i = 0; i < code->number && trace_has_room(trace, i, ", "); i++) {
    if (code->op == CAM_ADD_DEFS) {
      trace_add(trace, code->term->names[i]);
      trace_add(trace, " = ");
    }
    add_code(trace, code->blocks[i], most);
  }
  trace_add(trace, ")");
}

/* Adds the first `most` instructions. */
static void add_code(Trace *trace, const CamCode *code, int32_t most) {
  check_depth(trace->compilation, NOWHERE);
  for (int32_t i = 0; code != NULL && trace_has_room(trace, i, "; "); i++, code = code->next) {
    if (i == most) {
      trace_add(trace, "...");
      break;
    }
    add_instruction(trace, code, most);
  }
}

static void add_saved_code(Trace *trace, const CamCode *code) {
  trace_add(trace, "{");
  add_code(trace, code, SAVED_INSTRUCTIONS);
  trace_add(trace, "}");
}

static void add_value(Trace *trace, Pure *value, int32_t nesting) {
  const Suspension *closure = value->kind == PURE_CLOSURE ? value->code : NULL;
  if (closure == NULL && value->count == 0) {
    trace_add_value(trace, value);
  } else if (nesting == 0) {
    trace_add(trace, "...");
  } else if (trace_has_room(trace, 0, "")) {
    trace_add(trace, "(");
    if (closure != NULL)
      add_saved_code(trace, closure->code);
    else
      add_value(trace, value->children[0], nesting - 1);
    trace_add(trace, ", ");
    add_value(trace, closure != NULL ? closure->environment : value->children[1], nesting - 1);
    trace_add(trace, ")");
  }
}

static void write_state(const Cam *cam) {
  Trace *trace = cam->trace;
  trace_start_part(trace, "");
  add_value(trace, cam->term, TRACE_NESTING);
  trace_start_part(trace, cam->code != NULL ? " / " : " / {}");
  add_code(trace, cam->code, TRACE_INSTRUCTIONS);
  trace_start_part(trace, " / [");
  for (int32_t i = 0; i < cam->stack.count && trace_has_room(trace, i, ", "); i++) {
    Suspension item = cam->stack.items[cam->stack.count - 1 - i];
    if (item.environment != NULL)
      add_value(trace, item.environment, TRACE_NESTING);
    else
      add_saved_code(trace, item.code);
  }
  trace_start_part(trace, cam->definitions != NULL ? "] / [" : "");
  const Definition *definition = cam->definitions;
  for (int32_t i = 0; definition != NULL && trace_has_room(trace, i, ", "); i++) {
    trace_add(trace, definition->name);
    definition = definition->rest;
  }
  trace_add(trace, "]");
  trace_end_line(trace);
}

void cam_write_code(Trace *trace, Pure *term) {
  trace->part_end = SIZE_MAX;
  add_code(trace, compile_program(trace, term), CAM_MAX_INSTRUCTIONS);
  trace_end_line(trace);
}

void cam_trace(Trace *trace, Pure *term) {
  Cam cam = {.trace = trace,
             .term = pure_constant(trace->compilation, &PURE_UNIT, NOWHERE),
             .code = compile_program(trace, term)};
  for (;; step(&cam)) {
    if (!trace->is_quiet) write_state(&cam);
    if (cam.code == NULL) break;
    trace_spend(trace);
  }
  trace_write_value(trace, cam.term);
}
