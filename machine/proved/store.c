#include "machine/proved/store.h"

#include "typecheck/rows.h"

/* ---- Reading and writing ---- */

/*@ ghost
// What a value's type says of its object. This is why no step needs to test one.
/@ requires types_ok(*types) && objects_ok(*types, *code, words, bytes) &&
     store.count <= SECD_MAX_OBJECTS;
   requires is_type(*types, type) && has_type(value, type) && !is_number(type);
   assigns \nothing;
   ensures 0 <= value < store.count;
   ensures object_ok(*types, *code, word_types, words, bytes, ready_globals,
     store.rows[value].header, store.rows[value].start, store.exact[value], store.wide[value]);
   ensures types->types[type].kind == KIND_ARROW || types->types[type].kind == KIND_VARIANT
     ? store.wide[value] == type && types->types[store.exact[value]].kind == KIND_BLOCK
     : store.exact[value] == type;
   ensures types->types[store.exact[value]].kind == KIND_BLOCK ==>
     types->types[store.exact[value]].left == store.rows[value].header &&
     is_shape(*types, store.rows[value].header) && shape_ok(*types, store.rows[value].header); @/
static void lemma_canonical(const Types *types, const Code *code, int32_t words, int32_t bytes,
                            int64_t value, int32_t type) {
  /@ assert type_ok(*types, TYPE_STRING) && type_ok(*types, type); @/
  /@ assert object_ok(*types, *code, word_types, words, bytes, ready_globals,
       store.rows[value].header, store.rows[value].start, store.exact[value], store.wide[value]);
  @/
  /@ assert is_shape(*types, store.rows[value].header) ==>
       shape_ok(*types, store.rows[value].header); @/
}

// The predefined types have their own kinds, and no other type has.
/@ requires types_ok(*types) && is_type(*types, type);
   assigns \nothing;
   ensures type <= TYPE_INT64 ? types->types[type].kind == type
                              : types->types[type].kind >= KIND_ARRAY; @/
static void lemma_kind(const Types *types, int32_t type) {
  /@ assert type_ok(*types, type); @/
}

int32_t lemma_field(const Types *types, int32_t type, int32_t index) {
  /@ assert type_ok(*types, type); @/
  int32_t shape = types->types[type].left;
  /@ assert shape_ok(*types, shape); @/
  int32_t field = types->shapes[shape].first_field + index;
  /@ assert field_type_ok(*types, field); @/
  return types->fields[field].type;
}

void lemma_widen(const Types *types, const Code *code, const Secd *secd, int64_t value,
                 int32_t type) {
  lemma_kind(types, type);
  if (types->types[type].kind == KIND_BLOCK)
    lemma_canonical(types, code, secd->memory.word_count, secd->memory.regions.byte_capacity,
                    value, type);
}
*/

/*@ requires sound(*types, *code, secd->memory);
    requires 0 <= value < store.count;
    assigns \nothing;
    ensures \result.header == store.rows[value].header &&
      \result.start == store.rows[value].start; */
static SecdObject object_row(FOR_PROOF const Types *types, FOR_PROOF const Code *code,
                             const Secd *secd, int64_t value) {
  return secd->memory.regions.objects[value];
}

int32_t store_shape(const Types *types, const Code *code, const Secd *secd,
                    int64_t value) /*@ ghost (int32_t type) */ {
  //@ ghost lemma_kind(types, type);
  /*@ ghost lemma_canonical(types, code, secd->memory.word_count,
        secd->memory.regions.byte_capacity, value, type); */
  //@ ghost lemma_kind(types, store.exact[value]);
  return object_row(types, code, secd, value).header;
}

int32_t store_length(const Types *types, const Code *code, const Secd *secd,
                     int64_t value) /*@ ghost (int32_t type) */ {
  //@ ghost lemma_kind(types, type);
  /*@ ghost lemma_canonical(types, code, secd->memory.word_count,
        secd->memory.regions.byte_capacity, value, type); */
  return object_row(types, code, secd, value).header;
}

