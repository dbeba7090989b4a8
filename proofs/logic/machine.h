/* When a state of the proved engine is well typed.
 *
 * The types of the words that it holds are ghost variables: they exist for the proof only, and the
 * compiler never sees them. So the engine cannot test them. */
#ifndef CERTES_PROOFS_LOGIC_MACHINE_H
#define CERTES_PROOFS_LOGIC_MACHINE_H

#include "machine/proved/state.h"
#include "proofs/logic/code.h"

/*@ ghost
// For each slot of the stack or the environment, the list that has that slot on top.
typedef struct { int32_t at[SECD_MAX_SLOTS]; } PileTypes;
// Each object's type with its shape known and with it hidden, and a copy of its row.
typedef struct {
  int32_t count, exact[SECD_MAX_OBJECTS], wide[SECD_MAX_OBJECTS];
  SecdObject rows[SECD_MAX_OBJECTS];
} StoreTypes;
typedef struct { int32_t at[SECD_MAX_WORDS]; } WordTypes;
typedef struct { SecdFrame at[SECD_MAX_FRAMES]; } DumpCopy;

PileTypes stack_types, env_types;
int32_t stack_type, env_type; // those of the two top slots
StoreTypes store;
WordTypes word_types;
DumpCopy dump;
int32_t ready_globals;
*/

