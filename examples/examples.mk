# The short programs of examples/c and examples/cpp. `make test` runs them all.

C_EXAMPLES := $(patsubst %.c,$(BUILD)/%,$(wildcard examples/c/*.c))
CPP_EXAMPLES := $(patsubst %.cpp,$(BUILD)/%,$(wildcard examples/cpp/*.cpp))

$(C_EXAMPLES): $(BUILD)/%: %.c include/graphiso.h $(LIBRARY)
	mkdir -p $(@D)
	$(CC) $(CFLAGS_ALL) $< $(LINK) -o $@

$(CPP_EXAMPLES): $(BUILD)/%: %.cpp $(CPP_LAYER) include/graphiso.h $(LIBRARY)
	mkdir -p $(@D)
	$(CXX) $(CXXFLAGS_ALL) $< $(LINK) -o $@

.PHONY: demo test-examples
demo: $(BUILD)/examples/c/demo
	@$<

test: test-examples
test-examples: $(C_EXAMPLES) $(CPP_EXAMPLES)
	for example in $^; do $$example >/dev/null || exit; done
