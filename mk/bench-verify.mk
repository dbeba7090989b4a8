# `make bench-verify` measures how fast .secd files are loaded and verified.
.PHONY: bench-verify
bench-verify: $(BUILD)/bench/verify
	@$<

$(BUILD)/bench/verify: $(BUILD)/bench/verify.o $(MODULES)
	@$(LINK) -o $@ $^ $(LIBS)
