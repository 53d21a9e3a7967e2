# Installing, the source archive, and the Debian package.

install: $(BINARY)
	install -d "$(DESTDIR)$(PREFIX)/bin" "$(DESTDIR)$(PREFIX)/share/man/man1"
	install -m 755 $(BINARY) "$(DESTDIR)$(PREFIX)/bin/sild"
	install -m 644 docs/sild.1 "$(DESTDIR)$(PREFIX)/share/man/man1/sild.1"

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/sild" "$(DESTDIR)$(PREFIX)/share/man/man1/sild.1"

SHIPPED := Makefile README.md CHANGELOG.md .ci .clang-format .clang-tidy $(wildcard *.[ch]pp) \
           layers labs docs examples tests bench packaging
dist:
	rm -rf build/sild-$(VERSION) && mkdir -p build/sild-$(VERSION)
	tar -cf - --exclude node_modules $(SHIPPED) | tar -xf - -C build/sild-$(VERSION)
	tar -czf sild-$(VERSION).tar.gz -C build sild-$(VERSION)
	rm -rf build/sild-$(VERSION)

# Debian wants its libraries shared, so the package has a build of its own.
deb:
	$(MAKE) BUILD=build/debian BINARY=build/debian/sild STATIC=no LDFLAGS='$(LDFLAGS) -Wl,-z,relro,-z,now'
	packaging/deb build/debian $(VERSION)
