# The audit's page carries its style sheet and its script, so the command holds them as C strings.
PAGE_PARTS := $(addprefix $(BUILD)/generated/driver/audit/page.,css.inc js.inc)
GENERATED_HEADERS += $(PAGE_PARTS)

$(PAGE_PARTS): $(BUILD)/generated/%.inc: %
	@mkdir -p $(@D)
	@echo "EMBED $<"
	@sed -e 's/[\\"?]/\\&/g' -e 's/^/"/' -e 's/$$/\\n"/' $< >$@
