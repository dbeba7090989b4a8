# `make lint` checks every C file; `make lint FILES='a.c b.h'` checks those, and `make format`
# rewrites them. A file that passed clang-tidy is checked again only after a change.
FILES ?= $(sort $(shell find $(wildcard ir frontend passes typecheck machine driver proofs tests bench examples) -name '*.[ch]'))
TIDY_STAMPS = $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(FILES)))

.PHONY: lint lint-format format
lint: lint-format $(TIDY_STAMPS)

lint-format:
	@clang-format --dry-run --Werror $(FILES)

format:
	@clang-format -i $(FILES)

$(BUILD)/tidy/%.ok: %.c .clang-tidy | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	@echo "TIDY $<"
	@$(CC) $(LANGUAGE) -MM -MP -MT $@ -MF $(@:.ok=.d) $<
	@clang-tidy --quiet $< -- $(LANGUAGE) >$@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@
