# The graphiso command. It holds the static library, so it runs wherever it is copied.

COMMAND := $(BUILD)/bin/graphiso
COMMAND_SOURCES := $(wildcard examples/graphiso/*.c)

.PHONY: command
all command: $(COMMAND)

$(COMMAND): $(COMMAND_SOURCES) examples/graphiso/command.h include/graphiso.h $(LIBRARY)
	mkdir -p $(@D)
	$(CC) $(CFLAGS_ALL) -o $@ $(COMMAND_SOURCES) $(RELEASE)/libgraphiso.a -pthread -ldl -lm $(LDFLAGS)