/*@ requires sound(*types, *code, secd->memory);
    requires has_cell(*types, object, type, index);
    assigns \nothing;
    ensures 0 <= \result < secd->memory.word_count &&
      word_types.at[\result] == cell_type(*types, type, index); */
static int64_t word_of(const Types *types, const Code *code, const Secd *secd, int64_t object,
                       int64_t index) /*@ ghost (int32_t type) */ {
  //@ ghost lemma_kind(types, type);
  /*@ ghost lemma_canonical(types, code, secd->memory.word_count,
        secd->memory.regions.byte_capacity, object, type); */
  return object_row(types, code, secd, object).start + index;
}

int64_t store_get(const Types *types, const Code *code, const Secd *secd, int64_t object,
                  int64_t index) /*@ ghost (int32_t type) */ {
  return secd->memory.regions.words[word_of(types, code, secd, object, index) /*@ ghost (type) */];
}

/*@ requires sound(*types, *code, secd->memory);
    requires 0 <= word < secd->memory.word_count && has_type(value, word_types.at[word]);
    assigns WORD_CELLS;
    ensures sound(*types, *code, secd->memory);
    ensures secd->memory.regions.words[word] == value; */
static void write_word(FOR_PROOF const Types *types, FOR_PROOF const Code *code, Secd *secd,
                       int64_t word, int64_t value) {
  secd->memory.regions.words[word] = value;
  /*@ assert words_typed(secd->memory.regions.words,
        secd->memory.word_count - secd->memory.unfilled); */
  //@ assert pile_typed(*code, stack_types, secd->memory.regions.stack, secd->memory.stack_size);
  //@ assert pile_typed(*code, env_types, secd->memory.regions.env, secd->memory.env_size);
}

void store_set(const Types *types, const Code *code, Secd *secd, int64_t object, int64_t index,
               int64_t value) /*@ ghost (int32_t type) */ {
  write_word(types, code, secd, word_of(types, code, secd, object, index) /*@ ghost (type) */,
             value);
}

void store_fill(const Types *types, const Code *code, Secd *secd, int64_t value) {
  write_word(types, code, secd, secd->memory.word_count - secd->memory.unfilled, value);
  secd->memory.unfilled--;
  /*@ assert words_typed(secd->memory.regions.words,
        secd->memory.word_count - secd->memory.unfilled); */
  //@ assert tops_ok(*code, secd->memory);
}

/*@ requires sound(*types, *code, secd->memory);
    requires has_type(string, TYPE_STRING);
    assigns \nothing;
    ensures \result == store.rows[string].start && 0 <= \result &&
      \result + length_of(string) <= secd->memory.regions.byte_capacity; */
static int64_t first_byte(const Types *types, const Code *code, const Secd *secd, int64_t string) {
  //@ ghost lemma_kind(types, TYPE_STRING);
  /*@ ghost lemma_canonical(types, code, secd->memory.word_count,
        secd->memory.regions.byte_capacity, string, TYPE_STRING); */
  return object_row(types, code, secd, string).start;
}

uint8_t store_get_byte(const Types *types, const Code *code, const Secd *secd, int64_t string,
                       int64_t index) {
  return secd->memory.regions.bytes[first_byte(types, code, secd, string) + index];
}

void store_set_byte(const Types *types, const Code *code, Secd *secd, int64_t string, int64_t index,
                    uint8_t byte) {
  secd->memory.regions.bytes[first_byte(types, code, secd, string) + index] = byte;
}

uint8_t *store_bytes(const Types *types, const Code *code, const Secd *secd, int64_t string) {
  return secd->memory.regions.bytes + first_byte(types, code, secd, string);
}

void store_define(FOR_PROOF const Types *types, FOR_PROOF const Code *code, Secd *secd,
                  int32_t global, int64_t value) {
  secd->memory.globals.at[global] = value;
  //@ ghost ready_globals = global < ready_globals ? ready_globals : global + 1;
  //@ assert globals_typed(*code, secd->memory.globals);
  //@ assert objects_ok(*types, *code, secd->memory.word_count, secd->memory.regions.byte_capacity);
  //@ assert dump_is_ready(*code, dump, secd->memory.dump_size, ready_globals);
  //@ assert tops_ok(*code, secd->memory);
}

