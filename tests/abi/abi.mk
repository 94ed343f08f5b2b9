# The header against the ABI record, the exported symbols, and the layers for C++ and Fortran.

.PHONY: test-abi abi-record test-drift fortran-bindings
test-slow: test-abi
test-abi abi-record: $(LIBRARY) $(STATIC)
	sh tests/abi/abi.sh $(if $(filter abi-record,$@),record,check) $^ $(BUILD)/tests/abi

test: test-drift
test-drift:
	sh tests/abi/drift.sh $(CPP_LAYER)

fortran-bindings:
	awk -f tests/abi/declarations.awk include/graphiso.h | awk -f tests/abi/fortran.awk >include/graphiso/fortran/bindings.f90
