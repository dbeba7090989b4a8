#include "frontend/lower/sparse.h"

#include "frontend/lower/build.h"
#include "frontend/lower/exceptions.h"
#include "frontend/lower/search.h"

enum {
  LEAST_CONSTRUCTORS = 16,     /* with fewer, a switch is no larger than what would replace it */
  MAX_SPARSE_TARGETS = 1000000 /* that the program's sparse matches may have as switches */
};

typedef struct {
  Lowering *lowering;
  VECTOR(Tree *) matches; /* inner ones first */
  int64_t targets;
  Map narrowers; /* (variant, group) -> its function */
} Shrinker;

static int32_t group_size(const TreeType *variant) {
  int32_t size = 1;
  while (size * size < variant->shapes.count) size *= 2;
  return size;
}

static bool is_sparse(const Tree *match) {
  int64_t cases = match->cases.count, constructors = match->a->type->shapes.count;
  return constructors >= LEAST_CONSTRUCTORS && cases * cases < constructors;
}

static void find_matches(Shrinker *shrinker, Tree *tree) {
  Compilation *compilation = shrinker->lowering->compilation;
  check_depth(compilation, tree->span);
  for (int32_t i = 0, count = tree_child_count(tree); i < count; i++)
    find_matches(shrinker, *tree_child(tree, i));
  if (tree->kind != TREE_MATCH || !is_sparse(tree)) return;
  PUSH(compilation, shrinker->matches, tree);
  shrinker->targets += tree->a->type->shapes.count;
}

/* ---- Reading fields ---- */

/* The function for the constructors from `first` on. */
static Tree *new_narrower(Lowering *lowering, TreeType *variant, int32_t first) {
  TreeProgram *program = lowering->program;
  TreeType *small = tree_variant_type(program, "group");
  Variable *value = build_local(lowering, "value", variant);
  Tree *match = build_match(lowering, build_use(lowering, value), small);
  int32_t end = first + group_size(variant);
  for (int32_t tag = first; tag < end && tag < variant->shapes.count; tag++) {
    TreeShape *shape = variant->shapes.items[tag];
    TreeShape *image = tree_add_constructor(program, small, shape->name);
    if (shape->fields.count == 0) continue;
    tree_add_field(program, image, (TreeField){.type = shape->block});
    Variable *block = build_local(lowering, "block", shape->block);
    build_case(lowering, match, shape, block,
               build_construct(lowering, image, TREES(build_use(lowering, block))));
  }
  match->b = build_construct(lowering, tree_add_constructor(program, small, "Other"), NULL);
  return build_fun(lowering, value, match);
}

static Variable *narrower(Shrinker *shrinker, TreeType *variant, int32_t first) {
  Lowering *lowering = shrinker->lowering;
  Variable *known = map_get_pair(&shrinker->narrowers, (uintptr_t)variant, (uintptr_t)first);
  if (known != NULL) return known;
  Tree *function = new_narrower(lowering, variant, first);
  known = build_global(lowering, "narrow", function->type);
  PUSH(lowering->compilation, lowering->program->functions, (Binding){known, function});
  map_put_pair(lowering->compilation, &shrinker->narrowers, (uintptr_t)variant, (uintptr_t)first,
               known);
  return known;
}

/* The block of `subject`, which is known to have this shape. */
static Tree *block_of(Shrinker *shrinker, Variable *subject, const TreeShape *shape) {
  Lowering *lowering = shrinker->lowering;
  int32_t position = shape->tag % group_size(subject->type);
  Variable *function = narrower(shrinker, subject->type, shape->tag - position);
  Tree *narrowed =
      build_call(lowering, build_use(lowering, function), TREES(build_use(lowering, subject)));
  TreeShape *image = narrowed->type->shapes.items[position];
  Variable *wrapper = build_local(lowering, "wrapper", image->block);
  Tree *match = build_match(lowering, narrowed, shape->block);
  build_case(lowering, match, image, wrapper, build_field(lowering, wrapper, 0));
  match->b = exception_raise_impossible(lowering, shape->block);
  return match;
}

/* ---- Searching among tags ---- */

static void shrink(Shrinker *shrinker, Tree *match) {
  Lowering *lowering = shrinker->lowering;
  Compilation *compilation = lowering->compilation;
  lowering->span = match->span;
  Steps steps = {0};
  Variable *subject = steps_name(lowering, &steps, "subject", match->a);
  Variable *tag =
      steps_name(lowering, &steps, "tag",
                 build_primitive(lowering, PRIM_TAG, TREES(build_use(lowering, subject))));
  int32_t count = match->cases.count;
  tree_sort_cases(match->cases.items, count);
  Split split = {0};
  Tree **bodies = NEW_ARRAY(compilation, Tree *, (size_t)count);
  for (int32_t i = 0; i < count; i++) {
    Case arm = match->cases.items[i];
    PUSH(compilation, split.branches, (Branch){.low = arm.shape->tag, .high = arm.shape->tag});
    bodies[i] = arm.body;
    if (arm.block != NULL)
      bodies[i] = build_let(lowering, arm.block, block_of(shrinker, subject, arm.shape), arm.body);
  }
  Exit *others = exit_new(lowering, match->type);
  Tree *search = search_branches(lowering, tag, &split, bodies, others);
  *match = *steps_finish(lowering, &steps, build_join(lowering, search, others->label, match->b));
}

void sparse_shrink_matches(Lowering *lowering) {
  if (lowering->program->most_constructors < LEAST_CONSTRUCTORS) return;
  Shrinker shrinker = {.lowering = lowering};
  for (int32_t i = 0; i < tree_root_count(lowering->program); i++)
    find_matches(&shrinker, tree_root(lowering->program, i));
  if (shrinker.targets <= MAX_SPARSE_TARGETS) return;
  for (int32_t i = 0; i < shrinker.matches.count; i++) shrink(&shrinker, shrinker.matches.items[i]);
}
