# `make dedupe` builds dedupe and, with MPI, dedupe_mpi.

include tests/support/toolkits.mk

DEDUPE := $(BUILD)/examples/dedupe
DEDUPE_PROGRAMS := $(addprefix $(DEDUPE)/,dedupe $(if $(MPICXX),dedupe_mpi))

$(DEDUPE_PROGRAMS): $(DEDUPE)/%: examples/dedupe/%.cpp examples/dedupe/records.hpp $(CPP_LAYER) include/graphiso.h | $(LIBRARY)
	@mkdir -p $(@D)
	$(if $(filter dedupe_mpi,$*),$(MPICXX),$(CXX)) $(CXXFLAGS_ALL) -g0 $< $(LINK) -o $@

.PHONY: dedupe test-dedupe
dedupe: $(DEDUPE_PROGRAMS)

test: test-dedupe
test-dedupe: $(DEDUPE_PROGRAMS) $(LIBRARY)
	@$(call skip_each,dedupe,$(if $(MPICXX),,MPI))
	sh tests/chemistry/dedupe.sh $(DEDUPE) $(if $(MPICXX),mpi)
