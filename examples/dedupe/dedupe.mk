# `make dedupe` builds dedupe_TOOLKIT and, with MPI, dedupe_mpi_TOOLKIT, for each installed toolkit.

include tests/support/toolkits.mk

DEDUPE := $(BUILD)/examples/dedupe
DEDUPE_HEADERS := $(wildcard examples/dedupe/*.hpp) $(ADAPTER_HEADERS)
DEDUPE_SERIAL := $(addprefix $(DEDUPE)/dedupe_,$(TOOLKITS))
DEDUPE_PARALLEL := $(if $(MPICXX),$(addprefix $(DEDUPE)/dedupe_mpi_,$(TOOLKITS)))

$(DEDUPE)/%.o: examples/dedupe/%.cpp $(DEDUPE_HEADERS)
	@mkdir -p $(@D)
	$(if $(filter dedupe_mpi,$*),$(MPICXX),$(CXX)) $(CXXFLAGS_ALL) -g0 $(flags_$*) -c $< -o $@

$(DEDUPE_SERIAL): $(DEDUPE)/dedupe_%: $(DEDUPE)/dedupe.o $(DEDUPE)/%.o | $(LIBRARY)
	$(CXX) $^ $(LINK) $(libraries_$*) -o $@

$(DEDUPE_PARALLEL): $(DEDUPE)/dedupe_mpi_%: $(DEDUPE)/dedupe_mpi.o $(DEDUPE)/%.o | $(LIBRARY)
	$(MPICXX) $^ $(LINK) $(libraries_$*) -o $@

.PHONY: dedupe test-dedupe
dedupe: $(DEDUPE_SERIAL) $(DEDUPE_PARALLEL)
	@$(if $^,:,echo "dedupe needs RDKit or Open Babel" >&2; false)

test: test-dedupe
test-dedupe: $(DEDUPE_SERIAL) $(DEDUPE_PARALLEL) $(LIBRARY)
	@$(call skip_each,dedupe,$(MISSING_TOOLKITS) $(if $(MPICXX),,MPI))
	for toolkit in $(TOOLKITS); do sh tests/chemistry/dedupe.sh $(DEDUPE) $$toolkit $(if $(MPICXX),mpi) || exit; done
