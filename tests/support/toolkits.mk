# Where RDKit, Open Babel and MPI are. Each …_LIBRARIES, and MPICXX, is empty if it is not installed.
# The fragments that need these include this one, which may therefore be read several times.

ifndef TOOLKITS_FOUND
TOOLKITS_FOUND := 1

RDKIT_PREFIX ?= /usr
RDKIT_FLAGS ?= -isystem $(RDKIT_PREFIX)/include/rdkit
ifneq ($(wildcard $(RDKIT_PREFIX)/include/rdkit/GraphMol/ROMol.h),)
ifneq ($(wildcard $(RDKIT_PREFIX)/include/boost/version.hpp),)
RDKIT_LIBRARIES ?= -L$(RDKIT_PREFIX)/lib -Wl,-rpath,$(RDKIT_PREFIX)/lib \
    $(addprefix -lRDKit,FileParsers SmilesParse GraphMol RDGeometryLib RDGeneral)
endif
endif

OPENBABEL_FLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags openbabel-3 2>/dev/null))
OPENBABEL_LIBRARIES := $(shell pkg-config --libs openbabel-3 2>/dev/null)

MPICXX := $(and $(shell command -v mpirun),$(shell command -v mpicxx))

TOOLKITS := $(if $(RDKIT_LIBRARIES),rdkit) $(if $(OPENBABEL_LIBRARIES),openbabel)
MISSING_TOOLKITS := $(filter-out $(TOOLKITS),rdkit openbabel)
ADAPTER_HEADERS := $(wildcard include/*.h* include/graphiso/*.hpp)
flags_rdkit = $(RDKIT_FLAGS)
flags_openbabel = $(OPENBABEL_FLAGS)
libraries_rdkit = $(RDKIT_LIBRARIES)
libraries_openbabel = $(OPENBABEL_LIBRARIES)

# Usage: $(call skip_each,WHAT,MISSING...)
skip_each = . tests/support/tools.sh; for name in $(2); do skip "$(1)" "$$name is not installed"; done
endif
