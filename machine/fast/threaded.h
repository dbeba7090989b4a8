/* Threaded code: what the fast engine runs.
 *
 * Each instruction starts with the address of the C code that performs it. Its operands are
 * constants, and slots of the current frame, given in bytes from its start. Below a frame lies the
 * link to its caller, and its first slots hold the arguments. */
#ifndef CERTES_MACHINE_FAST_THREADED_H
#define CERTES_MACHINE_FAST_THREADED_H

#include "machine/registers/registers.h"

/* clang-format off */
typedef enum {
#define OPERATION(name, words, form, effect) FAST_##name,
#include "machine/fast/operations.def"
#undef OPERATION
  FAST_BASIC_COUNT,
  FAST_BEFORE_FUSED = FAST_BASIC_COUNT - 1,
#define FUSE(first, last, sources) FAST_##first##__##last##_##sources,
#include "machine/fast/fusions.def"
#undef FUSE
  FAST_COUNT
} FastOperation;
/* clang-format on */

/* What happens after an operation. From FLOW_RAISED on, it leaves the matter to
 * machine_intervene. */
typedef enum {
  FLOW_NEXT,     /* the instruction after it */
  FLOW_ONWARD,   /* it has gone where it always goes */
  FLOW_JUMPED,   /* it has chosen where to go */
  FLOW_RETURNED, /* from the current frame */
  FLOW_ESCAPED,  /* its callee did not return */
  FLOW_RAISED,
  FLOW_COLLECT, /* this and the next have had no effect, and are tried again */
  FLOW_GROW_STACK,
  FLOW_BOUNDS,
  FLOW_DIVISION,
  FLOW_HALT,
  FLOW_UNCAUGHT,
  FLOW_EXIT,
  FLOW_OUT_OF_FUEL,
  FLOW_OUT_OF_HEAP,
  FLOW_OUTPUT_FAILED
} Flow;

typedef struct Machine Machine;
typedef struct FastInstruction FastInstruction;

/* What a frame gave back, and the nursery's `next` by then. */
typedef struct {
  Value result;
  Value *next;
} Reply;

/* Performs an operation, and those after it until its frame returns or something interrupts it. */
typedef Reply FastCode(const FastInstruction *pc, char *frame, Value *next, Machine *machine);
extern FastCode *const FAST_CODE[FAST_COUNT];

/* An instruction has as many of these fields as operations.def says. A target counts bytes from the
 * instruction that names it. */
struct FastInstruction {
  union {
    FastCode *code;
    FastOperation operation; /* until the code is linked */
  };
  int32_t a, b;
  union {
    Value k;
    const void *address;
    struct {
      int32_t c, d;
    };
  };
  int32_t list[];
};

typedef double FloatFunction(double);

/* The most operands that a call or an allocation lists. */
enum { MOST_LISTED = 6 };

static inline const FastInstruction *instruction_target(const FastInstruction *jump) {
  return (const FastInstruction *)((const char *)jump + jump->a);
}

/* A call, of any kind. `callee` is a routine's code, or for an application, the entry of closure
 * tag 0. With no operands listed they are in place, and the first number names the closure's
 * slot. */
typedef struct {
  FastCode *code;
  const void *callee;
  int32_t operands[];
} FastCall;

static inline int call_words(int listed) { return listed == 0 ? 3 : 2 + (listed + 1) / 2; }

/* An operand of an instruction with any number of them. They follow it, in place of `list`. */
typedef struct {
  int64_t slot; /* NONE for the constant */
  Value constant;
} FastOperand;

/* What the collector and an exception need to know of a frame that is suspended at an instruction.
 * One ends each call instruction. */
typedef struct {
  int32_t map;      /* in Threaded.maps: a count, and then the slots that hold references */
  int32_t handler;  /* the offset in the code of a CATCH, or NONE */
  int32_t distance; /* from the frame to its callee's */
  int32_t result;   /* the slot for the callee's result */
} Site;

/* The site of another instruction that collects or has a handler. */
typedef struct {
  int32_t offset;
  Site site;
} PlacedSite;

/* A link is the address at which the caller resumes, just after its Site. This bit is set in it
 * once the collector has seen the caller's frame and all those under it. */
enum { LINK_SCANNED = 1 };

typedef struct {
  const char *code;        /* it starts with a call of the main code */
  const PlacedSite *sites; /* in order */
  int32_t site_count;
  const int32_t *maps;
  size_t largest_frame; /* in bytes, with its link */
  Value *globals;       /* the references, in order of definition, and then the rest */
  int32_t reference_globals;
  Value bounds_exception;
} Threaded;

typedef enum {
  THREADED_PLAIN,
  THREADED_METERED, /* it counts fuel */
  THREADED_UNLINKED /* each instruction holds its basic operation, for a profiler */
} ThreadedMode;

/* It runs under compilation_try, and the result lives in the compilation's memory. */
Threaded threaded_compile(Compilation *compilation, const Program *program, ThreadedMode mode);

/* The size of each basic operation, in words. */
extern const uint8_t FAST_WORDS[FAST_BASIC_COUNT];

#endif
