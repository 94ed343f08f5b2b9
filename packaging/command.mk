# The graphiso command. It holds the library, so it runs wherever it is copied.

.PHONY: command
all command: $(COMMAND)

$(COMMAND): $(LIBRARY_SOURCES) cli/Cargo.toml $(shell find cli/src -name '*.rs')
	$(CARGO_BUILD)
	mkdir -p $(@D)
	rm -f $@ && cp $(RELEASE)/graphiso $@
