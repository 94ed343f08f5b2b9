# The guarantees of docs/embedding.md. The tests take the place of the system's allocator, clock
# and threads, which needs a linker with --wrap.

EMBEDDING := $(BUILD)/tests/embedding
EMBEDDING_OBJECTS := $(patsubst tests/embedding/%.cpp,$(EMBEDDING)/%.o,$(wildcard tests/embedding/*.cpp))
EMBEDDING_TESTS := $(addprefix test-embedding-,allocations limits memory-limit stack threads)
WRAPPED := malloc calloc realloc posix_memalign free clock_gettime pthread_create

$(EMBEDDING)/%.o: tests/embedding/%.cpp $(wildcard tests/embedding/*.hpp) include/graphiso.h
	mkdir -p $(@D)
	$(CXX) $(CXXFLAGS_ALL) -Og -c $< -o $@

$(EMBEDDING)/run: $(EMBEDDING_OBJECTS) $(LIBRARY)
	$(CXX) $(EMBEDDING_OBJECTS) $(RELEASE)/libgraphiso.a $(WRAPPED:%=-Wl,--wrap=%) -pthread -ldl $(LDFLAGS) -o $@

.PHONY: test-embedding $(EMBEDDING_TESTS) test-unload test-valgrind test-sanitizers
test-slow: test-embedding test-unload test-valgrind test-sanitizers
test-embedding: $(EMBEDDING_TESTS)
$(EMBEDDING_TESTS): test-embedding-%: $(EMBEDDING)/run
	$< $* include/graphiso.h

test-unload: $(LIBRARY)
	mkdir -p $(EMBEDDING)
	$(CC) $(CFLAGS_ALL) -fno-strict-aliasing tests/embedding/unload.c -pthread -ldl -o $(EMBEDDING)/unload
	$(EMBEDDING)/unload $(abspath $(LIBRARY))

test-valgrind: $(addprefix $(BUILD)/tests/,bad_input files cpp) $(patsubst %.c,$(BUILD)/%,$(wildcard examples/c/*.c)) $(EMBEDDING)/run
	sh tests/embedding/valgrind.sh $(filter-out %/run,$^) "$(EMBEDDING)/run every-call"

test-sanitizers: $(LIBRARY)
	CC="$(CC)" FLAGS="$(CFLAGS_ALL)" LINK="$(LINK)" sh tests/embedding/sanitizers.sh $(EMBEDDING)/sanitized
