/* Reads the classic form, noting the equations that its typing rules ask for. */
#include "machine/text/classic.h"

#include "machine/tables/query.h"
#include "machine/text/assembler.h"
#include "machine/text/spelling.h"

typedef struct {
  Classic classic;
  Compilation *compilation;
  SasmLexer *lexer;
  Origin *origin;
  VECTOR(int32_t) askers;  /* by equation: the instruction whose rule asks for it */
  VECTOR(int32_t) open;    /* the blocks that are open, the outermost first */
  VECTOR(int32_t) resumes; /* for each but the first, the stack after its `closure` */
  int32_t stack;
} Reader;

static const Block *block_at(const Reader *reader, int32_t block) {
  return &reader->classic.blocks.items[block];
}

static int32_t current_block(const Reader *reader) {
  return reader->open.items[reader->open.count - 1];
}

/* ---- Refusing ---- */

static void add_term(Reader *reader, Text *text, int32_t term, bool is_tight) {
  solver_add_text(&reader->classic.solver, text, term, is_tight);
}

static const char *stack_text(Reader *reader, Written written) {
  Text text = {0};
  text_add(reader->compilation, &text, "(");
  int32_t cell = written.stack;
  for (int32_t i = 0; cell != NONE && i < LONGEST_SPELT_LIST; i++) {
    add_term(reader, &text, reader->classic.cells.items[cell].term, false);
    cell = reader->classic.cells.items[cell].below;
    if (cell != NONE || written.block != 0) text_add(reader->compilation, &text, ", ");
  }
  if (cell != NONE) {
    text_add(reader->compilation, &text, "...");
  } else if (written.block != 0) {
    text_add(reader->compilation, &text, "?");
    add_term(reader, &text, block_at(reader, written.block)->result, true);
  }
  text_add(reader->compilation, &text, ")");
  return text.bytes;
}

static const char *expected_stack(int32_t op) {
  switch (op) {
  case OP_APPLY: return "(a, a -> r, ...)";
  case OP_TAILAPPLY: return "(a, a -> r, ?r)";
  case OP_RETURN: return "(r, ?r)";
  case OP_HALT: return "(t)";
  default: return NULL;
  }
}

static _Noreturn void refuse_at(Reader *reader, int32_t pc, const char *reason, bool blames_stack) {
  Written written = reader->classic.written.items[pc];
  refuse_code(reader->compilation, reader->origin, written.span,
              (Refusal){.rule = opcode_name(written.op),
                        .pc = pc,
                        .reason = reason,
                        .subject = "stack",
                        .expected = blames_stack ? expected_stack(written.op) : NULL,
                        .actual = stack_text(reader, written)});
}

/* Only a call can clash, since the result of a block is unknown until the block ends. */
static const char *clash_text(const Reader *reader, int32_t pc) {
  const Cell *cells = reader->classic.cells.items;
  Cell function = cells[cells[reader->classic.written.items[pc].stack].below];
  return solver_is_int(&reader->classic.solver, function.term)
             ? "the value below the argument is an int, not a function"
             : "the types of the function's parameter and its argument do not fit";
}

static void solve_or_refuse(Reader *reader) {
  bool is_cyclic = false;
  int32_t solved = solver_solve(&reader->classic.solver, &is_cyclic);
  if (solved == reader->askers.count) return;
  int32_t pc = reader->askers.items[solved];
  refuse_at(reader, pc,
            is_cyclic ? "a type would have to contain itself, and types are finite"
                      : clash_text(reader, pc),
            true);
}

/* Blames the last instruction read, unless an earlier one is ill typed. */
static _Noreturn void refuse_last(Reader *reader, const char *reason, bool blames_stack) {
  solve_or_refuse(reader);
  refuse_at(reader, reader->classic.written.count - 1, reason, blames_stack);
}

/* ---- The rules ---- */

static void push(Reader *reader, int32_t term) {
  PUSH(reader->compilation, reader->classic.cells, (Cell){term, reader->stack});
  reader->stack = reader->classic.cells.count - 1;
}

static int32_t pop(Reader *reader) {
  if (reader->stack == NONE) refuse_last(reader, "the stack has too few values", true);
  Cell top = reader->classic.cells.items[reader->stack];
  reader->stack = top.below;
  return top.term;
}

static void equate(Reader *reader, int32_t left, int32_t right) {
  PUSH(reader->compilation, reader->classic.solver.equations, (Equation){left, right});
  PUSH(reader->compilation, reader->askers, reader->classic.written.count - 1);
}

static void type_access(Reader *reader, int32_t index) {
  int32_t depth = reader->open.count - 1;
  if (index >= depth)
    refuse_last(reader,
                format_text(reader->compilation, "there is no variable %d in an environment of %d",
                            index, depth),
                false);
  push(reader, block_at(reader, reader->open.items[depth - index])->parameter);
}

static void open_closure(Reader *reader) {
  Solver *solver = &reader->classic.solver;
  Block body = {.depth = reader->open.count};
  body.parameter = solver_unknown(solver);
  body.result = solver_unknown(solver);
  push(reader, solver_arrow(solver, body.parameter, body.result));
  PUSH(reader->compilation, reader->resumes, reader->stack);
  PUSH(reader->compilation, reader->open, reader->classic.blocks.count);
  PUSH(reader->compilation, reader->classic.blocks, body);
  reader->stack = NONE;
}

