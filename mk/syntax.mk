# The lexer and the parser, from re2c and Bison. Any conflict in the grammar stops the build.
SYNTAX := $(BUILD)/generated/frontend/syntax
GRAMMAR_PARTS := $(patsubst %,frontend/syntax/grammar/%.y,\
                   declarations modules types patterns expressions names epilogue)
GENERATED_SOURCES += $(SYNTAX)/lexer.c $(SYNTAX)/grammar.c
GENERATED_HEADERS += $(SYNTAX)/grammar.h

$(SYNTAX)/lexer.c: frontend/syntax/lexer.re
	@mkdir -p $(@D)
	@echo "RE2C $<"
	@re2c -W -Werror --no-generation-date -o $@ $<

# Bison reads one file. The line directives keep its messages pointing at the parts.
$(SYNTAX)/grammar.y: $(GRAMMAR_PARTS)
	@mkdir -p $(@D)
	@for part in $^; do echo "#line 1 \"$$part\""; cat $$part; done >$@

# A pattern rule, so that make knows that one run writes both files.
$(SYNTAX)/%.c $(SYNTAX)/%.h: $(SYNTAX)/%.y
	@echo "BISON $<"
	@bison -Wall -Werror -d -o $(SYNTAX)/$*.c $<
