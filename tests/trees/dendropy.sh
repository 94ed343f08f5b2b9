#!/bin/sh
# Runs against_dendropy.py under a Python that has DendroPy. Usage: dendropy.sh COMMAND
set -eu
. tests/support/tools.sh
for python in python3 /usr/bin/python3; do
    if "$python" -c 'import dendropy' 2>/dev/null; then
        exec "$python" tests/trees/against_dendropy.py "$1"
    fi
done
skip "trees against DendroPy" "DendroPy is not installed"
