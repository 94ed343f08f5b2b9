#!/bin/sh
# Usage: seal-archive.sh INPUT OUTPUT
#
# Cargo's static library exports all of Rust's standard library, which clashes with any other Rust
# library in the same program. Where the tools allow it, this leaves only iso_* and aut_* global.
set -eu
input=$1 output=$2
tool() { ${CC:-cc} -print-prog-name="$1"; }
: "${LD:=$(tool ld)}" "${AR:=$(tool ar)}" "${OBJCOPY:=$(tool objcopy)}" "${READELF:=readelf}"

rm -f "$output"
if ! "$LD" --help 2>/dev/null | grep -q -e --force-group-allocation ||
    ! "$READELF" -h "$input" >/dev/null 2>&1; then
    echo "note: the static library keeps Rust's symbols, since hiding them needs ELF and GNU ld" >&2
    exec cp "$input" "$output"
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$READELF" -sW "$input" | awk '$5 == "GLOBAL" && $7 != "UND" && $8 ~ /^(iso|aut)_/ { print $8 }' >"$work/symbols"
sed 's/^/--undefined=/' "$work/symbols" >"$work/roots"
"$LD" -r --gc-sections --force-group-allocation "@$work/roots" "$input" -o "$work/all.o"
"$OBJCOPY" --keep-global-symbols="$work/symbols" --strip-debug --strip-unneeded \
    --remove-section=.llvmbc --remove-section=.llvmcmd "$work/all.o" "$work/graphiso.o"
"$AR" rcsD "$output" "$work/graphiso.o"
