# The fast engine's dispatch loop. No operation reads errno, and vectors only slow its short copies.
# GCC must also be kept from sharing code between operations, which would share their jumps too.
INTERPRETER_FLAGS := -fno-math-errno -fno-tree-slp-vectorize
GCC_INTERPRETER_FLAGS := -fno-crossjumping -fno-gcse -fno-tree-tail-merge -fno-code-hoisting \
                         -fno-var-tracking
is_gcc = $(shell $(CC) -dM -E - </dev/null | grep -q __clang__ || echo yes)

$(BUILD)/machine/fast/interpret.o: LANGUAGE += $(INTERPRETER_FLAGS) $(if $(is_gcc),$(GCC_INTERPRETER_FLAGS))

# `make fusions` profiles the benchmarks, and chooses the fused operations again.
FUSION_COUNT ?= 500
PROFILED ?= $(wildcard bench/programs/*.ml bench/fusions/programs/*.ml)
TRACES = $(patsubst %.ml,$(BUILD)/traces/%.txt,$(PROFILED))

$(BUILD)/trace: $(BUILD)/bench/fusions/trace.o $(MODULES)
	@$(LINK) -o $@ $^ -ljansson $(LIBS)

$(BUILD)/traces/%.txt: %.ml $(BUILD)/trace
	@mkdir -p $(@D)
	$(BUILD)/trace $< >$@

.PHONY: fusions
fusions: $(TRACES)
	python3 bench/fusions/choose.py $(FUSION_COUNT) $^ >$(BUILD)/fusions.def
	mv $(BUILD)/fusions.def machine/fast/fusions.def
