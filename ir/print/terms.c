#include "ir/print/terms.h"

#include "ir/primitives.h"
#include "ir/print/spelling.h"
#include "ir/print/type_text.h"
#include "ir/term_queries.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Indentation stops growing, so that the text stays linear in the size of the term. */
enum { INDENT = 2, MOST_INDENT = 80, LONGEST_INLINE_IF = 16 };

/* How tightly a term holds together, and so where it needs parentheses. */
typedef enum { LEVEL_OPEN, LEVEL_INFIX, LEVEL_CALL, LEVEL_ATOM } Level;

typedef struct {
  Compilation *compilation;
  TermView view;
  const Node *nodes;
  const Form *forms;
  Spelling spelling;
  bool *is_tall; /* by node: it takes several lines */
  int indent;
  TermListing listing;
} Printer;

static const char *const INFIX[PRIM_COUNT] = {
    [PRIM_ADD] = "+",   [PRIM_SUB] = "-",    [PRIM_MUL] = "*",          [PRIM_DIV] = "/",
    [PRIM_MOD] = "mod", [PRIM_AND] = "land", [PRIM_OR] = "lor",         [PRIM_XOR] = "lxor",
    [PRIM_LSL] = "lsl", [PRIM_LSR] = "lsr",  [PRIM_ASR] = "asr",        [PRIM_EQ] = "=",
    [PRIM_NE] = "<>",   [PRIM_LT] = "<",     [PRIM_LE] = "<=",          [PRIM_GT] = ">",
    [PRIM_GE] = ">=",   [PRIM_SAME] = "==",  [PRIM_FADD] = "+.",        [PRIM_FSUB] = "-.",
    [PRIM_FMUL] = "*.", [PRIM_FDIV] = "/.",  [PRIM_STRING_CONCAT] = "^"};

static void print_term(Printer *printer, int32_t node, Level level);

/* ---- Text ---- */

#define PUT(printer, ...) text_printf((printer)->compilation, &(printer)->listing.text, __VA_ARGS__)

static void new_line(Printer *printer) {
  PUT(printer, "\n%*s", printer->indent < MOST_INDENT ? printer->indent : MOST_INDENT, "");
}

static int32_t open_mark(Printer *printer, int32_t node, bool is_item) {
  PUSH(printer->compilation, printer->listing.marks,
       (Mark){node, is_item, printer->listing.text.length, 0});
  return printer->listing.marks.count - 1;
}

static void close_mark(Printer *printer, int32_t mark) {
  printer->listing.marks.items[mark].end = printer->listing.text.length;
}

static void print_type(Printer *printer, int32_t type) {
  text_add_type(printer->compilation, &printer->listing.text, printer->view.types,
                printer->view.names, type);
}

/* The variable that is innermost in the node's scope. */
static const char *newest(const Printer *printer, int32_t node) {
  return printer->spelling.scopes[printer->nodes[node].scope];
}

/* After `=`, `->` and the like: on the same line if it takes only one. */
static void print_body(Printer *printer, int32_t node, Level level) {
  bool is_header = printer->forms[node].kind == TERM_FUN;
  bool is_below = printer->is_tall[node] && !is_header;
  printer->indent += is_header ? 0 : INDENT;
  if (is_below)
    new_line(printer);
  else
    PUT(printer, " ");
  print_term(printer, node, level);
  printer->indent -= is_header ? 0 : INDENT;
}

/* ---- Atoms ---- */

static void print_number(Printer *printer, int32_t node) {
  int64_t word = printer->view.literals->words[printer->forms[node].value];
  int32_t type = printer->nodes[node].type;
  if (type != TYPE_FLOAT) {
    PUT(printer, "%" PRId64 "%s", word, type == TYPE_INT64 ? "L" : "");
    return;
  }
  double number;
  char digits[32];
  memcpy(&number, &word, sizeof number);
  snprintf(digits, sizeof digits, "%.15g", number);
  if (strtod(digits, NULL) != number) snprintf(digits, sizeof digits, "%.17g", number);
  PUT(printer, "%s%s", digits, strpbrk(digits, ".en") == NULL ? "." : "");
}

