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
.PHONY: all clean modules

include $(sort $(wildcard mk/*.mk))

all: $(BUILD)/certes
modules: $(MODULES)

$(BUILD)/certes: $(call objects_of,$(COMMAND_SOURCES)) $(MODULES)
	$(LINK) -o $@ $^ -ljansson $(LIBS)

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
