# Bad input, from C99 through the shared library.

$(BUILD)/tests/bad_input: $(addprefix tests/c/,bad_input.c bad_graphs.c bad_arguments.c bad_chemistry.c bad_molecules.c bad_input.h) include/graphiso.h $(LIBRARY)
	mkdir -p $(@D)
	$(CC) $(CFLAGS_ALL) $(filter %.c,$^) $(LINK) -o $@

.PHONY: test-bad-input
test: test-bad-input
test-bad-input: $(BUILD)/tests/bad_input
	$<
