/* The collector, driven as an engine drives it. */
#include "machine/runtime/heap.h"
#include "machine/runtime/sequences.h"

#include <criterion/criterion.h>
#include <stdlib.h>

enum { ROOTS = 64, MIB = 1 << 20 };

typedef struct {
  Heap heap;
  Value roots[ROOTS];
} Mutator;

static void visit_roots(Heap *heap, void *context, bool all) {
  (void)all;
  heap_visit(heap, ((Mutator *)context)->roots, ROOTS);
}

static void start(Mutator *mutator, size_t max_bytes, bool stress) {
  *mutator = (Mutator){
      .heap = {.roots = visit_roots, .context = mutator, .max_bytes = max_bytes, .stress = stress}};
  for (size_t i = 0; i < ROOTS; i++) mutator->roots[i] = VALUE_UNIT;
}

/* A cell holds its tail, then a scalar. */
static bool push_cell(Mutator *mutator, size_t root, Value scalar) {
  Heap *heap = &mutator->heap;
  if (heap_lacks(heap, heap->next, 3) && !heap_collect(heap, 3)) return false;
  Value *cell = heap->next -= 3;
  cell[0] = BLOCK_HEADER(1, 2, 1);
  cell[1] = mutator->roots[root];
  cell[2] = scalar;
  mutator->roots[root] = value_of_object(cell);
  return true;
}

static void push_cells(Mutator *mutator, size_t root, size_t count) {
  bool has_room = true;
  for (size_t i = 0; i < count && has_room; i++) has_room = push_cell(mutator, root, i);
  cr_assert(has_room);
}

static bool counts_down(Value list, size_t count) {
  for (; count > 0 && !is_immediate(list); list = object_at(list)[1])
    if (object_at(list)[2] != --count) return false;
  return count == 0 && list == VALUE_UNIT;
}

static void run_until_major(Mutator *mutator) {
  int64_t before = mutator->heap.major_collections;
  while (mutator->heap.major_collections == before) {
    push_cells(mutator, ROOTS - 1, 100000);
    cr_assert(heap_collect(&mutator->heap, 0));
    mutator->roots[ROOTS - 1] = VALUE_UNIT;
  }
}

Test(heap, takes_no_memory_until_it_is_used) {
  Mutator mutator;
  start(&mutator, 0, false);
  cr_assert(heap_lacks(&mutator.heap, mutator.heap.next, 1));
  cr_assert_eq(heap_bytes_allocated(&mutator.heap), 0);
  heap_free(&mutator.heap);
}

Test(heap, a_long_list_survives_with_few_major_collections) {
  Mutator mutator;
  start(&mutator, 0, false);
  push_cells(&mutator, 0, 3000000);
  cr_assert(counts_down(mutator.roots[0], 3000000));
  cr_assert_eq(heap_bytes_allocated(&mutator.heap), 3000000L * 24);
  cr_assert(mutator.heap.major_collections > 0 && mutator.heap.major_collections < 6);
  heap_free(&mutator.heap);
}

Test(heap, a_scalar_that_looks_like_an_address_is_left_alone) {
  Mutator mutator;
  start(&mutator, 0, false);
  push_cells(&mutator, 0, 1);
  Value address = mutator.roots[0];
  cr_assert(push_cell(&mutator, 0, address));
  run_until_major(&mutator);
  cr_assert_neq(object_at(mutator.roots[0])[1], address);
  cr_assert_eq(object_at(mutator.roots[0])[2], address);
  heap_free(&mutator.heap);
}

Test(heap, keeps_sharing_cycles_and_static_objects) {
  static const Value constant[] = {BLOCK_HEADER(1, 2, 1) | HEADER_STATIC, VALUE_UNIT, 7};
  Mutator mutator;
  start(&mutator, 0, false);
  push_cells(&mutator, 0, 1);
  heap_store(&mutator.heap, object_at(mutator.roots[0]) + 1, mutator.roots[0]);
  mutator.roots[1] = mutator.roots[0];
  mutator.roots[2] = value_of_object(constant);
  push_cells(&mutator, 2, 1);
  run_until_major(&mutator);
  cr_assert_eq(mutator.roots[0], mutator.roots[1]);
  cr_assert_eq(object_at(mutator.roots[0])[1], mutator.roots[0]);
  cr_assert_eq(object_at(mutator.roots[2])[1], value_of_object(constant));
  heap_free(&mutator.heap);
}

