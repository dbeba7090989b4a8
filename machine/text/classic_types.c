#include "machine/text/classic_types.h"

enum { MOST_ARROWS_SPELT = 24, LETTERS = 26 };

/* A term's mark: during the search for a cycle, one of these; afterwards, its type or its letter. */
enum { UNMARKED = NONE, ON_PATH = -2, FINITE = -3 };

static int32_t new_term(Solver *solver, int32_t kind, int32_t left, int32_t right) {
  PUSH(solver->compilation, solver->terms,
       (Term){kind, left, right, solver->terms.count, UNMARKED});
  return solver->terms.count - 1;
}

int32_t solver_int(Solver *solver) { return new_term(solver, KIND_INT, 0, 0); }
int32_t solver_unknown(Solver *solver) { return new_term(solver, NONE, 0, 0); }

int32_t solver_arrow(Solver *solver, int32_t parameter, int32_t result) {
  return new_term(solver, KIND_ARROW, parameter, result);
}

/* Halving the path as it goes keeps the cost logarithmic. */
static Term *representative(const Solver *solver, int32_t term) {
  Term *terms = solver->terms.items;
  while (terms[term].parent != term) term = terms[term].parent = terms[terms[term].parent].parent;
  return &terms[term];
}

bool solver_is_int(const Solver *solver, int32_t term) {
  return representative(solver, term)->kind == KIND_INT;
}

/* Joins two arrows before their parts, and so ends even where the solution is infinite. */
static bool unify(Solver *solver, Equation equation) {
  solver->pending.count = 0;
  PUSH(solver->compilation, solver->pending, equation);
  while (solver->pending.count > 0) {
    Equation next = solver->pending.items[--solver->pending.count];
    Term *left = representative(solver, next.left), *right = representative(solver, next.right);
    if (left == right) continue;
    if (right->kind == NONE) {
      right->parent = left->parent;
      continue;
    }
    if (left->kind != NONE && left->kind != right->kind) return false;
    left->parent = right->parent;
    if (left->kind != KIND_ARROW) continue;
    PUSH(solver->compilation, solver->pending, (Equation){left->left, right->left});
    PUSH(solver->compilation, solver->pending, (Equation){left->right, right->right});
  }
  return true;
}

static bool is_finite(Solver *solver, int32_t term) {
  Term *root = representative(solver, term);
  if (root->kind != KIND_ARROW || root->mark == FINITE) return true;
  if (root->mark == ON_PATH) return false;
  check_depth(solver->compilation, NOWHERE);
  root->mark = ON_PATH;
  if (!is_finite(solver, root->left) || !is_finite(solver, root->right)) return false;
  root->mark = FINITE;
  return true;
}

typedef enum { SOLVED, CLASH, CYCLE } Solution;

static Solution solve_first(Solver *solver, int32_t count) {
  for (int32_t term = 0; term < solver->terms.count; term++) {
    solver->terms.items[term].parent = term;
    solver->terms.items[term].mark = UNMARKED;
  }
  for (int32_t i = 0; i < count; i++)
    if (!unify(solver, solver->equations.items[i])) return CLASH;
  for (int32_t term = 0; term < solver->terms.count; term++)
    if (!is_finite(solver, term)) return CYCLE;
  return SOLVED;
}

int32_t solver_solve(Solver *solver, bool *is_cyclic) {
  int32_t good = 0, bad = solver->equations.count;
  Solution failure = solve_first(solver, bad);
  if (failure == SOLVED) return bad;
  while (bad - good > 1) {
    int32_t middle = good + (bad - good) / 2;
    Solution solution = solve_first(solver, middle);
    if (solution == SOLVED) {
      good = middle;
    } else {
      bad = middle;
      failure = solution;
    }
  }
  solve_first(solver, good);
  *is_cyclic = failure == CYCLE;
  return good;
}

static void add_term(Solver *solver, Text *text, int32_t term, bool is_tight, int *arrows_left) {
  Compilation *compilation = solver->compilation;
  Term *root = representative(solver, term);
  if (root->kind == KIND_INT) {
    text_add(compilation, text, "int");
  } else if (root->kind == NONE) {
    if (root->mark < 0) root->mark = solver->unknowns_named++;
    text_printf(compilation, text, "'%c", 'a' + root->mark % LETTERS);
    if (root->mark >= LETTERS) text_printf(compilation, text, "%d", root->mark / LETTERS);
  } else if (--*arrows_left < 0) {
    text_add(compilation, text, "...");
  } else {
    if (is_tight) text_add(compilation, text, "(");
    add_term(solver, text, root->left, true, arrows_left);
    text_add(compilation, text, " -> ");
    add_term(solver, text, root->right, false, arrows_left);
    if (is_tight) text_add(compilation, text, ")");
  }
}

void solver_add_text(Solver *solver, Text *text, int32_t term, bool is_tight) {
  int arrows_left = MOST_ARROWS_SPELT;
  add_term(solver, text, term, is_tight, &arrows_left);
}

int32_t solver_to_type(Solver *solver, Builder *builder, int32_t term) {
  Term *root = representative(solver, term);
  if (root->kind != KIND_ARROW) return TYPE_INT;
  if (root->mark < 0) {
    check_depth(solver->compilation, NOWHERE);
    int32_t parameter = solver_to_type(solver, builder, root->left);
    root->mark = builder_arrow(builder, parameter, solver_to_type(solver, builder, root->right));
  }
  return root->mark;
}
