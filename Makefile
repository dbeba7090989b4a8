# Builds build/certes and build/libcertes.a. The other targets are in mk/, one topic a file.

# `make SANITIZE=1` builds with AddressSanitizer and UndefinedBehaviorSanitizer, in its own folder.
ifdef SANITIZE
BUILD ?= build/sanitize
CFLAGS ?= -O1 -g
INSTRUMENT := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
endif
BUILD ?= build
CFLAGS ?= -O2 -g

WARNINGS := -Wall -Wextra -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes \
            -Wformat=2 -Wundef -Wvla -Werror
LANGUAGE = -std=gnu11 -D_GNU_SOURCE -ffp-contract=off -I. -I$(BUILD)/generated
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(INSTRUMENT) $(CPPFLAGS) $(CFLAGS) -MMD -MP
LINK = $(CC) $(INSTRUMENT) $(CFLAGS) $(LDFLAGS)
LIBS := -lm -pthread
OBJCOPY ?= objcopy

find_c = $(sort $(shell find $(wildcard $(1)) /dev/null -name '*.c'))
objects_of = $(patsubst %.c,$(BUILD)/%.o,$(1))

COMMAND_SOURCES := $(call find_c,driver/cli)
LIBRARY_SOURCES := $(filter-out $(COMMAND_SOURCES),$(call find_c,ir frontend passes typecheck machine driver))
# A file in mk/ adds to these the C files and headers that it writes to $(BUILD)/generated.
GENERATED_SOURCES :=
GENERATED_HEADERS :=
LIBRARY_OBJECTS = $(call objects_of,$(LIBRARY_SOURCES)) $(GENERATED_SOURCES:.c=.o)
# Every module with all its symbols, for the command, the tests and the fuzzers.
MODULES := $(BUILD)/modules.a

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.SUFFIXES:
.PHONY: all clean demo generated modules packages

# For a target that has just installed its packages, and goes on with every core.
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
SUBMAKE = $(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))
INSTALL_PACKAGES = CC='$(CC)' scripts/packages install

include $(sort $(wildcard mk/*.mk))

all: $(BUILD)/certes $(BUILD)/libcertes.a
modules: $(MODULES)
generated: $(GENERATED_HEADERS)

packages:
	@CC='$(CC)' scripts/packages check build
$(GENERATED_HEADERS) $(GENERATED_SOURCES): | packages

demo:
	@$(INSTALL_PACKAGES) build
	@+$(SUBMAKE) -s all
	$(BUILD)/certes compile examples/demo.ml -o $(BUILD)/demo.secd
	$(BUILD)/certes verify $(BUILD)/demo.secd
	$(BUILD)/certes run $(BUILD)/demo.secd

$(BUILD)/certes: $(call objects_of,$(COMMAND_SOURCES)) $(MODULES)
	@echo "LINK $@"
	@$(LINK) -o $@ $^ -ljansson $(LIBS)

# One object, in which only the names of certes.h are visible to the host's linker.
$(BUILD)/libcertes.a: $(BUILD)/driver/certes.o $(MODULES)
	@$(LD) -r -o $(BUILD)/libcertes.o $^
	@$(OBJCOPY) --wildcard --keep-global-symbol='certes_*' $(BUILD)/libcertes.o
	@rm -f $@
	@$(AR) qcsD $@ $(BUILD)/libcertes.o

$(MODULES): $(LIBRARY_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/%.o: %.c | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE) -c -o $@ $<

$(BUILD)/generated/%.o: $(BUILD)/generated/%.c | $(GENERATED_HEADERS)
	@echo "CC $<"
	@$(CC) $(LANGUAGE) $(INSTRUMENT) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

clean:
	rm -rf build

-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
