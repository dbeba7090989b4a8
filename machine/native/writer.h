/* What the files of the native back end share while they write C. The names that the C uses are
 * defined, and its conventions explained, in embedded/prelude.h. */
#ifndef CERTES_MACHINE_NATIVE_WRITER_H
#define CERTES_MACHINE_NATIVE_WRITER_H

#include "machine/native/calls.h"

/* A place on the root stack, as the code being written will find it. */
typedef struct {
  int32_t holder; /* a register, SLOT_CLEAR or SLOT_STALE */
  bool is_loaded; /* the holder's C variable is up to date too */
} RootSlot;

enum { SLOT_CLEAR = -1, SLOT_STALE = -2 /* a valid root that is no longer needed */ };

/* What is known at a point of a routine. Zeroed, it knows nothing, and every register is in its C
 * variable: that is the state wherever control joins. */
typedef struct {
  VECTOR(RootSlot) slots;
  int32_t room; /* words that can be allocated without another test of the nursery */
  bool is_stack_checked;
  /* The array made last, and its length if that is a constant, or else 0 or less. */
  int32_t array;
  int64_t array_length;
} Frame;

typedef struct Parts Parts;

typedef struct {
  Compilation *compilation;
  const Program *program;
  const Registers *registers;
  const Calls *calls;
  const char **names;      /* of each routine's C function */
  const char **globals;    /* the C variable of each, or NULL if it is never used */
  size_t *constant_places; /* of each static object, in words from the start of its array */
  /* Whether some function can return, as a plain result, the bits that also mean UNWIND. */
  bool returns_any_word, returns_float;
  Text *text;
  int indent;
  int32_t section;
  size_t section_start;

  /* The routine being written. */
  const Routine *routine;
  const Callee *self;
  const Block *block;
  Parts *parts;
  Frame frame;
  Frame *entries;    /* of each block */
  int32_t *arrivals; /* at each block: how many edges lead there */
  int32_t *slot_of;  /* each register's slot, if that slot says so too */
  int32_t kept;      /* under keeps_all, the number of slots */
  int32_t *marks, mark;
} Writer;

/* writer.c: lines and operands. */

/* Writes a line. One that ends in `{` indents those that follow, until one begins with `}`. */
void write_line(Writer *writer, const char *format, ...) PRINTF_LIKE(2, 3);
#define TEXT(writer, ...) format_text((writer)->compilation, __VA_ARGS__)

static inline const Operand *operands_of(const Writer *writer, const Step *step) {
  return registers_slice(writer->registers, step->operands);
}

/* As a C expression of type double if `class` is CLASS_FLOAT, and else of type Value. */
const char *operand_as(Writer *writer, Operand operand, ValueClass class);
const char *operand_word(Writer *writer, Operand operand);
const char *c_type_of(ValueClass class);
/* A C string literal. */
const char *quoted_bytes(Writer *writer, const void *bytes, size_t length);

/* Sets register `result`, unless it is NONE, to an expression that operand_as could have given. */
void write_result(Writer *writer, int32_t result, const char *expression, ValueClass class);

/* constants.c */

/* Defines the static objects. It must come before any use of the two below. */
void write_constants(Writer *writer);
const char *constant_as_word(Writer *writer, Operand constant);
const char *constant_as_float(Writer *writer, Operand constant);

/* parts.c: the C functions that hold the routine. Lines wait there until parts_end. */

void parts_begin(Writer *writer);
void parts_begin_block(Writer *writer, int32_t block);
void parts_begin_step(Writer *writer);
void parts_end(Writer *writer, const char *signature);
/* The only way to name a register's C variable, or a block's label. */
const char *variable_name(Writer *writer, int32_t number);
const char *label_name(Writer *writer, int32_t block);

/* frame.c: which references are on the root stack. A reference is stored there at the first call
 * that may collect, stays for the later ones, and is loaded again only where it is used. */

void frame_begin_routine(Writer *writer);
void frame_begin_block(Writer *writer, int32_t block);
/* Loads the registers among these operands. */
void frame_load(Writer *writer, Slice operands);
/* The register has been set. */
void frame_forget(Writer *writer, int32_t changed);
/* Stores what is live across a step that may collect, and returns the number of slots in use. The
 * variables are out of date from then on, but the step itself can still read its operands. */
int32_t frame_save(Writer *writer, const Step *step);
/* Makes sure that the nursery has room for a construct step's block. */
void frame_make_room(Writer *writer, const Step *step);
/* Prepares an edge from this point to a block, and leaves the state as it is. */
void frame_leave_for(Writer *writer, int32_t block);
/* Whether frame_leave_for would write anything. */
bool frame_has_work_for(const Writer *writer, int32_t block);

/* control.c: calls, exceptions and the steps that end a block. */

/* Begins a handler. */
void write_catch(Writer *writer);
/* Raises `exception` if `condition` holds. NULL stands for the one that has just been thrown. */
void write_raise_if(Writer *writer, const char *condition, const char *exception);
/* Writes a call of a C function that behaves as `may` says, and sets the step's result. */
void write_guarded_call(Writer *writer, const Step *step, const char *call, unsigned may);
void write_call(Writer *writer, const Step *step);
void write_transfer(Writer *writer, const Step *step);

/* primitives.c */
void write_primitive(Writer *writer, const Step *step);
/* The C condition of a branch step. */
const char *branch_condition(Writer *writer, const Step *step);

/* arrays.c */

/* For array_make, array_get or array_set. */
const char *array_template(const Writer *writer, const Step *step);
/* Follows an array_make. */
void array_note_made(Writer *writer, const Step *step);
/* Whether a step that gets or sets an element needs no test of its index. */
bool array_is_known_inside(const Writer *writer, const Step *step);
/* If many steps from `first` on store constants in a row, writes them all, and says how many. */
int32_t array_write_table(Writer *writer, const Step *first);

/* routine.c */
void write_prototypes(Writer *writer, int32_t routine);
void write_routine(Writer *writer, int32_t number);
/* The function to put in a closure table. It takes words, whatever the routine takes. */
const char *entry_name(Writer *writer, int32_t routine);
ValueClass parameter_class(const Writer *writer, int32_t routine, int32_t parameter);

/* endings.c: what the executable prints at `halt`, and for an exception that nothing catches. */
void write_halt(Writer *writer, const Step *step);
/* The tables of texts that the two need. */
void write_ending_texts(Writer *writer);

#endif
