#include "driver/audit/page.h"

#include "driver/audit/divergence.h"
#include "driver/audit/report.h"
#include "ir/characters.h"
#include "machine/text/listing.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char STYLE[] =
#include "driver/audit/page.css.inc"
    ;
static const char SCRIPT[] =
#include "driver/audit/page.js.inc"
    ;

typedef struct {
  const Audit *audit;
  const Pipeline *pipeline;
  Compilation *compilation;
  Text *html;
  int32_t node_count; /* 0 unless Core is well typed, so that its skeleton can be read */
  bool *is_library;   /* by node: it is in a definition of the library's, or in the last handler */
  bool is_folding;
} Page;

#define PUT(page, ...) text_printf((page)->compilation, (page)->html, __VA_ARGS__)

/* ---- Text ---- */

/* Control characters show as their pictures, and bytes that are not UTF-8 as Latin-1. */
static void put_bytes(Page *page, const char *bytes, size_t length) {
  enum { CONTROL_PICTURES = 0x2400 };
  for (size_t done = 0; done < length;) {
    Character character = character_at(bytes + done);
    uint32_t code = character.code_point;
    done += (size_t)character.length;
    if (code == '<' || code == '>' || code == '&' || code == '"')
      PUT(page, "&#%" PRIu32 ";", code);
    else if (code != '\r')
      character_add(page->compilation, page->html,
                    code < ' ' && code != '\n' && code != '\t' ? CONTROL_PICTURES + code : code);
  }
}

static void put_text(Page *page, const char *text) { put_bytes(page, text, strlen(text)); }

static void put_element(Page *page, const char *tag, const char *text) {
  PUT(page, "<%s>", tag);
  put_text(page, text);
  PUT(page, "</%s>", tag);
}

/* ---- Library code ---- */

/* The handler that the compiler puts around the whole program. */
static bool is_last_handler(const Page *page, int32_t node) {
  const Node *nodes = page->pipeline->skeleton->nodes;
  int32_t parent = nodes[node].parent;
  return parent != NONE && nodes[parent].d == node && nodes[parent].tail == page->node_count - 1 &&
         page->pipeline->spans[parent].source == 0;
}

static void find_library(Page *page) {
  const TermListing *core = &page->audit->stages[STAGE_CORE].listing;
  page->is_library = NEW_ARRAY(page->compilation, bool, (size_t)page->node_count);
  for (int32_t i = 0; i < core->marks.count; i++) {
    Mark mark = core->marks.items[i];
    if (mark.is_item)
      page->is_library[mark.node] =
          !is_in_program(page->compilation, page->pipeline->spans[mark.node]);
  }
  for (int32_t node = page->node_count - 2; node >= 0; node--)
    if (page->is_library[page->pipeline->skeleton->nodes[node].parent] ||
        is_last_handler(page, node))
      page->is_library[node] = true;
}

static void fold(Page *page, bool is_folded) {
  if (is_folded == page->is_folding) return;
  page->is_folding = is_folded;
  PUT(page, is_folded ? "<details><summary>library code</summary>" : "</details>");
}

/* ---- Marked text ---- */

typedef struct {
  Page *page;
  const char *bytes;
  int32_t source; /* or 0 for a listing */
  size_t done;
  size_t fold_end; /* of the marks that are folded away, while there are some */
  VECTOR(Mark) open;
} Sweep;

static bool is_blank(const char *bytes, size_t length) { return strspn(bytes, " \n") >= length; }

static void put_run(Sweep *sweep, size_t end) {
  if (end <= sweep->done) return;
  Page *page = sweep->page;
  const char *bytes = sweep->bytes + sweep->done;
  size_t length = end - sweep->done;
  if (sweep->done >= sweep->fold_end && !is_blank(bytes, length)) fold(page, false);
  if (sweep->open.count > 0) {
    PUT(page, "<span data-node=%d", sweep->open.items[sweep->open.count - 1].node);
    if (sweep->source != 0) PUT(page, " data-at=%zu", sweep->done);
    PUT(page, ">");
  }
  put_bytes(page, bytes, length);
  if (sweep->open.count > 0) PUT(page, "</span>");
  sweep->done = end;
}