static void print_string(Printer *printer, int32_t node) {
  StringLiteral string = printer->view.literals->strings[printer->forms[node].value];
  text_add_quoted(printer->compilation, &printer->listing.text,
                  (const char *)printer->view.literals->bytes + string.start,
                  (size_t)string.length);
}

static int32_t curried(const Printer *printer, Form form) {
  int32_t arity = known_arity(printer->view.terms, definition_of(printer->view.skeleton, form));
  return form.missing == 0 && arity > 1 ? arity : 0;
}

static void print_place(Printer *printer, int32_t binder, int32_t source) {
  if (source == SOURCE_SELF)
    PUT(printer, "self");
  else
    PUT(printer, "%s%s", source >= 0 ? "self." : "", printer->spelling.scopes[binder]);
}

static void print_variable(Printer *printer, Form form) {
  if (curried(printer, form) > 0) PUT(printer, "curry_%d ", curried(printer, form));
  if (form.kind == TERM_GLOBAL)
    PUT(printer, "%s", printer->spelling.globals[form.value]);
  else
    print_place(printer, form.other,
                form.kind == TERM_CAPTURE ? form.value
                : form.kind == TERM_SELF  ? SOURCE_SELF
                                          : SOURCE_LOCAL);
}

/* ---- Functions ---- */

static void print_parameters(Printer *printer, int32_t node) {
  bool is_known = printer->forms[node].missing > 0;
  PUT(printer, "%s%s", is_known ? "[" : "", newest(printer, printer->nodes[node].a));
  for (node = printer->nodes[node].a; printer->forms[node].kind == TERM_PARAMETER;
       node = printer->nodes[node].a) {
    PUT(printer, "; ");
    int32_t mark = open_mark(printer, node, false);
    PUT(printer, "%s", newest(printer, printer->nodes[node].a));
    close_mark(printer, mark);
  }
  if (is_known) PUT(printer, "]");
}

static void print_captures(Printer *printer, Function function, bool as_built) {
  PUT(printer, " {");
  for (int32_t i = 0; i < function.capture_count; i++) {
    Capture capture = printer->view.terms->captures[function.first_capture + i];
    if (i > 0) PUT(printer, ", ");
    print_place(printer, capture.binder, as_built ? capture.source : SOURCE_LOCAL);
  }
  PUT(printer, "}");
}

static void print_function(Printer *printer, int32_t node) {
  Form form = printer->forms[node];
  if (form.kind == TERM_FUN) {
    PUT(printer, "fun ");
    print_parameters(printer, node);
    PUT(printer, " ->");
    print_body(printer, form.value, LEVEL_OPEN);
    return;
  }
  PUT(printer, "%s %d", form.kind == TERM_CLOSURE ? "closure" : "function", form.other);
  if (form.kind == TERM_CLOSURE)
    print_captures(printer, printer->view.terms->functions[form.other], true);
}

static void print_arguments(Printer *printer, int32_t node) {
  int32_t head = printer->nodes[node].a;
  if (printer->forms[head].kind == TERM_ARGUMENT) {
    print_arguments(printer, head);
    PUT(printer, "; ");
  } else {
    print_term(printer, head, LEVEL_ATOM);
    PUT(printer, " [");
  }
  print_term(printer, printer->nodes[node].b, LEVEL_INFIX);
}

/* ---- Blocks ---- */

static void print_list(Printer *printer, int32_t list, const char *separator, Level level) {
  if (printer->nodes[list].a != NONE) {
    print_list(printer, printer->nodes[list].a, separator, level);
    PUT(printer, "%s", separator);
  }
  print_term(printer, printer->nodes[list].b, level);
}

static void print_operands(Printer *printer, int32_t list, const char *before) {
  if (list == NONE) return;
  PUT(printer, "%s(", before);
  print_list(printer, list, ", ", LEVEL_INFIX);
  PUT(printer, ")");
}

