/* Questions about a program's tables that the formats share. */
#ifndef CERTES_MACHINE_TABLES_QUERY_H
#define CERTES_MACHINE_TABLES_QUERY_H

#include "ir/program.h"
#include "machine/tables/operands.h"

/* A longer name is cut, so that text stays proportional to the code that it describes. */
enum { MAX_NAME_BYTES = 1024 };

static inline bool is_index(int32_t index, int32_t count) { return index >= 0 && index < count; }

const char *opcode_name(int32_t op);

/* Whether the instruction has an opcode, and operands that are rows of their tables. */
bool operands_in_range(const Program *program, int32_t pc);

/* Where control may pass from an instruction whose operands are in range. The next instruction
 * comes first, if it is a successor; a switch's are in the order of their tags. */
int32_t successor_count(const Code *code, int32_t pc);
int32_t successor_at(const Code *code, int32_t pc, int32_t index);

/* How many members the instruction builds, from member `a` on. */
int32_t member_count(Instruction instruction);

/* One past the last instruction of the function, or main code, that starts at `entry`. */
int32_t body_end(const Code *code, int32_t entry);

/* The list whose head is at `index`, which is less than the depth of `list`. */
int32_t list_at(const Code *code, int32_t list, int32_t index);

/* The type of the value at `index`. NONE if the list is too short, or has a guard there. */
int32_t type_at(const Code *code, int32_t list, int32_t index);
/* The type of the variable that an instruction's operand or place reads, or NONE. */
int32_t variable_type(const Code *code, Instruction instruction, int32_t index);
/* Whether a switch's case starts with the variant's type on the stack, not its constructor's. */
bool case_keeps_variant(const Code *code, Instruction instruction, int32_t target);

/* Whether the primitive's type operand is an array, and whether only its result has that type. */
bool primitive_uses_array(int32_t primitive);
bool primitive_needs_type(int32_t primitive);

/* NONE unless `type` is a block type. */
int32_t shape_of_block(const Types *types, int32_t type);
/* A shape that is neither a constructor nor a closure. */
bool is_record(const Types *types, int32_t shape);

/* Interned, and at most MAX_NAME_BYTES long; or NULL. */
const char *short_name(Compilation *compilation, const Program *program, int32_t name);
/* A tuple has no name of its own, and goes by its type's. */
int32_t name_of_shape(const Types *types, int32_t shape);

#endif
