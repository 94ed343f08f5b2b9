# The command against nauty's tools. `make bench-command FILES=digraph6` runs the rows that name it.

.PHONY: bench bench-build bench-command
bench: bench-command
bench-build: $(BUILD)/bench/race

bench-command: $(BUILD)/bench/race $(COMMAND)
	$(if $(GRAPHISO_PEERS),,$(error GRAPHISO_PEERS must name the prefix that holds nauty))
	$< $(COMMAND) $(GRAPHISO_PEERS)/bin $(<D)/command '$(FILES)'

$(BUILD)/bench/race: benches/command/race.rs
	mkdir -p $(@D)
	rustc --edition 2024 -D warnings $< -o $@