Test(heap, remembers_just_the_written_part_of_a_large_array) {
  Mutator mutator;
  start(&mutator, 0, false);
  mutator.roots[0] = array_make(&mutator.heap, OBJECT_REFERENCES, VALUE_INT(1000000), VALUE_UNIT);
  push_cells(&mutator, 1, 5);
  for (int i = 0; i < 1000; i++) {
    heap_store(&mutator.heap, array_element(mutator.roots[0], VALUE_INT(777777)), VALUE_UNIT);
    heap_store(&mutator.heap, array_element(mutator.roots[0], VALUE_INT(777777)), mutator.roots[1]);
  }
  cr_assert_eq(mutator.heap.remembered, 1);
  mutator.roots[1] = VALUE_UNIT;
  run_until_major(&mutator);
  cr_assert(counts_down(*array_element(mutator.roots[0], VALUE_INT(777777)), 5));
  heap_free(&mutator.heap);
}

Test(heap, a_large_array_may_start_with_a_young_element) {
  Mutator mutator;
  start(&mutator, 0, false);
  push_cells(&mutator, 0, 3);
  mutator.roots[0] =
      array_make(&mutator.heap, OBJECT_REFERENCES, VALUE_INT(100000), mutator.roots[0]);
  run_until_major(&mutator);
  cr_assert(counts_down(*array_element(mutator.roots[0], VALUE_INT(99999)), 3));
  heap_free(&mutator.heap);
}

Test(heap, references_follow_the_old_space_when_it_outgrows_its_mapping) {
  Mutator mutator;
  start(&mutator, 0, false);
  push_cells(&mutator, 0, 100000);
  size_t capacity = mutator.heap.old_capacity;
  cr_assert_not_null(heap_allocate(&mutator.heap, ARRAY_HEADER(OBJECT_SCALARS, capacity)));
  cr_assert_gt(mutator.heap.old_capacity, capacity);
  cr_assert(counts_down(mutator.roots[0], 100000));
  heap_free(&mutator.heap);
}

Test(heap, the_limit_counts_live_data_and_not_garbage) {
  Mutator mutator;
  start(&mutator, (size_t)4 * MIB, false);
  for (int round = 0; round < 40; round++) {
    mutator.roots[0] = VALUE_UNIT;
    push_cells(&mutator, 0, 50000);
  }
  size_t cells = 50000;
  while (push_cell(&mutator, 0, 0)) cells++;
  cr_assert(cells * 24 > (size_t)2 * MIB && cells * 24 <= (size_t)4 * MIB, "%zu cells", cells);
  heap_free(&mutator.heap);
}

Test(heap, the_limit_counts_what_the_engine_charges) {
  Mutator mutator;
  start(&mutator, (size_t)4 * MIB, false);
  cr_assert(heap_charge(&mutator.heap, (size_t)3 * MIB));
  cr_assert_not(heap_charge(&mutator.heap, (size_t)2 * MIB));
  cr_assert_eq(string_make(&mutator.heap, VALUE_INT(2 * MIB), 0), FAILED_HEAP);
  heap_free(&mutator.heap);
}

/* Marking it in one pass would take a longer stack than the limit allows. */
Test(heap, a_chain_through_first_fields_survives_under_a_limit) {
  enum { LINKS = 100000 };
  Mutator mutator;
  start(&mutator, (size_t)12 * MIB, false);
  for (size_t i = 0; i < LINKS; i++) {
    mutator.roots[1] = VALUE_UNIT;
    if (!push_cell(&mutator, 1, i)) cr_assert_fail("out of heap");
    Value link = array_make(&mutator.heap, OBJECT_REFERENCES, VALUE_INT(2), mutator.roots[0]);
    if (sequence_failed(link)) cr_assert_fail("out of heap");
    *array_element(link, VALUE_INT(1)) = mutator.roots[1];
    mutator.roots[0] = link;
  }
  run_until_major(&mutator);
  size_t left = LINKS;
  for (Value link = mutator.roots[0]; !is_immediate(link); link = *array_element(link, 0))
    if (object_at(*array_element(link, VALUE_INT(1)))[2] != --left) break;
  cr_assert_eq(left, 0);
  cr_assert_geq(mutator.heap.old_live, (size_t)LINKS * 6);
  heap_free(&mutator.heap);
}

