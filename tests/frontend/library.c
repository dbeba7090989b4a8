#include "frontend/library.h"

#include <criterion/criterion.h>
#include <string.h>

#include "tests/frontend/syntax_support.h"
#include "tests/support/run.h"

Test(library, finds_a_module_by_its_exact_name) {
  cr_assert_str_eq(library_find("List")->implementation.path, "<library>/list.ml");
  cr_assert_null(library_find("List")->interface.text);
  cr_assert_str_eq(library_find("Queue")->interface.path, "<library>/queue.mli");
  cr_assert_null(library_find("list"));
  cr_assert_null(library_find("Lis"));
  cr_assert_null(library_find(""));
}

static void assert_is_its_file(const Source *source) {
  size_t length = 0;
  const char *file = formatted("frontend/stdlib%s", strchr(source->path, '/'));
  const char *text = read_whole_file(file, &length);
  cr_assert_not_null(text, "%s", file);
  cr_assert_eq((size_t)source->length, length, "%s", file);
  cr_assert_str_eq(source->text, text);
  cr_assert(source->is_library);
}

Test(library, embeds_each_file_unchanged) {
  cr_assert_not_null(library_at(0));
  for (size_t i = 0; library_at(i); i++) {
    assert_is_its_file(&library_at(i)->implementation);
    if (library_at(i)->interface.text) assert_is_its_file(&library_at(i)->interface);
  }
}

Test(library, knows_what_it_lacks) {
  cr_assert(library_lacks_module("Arg"));
  cr_assert(library_lacks_module("Unix"));
  cr_assert(library_lacks_module("Graphics"));
  cr_assert(library_lacks_member("Stdlib", "open_in"));
  cr_assert(library_lacks_member("Scanf.Scanning", "from_file"));
  cr_assert_not(library_lacks_module("Uni"));
  cr_assert_not(library_lacks_module("A_name_that_is_longer_than_what_is_left_of_the_list"));
  cr_assert_not(library_lacks_member("Stdlib", "open"));
  cr_assert_not(library_lacks_member("Stdlib", ""));
  cr_assert_not(library_lacks_member("List", "open_in"));
}

static void assert_not_lacking(const char *module, const AstItem *item) {
  if (item->kind == ITEM_VALUE || item->kind == ITEM_EXTERNAL)
    cr_assert_not(library_lacks_member(module, item->value.name.text), "%s", item->value.name.text);
  for (int32_t i = 0; item->kind == ITEM_LET && i < item->let.bindings.count; i++) {
    const AstPattern *pattern = item->let.bindings.items[i]->pattern;
    if (pattern->kind == PATTERN_VARIABLE)
      cr_assert_not(library_lacks_member(module, pattern->variable), "%s", pattern->variable);
  }
}

Test(library, lacks_nothing_that_it_defines) {
  for (size_t i = 0; library_at(i); i++) {
    const LibraryModule *module = library_at(i);
    const char *interface = module->interface.text;
    Parsed parsed = PARSE(interface ? interface : module->implementation.text,
                          .is_interface = interface != NULL, .is_library = true);
    cr_assert(parsed.accepted, "%s: %s", module->name, parsed.message);
    cr_assert_not(library_lacks_module(module->name), "%s", module->name);
    for (int32_t k = 0; k < parsed.items.count; k++)
      assert_not_lacking(module->name, parsed.items.items[k]);
  }
}