/* ---- Allocating ---- */

/* Whether one more object fits, with so many words and bytes. */
/*@ requires sound(*types, *code, secd->memory);
    requires 0 <= words && 0 <= bytes;
    assigns \nothing;
    ensures \result ==> secd->memory.object_count < secd->memory.regions.object_capacity &&
      secd->memory.word_count + words <= secd->memory.regions.word_capacity <= SECD_MAX_WORDS &&
      secd->counts.bytes + bytes <= secd->memory.regions.byte_capacity <= SECD_MAX_BYTES; */
static bool object_fits(FOR_PROOF const Types *types, FOR_PROOF const Code *code, const Secd *secd,
                        int64_t words, int64_t bytes) {
  int64_t objects_used = secd->memory.object_count;
  int64_t words_used = secd->memory.word_count;
  int64_t bytes_used = secd->counts.bytes;
  if (objects_used >= secd->memory.regions.object_capacity ||
      words > secd->memory.regions.word_capacity - words_used ||
      bytes > secd->memory.regions.byte_capacity - bytes_used)
    return false;
  int64_t total = SECD_WORD_SIZE * (objects_used + 1 + words_used + words) + bytes_used + bytes;
  return (uint64_t)total <= secd->max_heap;
}

/* The real half of adding an object, apart so that its proof need not wade through the other. */
/*@ requires regions_ok(secd->memory.regions) && index == store.count &&
      0 <= index < secd->memory.regions.object_capacity;
    requires dump_copied(secd->memory.regions.dump, secd->memory.dump_size) &&
      objects_copied(secd->memory.regions.objects);
    assigns store, REGION(objects, object_capacity);
    ensures dump_copied(secd->memory.regions.dump, secd->memory.dump_size);
    ensures objects_copied(secd->memory.regions.objects);
    ensures store.count == index + 1 && store.rows[index] == row &&
      store.exact[index] == exact && store.wide[index] == wide;
    ensures \forall integer v; v < index ==> store.rows[v] == \old(store).rows[v] &&
      store.exact[v] == \old(store).exact[v] && store.wide[v] == \old(store).wide[v];
    ensures types_persist{Pre, Post};
    ensures lengths_persist{Pre, Post}; */
static void write_object(Secd *secd, int32_t index, SecdObject row)
/*@ ghost (int32_t exact, int32_t wide) */ {
  secd->memory.regions.objects[index] = row;
  /*@ ghost
    store.rows[index] = row;
    store.exact[index] = exact;
    store.wide[index] = wide;
    store.count = index + 1;
  */
}

/*@ requires sound(*types, *code, secd->memory);
    requires secd->memory.object_count < secd->memory.regions.object_capacity;
    requires object_ok(*types, *code, word_types, secd->memory.word_count,
      secd->memory.regions.byte_capacity, ready_globals, header, start, exact, wide);
    assigns OBJECT_CELLS;
    ensures sound(*types, *code, secd->memory);
    ensures types_persist{Pre, Post};
    ensures lengths_persist{Pre, Post};
    ensures \result != NONE && has_type(\result, exact) && has_type(\result, wide) &&
      length_of(\result) == header; */
static int32_t add_object(FOR_PROOF const Types *types, FOR_PROOF const Code *code, Secd *secd,
                          int32_t header, int32_t start)