/*@
// ---- Values ----

// |- v : t. Any word is a number.
predicate has_type{L}(integer v, integer t) =
  is_number(t) || (0 <= v < store.count && (store.exact[v] == t || store.wide[v] == t));

// What had a type keeps it.
predicate types_persist{A, B} = \forall integer v, t; has_type{A}(v, t) ==> has_type{B}(v, t);

logic integer length_of{L}(integer v) = store.rows[v].header;
predicate lengths_persist{A, B} =
  \forall integer v; has_type{A}(v, TYPE_STRING) ==> length_of{B}(v) == length_of{A}(v);

predicate is_array(Types T, integer t) = is_type(T, t) && T.types[t].kind == KIND_ARRAY;

// ---- The store ----

// The type of element or field i of an array or block of type t.
logic integer cell_type(Types T, integer t, integer i) =
  T.types[t].kind == KIND_ARRAY ? T.types[t].left : field_type(T, T.types[t].left, i);

// The n words from `start` on are typed as the contents of a t.
predicate laid_out(Types T, WordTypes W, integer t, integer start, integer n) =
  \forall integer w; start <= w < start + n ==> W.at[w] == cell_type(T, t, w - start);

predicate same_below(WordTypes V, WordTypes W, integer n) =
  \forall integer w; 0 <= w < n ==> V.at[w] == W.at[w];

// An object of type `exact` has this header and start, among so many words and bytes.
predicate object_ok(Types T, Code C, WordTypes W, integer words, integer bytes, integer ready,
                    integer header, integer start, integer exact, integer wide) =
  is_type(T, exact) && 0 <= header && 0 <= start &&
  (exact == TYPE_STRING ? wide == exact && start + header <= bytes :
   T.types[exact].kind == KIND_ARRAY
     ? wide == exact && start + header <= words && laid_out(T, W, exact, start, header)
     : is_shape(T, header) && exact == T.shapes[header].block && wide == T.shapes[header].type &&
       needed_globals(T, C, header) <= ready && start + T.shapes[header].field_count <= words &&
       laid_out(T, W, exact, start, T.shapes[header].field_count));

predicate objects_ok{L}(Types T, Code C, integer words, integer bytes) =
  \forall integer v; 0 <= v < store.count ==>
    object_ok(T, C, word_types, words, bytes, ready_globals,
              store.rows[v].header, store.rows[v].start, store.exact[v], store.wide[v]);

predicate objects_copied{L}(SecdObject *objects) =
  \forall integer v; 0 <= v < store.count ==>
    objects[v].header == store.rows[v].header && objects[v].start == store.rows[v].start;

predicate words_typed{L}(int64_t *words, integer filled) =
  \forall integer w; 0 <= w < filled ==> has_type(words[w], word_types.at[w]);

predicate globals_typed{L}(Code C, SecdGlobals globals) =
  0 <= ready_globals <= C.global_count &&
  \forall integer g; 0 <= g < ready_globals ==> has_type(globals.at[g], C.globals[g].type);

predicate shared_typed{L}(Types T, SecdShared shared) =
  \forall integer t; 0 <= t < T.type_count ==> shared.at[t] == NONE || has_type(shared.at[t], t);

predicate strings_typed{L}(SecdStrings strings, integer count) =
  \forall integer s; 0 <= s < count ==>
    strings.at[s] == NONE || has_type(strings.at[s], TYPE_STRING);

// ---- The stack and the environment ----

// Under each slot that is no bottom lies the rest of its list.
predicate pile_ok(Code C, PileTypes pile, integer size) =
  \forall integer i; 0 <= i < size ==> is_list(C, pile.at[i]) &&
    (depth(C, pile.at[i]) > 0 ==> i > 0 && pile.at[i - 1] == tail(C, pile.at[i]));

predicate pile_typed{L}(Code C, PileTypes pile, int64_t *slots, integer size) =
  \forall integer i; 0 <= i < size ==>
    is_value(C, pile.at[i]) ==> has_type(slots[i], head(C, pile.at[i]));

// The newest slot below `size` that is a guard or a bottom. The newest frame cuts back to there.
logic integer mark(Code C, PileTypes pile, integer size) = size - 1 - run(C, pile.at[size - 1]);

// ---- The dump ----

// Instruction pc starts with E and t.S, for the type t that the function gives.
predicate resumes(Code C, integer pc, integer E, integer S) =
  is_pc(C, pc) && env_at(C, pc) == E && is_value(C, stack_at(C, pc)) &&
  tail(C, stack_at(C, pc)) == S;
logic integer awaited(Code C, integer pc) = head(C, stack_at(C, pc));

// The frame fits the stack under it, and its own slot says what it awaits.
predicate frame_fits_stack(Code C, PileTypes pile, integer pc, integer size, integer is_guard) =
  0 < size && is_value(C, stack_at(C, pc)) && tail(C, stack_at(C, pc)) == pile.at[size - 1] &&
  (is_guard != 0 ? is_guard(C, pile.at[size]) && awaited(C, pc) == TYPE_EXN
                 : awaits(C, pile.at[size], awaited(C, pc)));

// Frame 0 stands for the bottom of the main code, and is never resumed.
predicate dump_fits_stack(Code C, DumpCopy D, integer n, PileTypes pile) =
  D.at[0].stack_size == 0 && pile.at[0] == EMPTY_LIST &&
  \forall integer j; 0 < j < n ==> \let frame = D.at[j];
    frame_fits_stack(C, pile, frame.pc, frame.stack_size, frame.is_guard) &&
    mark(C, pile, frame.stack_size) == D.at[j - 1].stack_size;

predicate dump_fits_env(Code C, DumpCopy D, integer n, PileTypes pile) =
  \forall integer j; 0 < j < n ==> \let frame = D.at[j];
    0 < frame.env_size && env_at(C, frame.pc) == pile.at[frame.env_size - 1] &&
    mark(C, pile, frame.env_size) == D.at[j - 1].env_size;

predicate dump_is_ready(Code C, DumpCopy D, integer n, integer ready) =
  \forall integer j; 0 < j < n ==> is_pc(C, D.at[j].pc) && ready_at(C, D.at[j].pc) <= ready;

predicate dump_ascends(DumpCopy D, integer n) =
  \forall integer j, k; 0 <= j <= k < n ==>
    D.at[j].stack_size <= D.at[k].stack_size && D.at[j].env_size <= D.at[k].env_size;

predicate dump_copied{L}(SecdFrame *frames, integer n) =
  \forall integer j; 0 < j < n ==>
    frames[j].pc == dump.at[j].pc && frames[j].is_guard == dump.at[j].is_guard &&
    frames[j].stack_size == dump.at[j].stack_size && frames[j].env_size == dump.at[j].env_size;

// ---- States ----

predicate regions_ok{L}(SecdRegions R) =
  0 < R.slot_capacity <= SECD_MAX_SLOTS && 0 < R.frame_capacity <= SECD_MAX_FRAMES &&
  0 <= R.object_capacity <= SECD_MAX_OBJECTS && 0 <= R.word_capacity <= SECD_MAX_WORDS &&
  0 <= R.byte_capacity <= SECD_MAX_BYTES &&
  \valid(R.stack + (0 .. R.slot_capacity - 1)) && \valid(R.env + (0 .. R.slot_capacity - 1)) &&
  \valid(R.words + (0 .. R.word_capacity - 1)) && \valid(R.bytes + (0 .. R.byte_capacity - 1)) &&
  \valid(R.dump + (0 .. R.frame_capacity - 1)) &&
  \valid(R.objects + (0 .. R.object_capacity - 1)) &&
  \base_addr(R.stack) != \base_addr(R.env) && \base_addr(R.stack) != \base_addr(R.words) &&
  \base_addr(R.env) != \base_addr(R.words) && \base_addr(R.dump) != \base_addr(R.objects);

// The sizes are in bounds, and the tops of the two piles agree with the top of the dump.
predicate tops_ok{L}(Code C, SecdMemory M) =
  0 < M.stack_size <= M.regions.slot_capacity && 0 < M.env_size <= M.regions.slot_capacity &&
  0 < M.dump_size <= M.regions.frame_capacity &&
  0 <= M.object_count <= M.regions.object_capacity && M.object_count == store.count &&
  0 <= M.unfilled <= M.word_count <= M.regions.word_capacity &&
  stack_type == stack_types.at[M.stack_size - 1] && env_type == env_types.at[M.env_size - 1] &&
  is_list(C, stack_type) && is_list(C, env_type) &&
  mark(C, stack_types, M.stack_size) == dump.at[M.dump_size - 1].stack_size &&
  mark(C, env_types, M.env_size) == dump.at[M.dump_size - 1].env_size;

// Every word that can be read has its type. This holds in the middle of a step too.
predicate sound{L}(Types T, Code C, SecdMemory M) =
  tables_ok(T, C) && regions_ok(M.regions) && tops_ok(C, M) &&
  pile_ok(C, stack_types, M.stack_size) &&
  pile_typed(C, stack_types, M.regions.stack, M.stack_size) &&
  pile_ok(C, env_types, M.env_size) && pile_typed(C, env_types, M.regions.env, M.env_size) &&
  dump_copied(M.regions.dump, M.dump_size) && dump_ascends(dump, M.dump_size) &&
  dump_fits_stack(C, dump, M.dump_size, stack_types) &&
  dump_fits_env(C, dump, M.dump_size, env_types) &&
  dump_is_ready(C, dump, M.dump_size, ready_globals) &&
  objects_copied(M.regions.objects) && objects_ok(T, C, M.word_count, M.regions.byte_capacity) &&
  words_typed(M.regions.words, M.word_count - M.unfilled) &&
  globals_typed(C, M.globals) && shared_typed(T, M.shared) &&
  strings_typed(M.strings, M.string_count);

// |- pc / e / s: the state has the types that the certificate gives at pc.
predicate well_typed_state{L}(Types T, Code C, SecdMemory M, integer pc) =
  sound(T, C, M) && M.unfilled == 0 && is_pc(C, pc) &&
  env_type == env_at(C, pc) && stack_type == stack_at(C, pc) && ready_at(C, pc) <= ready_globals;

// Enough of the three stacks is left for any one instruction but `rec`, which looks for itself.
predicate has_room(SecdMemory M) =
  M.stack_size < M.regions.slot_capacity && M.dump_size < M.regions.frame_capacity &&
  M.env_size + SECD_CALL_SLOTS <= M.regions.slot_capacity;

predicate can_step{L}(Types T, Code C, SecdMemory M, integer pc) =
  well_typed_state(T, C, M, pc) && has_room(M);

// It takes only a value of type t to be well typed at `next`.
predicate awaiting{L}(Types T, Code C, SecdMemory M, integer next, integer t) =
  sound(T, C, M) && M.unfilled == 0 && M.stack_size < M.regions.slot_capacity &&
  resumes(C, next, env_type, stack_type) && ready_at(C, next) <= ready_globals &&
  awaited(C, next) == t;

// What every step ensures: progress, and preservation.
predicate safe{L}(Types T, Code C, SecdMemory M, integer pc, integer status) =
  status != SECD_STUCK && (status == SECD_RUNNING ==> well_typed_state(T, C, M, pc));

// ---- Operands on their way ----

// They are the n values on top of a list, the last on top.
predicate operands_are{L}(Code C, SecdOperands operands, integer l, integer n) =
  \forall integer i; 0 <= i < n ==> has_type(operands.at[i], head(C, drop(C, l, n - 1 - i)));

predicate operands_are_fields{L}(Types T, SecdOperands operands, integer first, integer n) =
  \forall integer i; 0 <= i < n ==> has_type(operands.at[i], T.fields[first + i].type);
*/

/* What the functions may write, for their `assigns` clauses. */
#define REGION(name, capacity) secd->memory.regions.name[0..secd->memory.regions.capacity - 1]
#define STACK_TOP secd->memory.stack_size, stack_type
#define STACK_CELLS STACK_TOP, stack_types, REGION(stack, slot_capacity)
#define ENV_TOP secd->memory.env_size, env_type
#define ENV_CELLS ENV_TOP, env_types, REGION(env, slot_capacity)
#define WORD_CELLS REGION(words, word_capacity)
#define BYTE_CELLS REGION(bytes, byte_capacity)
#define OBJECT_CELLS secd->memory.object_count, store, REGION(objects, object_capacity)
#define ALLOCATION_CELLS                                                                           \
  OBJECT_CELLS, secd->memory.word_count, secd->memory.unfilled, secd->memory.shared, word_types
#define STEP_CELLS                                                                                 \
  secd->pc, secd->result, secd->counts, secd->operands, STACK_CELLS, ENV_CELLS, ALLOCATION_CELLS,  \
      WORD_CELLS, BYTE_CELLS, secd->memory.dump_size, dump, REGION(dump, frame_capacity),          \
      secd->memory.globals, ready_globals, secd->memory.strings

#endif