static void type_apply(Reader *reader) {
  Solver *solver = &reader->classic.solver;
  int32_t argument = pop(reader), function = pop(reader), result = solver_unknown(solver);
  equate(reader, function, solver_arrow(solver, argument, result));
  push(reader, result);
}

static void type_ending(Reader *reader, int32_t op) {
  int32_t block = current_block(reader);
  int32_t top = pop(reader), function = op == OP_TAILAPPLY ? pop(reader) : NONE;
  if (op == OP_HALT && block != 0) refuse_last(reader, "only the main code can halt", true);
  if (op != OP_HALT && block == 0) refuse_last(reader, "the main code has no caller", true);
  if (reader->stack != NONE) refuse_last(reader, "the stack has too many values", true);
  int32_t result = block_at(reader, block)->result;
  if (op == OP_RETURN) equate(reader, top, result);
  if (op == OP_TAILAPPLY)
    equate(reader, function, solver_arrow(&reader->classic.solver, top, result));
}

/* ---- Reading ---- */

static bool is_ending(int32_t op) { return op == OP_TAILAPPLY || op == OP_RETURN || op == OP_HALT; }

static Written parse_instruction(Reader *reader) {
  SasmLexer *lexer = reader->lexer;
  Span start = reader->classic.builder->span = lexer->token.span;
  if (sasm_at_label(lexer))
    refuse(lexer->compilation, start,
           "the classic form has no labels: begin with `sasm 1`, and declare the functions");
  Written written = {
      .op = sasm_opcode(lexer), .block = current_block(reader), .stack = reader->stack};
  if (written.op == OP_CONST) {
    SasmToken number = sasm_expect(lexer, SASM_NUMBER, "an integer");
    written.operand =
        builder_word(reader->classic.builder, sasm_integer(lexer, number, number.length, 63));
  } else if (written.op == OP_ACCESS) {
    written.operand = sasm_count(lexer, "the index of a variable");
  } else if (written.op == OP_CLOSURE) {
    written.operand = reader->classic.blocks.count;
  } else if (written.op != OP_APPLY && !is_ending(written.op)) {
    refuse(lexer->compilation, start,
           "`%s` is not one of the seven classic instructions: begin with `sasm 1`, and declare "
           "the functions",
           opcode_name(written.op));
  }
  written.span = sasm_span_from(lexer, start);
  return written;
}

static int32_t read_instruction(Reader *reader) {
  Classic *classic = &reader->classic;
  Written written = parse_instruction(reader);
  PUSH(reader->compilation, classic->written, written);
  builder_check_limit(classic->builder, classic->written.count, MAX_INSTRUCTIONS, "instructions");
  if (written.op == OP_CLOSURE) {
    sasm_skip_breaks(reader->lexer);
    sasm_expect(reader->lexer, '{', "`{`");
    sasm_skip_breaks(reader->lexer);
    open_closure(reader);
    return written.op;
  }
  sasm_end_statement(reader->lexer);
  if (written.op == OP_CONST)
    push(reader, solver_int(&classic->solver));
  else if (written.op == OP_ACCESS)
    type_access(reader, written.operand);
  else if (written.op == OP_APPLY)
    type_apply(reader);
  else
    type_ending(reader, written.op);
  return written.op;
}

static bool at_block_end(const Reader *reader) {
  return reader->lexer->token.kind == '}' || reader->lexer->token.kind == SASM_END;
}

static _Noreturn void refuse_unended(Reader *reader) {
  solve_or_refuse(reader);
  int32_t pc = reader->classic.written.count - 1, block = current_block(reader);
  while (pc >= 0 && reader->classic.written.items[pc].block != block) pc--;
  if (pc < 0) sasm_expected(reader->lexer, "an instruction");
  refuse_at(reader, pc,
            block == 0 ? "the code ends here, without `halt`"
                       : "the closure's body ends here, without `return` or `tailapply`",
            false);
}

static void read_blocks(Reader *reader) {
  SasmLexer *lexer = reader->lexer;
  for (;;) {
    if (at_block_end(reader)) refuse_unended(reader);
    if (!is_ending(read_instruction(reader))) continue;
    if (!at_block_end(reader))
      refuse_last(reader,
                  reader->open.count == 1 ? "it ends the code, so nothing may follow it"
                                          : "it ends its block, so nothing may follow it but `}`",
                  false);
    if (reader->open.count == 1) break;
    sasm_expect(lexer, '}', "`}`");
    sasm_end_statement(lexer);
    reader->open.count--;
    reader->stack = reader->resumes.items[--reader->resumes.count];
  }
  sasm_expect(lexer, SASM_END, "the end of the file");
}

void sasm_read_classic(Builder *builder, SasmLexer *lexer, Origin *origin) {
  Compilation *compilation = builder->compilation;
  Reader reader = {.classic = {.builder = builder, .solver.compilation = compilation},
                   .compilation = compilation,
                   .lexer = lexer,
                   .origin = origin,
                   .stack = NONE};
  PUSH(compilation, reader.classic.blocks, (Block){0, NONE, NONE});
  PUSH(compilation, reader.open, 0);
  read_blocks(&reader);
  solve_or_refuse(&reader);
  sasm_lay_out_classic(&reader.classic, origin);
}
