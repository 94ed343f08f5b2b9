#!/bin/sh
# Builds and runs programs outside the checkout, by every route of docs/installation.md.
set -eu
. tests/support/tools.sh
require_tools "the packaging tests" cmake gfortran git pkg-config readelf

checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset LD_LIBRARY_PATH DESTDIR PREFIX LIBDIR MAKEFLAGS

mkdir "$work/consumer"
cp packaging/consumers/CMakeLists.txt "$work/consumer"
cp examples/c/demo.c "$work/consumer/main.c"
cp examples/cpp/count_graphs.cpp "$work/consumer/main.cpp"
cp examples/fortran/tournament.f90 "$work/consumer/main.f90"

run_make() { quietly "$MAKE" -C "$checkout" BUILD="$BUILD" "$@"; }

# Usage: run_linked shared|static PROGRAM
run_linked() {
    linkage=static
    if readelf -d "$2" | grep -q 'NEEDED.*\[libgraphiso\.so\.1\]'; then linkage=shared; fi
    [ "$linkage" = "$1" ] || fail "$2 is linked to the $linkage library"
    quietly "$2"
}

# Usage: by_pkg_config LIBDIR
by_pkg_config() (
    export PKG_CONFIG_PATH="$1/pkgconfig"
    cd "$work/consumer"
    [ "$(pkg-config --modversion graphiso)" = "$VERSION" ] || fail "graphiso.pc has the wrong version"
    # eval, since pkg-config escapes the blanks in a path.
    eval "cc main.c $(pkg-config --cflags --libs graphiso) -o shared"
    eval "cc -static main.c $(pkg-config --static --cflags --libs graphiso) -o static" 2>static.log ||
        fail "$(cat static.log)"
    run_linked static ./static
    export LD_LIBRARY_PATH="$1"
    run_linked shared ./shared
)

# Usage: check_command PREFIX
check_command() {
    [ "$(printf 'Bg\nBo\nBw\n' | "$1/bin/graphiso" uniq | wc -l)" -eq 2 ] || fail "$1: the command is broken"
}

# Usage: check_descriptions PREFIX
check_descriptions() {
    for file in man/man1/graphiso.1 bash-completion/completions/graphiso zsh/site-functions/_graphiso \
        fish/vendor_completions.d/graphiso.fish; do
        grep -q 'time.*-limit' "$1/share/$file" || fail "$1/share/$file does not describe the command"
    done
}

# Usage: by_cmake OPTION...
by_cmake() {
    rm -rf "$work/cmake"
    quietly cmake -S "$work/consumer" -B "$work/cmake" "$@"
    quietly cmake --build "$work/cmake" --parallel 2
    for language in c cpp f90; do
        run_linked shared "$work/cmake/$language-graphiso"
        run_linked static "$work/cmake/$language-static"
    done
}

# Usage: by_cargo DEPENDENCY
by_cargo() {
    mkdir -p "$work/crate/src"
    cp packaging/consumers/main.rs "$work/crate/src"
    cp Cargo.lock "$work/crate"
    printf '[package]\nname = "consumer"\nedition = "2024"\n[dependencies]\ngraphiso = { %s }\n' "$1" \
        >"$work/crate/Cargo.toml"
    printf '[lib]\ncrate-type = ["cdylib"]\n' >>"$work/crate/Cargo.toml"
    echo 'pub use graphiso::Solver;' >"$work/crate/src/lib.rs"
    quietly cargo run --manifest-path "$work/crate/Cargo.toml"
    quietly cargo build --lib --manifest-path "$work/crate/Cargo.toml"
    quietly readelf -d "$CARGO_TARGET_DIR/debug/libconsumer.so"
    case $output in *libgraphiso* | *NODELETE*) fail "a cdylib that depends on the crate got our linker flags" ;; esac
}

echo "make install with DESTDIR and LIBDIR, moved, and used through pkg-config and CMake"
prefix="$work/my prefix" libdir="$work/my prefix/lib/$(cc -dumpmachine)"
run_make install DESTDIR="$work/stage" PREFIX="$prefix" LIBDIR="$libdir"
[ ! -e "$prefix" ] || fail "make install wrote outside DESTDIR"
! grep -rlI "$work/stage" "$work/stage" || fail "an installed file names DESTDIR"
mv "$work/stage$prefix" "$prefix"
[ -z "$(find "$work/stage" ! -type d)" ] || fail "make install wrote outside PREFIX"
diff -r include "$prefix/include" || fail "the installed headers are not those of include/"
by_pkg_config "$libdir"
mv "$prefix" "$work/moved"
by_cmake -Dgraphiso_ROOT="$work/moved"
mv "$work/moved" "$prefix"

echo "the static library beside another Rust library"
echo '#[unsafe(no_mangle)] pub extern "C" fn other() { println!("{:?}", vec![1]) }' |
    rustc - --edition 2024 --crate-type staticlib -C lto -o "$work/other.a"
cc "$work/consumer/main.c" -I"$prefix/include" -Wl,--undefined=other "$libdir/libgraphiso.a" "$work/other.a" \
    -pthread -ldl -lm -o "$work/both"
run_linked static "$work/both"

echo "make uninstall"
touch "$libdir/libother.a"
run_make uninstall PREFIX="$prefix" LIBDIR="$libdir"
left=$(find "$prefix" ! -type d -o -name '*graphiso*')
[ "$left" = "$libdir/libother.a" ] || fail "make uninstall left: $left"

echo "make install with LIBDIR outside PREFIX"
run_make install PREFIX="$work/apart" LIBDIR="$work/libraries"
by_pkg_config "$work/libraries"
by_cmake -Dgraphiso_DIR="$work/libraries/cmake/graphiso"

echo "make dist, unpacked elsewhere"
run_make dist
tar -C "$work" -xzf "$BUILD/graphiso-$VERSION-$(cc -dumpmachine).tar.gz"
mv "$work"/graphiso-* "$work/unpacked"
(
    # Without Rust.
    PATH=$(echo "$PATH" | tr : '\n' | while read -r folder; do
        [ "$folder" = "$(dirname "$(command -v cc)")" ] || [ ! -x "$folder/cargo" ] || continue
        printf '%s:' "$folder"
    done)
    by_pkg_config "$work/unpacked/lib"
    by_cmake -Dgraphiso_ROOT="$work/unpacked"
    check_command "$work/unpacked"
    check_descriptions "$work/unpacked"
)

# The routes below build the crate again. They test the route and not the code, so it is not optimised.
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0
export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16
export CARGO_TARGET_DIR="$work/target"

snapshot "$work/repository"

echo "CMake FetchContent from a git URL"
by_cmake -DREPOSITORY="file://$work/repository" -DGRAPHISO_COMMAND=ON
quietly cmake --install "$work/cmake" --prefix "$work/by-cmake"
check_command "$work/by-cmake"
check_descriptions "$work/by-cmake"

echo "cargo install, of what CMake has just compiled"
quietly cargo install --locked --root "$work/by-cargo" --path "$work/cmake/_deps/graphiso-src/cli" \
    --target-dir "$work/cmake/_deps/graphiso-build/cargo-command"
check_command "$work/by-cargo"

echo "cargo package, and the crate as a git dependency"
quietly cargo package --locked --manifest-path "$work/repository/Cargo.toml"
by_cargo "git = \"file://$work/repository\""