/* A constructor by its name or its tag, and a record by its type's name. NULL for a tuple. */
static const char *constructor_text(Printer *printer, int32_t type, Form form) {
  const Types *types = printer->view.types;
  bool is_named = form.kind == TERM_CONSTRUCT || form.kind == TERM_CASE;
  if (!is_named && types->types[type].kind == KIND_VARIANT)
    return format_text(printer->compilation, "#%d", form.value);
  int32_t shape = is_named ? form.value : shape_of_tag(types, type, form.value);
  const char *name = name_text(printer->view.names, types->shapes[shape].name);
  if (name == NULL || type == TYPE_UNIT) return name;
  if (types->types[type].kind != KIND_VARIANT)
    return format_text(printer->compilation, "{%s}", name);
  return strcmp(name, "::") == 0 ? "(::)" : name;
}

static void print_construct(Printer *printer, int32_t node) {
  const char *name = constructor_text(printer, printer->nodes[node].type, printer->forms[node]);
  if (name != NULL) PUT(printer, "%s", name);
  print_operands(printer, printer->nodes[node].a, name != NULL ? " " : "");
}

static void print_field(Printer *printer, int32_t node) {
  const Types *types = printer->view.types;
  int32_t block = printer->nodes[node].a, index = printer->forms[node].value;
  Shape shape = types->shapes[types->types[printer->nodes[block].type].left];
  const char *name = name_text(printer->view.names, types->fields[shape.first_field + index].name);
  print_term(printer, block, LEVEL_ATOM);
  if (name != NULL)
    PUT(printer, ".%s", name);
  else
    PUT(printer, ".%d", index);
}

static void print_primitive(Printer *printer, int32_t node) {
  const char *symbol = INFIX[printer->forms[node].value];
  if (symbol != NULL) {
    print_list(printer, printer->nodes[node].a, format_text(printer->compilation, " %s ", symbol),
               LEVEL_CALL);
    return;
  }
  PUT(printer, "%%%s", PRIMITIVES[printer->forms[node].value].name);
  print_operands(printer, printer->nodes[node].a, " ");
}

/* ---- Bindings and control ---- */

static void print_in(Printer *printer, int32_t value, int32_t rest) {
  if (printer->is_tall[value])
    new_line(printer);
  else
    PUT(printer, " ");
  PUT(printer, "in");
  new_line(printer);
  print_term(printer, rest, LEVEL_OPEN);
}

static void print_let(Printer *printer, Node node, const char *keyword) {
  PUT(printer, "%s %s =", keyword, newest(printer, node.b));
  print_body(printer, node.a, LEVEL_OPEN);
  print_in(printer, node.a, node.b);
}

static void print_members(Printer *printer, int32_t member) {
  Node node = printer->nodes[member];
  if (node.a != NONE) {
    print_members(printer, node.a);
    new_line(printer);
  }
  PUT(printer, "%s %s =", node.a == NONE ? "let rec" : "and",
      printer->spelling.scopes[printer->forms[member].other]);
  print_body(printer, node.b, LEVEL_OPEN);
}

static bool is_top_level(const Printer *printer, int32_t node) {
  int32_t scope = printer->nodes[node].scope;
  return printer->nodes[node].root == printer->view.skeleton->node_count - 1 &&
         (scope == TOP_SCOPE || (printer->view.skeleton->scopes[scope].depth == 1 &&
                                 printer->view.skeleton->scopes[scope].kind == SCOPE_GUARD));
}

