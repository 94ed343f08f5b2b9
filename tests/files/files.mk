# The C calls for formats, networks and signs, and the command.

.PHONY: test-files
test: test-files

test-files: $(BUILD)/tests/files $(COMMAND)
	$<
	sh tests/files/command.sh $(COMMAND)

$(BUILD)/tests/files: tests/files/api.c include/graphiso.h $(LIBRARY)
	mkdir -p $(@D)
	$(CC) $(CFLAGS_ALL) -o $@ $< $(LINK)