/*@ ghost (int32_t exact, int32_t wide) */ {
  int32_t object = secd->memory.object_count;
  write_object(secd, object, (SecdObject){header, start}) /*@ ghost (exact, wide) */;
  secd->memory.object_count = object + 1;
  //@ assert tops_ok(*code, secd->memory);
  //@ assert objects_ok(*types, *code, secd->memory.word_count, secd->memory.regions.byte_capacity);
  /*@ assert words_typed(secd->memory.regions.words,
        secd->memory.word_count - secd->memory.unfilled); */
  //@ assert pile_typed(*code, stack_types, secd->memory.regions.stack, secd->memory.stack_size);
  //@ assert pile_typed(*code, env_types, secd->memory.regions.env, secd->memory.env_size);
  //@ assert globals_typed(*code, secd->memory.globals);
  //@ assert shared_typed(*types, secd->memory.shared);
  //@ assert strings_typed(secd->memory.strings, secd->memory.string_count);
  return object;
}

/* An array or block of type t can have this many words. */
/*@ predicate has_size(Types T, integer t, integer n) =
      is_type(T, t) && 0 <= n &&
      (T.types[t].kind == KIND_ARRAY ||
       (is_shape(T, T.types[t].left) && shape_is_placed(T, T.types[t].left) &&
        n == T.shapes[T.types[t].left].field_count)); */

/*@ ghost
/@ requires type_table_ok(*types) && has_size(*types, type, count);
   requires 0 <= start && start + count <= SECD_MAX_WORDS;
   assigns word_types;
   ensures laid_out(*types, word_types, type, start, count);
   ensures same_below(\old(word_types), word_types, start); @/
static void lay_out(const Types *types, int32_t type, int32_t start, int32_t count) {
  Type row = types->types[type];
  /@ loop invariant 0 <= n <= count;
     loop invariant laid_out(*types, word_types, type, start, n);
     loop invariant same_below(\at(word_types, Pre), word_types, start);
     loop assigns n, word_types;
     loop variant count - n; @/
  for (int32_t n = 0; n < count; n++) {
    int32_t cell = row.left;
    if (row.kind != KIND_ARRAY) cell = types->fields[types->shapes[row.left].first_field + n].type;
    /@ assert cell == cell_type(*types, type, n); @/
    word_types.at[start + n] = cell;
  }
}
*/

/*@ requires sound(*types, *code, secd->memory);
    requires has_size(*types, type, count) &&
      secd->memory.word_count + count <= secd->memory.regions.word_capacity;
    assigns secd->memory.word_count, secd->memory.unfilled, word_types;
    ensures sound(*types, *code, secd->memory);
    ensures \result == \old(secd->memory.word_count) >= 0 &&
      secd->memory.word_count == \result + count &&
      secd->memory.unfilled == \old(secd->memory.unfilled) + count;
    ensures laid_out(*types, word_types, type, \result, count);
    ensures same_below(\old(word_types), word_types, \result); */
static int32_t add_words(FOR_PROOF const Types *types, FOR_PROOF const Code *code, Secd *secd,
                         FOR_PROOF int32_t type, int32_t count) {
  int32_t start = secd->memory.word_count;
  //@ ghost lay_out(types, type, start, count);
  secd->memory.word_count += count;
  secd->memory.unfilled += count;
  /*@ assert \forall integer t, first, n; 0 <= first && first + n <= start &&
        laid_out(*types, \at(word_types, Pre), t, first, n) ==>
        laid_out(*types, word_types, t, first, n); */
  //@ assert objects_ok(*types, *code, secd->memory.word_count, secd->memory.regions.byte_capacity);
  /*@ assert words_typed(secd->memory.regions.words,
        secd->memory.word_count - secd->memory.unfilled); */
  //@ assert tops_ok(*code, secd->memory);
  return start;
}

/*@ requires sound(*types, *code, secd->memory);
    requires is_type(*types, type) && has_type(object, type);
    assigns secd->memory.shared;
    ensures sound(*types, *code, secd->memory); */
static void share(FOR_PROOF const Types *types, FOR_PROOF const Code *code, Secd *secd,
                  int32_t type, int32_t object) {
  secd->memory.shared.at[type] = object;
  //@ assert shared_typed(*types, secd->memory.shared);
  //@ assert tops_ok(*code, secd->memory);
}

/*@ requires sound(*types, *code, secd->memory);
    requires is_type(*types, type);
    assigns \nothing;
    ensures \result != NONE ==> has_type(\result, type) &&
      has_type(\result, widened(*types, type)); */