Test(heap, a_charge_gives_back_the_pages_of_collected_garbage) {
  enum { GARBAGE = 8 * MIB };
  Mutator mutator;
  start(&mutator, (size_t)64 * MIB, false);
  Value garbage = string_make(&mutator.heap, VALUE_INT(GARBAGE), VALUE_INT('x'));
  const uint8_t *last = string_bytes(garbage) + GARBAGE - 1;
  cr_assert(heap_collect(&mutator.heap, 0));
  cr_assert_eq(*last, 'x');
  cr_assert(heap_charge(&mutator.heap, MIB));
  cr_assert_eq(*last, 0, "a page that was given back reads as zeros");
  heap_free(&mutator.heap);
}

Test(heap, stress_collects_at_every_allocation) {
  Mutator mutator;
  start(&mutator, 0, true);
  push_cells(&mutator, 0, 1000);
  cr_assert_eq(mutator.heap.minor_collections, 999);
  cr_assert_gt(mutator.heap.major_collections, 10);
  cr_assert(counts_down(mutator.roots[0], 1000));
  heap_free(&mutator.heap);
}

/* A random graph, beside a model of it outside the heap. A node is an array whose element 0 is its
 * number, as an immediate, and whose last elements are its edges. */
enum { EDGES = 3, NO_NODE = 0 };

typedef struct {
  size_t edges[EDGES];
  bool is_checked;
} Model;

static Value *edge_of(Value node, size_t edge) {
  return object_at(node) + object_length(node) - edge;
}

static size_t number_of(Value node) {
  return is_immediate(node) ? NO_NODE : variant_tag(object_at(node)[1]);
}

static bool matches(Model *models, Value node) {
  Model *model = &models[number_of(node)];
  if (is_immediate(node) || model->is_checked) return true;
  model->is_checked = true;
  for (size_t edge = 0; edge < EDGES; edge++) {
    Value next = *edge_of(node, edge);
    if (number_of(next) != model->edges[edge] || !matches(models, next)) return false;
  }
  return true;
}

static void check_random_graph(size_t nodes, bool stress) {
  Mutator mutator;
  start(&mutator, (size_t)16 * MIB, stress);
  Model *models = calloc(nodes + 1, sizeof(Model));
  unsigned seed = 1;
  for (size_t number = 1; number <= nodes; number++) {
    int length = 1 + EDGES + rand_r(&seed) % (number % 500 == 0 ? 20000 : 100);
    Value node = array_make(&mutator.heap, OBJECT_REFERENCES, VALUE_INT(length), VALUE_UNIT);
    if (sequence_failed(node)) cr_assert_fail("out of heap at node %zu", number);
    object_at(node)[1] = VALUE_IMMEDIATE(number);
    mutator.roots[rand_r(&seed) % ROOTS] = node;

    Value from = mutator.roots[rand_r(&seed) % ROOTS];
    size_t edge = (size_t)rand_r(&seed) % EDGES;
    if (is_immediate(from)) continue;
    heap_store(&mutator.heap, edge_of(from, edge), node);
    models[number_of(from)].edges[edge] = number;
  }
  for (size_t i = 0; i < ROOTS; i++) cr_assert(matches(models, mutator.roots[i]));
  cr_assert_gt(mutator.heap.major_collections, 0);
  free(models);
  heap_free(&mutator.heap);
}

Test(heap, a_random_graph_matches_its_model) { check_random_graph(1000000, false); }
Test(heap, a_random_graph_matches_its_model_under_stress) { check_random_graph(20000, true); }
