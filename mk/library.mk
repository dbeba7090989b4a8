# The standard library's ML sources, as C arrays for frontend/library.c.
STDLIB_SOURCES := $(sort $(wildcard frontend/stdlib/*.ml frontend/stdlib/*.mli))
STDLIB_TABLE := $(BUILD)/generated/frontend/stdlib_sources.inc
GENERATED_HEADERS += $(STDLIB_TABLE)

# The folder is a prerequisite so that removing a module rewrites the table.
$(STDLIB_TABLE): frontend/stdlib/embed.sh $(STDLIB_SOURCES) frontend/stdlib
	@mkdir -p $(@D)
	@echo "EMBED frontend/stdlib"
	@sh $< $(filter %.ml,$(STDLIB_SOURCES)) >$@
