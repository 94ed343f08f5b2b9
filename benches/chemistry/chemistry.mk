# The adapters against the toolkits' own ranking and RMSD, polymers, batches, and what stereo support costs.

include tests/support/toolkits.mk

CHEMISTRY_BENCH := $(BUILD)/bench/chemistry
CHEMISTRY_PROGRAMS := $(addprefix $(CHEMISTRY_BENCH)/,library clusters $(TOOLKITS))

$(CHEMISTRY_PROGRAMS): $(CHEMISTRY_BENCH)/%: benches/chemistry/%.cpp benches/chemistry/bench.hpp \
        tests/chemistry/files.hpp $(ADAPTER_HEADERS) | $(LIBRARY)
	@mkdir -p $(@D)
	$(CXX) $(CXXFLAGS_ALL) $(flags_$*) $< $(LINK) $(libraries_$*) $(if $(filter rdkit,$*),-lRDKitMolAlign) -ldl -pthread -o $@

$(CHEMISTRY_BENCH)/without-stereo.so: benches/chemistry/without_stereo.sh $(LIBRARY)
	CARGO='$(CARGO)' sh $< $(@D)/without-stereo
	cp $(@D)/without-stereo/target/release/$(SHARED) $@

.PHONY: bench bench-build bench-chemistry bench-stereo-cost
bench: bench-chemistry bench-stereo-cost
bench-build: $(CHEMISTRY_PROGRAMS)

bench-chemistry: $(CHEMISTRY_PROGRAMS) $(LIBRARY)
	@$(call skip_each,chemistry benchmark,$(MISSING_TOOLKITS))
	for program in $(filter-out %/clusters,$(CHEMISTRY_PROGRAMS)); do $$program || exit; done

bench-stereo-cost: $(CHEMISTRY_BENCH)/library $(CHEMISTRY_BENCH)/without-stereo.so
	$^

# PYTHON must have rdkit.
PYTHON ?= python3
.PHONY: bench-poses
bench: bench-poses
bench-poses: $(CHEMISTRY_BENCH)/clusters $(LIBRARY)
	$<
	$(PYTHON) benches/chemistry/poses.py $(LIBRARY)
