#include "machine/fast/fusion.h"

typedef enum { OPERANDS_NAMED, OPERANDS_OF_BLOCK, OPERANDS_OF_CALL } OperandKind;

typedef struct {
  uint8_t kind;
  uint8_t read; /* a bit for the position of each operand that it reads */
  bool sets, jumps;
} Form;

enum { READS_B = 1, READS_C = 2, READS_A = 4 };

/* clang-format off */
#define USES       {OPERANDS_NAMED, 0, false, false}
#define USES_B     {OPERANDS_NAMED, READS_B, false, false}
#define USES_BC    {OPERANDS_NAMED, READS_B | READS_C, false, false}
#define USES_AB    {OPERANDS_NAMED, READS_A | READS_B, false, false}
#define USES_ABC   {OPERANDS_NAMED, READS_A | READS_B | READS_C, false, false}
#define SETS       {OPERANDS_NAMED, 0, true, false}
#define SETS_B     {OPERANDS_NAMED, READS_B, true, false}
#define SETS_BC    {OPERANDS_NAMED, READS_B | READS_C, true, false}
#define JUMPS      {OPERANDS_NAMED, 0, false, true}
#define BUILDS(n)  {OPERANDS_OF_BLOCK, (1 << (n)) - 1, true, false}
#define CALLS(n)   {OPERANDS_OF_CALL, (1 << (n)) - 1, true, false}
#define ENTERS(n)  {OPERANDS_OF_CALL, (1 << (n)) - 1, false, true}
#define LEAVES(n)  {OPERANDS_OF_CALL, (1 << (n)) - 1, false, false}
/* clang-format on */

static const Form FORMS[FAST_BASIC_COUNT] = {
#define OPERATION(name, words, form, effect) form,
#include "machine/fast/operations.def"
#undef OPERATION
};

static int32_t slot_read(const FastInstruction *at, OperandKind kind, int position) {
  if (kind == OPERANDS_OF_CALL) return ((const FastCall *)at)->operands[position];
  if (kind == OPERANDS_OF_BLOCK) return at->list[position];
  return position == 0 ? at->b : position == 1 ? at->c : at->a;
}

Sources fusion_sources(const FusionPath *path) {
  Form form = FORMS[path->at->operation];
  Sources sources = 0;
  for (int position = 0; form.read >> position != 0; position++) {
    if ((form.read >> position & 1) == 0) continue;
    int32_t slot = slot_read(path->at, form.kind, position);
    int age = 0;
    while (age < MOST_REMEMBERED && path->written[age] != slot) age++;
    if (age < MOST_REMEMBERED) sources |= (Sources)(age + 1) << 4 * position;
  }
  return sources;
}

static void note_write(FusionPath *path, int32_t slot) {
  for (int age = MOST_REMEMBERED - 1; age > 0; age--) path->written[age] = path->written[age - 1];
  path->written[0] = slot;
}

int fusion_advance(FusionPath *path) {
  const FastInstruction *at = path->at;
  Form form = FORMS[at->operation];
  const Value *after = (const Value *)at + FAST_WORDS[at->operation];
  if (form.kind == OPERANDS_OF_CALL && form.sets) {
    /* The collector may move what the earlier values refer to. */
    const Site *site = (const Site *)after;
    *path = fusion_path((const FastInstruction *)(site + 1));
    note_write(path, site->result);
    return 1;
  }
  if (form.kind == OPERANDS_OF_CALL) {
    int count = __builtin_popcount(form.read);
    *path = fusion_path(form.jumps ? ((const FastCall *)at)->callee : NULL);
    for (int i = 0; i < count; i++) note_write(path, i * (int32_t)sizeof(Value));
    return count;
  }
  if (form.sets) note_write(path, at->a);
  path->at = form.jumps ? instruction_target(at) : (const FastInstruction *)after;
  return form.sets;
}

typedef struct {
  uint16_t first, last;
  Sources sources;
} Parts;

/* By operation, from FAST_BASIC_COUNT on. */
static const Parts PARTS[] = {
#define FUSE(first, last, sources) {FAST_##first, FAST_##last, 0x##sources},
#include "machine/fast/fusions.def"
#undef FUSE
};
_Static_assert(2 * FAST_COUNT <= FUSION_PLACES, "the hash table needs room");

static size_t first_place(uint32_t first, uint32_t last) {
  return ((first * FAST_BASIC_COUNT + last) * 0x9E3779B1U >> 16) % FUSION_PLACES;
}

void fusions_index(Fusions *fusions) {
  for (int operation = FAST_BASIC_COUNT; operation < FAST_COUNT; operation++) {
    Parts parts = PARTS[operation - FAST_BASIC_COUNT];
    size_t place = first_place(parts.first, parts.last);
    while (fusions->places[place] != 0) place = (place + 1) % FUSION_PLACES;
    fusions->places[place] = (uint16_t)operation;
    fusions->is_extended[parts.first] = true;
  }
}

/* The lowest bit of each digit that is not 0. */
static Sources used_digits(Sources sources) { return (sources | sources >> 1) & 0x11111111; }

/* The fusion of `first` with the path's instruction that takes the most values, or 0. */
static FastOperation extend(const Fusions *fusions, FastOperation first, const FusionPath *path) {
  FastOperation last = path->at->operation, best = 0;
  int most = -1;
  for (size_t place = first_place(first, last); fusions->places[place] != 0;
       place = (place + 1) % FUSION_PLACES) {
    Parts parts = PARTS[fusions->places[place] - FAST_BASIC_COUNT];
    if (parts.first != first || parts.last != last) continue;
    Sources used = used_digits(parts.sources);
    if (used != 0 && (fusion_sources(path) & used * 0xf) != parts.sources) continue;
    if (__builtin_popcount(used) <= most) continue;
    most = __builtin_popcount(used);
    best = fusions->places[place];
  }
  return best;
}

/* No fusion extends an operation that never goes on, so the path stays among instructions. */
FastOperation fusions_choose(const Fusions *fusions, const FastInstruction *start) {
  FusionPath path = fusion_path(start);
  FastOperation operation = start->operation;
  while (fusions->is_extended[operation]) {
    fusion_advance(&path);
    FastOperation longer = extend(fusions, operation, &path);
    if (longer == 0) break;
    operation = longer;
  }
  return operation;
}