static void sweep_to(Sweep *sweep, size_t offset) {
  for (; sweep->open.count > 0 && sweep->open.items[sweep->open.count - 1].end <= offset;
       sweep->open.count--)
    put_run(sweep, sweep->open.items[sweep->open.count - 1].end);
  put_run(sweep, offset);
}

static void put_marked(Page *page, int32_t source, const TermListing *listing) {
  Sweep sweep = {.page = page, .bytes = listing->text.bytes, .source = source};
  PUT(page, "<div class=text data-source=%d>", source);
  for (int32_t i = 0; i < listing->marks.count; i++) {
    Mark mark = listing->marks.items[i];
    sweep_to(&sweep, mark.start);
    if (source == 0 && page->is_library[mark.node] &&
        (mark.is_item || is_last_handler(page, mark.node))) {
      fold(page, true);
      if (mark.end > sweep.fold_end) sweep.fold_end = mark.end;
    }
    PUSH(page->compilation, sweep.open, mark);
  }
  sweep_to(&sweep, listing->text.length);
  fold(page, false);
  PUT(page, "</div>");
}

/* ---- The panes ---- */

/* By their starts, outermost first. */
static int compare_marks(const void *left, const void *right) {
  const Mark *x = left, *y = right;
  if (x->start != y->start) return x->start < y->start ? -1 : 1;
  if (x->end != y->end) return x->end > y->end ? -1 : 1;
  return x->node - y->node;
}

static void put_source(Page *page, int32_t number) {
  const Source *source = source_at(page->compilation, number);
  TermListing listing = {.text = {(char *)source->text, (size_t)source->length, 0}};
  for (int32_t node = 0; node < page->node_count; node++) {
    Span span = page->pipeline->spans[node];
    if (span.source == number)
      PUSH(page->compilation, listing.marks,
           (Mark){node, false, (size_t)span.start, (size_t)span.end});
  }
  if (listing.marks.count > 1)
    qsort(listing.marks.items, (size_t)listing.marks.count, sizeof(Mark), compare_marks);
  put_element(page, "h3", source->path);
  put_marked(page, number, &listing);
}

static void put_sources(Page *page) {
  PUT(page, "<section id=source><header><h2>source</h2></header><div class=pane>");
  for (int32_t number = 1; number <= source_count(page->compilation); number++)
    if (!source_at(page->compilation, number)->is_library) put_source(page, number);
  PUT(page, "</div></section>\n");
}

static void put_instruction(Page *page, const Listing *listing, int32_t pc, int32_t node) {
  Instruction at = page->pipeline->program.code->instructions[pc];
  Text instruction = {0}, env = {0}, stack = {0};
  listing_add_instruction(listing, &instruction, pc);
  listing_add_list(listing, &env, at.env);
  listing_add_list(listing, &stack, at.stack);
  PUT(page, "<p");
  if (node != NONE) PUT(page, " data-node=%d", node);
  PUT(page, "><i>%d</i>", pc);
  put_element(page, "b", instruction.bytes);
  put_element(page, "span", env.bytes);
  put_element(page, "span", stack.bytes);
  PUT(page, "</p>\n");
}

static void put_function_heading(Page *page, const Listing *listing, int32_t shape) {
  Text name = {0};
  if (shape != NONE) listing_add_shape(listing, &name, shape);
  put_element(page, "h3", shape == NONE ? "main" : name.bytes);
}

/* The currying wrappers come after the code of every node. */
static void put_code(Page *page) {
  const Code *code = page->pipeline->program.code;
  const Listing *listing = listing_new(page->compilation, &page->pipeline->program);
  PUT(page, "<div class=code><p class=columns><i></i><b>instruction</b><span>environment</span>"
            "<span>stack</span></p>\n");
  for (int32_t pc = 0, node = 0; pc < code->count; pc++) {
    while (node < page->node_count && page->pipeline->addresses->start[node + 1] <= pc) node++;
    int32_t function = code->instructions[pc].function;
    bool is_first = pc == 0 || function != code->instructions[pc - 1].function;
    bool is_folded = node < page->node_count && page->is_library[node];
    fold(page, is_folded && pc != code->main);
    if (is_first) put_function_heading(page, listing, function);
    fold(page, is_folded);
    put_instruction(page, listing, pc, node < page->node_count ? node : NONE);
  }
  fold(page, false);
  PUT(page, "</div>");
}