/* DEFINE and SEQUENCE. */
static void print_statement(Printer *printer, int32_t index) {
  Node node = printer->nodes[index];
  Form form = printer->forms[index];
  bool is_item = is_top_level(printer, index) && printer->indent == 0;
  int32_t mark = open_mark(printer, node.a, is_item);
  if (form.kind == TERM_DEFINE) {
    PUT(printer, "let %s : ", printer->spelling.globals[form.value]);
    print_type(printer, printer->nodes[node.a].type);
    PUT(printer, " =");
    print_body(printer, node.a, LEVEL_OPEN);
  } else {
    print_term(printer, node.a, printer->is_tall[node.a] ? LEVEL_INFIX : LEVEL_OPEN);
    PUT(printer, ";");
  }
  close_mark(printer, mark);
  if (is_item) PUT(printer, "\n");
  new_line(printer);
  print_term(printer, node.b, LEVEL_OPEN);
}

static void print_if(Printer *printer, int32_t index) {
  Node node = printer->nodes[index];
  PUT(printer, "if ");
  print_term(printer, node.a, LEVEL_INFIX);
  PUT(printer, " then");
  print_body(printer, node.b, printer->is_tall[node.b] ? LEVEL_OPEN : LEVEL_INFIX);
  if (printer->is_tall[index])
    new_line(printer);
  else
    PUT(printer, " ");
  PUT(printer, "else");
  if (printer->forms[node.c].kind != TERM_IF) {
    print_body(printer, node.c, LEVEL_OPEN);
    return;
  }
  PUT(printer, " ");
  print_term(printer, node.c, LEVEL_OPEN);
}

static bool is_case(const Printer *printer, int32_t node) {
  return printer->forms[node].kind == TERM_CASE || printer->forms[node].kind == TERM_BRANCH;
}

static void print_cases(Printer *printer, int32_t index) {
  Node node = printer->nodes[index];
  if (!is_case(printer, index)) {
    print_term(printer, index, LEVEL_INFIX);
    PUT(printer, " with");
    return;
  }
  check_depth(printer->compilation, NOWHERE);
  print_cases(printer, node.a);
  new_line(printer);
  int32_t mark = open_mark(printer, index, false);
  const char *name = constructor_text(printer, printer->forms[index].other, printer->forms[index]);
  PUT(printer, "| %s", name != NULL ? name : "_");
  if (printer->nodes[node.b].scope != node.scope) PUT(printer, " as %s", newest(printer, node.b));
  PUT(printer, " ->");
  print_body(printer, node.b, LEVEL_OPEN);
  close_mark(printer, mark);
}

/* The tags below `end` that have none of these branches. */
static void print_other_tags(Printer *printer, int32_t branches, int32_t end) {
  int32_t start = 0;
  if (is_case(printer, branches)) {
    check_depth(printer->compilation, NOWHERE);
    print_other_tags(printer, printer->nodes[branches].a, printer->forms[branches].value);
    start = printer->forms[branches].value + 1;
  }
  if (start < end) PUT(printer, "| #%d ", start);
  if (start + 1 < end) PUT(printer, "%s #%d ", start + 2 == end ? "|" : "..", end - 1);
}

static void print_match(Printer *printer, int32_t index) {
  Node node = printer->nodes[index];
  Form form = printer->forms[index];
  PUT(printer, form.kind == TERM_MATCH ? "match " : "switch ");
  print_cases(printer, node.a);
  if (node.b == NONE) return;
  new_line(printer);
  size_t before = printer->listing.text.length;
  if (form.kind == TERM_SWITCH)
    print_other_tags(printer, node.a, printer->view.types->types[form.other].right);
  PUT(printer, before == printer->listing.text.length ? "| _ ->" : "->");
  print_body(printer, node.b, LEVEL_OPEN);
}

static void print_label_parameters(Printer *printer, int32_t scope, int32_t count) {
  if (count > 1) {
    print_label_parameters(printer, printer->view.skeleton->scopes[scope].up, count - 1);
    PUT(printer, ", ");
  }
  if (count > 0) PUT(printer, "%s", printer->spelling.scopes[scope]);
}

static void print_join(Printer *printer, int32_t index) {
  Node node = printer->nodes[index];
  PUT(printer, "label %s (", newest(printer, node.a));
  print_label_parameters(printer, printer->nodes[node.b].scope, printer->forms[index].value);
  PUT(printer, ") =");
  print_body(printer, node.b, LEVEL_OPEN);
  print_in(printer, node.b, node.a);
}

