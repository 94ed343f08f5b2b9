# Every program in the README and the guides. docs/contributing.md has the convention.

PAGES ?= $(wildcard README.md docs/*.md)

.PHONY: test-snippets
test-slow: test-snippets
test-snippets: $(LIBRARY) $(FORTRAN_MODULE)
	COMPILE_C='$(CC) $(CFLAGS_ALL) -O0 -g0' COMPILE_CPP='$(CXX) $(CXXFLAGS_ALL) -O0 -g0' \
	COMPILE_FORTRAN='$(FC) $(FFLAGS_ALL)' FORTRAN_MODULE='$(FORTRAN_MODULE)' LINK='$(LINK)' \
	COMPILE_RUST='rustc --edition 2024 -Dwarnings --extern graphiso=$(RELEASE)/libgraphiso.rlib -L $(RELEASE)/deps' \
	RDKIT_FLAGS='$(RDKIT_FLAGS)' RDKIT_LIBRARIES='$(RDKIT_LIBRARIES)' \
	OPENBABEL_FLAGS='$(OPENBABEL_FLAGS)' OPENBABEL_LIBRARIES='$(OPENBABEL_LIBRARIES)' \
	sh tests/snippets/run.sh $(BUILD)/snippets $(PAGES)
