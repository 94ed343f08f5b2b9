# The Python package. Nothing else needs Python.

PYTHON ?= python3

.PHONY: test-python bench-python
test-python:
	PYTHON='$(PYTHON)' sh python/tests/install.sh

bench-python:
	$(PYTHON) -m venv $(BUILD)/python
	$(BUILD)/python/bin/pip install --quiet '.[test]'
	$(BUILD)/python/bin/python benches/python.py
