# `make bench` runs every suite; `make bench BENCH="graphs --file had"` runs a part.
# It needs Linux with glibc, the corpus in GRAPHISO_CORPUS, and nauty and bliss under GRAPHISO_PEERS.
# GRAPHISO_DEJAVU may name the command of dejavu, for the models.

SOLVERS := $(BUILD)/bench/bin
SOLVER_OBJECTS := $(patsubst benches/solvers/%.cpp,$(SOLVERS)/%.o,$(wildcard benches/solvers/*.cpp))

$(SOLVERS)/%.o: benches/solvers/%.cpp $(wildcard benches/solvers/*.hpp) include/graphiso.h
	$(if $(GRAPHISO_PEERS),,$(error GRAPHISO_PEERS must name the prefix that holds nauty and bliss))
	@mkdir -p $(@D)
	$(CXX) $(CXXFLAGS_ALL) -isystem $(GRAPHISO_PEERS)/include -c $< -o $@

$(SOLVERS)/bench: $(SOLVER_OBJECTS) | $(LIBRARY)
	$(CXX) $^ $(GRAPHISO_PEERS)/lib/libnauty.a $(LINK) -L$(GRAPHISO_PEERS)/lib -lbliss \
	    -Wl,-rpath,$(GRAPHISO_PEERS)/lib -pthread -o $@

# The generator does not use the library, so it need not wait for Cargo to build that again.
$(SOLVERS)/generate: benches/generate.rs $(wildcard tests/support/*.rs tests/support/compose/*.rs)
	@mkdir -p $(@D)
	rustc --edition 2024 -O $< -o $@

.PHONY: bench bench-build bench-solvers
bench: bench-solvers
bench-build: $(SOLVERS)/bench $(SOLVERS)/generate $(LIBRARY)
bench-solvers: bench-build
	$(SOLVERS)/bench --output $(BUILD)/bench $(BENCH)
