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
suite-$(1): $$(BUILD)/tests/$(1)/suite $$(if $$(COMMAND_SOURCES),$$(BUILD)/certes)
	CERTES=$$(abspath $$(BUILD)/certes) $$< --filter '$$(FILTER)'
endef
$(foreach name,$(SUITES),$(eval $(call suite,$(name))))

.PHONY: suites
suites: $(addprefix suite-,$(SUITES))
