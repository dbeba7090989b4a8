# `make test` runs every suite, and then again under the sanitizers.
# Each folder of tests/ named below is one Criterion program.
#   make suite-frontend                     runs one
#   make suite-frontend FILTER='lexer/*'    runs some of its tests
#   make suite-frontend SANITIZE=1          runs it under the sanitizers
SUITES := $(notdir $(wildcard $(addprefix tests/,ir frontend typecheck passes machine driver)))
TEST_SUPPORT := $(call objects_of,$(call find_c,tests/support))
FILTER ?= *

define suite
$$(BUILD)/tests/$(1)/suite: $$(call objects_of,$$(call find_c,tests/$(1))) $$(TEST_SUPPORT) $$(MODULES)
	@$$(LINK) -o $$@ $$^ -lcriterion -ljansson $$(LIBS)

.PHONY: suite-$(1)
suite-$(1): $$(BUILD)/tests/$(1)/suite $$(BUILD)/certes $$(BUILD)/examples/embed
	CERTES=$$(abspath $$(BUILD)/certes) $$< --filter '$$(FILTER)'
endef
$(foreach name,$(SUITES),$(eval $(call suite,$(name))))

# Built as a user would: with certes.h and libcertes.a alone.
$(BUILD)/examples/embed: examples/embed.c $(BUILD)/libcertes.a
	@mkdir -p $(@D)
	@$(LINK) -std=c11 $(WARNINGS) -Idriver -o $@ $^ $(LIBS)

.PHONY: test suites build-suites
build-suites: $(SUITES:%=$(BUILD)/tests/%/suite) $(BUILD)/certes $(BUILD)/examples/embed

# One suite at a time, since each uses every core.
suites:
	@+$(SUBMAKE) -s build-suites
	@$(MAKE) --no-print-directory -j1 $(addprefix suite-,$(SUITES))

test:
	@$(INSTALL_PACKAGES) test
	@$(MAKE) --no-print-directory suites
	@$(MAKE) --no-print-directory suites SANITIZE=1
