#!/bin/sh
# Builds a copy of the library in which the compiler knows that no graph has stereo, so that every
# test for it, and all behind those tests, is gone. Usage: without_stereo.sh FOLDER
set -eu
rm -rf "$1/src"
mkdir -p "$1/benches"
cp -R Cargo.toml Cargo.lock build.rs src cli python "$1"
cp benches/generate.rs "$1/benches"
cd "$1"
find src/graph src/api src/plan src/ffi/graph.rs -name '*.rs' ! -name gadget.rs -exec sed -i -E \
    -e 's/\b(self|loaded|other)\.gadgets\b([^.]|\.is_|\.map)/\1.gadgets.filter(|_| false)\2/g' \
    -e 's/\bgraph\.stereo\b( \{|\.is_empty)/graph.stereo[..0]\1/g' \
    -e 's/array\("stereo", ([^,]*), stereo_count\)/array("stereo", \1, 0)/' {} +
RUSTFLAGS="${RUSTFLAGS:-} -A warnings" "${CARGO:-cargo}" build --quiet --release --package graphiso --lib --target-dir target
