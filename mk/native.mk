# The sources that `certes build` puts in every C file, in the order that they appear there.
NATIVE_HEADERS := machine/native/embedded/preamble.h \
                  $(addprefix machine/runtime/,value.h heap.h host.h floats.h numbers.h \
                    sequences.h) machine/native/embedded/prelude.h
NATIVE_RUNTIME := $(addprefix machine/runtime/,collector.h heap.c minor.c major.c host.c numbers.c \
                    sequences.c) machine/native/embedded/start.h

GENERATED_SOURCES += $(BUILD)/generated/native_sources.c

# An array of the lines of some files, less their includes of each other.
define embed_lines
echo 'const char *const $(1)[] = {'; \
for file in $($(1)); do \
  echo "\"\", \"/* ---- $$file ---- */\", \"\","; \
  sed -e '/^#include "/d' -e 's/[\\"?]/\\&/g' -e 's/.*/"&",/' $$file; \
done; \
echo '0};'
endef

$(BUILD)/generated/native_sources.c: $(NATIVE_HEADERS) $(NATIVE_RUNTIME) mk/native.mk
	@mkdir -p $(@D)
	@echo "GEN $@"
	@{ $(call embed_lines,NATIVE_HEADERS); $(call embed_lines,NATIVE_RUNTIME); } >$@

# `make test-native` compiles C some hundreds of times, so `make test` leaves it out.
# FILTER='programs/clang' picks some of its tests.
$(BUILD)/tests/native/suite: $(call objects_of,$(call find_c,tests/native tests/support)) $(MODULES)
	@$(LINK) -o $@ $^ -lcriterion -ljansson $(LIBS)

.PHONY: test-native
test-native:
	@$(INSTALL_PACKAGES) test clang
	@+$(SUBMAKE) -s $(BUILD)/certes $(BUILD)/tests/native/suite
	CERTES=$(abspath $(BUILD)/certes) $(BUILD)/tests/native/suite --filter '$(FILTER)'
