#!/bin/sh
# Fails when the Fortran module or the C++ layer has drifted from the header.
set -eu
. tests/support/tools.sh
fortran=include/graphiso/fortran

declarations=$(awk -f tests/abi/declarations.awk include/graphiso.h)
printf '%s\n' "$declarations" | awk -f tests/abi/fortran.awk | diff -u "$fortran/bindings.f90" - ||
    fail "the Fortran bindings are stale: run make header"

for name in $(printf '%s\n' "$declarations" | awk '$1 == "function" { print $2 }'); do
    grep -rqw --exclude=bindings.f90 "c_$name" "$fortran" || fail "no Fortran wrapper calls $name"
    grep -qw "$name" "$@" || fail "the C++ layer does not use $name"
done
