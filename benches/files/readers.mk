# Each reader at ten times the size.

.PHONY: bench bench-build bench-readers
bench: bench-readers
bench-build: $(BUILD)/bench/readers

bench-readers: $(BUILD)/bench/readers
	$<

$(BUILD)/bench/readers: benches/files/readers.c include/graphiso.h $(LIBRARY)
	mkdir -p $(@D)
	$(CC) $(CFLAGS_ALL) -o $@ $< $(LINK)
