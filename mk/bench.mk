# `make bench` times certes beside OCaml; docs/performance.md has the method.
#   make bench ONLY='fib tak'    those benchmarks; or the parts `compiler`, `scaling`, `verifier`
#   make bench ROUNDS=5          more runs of each
ROUNDS ?= 3
BENCH_TOOLS := $(BUILD)/bench/stages $(BUILD)/bench/verify

$(BENCH_TOOLS): %: %.o $(MODULES)
	@$(LINK) -o $@ $^ $(LIBS)

.PHONY: bench
bench:
	@$(INSTALL_PACKAGES) bench
	@+$(SUBMAKE) -s $(BUILD)/certes $(BENCH_TOOLS) coq-benchmarks
	@python3 -B bench/run.py --build $(BUILD) --rounds $(ROUNDS) $(ONLY)
