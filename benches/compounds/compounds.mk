# Keys of SMILES against RDKit and InChI, for speed and for their classes. PYTHON must have rdkit,
# and the comparison needs obabel.

PYTHON ?= python3
SMILES ?= $(GRAPHISO_CORPUS)/molecules/real.smi

.PHONY: bench bench-compounds compare-compounds
bench: bench-compounds

bench-compounds: $(COMMAND)
	$(PYTHON) benches/compounds/speed.py $(COMMAND) $(SMILES)

compare-compounds: $(COMMAND)
	$(PYTHON) benches/compounds/compare.py $(COMMAND) $(SMILES)
	$(PYTHON) benches/compounds/rewritten.py $(COMMAND) $(SMILES)
