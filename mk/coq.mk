# Programs that Coq extracts. They hold code from Coq's own library, so only their recipes are kept:
# NAME.v, NAME.driver.ml and NAME.expected. The programs are written to $(BUILD)/extracted.
#   make test-coq          runs and audits those of tests/programs/coq
#   make coq-benchmarks    extracts those of bench/coq
COQ_TESTS := $(basename $(wildcard tests/programs/coq/*.v))
COQ_BENCHMARKS := $(basename $(wildcard bench/coq/*.v))
EXTRACTED := $(BUILD)/extracted

# The program that a recipe gave, once it has been extracted: a file, or a folder of them.
extracted = $(firstword $(wildcard $(EXTRACTED)/$(1).ml) $(EXTRACTED)/$(1))
extracted_sources = $(wildcard $(EXTRACTED)/$(1).ml $(EXTRACTED)/$(1)/*.ml $(EXTRACTED)/$(1)/*.mli)

$(EXTRACTED)/%.done: %.v %.driver.ml tests/programs/coq/extract
	@echo "COQ $<"
	@tests/programs/coq/extract $< $(@D)
	@touch $@

.PHONY: test-coq coq-benchmarks $(COQ_TESTS:=.test)
coq-benchmarks: $(COQ_BENCHMARKS:%=$(EXTRACTED)/%.done)

test-coq:
	@$(INSTALL_PACKAGES) build coq
	@+$(SUBMAKE) $(COQ_TESTS:=.test)
	@echo "$(words $(COQ_TESTS)) extracted programs print what they should, and pass their audits"

$(COQ_TESTS:=.test): %.test: $(EXTRACTED)/%.done $(BUILD)/certes
	@tests/programs/check '$(BUILD)/certes run' $(call extracted,$*) $*.expected
	@$(BUILD)/certes audit $(call extracted_sources,$*) </dev/null >/dev/null