static void print_try(Printer *printer, int32_t index) {
  Node node = printer->nodes[index];
  Form returned = printer->forms[node.c];
  bool is_plain = returned.kind == TERM_VARIABLE && returned.value == 0;
  PUT(printer, is_plain ? "try" : "match");
  /* The handler around the whole program does not indent it. */
  if (node.scope == TOP_SCOPE && node.tail == printer->view.skeleton->node_count - 1) {
    PUT(printer, "\n\n");
    print_term(printer, node.b, LEVEL_OPEN);
    PUT(printer, "\n");
  } else {
    print_body(printer, node.b, LEVEL_OPEN);
  }
  new_line(printer);
  if (is_plain) {
    PUT(printer, "with %s ->", newest(printer, node.d));
  } else {
    PUT(printer, "with %s ->", newest(printer, node.c));
    print_body(printer, node.c, LEVEL_OPEN);
    new_line(printer);
    PUT(printer, "| exception %s ->", newest(printer, node.d));
  }
  print_body(printer, node.d, LEVEL_OPEN);
}

/* ---- Terms ---- */

static Level level_of(const Printer *printer, int32_t node) {
  Form form = printer->forms[node];
  switch (form.kind) {
  case TERM_NUMBER: return printer->view.literals->words[form.value] < 0 ? LEVEL_INFIX : LEVEL_ATOM;
  case TERM_STRING:
  case TERM_FIELD: return LEVEL_ATOM;
  case TERM_VARIABLE:
  case TERM_GLOBAL:
  case TERM_SELF:
  case TERM_CAPTURE: return curried(printer, form) > 0 ? LEVEL_CALL : LEVEL_ATOM;
  case TERM_CONSTRUCT:
  case TERM_PACK:
    return printer->nodes[node].a == NONE ||
                   printer->view.types->types[printer->nodes[node].type].name == NONE
               ? LEVEL_ATOM
               : LEVEL_CALL;
  case TERM_PRIMITIVE: return INFIX[form.value] != NULL ? LEVEL_INFIX : LEVEL_CALL;
  case TERM_FUNCTION:
  case TERM_CLOSURE:
  case TERM_APPLY:
  case TERM_CALL:
  case TERM_GOTO:
  case TERM_RAISE: return LEVEL_CALL;
  default: return LEVEL_OPEN;
  }
}

static void print_form(Printer *printer, int32_t index) {
  Node node = printer->nodes[index];
  Form form = printer->forms[index];
  switch (form.kind) {
  case TERM_NUMBER: print_number(printer, index); break;
  case TERM_STRING: print_string(printer, index); break;
  case TERM_ASSIGN:
    PUT(printer, "%s <-", printer->spelling.scopes[form.other]);
    print_body(printer, node.a, LEVEL_INFIX);
    break;
  case TERM_FUN:
  case TERM_FUNCTION:
  case TERM_CLOSURE: print_function(printer, index); break;
  case TERM_APPLY:
    print_term(printer, node.a,
               printer->forms[node.a].kind == TERM_APPLY ? LEVEL_CALL : LEVEL_ATOM);
    PUT(printer, " ");
    print_term(printer, node.b, LEVEL_ATOM);
    break;
  case TERM_CALL:
    print_arguments(printer, index);
    PUT(printer, "]");
    break;
  case TERM_LET: print_let(printer, node, "let"); break;
  case TERM_MUTABLE: print_let(printer, node, "let mutable"); break;
  case TERM_SEQUENCE:
  case TERM_DEFINE: print_statement(printer, index); break;
  case TERM_REC:
    print_members(printer, node.a);
    print_in(printer, node.a, node.b);
    break;
  case TERM_CONSTRUCT:
  case TERM_PACK: print_construct(printer, index); break;
  case TERM_FIELD: print_field(printer, index); break;
  case TERM_SETFIELD:
    print_field(printer, index);
    PUT(printer, " <-");
    print_body(printer, node.b, LEVEL_INFIX);
    break;
  case TERM_IF: print_if(printer, index); break;
  case TERM_MATCH:
  case TERM_SWITCH: print_match(printer, index); break;
  case TERM_JOIN: print_join(printer, index); break;
  case TERM_GOTO:
    PUT(printer, "goto %s%s", printer->spelling.scopes[form.other], node.a == NONE ? " ()" : "");
    print_operands(printer, node.a, " ");
    break;
  case TERM_TRY: print_try(printer, index); break;
  case TERM_RAISE:
    PUT(printer, "raise ");
    print_term(printer, node.a, LEVEL_ATOM);
    break;
  case TERM_PRIMITIVE: print_primitive(printer, index); break;
  default: print_variable(printer, form);
  }
}

