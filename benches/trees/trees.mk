# The readers of trees and splits, at one size and at ten times that.

.PHONY: bench bench-trees
bench: bench-trees
bench-build: $(BUILD)/bench/trees

bench-trees: $(BUILD)/bench/trees
	$<

$(BUILD)/bench/trees: benches/trees/trees.c include/graphiso.h $(LIBRARY)
	mkdir -p $(@D)
	$(CC) $(CFLAGS_ALL) -o $@ $< $(LINK)
