/* The only functions that read or change objects and globals. Each keeps the memory sound.
 *
 * Those that make an object return NONE when the heap is full. A new block or array has no contents
 * yet: store_fill gives them in order, and no field or element can be read until all are given. */
#ifndef CERTES_MACHINE_PROVED_STORE_H
#define CERTES_MACHINE_PROVED_STORE_H

#include "proofs/logic/machine.h"

/*@ ghost
/@ requires sound(*types, *code, secd->memory);
   requires is_type(*types, type) && has_type(value, type);
   assigns \nothing;
   ensures has_type(value, widened(*types, type)); @/
void lemma_widen(const Types *types, const Code *code, const Secd *secd, int64_t value,
                 int32_t type);

/@ requires types_ok(*types) && is_type(*types, type) && field_of(*types, type, index) != NONE;
   assigns \nothing;
   ensures \result == field_of(*types, type, index) && is_type(*types, \result) &&
     \result == cell_type(*types, type, index); @/
int32_t lemma_field(const Types *types, int32_t type, int32_t index);
*/

/* The shape of a block, a constructor's value or a closure. */
/*@ requires sound(*types, *code, secd->memory);
    requires is_type(*types, type) && has_type(value, type) &&
      types->types[type].kind >= KIND_ARROW;
    assigns \nothing;
    ensures is_shape(*types, \result) && shape_ok(*types, \result) &&
      has_type(value, types->shapes[\result].block) &&
      needed_globals(*types, *code, \result) <= ready_globals &&
      (type == types->shapes[\result].block || type == types->shapes[\result].type); */
int32_t store_shape(const Types *types, const Code *code, const Secd *secd,
                    int64_t value) /*@ ghost (int32_t type) */;

/*@ requires sound(*types, *code, secd->memory);
    requires has_type(value, type) && (type == TYPE_STRING || is_array(*types, type));
    assigns \nothing;
    ensures \result == length_of(value) && 0 <= \result <= SECD_MAX_BYTES; */
int32_t store_length(const Types *types, const Code *code, const Secd *secd,
                     int64_t value) /*@ ghost (int32_t type) */;

/* A value of type t has a field or an element of this index. */
/*@ predicate has_cell{L}(Types T, integer v, integer t, integer index) =
      is_type(T, t) && has_type(v, t) && 0 <= index &&
      ((T.types[t].kind == KIND_ARRAY && index < length_of(v)) ||
       (T.types[t].kind == KIND_BLOCK && index < T.shapes[T.types[t].left].field_count)); */

/*@ requires sound(*types, *code, secd->memory);
    requires secd->memory.unfilled == 0 && has_cell(*types, object, type, index);
    assigns \nothing;
    ensures has_type(\result, cell_type(*types, type, index)); */
int64_t store_get(const Types *types, const Code *code, const Secd *secd, int64_t object,
                  int64_t index) /*@ ghost (int32_t type) */;

/*@ requires sound(*types, *code, secd->memory);
    requires has_cell(*types, object, type, index) &&
      has_type(value, cell_type(*types, type, index));
    assigns WORD_CELLS;
    ensures sound(*types, *code, secd->memory); */
void store_set(const Types *types, const Code *code, Secd *secd, int64_t object, int64_t index,
               int64_t value) /*@ ghost (int32_t type) */;

/*@ requires sound(*types, *code, secd->memory);
    requires has_type(string, TYPE_STRING) && 0 <= index < length_of(string);
    assigns \nothing; */
uint8_t store_get_byte(const Types *types, const Code *code, const Secd *secd, int64_t string,
                       int64_t index);

/*@ requires sound(*types, *code, secd->memory);
    requires has_type(string, TYPE_STRING) && 0 <= index < length_of(string);
    assigns BYTE_CELLS; */
void store_set_byte(const Types *types, const Code *code, Secd *secd, int64_t string, int64_t index,
                    uint8_t byte);

/* A whole string, to lend to the C library. */
/*@ requires sound(*types, *code, secd->memory);
    requires has_type(string, TYPE_STRING);
    assigns \nothing;
    ensures \result == secd->memory.regions.bytes + store.rows[string].start &&
      0 <= store.rows[string].start &&
      store.rows[string].start + length_of(string) <= secd->memory.regions.byte_capacity;
    ensures \valid(\result + (0 .. length_of(string) - 1)); */
