# The proofs. proofs/README.md describes these targets and their variables.
PROVE = python3 -B -u proofs/prove.py
PROVE_OPTIONS = --folder $(BUILD)/proofs $(if $(ONLY),--only $(ONLY)) \
                $(if $(FUNCTIONS),--functions $(FUNCTIONS)) $(if $(JOBS),--jobs $(JOBS)) \
                $(if $(CACHE),--cache) $(if $(RUNGS),--rungs $(RUNGS))

.PHONY: prove prove-parse prove-mutants prove-smoke
prove:
	@$(INSTALL_PACKAGES) prove
	@$(PROVE) prove $(PROVE_OPTIONS)

prove-parse prove-mutants prove-smoke: prove-%:
	@$(INSTALL_PACKAGES) prove
	@$(PROVE) $* $(PROVE_OPTIONS)
