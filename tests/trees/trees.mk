# The command's unrooted trees and taxon names, against DendroPy.

.PHONY: test-dendropy
test: test-dendropy
test-dendropy: $(COMMAND)
	sh tests/trees/dendropy.sh $<
