/* A host that lets a command start a line of its own after whatever a program has printed. */
#ifndef CERTES_MACHINE_CLASSIC_LINES_H
#define CERTES_MACHINE_CLASSIC_LINES_H

#include "machine/runtime/host.h"

typedef struct {
  Host program; /* for the program */
  Host *outer;  /* which gets all that it writes, and answers its reads */
  bool is_inside_line;
} Lines;

void lines_connect(Lines *lines, Host *outer);

/* Passes on what the program has written, and ends the last line if it has not. */
bool lines_finish(Lines *lines);

#endif