static void put_figures(Page *page, const StageAudit *stage) {
  PUT(page, "<ul><li>pass <b>%.1f ms</b>", stage->pass_milliseconds);
  for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
    if (stage->measures.of[measure] >= 0)
      PUT(page, "<li>%s <b>%" PRId64 "</b>", measure_heading(measure), stage->measures.of[measure]);
  PUT(page, "</ul>");
}

static const char *class_of(Answer answer) {
  if (answer == ANSWER_YES) return "passed";
  return answer == ANSWER_NO ? "failed" : "inconclusive";
}

static void put_stage(Page *page, Stage number) {
  const StageAudit *stage = &page->audit->stages[number];
  PUT(page, "<section id=%s><header><h2>%s</h2>", stage_name(number), stage_name(number));
  if (stage->well_typed != ANSWER_UNASKED)
    PUT(page, "<em class=%s>types: %s</em>", class_of(stage->well_typed),
        report_types(stage->well_typed));
  if (stage->well_typed == ANSWER_YES) {
    PUT(page, "<em class=%s>result: %s</em>", class_of(stage->trial.same_result),
        report_result(&stage->trial));
    put_figures(page, stage);
  }
  PUT(page, "</header><div class=pane>");
  if (stage->well_typed != ANSWER_YES)
    put_element(page, "h3", stage->well_typed == ANSWER_NO ? "ill typed" : "not reached");
  else if (number == STAGE_SECD)
    put_code(page);
  else
    put_marked(page, 0, &stage->listing);
  PUT(page, "</div></section>\n");
}

/* ---- The whole ---- */

static void put_head(Page *page) {
  PUT(page, "<!doctype html>\n<html lang=en><meta charset=utf-8>\n"
            "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; "
            "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
            "<meta name=viewport content=\"width=device-width\">\n<title>certes audit: ");
  put_text(page, source_at(page->compilation, 1)->path);
  PUT(page, "</title>\n<style>\n%s</style>\n", STYLE);
}

static void put_verdict(Page *page) {
  const Audit *audit = page->audit;
  const char *detail = audit->verdict == AUDIT_FAILED ? strchr(audit->fault.message, '\n') : NULL;
  Text comparisons = {0};
  text_add(page->compilation, &comparisons, detail == NULL ? "" : detail + 1);
  if (detail != NULL) text_add(page->compilation, &comparisons, "\n");
  report_comparisons(audit, &comparisons);
  PUT(page, "<header id=verdict class=%s>", audit_verdict_name(audit->verdict));
  put_element(page, "h1", report_verdict(audit));
  PUT(page, "<ul>");
  for (const char *line = comparisons.bytes; line != NULL && *line != '\0';) {
    size_t length = strcspn(line, "\n");
    PUT(page, "<li>");
    put_bytes(page, line, length);
    line += length + 1;
  }
  PUT(page, "<li id=hint>Point at a term to follow it through the stages. Click to hold it.</ul>"
            "</header>\n");
}

static void put_script(Page *page) {
  const Audit *audit = page->audit;
  bool has_fault = audit->verdict == AUDIT_FAILED && page->node_count > 0;
  PUT(page, "<script>\nconst FAULT = %d;\nconst NODES = [", has_fault ? audit->fault.node : NONE);
  for (int32_t node = 0; node < page->node_count; node++) {
    Span span = page->pipeline->spans[node];
    if (!is_in_program(page->compilation, span)) span = NOWHERE;
    PUT(page, "[%d,%d,%d,%d],", page->pipeline->skeleton->nodes[node].parent, span.source,
        span.start, span.end);
  }
  PUT(page, "];\n%s</script>\n", SCRIPT);
}

void page_write(const Audit *audit, Text *html) {
  const Pipeline *pipeline = &audit->pipeline;
  Page page = {audit, pipeline, pipeline->compilation, html, 0, NULL, false};
  if (audit->stages[STAGE_CORE].well_typed == ANSWER_YES)
    page.node_count = pipeline->skeleton->node_count;
  find_library(&page);
  put_head(&page);
  put_verdict(&page);
  PUT(&page, "<main>\n");
  put_sources(&page);
  for (Stage stage = STAGE_CORE; stage < STAGE_COUNT; stage++) put_stage(&page, stage);
  PUT(&page, "</main>\n");
  put_script(&page);
}
