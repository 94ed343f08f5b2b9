# The command, as a shell sees it.

COMMAND_TESTS := $(addprefix test-command-,verbs streams names limits molecules corpus)

.PHONY: test-command $(COMMAND_TESTS)
test: test-command
test-command: $(COMMAND_TESTS)

$(COMMAND_TESTS): test-command-%: $(COMMAND)
	sh tests/command/$*.sh $<
