#!/bin/sh
# Runs each command under valgrind. Usage: valgrind.sh COMMAND...
set -eu
. tests/support/tools.sh
require_tools "the C tests under valgrind" valgrind
# After a thread pool, rayon's dependency crossbeam keeps a few blocks behind tagged pointers, which
# valgrind calls possibly lost.
for command; do
    # shellcheck disable=SC2086
    quietly valgrind --quiet --error-exitcode=99 --leak-check=full \
        --errors-for-leak-kinds=definite,indirect $command
done
echo "valgrind: $# programs are clean"
