# The C calls for formats, networks and signs.

.PHONY: test-files
test: test-files

test-files: $(BUILD)/tests/files
	$<

$(BUILD)/tests/files: tests/files/api.c include/graphiso.h $(LIBRARY)
	mkdir -p $(@D)
	$(CC) $(CFLAGS_ALL) -o $@ $< $(LINK)
