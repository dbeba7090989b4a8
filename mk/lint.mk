# `make lint` checks every C file and script; `make lint FILES='a.c b.h'` checks just those C files,
# and `make format` rewrites them. A file that passed clang-tidy is checked again only after a change.
LINTED := ir frontend passes typecheck machine driver proofs tests bench examples
FILES ?= $(sort $(shell find $(wildcard $(LINTED)) -name '*.[ch]'))
TIDY_STAMPS = $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(FILES)))
SHELL_SCRIPTS = $(shell grep -rlE '^.!/.*(/| )(ba)?sh$$' .ci scripts packaging $(LINTED)) packaging/certes.bash
TIDY_FLAGS = $(LANGUAGE) $(if $(filter examples/%,$<),-Idriver)

.PHONY: lint lint-c lint-scripts format
lint:
	@CC='$(CC)' scripts/packages check $(if $(filter file,$(origin FILES)),lint,test)
	@+$(MAKE) --no-print-directory lint-c $(if $(filter file,$(origin FILES)),lint-scripts)

lint-c: $(TIDY_STAMPS)
	@clang-format --dry-run --Werror $(FILES)

lint-scripts:
	scripts/check-includes
	@shellcheck $(SHELL_SCRIPTS)
	@mypy --strict --no-error-summary --cache-dir $(BUILD)/mypy $(wildcard proofs/*.py)
	@mypy --strict --no-error-summary --cache-dir $(BUILD)/mypy $(wildcard bench/*.py bench/*/*.py)

format:
	@clang-format -i $(FILES)

$(BUILD)/tidy/%.ok: %.c .clang-tidy | generated
	@mkdir -p $(@D)
	@echo "TIDY $<"
	@$(CC) $(TIDY_FLAGS) -MM -MP -MT $@ -MF $(@:.ok=.d) $<
	@clang-tidy --quiet $< -- $(TIDY_FLAGS) >$@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@
