# The tests and the fuzzers. docs/testing.md lists the targets.

$(BUILD)/run-tests: $(call objects,$(TESTS) $(LIBRARY))
	$(call say,Linking $@) $(LINK) $^ -o $@ $(subst -static,-no-pie,$(LINKING)) $(LDLIBS)

# The top-level files, with nothing beside them. The sanitized build is one unit, to save time.
KERNEL := $(wildcard *.[ch]pp)
ALONE := $(BUILD)/alone
$(ALONE)/copied: $(KERNEL) $(BUILD)/flags
	@rm -rf $(@D) && mkdir -p $(@D) && cp $(KERNEL) $(@D) && touch $@
$(ALONE)/a.out: $(ALONE)/copied
	$(call say,Building the kernel alone) cd $(@D) && \
	  $(CXX) -std=c++20 $(WARNINGS) *.cpp 2>warnings || { cat warnings; false; }
$(ALONE)/sanitized: $(ALONE)/copied
	$(call say,Building the kernel alone with sanitizers) cd $(@D) && \
	  cat *.cpp | g++ -std=c++20 -fsanitize=address,undefined -x c++ - -o sanitized

test-programs: $(BUILD)/run-tests $(BINARY) $(ALONE)/a.out $(ALONE)/sanitized
test check: test-programs
	SILD=$(BINARY) SILD_ALONE=$(ALONE) $(BUILD)/run-tests \
	  $(if $(ONLY),--test-case='$(ONLY)',--test-suite-exclude=slow$(comma)labs) $(TEST_FLAGS)

test-slow: $(BINARY) $(BUILD)/run-tests
	SILD=$(BINARY) $(BUILD)/run-tests --test-suite=slow $(TEST_FLAGS)

test-labs: $(BUILD)/run-tests
	$(BUILD)/run-tests --test-suite=labs $(TEST_FLAGS)

test-mutants:
	python3 tests/lab_mutants.py

tests/page/node_modules: tests/page/package-lock.json
	cd tests/page && npm ci --silent && touch node_modules
test-page: $(BINARY) playground.html tests/page/node_modules
	SILD=./$(BINARY) node --test tests/page/*.test.js

test-browsers: playground.html
	node --test tests/page/others/*.test.js

SANITIZED := build/sanitized
test-sanitized:
	$(MAKE) test BUILD=$(SANITIZED) BINARY=$(SANITIZED)/sild STATIC=no CXXFLAGS='$(SANITIZERS)'

# The fuzzers get their words from a dictionary, so tracing comparisons would only slow them.
FUZZ_SECONDS ?= 600
fuzz: $(BINARY)
	$(MAKE) build/fuzz/fuzzer BUILD=build/fuzz CXX=clang++ STATIC=no EDIT=no \
	  CXXFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp'
	tests/fuzz/run build/fuzz $(FUZZ_SECONDS)

$(BUILD)/fuzzer: $(call objects,tests/fuzz/fuzzer.cpp $(LIBRARY))
	$(call say,Linking $@) $(LINK) -fsanitize=fuzzer $^ -o $@
