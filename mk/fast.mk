# The fast engine's dispatch loop. No operation reads errno, and vectors only slow its short copies.
# GCC must also be kept from sharing code between operations, which would share their jumps too.
INTERPRETER_FLAGS := -fno-math-errno -fno-tree-slp-vectorize
GCC_INTERPRETER_FLAGS := -fno-crossjumping -fno-gcse -fno-tree-tail-merge -fno-code-hoisting \
                         -fno-var-tracking
is_gcc = $(shell $(CC) -dM -E - </dev/null | grep -q __clang__ || echo yes)

$(BUILD)/machine/fast/interpret.o: LANGUAGE += $(INTERPRETER_FLAGS) $(if $(is_gcc),$(GCC_INTERPRETER_FLAGS))
