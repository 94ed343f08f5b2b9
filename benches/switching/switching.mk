# graphiso/nauty.h against nauty. `make bench-nauty ROWS=digraph` runs the rows that name it.

.PHONY: bench bench-build bench-nauty
bench: bench-nauty
bench-build: $(BUILD)/bench/nauty

bench-nauty: $(BUILD)/bench/nauty
	$< '$(ROWS)'

$(BUILD)/bench/nauty: benches/switching/nauty.c $(wildcard include/graphiso/nauty.h include/graphiso/nauty/*) | $(LIBRARY)
	$(if $(GRAPHISO_PEERS),,$(error GRAPHISO_PEERS must name the prefix that holds nauty))
	mkdir -p $(@D)
	$(CC) $(CFLAGS_ALL) -isystem $(GRAPHISO_PEERS)/include/nauty $< $(GRAPHISO_PEERS)/lib/libnauty.a $(LINK) -lm -o $@
