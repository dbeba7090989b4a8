# `make test` runs every suite, and then again under the sanitizers.
# Each folder of tests/ named below is one Criterion program.
#   make suite-frontend                     runs one
#   make suite-frontend FILTER='lexer/*'    runs some of its tests
#   make suite-frontend SANITIZE=1          runs it under the sanitizers
SUITES := $(notdir $(wildcard $(addprefix tests/,ir frontend typecheck passes machine driver)))
TEST_SUPPORT := $(call objects_of,$(call find_c,tests/support))
FILTER ?= *
# Criterion ignores a leak that is found as a test's process ends, so any error report fails the suite.
# The exit code is one that no test expects of certes.
REPORTS = $(BUILD)/sanitizer-report
SANITIZER_OPTIONS = ASAN_OPTIONS='exitcode=99:log_path="$(abspath $(REPORTS))"' UBSAN_OPTIONS=exitcode=99

define suite
$$(BUILD)/tests/$(1)/suite: $$(call objects_of,$$(call find_c,tests/$(1))) $$(TEST_SUPPORT) $$(MODULES)
	@$$(LINK) -o $$@ $$^ -lcriterion -ljansson $$(LIBS)

.PHONY: suite-$(1)
suite-$(1): $$(BUILD)/tests/$(1)/suite $$(BUILD)/certes $$(BUILD)/examples/embed
	@rm -f $$(REPORTS).*
	@echo "TEST $$<"
	@$$(SANITIZER_OPTIONS) CERTES='$$(abspath $$(BUILD)/certes)' $$< --filter '$$(FILTER)'; \
	  status=$$$$?; if grep -hs -A200 ERROR: $$(REPORTS).*; then exit 1; fi; exit $$$$status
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