static void print_term(Printer *printer, int32_t node, Level level) {
  check_depth(printer->compilation, NOWHERE);
  bool is_wrapped = level_of(printer, node) < level;
  int32_t mark = open_mark(printer, node, false);
  if (is_wrapped) PUT(printer, "(");
  printer->indent += is_wrapped;
  print_form(printer, node);
  printer->indent -= is_wrapped;
  if (is_wrapped) PUT(printer, ")");
  close_mark(printer, mark);
}

static bool takes_lines(const Printer *printer, int32_t index) {
  Node node = printer->nodes[index];
  switch (printer->forms[index].kind) {
  case TERM_FUNCTION:
  case TERM_CLOSURE: return false;
  case TERM_LET:
  case TERM_MUTABLE:
  case TERM_SEQUENCE:
  case TERM_DEFINE:
  case TERM_REC:
  case TERM_MATCH:
  case TERM_SWITCH:
  case TERM_JOIN:
  case TERM_TRY: return true;
  case TERM_IF:
    if (index - node.first > LONGEST_INLINE_IF || printer->is_tall[node.c]) return true;
    break;
  default: break;
  }
  return (node.a != NONE && printer->is_tall[node.a]) ||
         (node.b != NONE && printer->is_tall[node.b]);
}

static void print_function_row(Printer *printer, int32_t row) {
  Function function = printer->view.terms->functions[row];
  Node node = printer->nodes[function.node];
  Form above = node.parent == NONE ? (Form){0} : printer->forms[node.parent];
  int32_t mark = open_mark(printer, function.node, true);
  PUT(printer, "function %d ", row);
  if (printer->forms[function.node].missing > 0)
    PUT(printer, "(* %s *) ",
        above.kind == TERM_DEFINE   ? printer->spelling.globals[above.value]
        : above.kind == TERM_MEMBER ? printer->spelling.scopes[above.other]
                                    : newest(printer, printer->nodes[node.parent].b));
  print_parameters(printer, function.node);
  if (function.capture_count > 0) {
    PUT(printer, printer->view.terms->stage == STAGE_CLOSED ? " self" : " free");
    print_captures(printer, function, false);
  }
  PUT(printer, " =");
  print_body(printer, printer->forms[function.node].value, LEVEL_OPEN);
  close_mark(printer, mark);
  PUT(printer, "\n\n");
}

TermListing print_terms(Compilation *compilation, TermView view) {
  int32_t count = view.skeleton->node_count;
  Printer printer = {.compilation = compilation,
                     .view = view,
                     .nodes = view.skeleton->nodes,
                     .forms = view.terms->forms,
                     .spelling = spell_variables(compilation, view.skeleton, view.names),
                     .is_tall = NEW_ARRAY(compilation, bool, (size_t)count)};
  for (int32_t node = 0; node < count; node++) printer.is_tall[node] = takes_lines(&printer, node);
  for (int32_t row = 0; row < view.terms->function_count; row++) print_function_row(&printer, row);
  print_term(&printer, count - 1, LEVEL_OPEN);
  PUT(&printer, "\n");
  return printer.listing;
}
