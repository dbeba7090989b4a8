# `make fuzz` runs each target of tests/fuzz/ under libFuzzer, ASan and UBSan, and needs clang.
#   make fuzz-verifier FUZZ_SECONDS=60      runs one, for a minute
# Inputs that reach new code stay in build/fuzz/corpus, and one that fails goes to build/fuzz/finds.
# `build/fuzz/fuzzers/verifier FILE` runs it again.
FUZZ_SECONDS ?= 600
FUZZ_CC ?= clang
FUZZ_TARGETS := parser assembler decoder verifier
FUZZ_BUILD := build/fuzz
FUZZ_OPTIONS = -max_total_time=$(FUZZ_SECONDS) -timeout=25 -max_len=16384 -print_final_stats=1

.PHONY: fuzz fuzzers $(addprefix fuzz-,$(FUZZ_TARGETS))
fuzz: $(addprefix fuzz-,$(FUZZ_TARGETS))

$(addprefix fuzz-,$(FUZZ_TARGETS)): fuzz-%: fuzzers $(FUZZ_BUILD)/seeds
	@mkdir -p $(FUZZ_BUILD)/corpus/$* $(FUZZ_BUILD)/finds
	$(FUZZ_BUILD)/fuzzers/$* $(FUZZ_OPTIONS) -artifact_prefix=$(FUZZ_BUILD)/finds/$*- \
	  $(FUZZ_BUILD)/corpus/$* $(FUZZ_BUILD)/seeds/$*

fuzzers:
	@$(INSTALL_PACKAGES) fuzz
	@+$(SUBMAKE) SANITIZE=1 BUILD=$(FUZZ_BUILD) CC='$(FUZZ_CC)' \
	  CFLAGS='-O1 -g -fsanitize=fuzzer-no-link' $(addprefix $(FUZZ_BUILD)/fuzzers/,$(FUZZ_TARGETS))

$(BUILD)/fuzzers/%: $(BUILD)/tests/fuzz/%.o $(BUILD)/tests/fuzz/harness.o $(MODULES)
	@mkdir -p $(@D)
	@$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBS)

$(FUZZ_BUILD)/seeds: tests/fuzz/seed.sh | fuzzers
	@+$(SUBMAKE) $(BUILD)/certes
	@sh $< $(BUILD)/certes $@.new && rm -rf $@ && mv $@.new $@
