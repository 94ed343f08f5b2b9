#!/bin/sh
# Builds the C tests and examples under the address and undefined-behaviour sanitizers, and
# runs them. Usage: CC=... FLAGS=... LINK=... sanitizers.sh FOLDER
set -eu
. tests/support/tools.sh
mkdir -p "$1"
program=$1/graphiso

build() {
    # shellcheck disable=SC2086
    $CC $FLAGS -O1 -fsanitize=address,undefined -fno-sanitize-recover=all "$@" $LINK -o "$program"
}

export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99
build tests/c/*.c
quietly "$program"
for source in tests/files/api.c examples/c/*.c; do
    build "$source"
    quietly "$program"
done
echo "sanitizers: the C tests and examples are clean"
