# The tests and the fuzzers. docs/testing.md lists the targets.

$(BUILD)/run-tests: $(call objects,$(TESTS) $(LIBRARY))
	$(call say,Linking $@) $(LINK) $^ -o $@ $(subst -static,-no-pie,$(LINKING)) $(LDLIBS)

# The top-level files, with nothing beside them. The sanitized build is one unit, to save time.
KERNEL := $(wildcard *.[ch]pp)
ALONE := build/alone/a.out build/alone/sanitized
build/alone/copied: $(KERNEL)
	rm -rf $(@D) && mkdir -p $(@D) && cp $(KERNEL) $(@D) && touch $@
build/alone/a.out: build/alone/copied
	cd $(@D) && $(CXX) -std=c++20 $(WARNINGS) *.cpp 2>warnings || { cat warnings; false; }
build/alone/sanitized: build/alone/copied
	cd $(@D) && cat *.cpp | g++ -std=c++20 -fsanitize=address,undefined -x c++ - -o sanitized

test check: $(ALONE) $(BINARY) $(BUILD)/run-tests
	SILD=$(BINARY) $(BUILD)/run-tests $(if $(ONLY),--test-case='$(ONLY)',--test-suite-exclude=slow) $(TEST_FLAGS)

test-slow: $(BINARY) $(BUILD)/run-tests
	SILD=$(BINARY) $(BUILD)/run-tests --test-suite=slow $(TEST_FLAGS)

test-page: $(BINARY) playground.html
	cd tests/page && npm ci --silent
	SILD=./$(BINARY) node --test tests/page/*.test.js

test-sanitized:
	$(MAKE) test BUILD=build/sanitized BINARY=build/sanitized/sild STATIC=no CXXFLAGS='$(SANITIZERS)'

# The fuzzers get their words from a dictionary, so tracing comparisons would only slow them.
FUZZ_SECONDS ?= 600
fuzz: $(BINARY)
	$(MAKE) build/fuzz/fuzzer BUILD=build/fuzz CXX=clang++ STATIC=no EDIT=no \
	  CXXFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp'
	tests/fuzz/run build/fuzz $(FUZZ_SECONDS)

$(BUILD)/fuzzer: $(call objects,tests/fuzz/fuzzer.cpp $(LIBRARY))
	$(call say,Linking $@) $(LINK) -fsanitize=fuzzer $^ -o $@
