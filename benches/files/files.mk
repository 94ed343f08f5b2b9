# Networks, the sign matrix, and the command against nauty's tools.

.PHONY: bench bench-files
bench: bench-files

bench-files: $(BUILD)/bench/files command
	$< $(COMMAND) $(<D)

$(BUILD)/bench/files: benches/files/files.c include/graphiso.h $(LIBRARY)
	mkdir -p $(@D)
	$(CC) $(CFLAGS_ALL) -o $@ $< $(LINK) -lm
