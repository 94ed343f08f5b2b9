# The Fortran module and its examples.

ifeq ($(origin FC),default)
FC := gfortran
endif
FFLAGS ?= -O1 -g -fcheck=all,no-array-temps
FORTRAN := $(BUILD)/fortran
FORTRAN_WARNINGS := -std=f2008 $(WARNINGS)
FFLAGS_ALL := $(FORTRAN_WARNINGS) -J$(FORTRAN) $(FFLAGS)
FORTRAN_PROGRAMS := $(patsubst %.f90,$(FORTRAN)/%,tests/fortran/module.f90 $(wildcard examples/fortran/*.f90))

$(FORTRAN)/graphiso.o: include/graphiso.f90 $(wildcard include/graphiso/fortran/*.f90)
	mkdir -p $(@D)
	$(FC) $(FFLAGS_ALL) -c $< -o $@

$(FORTRAN_PROGRAMS): $(FORTRAN)/%: %.f90 $(FORTRAN)/graphiso.o $(LIBRARY)
	mkdir -p $(@D)
	$(FC) $(FFLAGS_ALL) $< $(FORTRAN)/graphiso.o $(LINK) -o $@

.PHONY: test-fortran
test: test-fortran
ifeq ($(shell command -v $(FC)),)
test-fortran:
	@. tests/support/tools.sh; skip "the Fortran tests" "$(FC) is not installed"
else
FORTRAN_MODULE := $(FORTRAN)/graphiso.o
test-fortran: $(FORTRAN_PROGRAMS)
	$<
	for example in $(filter-out $<,$^); do $$example >/dev/null || exit; done

# Many chemistry programs are built with default integers of 64 bits.
.PHONY: test-fortran-wide
test-slow: test-fortran-wide
test-fortran-wide: $(LIBRARY)
	mkdir -p $(FORTRAN)/wide
	$(FC) $(FORTRAN_WARNINGS) -J$(FORTRAN)/wide -O2 -fdefault-integer-8 include/graphiso.f90 \
	    examples/fortran/tournament.f90 $(LINK) -o $(FORTRAN)/wide/tournament
	$(FORTRAN)/wide/tournament >/dev/null
endif
