#!/bin/sh
# Usage: run.sh FOLDER PAGE..., from snippets.mk. Builds and runs every program in the pages.
# shellcheck disable=SC2086 # The variables from make are lists of words.
set -eu
. tests/support/tools.sh
folder=$1
shift
rm -rf "$folder"
mkdir -p "$folder"

includes() { grep -qE "^#include *[<\"]($1)" "$source"; }

# Sets `flags` and `libraries` for what the source includes, and `missing` if that is not installed.
find_toolkits() {
    flags='' libraries='' missing=''
    peers=${GRAPHISO_PEERS:-/usr}
    if includes 'graphiso/rdkit|GraphMol/'; then
        flags="$flags $RDKIT_FLAGS" libraries="$libraries $RDKIT_LIBRARIES"
        [ -n "$RDKIT_LIBRARIES" ] || missing=RDKit
    fi
    if includes 'graphiso/openbabel|openbabel/'; then
        flags="$flags $OPENBABEL_FLAGS" libraries="$libraries $OPENBABEL_LIBRARIES"
        [ -n "$OPENBABEL_LIBRARIES" ] || missing="Open Babel"
    fi
    if includes 'nauty\.h|nausparse\.h'; then
        flags="$flags -isystem $peers/include/nauty" libraries="$libraries $peers/lib/libnauty.a"
        [ -f "$peers/lib/libnauty.a" ] || missing=nauty
    fi
    if includes 'bliss/'; then
        flags="$flags -isystem $peers/include" libraries="$libraries -L$peers/lib -Wl,-rpath,$peers/lib -lbliss"
        [ -f "$peers/lib/libbliss.so" ] || missing=bliss
    fi
    case $source in *.f90) [ -n "$FORTRAN_MODULE" ] || missing="a Fortran compiler" ;; esac
}

build() {
    case $source in
    *.c) $COMPILE_C $flags "$source" $LINK $libraries -pthread -lm -o "$1" ;;
    *.cpp) $COMPILE_CPP $flags "$source" $LINK $libraries -pthread -o "$1" ;;
    *.f90) $COMPILE_FORTRAN "$source" $FORTRAN_MODULE $LINK -o "$1" ;;
    *.rs) $COMPILE_RUST "$source" -o "$1" ;;
    esac
}

count=0
for page; do
    sources=$(awk -v folder="$folder" -f tests/snippets/extract.awk "$page")
    for source in $sources; do
        program=${source%.*}
        place=$page:${program##*_}
        find_toolkits
        [ -z "$missing" ] || { skip "$place" "$missing is not installed" && continue; }
        build "$program" || fail "$place does not build"
        "$program" </dev/null >"$program.output" || fail "$place exits with $?"
        [ ! -f "$source.expected" ] || diff -u "$source.expected" "$program.output" || fail "$place prints something else"
        count=$((count + 1))
    done
done
echo "snippets: $count built and run"