uint8_t *store_bytes(const Types *types, const Code *code, const Secd *secd, int64_t string);

/* A shape with no fields has just one block. */
/*@ requires sound(*types, *code, secd->memory);
    requires is_shape(*types, shape) && needed_globals(*types, *code, shape) <= ready_globals;
    assigns ALLOCATION_CELLS;
    ensures sound(*types, *code, secd->memory);
    ensures types_persist{Pre, Post};
    ensures \result != NONE ==>
      has_type(\result, types->shapes[shape].block) && has_type(\result, types->shapes[shape].type);
    ensures \result != NONE ==> \let count = types->shapes[shape].field_count;
      secd->memory.word_count == \old(secd->memory.word_count) + count &&
      secd->memory.unfilled == \old(secd->memory.unfilled) + count &&
      same_below(\old(word_types), word_types, \old(secd->memory.word_count)) &&
      laid_out(*types, word_types, types->shapes[shape].block, \old(secd->memory.word_count),
      count); */
int32_t store_new_block(const Types *types, const Code *code, Secd *secd, int32_t shape);

/* A type has just one empty array. */
/*@ requires sound(*types, *code, secd->memory);
    requires is_array(*types, type) && 0 <= length && secd->memory.unfilled == 0;
    assigns ALLOCATION_CELLS;
    ensures sound(*types, *code, secd->memory);
    ensures types_persist{Pre, Post};
    ensures \result != NONE ==> has_type(\result, type) && secd->memory.unfilled == length &&
      laid_out(*types, word_types, type, secd->memory.word_count - length, length); */
int32_t store_new_array(const Types *types, const Code *code, Secd *secd, int32_t type,
                        int64_t length);

/*@ requires sound(*types, *code, secd->memory);
    requires secd->memory.unfilled > 0 &&
      has_type(value, word_types.at[secd->memory.word_count - secd->memory.unfilled]);
    assigns secd->memory.unfilled, WORD_CELLS;
    ensures sound(*types, *code, secd->memory);
    ensures secd->memory.unfilled == \old(secd->memory.unfilled) - 1; */
void store_fill(const Types *types, const Code *code, Secd *secd, int64_t value);

/* A whole block, whose fields are the operands. */
/*@ requires sound(*types, *code, secd->memory);
    requires is_shape(*types, shape) && !is_closure(*types, shape) && secd->memory.unfilled == 0;
    requires operands_are_fields(*types, secd->operands, types->shapes[shape].first_field,
                                 types->shapes[shape].field_count);
    assigns ALLOCATION_CELLS, WORD_CELLS;
    ensures sound(*types, *code, secd->memory);
    ensures \result != NONE ==>
      has_type(\result, types->shapes[shape].type) && secd->memory.unfilled == 0; */
int32_t store_construct(const Types *types, const Code *code, Secd *secd, int32_t shape);

/*@ requires sound(*types, *code, secd->memory);
    requires 0 <= length;
    assigns OBJECT_CELLS, secd->counts;
    ensures sound(*types, *code, secd->memory);
    ensures types_persist{Pre, Post} && lengths_persist{Pre, Post};
    ensures \result != NONE ==> has_type(\result, TYPE_STRING) &&
      length_of(\result) == length <= SECD_MAX_BYTES; */
int32_t store_new_string(const Types *types, const Code *code, Secd *secd, int64_t length);

/* The one object for a string literal. */
/*@ requires sound(*types, *code, secd->memory);
    requires literals_ok(*literals) && 0 <= literal < literals->string_count ==
      secd->memory.string_count;
    assigns OBJECT_CELLS, BYTE_CELLS, secd->counts, secd->memory.strings;
    ensures sound(*types, *code, secd->memory);
    ensures \result != NONE ==> has_type(\result, TYPE_STRING); */
int32_t store_literal(const Types *types, const Code *code, Secd *secd, const Literals *literals,
                      int32_t literal);

/*@ requires sound(*types, *code, secd->memory);
    requires 0 <= global <= ready_globals && global < code->global_count &&
      has_type(value, code->globals[global].type);
    assigns secd->memory.globals, ready_globals;
    ensures sound(*types, *code, secd->memory);
    ensures global < ready_globals; */
void store_define(const Types *types, const Code *code, Secd *secd, int32_t global, int64_t value);

#endif
