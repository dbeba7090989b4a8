# The fast engine's operations. Unless instrumented, they are always optimised, since each must jump to
# the next rather than call it. None reads errno, and vectors would only slow their short copies.
INTERPRETER_FLAGS := -DFAST_OPTIMIZED -O2 -g1 -foptimize-sibling-calls -fno-stack-protector \
                     -fno-math-errno -fno-tree-slp-vectorize -falign-functions=32
INSTRUMENTING := -fsanitize% --coverage -fprofile% -finstrument% -pg

$(BUILD)/machine/fast/interpret.o: COMPILE += \
  $(if $(filter $(INSTRUMENTING),$(CC) $(INSTRUMENT) $(CPPFLAGS) $(CFLAGS)),,$(INTERPRETER_FLAGS))

# `make fusions` profiles the benchmarks, and chooses the fused operations again.
FUSION_COUNT ?= 690
PROFILED ?= $(wildcard bench/programs/*.ml bench/fusions/programs/*.ml) \
            $(COQ_BENCHMARKS:%=$(EXTRACTED)/%.ml)

$(BUILD)/trace: $(BUILD)/bench/fusions/trace.o $(MODULES)
	@$(LINK) -o $@ $^ -ljansson $(LIBS)

.PHONY: fusions
fusions: $(BUILD)/trace coq-benchmarks
	@rm -rf $(BUILD)/traces && mkdir $(BUILD)/traces
	@for program in $(PROFILED); do \
	  echo "TRACE $$program"; \
	  $(BUILD)/trace $$program >$(BUILD)/traces/$$(basename $$program .ml) || exit; \
	done
	python3 bench/fusions/choose.py $(FUSION_COUNT) $(BUILD)/traces/* >$(BUILD)/fusions.def
	mv $(BUILD)/fusions.def machine/fast/fusions.def
