# `make install`, `make uninstall` and `make deb`. PREFIX and DESTDIR have their usual meanings.
PREFIX ?= /usr/local
RELEASE := $(shell sed -n 's/^.define CERTES_VERSION "\(.*\)"/\1/p' driver/certes.h)
ROOT = $(DESTDIR)$(PREFIX)
MANUAL := README.md LICENSE $(wildcard docs/*)
INSTALLED := bin/certes lib/libcertes.a include/certes.h lib/pkgconfig/certes.pc \
             share/man/man1/certes.1 share/bash-completion/completions/certes \
             $(addprefix share/doc/certes/,$(MANUAL))

.PHONY: install uninstall deb test-install
install: all
	install -D -m 755 $(BUILD)/certes '$(ROOT)/bin/certes'
	install -D -m 644 $(BUILD)/libcertes.a '$(ROOT)/lib/libcertes.a'
	install -D -m 644 driver/certes.h '$(ROOT)/include/certes.h'
	install -D -m 644 packaging/certes.1 '$(ROOT)/share/man/man1/certes.1'
	install -D -m 644 packaging/certes.bash '$(ROOT)/share/bash-completion/completions/certes'
	@{ echo 'prefix=$(PREFIX)' | sed 's/ /\\ /g'; sed 's/@RELEASE@/$(RELEASE)/' packaging/certes.pc.in; } >$(BUILD)/certes.pc
	install -D -m 644 $(BUILD)/certes.pc '$(ROOT)/lib/pkgconfig/certes.pc'
	@for file in $(MANUAL); do install -D -m 644 $$file '$(ROOT)/share/doc/certes/'$$file || exit; done

uninstall:
	@for file in $(INSTALLED); do rm -f '$(ROOT)/'$$file || exit; done
	@rmdir '$(ROOT)/share/doc/certes/docs' '$(ROOT)/share/doc/certes' 2>/dev/null || true

deb:
	@CC='$(CC)' scripts/packages check package
	@rm -rf $(BUILD)/deb
	@+$(SUBMAKE) -s install PREFIX=/usr DESTDIR=$(abspath $(BUILD))/deb/debian/certes
	@packaging/build-deb $(BUILD) $(RELEASE)

test-install:
	@$(INSTALL_PACKAGES) package
	tests/install/check
