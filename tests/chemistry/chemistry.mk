# The adapters. The same checks are linked with each installed toolkit.

include tests/support/toolkits.mk

ADAPTER_TESTS := $(BUILD)/tests/chemistry
ADAPTER_PROGRAMS := $(addprefix $(ADAPTER_TESTS)/,$(TOOLKITS))

# Optimising would double the time that RDKit's headers take to compile.
$(ADAPTER_TESTS)/%.o: tests/chemistry/%.cpp $(wildcard tests/chemistry/*.hpp) $(ADAPTER_HEADERS)
	@mkdir -p $(@D)
	$(CXX) $(CXXFLAGS_ALL) -O0 -g0 -D_GLIBCXX_ASSERTIONS $(flags_$*) -c $< -o $@

$(ADAPTER_PROGRAMS): $(ADAPTER_TESTS)/%: $(ADAPTER_TESTS)/%.o $(ADAPTER_TESTS)/checks.o | $(LIBRARY)
	$(CXX) $^ $(LINK) $(libraries_$*) -o $@

.PHONY: test-adapters molecule-keys
test: test-adapters
test-adapters: $(ADAPTER_PROGRAMS) $(LIBRARY)
	@$(call skip_each,adapters,$(MISSING_TOOLKITS))
	for program in $(ADAPTER_PROGRAMS); do $$program tests/chemistry/data || exit; done

# Stored keys never change, so this is only for adding molecules.
molecule-keys: $(ADAPTER_PROGRAMS) $(LIBRARY)
	for toolkit in $(TOOLKITS); do \
	    $(ADAPTER_TESTS)/$$toolkit tests/chemistry/data --keys >tests/chemistry/data/keys-$$toolkit.txt || exit; \
	done
