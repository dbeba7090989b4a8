#include "tests/support/generator/shrink.h"

#include <string.h>

typedef struct {
  Compilation *memory;
  Sample sample;
  ShowsFault *shows_fault;
  void *context;
} Shrinker;

static bool contains(Piece outer, Piece inner) {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/* `kept` is the part of `replaced` that takes its place, if any does. */
static void move_pieces(Sample *sample, int32_t index, const Piece *kept, size_t length) {
  Piece replaced = sample->pieces.items[index];
  size_t saved = replaced.end - replaced.start - length;
  int32_t count = 0;
  for (int32_t i = 0; i < sample->pieces.count; i++) {
    Piece piece = sample->pieces.items[i];
    if (i > index && contains(replaced, piece)) {
      if (kept == NULL || !contains(*kept, piece) || contains(piece, *kept)) continue;
      piece.start -= kept->start - replaced.start;
      piece.end -= kept->start - replaced.start;
    } else {
      if (i > index) piece.start -= saved;
      if (piece.end >= replaced.end) piece.end -= saved;
    }
    sample->pieces.items[count++] = piece;
  }
  sample->pieces.count = count;
}

static bool try_text(Shrinker *shrinker, int32_t index, const char *bytes, size_t length,
                     const Piece *kept) {
  Sample *sample = &shrinker->sample;
  Piece piece = sample->pieces.items[index];
  if (length >= piece.end - piece.start) return false;
  Text text = {0};
  text_printf(shrinker->memory, &text, "%.*s%.*s%s", (int)piece.start, sample->text.bytes,
              (int)length, bytes, sample->text.bytes + piece.end);
  if (!shrinker->shows_fault(text.bytes, shrinker->context)) return false;
  sample->text = text;
  move_pieces(sample, index, kept, length);
  return true;
}

static bool simplify(Shrinker *shrinker, int32_t index) {
  const Sample *sample = &shrinker->sample;
  Piece piece = sample->pieces.items[index];
  const char *simplest =
      piece.sort == NULL ? "" : simplest_expression(shrinker->memory, piece.sort);
  if (simplest != NULL && try_text(shrinker, index, simplest, strlen(simplest), NULL)) return true;
  for (int32_t i = index + 1; i < sample->pieces.count && sample->pieces.items[i].start < piece.end;
       i++) {
    Piece part = sample->pieces.items[i];
    if (part.sort == piece.sort &&
        try_text(shrinker, index, sample->text.bytes + part.start, part.end - part.start, &part))
      return true;
  }
  return false;
}

/* Phrases go first, from the last, since later ones use earlier ones. */
static bool shrink_once(Shrinker *shrinker) {
  const Sample *sample = &shrinker->sample;
  size_t before = sample->text.length;
  for (int32_t i = sample->pieces.count - 1; i >= 0; i--)
    if (sample->pieces.items[i].sort == NULL) simplify(shrinker, i);
  for (int32_t i = 0; i < sample->pieces.count; i++)
    while (sample->pieces.items[i].sort != NULL && simplify(shrinker, i)) continue;
  return sample->text.length < before;
}

const char *shrink_sample(Compilation *memory, Sample sample, ShowsFault *shows_fault,
                          void *context) {
  Shrinker shrinker = {memory, sample, shows_fault, context};
  while (shrink_once(&shrinker)) continue;
  return shrinker.sample.text.bytes;
}
