#!/bin/sh
# Usage: install.sh install|uninstall, from install.mk. One list of files serves both.
set -eu
umask 022
action=$1

case $PREFIX in
/*) prefix=${PREFIX%/} ;;
*) echo "PREFIX must be an absolute path, but is '$PREFIX'" >&2 && exit 2 ;;
esac
case $LIBDIR in
/*) libdir=${LIBDIR%/} ;;
*) libdir=$prefix/${LIBDIR%/} ;;
esac
case $SHARED in
*.dylib) versioned=libgraphiso.$VERSION.dylib ;;
*) versioned=$SHARED.$VERSION ;;
esac

# Prefixes each character of the bracket expression $1 with a backslash.
escape() { printf '%s\n' "$2" | sed "s/$1/\\\\&/g"; }

# The packages find the prefix from where they lie, unless LIBDIR is outside it.
pc_prefix=$(escape '[ #"]' "$prefix")
case $libdir in
"$prefix"/*)
    up=$(echo "${libdir#"$prefix"/}" | sed 's|[^/][^/]*|..|g')
    cmake_prefix="\${_graphiso_libdir}/$up"
    pc_libdir="\${prefix}/$(escape '[ #"]' "${libdir#"$prefix"/}")"
    [ -z "${RELOCATABLE:-}" ] || pc_prefix="\${pcfiledir}/../$up"
    ;;
*)
    cmake_prefix=$prefix
    pc_libdir=$(escape '[ #"]' "$libdir")
    ;;
esac

fill() {
    sed -e "s|@VERSION@|$VERSION|" -e "s|@SONAME@|$SONAME|" -e "s|@VERSIONED@|$versioned|" \
        -e "s|@SYSTEM_LIBRARIES@|$(cat "$BUILD/lib/static/system-libraries")|" \
        -e "s|@POINTER_BITS@|$(cat "$BUILD/lib/pointer-bits")|" \
        -e "s|@CMAKE_PREFIX@|$(escape '[\\&|]' "$cmake_prefix")|" \
        -e "s|@PC_PREFIX@|$(escape '[\\&|]' "$pc_prefix")|" \
        -e "s|@PC_LIBDIR@|$(escape '[\\&|]' "$pc_libdir")|" "packaging/$1"
}

# Usage: place program|data|link|template|printed SOURCE TARGET
place() {
    target=$DESTDIR$3
    # A running program keeps the file that it has open.
    rm -f "$target"
    [ "$action" = install ] || return 0
    mkdir -p "${target%/*}"
    case $1 in
    program) install -m 755 "$2" "$target" ;;
    data) install -m 644 "$2" "$target" ;;
    link) ln -s "$2" "$target" ;;
    template) fill "$2" >"$target" ;;
    printed) "$BUILD/bin/graphiso" "$2" >"$target" ;;
    esac
}

place program "$BUILD/bin/graphiso" "$prefix/bin/graphiso"
# The command describes itself, so it has to run here.
if [ "$action" = uninstall ] || [ -z "$CROSS" ] || "$BUILD/bin/graphiso" --version >/dev/null 2>&1; then
    place printed --manual "$prefix/share/man/man1/graphiso.1"
    place printed --completions=bash "$prefix/share/bash-completion/completions/graphiso"
    place printed --completions=fish "$prefix/share/fish/vendor_completions.d/graphiso.fish"
    place printed --completions=zsh "$prefix/share/zsh/site-functions/_graphiso"
fi
place program "$BUILD/lib/$SONAME" "$libdir/$versioned"
place link "$versioned" "$libdir/$SONAME"
place link "$SONAME" "$libdir/$SHARED"
place data "$BUILD/lib/static/libgraphiso.a" "$libdir/libgraphiso.a"
place template graphiso.pc.in "$libdir/pkgconfig/graphiso.pc"
for file in graphiso-config.cmake graphiso-config-version.cmake; do
    place template "$file.in" "$libdir/cmake/graphiso/$file"
done
find include -type f | while read -r file; do
    place data "$file" "$prefix/$file"
done
for file in LICENSE-APACHE LICENSE-MIT; do
    place data "$file" "$prefix/share/doc/graphiso/$file"
done

if [ "$action" = uninstall ]; then
    for folder in "$prefix/include/graphiso" "$prefix/share/doc/graphiso" "$libdir/cmake/graphiso"; do
        [ ! -d "$DESTDIR$folder" ] || find "$DESTDIR$folder" -depth -type d -empty -delete
    done
fi
