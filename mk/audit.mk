# The audit's page carries its style sheet and its script, so the command holds them as C strings.
PAGE_PARTS := $(addprefix $(BUILD)/generated/driver/audit/page.,css.inc js.inc)
GENERATED_HEADERS += $(PAGE_PARTS)

$(PAGE_PARTS): $(BUILD)/generated/%.inc: %
	@mkdir -p $(@D)
	@echo "EMBED $<"
	@sed -e 's/[\\"?]/\\&/g' -e 's/^/"/' -e 's/$$/\\n"/' $< >$@

# `make test-page` tries the page in headless Chromium.
.PHONY: test-page
test-page:
	@$(INSTALL_PACKAGES) build browser
	@+$(SUBMAKE) -s $(BUILD)/certes
	@tests/page/check $(BUILD)/certes

# `make test` audits every test program but these two, which take over a minute.
LONG_AUDITS := $(addprefix tests/programs/,core/tail_calls.audit lowering/comparison.audit)
.PHONY: test-audit-long $(LONG_AUDITS)
test-audit-long:
	@$(INSTALL_PACKAGES) build
	@+$(SUBMAKE) --output-sync $(LONG_AUDITS)

$(LONG_AUDITS): %.audit: $(BUILD)/certes
	$< audit $*.ml </dev/null

# `make fuzz` also puts generated programs to four checks, and shrinks any that fails one.
#   make fuzz-audit FUZZ_PROGRAMS=500 FUZZ_SEED=7000      audits those of 500 seeds
# A tenth as many run with the collector under stress, a twentieth with OCaml, and 1 in 500 natively.
FUZZ_PROGRAMS ?= 100000
FUZZ_SEED ?= 1000
GENERATED_CHECKS := $(addprefix fuzz-,audit stress ocaml native)
GENERATOR := $(BUILD)/generated-programs
one_in_audit := 1
one_in_stress := 10
one_in_ocaml := 20
one_in_native := 500

.PHONY: $(GENERATED_CHECKS)
fuzz: $(GENERATED_CHECKS)

$(GENERATED_CHECKS): fuzz-%:
	@$(INSTALL_PACKAGES) build $(filter ocaml,$*)
	@+$(SUBMAKE) -s $(GENERATOR) $(BUILD)/certes
	@CERTES=$(abspath $(BUILD)/certes) $(GENERATOR) $* $(FUZZ_SEED) \
	  $$((($(FUZZ_PROGRAMS) + $(one_in_$*) - 1) / $(one_in_$*)))

$(GENERATOR): $(call objects_of,tests/fuzz/generated.c tests/support/audited.c \
                $(call find_c,tests/support/generator)) $(MODULES)
	@$(LINK) -o $@ $^ $(LIBS)
