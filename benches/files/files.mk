# Networks and the sign matrix.

.PHONY: bench bench-files
bench: bench-files

bench-files: $(BUILD)/bench/files
	$<

$(BUILD)/bench/files: benches/files/files.c include/graphiso.h $(LIBRARY)
	mkdir -p $(@D)
	$(CC) $(CFLAGS_ALL) -o $@ $< $(LINK) -lm
