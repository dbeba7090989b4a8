# `make test-oracle` checks the tests themselves: that OCaml prints each .expected of tests/programs.
# It leaves out refusals, and programs that say in a comment that they are "unlike OCaml".
ORACLE_CANDIDATES = $(filter-out tests/programs/reject% $(COQ_TESTS), \
                      $(basename $(wildcard tests/programs/*/*.expected)))
ORACLE_UNLIKE = $(basename $(shell grep -l 'unlike OCaml' tests/programs/*/*.ml))
ORACLE_PROGRAMS := $(filter-out $(ORACLE_UNLIKE),$(ORACLE_CANDIDATES))
ORACLE_CHECKS := $(ORACLE_PROGRAMS:=.oracle) $(COQ_TESTS:=.oracle)

.PHONY: test-oracle $(ORACLE_CHECKS)
test-oracle:
	@$(INSTALL_PACKAGES) ocaml coq
	@+$(SUBMAKE) $(ORACLE_CHECKS)
	@echo "OCaml agrees on $(words $(ORACLE_CHECKS)) programs"

$(ORACLE_PROGRAMS:=.oracle): %.oracle:
	@tests/programs/check tests/programs/ocaml-run $(firstword $(wildcard $*.ml) $*) $*.expected

$(COQ_TESTS:=.oracle): %.oracle: $(EXTRACTED)/%.done
	@tests/programs/check tests/programs/ocaml-run $(call extracted,$*) $*.expected