static int32_t shared_object(FOR_PROOF const Types *types, FOR_PROOF const Code *code,
                             const Secd *secd, int32_t type) {
  int32_t object = secd->memory.shared.at[type];
  //@ ghost if (object != NONE) lemma_widen(types, code, secd, object, type);
  return object;
}

int32_t store_new_block(const Types *types, const Code *code, Secd *secd, int32_t shape) {
  Shape row = shape_row(types, shape);
  //@ ghost lemma_kind(types, row.block);
  int32_t block = row.field_count == 0 ? shared_object(types, code, secd, row.block) : NONE;
  if (block != NONE || !object_fits(types, code, secd, row.field_count, 0)) return block;
  int32_t start = add_words(types, code, secd, row.block, row.field_count);
  block = add_object(types, code, secd, shape, start) /*@ ghost (row.block, row.type) */;
  if (row.field_count == 0) share(types, code, secd, row.block, block);
  return block;
}

int32_t store_new_array(const Types *types, const Code *code, Secd *secd, int32_t type,
                        int64_t length) {
  //@ ghost lemma_kind(types, type);
  int32_t array = length == 0 ? shared_object(types, code, secd, type) : NONE;
  if (array != NONE || !object_fits(types, code, secd, length, 0)) return array;
  int32_t count = (int32_t)length;
  //@ assert count == length;
  int32_t start = add_words(types, code, secd, type, count);
  array = add_object(types, code, secd, count, start) /*@ ghost (type, type) */;
  if (length == 0) share(types, code, secd, type, array);
  return array;
}

int32_t store_construct(const Types *types, const Code *code, Secd *secd, int32_t shape) {
  Shape row = shape_row(types, shape);
  int32_t block = store_new_block(types, code, secd, shape);
  if (block == NONE) return NONE;
  //@ assert operands_are_fields(*types, secd->operands, row.first_field, row.field_count);
  /*@ loop invariant sound(*types, *code, secd->memory);
      loop invariant 0 <= n <= row.field_count && secd->memory.unfilled == row.field_count - n;
      loop assigns n, secd->memory.unfilled, WORD_CELLS;
      loop variant row.field_count - n; */
  for (int32_t n = 0; n < row.field_count; n++) {
    //@ ghost int32_t word = secd->memory.word_count - secd->memory.unfilled;
    //@ assert word_types.at[word] == cell_type(*types, row.block, n);
    //@ assert word_types.at[word] == types->fields[row.first_field + n].type;
    store_fill(types, code, secd, secd->operands.at[n]);
  }
  return block;
}

int32_t store_new_string(const Types *types, const Code *code, Secd *secd, int64_t length) {
  if (!object_fits(types, code, secd, 0, length)) return NONE;
  int32_t start = (int32_t)secd->counts.bytes;
  int32_t count = (int32_t)length;
  //@ assert start == secd->counts.bytes && count == length;
  secd->counts.bytes += (uint32_t)count;
  return add_object(types, code, secd, count, start) /*@ ghost (TYPE_STRING, TYPE_STRING) */;
}

int32_t store_literal(const Types *types, const Code *code, Secd *secd, const Literals *literals,
                      int32_t literal) {
  int32_t string = secd->memory.strings.at[literal];
  if (string != NONE) return string;
  StringLiteral text = literals->strings[literal];
  //@ assert string_literal_ok(*literals, literal);
  string = store_new_string(types, code, secd, text.length);
  if (string == NONE) return NONE;
  /*@ loop invariant 0 <= i <= text.length;
      loop assigns i, BYTE_CELLS;
      loop variant text.length - i; */
  for (int32_t i = 0; i < text.length; i++)
    store_set_byte(types, code, secd, string, i, literals->bytes[text.start + i]);
  secd->memory.strings.at[literal] = string;
  //@ assert strings_typed(secd->memory.strings, secd->memory.string_count);
  //@ assert tops_ok(*code, secd->memory);
  return string;
}
